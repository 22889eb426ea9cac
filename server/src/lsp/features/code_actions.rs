//! The quick fixes and fix-all. Where the client allows, the edit is made only when one is chosen.

use ide::survey::InFile;
use ide::{ArgumentInfo, Effort, Fix, Fixer, Mode};
use lsp_types::{
    CodeAction, CodeActionDisabled, CodeActionKind, CodeActionParams, CodeActionResponse,
    Diagnostic, NumberOrString, Range, Url,
};
use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::{Error, Result};

use super::diagnostics::MISSING_CASE;
use crate::lsp::edits::for_preview;
use crate::lsp::handlers::Handlers;
use crate::lsp::requests::{Question, request_failed};
use crate::lsp::session::Revision;

const ERASE_ALL: &str = "Erase all unused arguments in this file";
const PREVIEW_ALL: &str = "Preview erasing all unused arguments in this file";
/// A selection can touch thousands.
const MOST_FIXES: usize = 16;

/// Travels with an action, and tells which text it was offered for.
#[derive(Serialize, Deserialize)]
struct Ticket {
    uri: Url,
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

/// The kinds of action that a request asks for.
struct Wanted {
    quick_fixes: bool,
    /// An editor's settings may ask for this server's fix-all by name.
    fix_all: Option<&'static str>,
}

impl Wanted {
    fn by(only: Option<&[CodeActionKind]>) -> Wanted {
        let wants = |kind: &&str| {
            let covers =
                |it: &CodeActionKind| format!("{kind}.").starts_with(&format!("{}.", it.as_str()));
            only.is_none_or(|kinds| kinds.iter().any(covers))
        };
        let fix_all = ["source.fixAll", "source.fixAll.redarg"].into_iter().find(wants);
        Wanted { quick_fixes: wants(&"quickfix"), fix_all }
    }
}

impl Handlers {
    pub async fn offer_actions(
        &self,
        params: CodeActionParams,
    ) -> Result<Option<CodeActionResponse>> {
        let (url, only) = (&params.text_document.uri, params.context.only.as_deref());
        let (wanted, abilities) = (Wanted::by(only), self.session.abilities());
        // The edits go out at once, and must fit files that may have changed without a word.
        let wants_any = wanted.quick_fixes || wanted.fix_all.is_some();
        if wants_any && !abilities.resolves_edits && !abilities.watches_files {
            self.changed_on_disk([url]);
        }
        // "Erase all" must not depend on how far the proofs have come.
        let is_for_all = only.into_iter().flatten().any(|it| it.as_str().starts_with("source"));
        let effort =
            if abilities.resolves_edits && !is_for_all { Effort::Quick } else { Effort::Full };
        let range = params.range;
        self.ask(url, effort, move |it| {
            Ok(Some(offers(it, range, wanted).map(Into::into).collect()))
        })
        .await
    }

    pub async fn resolve_action(&self, action: CodeAction) -> Result<CodeAction> {
        let url = Ticket::of(&action)?.uri;
        // A file that the fix must reach may have appeared without a word from the client.
        self.changed_on_disk([&url]);
        let texts =
            || Vec::from_iter(self.session.state().documents.iter().map(|it| it.1.revision));
        let before = texts();
        let resolved = self.ask(&url, Effort::Full, |it| resolve(it, action).map(Some));
        let resolved = self.reporter.if_slow("Preparing the fix", resolved).await?;
        resolved.filter(|_| texts() == before).ok_or_else(stale)
    }
}

fn offers(question: &Question, range: Range, wanted: Wanted) -> impl Iterator<Item = CodeAction> {
    let Question { analysis, snapshot, file, .. } = *question;
    let (mut fixer, abilities) = (Fixer::new(snapshot, file), analysis.abilities);
    let mut actions =
        if wanted.quick_fixes { erasures(question, range, &mut fixer) } else { Vec::new() };

    let findings = snapshot.findings(file).into_iter();
    let fixable = findings.filter(|it| fixer.has_fix(it.id, Mode::Reduced).is_ok()).take(2).count();
    if fixable > 1 && !actions.is_empty() {
        actions.push(action(question, ERASE_ALL.to_owned(), Task::EraseAll));
        // An action of its own, so that fixing all on save asks nothing.
        if abilities.previews_edits {
            actions.push(action(question, PREVIEW_ALL.to_owned(), Task::PreviewAll));
        }
    }
    if wanted.quick_fixes {
        actions.extend(added_cases(question, range));
    }
    if let Some(kind) = wanted.fix_all.filter(|_| fixable > 0) {
        let all = action(question, ERASE_ALL.to_owned(), Task::EraseAll);
        actions.push(CodeAction { kind: Some(kind.into()), ..all });
    }

    actions.into_iter().filter_map(move |action| match action.disabled {
        Some(_) => abilities.shows_disabled_actions.then_some(action),
        None if abilities.resolves_edits => Some(action),
        None => resolve(question, action).ok(),
    })
}

/// A quick fix, without its edit.
fn action(Question { document, .. }: &Question, title: String, task: Task) -> CodeAction {
    let ticket = Ticket { uri: document.url.clone(), revision: document.revision, task };
    let (kind, data) = (Some(CodeActionKind::QUICKFIX), serde_json::to_value(ticket).ok());
    CodeAction { title, kind, data, ..CodeAction::default() }
}

fn erasures(question: &Question, range: Range, fixer: &mut Fixer) -> Vec<CodeAction> {
    let erasure = |(info, span): (ArgumentInfo, _)| {
        let (outcome, range) = (fixer.check(info.id, Mode::Reduced), question.range(span));
        let title = title(&info, outcome.as_deref().unwrap_or_default());
        let mended = question.document.diagnostics.iter().filter(|it| it.range == range);
        let task = Task::Erase(info.function, info.index, info.location.span.start());
        CodeAction {
            diagnostics: Some(mended.cloned().collect()),
            is_preferred: Some(outcome.is_ok()),
            disabled: outcome.err().map(|why| CodeActionDisabled { reason: why.to_string() }),
            ..action(question, title, task)
        }
    };
    let touched = question.snapshot.arguments_at(question.place(range)).into_iter();
    touched.filter(|(info, _)| info.is_finding()).take(MOST_FIXES).map(erasure).collect()
}

fn title(argument: &ArgumentInfo, along: &[ArgumentInfo]) -> String {
    let name = |info: &ArgumentInfo| {
        let exported = if info.exported { "the exported " } else { "" };
        format!("argument {} of {exported}`{}`", info.index, info.function)
    };
    match along {
        [] => format!("Erase {}", name(argument)),
        [other] => format!("Erase {}, and {} with it", name(argument), name(other)),
        others => format!("Erase {}, and {} others with it", name(argument), others.len()),
    }
}

fn added_cases(question: &Question, range: Range) -> Vec<CodeAction> {
    let code = Some(NumberOrString::String(MISSING_CASE.to_owned()));
    let Range { start, end } = question.range(question.place(range).span);
    let is_touched =
        |it: &&Diagnostic| it.code == code && it.range.start <= end && start <= it.range.end;
    let addition = |diagnostic: &Diagnostic| {
        let title = match question.snapshot.add_missing_cases(question.place(diagnostic.range))?.0 {
            1 => "Add the missing case, with a placeholder for its result".to_owned(),
            count => format!("Add {count} missing cases, with placeholders for their results"),
        };
        let action = action(question, title, Task::AddCases(diagnostic.range));
        Some(CodeAction { diagnostics: Some(vec![diagnostic.clone()]), ..action })
    };
    let touched = question.document.diagnostics.iter().filter(is_touched);
    touched.take(MOST_FIXES).filter_map(addition).collect()
}

fn resolve(question: &Question, action: CodeAction) -> Result<CodeAction> {
    let ticket = Ticket::of(&action)?;
    if ticket.revision != question.document.revision {
        return Err(stale());
    }
    let Fix { erased, edits } = fix(question, &ticket.task)?;
    let in_file = |(file, edits)| InFile::new(question.snapshot.file(file), edits);
    let mut edit = question.workspace_edit(edits.into_iter().map(in_file).collect())?;
    if matches!(ticket.task, Task::PreviewAll) {
        edit = for_preview(edit, format!("Erase {} unused arguments", erased.len()));
    }
    Ok(CodeAction { edit: Some(edit), ..action })
}

fn fix(question: &Question, task: &Task) -> Result<Fix> {
    let Question { snapshot, file, .. } = *question;
    let mut fixer = Fixer::new(snapshot, file);
    match *task {
        Task::Erase(ref function, index, offset) => {
            let is_it = |it: &ArgumentInfo| it.is_finding() && it.location.span.start() == offset;
            let info = snapshot.argument_named(file, function, index, is_it).ok_or_else(stale)?;
            let refusal = |why| request_failed(&format!("No fix: {why}."));
            fixer.erase(&[info.id], Mode::Reduced).map_err(refusal)
        }
        Task::EraseAll | Task::PreviewAll => {
            let all = Vec::from_iter(snapshot.findings(file).iter().map(|info| info.id));
            Ok(fixer.erase_possible(&all, Mode::Reduced))
        }
        Task::AddCases(range) => {
            snapshot.add_missing_cases(question.place(range)).map(|(_, fix)| fix).ok_or_else(stale)
        }
    }
}

fn stale() -> Error {
    let message = "The text has changed since this fix was offered.".into();
    Error { message, ..Error::content_modified() }
}

impl Ticket {
    fn of(action: &CodeAction) -> Result<Ticket> {
        let ticket = action.data.as_ref().and_then(|data| Ticket::deserialize(data).ok());
        ticket.ok_or_else(|| Error::invalid_params("this action is not one of redarg's"))
    }
}
