//! The quick fixes and fix-all. Where the client allows, the edit is made only when one is chosen.

use ide::{ArgumentId, ArgumentInfo, FileId, Fix, Fixer, Mode};
use lsp_types::{
    CodeAction, CodeActionDisabled, CodeActionKind, CodeActionParams, Diagnostic, NumberOrString,
    Range, Url,
};
use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::{Error, Result};

use super::analyser::{Analysed, Analysis};
use super::convert::{MISSING_CASE, for_preview, request_failed};
use super::session::Revision;

/// Travels with an action, and tells which text it was offered for.
#[derive(Serialize, Deserialize)]
pub struct Ticket {
    pub uri: Url,
    revision: Revision,
    task: Task,
}

#[derive(Serialize, Deserialize)]
enum Task {
    /// The function, the index, and the offset that tells it from overloads in other kinds.
    Erase(String, usize, usize),
    EraseAll,
    PreviewAll,
    /// With the place where they are reported.
    AddCases(Range),
}

const ERASE_ALL: &str = "Erase all unused arguments in this file";
const PREVIEW_ALL: &str = "Preview erasing all unused arguments in this file";
/// A selection can touch thousands.
const MOST_FIXES: usize = 16;

pub fn stale() -> Error {
    Error {
        message: "The text has changed since this fix was offered.".into(),
        ..Error::content_modified()
    }
}

fn title(argument: &ArgumentInfo, along: &[ArgumentInfo]) -> String {
    let name = |info: &ArgumentInfo| {
        format!(
            "argument {} of {}`{}`",
            info.index,
            if info.exported { "the exported " } else { "" },
            info.function
        )
    };
    match along {
        [] => format!("Erase {}", name(argument)),
        [other] => format!("Erase {}, and {} with it", name(argument), name(other)),
        others => format!("Erase {}, and {} others with it", name(argument), others.len()),
    }
}

impl Analysis {
    pub fn code_actions(&self, document: &Analysed, params: &CodeActionParams) -> Vec<CodeAction> {
        let (file, only) = (document.file, params.context.only.as_deref());
        let wants = |kind: &str| {
            only.is_none_or(|kinds| {
                kinds.iter().any(|k| format!("{kind}.").starts_with(&format!("{}.", k.as_str())))
            })
        };
        let action = |title: String, kind: CodeActionKind, task| {
            let ticket =
                Ticket { uri: params.text_document.uri.clone(), revision: document.revision, task };
            CodeAction {
                title,
                kind: Some(kind),
                data: serde_json::to_value(ticket).ok(),
                ..CodeAction::default()
            }
        };

        let mut fixer = Fixer::new(&self.snapshot, file);
        let mut actions = Vec::new();
        let touched = self.snapshot.arguments_at(self.location(file, params.range)).into_iter();
        for (info, span) in
            touched.filter(|(info, _)| info.is_finding() && wants("quickfix")).take(MOST_FIXES)
        {
            let outcome = fixer.check(info.id, Mode::Reduced);
            let (range, title) =
                (self.range(file, span), title(&info, outcome.as_deref().unwrap_or_default()));
            actions.push(CodeAction {
                diagnostics: Some(
                    document.diagnostics.iter().filter(|d| d.range == range).cloned().collect(),
                ),
                is_preferred: Some(outcome.is_ok()),
                disabled: outcome.err().map(|why| CodeActionDisabled { reason: why.to_string() }),
                ..action(
                    title,
                    CodeActionKind::QUICKFIX,
                    Task::Erase(info.function, info.index, info.location.span.start()),
                )
            });
        }

        let findings = self.snapshot.findings(file);
        let fixable = findings
            .iter()
            .filter(|info| fixer.has_fix(info.id, Mode::Reduced).is_ok())
            .take(2)
            .count();
        if fixable > 1 && !actions.is_empty() {
            actions.push(action(ERASE_ALL.to_owned(), CodeActionKind::QUICKFIX, Task::EraseAll));
            // An action of its own, so that fixing all on save asks nothing.
            if self.abilities.previews_edits {
                actions.push(action(
                    PREVIEW_ALL.to_owned(),
                    CodeActionKind::QUICKFIX,
                    Task::PreviewAll,
                ));
            }
        }
        let is_missing_case = |it: &&Diagnostic| {
            it.code == Some(NumberOrString::String(MISSING_CASE.to_owned()))
                && it.range.start <= params.range.end
                && params.range.start <= it.range.end
                && wants("quickfix")
        };
        for diagnostic in document.diagnostics.iter().filter(is_missing_case).take(MOST_FIXES) {
            let title = match self.snapshot.add_missing_cases(self.location(file, diagnostic.range))
            {
                None => continue,
                Some((1, _)) => {
                    "Add the missing case, with a placeholder for its result".to_owned()
                }
                Some((count, _)) => {
                    format!("Add {count} missing cases, with placeholders for their results")
                }
            };
            let action = action(title, CodeActionKind::QUICKFIX, Task::AddCases(diagnostic.range));
            actions.push(CodeAction { diagnostics: Some(vec![diagnostic.clone()]), ..action });
        }
        // An editor's settings may ask for this server's fix-all by name.
        let kind = ["source.fixAll", "source.fixAll.redarg"].into_iter().find(|kind| wants(kind));
        actions.extend(
            kind.filter(|_| fixable > 0)
                .map(|kind| action(ERASE_ALL.to_owned(), kind.into(), Task::EraseAll)),
        );

        actions.retain(|action| action.disabled.is_none() || self.abilities.shows_disabled_actions);
        if self.abilities.resolves_edits {
            return actions;
        }
        let complete = |action: CodeAction| {
            if action.disabled.is_some() { Ok(action) } else { self.resolve(document, action) }
        };
        actions.into_iter().flat_map(complete).collect()
    }

    pub fn resolve(&self, document: &Analysed, action: CodeAction) -> Result<CodeAction> {
        let ticket = Ticket::of(&action)?;
        if ticket.revision != document.revision {
            return Err(stale());
        }
        let fix = self.fix(document.file, &ticket.task)?;
        let label = format!("Erase {} unused arguments", fix.erased.len());
        let mut edit = self.workspace_edit(fix).ok_or_else(Error::internal_error)?;
        if matches!(ticket.task, Task::PreviewAll) {
            edit = for_preview(edit, label);
        }
        Ok(CodeAction { edit: Some(edit), ..action })
    }

    fn fix(&self, file: FileId, task: &Task) -> Result<Fix> {
        let mut fixer = Fixer::new(&self.snapshot, file);
        let (function, index, offset) = match *task {
            Task::Erase(ref function, index, offset) => (function, index, offset),
            Task::EraseAll | Task::PreviewAll => {
                let all: Vec<ArgumentId> =
                    self.snapshot.findings(file).iter().map(|info| info.id).collect();
                return Ok(fixer.erase_possible(&all, Mode::Reduced));
            }
            Task::AddCases(range) => {
                let fix = self.snapshot.add_missing_cases(self.location(file, range));
                return fix.map(|(_, fix)| fix).ok_or_else(stale);
            }
        };
        let info = self
            .snapshot
            .argument_named(file, function, index, |info| {
                info.is_finding() && info.location.span.start() == offset
            })
            .ok_or_else(stale)?;
        let refusal = |why| request_failed(format!("No fix: {why}."));
        fixer.erase(&[info.id], Mode::Reduced).map_err(refusal)
    }
}

impl Ticket {
    pub fn of(action: &CodeAction) -> Result<Ticket> {
        let ticket = action.data.clone().and_then(|data| serde_json::from_value(data).ok());
        ticket.ok_or_else(|| Error::invalid_params("this action is not one of redarg's"))
    }
}
