//! The real file system.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use ide::{LARGEST_FILE, Stamp};
use walkdir::{DirEntry, WalkDir};

use crate::encoding::{Encoding, decode};

pub struct Disk;

/// Why a file cannot be read.
pub fn describe(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file".to_owned(),
        kind => format!("this cannot be read: {kind}"),
    }
}

pub fn read(path: &Path) -> Result<(String, Encoding), String> {
    decode(read_bytes(path)?)
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, String> {
    let metadata = fs::metadata(path).map_err(|error| describe(&error))?;
    // A pipe or a device could keep a reader waiting for ever.
    if !metadata.is_file() {
        return Err("this is not a regular file".to_owned());
    }
    let within_limit = |length: u64| match length > LARGEST_FILE as u64 {
        true => Err("this file is larger than the limit of 64 MiB".to_owned()),
        false => Ok(length as usize),
    };
    let mut bytes = Vec::with_capacity(within_limit(metadata.len())?);
    // It may be growing.
    let read = |file: File| file.take(LARGEST_FILE as u64 + 1).read_to_end(&mut bytes);
    within_limit(File::open(path).and_then(read).map_err(|error| describe(&error))? as u64)?;
    Ok(bytes)
}

/// The one spelling of a path, whether or not it exists.
pub fn canonical(path: &Path) -> PathBuf {
    let through_parent = || Some(dunce::canonicalize(path.parent()?).ok()?.join(path.file_name()?));
    dunce::canonicalize(path).ok().or_else(through_parent).unwrap_or_else(|| path.to_owned())
}

/// A canonical path as seen from the current folder, if it lies below that.
pub fn relative(path: &Path) -> Option<&Path> {
    path.strip_prefix(canonical(Path::new("."))).ok()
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
        let metadata = fs::metadata(path).ok().filter(|metadata| !metadata.is_dir())?;
        Some((metadata.modified().ok(), metadata.len()))
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        canonical(path)
    }

    fn list(&self, path: &Path, depth: usize) -> Vec<PathBuf> {
        walk(path, depth).flatten().collect()
    }
}
