//! A look beyond the programs of the open files, for the questions that concern a whole workspace.
//!
//! ```text
//! a.rec (open)   #include "lib.rec"     a snapshot has a.rec and lib.rec,
//! b.rec          #include "lib.rec"     but a name of lib.rec is used in b.rec too
//! ```
//!
//! A survey reads the disk afresh and proves nothing. It lives for one question, so typing never
//! pays for it. It can be cancelled between any two programs.

use std::path::PathBuf;
use std::sync::Arc;

use languages::{FileId, Lowering, Model};
use rayon::prelude::*;
use redundancy::Cancelled;
use trs::{OrderedMap, OrderedSet, Terms};

use crate::includers::Includers;
use crate::{Disk, Document, Settings, Snapshot, SourceFile, Workspace};

pub struct Survey<'a> {
    pub(crate) snapshot: &'a Snapshot,
    /// Its files have other ids than those of the snapshot.
    pub(crate) workspace: Workspace,
    includers: Includers,
    cancelled: &'a (dyn Fn() -> bool + Sync),
}

/// What was found in one file, which the snapshot need not have.
pub struct InFile<T> {
    pub path: PathBuf,
    pub document: Document,
    pub items: Vec<T>,
}

impl<T> InFile<T> {
    pub fn new(file: &SourceFile, items: Vec<T>) -> Self {
        InFile { path: file.path.clone(), document: file.document().clone(), items }
    }
}

impl<'a> Survey<'a> {
    pub fn new(
        snapshot: &'a Snapshot,
        disk: Arc<dyn Disk>,
        settings: &Settings,
        cancelled: &'a (dyn Fn() -> bool + Sync),
    ) -> Self {
        let mut workspace = Workspace::new(disk);
        workspace.configure(settings.clone());
        let mut files = Vec::from_iter(snapshot.files.values());
        files.sort_by_key(|file| &file.path);
        for file in files {
            let Some(version) = file.version else { continue };
            let own = workspace.file(&file.path, file.language);
            workspace.edit(own, file.language, file.document().clone(), version);
        }
        Survey { snapshot, workspace, includers: Includers::default(), cancelled }
    }

    pub(crate) fn go_on(&self) -> Result<(), Cancelled> {
        if (self.cancelled)() { Err(Cancelled) } else { Ok(()) }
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

    /// The path of a file that may include this one, and is in none of its programs.
    pub(crate) fn stray_includer(&self, file: FileId) -> Option<String> {
        self.workspace.stray_includer(file, &self.includers)
    }

    /// A root that cannot be read has no model.
    pub(crate) fn lower(
        &mut self,
        roots: &OrderedSet<FileId>,
    ) -> Result<OrderedMap<FileId, Box<dyn Model>>, Cancelled> {
        let cancelled = self.cancelled;
        let wanted = roots.iter().take_while(|_| !cancelled());
        let jobs = Vec::from_iter(wanted.map(|&root| (root, self.workspace.inputs(root))));
        let models = jobs.into_par_iter().filter(|_| !cancelled()).filter_map(|(root, inputs)| {
            let parse = inputs.parses[&root].clone().ok()?;
            let terms = &mut Terms::default();
            Some((root, Lowering::default().update(terms, root, parse, &mut &inputs)))
        });
        let models: Vec<_> = models.collect();
        self.go_on().map(|()| models.into_iter().collect())
    }

    pub(crate) fn in_file<T>(&mut self, file: FileId, items: Vec<T>) -> InFile<T> {
        InFile::new(&self.workspace.source_file(file), items)
    }
}
