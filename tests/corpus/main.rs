//! redarg on the labelled cases and the public corpora, which are kept outside the repository.
//!
//! Run with `cargo test --release --test corpus -- --ignored --nocapture`. `REDARG_SHARED` names the
//! folder that holds `cases/` and `corpora/`, by default `../shared` beside the repository.

#[path = "../soundness/audit.rs"]
mod audit;
#[path = "../soundness/binary.rs"]
mod binary;
mod cases;
mod corpora;
mod planted;
mod rec_tree;
mod table;
#[path = "../soundness/verdicts.rs"]
mod verdicts;
#[path = "../soundness/witnesses.rs"]
mod witnesses;

use std::path::{Path, PathBuf};

fn shared(path: &str) -> PathBuf {
    let beside = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared");
    let path = std::env::var_os("REDARG_SHARED").map_or_else(beside, PathBuf::from).join(path);
    path.canonicalize().unwrap_or_else(|_| panic!("{} is missing", path.display()))
}

/// The rewrite systems under `folder`.
fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter();
    let paths = entries.map(|entry| entry.expect("the folder is readable").into_path());
    paths.filter(|path| oracle::Format::of(path).is_some()).collect()
}
