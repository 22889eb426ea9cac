//! What the client can do, and what the server offers it.

use ide::Encoding;
use lsp_types::*;

use super::features::{lenses, semantic_tokens};

#[derive(Clone, Copy, Debug, Default)]
pub struct Abilities {
    pub encoding: Encoding,
    /// In hover.
    pub markdown: bool,
    pub completion_format: Option<Format>,
    pub signature_format: Option<Format>,
    pub pulls_diagnostics: bool,
    pub refreshes_diagnostics: bool,
    pub refreshes_hints: bool,
    pub refreshes_lenses: bool,
    pub shows_progress: bool,
    pub tells_settings: bool,
    pub links_diagnostics: bool,
    pub links_definitions: bool,
    pub previews_edits: bool,
    pub watches_files: bool,
    pub versioned_edits: bool,
    pub resolves_edits: bool,
    pub shows_disabled_actions: bool,
    pub prepares_renames: bool,
    pub marks_parameters_by_offsets: bool,
    pub nests_symbols: bool,
    pub most_folds: Option<u32>,
    /// Where it knows the kind `EnumMember`, which the protocol's first version lacks.
    pub members_in_completions: bool,
    pub members_in_outlines: bool,
    pub members_in_searches: bool,
}

/// That in which a comment is sent.
#[derive(Clone, Copy, Debug)]
pub enum Format {
    Plain,
    Markdown,
}

impl Format {
    /// Plain text keeps the lines of a comment.
    fn among(formats: &[MarkupKind]) -> Option<Format> {
        let all =
            [(MarkupKind::PlainText, Format::Plain), (MarkupKind::Markdown, Format::Markdown)];
        all.into_iter().find(|(kind, _)| formats.contains(kind)).map(|(_, format)| format)
    }
}

const ENCODINGS: [(PositionEncodingKind, Encoding); 3] = [
    (PositionEncodingKind::UTF8, Encoding::Utf8),
    (PositionEncodingKind::UTF16, Encoding::Utf16),
    (PositionEncodingKind::UTF32, Encoding::Characters),
];

impl Abilities {
    pub fn of(client: ClientCapabilities) -> Abilities {
        let (workspace, text) =
            (client.workspace.unwrap_or_default(), client.text_document.unwrap_or_default());
        let (edits, actions) =
            (workspace.workspace_edit.unwrap_or_default(), text.code_action.unwrap_or_default());
        let (completion, outline) =
            (text.completion.unwrap_or_default(), text.document_symbol.unwrap_or_default());
        let signature =
            text.signature_help.and_then(|it| it.signature_information).unwrap_or_default();
        let encodings = client.general.and_then(|it| it.position_encodings).unwrap_or_default();
        let known = |kind| ENCODINGS.into_iter().find(|it| it.0 == kind).map(|it| it.1);
        let has_members = |kinds: Option<SymbolKindCapability>| {
            kinds
                .and_then(|it| it.value_set)
                .is_some_and(|it| it.contains(&SymbolKind::ENUM_MEMBER))
        };
        let yes = |answer: Option<bool>| answer == Some(true);
        Abilities {
            encoding: encodings.into_iter().find_map(known).unwrap_or_default(),
            markdown: (text.hover.and_then(|it| it.content_format))
                .is_some_and(|formats| formats.first() == Some(&MarkupKind::Markdown)),
            completion_format: (completion.completion_item)
                .and_then(|it| Format::among(&it.documentation_format?)),
            signature_format: signature.documentation_format.and_then(|it| Format::among(&it)),
            pulls_diagnostics: text.diagnostic.is_some(),
            refreshes_diagnostics: yes(workspace.diagnostic.and_then(|it| it.refresh_support)),
            refreshes_hints: yes(workspace.inlay_hint.and_then(|it| it.refresh_support)),
            refreshes_lenses: yes(workspace.code_lens.and_then(|it| it.refresh_support)),
            shows_progress: yes(client.window.and_then(|it| it.work_done_progress)),
            tells_settings: yes(workspace.configuration),
            links_diagnostics: yes(text.publish_diagnostics.and_then(|it| it.related_information)),
            links_definitions: yes(text.definition.and_then(|it| it.link_support)),
            previews_edits: yes(edits.document_changes)
                && edits.change_annotation_support.is_some(),
            watches_files: yes(workspace
                .did_change_watched_files
                .and_then(|it| it.dynamic_registration)),
            versioned_edits: yes(edits.document_changes),
            resolves_edits: (actions.resolve_support)
                .is_some_and(|it| it.properties.iter().any(|name| name == "edit")),
            shows_disabled_actions: yes(actions.disabled_support),
            prepares_renames: yes(text.rename.and_then(|it| it.prepare_support)),
            marks_parameters_by_offsets: yes(signature
                .parameter_information
                .and_then(|it| it.label_offset_support)),
            nests_symbols: yes(outline.hierarchical_document_symbol_support),
            most_folds: text.folding_range.and_then(|it| it.range_limit),
            members_in_completions: (completion.completion_item_kind.and_then(|it| it.value_set))
                .is_some_and(|kinds| kinds.contains(&CompletionItemKind::ENUM_MEMBER)),
            members_in_outlines: has_members(outline.symbol_kind),
            members_in_searches: has_members(workspace.symbol.and_then(|it| it.symbol_kind)),
        }
    }

    pub fn offer(self) -> ServerCapabilities {
        let sync = TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            save: Some(TextDocumentSyncSaveOptions::Supported(true)),
            ..Default::default()
        };
        let actions = CodeActionOptions {
            code_action_kinds: Some(vec![CodeActionKind::QUICKFIX, CodeActionKind::SOURCE_FIX_ALL]),
            resolve_provider: Some(true),
            ..Default::default()
        };
        let commands = ExecuteCommandOptions {
            commands: vec![lenses::RUN.to_owned()],
            work_done_progress_options: WorkDoneProgressOptions { work_done_progress: Some(true) },
        };
        let diagnostics = DiagnosticOptions { inter_file_dependencies: true, ..Default::default() };
        let signatures = SignatureHelpOptions {
            // ARI, Curry and Haskell start an argument with a blank.
            trigger_characters: Some(["(", ",", " "].map(str::to_owned).into()),
            retrigger_characters: Some(vec![")".to_owned()]),
            ..Default::default()
        };
        let tokens = SemanticTokensOptions {
            legend: semantic_tokens::legend(),
            range: Some(true),
            full: Some(SemanticTokensFullOptions::Bool(true)),
            ..Default::default()
        };
        let work_done_progress_options = WorkDoneProgressOptions::default();
        let links = DocumentLinkOptions { resolve_provider: None, work_done_progress_options };
        let rename = RenameOptions { prepare_provider: Some(true), work_done_progress_options };
        let folders = WorkspaceFoldersServerCapabilities {
            supported: Some(true),
            change_notifications: Some(OneOf::Left(true)),
        };
        ServerCapabilities {
            position_encoding: ENCODINGS
                .into_iter()
                .find(|it| it.1 == self.encoding)
                .map(|it| it.0),
            text_document_sync: Some(sync.into()),
            diagnostic_provider: self
                .pulls_diagnostics
                .then_some(DiagnosticServerCapabilities::Options(diagnostics)),
            hover_provider: Some(true.into()),
            inlay_hint_provider: Some(OneOf::Left(true)),
            code_action_provider: Some(actions.into()),
            code_lens_provider: Some(CodeLensOptions { resolve_provider: Some(false) }),
            execute_command_provider: Some(commands),
            definition_provider: Some(OneOf::Left(true)),
            references_provider: Some(OneOf::Left(true)),
            document_highlight_provider: Some(OneOf::Left(true)),
            document_symbol_provider: Some(OneOf::Left(true)),
            workspace_symbol_provider: Some(OneOf::Left(true)),
            folding_range_provider: Some(true.into()),
            document_link_provider: Some(links),
            completion_provider: Some(CompletionOptions::default()),
            signature_help_provider: Some(signatures),
            semantic_tokens_provider: Some(tokens.into()),
            rename_provider: Some(if self.prepares_renames {
                OneOf::Right(rename)
            } else {
                OneOf::Left(true)
            }),
            workspace: Some(WorkspaceServerCapabilities {
                workspace_folders: Some(folders),
                file_operations: None,
            }),
            ..Default::default()
        }
    }
}
