//! Completion, signature help, semantic tokens and rename.

use ide::names::{Description, Kind, Role};
use ide::survey::InFile;
use ide::{Encoding, Span};
use lsp_types::*;
use tower_lsp::jsonrpc::{Error, Result};

use super::analyser::{Analysed, Analysis};
use super::convert::request_failed;

/// Types that the protocol predefines, so that every theme has colours for them.
const TOKEN_TYPES: [(Kind, SemanticTokenType); 5] = [
    (Kind::Function, SemanticTokenType::FUNCTION),
    (Kind::Constructor, SemanticTokenType::ENUM_MEMBER),
    (Kind::Variable, SemanticTokenType::VARIABLE),
    (Kind::Sort, SemanticTokenType::TYPE),
    (Kind::Module, SemanticTokenType::NAMESPACE),
];

const TOKEN_MODIFIERS: [SemanticTokenModifier; 3] = [
    SemanticTokenModifier::DECLARATION,
    SemanticTokenModifier::DEFINITION,
    SemanticTokenModifier::DEFAULT_LIBRARY,
];

pub fn offer(client: &ClientCapabilities, server: &mut ServerCapabilities) {
    server.completion_provider = Some(CompletionOptions::default());
    server.signature_help_provider = Some(SignatureHelpOptions {
        // ARI, Curry and Haskell start an argument with a blank.
        trigger_characters: Some(["(", ",", " "].map(str::to_owned).into()),
        retrigger_characters: Some(vec![")".to_owned()]),
        ..Default::default()
    });
    let tokens = SemanticTokensOptions {
        legend: SemanticTokensLegend {
            token_types: TOKEN_TYPES.map(|(_, name)| name).into(),
            token_modifiers: TOKEN_MODIFIERS.into(),
        },
        range: Some(true),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    server.semantic_tokens_provider = Some(tokens.into());
    let rename = client.text_document.as_ref().and_then(|text| text.rename.as_ref());
    server.rename_provider = Some(match rename.and_then(|rename| rename.prepare_support) {
        Some(true) => OneOf::Right(RenameOptions {
            prepare_provider: Some(true),
            work_done_progress_options: Default::default(),
        }),
        _ => OneOf::Left(true),
    });
}

fn refusal(why: String) -> Error {
    request_failed(format!("Cannot rename: {why}."))
}

fn width(text: &str, encoding: Encoding) -> u32 {
    let units = match encoding {
        Encoding::Utf8 => text.len(),
        Encoding::Utf16 => text.encode_utf16().count(),
        Encoding::Characters => text.chars().count(),
    };
    units as u32
}

impl Analysis {
    pub fn completion(
        &self,
        &Analysed { file, .. }: &Analysed,
        params: CompletionParams,
    ) -> Result<Option<CompletionResponse>> {
        let offset = self.offset(file, params.text_document_position.position);
        let completions = self.snapshot.completions(file, offset);
        let range = self.range(file, completions.span);
        let known = self.client_has(|text| {
            text.completion.as_ref()?.completion_item_kind.as_ref()?.value_set.as_ref()
        });
        let has_members = known.is_some_and(|it| it.contains(&CompletionItemKind::ENUM_MEMBER));
        let items = completions.items.into_iter().enumerate().map(|(rank, it)| CompletionItem {
            kind: Some(match it.kind {
                None => CompletionItemKind::KEYWORD,
                Some(Kind::Module) => CompletionItemKind::MODULE,
                Some(Kind::Sort) => CompletionItemKind::CLASS,
                Some(Kind::Constructor) if has_members => CompletionItemKind::ENUM_MEMBER,
                Some(Kind::Constructor) => CompletionItemKind::CONSTRUCTOR,
                Some(Kind::Function) => CompletionItemKind::FUNCTION,
                Some(Kind::Variable) => CompletionItemKind::VARIABLE,
            }),
            detail: Some(it.description.signature).filter(|detail| !detail.is_empty()),
            documentation: it.description.comment.map(Documentation::String),
            sort_text: Some(format!("{rank:04}")),
            text_edit: Some(TextEdit::new(range, it.text.clone()).into()),
            label: it.text,
            ..CompletionItem::default()
        });
        let is_incomplete = !completions.is_complete;
        Ok(Some(CompletionList { is_incomplete, items: items.collect() }.into()))
    }

    pub fn signature_help(
        &self,
        &Analysed { file, .. }: &Analysed,
        params: SignatureHelpParams,
    ) -> Result<Option<SignatureHelp>> {
        let offset = self.offset(file, params.text_document_position_params.position);
        Ok(self.snapshot.signature_help(file, offset).map(|help| SignatureHelp {
            signatures: help.signatures.into_iter().map(|it| self.signature(it)).collect(),
            active_signature: Some(0),
            active_parameter: Some(help.argument as u32),
        }))
    }

    fn signature(&self, description: Description) -> SignatureInformation {
        let Description { signature, parameters, comment } = description;
        let takes_offsets = self.client_has(|text| {
            let information = text.signature_help.as_ref()?.signature_information.as_ref()?;
            information.parameter_information.as_ref()?.label_offset_support
        });
        // Where the last parameter ended, in bytes and in columns.
        let (mut end, mut column) = (0, 0);
        let mut column_at = |offset: usize| {
            let since = &signature[std::mem::replace(&mut end, offset).min(offset)..offset];
            column += width(since, self.abilities.encoding);
            column
        };
        let parameters = parameters.into_iter().map(|range| ParameterInformation {
            label: match takes_offsets {
                Some(true) => {
                    ParameterLabel::LabelOffsets([range.start, range.end].map(&mut column_at))
                }
                _ => ParameterLabel::Simple(signature[range].to_owned()),
            },
            documentation: None,
        });
        SignatureInformation {
            parameters: Some(parameters.collect()),
            label: signature,
            documentation: comment.map(Documentation::String),
            active_parameter: None,
        }
    }

    pub fn semantic_tokens_full(
        &self,
        &Analysed { file, .. }: &Analysed,
        _: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        let span = Span::new(0, self.snapshot.file(file).text().len());
        Ok(Some(self.tokens(ide::Location { file, span }).into()))
    }

    pub fn semantic_tokens_range(
        &self,
        &Analysed { file, .. }: &Analysed,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        Ok(Some(self.tokens(self.location(file, params.range)).into()))
    }

    /// Each is placed from the one before, so the text is read once.
    fn tokens(&self, place: ide::Location) -> SemanticTokens {
        let (text, encoding) = (self.snapshot.file(place.file).text(), self.abilities.encoding);
        let mut previous = 0;
        let tokens = self.snapshot.semantic_tokens(place).into_iter().map(|token| {
            let start = token.span.start();
            let since = &text[std::mem::replace(&mut previous, start)..start];
            let (lines, rest) = since.split_at(since.rfind(['\n', '\r']).map_or(0, |at| at + 1));
            let breaks = lines.matches(['\n', '\r']).count() - lines.matches("\r\n").count();
            let kind = TOKEN_TYPES.iter().position(|(kind, _)| *kind == token.kind);
            let modifiers =
                [token.role == Role::Declaration, token.role == Role::Definition, token.built_in];
            SemanticToken {
                delta_line: breaks as u32,
                delta_start: width(rest, encoding),
                length: width(token.span.of(text), encoding),
                token_type: kind.unwrap_or_default() as u32,
                token_modifiers_bitset: modifiers.iter().rfold(0, |all, &on| all << 1 | on as u32),
            }
        });
        SemanticTokens { result_id: None, data: tokens.collect() }
    }

    pub fn prepare_rename(
        &self,
        &Analysed { file, .. }: &Analysed,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        let offset = self.offset(file, params.position);
        let (span, placeholder) = self.snapshot.prepare_rename(file, offset).map_err(refusal)?;
        let range = self.range(file, span);
        Ok(Some(PrepareRenameResponse::RangeWithPlaceholder { range, placeholder }))
    }

    pub fn rename(
        &self,
        &Analysed { file, .. }: &Analysed,
        params: RenameParams,
    ) -> Result<Option<WorkspaceEdit>> {
        let offset = self.offset(file, params.text_document_position.position);
        let files = self.survey().rename(file, offset, &params.new_name).map_err(refusal)?;
        let changes = files.iter().map(|file| self.change(file).ok_or_else(Error::internal_error));
        let changes = changes.collect::<Result<Vec<_>>>()?.into_iter();
        if !self.abilities.versioned_edits {
            return Ok(Some(WorkspaceEdit::new(changes.map(|(id, it)| (id.uri, it)).collect())));
        }
        let changes = changes.map(|(text_document, edits)| TextDocumentEdit {
            text_document,
            edits: edits.into_iter().map(OneOf::Left).collect(),
        });
        let document_changes = Some(DocumentChanges::Edits(changes.collect()));
        Ok(Some(WorkspaceEdit { document_changes, ..WorkspaceEdit::default() }))
    }

    fn change(
        &self,
        file: &InFile<ide::TextEdit>,
    ) -> Option<(OptionalVersionedTextDocumentIdentifier, Vec<TextEdit>)> {
        let version = file.open.and_then(|open| self.snapshot.file(open).version);
        let edit = |it: &ide::TextEdit| {
            TextEdit::new(self.range_in(&file.document, it.span), it.text.clone())
        };
        let document = OptionalVersionedTextDocumentIdentifier { uri: self.url_of(file)?, version };
        Some((document, file.items.iter().map(edit).collect()))
    }
}
