//! The changes of a fix or a rename, as an edit for the client to apply.

use ide::survey::InFile;
use lsp_types::{
    AnnotatedTextEdit, ChangeAnnotation, DocumentChanges, OneOf,
    OptionalVersionedTextDocumentIdentifier, TextDocumentEdit, TextEdit, WorkspaceEdit,
};
use tower_lsp::jsonrpc::{Error, Result};

use super::requests::{Question, request_failed};

impl Question<'_> {
    pub fn workspace_edit(&self, files: Vec<InFile<ide::TextEdit>>) -> Result<WorkspaceEdit> {
        let mut changes = Vec::new();
        for file in files {
            let target = self.target(&file)?;
            let edit = |it: ide::TextEdit| {
                TextEdit::new(self.analysis.range_in(&file.document, it.span), it.text)
            };
            changes.push((target, Vec::from_iter(file.items.into_iter().map(edit))));
        }
        let changes = changes.into_iter();
        if !self.analysis.abilities.versioned_edits {
            return Ok(WorkspaceEdit::new(changes.map(|(it, edits)| (it.uri, edits)).collect()));
        }
        let changes = changes.map(|(text_document, edits)| TextDocumentEdit {
            text_document,
            edits: edits.into_iter().map(OneOf::Left).collect(),
        });
        let document_changes = Some(DocumentChanges::Edits(changes.collect()));
        Ok(WorkspaceEdit { document_changes, ..WorkspaceEdit::default() })
    }

    /// Of two documents for one file only one is edited, as both are saved to the same place.
    fn target<T>(&self, file: &InFile<T>) -> Result<OptionalVersionedTextDocumentIdentifier> {
        let open = self.analysis.documents_at(&file.path);
        match open.max_by_key(|it| (it.url == self.document.url, it.revision)) {
            Some(open) if open.aside.is_some() => {
                let name = file.path.file_name().unwrap_or_default().display();
                Err(request_failed(&format!("This would change `{name}`, which is not analysed.")))
            }
            Some(open) => {
                Ok(OptionalVersionedTextDocumentIdentifier::new(open.url.clone(), open.version))
            }
            None => {
                let uri = self.analysis.url_of(&file.path).ok_or_else(Error::internal_error)?;
                Ok(OptionalVersionedTextDocumentIdentifier { uri, version: None })
            }
        }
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
