//! Where a name occurs, in the workspace or in its document.

use ide::names::Role;
use lsp_types::{DocumentHighlight, DocumentHighlightKind, Location};
use tower_lsp::jsonrpc::Result;

use crate::lsp::requests::{Question, request_cancelled};

pub fn at(
    question: &Question,
    offset: usize,
    with_declarations: bool,
) -> Result<Option<Vec<Location>>> {
    let Question { analysis, file, cancelled, .. } = *question;
    let files = analysis.survey(cancelled).references(file, offset, with_declarations);
    let mut locations = Vec::new();
    for found in files.map_err(request_cancelled)? {
        let Some(url) = analysis.url_of(&found.path) else { continue };
        let location = |&span| Location::new(url.clone(), analysis.range_in(&found.document, span));
        locations.extend(found.items.iter().map(location));
    }
    Ok(Some(locations))
}

pub fn highlights(question: &Question, offset: usize) -> Result<Option<Vec<DocumentHighlight>>> {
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
