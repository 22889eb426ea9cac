//! The messages of the protocol.
//!
//! tower-lsp runs handlers concurrently, in the order of their first `await`. So a notification
//! changes the session, and a request notes its revision, before anything is awaited.

use std::path::PathBuf;
use std::sync::Arc;

use ide::{Document, Effort, Language};
use lsp_types::*;
use serde_json::{Value, json};
use tokio::sync::watch;
use tower_lsp::jsonrpc::Result;
use tower_lsp::{Client, LanguageServer};

use super::analyser::{self, Analysed, Analysis, Progress};
use super::capabilities::Abilities;
use super::code_actions::{Ticket, stale};
use super::lenses::Runs;
use super::session::{OpenDocument, Session};
use super::work_done::Reporter;
use super::{configuration, convert, navigation, publisher, writing};
use crate::settings_file;

pub struct Handlers {
    pub(super) client: Client,
    pub(super) session: Arc<Session>,
    pub(super) progress: watch::Receiver<Progress>,
    pub(super) reporter: Arc<Reporter>,
    pub(super) runs: Arc<Runs>,
}

fn paths(urls: impl IntoIterator<Item = Url>) -> Vec<PathBuf> {
    urls.into_iter().filter_map(|url| url.to_file_path().ok()).collect()
}

impl Handlers {
    pub fn new(client: Client) -> Handlers {
        let session = Arc::new(Session::default());
        let (progress, is_busy) = analyser::spawn(session.clone());
        let (reporter, runs) =
            (Reporter::new(client.clone(), session.clone()), Arc::<Runs>::default());
        tokio::spawn(publisher::publish(client.clone(), progress.clone(), runs.clone()));
        tokio::spawn(reporter.clone().follow_analyses(is_busy));
        Handlers { client, session, progress, reporter, runs }
    }

    pub async fn cancel_work(&self, params: WorkDoneProgressCancelParams) {
        self.reporter.cancel(&params.token);
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Handlers {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let abilities = Abilities::of(&params.capabilities);
        let folders = params.workspace_folders.into_iter().flatten().map(|folder| folder.uri);
        let folders = paths(folders.chain(params.root_uri));
        self.session.change(|state| (state.abilities, state.folders) = (abilities, folders));
        self.session.change(|state| state.client = Arc::new(params.capabilities.clone()));
        let settings = params.initialization_options.unwrap_or_default();
        configuration::configure(&self.client, &self.session, &settings);
        let server_info = ServerInfo {
            name: "redarg".to_owned(),
            version: Some(env!("CARGO_PKG_VERSION").to_owned()),
        };
        let mut capabilities = abilities.offer();
        navigation::offer(&params.capabilities, &mut capabilities);
        writing::offer(&params.capabilities, &mut capabilities);
        Ok(InitializeResult { capabilities, server_info: Some(server_info) })
    }

    async fn initialized(&self, _: InitializedParams) {
        if self.session.state().abilities.watches_files {
            let included = Language::ALL.into_iter().filter(|language| language.has_includes());
            let watchers: Vec<Value> = included
                .map(|language| format!("*.{}", language.extension()))
                .chain([settings_file::NAME.to_owned()])
                .map(|name| json!({ "globPattern": format!("**/{name}") }))
                .collect();
            let registration = Registration {
                id: "redarg-files".to_owned(),
                method: "workspace/didChangeWatchedFiles".to_owned(),
                register_options: Some(json!({ "watchers": watchers })),
            };
            let client = self.client.clone();
            tokio::spawn(async move { client.register_capability(vec![registration]).await });
        }
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let TextDocumentItem { uri, language_id, version, text } = params.text_document;
        let language =
            match (Language::from_name(&language_id), Language::from_path(uri.path().as_ref())) {
                // Editors may not tell literate Curry from the plain kind.
                (Some(named), Some(ending)) if named.name() == ending.name() => Some(ending),
                (named, ending) => named.or(ending),
            };
        let Some(language) = language else {
            return tracing::warn!(%uri, language_id, "not a language of redarg's");
        };
        self.session.change(|state| {
            let open = OpenDocument {
                language,
                document: Document::new(&text),
                version,
                revision: state.revision,
            };
            state.documents.insert(uri, open);
        });
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.session.change(|state| {
            let Some(open) = state.documents.get_mut(&params.text_document.uri) else { return };
            (open.version, open.revision) = (params.text_document.version, state.revision);
            for change in params.content_changes {
                match change.range {
                    Some(Range { start, end }) => {
                        let range = convert::position(start)..convert::position(end);
                        open.document.replace(range, &change.text, state.abilities.encoding);
                    }
                    None => open.document = Document::new(&change.text),
                }
            }
        });
    }

    async fn did_save(&self, params: DidSaveTextDocumentParams) {
        self.session
            .change(|state| state.changed_on_disk.extend(paths([params.text_document.uri])));
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.session.change(|state| drop(state.documents.remove(&params.text_document.uri)));
    }

    async fn did_change_watched_files(&self, params: DidChangeWatchedFilesParams) {
        let changed = paths(params.changes.into_iter().map(|change| change.uri));
        self.session.change(|state| state.changed_on_disk.extend(changed));
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        configuration::configure(&self.client, &self.session, &params.settings);
        if params.settings.is_null() && self.session.state().abilities.tells_settings {
            let (client, session) = (self.client.clone(), self.session.clone());
            tokio::spawn(async move { configuration::fetch(&client, &session).await });
        }
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        let [added, removed] =
            [params.event.added, params.event.removed].map(|f| paths(f.into_iter().map(|f| f.uri)));
        self.session.change(|state| {
            state.folders.retain(|folder| !removed.contains(folder));
            state.folders.extend(added);
        });
    }

    async fn diagnostic(
        &self,
        params: DocumentDiagnosticParams,
    ) -> Result<DocumentDiagnosticReportResult> {
        // A client that cannot be told to ask again gets the last word at once.
        let refreshes = self.session.state().abilities.refreshes_diagnostics;
        let effort = if refreshes { Effort::Quick } else { Effort::Full };
        let items = self
            .ask(params.text_document.uri, effort, |_, document| document.diagnostics.clone())
            .await?;
        let report = RelatedFullDocumentDiagnosticReport {
            related_documents: None,
            full_document_diagnostic_report: FullDocumentDiagnosticReport {
                result_id: None,
                items: items.unwrap_or_default(),
            },
        };
        Ok(DocumentDiagnosticReport::Full(report).into())
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        let hints = move |analysis: &Analysis, &Analysed { file, .. }: &Analysed| {
            let hints = analysis.snapshot.inlay_hints(analysis.location(file, params.range));
            hints.into_iter().map(|hint| analysis.inlay_hint(file, hint)).collect()
        };
        let refreshes = self.session.state().abilities.refreshes_hints;
        let effort = if refreshes { Effort::Quick } else { Effort::Full };
        self.ask(params.text_document.uri, effort, hints).await
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let TextDocumentPositionParams { text_document, position } =
            params.text_document_position_params;
        let hover = move |analysis: &Analysis, &Analysed { file, .. }: &Analysed| {
            let (span, blocks) = analysis.snapshot.hover(file, analysis.offset(file, position))?;
            Some(Hover {
                contents: HoverContents::Markup(analysis.markup(&blocks)),
                range: Some(analysis.range(file, span)),
            })
        };
        Ok(self.ask(text_document.uri, Effort::Quick, hover).await?.flatten())
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        self.query(
            params.text_document_position_params.text_document.uri.clone(),
            params,
            Analysis::goto_definition,
        )
        .await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let url = params.text_document_position.text_document.uri.clone();
        self.reporter
            .if_slow("Finding references", self.query(url, params, Analysis::references))
            .await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        self.query(
            params.text_document_position_params.text_document.uri.clone(),
            params,
            Analysis::document_highlight,
        )
        .await
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        self.query(params.text_document.uri.clone(), params, Analysis::document_symbol).await
    }

    async fn symbol(
        &self,
        params: WorkspaceSymbolParams,
    ) -> Result<Option<Vec<SymbolInformation>>> {
        let symbols =
            self.consult(Effort::Quick, move |it| Ok(it.workspace_symbols(&params.query)));
        self.reporter.if_slow("Finding symbols", symbols).await.map(Some)
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.query(params.text_document.uri.clone(), params, Analysis::folding_range).await
    }

    async fn document_link(&self, params: DocumentLinkParams) -> Result<Option<Vec<DocumentLink>>> {
        self.query(params.text_document.uri.clone(), params, Analysis::document_link).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        self.query(
            params.text_document_position.text_document.uri.clone(),
            params,
            Analysis::completion,
        )
        .await
    }

    async fn signature_help(&self, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
        self.query(
            params.text_document_position_params.text_document.uri.clone(),
            params,
            Analysis::signature_help,
        )
        .await
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        self.query(params.text_document.uri.clone(), params, Analysis::semantic_tokens_full).await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        self.query(params.text_document.uri.clone(), params, Analysis::semantic_tokens_range).await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        self.query(params.text_document.uri.clone(), params, Analysis::prepare_rename).await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let url = params.text_document_position.text_document.uri.clone();
        self.reporter.if_slow("Renaming", self.query(url, params, Analysis::rename)).await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        let (url, runs) = (params.text_document.uri, self.runs.clone());
        self.ask(url.clone(), Effort::Quick, move |analysis, it| analysis.lenses(&url, it, &runs))
            .await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        self.run(params).await.map(|()| None)
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let url = params.text_document.uri.clone();
        // "Erase all" must not depend on how far the proofs have come.
        let is_for_all =
            params.context.only.iter().flatten().any(|it| it.as_str().starts_with("source"));
        let resolves = self.session.state().abilities.resolves_edits;
        let effort = if resolves && !is_for_all { Effort::Quick } else { Effort::Full };
        let actions = self
            .ask(url, effort, move |analysis, document| analysis.code_actions(document, &params))
            .await?;
        Ok(actions
            .map(|actions| actions.into_iter().map(CodeActionOrCommand::CodeAction).collect()))
    }

    async fn code_action_resolve(&self, action: CodeAction) -> Result<CodeAction> {
        let url = Ticket::of(&action)?.uri;
        // A file that the fix must reach may have appeared without a word from the client.
        self.session.change(|state| state.changed_on_disk.extend(paths([url.clone()])));
        let texts =
            || Vec::from_iter(self.session.state().documents.values().map(|open| open.revision));
        let before = texts();
        let resolved =
            self.ask(url, Effort::Full, |analysis, document| analysis.resolve(document, action));
        let resolved = self.reporter.if_slow("Preparing the fix", resolved).await?;
        resolved.filter(|_| texts() == before).ok_or_else(stale)?
    }
}
