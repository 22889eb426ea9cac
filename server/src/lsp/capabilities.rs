//! What the client can do, and what the server offers it.

use ide::Encoding;
use lsp_types::{
    ClientCapabilities, CodeActionKind, CodeActionOptions, CodeLensOptions, DiagnosticOptions,
    DiagnosticServerCapabilities, ExecuteCommandOptions, MarkupKind, OneOf, PositionEncodingKind,
    ServerCapabilities, TextDocumentSyncKind, TextDocumentSyncOptions, WorkDoneProgressOptions,
    WorkspaceFoldersServerCapabilities, WorkspaceServerCapabilities,
};

use super::lenses::RUN;

#[derive(Clone, Copy, Debug, Default)]
pub struct Abilities {
    pub encoding: Encoding,
    pub markdown: bool,
    pub pulls_diagnostics: bool,
    pub refreshes_diagnostics: bool,
    pub refreshes_hints: bool,
    pub refreshes_lenses: bool,
    pub shows_progress: bool,
    pub tells_settings: bool,
    pub links_diagnostics: bool,
    pub previews_edits: bool,
    pub watches_files: bool,
    pub versioned_edits: bool,
    pub resolves_edits: bool,
    pub shows_disabled_actions: bool,
}

impl Abilities {
    pub fn of(client: &ClientCapabilities) -> Abilities {
        let (workspace, text) = (client.workspace.as_ref(), client.text_document.as_ref());
        let actions = text.and_then(|text| text.code_action.as_ref());
        let encodings =
            client.general.iter().flat_map(|general| general.position_encodings.iter().flatten());
        let encoding = encodings.into_iter().find_map(|kind| match kind.as_str() {
            "utf-8" => Some(Encoding::Utf8),
            "utf-16" => Some(Encoding::Utf16),
            "utf-32" => Some(Encoding::Characters),
            _ => None,
        });
        let formats = text.and_then(|text| text.hover.as_ref()?.content_format.as_ref());
        let resolved = actions.and_then(|actions| actions.resolve_support.as_ref());
        Abilities {
            encoding: encoding.unwrap_or_default(),
            markdown: formats.is_some_and(|formats| formats.contains(&MarkupKind::Markdown)),
            pulls_diagnostics: text.is_some_and(|text| text.diagnostic.is_some()),
            refreshes_diagnostics: workspace.and_then(|w| w.diagnostic.as_ref()?.refresh_support)
                == Some(true),
            refreshes_hints: workspace.and_then(|w| w.inlay_hint.as_ref()?.refresh_support)
                == Some(true),
            refreshes_lenses: workspace.and_then(|w| w.code_lens.as_ref()?.refresh_support)
                == Some(true),
            shows_progress: client.window.as_ref().and_then(|w| w.work_done_progress) == Some(true),
            tells_settings: workspace.and_then(|w| w.configuration) == Some(true),
            links_diagnostics: text
                .and_then(|t| t.publish_diagnostics.as_ref()?.related_information)
                == Some(true),
            previews_edits: workspace.and_then(|w| w.workspace_edit.as_ref()).is_some_and(
                |edits| {
                    edits.document_changes == Some(true)
                        && edits.change_annotation_support.is_some()
                },
            ),
            watches_files: workspace.and_then(|w| w.did_change_watched_files?.dynamic_registration)
                == Some(true),
            versioned_edits: workspace.and_then(|w| w.workspace_edit.as_ref()?.document_changes)
                == Some(true),
            resolves_edits: resolved
                .is_some_and(|resolved| resolved.properties.iter().any(|name| name == "edit")),
            shows_disabled_actions: actions.and_then(|actions| actions.disabled_support)
                == Some(true),
        }
    }

    pub fn offer(self) -> ServerCapabilities {
        let sync = TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            save: Some(lsp_types::TextDocumentSyncSaveOptions::Supported(true)),
            ..Default::default()
        };
        let actions = CodeActionOptions {
            code_action_kinds: Some(vec![CodeActionKind::QUICKFIX, CodeActionKind::SOURCE_FIX_ALL]),
            resolve_provider: Some(true),
            ..Default::default()
        };
        let diagnostics = DiagnosticOptions { inter_file_dependencies: true, ..Default::default() };
        let folders = WorkspaceFoldersServerCapabilities {
            supported: Some(true),
            change_notifications: Some(OneOf::Left(true)),
        };
        ServerCapabilities {
            position_encoding: Some(match self.encoding {
                Encoding::Utf8 => PositionEncodingKind::UTF8,
                Encoding::Utf16 => PositionEncodingKind::UTF16,
                Encoding::Characters => PositionEncodingKind::UTF32,
            }),
            text_document_sync: Some(sync.into()),
            hover_provider: Some(true.into()),
            inlay_hint_provider: Some(OneOf::Left(true)),
            code_action_provider: Some(actions.into()),
            code_lens_provider: Some(CodeLensOptions { resolve_provider: Some(false) }),
            execute_command_provider: Some(ExecuteCommandOptions {
                commands: vec![RUN.to_owned()],
                work_done_progress_options: WorkDoneProgressOptions {
                    work_done_progress: Some(true),
                },
            }),
            diagnostic_provider: self
                .pulls_diagnostics
                .then_some(DiagnosticServerCapabilities::Options(diagnostics)),
            workspace: Some(WorkspaceServerCapabilities {
                workspace_folders: Some(folders),
                file_operations: None,
            }),
            ..Default::default()
        }
    }
}
