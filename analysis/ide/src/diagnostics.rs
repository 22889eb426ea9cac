//! Errors, a warning for each redundant argument, and the fading of that argument in each rule.
//!
//! ```text
//! first(x, y) -> x
//!          ^ Argument 2 of `first` cannot affect any result
//! ```

use languages::{FileId, Location, Span};
use rustc_hash::FxHashMap;

use crate::arguments::Judgement;
use crate::{ArgumentId, ArgumentInfo, Snapshot};

/// Arguments that are erased together each rest on all the others.
const MOST_RELATED: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub span: Span,
    pub kind: DiagnosticKind,
    pub message: String,
    /// Other places that are part of the story, each with a sentence.
    pub related: Vec<(Location, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DiagnosticKind {
    Error,
    Finding,
    Faded,
    MissingCase,
    Overlap,
}

impl Diagnostic {
    pub(crate) fn new(span: Span, kind: DiagnosticKind, message: String) -> Diagnostic {
        Diagnostic { span, kind, message, related: Vec::new() }
    }
}

impl Snapshot {
    /// All but the [`Lints`](crate::lints::Lints), which take longer.
    pub fn diagnostics(&self, file: FileId) -> Vec<Diagnostic> {
        let errors = self.errors(file, &|_| false).into_iter();
        let mut diagnostics: Vec<Diagnostic> = errors
            .map(|error| Diagnostic::new(error.location.span, DiagnosticKind::Error, error.message))
            .collect();
        let findings = self.findings(file);
        let known = FxHashMap::from_iter(findings.iter().map(|info| (info.id, info)));
        for finding in &findings {
            if finding.location.file == file {
                let (span, message) = (finding.location.span, finding.headline());
                let related = self.grounds(finding.id, &known);
                diagnostics.push(Diagnostic {
                    span,
                    kind: DiagnosticKind::Finding,
                    message,
                    related,
                });
            }
            let patterns = self.programs[finding.id.program].model.patterns(finding.id.argument);
            diagnostics.extend(patterns.into_iter().filter(|pattern| pattern.file == file).map(
                |it| Diagnostic::new(it.span, DiagnosticKind::Faded, "unused argument".to_owned()),
            ));
        }
        diagnostics
    }

    /// The findings that the proof of one rests on.
    fn grounds(
        &self,
        id: ArgumentId,
        known: &FxHashMap<ArgumentId, &ArgumentInfo>,
    ) -> Vec<(Location, String)> {
        let (judged, Judgement::Redundant(finding)) = self.judge(id) else { return Vec::new() };
        let verdicts = &self.programs[judged.program].verdicts;
        let uses = finding.uses.iter().filter(|&&it| verdicts.finding(it).is_some());
        let ground = |&argument| {
            let id = ArgumentId { argument, ..judged };
            let info = known.get(&id).map_or_else(|| self.argument(id), |&info| info.clone());
            let (index, function, why) = (info.index, info.function, info.claim?.method.gist());
            Some((info.location, format!("This rests on argument {index} of `{function}`: {why}")))
        };
        uses.take(MOST_RELATED).filter_map(ground).collect()
    }
}
