//! The explanation of what is under the cursor.

use lsp_types::{Hover, HoverContents};
use tower_lsp::jsonrpc::Result;

use crate::lsp::requests::Question;

pub fn at(question: &Question, offset: usize) -> Result<Option<Hover>> {
    Ok(question.snapshot.hover(question.file, offset).map(|(span, blocks)| Hover {
        contents: HoverContents::Markup(question.analysis.markup(&blocks)),
        range: Some(question.range(span)),
    }))
}
