//! The entry points for libFuzzer. The script `run` builds and starts this.
//!
//! A failed property does not end the search: the shortest input of each kind of fault is saved.

#![no_main]

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::sync::LazyLock;
use std::{env, fs};

use fuzz::{Target, fault_of, mutate};
use libfuzzer_sys::{Corpus, fuzz_mutator, fuzz_target, fuzzer_mutate};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

static TARGET: LazyLock<Target> = LazyLock::new(|| {
    let name = env::var("REDARG_TARGET").unwrap_or_default();
    Target::named(&name).expect("REDARG_TARGET names a target")
});

fn file_name(of: &str) -> String {
    let mut hasher = DefaultHasher::new();
    of.hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

fn plant_samples() {
    for folder in env::split_paths(&env::var_os("REDARG_SAMPLES").unwrap_or_default()) {
        for sample in TARGET.samples(&folder) {
            fs::write(Path::new("corpus").join(file_name(&sample)), sample).unwrap();
        }
    }
}

fuzz_target!(init: plant_samples(), |bytes: &[u8]| -> Corpus {
    let input = String::from_utf8_lossy(bytes);
    let Some(fault) = fault_of(&input) else { return Corpus::Keep };
    let path = Path::new("faults").join(file_name(&fault.kind));
    if !fs::metadata(&path).is_ok_and(|saved| saved.len() <= input.len() as u64) {
        eprintln!("FAULT in {}: {}", path.display(), fault.kind);
        fs::write(path, &*input).unwrap();
    }
    Corpus::Reject
});

fuzz_mutator!(|bytes: &mut [u8], size: usize, largest: usize, seed: u32| {
    let mut random = ChaCha8Rng::seed_from_u64(seed.into());
    if random.random_ratio(1, 8) {
        return fuzzer_mutate(bytes, size, largest);
    }
    let as_edit = TARGET.has_edits && random.random_ratio(3, 4);
    let input = mutate(&String::from_utf8_lossy(&bytes[..size]), &mut random, as_edit);
    let size = input.len().min(largest);
    bytes[..size].copy_from_slice(&input.as_bytes()[..size]);
    size
});
