//! The benchmarks of `docs/performance.md`. They drive the release binary over LSP and on the command
//! line, beside its peers, and print Markdown.
//!
//! `cargo bench` runs them all, and `cargo bench -- keystrokes growth` some. They need Linux, GNU
//! time, Maude, GHC, and the corpora in `REDARG_SHARED`, by default `../shared`.

#[expect(dead_code, reason = "the tests use the rest")]
#[path = "../tests/lsp/connection.rs"]
mod connection;
mod editor;
mod erasure;
mod growth;
mod keystrokes;
mod memory;
mod peers;
mod plot;
mod process;
mod requests;
mod rules;
mod samples;
mod shapes;
mod translation;

use std::path::{Path, PathBuf};

type Section = fn(&Path);

const SECTIONS: [(&str, Section); 7] = [
    ("peers", peers::run),
    ("keystrokes", keystrokes::run),
    ("plot", plot::run),
    ("requests", requests::run),
    ("growth", growth::run),
    ("memory", memory::run),
    ("erasure", erasure::run),
];

fn shared(path: &str) -> PathBuf {
    let beside = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared");
    let path = std::env::var_os("REDARG_SHARED").map_or_else(beside, PathBuf::from).join(path);
    path.canonicalize().unwrap_or_else(|_| panic!("{} is missing", path.display()))
}

fn write(folder: &Path, name: &str, text: &str) -> PathBuf {
    let path = folder.join(name);
    std::fs::create_dir_all(path.parent().expect("it is a file")).expect("the folder is writable");
    std::fs::write(&path, text).expect("the folder is writable");
    path
}

fn read(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn heading(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

fn met(is_met: bool) -> &'static str {
    if is_met { "yes" } else { "**no**" }
}

fn main() {
    let wanted = Vec::from_iter(std::env::args().skip(1).filter(|it| !it.starts_with('-')));
    let names = SECTIONS.map(|(name, _)| name);
    assert!(wanted.iter().all(|it| names.contains(&it.as_str())), "the benchmarks are {names:?}");
    // What they generate stays there, to be profiled.
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("benchmarks");
    for (name, run) in SECTIONS {
        if wanted.is_empty() || wanted.iter().any(|it| it == name) {
            println!("\n## {name}\n");
            run(&scratch.join(name));
        }
    }
}
