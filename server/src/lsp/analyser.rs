//! The thread that keeps the workspace in step with the session.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ide::{Cancelled, Effort, FileId, Settings, Snapshot, Workspace};
use lsp_types::{Diagnostic, Url};
use tokio::sync::watch;

use super::capabilities::Abilities;
use super::session::{Revision, Session, State};
use crate::disk::Disk;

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
    pub snapshot: Snapshot,
    pub settings: Settings,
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
        let is_final = self.analysis.as_ref().is_none_or(|analysis| analysis.snapshot.is_final());
        self.revision >= revision && (is_final || effort == Effort::Quick)
    }
}

/// Each revision gets a quick analysis, and then a full one if that has put off any proof.
pub fn spawn(session: Arc<Session>) -> watch::Receiver<Progress> {
    let (sender, receiver) = watch::channel(Progress::default());
    std::thread::spawn(move || {
        let mut analyser = Analyser::new();
        let mut revision = 0;
        loop {
            let state = session.next_state(revision);
            revision = state.revision;
            let cancelled = || session.revision() != revision;
            let work = || {
                analyser.follow(&state);
                for effort in [Effort::Quick, Effort::Full] {
                    let Ok(analysis) = analyser.analyze(&state, effort, &cancelled) else { break };
                    let is_final = analysis.snapshot.is_final();
                    sender.send_modify(|progress| progress.advance(revision, Some(analysis)));
                    if is_final {
                        break;
                    }
                }
            };
            if catch_unwind(AssertUnwindSafe(work)).is_err() {
                tracing::error!(
                    revision,
                    "the analysis failed, and starts afresh at the next change"
                );
                analyser = Analyser::new();
                sender.send_modify(|progress| progress.advance(revision, None));
            }
        }
    });
    receiver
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
            open: BTreeMap::new(),
        }
    }

    fn analyze(
        &mut self,
        state: &State,
        effort: Effort,
        cancelled: &(dyn Fn() -> bool + Sync),
    ) -> Result<Analysis, Cancelled> {
        let targets: Vec<FileId> = self.open.values().map(|(file, _)| *file).collect();
        let snapshot = self.workspace.analyze(&targets, effort, cancelled)?;
        tracing::debug!(revision = state.revision, documents = targets.len(), "analysed");

        let mut analysis = Analysis {
            snapshot,
            settings: self.settings.clone(),
            abilities: state.abilities,
            client: state.client.clone(),
            documents: BTreeMap::new(),
        };
        for (url, open) in &state.documents {
            let (file, revision) = self.open[url];
            let diagnostics = analysis.snapshot.diagnostics(file).into_iter();
            let diagnostics =
                diagnostics.map(|diagnostic| analysis.diagnostic(file, diagnostic)).collect();
            analysis.documents.insert(
                url.clone(),
                Analysed { file, version: open.version, revision, diagnostics },
            );
        }
        Ok(analysis)
    }

    fn follow(&mut self, state: &State) {
        if self.settings != state.settings() {
            self.settings = state.settings();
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
