//! Leads each message of the protocol to the session or to its feature.
//!
//! A notification never waits, as the next message is taken only after it.

use std::path::PathBuf;
use std::sync::Arc;

use ide::{Disk, Effort};
use lsp_types::request::RegisterCapability;
use lsp_types::*;
use serde_json::Value;
use tokio::sync::watch;
use tower_lsp::jsonrpc::Result;
use tower_lsp::{Client, ClientSocket, LanguageServer, LspService};

use super::background::{self, Progress};
use super::capabilities::Abilities;
use super::features::lenses::Runs;
use super::features::*;
use super::session::Session;
use super::uri::file_path;
use super::work_done::Reporter;
use super::{configuration, publisher, watching};

pub struct Handlers {
    pub(super) client: Client,
    pub(super) session: Arc<Session>,
    pub(super) progress: watch::Receiver<Progress>,
    pub(super) reporter: Arc<Reporter>,
    pub(super) runs: Arc<Runs>,
}

/// Also starts the analysis, and the tasks that tell the client of it.
pub fn service(disk: Arc<dyn Disk>) -> (LspService<Handlers>, ClientSocket, Arc<Session>) {
    let session = Arc::new(Session::default());
    let (progress, is_busy) = background::spawn(session.clone(), disk);
    let handlers = |client: Client| {
        let reporter = Arc::new(Reporter::new(client.clone(), session.clone()));
        let runs = Arc::<Runs>::default();
        tokio::spawn(publisher::publish(client.clone(), progress.clone(), runs.clone()));
        tokio::spawn(reporter.clone().follow_analyses(is_busy));
        Handlers { client, session: session.clone(), progress, reporter, runs }
    };
    let (service, socket) = LspService::build(handlers)
        .custom_method("window/workDoneProgress/cancel", Handlers::cancel_work)
        .finish();
    (service, socket, session)
}

fn paths(folders: Vec<WorkspaceFolder>) -> Vec<PathBuf> {
    folders.iter().filter_map(|folder| file_path(&folder.uri)).collect()
}

/// The older fields count only without the newer ones.
fn folders(params: &InitializeParams) -> Vec<PathBuf> {
    #[expect(deprecated, reason = "old clients have nothing else")]
    let root_path = params.root_path.as_ref().map(PathBuf::from).filter(|it| it.is_absolute());
    match params.workspace_folders.clone().filter(|folders| !folders.is_empty()) {
        Some(folders) => paths(folders),
        None => Vec::from_iter(params.root_uri.as_ref().map_or(root_path, file_path)),
    }
}

impl Handlers {
    async fn cancel_work(&self, params: WorkDoneProgressCancelParams) {
        self.reporter.cancel(&params.token);
    }

    /// Has the next analysis look afresh at these files, and at which files there are.
    pub(super) fn changed_on_disk<'a>(&self, urls: impl IntoIterator<Item = &'a Url>) {
        self.session
            .change(|state| state.changed_on_disk.extend(urls.into_iter().filter_map(file_path)));
    }
}

/// A client that cannot be told to ask again gets the last word at once.
fn effort_for(refreshes: bool) -> Effort {
    if refreshes { Effort::Quick } else { Effort::Full }
}

#[tower_lsp::async_trait]
impl LanguageServer for Handlers {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let (folders, abilities) = (folders(&params), Abilities::of(params.capabilities));
        // They come first, as they can forbid reading the folders' `redarg.toml`.
        let settings = params.initialization_options.unwrap_or_default();
        configuration::configure(&self.client, &self.session, &settings);
        self.session.change(|state| (state.abilities, state.folders) = (abilities, folders));
        let version = Some(env!("CARGO_PKG_VERSION").to_owned());
        let server_info = Some(ServerInfo { name: "redarg".to_owned(), version });
        Ok(InitializeResult { capabilities: abilities.offer(), server_info })
    }

    async fn initialized(&self, _: InitializedParams) {
        if self.session.abilities().watches_files {
            publisher::request::<RegisterCapability>(&self.client, watching::registration());
        }
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.session.change(|state| state.documents.open(params.text_document, state.revision));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.session.change(|state| {
            state.documents.change(params, state.abilities.encoding, state.revision)
        });
    }

    async fn did_save(&self, params: DidSaveTextDocumentParams) {
        self.changed_on_disk([&params.text_document.uri]);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.session.change(|state| state.documents.close(&params.text_document.uri));
    }

    async fn did_change_watched_files(&self, params: DidChangeWatchedFilesParams) {
        self.changed_on_disk(params.changes.iter().map(|change| &change.uri));
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        configuration::configure(&self.client, &self.session, &params.settings);
        if params.settings.is_null() && self.session.abilities().tells_settings {
            let (client, session) = (self.client.clone(), self.session.clone());
            tokio::spawn(async move { configuration::fetch(&client, &session).await });
        }
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        let [added, removed] = [params.event.added, params.event.removed].map(paths);
        self.session.change(|state| {
            state.folders.retain(|folder| !removed.contains(folder));
            state.folders.extend(added);
        });
    }

    async fn diagnostic(
        &self,
        params: DocumentDiagnosticParams,
    ) -> Result<DocumentDiagnosticReportResult> {
        let effort = effort_for(self.session.abilities().refreshes_diagnostics);
        let url = &params.text_document.uri;
        let items = self.about(url, effort, |it| Ok(Some(it.document.diagnostics.clone()))).await?;
        Ok(diagnostics::report(items.unwrap_or_default()))
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        let (effort, range) = (effort_for(self.session.abilities().refreshes_hints), params.range);
        self.ask(&params.text_document.uri, effort, move |it| {
            Ok(Some(inlay_hints::within(it, range)))
        })
        .await
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        self.ask_at(params.text_document_position_params, hover::at).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        self.offer_actions(params).await
    }

    async fn code_action_resolve(&self, action: CodeAction) -> Result<CodeAction> {
        self.resolve_action(action).await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        let runs = self.runs.clone();
        self.list(&params.text_document.uri, move |it| lenses::all(it, &runs)).await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        self.run(params).await.map(|()| None)
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        self.ask_at(params.text_document_position_params, definition::at).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let ReferenceParams { text_document_position: place, context, .. } = params;
        let found =
            self.ask_at(place, move |it, at| references::at(it, at, context.include_declaration));
        self.reporter.if_slow("Finding references", found).await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        self.ask_at(params.text_document_position_params, highlights::at).await
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        self.list(&params.text_document.uri, symbols::outline).await
    }

    async fn symbol(
        &self,
        params: WorkspaceSymbolParams,
    ) -> Result<Option<Vec<SymbolInformation>>> {
        let found = self.consult(Effort::Quick, move |analysis, cancelled| {
            symbols::search(analysis, &params.query, cancelled)
        });
        self.reporter.if_slow("Finding symbols", found).await.map(Some)
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.list(&params.text_document.uri, folding::all).await
    }

    async fn document_link(&self, params: DocumentLinkParams) -> Result<Option<Vec<DocumentLink>>> {
        self.list(&params.text_document.uri, links::all).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        self.ask_at(params.text_document_position, completion::at).await
    }

    async fn signature_help(&self, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
        self.ask_at(params.text_document_position_params, signature_help::at).await
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        self.list(&params.text_document.uri, |it| semantic_tokens::within(it, None).into()).await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        let range = Some(params.range);
        self.list(&params.text_document.uri, move |it| semantic_tokens::within(it, range).into())
            .await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        self.ask_at(params, rename::prepare).await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let RenameParams { text_document_position: place, new_name, .. } = params;
        let edit = self.ask_at(place, move |it, at| rename::at(it, at, &new_name));
        self.reporter.if_slow("Renaming", edit).await
    }
}
