//! Errors, a warning for each redundant argument, and the fading of that argument in each rule.
//!
//! ```text
//! first(x, y) -> x
//!          ^ Argument 2 of `first` cannot affect any result
//! ```

use languages::{FileId, Span};

use crate::Snapshot;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub span: Span,
    pub kind: DiagnosticKind,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DiagnosticKind {
    Error,
    Finding,
    Faded,
}

impl Snapshot {
    pub fn diagnostics(&self, file: FileId) -> Vec<Diagnostic> {
        let errors = self.errors(file, &|_| false).into_iter();
        let mut diagnostics: Vec<Diagnostic> = errors
            .map(|error| Diagnostic {
                span: error.location.span,
                kind: DiagnosticKind::Error,
                message: error.message,
            })
            .collect();
        for finding in self.findings(file) {
            if finding.location.file == file {
                let (span, message) = (finding.location.span, finding.headline());
                diagnostics.push(Diagnostic { span, kind: DiagnosticKind::Finding, message });
            }
            let patterns = self.programs[finding.id.program].model.patterns(finding.id.argument);
            diagnostics.extend(patterns.into_iter().filter(|pattern| pattern.file == file).map(
                |pattern| Diagnostic {
                    span: pattern.span,
                    kind: DiagnosticKind::Faded,
                    message: "unused argument".to_owned(),
                },
            ));
        }
        diagnostics
    }
}
