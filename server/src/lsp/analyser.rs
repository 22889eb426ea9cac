//! The thread that keeps the workspace in step with the session.

use std::collections::{BTreeMap, HashMap};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ide::lints::Lints;
use ide::{Cancelled, Effort, FileId, Settings, Snapshot, Workspace};
use lsp_types::{Diagnostic, Url};
use tokio::sync::watch;

use super::capabilities::Abilities;
use super::session::{Revision, Session, State};
use crate::disk::Disk;
use crate::settings_file::BadFile;

/// What became of one revision.
#[derive(Clone, Default)]
pub struct Progress {
    pub revision: Revision,
    /// `None` before the first analysis, and after one that failed.
    pub analysis: Option<Arc<Analysis>>,
    /// How many analyses so far changed what is said of a document that was not edited. They are
    /// counted here, as a request may be answered from one that the publisher never sees.
    pub outside_changes: u64,
}

pub struct Analysis {
    pub snapshot: Arc<Snapshot>,
    /// If not, a further analysis of the same revision follows.
    pub is_final: bool,
    pub settings: Settings,
    pub bad_settings: Option<BadFile>,
    pub abilities: Abilities,
    pub client: Arc<lsp_types::ClientCapabilities>,
    pub documents: BTreeMap<Url, Analysed>,
}

#[derive(Clone, PartialEq)]
pub struct Analysed {
    pub file: FileId,
    pub version: i32,
    pub revision: Revision,
    pub diagnostics: Vec<Diagnostic>,
}

impl Progress {
    fn advance(&mut self, revision: Revision, analysis: Option<Analysis>) {
        if let (Some(old), Some(new)) = (&self.analysis, &analysis) {
            self.outside_changes += u64::from(changed_from_outside(old, new));
        }
        (self.revision, self.analysis) = (revision, analysis.map(Arc::new));
    }

    /// Whether a revision, or a later one, has been analysed with at least this effort.
    pub fn has_reached(&self, revision: Revision, effort: Effort) -> bool {
        let is_final = self.analysis.as_ref().is_none_or(|analysis| analysis.is_final);
        self.revision >= revision && (is_final || effort == Effort::Quick)
    }
}

/// Also gives whether there is a revision that has not had its last analysis yet.
pub fn spawn(session: Arc<Session>) -> (watch::Receiver<Progress>, watch::Receiver<bool>) {
    let ((sender, receiver), (busy, is_busy)) =
        (watch::channel(Progress::default()), watch::channel(false));
    std::thread::spawn(move || {
        let mut analyser = Analyser::new();
        let mut revision = 0;
        loop {
            let state = session.next_state(revision);
            revision = state.revision;
            busy.send_replace(true);
            let cancelled = || session.revision() != revision;
            let tell = |analysis| {
                // Freeing the earlier analysis takes a while, which nobody should wait for.
                let _earlier = sender.borrow().analysis.clone();
                sender.send_modify(|progress| progress.advance(revision, analysis));
            };
            let work = || analyser.analyze(&state, &cancelled, &|analysis| tell(Some(analysis)));
            if catch_unwind(AssertUnwindSafe(work)).is_err() {
                tracing::error!(
                    revision,
                    "the analysis failed, and starts afresh at the next change"
                );
                analyser = Analyser::new();
                tell(None);
            }
            busy.send_replace(cancelled());
        }
    });
    (receiver, is_busy)
}

fn changed_from_outside(old: &Analysis, new: &Analysis) -> bool {
    new.documents.iter().any(|(url, new)| {
        let old = old.documents.get(url);
        old.is_some_and(|old| old.revision == new.revision && old.diagnostics != new.diagnostics)
    })
}

struct Analyser {
    workspace: Workspace,
    settings: Settings,
    bad_settings: Option<BadFile>,
    /// The latest that were found for each open file.
    lints: HashMap<FileId, Lints>,
    /// The revision of each document that the workspace has.
    open: BTreeMap<Url, (FileId, Revision)>,
}

/// A document that is no file gets a path in no folder that exists.
fn path_of(url: &Url) -> PathBuf {
    let unsaved =
        || Path::new("/").join(format!("{}:", url.scheme())).join(url.as_str().replace('/', " "));
    url.to_file_path().ok().filter(|_| url.scheme() == "file").unwrap_or_else(unsaved)
}

impl Analyser {
    fn new() -> Analyser {
        Analyser {
            workspace: Workspace::new(Arc::new(Disk)),
            settings: Settings::default(),
            bad_settings: None,
            lints: HashMap::new(),
            open: BTreeMap::new(),
        }
    }

    /// Tells of each stage that has anything to do: the quick proofs, the lints, the slow proofs.
    fn analyze(
        &mut self,
        state: &State,
        cancelled: &(dyn Fn() -> bool + Sync),
        tell: &dyn Fn(Analysis),
    ) -> Result<(), Cancelled> {
        self.follow(state);
        let targets: Vec<FileId> = self.open.values().map(|(file, _)| *file).collect();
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

    fn lacking_lints(&self, snapshot: &Snapshot) -> Vec<FileId> {
        let none = Lints::default();
        let lacks = |file: &FileId| {
            !self.lints.get(file).unwrap_or(&none).are_current(snapshot, *file, &self.settings)
        };
        self.open.values().map(|(file, _)| *file).filter(lacks).collect()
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
        tracing::debug!(revision = state.revision, documents = self.open.len(), "analysed");
        let mut analysis = Analysis {
            is_final: snapshot.is_final() && self.lacking_lints(&snapshot).is_empty(),
            snapshot,
            settings: self.settings.clone(),
            bad_settings: self.bad_settings.clone(),
            abilities: state.abilities,
            client: state.client.clone(),
            documents: BTreeMap::new(),
        };
        for (url, open) in &state.documents {
            let ((file, revision), snapshot) = (self.open[url], &analysis.snapshot);
            let lints = self.lints.get(&file).map(|lints| lints.diagnostics(snapshot, file));
            let diagnostics =
                snapshot.diagnostics(file).into_iter().chain(lints.unwrap_or_default());
            let diagnostics =
                diagnostics.map(|diagnostic| analysis.diagnostic(file, diagnostic)).collect();
            analysis.documents.insert(
                url.clone(),
                Analysed { file, version: open.version, revision, diagnostics },
            );
        }
        analysis
    }

    fn follow(&mut self, state: &State) {
        let settings;
        (settings, self.bad_settings) = state.settings();
        if self.settings != settings {
            self.settings = settings;
            self.workspace.configure(self.settings.clone());
        }
        state.changed_on_disk.iter().for_each(|path| self.workspace.changed_on_disk(path));
        let closed = self.open.iter().filter(|(url, _)| !state.documents.contains_key(url));
        for file in Vec::from_iter(closed.map(|(_, (file, _))| *file)) {
            self.workspace.close(file);
            // Through a link, a second document can stand for the same file. It is opened again.
            self.open.retain(|_, (other, _)| *other != file);
        }
        for (url, open) in &state.documents {
            if self.open.get(url).is_none_or(|(_, revision)| *revision != open.revision) {
                let known = self.open.get(url).map(|(file, _)| *file);
                let file =
                    known.unwrap_or_else(|| self.workspace.file(&path_of(url), open.language));
                self.workspace.edit(file, open.language, open.document.clone(), open.version);
                self.open.insert(url.clone(), (file, open.revision));
            }
        }
    }
}
