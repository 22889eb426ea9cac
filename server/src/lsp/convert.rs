//! Between the offsets and plain types of the `ide` crate and those of the protocol.

use ide::{DiagnosticKind, Document, FileId, Fix, Location, Span};
use lsp_types::{
    AnnotatedTextEdit, ChangeAnnotation, Diagnostic, DiagnosticRelatedInformation,
    DiagnosticSeverity, DiagnosticTag, DocumentChanges, InlayHint, InlayHintLabel,
    InlayHintTooltip, NumberOrString, OneOf, OptionalVersionedTextDocumentIdentifier, Position,
    Range, TextDocumentEdit, TextEdit, Url, WorkspaceEdit,
};
use tower_lsp::jsonrpc::{Error, ErrorCode};

use super::analyser::Analysis;

pub const MISSING_CASE: &str = "missing-case";

pub fn position(position: Position) -> ide::Position {
    ide::Position { line: position.line as usize, column: position.character as usize }
}

/// The answer to a valid request that cannot be carried out.
pub fn request_failed(message: String) -> Error {
    Error { code: ErrorCode::ServerError(-32803), message: message.into(), data: None }
}

impl Analysis {
    pub fn offset(&self, file: FileId, at: Position) -> usize {
        self.snapshot.file(file).document().offset(position(at), self.abilities.encoding)
    }

    pub fn location(&self, file: FileId, range: Range) -> Location {
        let [start, end] = [range.start, range.end].map(|at| self.offset(file, at));
        Location { file, span: Span::new(start.min(end), start.max(end)) }
    }

    fn position(&self, document: &Document, offset: usize) -> Position {
        let position = document.position(offset, self.abilities.encoding);
        Position::new(position.line as u32, position.column as u32)
    }

    pub fn range(&self, file: FileId, span: Span) -> Range {
        self.range_in(self.snapshot.file(file).document(), span)
    }

    pub fn range_in(&self, document: &Document, span: Span) -> Range {
        Range::new(self.position(document, span.start()), self.position(document, span.end()))
    }

    /// As the client spells it, if the file is open.
    pub fn url(&self, file: FileId) -> Option<Url> {
        let open = self.documents.iter().find(|(_, document)| document.file == file);
        open.map(|(url, _)| url.clone())
            .or_else(|| Url::from_file_path(&self.snapshot.file(file).path).ok())
    }

    pub fn diagnostic(&self, file: FileId, diagnostic: ide::Diagnostic) -> Diagnostic {
        let (severity, code) = match diagnostic.kind {
            DiagnosticKind::Error => (DiagnosticSeverity::ERROR, None),
            DiagnosticKind::Finding => (DiagnosticSeverity::WARNING, Some("unused-argument")),
            DiagnosticKind::Faded => (DiagnosticSeverity::HINT, None),
            DiagnosticKind::MissingCase => (DiagnosticSeverity::INFORMATION, Some(MISSING_CASE)),
            DiagnosticKind::Overlap => (DiagnosticSeverity::WARNING, Some("overlap")),
        };
        let related = diagnostic.related.into_iter().filter(|_| self.abilities.links_diagnostics);
        let related = Vec::from_iter(related.filter_map(|(Location { file, span }, message)| {
            let location = lsp_types::Location::new(self.url(file)?, self.range(file, span));
            Some(DiagnosticRelatedInformation { location, message })
        }));
        Diagnostic {
            range: self.range(file, diagnostic.span),
            severity: Some(severity),
            code: code.map(|code| NumberOrString::String(code.to_owned())),
            source: Some("redarg".to_owned()),
            message: diagnostic.message,
            related_information: (!related.is_empty()).then_some(related),
            tags: (diagnostic.kind == DiagnosticKind::Faded)
                .then(|| vec![DiagnosticTag::UNNECESSARY]),
            ..Diagnostic::default()
        }
    }

    pub fn inlay_hint(&self, file: FileId, hint: ide::InlayHint) -> InlayHint {
        InlayHint {
            position: self.position(self.snapshot.file(file).document(), hint.offset),
            label: InlayHintLabel::String(hint.label.to_owned()),
            tooltip: Some(InlayHintTooltip::String(hint.tooltip)),
            padding_left: Some(true),
            padding_right: None,
            kind: None,
            text_edits: None,
            data: None,
        }
    }

    pub fn workspace_edit(&self, fix: Fix) -> Option<WorkspaceEdit> {
        let mut files = Vec::new();
        for (file, edits) in fix.edits {
            let edits =
                edits.into_iter().map(|edit| TextEdit::new(self.range(file, edit.span), edit.text));
            files.push((self.url(file)?, self.snapshot.file(file).version, Vec::from_iter(edits)));
        }
        if !self.abilities.versioned_edits {
            return Some(WorkspaceEdit::new(
                files.into_iter().map(|(url, _, edits)| (url, edits)).collect(),
            ));
        }
        let versioned =
            |(uri, version, edits): (Url, Option<i32>, Vec<TextEdit>)| TextDocumentEdit {
                text_document: OptionalVersionedTextDocumentIdentifier { uri, version },
                edits: edits.into_iter().map(OneOf::Left).collect(),
            };
        let changes = DocumentChanges::Edits(files.into_iter().map(versioned).collect());
        Some(WorkspaceEdit { document_changes: Some(changes), ..WorkspaceEdit::default() })
    }
}

/// Has the client show a versioned edit, and apply it only if the user agrees. All its parts share
/// one annotation, as some of them alone would leave a broken program.
pub fn for_preview(mut edit: WorkspaceEdit, label: String) -> WorkspaceEdit {
    let id = || "erasure".to_owned();
    if let Some(DocumentChanges::Edits(documents)) = &mut edit.document_changes {
        for part in documents.iter_mut().flat_map(|document| &mut document.edits) {
            if let OneOf::Left(plain) = part {
                *part = OneOf::Right(AnnotatedTextEdit {
                    text_edit: plain.clone(),
                    annotation_id: id(),
                });
            }
        }
    }
    let description = Some("Apply all of these changes or none".to_owned());
    let annotation = ChangeAnnotation { label, needs_confirmation: Some(true), description };
    WorkspaceEdit { change_annotations: Some([(id(), annotation)].into()), ..edit }
}
