//! The real file system.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use ide::{LARGEST_FILE, Stamp};
use walkdir::{DirEntry, WalkDir};

use crate::encoding::{Encoding, decode};

pub struct Disk;

pub fn describe(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file".to_owned(),
        kind => format!("this cannot be read: {kind}"),
    }
}

pub fn read(path: &Path) -> Result<(String, Encoding), String> {
    let metadata = fs::metadata(path).map_err(|error| describe(&error))?;
    // A pipe or a device could keep a reader waiting for ever.
    if !metadata.is_file() {
        return Err("this is not a regular file".to_owned());
    }
    if metadata.len() > LARGEST_FILE as u64 {
        return Err("this file is larger than the limit of 64 MiB".to_owned());
    }
    decode(fs::read(path).map_err(|error| describe(&error))?)
}

/// The files below a path, sorted. Hidden folders and those of package managers are passed over,
/// and so are links to folders.
pub fn walk(path: &Path, depth: usize) -> impl Iterator<Item = walkdir::Result<PathBuf>> + use<> {
    let wanted = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0 || !(name.starts_with('.') || name == "node_modules")
    };
    let entries =
        WalkDir::new(path).max_depth(depth.saturating_add(1)).sort_by_file_name().into_iter();
    let is_file = |entry: &DirEntry| entry.file_type().is_file() || !entry.path().is_dir();
    (entries.filter_entry(wanted))
        .filter(move |entry| entry.as_ref().map_or(true, is_file))
        .map(|entry| entry.map(DirEntry::into_path))
}

impl ide::Disk for Disk {
    fn read(&self, path: &Path) -> Result<String, String> {
        read(path).map(|(text, _)| text)
    }

    fn stamp(&self, path: &Path) -> Option<Stamp> {
        fs::metadata(path).ok().map(|metadata| (metadata.modified().ok(), metadata.len()))
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        let through_parent =
            || Some(dunce::canonicalize(path.parent()?).ok()?.join(path.file_name()?));
        dunce::canonicalize(path).ok().or_else(through_parent).unwrap_or_else(|| path.to_owned())
    }

    fn list(&self, path: &Path, depth: usize) -> Vec<PathBuf> {
        walk(path, depth).flatten().collect()
    }
}
