//! What is known of one revision, and its places as the client names them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ide::{Disk, Document, Encoding, FileId, Settings, Snapshot, Span};
use lsp_types::{Diagnostic, Location, Position, Range, Url};

use super::capabilities::Abilities;
use super::session::Revision;
use crate::settings_file::BadFile;

pub struct Analysis {
    pub snapshot: Arc<Snapshot>,
    /// If not, a further analysis of the same revision follows.
    pub is_final: bool,
    pub disk: Arc<dyn Disk>,
    pub settings: Settings,
    pub bad_settings: Option<BadFile>,
    pub abilities: Abilities,
    pub documents: BTreeMap<Url, Analysed>,
}

#[derive(Clone, PartialEq)]
pub struct Analysed {
    pub url: Url,
    pub file: FileId,
    /// With links resolved.
    pub path: PathBuf,
    pub version: i32,
    pub revision: Revision,
    pub aside: Option<Aside>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Why the snapshot may not describe a document, which then gets neither answers nor edits.
#[derive(Clone, Copy, PartialEq)]
pub enum Aside {
    /// One of its edits could not be followed.
    Lost,
    /// Another document stands for the same file, and has a later text.
    Shadowed,
    /// Its analysis panics.
    Failed,
}

impl Analysis {
    /// The documents that stand for a file.
    pub fn documents_at(&self, path: &Path) -> impl Iterator<Item = &Analysed> {
        self.documents.values().filter(move |document| document.path == path)
    }

    /// As the client knows the file: it may have opened it, or its folder, through a link.
    pub fn url_of(&self, path: &Path) -> Option<Url> {
        if let Some(open) = self.documents_at(path).max_by_key(|document| document.revision) {
            return Some(open.url.clone());
        }
        let through = |folder: &PathBuf| {
            Some(folder.join(path.strip_prefix(self.disk.canonical(folder)).ok()?))
        };
        let linked = self.settings.scope.iter().find_map(through);
        Url::from_file_path(linked.as_deref().unwrap_or(path)).ok()
    }

    pub fn url(&self, file: FileId) -> Option<Url> {
        self.url_of(&self.snapshot.file(file).path)
    }

    pub fn location(&self, ide::Location { file, span }: ide::Location) -> Option<Location> {
        Some(Location::new(self.url(file)?, self.range(file, span)))
    }

    pub fn range(&self, file: FileId, span: Span) -> Range {
        self.range_in(self.snapshot.file(file).document(), span)
    }

    pub fn range_in(&self, document: &Document, span: Span) -> Range {
        let [start, end] = [span.start(), span.end()].map(|offset| {
            let position = document.position(offset, self.abilities.encoding);
            Position::new(position.line as u32, position.column as u32)
        });
        Range::new(start, end)
    }

    /// How many columns a text takes.
    pub fn width(&self, text: &str) -> u32 {
        let units = match self.abilities.encoding {
            Encoding::Utf8 => text.len(),
            Encoding::Utf16 => text.encode_utf16().count(),
            Encoding::Characters => text.chars().count(),
        };
        units as u32
    }
}
