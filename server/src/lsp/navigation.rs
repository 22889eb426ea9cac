//! Definition, references, highlights, symbols, folding and links.

use std::sync::Arc;

use ide::folding::FoldKind;
use ide::names::{Kind, Role};
use ide::survey::{InFile, Survey};
use ide::symbols::Symbol;
use ide::{FileId, Span};
use lsp_types::*;
use tower_lsp::jsonrpc::Result;

use super::analyser::{Analysed, Analysis};
use crate::disk::Disk;

pub fn offer(_: &ClientCapabilities, server: &mut ServerCapabilities) {
    server.definition_provider = Some(OneOf::Left(true));
    server.references_provider = Some(OneOf::Left(true));
    server.document_highlight_provider = Some(OneOf::Left(true));
    server.document_symbol_provider = Some(OneOf::Left(true));
    server.workspace_symbol_provider = Some(OneOf::Left(true));
    server.folding_range_provider = Some(true.into());
    server.document_link_provider = Some(DocumentLinkOptions {
        resolve_provider: None,
        work_done_progress_options: Default::default(),
    });
}

/// A client that lists no kinds knows only those of the protocol's first version.
fn symbol_kind(kind: Kind, known: Option<&SymbolKindCapability>) -> SymbolKind {
    let knows =
        |kind| known.and_then(|it| it.value_set.as_ref()).is_some_and(|it| it.contains(kind));
    match kind {
        Kind::Module => SymbolKind::MODULE,
        Kind::Sort => SymbolKind::CLASS,
        Kind::Constructor if knows(&SymbolKind::ENUM_MEMBER) => SymbolKind::ENUM_MEMBER,
        Kind::Constructor => SymbolKind::CONSTRUCTOR,
        Kind::Function => SymbolKind::FUNCTION,
        Kind::Variable => SymbolKind::VARIABLE,
    }
}

#[expect(deprecated, reason = "the protocol's type has a field of that name")]
fn information(symbol: &Symbol, kind: SymbolKind, location: Location) -> SymbolInformation {
    let (name, container_name) = (symbol.name.clone(), symbol.container.clone());
    SymbolInformation { name, kind, tags: None, deprecated: None, location, container_name }
}

impl Analysis {
    /// One of the client's capabilities for text documents.
    pub(super) fn client_has<'a, T>(
        &'a self,
        select: impl FnOnce(&'a TextDocumentClientCapabilities) -> Option<T>,
    ) -> Option<T> {
        self.client.text_document.as_ref().and_then(select)
    }

    pub(super) fn survey(&self) -> Survey<'_> {
        Survey::new(&self.snapshot, Arc::new(Disk), &self.settings)
    }

    pub(super) fn url_of<T>(&self, file: &InFile<T>) -> Option<Url> {
        file.open.map_or_else(|| Url::from_file_path(&file.path).ok(), |open| self.url(open))
    }

    pub fn goto_definition(
        &self,
        &Analysed { file, .. }: &Analysed,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        let offset = self.offset(file, params.text_document_position_params.position);
        let Some(definition) = self.snapshot.definition(file, offset) else { return Ok(None) };
        let targets = definition.targets.iter().filter_map(|target| {
            Some(Location::new(self.url(target.file)?, self.range(target.file, target.span)))
        });
        if self.client_has(|text| text.definition?.link_support) != Some(true) {
            return Ok(Some(GotoDefinitionResponse::Array(targets.collect())));
        }
        let link = |Location { uri, range }| LocationLink {
            origin_selection_range: Some(self.range(file, definition.origin)),
            target_uri: uri,
            target_range: range,
            target_selection_range: range,
        };
        Ok(Some(GotoDefinitionResponse::Link(targets.map(link).collect())))
    }

    pub fn references(
        &self,
        &Analysed { file, .. }: &Analysed,
        params: ReferenceParams,
    ) -> Result<Option<Vec<Location>>> {
        let offset = self.offset(file, params.text_document_position.position);
        let mut locations = Vec::new();
        for found in self.survey().references(file, offset, params.context.include_declaration) {
            let Some(url) = self.url_of(&found) else { continue };
            let location =
                |&span: &Span| Location::new(url.clone(), self.range_in(&found.document, span));
            locations.extend(found.items.iter().map(location));
        }
        Ok(Some(locations))
    }

    pub fn document_highlight(
        &self,
        &Analysed { file, .. }: &Analysed,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        let offset = self.offset(file, params.text_document_position_params.position);
        let highlight = |(span, role)| DocumentHighlight {
            range: self.range(file, span),
            kind: Some(match role {
                Role::Declaration | Role::Definition => DocumentHighlightKind::WRITE,
                Role::Use | Role::Continuation => DocumentHighlightKind::READ,
            }),
        };
        Ok(Some(self.snapshot.highlights(file, offset).into_iter().map(highlight).collect()))
    }

    pub fn document_symbol(
        &self,
        &Analysed { file, .. }: &Analysed,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        let client = self.client_has(|text| text.document_symbol.as_ref());
        let known = client.and_then(|client| client.symbol_kind.as_ref());
        let symbols = self.snapshot.symbols(file);
        if client.and_then(|client| client.hierarchical_document_symbol_support) == Some(true) {
            return Ok(Some(self.symbol_tree(file, symbols, known).into()));
        }
        let flat = symbols.iter().map(|symbol| {
            let (url, range) = (params.text_document.uri.clone(), self.range(file, symbol.extent));
            information(symbol, symbol_kind(symbol.kind, known), Location::new(url, range))
        });
        Ok(Some(DocumentSymbolResponse::Flat(flat.collect())))
    }

    #[expect(deprecated, reason = "the protocol's type has a field of that name")]
    fn symbol_tree(
        &self,
        file: FileId,
        symbols: Vec<Symbol>,
        known: Option<&SymbolKindCapability>,
    ) -> Vec<DocumentSymbol> {
        // From the last to the first, as children come after their parent.
        let (mut children, mut top) = (vec![Vec::new(); symbols.len()], Vec::new());
        for (number, symbol) in symbols.into_iter().enumerate().rev() {
            let own = Vec::from_iter(std::mem::take(&mut children[number]).into_iter().rev());
            symbol.parent.map_or(&mut top, |parent| &mut children[parent]).push(DocumentSymbol {
                detail: Some(symbol.signature).filter(|signature| *signature != symbol.name),
                name: symbol.name,
                kind: symbol_kind(symbol.kind, known),
                tags: None,
                deprecated: None,
                range: self.range(file, symbol.extent),
                selection_range: self.range(file, symbol.span),
                children: (!own.is_empty()).then_some(own),
            });
        }
        top.reverse();
        top
    }

    pub fn workspace_symbols(&self, query: &str) -> Vec<SymbolInformation> {
        let workspace = self.client.workspace.as_ref();
        let known = workspace.and_then(|workspace| workspace.symbol.as_ref()?.symbol_kind.as_ref());
        let mut all = Vec::new();
        for found in self.survey().symbols(query) {
            let Some(url) = self.url_of(&found) else { continue };
            all.extend(found.items.iter().map(|symbol| {
                let location =
                    Location::new(url.clone(), self.range_in(&found.document, symbol.span));
                information(symbol, symbol_kind(symbol.kind, known), location)
            }));
        }
        all
    }

    pub fn folding_range(
        &self,
        document: &Analysed,
        _: FoldingRangeParams,
    ) -> Result<Option<Vec<FoldingRange>>> {
        let limit = self.client_has(|text| text.folding_range.as_ref()?.range_limit);
        let folds = self.snapshot.folds(document.file).into_iter().map(|fold| FoldingRange {
            start_line: fold.first_line as u32,
            end_line: fold.last_line as u32,
            kind: match fold.kind {
                FoldKind::Code => None,
                FoldKind::Comment => Some(FoldingRangeKind::Comment),
                FoldKind::Imports => Some(FoldingRangeKind::Imports),
            },
            ..FoldingRange::default()
        });
        Ok(Some(folds.take(limit.map_or(usize::MAX, |limit| limit as usize)).collect()))
    }

    pub fn document_link(
        &self,
        &Analysed { file, .. }: &Analysed,
        _: DocumentLinkParams,
    ) -> Result<Option<Vec<DocumentLink>>> {
        let links = self.snapshot.links(file).into_iter().filter_map(|link| {
            let (range, target) = (self.range(file, link.span), Some(self.url(link.target)?));
            Some(DocumentLink { range, target, tooltip: None, data: None })
        });
        Ok(Some(links.collect()))
    }
}
