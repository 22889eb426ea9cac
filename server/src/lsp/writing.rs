//! To be written.

use lsp_types::*;
use tower_lsp::jsonrpc::Result;

use super::analyser::{Analysed, Analysis};

pub fn offer(_: &ClientCapabilities, _: &mut ServerCapabilities) {}

impl Analysis {
    pub fn completion(
        &self,
        _: &Analysed,
        _: CompletionParams,
    ) -> Result<Option<CompletionResponse>> {
        Ok(None)
    }

    pub fn signature_help(
        &self,
        _: &Analysed,
        _: SignatureHelpParams,
    ) -> Result<Option<SignatureHelp>> {
        Ok(None)
    }

    pub fn semantic_tokens_full(
        &self,
        _: &Analysed,
        _: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        Ok(None)
    }

    pub fn semantic_tokens_range(
        &self,
        _: &Analysed,
        _: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        Ok(None)
    }

    pub fn prepare_rename(
        &self,
        _: &Analysed,
        _: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        Ok(None)
    }

    pub fn rename(&self, _: &Analysed, _: RenameParams) -> Result<Option<WorkspaceEdit>> {
        Ok(None)
    }
}
