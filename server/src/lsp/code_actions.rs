//! The quick fix and fix-all. Where the client allows, the edit is made only when one is chosen.

use ide::{ArgumentId, ArgumentInfo, FileId, Fix, Fixer, Mode};
use lsp_types::{CodeAction, CodeActionDisabled, CodeActionKind, CodeActionParams, Url};
use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};

use super::analyser::{Analysed, Analysis};
use super::session::Revision;

/// Travels with an action, and tells which text it was offered for.
#[derive(Serialize, Deserialize)]
pub struct Ticket {
    pub uri: Url,
    revision: Revision,
    /// `None` for all.
    argument: Option<Named>,
}

/// The function, the index, and the offset that tells it from overloads in other kinds.
type Named = (String, usize, usize);

const ERASE_ALL: &str = "Erase all unused arguments in this file";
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
        let action = |title: String, kind: CodeActionKind, argument| {
            let ticket = Ticket {
                uri: params.text_document.uri.clone(),
                revision: document.revision,
                argument,
            };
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
                    Some((info.function, info.index, info.location.span.start())),
                )
            });
        }

        let findings = self.snapshot.findings(file);
        let fixable = findings
            .iter()
            .filter(|info| fixer.check(info.id, Mode::Reduced).is_ok())
            .take(2)
            .count();
        if fixable > 1 && !actions.is_empty() {
            actions.push(action(ERASE_ALL.to_owned(), CodeActionKind::QUICKFIX, None));
        }
        // An editor's settings may ask for this server's fix-all by name.
        let kind = ["source.fixAll", "source.fixAll.redarg"].into_iter().find(|kind| wants(kind));
        actions.extend(
            kind.filter(|_| fixable > 0)
                .map(|kind| action(ERASE_ALL.to_owned(), kind.into(), None)),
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
        let fix = self.fix(document.file, ticket.argument)?;
        Ok(CodeAction {
            edit: Some(self.workspace_edit(fix).ok_or_else(Error::internal_error)?),
            ..action
        })
    }

    fn fix(&self, file: FileId, argument: Option<Named>) -> Result<Fix> {
        const REQUEST_FAILED: ErrorCode = ErrorCode::ServerError(-32803);
        let mut fixer = Fixer::new(&self.snapshot, file);
        let Some((function, index, offset)) = argument else {
            let all: Vec<ArgumentId> =
                self.snapshot.findings(file).iter().map(|info| info.id).collect();
            return Ok(fixer.erase_possible(&all, Mode::Reduced));
        };
        let info = self
            .snapshot
            .argument_named(file, &function, index, |info| {
                info.is_finding() && info.location.span.start() == offset
            })
            .ok_or_else(stale)?;
        let refusal = |why| Error {
            code: REQUEST_FAILED,
            message: format!("No fix: {why}.").into(),
            data: None,
        };
        fixer.erase(&[info.id], Mode::Reduced).map_err(refusal)
    }
}

impl Ticket {
    pub fn of(action: &CodeAction) -> Result<Ticket> {
        let ticket = action.data.clone().and_then(|data| serde_json::from_value(data).ok());
        ticket.ok_or_else(|| Error::invalid_params("this action is not one of redarg's"))
    }
}
