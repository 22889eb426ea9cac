//! What the client has told the server so far.

use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::capabilities::Abilities;
use super::documents::Documents;
use super::panics::lock;
use crate::settings::Choices;

/// Counts the changes to a session.
pub type Revision = u64;

#[derive(Clone, Default)]
pub struct State {
    pub revision: Revision,
    pub abilities: Abilities,
    pub documents: Documents,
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
        lock(&self.state)
    }

    pub fn abilities(&self) -> Abilities {
        self.state().abilities
    }

    pub fn revision(&self) -> Revision {
        self.revision.load(Ordering::Relaxed)
    }

    pub fn change(&self, change: impl FnOnce(&mut State)) {
        let mut state = self.state();
        state.revision += 1;
        self.revision.store(state.revision, Ordering::Relaxed);
        // Requests wait for this revision now, even if the change panics.
        self.changed.notify_one();
        change(&mut state);
    }

    /// Blocks until the state is newer than `seen`.
    pub fn next_state(&self, seen: Revision) -> State {
        let mut state = self.state();
        // `wait_while` would return at once from a poisoned lock.
        while state.revision == seen {
            state = self.changed.wait(state).unwrap_or_else(PoisonError::into_inner);
        }
        State { changed_on_disk: std::mem::take(&mut state.changed_on_disk), ..state.clone() }
    }
}
