//! A quick search from fixed seeds, and a second look at what a long one has saved.

use std::path::Path;

use fuzz::{Target, fault_of, mutate, shrink};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use walkdir::WalkDir;

/// Fails with one small input for each kind of fault.
fn check(inputs: impl Iterator<Item = String>) {
    let (mut checked, mut kinds, mut report) = (0, Vec::new(), String::new());
    for input in inputs {
        checked += 1;
        if let Some(fault) = fault_of(&input).filter(|it| !kinds.contains(&it.kind)) {
            let (input, fault) = shrink(&input, fault);
            report += &format!("\n======== {}\n-------- on\n{input}\n", fault.message);
            kinds.push(fault.kind);
        }
    }
    assert!(checked > 0, "there are no inputs");
    assert!(kinds.is_empty(), "{report}");
}

fn search(name: &str, count: usize) {
    let target = Target::named(name).unwrap();
    let samples = target.samples(&Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    let mut random = ChaCha8Rng::seed_from_u64(0);
    check((0..count).map(|_| {
        let sample = samples[random.random_range(0..samples.len())].clone();
        let changes = 0..random.random_range(1..4);
        changes.fold(sample, |input, _| mutate(&input, &mut random, target.has_edits))
    }));
}

#[test]
fn ari() {
    search("ari", 200);
}

#[test]
fn wst() {
    search("wst", 200);
}

#[test]
fn rec() {
    search("rec", 200);
}

#[test]
fn maude() {
    search("maude", 100);
}

#[test]
fn curry() {
    search("curry", 100);
}

#[test]
fn edits() {
    search("edits", 40);
}

#[test]
#[ignore = "needs the inputs that a long search has saved, in the folders of REDARG_INPUTS"]
fn saved_inputs() {
    let folders = std::env::var_os("REDARG_INPUTS").expect("REDARG_INPUTS is set");
    let entries = std::env::split_paths(&folders).flat_map(WalkDir::new).map(Result::unwrap);
    let files = entries.filter(|entry| entry.file_type().is_file());
    check(files.map(|it| String::from_utf8_lossy(&std::fs::read(it.path()).unwrap()).into_owned()));
}
