//! A temporary copy of a file or folder, which can be erased in and put back.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

pub struct Project {
    _folder: TempDir,
    pub root: PathBuf,
    originals: BTreeMap<PathBuf, Vec<u8>>,
}

/// A file that is no longer as it was copied.
pub struct Change {
    pub path: PathBuf,
    pub before: String,
    pub after: String,
}

impl Project {
    pub fn copy(source: &Path) -> Project {
        let base = if source.is_dir() { source } else { source.parent().expect("it is a file") };
        let entries = walkdir::WalkDir::new(source).into_iter();
        let paths = entries.map(|entry| entry.expect("the source is readable").into_path());
        Project::new(paths.filter(|path| path.is_file()).map(|path| {
            let relative = path.strip_prefix(base).expect("it lies in the source").to_owned();
            (relative, fs::read(&path).expect("the source is readable"))
        }))
    }

    pub fn new(files: impl IntoIterator<Item = (PathBuf, Vec<u8>)>) -> Project {
        // redarg may pass over hidden folders, and the default prefix would make this one.
        let folder = TempDir::with_prefix("maude-").expect("a temporary folder");
        let root = dunce::canonicalize(folder.path()).expect("the folder exists");
        let originals = files.into_iter().map(|(path, text)| (root.join(path), text)).collect();
        let project = Project { _folder: folder, root, originals };
        project.originals.keys().for_each(|path| project.restore(path));
        project
    }

    /// Gives what was changed, and undoes it after `inspect` has seen it.
    pub fn undo_after<T>(&self, inspect: impl FnOnce(&[Change]) -> T) -> T {
        let change = |(path, before): (&PathBuf, &Vec<u8>)| {
            let after = fs::read(path).expect("no file is removed");
            let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
            (after != *before).then(|| Change {
                path: path.clone(),
                before: text(before),
                after: text(&after),
            })
        };
        let changes = Vec::from_iter(self.originals.iter().filter_map(change));
        let outcome = inspect(&changes);
        changes.iter().for_each(|change| self.restore(&change.path));
        outcome
    }

    /// The original text of each file.
    pub fn texts(&self) -> impl Iterator<Item = String> {
        self.originals.values().map(|text| String::from_utf8_lossy(text).into_owned())
    }

    /// The changed files and all that may load one. Going by names alone errs towards too many.
    pub fn affected(&self, changes: &[Change]) -> BTreeSet<PathBuf> {
        let loads = Vec::from_iter(self.originals.keys().zip(self.texts().map(loaded_names)));
        let mut affected = BTreeSet::new();
        let mut pending = Vec::from_iter(changes.iter().map(|change| &change.path));
        while let Some(path) = pending.pop() {
            if affected.insert(path.clone()) {
                let loaders = loads.iter().filter(|(_, names)| names.contains(stem(path)));
                pending.extend(loaders.map(|(loader, _)| *loader));
            }
        }
        affected
    }

    fn restore(&self, path: &Path) {
        fs::create_dir_all(path.parent().expect("it is a file")).expect("the copy is writable");
        fs::write(path, &self.originals[path]).expect("the copy is writable");
    }
}

fn stem(path: &Path) -> &str {
    let name = path.file_name().and_then(OsStr::to_str).unwrap_or_default();
    name.split(['.', ' ']).next().unwrap_or(name)
}

fn loaded_names(text: String) -> BTreeSet<String> {
    let words = Vec::from_iter(text.split_whitespace());
    let loads = words.windows(2).filter(|pair| ["load", "sload", "in"].contains(&pair[0]));
    loads.map(|pair| stem(Path::new(pair[1].trim_matches('"'))).to_owned()).collect()
}
