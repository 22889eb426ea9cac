//! A copy of the project that holds all mutants at once, so that it is compiled only once (Untch,
//! Offutt and Harrold). A variable chooses among them when it runs.
//!
//! ```text
//! if is_confluent(..) {      =>      if (if trs::is_mutant(7) { true } else { is_confluent(..) }) {
//! ```

use std::cmp::Reverse;
use std::fs;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::list::Mutant;

pub const VARIABLE: &str = "REDARG_MUTANT";

const COPIED: [&str; 7] =
    ["Cargo.toml", "Cargo.lock", "analysis", "benches", "docs", "server", "tests"];
const SWITCH_FILE: &str = "analysis/trs/src/lib.rs";
const SWITCH: &str = r#"
extern crate self as trs;
pub fn is_mutant(number: usize) -> bool {
    static CHOSEN: std::sync::OnceLock<Option<usize>> = std::sync::OnceLock::new();
    *CHOSEN.get_or_init(|| std::env::var("REDARG_MUTANT").ok()?.parse().ok()) == Some(number)
}
"#;

/// Leaves alone the files that are as they should be, so that a second build is short.
pub fn write(root: &Path, copy: &Path, mutants: &[Mutant]) {
    for gone in files(copy).filter(|path| !root.join(path).is_file()) {
        fs::remove_file(copy.join(gone)).unwrap();
    }
    for path in files(root) {
        let (path, mut bytes) = (path.as_path(), fs::read(root.join(&path)).unwrap());
        if mutants.iter().any(|it| path == Path::new(it.file)) {
            bytes = mutate(String::from_utf8(bytes).unwrap(), path, mutants).into();
        }
        if path.ends_with("src/lib.rs")
            && mutants.iter().any(|it| Path::new(it.file).starts_with(path.parent().unwrap()))
        {
            bytes.splice(..0, *b"#![allow(unused)]\n");
        }
        if path == Path::new(SWITCH_FILE) {
            bytes.extend(SWITCH.bytes());
        }
        let target = copy.join(path);
        if fs::read(&target).ok().as_ref() != Some(&bytes) {
            fs::create_dir_all(target.parent().unwrap()).unwrap();
            fs::write(target, bytes).unwrap();
        }
    }
}

/// Those that are copied, as seen from the folder.
fn files(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let is_source = |entry: &walkdir::DirEntry| {
        !["node_modules", "target"].iter().any(|&name| entry.file_name() == name)
    };
    let trees = COPIED.map(|it| WalkDir::new(folder.join(it)).into_iter().filter_entry(is_source));
    let files = trees.into_iter().flatten().flatten().filter(|it| it.file_type().is_file());
    files.map(move |it| it.path().strip_prefix(folder).unwrap().to_owned())
}

fn mutate(mut source: String, path: &Path, mutants: &[Mutant]) -> String {
    let mut insertions = Vec::new();
    for (number, mutant) in mutants.iter().enumerate().filter(|it| path == Path::new(it.1.file)) {
        let code = mutant.locate(&source).unwrap();
        let [open, close] = if source[code.clone()].ends_with(';') { ["", ""] } else { ["(", ")"] };
        let choice =
            format!("{open}if trs::is_mutant({number}) {{ {} }} else {{", mutant.replacement);
        insertions.push((code.start, Reverse(code.end), choice));
        insertions.push((code.end, Reverse(code.start), format!("}}{close}")));
    }
    insertions.sort();
    insertions.iter().rev().for_each(|(at, _, text)| source.insert_str(*at, text));
    source
}
