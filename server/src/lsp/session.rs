//! What the client has told the server so far.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

use ide::{Document, Language};
use lsp_types::Url;

use super::capabilities::Abilities;
use crate::settings::Choices;

/// Counts the changes to a session.
pub type Revision = u64;

#[derive(Clone)]
pub struct OpenDocument {
    pub language: Language,
    pub document: Document,
    pub version: i32,
    /// That of its last change. Unlike a version, it never repeats.
    pub revision: Revision,
}

#[derive(Clone, Default)]
pub struct State {
    pub revision: Revision,
    pub abilities: Abilities,
    pub client: Arc<lsp_types::ClientCapabilities>,
    pub documents: BTreeMap<Url, OpenDocument>,
    pub folders: Vec<PathBuf>,
    pub choices: Choices,
    /// Since the last analysis began.
    pub changed_on_disk: Vec<PathBuf>,
}

#[derive(Default)]
pub struct Session {
    state: Mutex<State>,
    changed: Condvar,
    /// A copy, for the analysis to poll without the lock.
    revision: AtomicU64,
}

impl Session {
    pub fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn revision(&self) -> Revision {
        self.revision.load(Ordering::Relaxed)
    }

    pub fn change(&self, change: impl FnOnce(&mut State)) {
        let mut state = self.state();
        state.revision += 1;
        self.revision.store(state.revision, Ordering::Relaxed);
        change(&mut state);
        self.changed.notify_one();
    }

    /// Blocks until the state is newer than `seen`.
    pub fn next_state(&self, seen: Revision) -> State {
        let waited = self.changed.wait_while(self.state(), |state| state.revision == seen);
        let mut state = waited.unwrap_or_else(PoisonError::into_inner);
        State { changed_on_disk: std::mem::take(&mut state.changed_on_disk), ..state.clone() }
    }
}
