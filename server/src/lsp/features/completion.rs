//! The names that can stand at the cursor. None is a snippet, so `$1` is inserted as it is.

use ide::completion::Completion;
use ide::names::Kind;
use lsp_types::{CompletionItem, CompletionItemKind, CompletionList, CompletionResponse, TextEdit};
use tower_lsp::jsonrpc::Result;

use crate::lsp::literal::without_icons;
use crate::lsp::markdown::documentation;
use crate::lsp::requests::Question;

pub fn at(question: &Question, offset: usize) -> Result<Option<CompletionResponse>> {
    let completions = question.snapshot.completions(question.file, offset);
    let (range, abilities) = (question.range(completions.span), question.analysis.abilities);
    let item = |(rank, Completion { text, kind, description })| {
        let label = without_icons(&text);
        CompletionItem {
            kind: Some(item_kind(kind, abilities.members_in_completions)),
            detail: Some(description.signature).filter(|detail| !detail.is_empty()),
            documentation: description
                .comment
                .map(|it| documentation(it, abilities.completion_format)),
            sort_text: Some(format!("{rank:04}")),
            filter_text: (label != text).then(|| text.clone()),
            text_edit: Some(TextEdit::new(range, text).into()),
            label,
            ..CompletionItem::default()
        }
    };
    let items = completions.items.into_iter().enumerate().map(item).collect();
    Ok(Some(CompletionList { is_incomplete: !completions.is_complete, items }.into()))
}

fn item_kind(kind: Option<Kind>, has_members: bool) -> CompletionItemKind {
    match kind {
        None => CompletionItemKind::KEYWORD,
        Some(Kind::Module) => CompletionItemKind::MODULE,
        Some(Kind::Sort) => CompletionItemKind::CLASS,
        Some(Kind::Constructor) if has_members => CompletionItemKind::ENUM_MEMBER,
        Some(Kind::Constructor) => CompletionItemKind::CONSTRUCTOR,
        Some(Kind::Function) => CompletionItemKind::FUNCTION,
        Some(Kind::Variable) => CompletionItemKind::VARIABLE,
    }
}
