//! Where a name occurs in its document. Declarations and left sides count as writes.

use ide::names::Role;
use lsp_types::{DocumentHighlight, DocumentHighlightKind};
use tower_lsp::jsonrpc::Result;

use crate::lsp::requests::Question;

pub fn at(question: &Question, offset: usize) -> Result<Option<Vec<DocumentHighlight>>> {
    let highlight = |(span, role)| DocumentHighlight {
        range: question.range(span),
        kind: Some(match role {
            Role::Declaration | Role::Definition => DocumentHighlightKind::WRITE,
            Role::Use | Role::Continuation => DocumentHighlightKind::READ,
        }),
    };
    Ok(Some(
        question.snapshot.highlights(question.file, offset).into_iter().map(highlight).collect(),
    ))
}
