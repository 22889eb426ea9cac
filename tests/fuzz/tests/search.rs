//! A quick search from fixed seeds, and a second look at what a long one has saved.

use std::path::Path;

use fuzz::{Target, fault_of, mutate, shrink};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use walkdir::WalkDir;

/// A panic here would be taken for a fault in the input that another test is checking.
type Outcome = Result<(), &'static str>;

/// Prints one small input for each kind of fault.
fn check(inputs: impl Iterator<Item = String>) -> Outcome {
    let (mut outcome, mut kinds) = (Err("there are no inputs"), Vec::new());
    for input in inputs {
        if let Some(fault) = fault_of(&input).filter(|it| !kinds.contains(&it.kind)) {
            let (input, fault) = shrink(&input, fault);
            println!("======== {}\n-------- on\n{input}\n", fault.message);
            kinds.push(fault.kind);
        }
        outcome = if kinds.is_empty() { Ok(()) } else { Err("a property fails") };
    }
    outcome
}

fn search(name: &str, count: usize) -> Outcome {
    let target = Target::named(name).unwrap();
    let samples = target.samples(&Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    let mut random = ChaCha8Rng::seed_from_u64(0);
    check((0..count).map(|_| {
        let sample = samples[random.random_range(0..samples.len())].clone();
        let changes = 0..random.random_range(1..4);
        changes.fold(sample, |input, _| mutate(&input, &mut random, target.has_edits))
    }))
}

#[test]
fn ari() -> Outcome {
    search("ari", 200)
}

#[test]
fn wst() -> Outcome {
    search("wst", 200)
}

#[test]
fn rec() -> Outcome {
    search("rec", 200)
}

#[test]
fn maude() -> Outcome {
    search("maude", 100)
}

#[test]
fn curry() -> Outcome {
    search("curry", 100)
}

#[test]
fn edits() -> Outcome {
    search("edits", 40)
}

#[test]
#[ignore = "needs the inputs that a long search has saved, in the folders of REDARG_INPUTS"]
fn saved_inputs() -> Outcome {
    let folders = std::env::var_os("REDARG_INPUTS").expect("REDARG_INPUTS is set");
    let entries = std::env::split_paths(&folders).flat_map(WalkDir::new).map(Result::unwrap);
    let files = entries.filter(|entry| entry.file_type().is_file());
    check(files.map(|it| String::from_utf8_lossy(&std::fs::read(it.path()).unwrap()).into_owned()))
}
