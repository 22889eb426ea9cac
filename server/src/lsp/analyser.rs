//! Keeps a workspace in step with the session, and takes it through the stages of an analysis.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use ide::lints::Lints;
use ide::{Cancelled, Disk, Effort, FileId, Settings, Snapshot, Workspace};
use lsp_types::Url;

use super::analysis::{Analysed, Analysis, Aside};
use super::documents::OpenDocument;
use super::features::diagnostics;
use super::panics::attempt;
use super::session::{Revision, State};
use super::uri::path_of;
use crate::settings_file::BadFile;

pub struct Analyser {
    disk: Arc<dyn Disk>,
    workspace: Workspace,
    settings: Settings,
    bad_settings: Option<BadFile>,
    /// The latest that were found for each open file.
    lints: HashMap<FileId, Lints>,
    /// The file of each document. Through a link, two documents can stand for one.
    files: BTreeMap<Url, FileId>,
    /// For each file, the document whose text the workspace has: the one that changed last.
    held: HashMap<FileId, OpenDocument>,
    /// The documents that make the analysis panic, by their revisions.
    failed: Vec<Revision>,
}

impl Analyser {
    pub fn new(disk: Arc<dyn Disk>, failed: Vec<Revision>) -> Analyser {
        Analyser {
            workspace: Workspace::new(disk.clone()),
            disk,
            settings: Settings::default(),
            bad_settings: None,
            lints: HashMap::new(),
            files: BTreeMap::new(),
            held: HashMap::new(),
            failed,
        }
    }

    /// A new one, which leaves out each document that fails when it is analysed alone.
    pub fn after_failure(
        disk: &Arc<dyn Disk>,
        state: &State,
        cancelled: &(dyn Fn() -> bool + Sync),
    ) -> Analyser {
        let all = || state.documents.iter().map(|(_, open)| open.revision);
        let fails = |&one: &Revision| {
            let mut alone = Analyser::new(disk.clone(), all().filter(|&it| it != one).collect());
            attempt(|| alone.analyze(state, cancelled, &drop)).is_none()
        };
        Analyser::new(disk.clone(), all().filter(fails).collect())
    }

    /// Tells of each stage that has anything to do: the quick proofs, the lints, the slow proofs.
    pub fn analyze(
        &mut self,
        state: &State,
        cancelled: &(dyn Fn() -> bool + Sync),
        tell: &dyn Fn(Analysis),
    ) -> Result<(), Cancelled> {
        self.follow(state);
        let targets = self.targets();
        self.lints.retain(|file, _| targets.contains(file));
        let quick = Arc::new(self.workspace.analyze(&targets, Effort::Quick, cancelled)?);
        tell(self.analysis(state, quick.clone()));
        if self.lint(&quick, cancelled)? {
            tell(self.analysis(state, quick.clone()));
        }
        if !quick.is_final() {
            drop(quick);
            let full = Arc::new(self.workspace.analyze(&targets, Effort::Full, cancelled)?);
            // It reads the disk again, and its findings can bring in further programs.
            self.lint(&full, cancelled)?;
            tell(self.analysis(state, full));
        }
        Ok(())
    }

    fn targets(&self) -> Vec<FileId> {
        self.files.values().copied().filter(|&file| !self.has_failed(file)).collect()
    }

    fn has_failed(&self, file: FileId) -> bool {
        self.failed.contains(&self.held[&file].revision)
    }

    fn lacking_lints(&self, snapshot: &Snapshot) -> Vec<FileId> {
        let none = Lints::default();
        let lacks = |file: &FileId| {
            !self.lints.get(file).unwrap_or(&none).are_current(snapshot, *file, &self.settings)
        };
        self.targets().into_iter().filter(lacks).collect()
    }

    /// Tells whether there was anything to do.
    fn lint(
        &mut self,
        snapshot: &Snapshot,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<bool, Cancelled> {
        let lacking = self.lacking_lints(snapshot);
        for &file in &lacking {
            self.lints.insert(file, snapshot.lints(file, &self.settings, cancelled)?);
        }
        Ok(!lacking.is_empty())
    }

    fn analysis(&self, state: &State, snapshot: Arc<Snapshot>) -> Analysis {
        tracing::debug!(revision = state.revision, documents = self.files.len(), "analysed");
        let documents =
            state.documents.iter().map(|(url, open)| (url.clone(), self.entry(url, open)));
        let mut analysis = Analysis {
            is_final: snapshot.is_final() && self.lacking_lints(&snapshot).is_empty(),
            snapshot,
            disk: self.disk.clone(),
            settings: self.settings.clone(),
            bad_settings: self.bad_settings.clone(),
            abilities: state.abilities,
            documents: documents.collect(),
        };
        // They link to other documents, which must all be there first.
        let all =
            Vec::from_iter(analysis.documents.values().map(|document| {
                diagnostics::of(&analysis, document, self.lints.get(&document.file))
            }));
        analysis.documents.values_mut().zip(all).for_each(|(it, own)| it.diagnostics = own);
        analysis
    }

    fn entry(&self, url: &Url, open: &OpenDocument) -> Analysed {
        let file = self.files[url];
        let held = &self.held[&file];
        let is_held = held.revision == open.revision
            || held.language == open.language && held.document.text() == open.document.text();
        let reasons = [
            (open.is_lost, Aside::Lost),
            (!is_held, Aside::Shadowed),
            (self.has_failed(file), Aside::Failed),
        ];
        Analysed {
            url: url.clone(),
            file,
            path: self.workspace.path(file).to_owned(),
            version: open.version,
            revision: open.revision,
            aside: reasons.into_iter().find_map(|(holds, why)| holds.then_some(why)),
            diagnostics: Vec::new(),
        }
    }

    fn follow(&mut self, state: &State) {
        let settings;
        (settings, self.bad_settings) = state.settings();
        if self.settings != settings {
            self.settings = settings;
            self.workspace.configure(self.settings.clone());
        }
        state.changed_on_disk.iter().for_each(|path| self.workspace.changed_on_disk(path));

        let (known, earlier) = (std::mem::take(&mut self.files), std::mem::take(&mut self.held));
        let mut documents = Vec::from_iter(state.documents.iter());
        documents.sort_by_key(|(_, open)| open.revision);
        for (url, open) in documents {
            let file = known.get(url).copied();
            let file = file.unwrap_or_else(|| self.workspace.file(&path_of(url), open.language));
            self.files.insert(url.clone(), file);
            self.held.insert(file, open.clone());
        }
        for &file in earlier.keys().filter(|file| !self.held.contains_key(file)) {
            self.workspace.close(file);
        }
        for (&file, open) in &self.held {
            if earlier.get(&file).is_none_or(|earlier| earlier.revision != open.revision) {
                self.workspace.edit(file, open.language, open.document.clone(), open.version);
            }
        }
    }
}
