//! What the client has told the server so far.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use ide::{Assumptions, Document, Language, Settings};
use lsp_types::Url;
use serde::{Deserialize, Deserializer};

use super::capabilities::Abilities;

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
    pub client: std::sync::Arc<lsp_types::ClientCapabilities>,
    pub documents: BTreeMap<Url, OpenDocument>,
    pub folders: Vec<PathBuf>,
    pub configuration: Configuration,
    /// Since the last analysis began.
    pub changed_on_disk: Vec<PathBuf>,
}

/// The settings, as `initializationOptions` and the section `redarg` have them.
#[derive(Clone, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Configuration {
    assume: Vec<Property>,
    #[serde(deserialize_with = "semantics")]
    semantics: Option<String>,
    include: Vec<PathBuf>,
    maude_library: Option<PathBuf>,
}

#[derive(Clone, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Property {
    Confluence,
    Termination,
}

fn semantics<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<String>, D::Error> {
    let name = String::deserialize(deserializer)?;
    match Settings::SEMANTICS.contains(&name.as_str()) {
        true => Ok(Some(name)),
        false => Err(serde::de::Error::unknown_variant(&name, &Settings::SEMANTICS)),
    }
}

impl State {
    /// A relative folder counts from each folder of the workspace.
    pub fn settings(&self) -> Settings {
        let Configuration { assume, semantics, include, maude_library } = &self.configuration;
        let resolve = |path: &PathBuf| match path.is_absolute() {
            true => vec![path.clone()],
            false => self.folders.iter().map(|folder| folder.join(path)).collect(),
        };
        Settings {
            assume: Assumptions {
                confluence: assume.contains(&Property::Confluence),
                termination: assume.contains(&Property::Termination),
            },
            semantics: semantics.as_deref().and_then(|name| name.parse().ok()).unwrap_or_default(),
            include: include.iter().flat_map(resolve).collect(),
            maude_library: crate::maude_library::folders(
                maude_library.iter().filter(|path| !path.as_os_str().is_empty()).flat_map(resolve),
            ),
            scope: self.folders.clone(),
            ..Settings::default()
        }
    }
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
