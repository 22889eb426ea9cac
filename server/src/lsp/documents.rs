//! The server's copies of the texts that the client has open.

use std::collections::BTreeMap;

use ide::{Document, Encoding, Language};
use lsp_types::{DidChangeTextDocumentParams, Position, Range, TextDocumentItem, Url};

use super::session::Revision;
use super::uri::{are_alike, path_of};

#[derive(Clone)]
pub struct OpenDocument {
    pub language: Language,
    pub document: Document,
    pub version: i32,
    /// That of its last change. Unlike a version, it never repeats.
    pub revision: Revision,
    /// An edit could not be followed, so that the client may have another text.
    pub is_lost: bool,
}

/// Each under the address that it was opened with, and found under any spelling of that.
#[derive(Clone, Default)]
pub struct Documents(BTreeMap<Url, OpenDocument>);

pub fn position(position: Position) -> ide::Position {
    ide::Position { line: position.line as usize, column: position.character as usize }
}

impl Documents {
    pub fn iter(&self) -> impl Iterator<Item = (&Url, &OpenDocument)> {
        self.0.iter()
    }

    pub fn keys(&self) -> impl Iterator<Item = &Url> {
        self.0.keys()
    }

    pub fn find(&self, url: &Url) -> Option<(&Url, &OpenDocument)> {
        self.0.get_key_value(url).or_else(|| self.iter().find(|(own, _)| are_alike(own, url)))
    }

    fn find_mut(&mut self, url: &Url) -> Option<&mut OpenDocument> {
        self.0.get_mut(&self.find(url)?.0.clone())
    }

    /// One that is open already is replaced.
    pub fn open(&mut self, item: TextDocumentItem, revision: Revision) {
        let TextDocumentItem { uri, language_id, version, text } = item;
        self.close(&uri);
        let language =
            match (Language::from_name(&language_id), Language::from_path(&path_of(&uri))) {
                // Editors may not tell literate Curry from the plain kind.
                (Some(named), Some(ending)) if named.name() == ending.name() => Some(ending),
                (named, ending) => named.or(ending),
            };
        let Some(language) = language else {
            return tracing::warn!(%uri, language_id, "not a language of redarg's");
        };
        let document = Document::new(&text);
        self.0.insert(uri, OpenDocument { language, document, version, revision, is_lost: false });
    }

    pub fn change(
        &mut self,
        params: DidChangeTextDocumentParams,
        encoding: Encoding,
        revision: Revision,
    ) {
        let Some(open) = self.find_mut(&params.text_document.uri) else { return };
        (open.version, open.revision) = (params.text_document.version, revision);
        for change in params.content_changes {
            match change.range {
                Some(Range { start, end }) => {
                    open.document.replace(position(start)..position(end), &change.text, encoding);
                }
                None => (open.document, open.is_lost) = (Document::new(&change.text), false),
            }
        }
    }

    /// Until the client sends the whole text again.
    pub fn lose(&mut self, url: &Url, revision: Revision) {
        if let Some(open) = self.find_mut(url) {
            (open.is_lost, open.revision) = (true, revision);
        }
    }

    pub fn close(&mut self, url: &Url) {
        if let Some((own, _)) = self.find(url) {
            self.0.remove(&own.clone());
        }
    }
}
