//! redarg on Maude programs, judged by Maude itself.
//!
//! Run with `cargo test --release --test maude -- --include-ignored --skip survey --nocapture`.
//! Each test's file names the settings that it reads.

mod cases;
mod differential;
mod evaluation;
mod expectations;
mod generated;
mod generator;
mod interpreter;
mod judge;
mod package;
mod project;
mod redarg;
mod renamer;
mod renames;
mod report;
mod results;
mod survey;
#[expect(dead_code, reason = "only the table of the corpora tells the other verdicts apart")]
#[path = "../soundness/verdicts.rs"]
mod verdicts;
mod witnesses;

use std::path::{Path, PathBuf};

/// The Maude files under `folder`.
fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter();
    let paths = entries.map(|entry| entry.expect("the folder is readable").into_path());
    paths
        .filter(|path| path.is_file() && path.extension().is_some_and(|it| it == "maude"))
        .collect()
}
