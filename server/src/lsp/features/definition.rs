//! Where a name is declared, as links or else as plain places.

use lsp_types::{GotoDefinitionResponse, Location, LocationLink};
use tower_lsp::jsonrpc::Result;

use crate::lsp::requests::Question;

pub fn at(question: &Question, offset: usize) -> Result<Option<GotoDefinitionResponse>> {
    let Question { analysis, snapshot, file, .. } = *question;
    let Some(definition) = snapshot.definition(file, offset) else { return Ok(None) };
    let targets = definition.targets.iter().filter_map(|&target| analysis.location(target));
    let link = |Location { uri, range }| LocationLink {
        origin_selection_range: Some(question.range(definition.origin)),
        target_uri: uri,
        target_range: range,
        target_selection_range: range,
    };
    Ok(Some(match analysis.abilities.links_definitions {
        true => GotoDefinitionResponse::Link(targets.map(link).collect()),
        false => GotoDefinitionResponse::Array(targets.collect()),
    }))
}
