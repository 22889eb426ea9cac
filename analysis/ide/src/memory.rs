//! A disk in memory, for the tests and the fuzzer.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

use crate::{Disk, Stamp};

/// The folder that relative paths start from.
pub const ROOT: &str = "/project";

/// Each text by its whole path.
pub struct Memory(pub BTreeMap<PathBuf, String>);

impl Disk for Memory {
    fn read(&self, path: &Path) -> Result<String, String> {
        self.0.get(&self.canonical(path)).cloned().ok_or("there is no such file".to_owned())
    }

    fn stamp(&self, path: &Path) -> Option<Stamp> {
        self.0.get(&self.canonical(path)).map(|text| (None, text.len() as u64))
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        let mut canonical = PathBuf::from(ROOT);
        for component in path.components() {
            match component {
                Component::ParentDir => drop(canonical.pop()),
                Component::CurDir => {}
                component => canonical.push(component),
            }
        }
        canonical
    }

    fn list(&self, path: &Path, depth: usize) -> Vec<PathBuf> {
        let below = |file: &&PathBuf| {
            file.strip_prefix(path).is_ok_and(|rest| rest.iter().skip(1).count() <= depth)
        };
        self.0.keys().filter(below).cloned().collect()
    }
}
