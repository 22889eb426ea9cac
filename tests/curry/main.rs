//! redarg on Curry and Haskell programs, judged by GHC and by a narrowing evaluator of our own.
//!
//! Run with `cargo test --release --test curry -- --include-ignored --skip survey --nocapture`.
//! Each test's file names the settings that it reads.

mod answers;
mod benchmarks;
mod cases;
mod evaluator;
#[path = "../maude/expectations.rs"]
mod expectations;
mod generated;
mod generated_haskell;
mod generator;
mod ghc;
mod ghci;
mod layouts;
mod limits;
mod ordered;
#[expect(dead_code, reason = "only Maude files load one another by file name")]
#[path = "../maude/project.rs"]
mod project;
mod redarg;
#[path = "../maude/renamer.rs"]
mod renamer;
mod renames;
#[expect(dead_code, reason = "only the Maude survey counts statements")]
#[path = "../maude/report.rs"]
mod report;
mod survey;
#[expect(dead_code, reason = "only the table of the corpora tells the other verdicts apart")]
#[path = "../soundness/verdicts.rs"]
mod verdicts;
mod witnesses;

use std::path::{Path, PathBuf};

/// `REDARG_SHARED`, by default `../shared` beside the repository.
fn shared() -> PathBuf {
    let beside = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared");
    std::env::var_os("REDARG_SHARED").map_or_else(beside, PathBuf::from)
}

/// The files under `folder` that have one of `extensions`.
fn files(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let entries = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter();
    let paths = entries.map(|entry| entry.expect("the folder is readable").into_path());
    let wanted =
        |path: &Path| path.extension().is_some_and(|it| extensions.iter().any(|e| it == *e));
    paths.filter(|path| path.is_file() && wanted(path)).collect()
}
