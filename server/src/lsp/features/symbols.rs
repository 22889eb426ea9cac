//! What a document declares, as a tree or a list, and the search of the workspace.

#![expect(deprecated, reason = "the protocol's types have a field of that name")]

use ide::names::Kind;
use ide::symbols::Symbol;
use lsp_types::{DocumentSymbol, DocumentSymbolResponse, Location, SymbolInformation, SymbolKind};
use tower_lsp::jsonrpc::Result;

use crate::lsp::analysis::Analysis;
use crate::lsp::literal::without_icons;
use crate::lsp::requests::{IsCancelled, Question, request_cancelled};

pub fn outline(question: &Question) -> DocumentSymbolResponse {
    let (symbols, abilities) =
        (question.snapshot.symbols(question.file), question.analysis.abilities);
    if abilities.nests_symbols {
        return DocumentSymbolResponse::Nested(tree(question, symbols));
    }
    let flat = symbols.into_iter().map(|symbol| {
        let location = Location::new(question.document.url.clone(), question.range(symbol.extent));
        information(symbol, location, abilities.members_in_outlines)
    });
    DocumentSymbolResponse::Flat(flat.collect())
}

pub fn search(
    analysis: &Analysis,
    query: &str,
    cancelled: IsCancelled,
) -> Result<Vec<SymbolInformation>> {
    let mut all = Vec::new();
    for found in analysis.survey(cancelled).symbols(query).map_err(request_cancelled)? {
        let Some(url) = analysis.url_of(&found.path) else { continue };
        all.extend(found.items.into_iter().map(|symbol| {
            let location =
                Location::new(url.clone(), analysis.range_in(&found.document, symbol.span));
            information(symbol, location, analysis.abilities.members_in_searches)
        }));
    }
    Ok(all)
}

fn tree(question: &Question, symbols: Vec<Symbol>) -> Vec<DocumentSymbol> {
    // From the last to the first, as children come after their parent.
    let (mut children, mut top) = (vec![Vec::new(); symbols.len()], Vec::new());
    for (number, symbol) in symbols.into_iter().enumerate().rev() {
        let own = Vec::from_iter(std::mem::take(&mut children[number]).into_iter().rev());
        symbol.parent.map_or(&mut top, |parent| &mut children[parent]).push(DocumentSymbol {
            detail: Some(symbol.signature).filter(|signature| *signature != symbol.name),
            name: without_icons(&symbol.name),
            kind: symbol_kind(symbol.kind, question.analysis.abilities.members_in_outlines),
            tags: None,
            deprecated: None,
            range: question.range(symbol.extent),
            selection_range: question.range(symbol.span),
            children: (!own.is_empty()).then_some(own),
        });
    }
    top.reverse();
    top
}

fn information(symbol: Symbol, location: Location, has_members: bool) -> SymbolInformation {
    SymbolInformation {
        name: without_icons(&symbol.name),
        kind: symbol_kind(symbol.kind, has_members),
        tags: None,
        deprecated: None,
        location,
        container_name: symbol.container,
    }
}

fn symbol_kind(kind: Kind, has_members: bool) -> SymbolKind {
    match kind {
        Kind::Module => SymbolKind::MODULE,
        Kind::Sort => SymbolKind::CLASS,
        Kind::Constructor if has_members => SymbolKind::ENUM_MEMBER,
        Kind::Constructor => SymbolKind::CONSTRUCTOR,
        Kind::Function => SymbolKind::FUNCTION,
        Kind::Variable => SymbolKind::VARIABLE,
    }
}
