//! Where a name occurs in the workspace.

use lsp_types::Location;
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
