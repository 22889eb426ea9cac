//! Files of the command line that are analysed together, as they may include each other.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ide::{ArgumentInfo, Effort, Error, FileId, Language, Location, Settings, Snapshot, Workspace};

use super::{excerpts, terminal};
use crate::disk::{self, Disk};

#[derive(Clone)]
pub struct Given {
    /// Its place among all files.
    pub order: usize,
    /// As given, or as found below a folder.
    pub path: PathBuf,
    pub language: Language,
}

pub struct Batch {
    pub snapshot: Snapshot,
    /// In the order of the command line.
    pub files: Vec<FileId>,
    given: HashMap<FileId, Given>,
}

impl Batch {
    pub fn analyze(given: &[Given], settings: Settings) -> Batch {
        let mut workspace = Workspace::new(Arc::new(Disk));
        workspace.configure(settings);
        let files = Vec::from_iter(given.iter().map(|it| workspace.file(&it.path, it.language)));
        let snapshot =
            workspace.analyze(&files, Effort::Full, &|| false).expect("nothing cancels it");
        let given = files.iter().copied().zip(given.iter().cloned()).collect();
        Batch { snapshot, files, given }
    }

    fn is_given(&self, file: FileId) -> bool {
        self.given.contains_key(&file)
    }

    /// The place of a given file among all.
    pub fn order(&self, file: FileId) -> usize {
        self.given[&file].order
    }

    /// As given, or else from the current folder.
    pub fn path(&self, file: FileId) -> &Path {
        if let Some(given) = self.given.get(&file) {
            return &given.path;
        }
        let path = &self.snapshot.file(file).path;
        disk::relative(path).unwrap_or(path)
    }

    pub fn printable_path(&self, file: FileId) -> String {
        terminal::printable_path(self.path(file))
    }

    /// Where it starts.
    pub fn line_and_column(&self, Location { file, span }: Location) -> (usize, usize) {
        self.snapshot.file(file).line_and_column(span.start())
    }

    pub fn errors(&self, file: FileId) -> Vec<Error> {
        self.snapshot.errors(file, &|other| self.is_given(other))
    }

    /// Prints the errors of a file, and tells whether it has any.
    pub fn complain(&self, file: FileId) -> bool {
        let errors = self.errors(file);
        errors.iter().for_each(|error| terminal::report(&excerpts::error(self, error)));
        !errors.is_empty()
    }

    /// The arguments to list under a file. One that lies in another given file is listed there.
    pub fn arguments(&self, file: FileId, all: bool) -> Vec<ArgumentInfo> {
        let mut arguments =
            if all { self.snapshot.arguments(file) } else { self.snapshot.findings(file) };
        arguments.retain(|info| info.location.file == file || !self.is_given(info.location.file));
        arguments
    }
}
