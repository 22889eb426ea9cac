//! To be written.

use lsp_types::*;
use tower_lsp::jsonrpc::Result;

use super::analyser::{Analysed, Analysis};

pub fn offer(_: &ClientCapabilities, _: &mut ServerCapabilities) {}

impl Analysis {
    pub fn goto_definition(
        &self,
        _: &Analysed,
        _: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        Ok(None)
    }

    pub fn references(&self, _: &Analysed, _: ReferenceParams) -> Result<Option<Vec<Location>>> {
        Ok(None)
    }

    pub fn document_highlight(
        &self,
        _: &Analysed,
        _: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        Ok(None)
    }

    pub fn document_symbol(
        &self,
        _: &Analysed,
        _: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        Ok(None)
    }

    pub fn folding_range(
        &self,
        _: &Analysed,
        _: FoldingRangeParams,
    ) -> Result<Option<Vec<FoldingRange>>> {
        Ok(None)
    }

    pub fn document_link(
        &self,
        _: &Analysed,
        _: DocumentLinkParams,
    ) -> Result<Option<Vec<DocumentLink>>> {
        Ok(None)
    }

    pub fn workspace_symbols(&self, _: &str) -> Vec<SymbolInformation> {
        Vec::new()
    }
}
