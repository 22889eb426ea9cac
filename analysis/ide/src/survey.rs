//! A look beyond the programs of the open files, for the questions that concern a whole workspace.
//!
//! ```text
//! a.rec (open)   #include "lib.rec"     a snapshot has a.rec and lib.rec,
//! b.rec          #include "lib.rec"     but a name of lib.rec is used in b.rec too
//! ```
//!
//! A survey reads the disk afresh and proves nothing. It lives for one question, so typing never
//! pays for it.

use std::path::PathBuf;
use std::sync::Arc;

use languages::{FileId, Lowering, Model};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use trs::{OrderedSet, Terms};

use crate::includers::Includers;
use crate::{Disk, Document, Settings, Snapshot, SourceFile, Workspace};

pub struct Survey<'a> {
    pub(crate) snapshot: &'a Snapshot,
    /// Its files have other ids than those of the snapshot.
    pub(crate) workspace: Workspace,
    includers: Includers,
    /// For each open file, its id in the snapshot.
    open: FxHashMap<FileId, FileId>,
}

/// What was found in one file, which the snapshot need not have.
pub struct InFile<T> {
    pub path: PathBuf,
    /// Its id in the snapshot, if it is open.
    pub open: Option<FileId>,
    pub document: Document,
    pub items: Vec<T>,
}

impl<T> InFile<T> {
    pub(crate) fn new(file: &SourceFile, open: Option<FileId>, items: Vec<T>) -> Self {
        InFile { path: file.path.clone(), open, document: file.document().clone(), items }
    }
}

impl<'a> Survey<'a> {
    pub fn new(snapshot: &'a Snapshot, disk: Arc<dyn Disk>, settings: &Settings) -> Self {
        let mut workspace = Workspace::new(disk);
        workspace.configure(settings.clone());
        let mut files = Vec::from_iter(&snapshot.files);
        files.sort_by_key(|(_, file)| &file.path);
        let mut open = FxHashMap::default();
        for (&id, file) in files {
            let Some(version) = file.version else { continue };
            let own = workspace.file(&file.path, file.language);
            workspace.edit(own, file.language, file.document().clone(), version);
            open.insert(own, id);
        }
        Survey { snapshot, workspace, includers: Includers::default(), open }
    }

    /// The survey's id for a file of the snapshot.
    pub(crate) fn adopt(&mut self, file: FileId) -> FileId {
        let file = self.snapshot.file(file);
        self.workspace.file(&file.path, file.language)
    }

    /// The files that start the programs which a file is part of.
    pub(crate) fn roots(&mut self, file: FileId) -> Vec<FileId> {
        self.workspace.roots(file, &mut self.includers)
    }

    /// A root that cannot be read has no model.
    pub(crate) fn lower(&mut self, roots: &OrderedSet<FileId>) -> Vec<(FileId, Box<dyn Model>)> {
        let jobs = Vec::from_iter(roots.iter().map(|&root| (root, self.workspace.inputs(root))));
        let models = jobs.into_par_iter().filter_map(|(root, inputs)| {
            let parse = inputs.parses[&root].clone().ok()?;
            let terms = &mut Terms::default();
            Some((root, Lowering::default().update(terms, root, parse, &mut &inputs)))
        });
        models.collect()
    }

    pub(crate) fn in_file<T>(&mut self, file: FileId, items: Vec<T>) -> InFile<T> {
        InFile::new(&self.workspace.source_file(file), self.open.get(&file).copied(), items)
    }
}
