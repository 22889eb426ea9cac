//! From each include to its file.

use lsp_types::DocumentLink;

use crate::lsp::requests::Question;

pub fn all(question: &Question) -> Vec<DocumentLink> {
    let links = question.snapshot.links(question.file).into_iter().filter_map(|link| {
        let (range, target) = (question.range(link.span), question.analysis.url(link.target)?);
        Some(DocumentLink { range, target: Some(target), tooltip: None, data: None })
    });
    links.collect()
}
