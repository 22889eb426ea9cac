//! Very many small systems go through analysis, erasure and the oracle, all in this process.
//!
//! `REDARG_SEED` is the first seed and `REDARG_SYSTEMS` the number of seeds, so
//! `REDARG_SEED=17 REDARG_SYSTEMS=1` prints the system of seed 17 and repeats its failure. A system
//! that has been seen before is passed over. Runs that name one file in `REDARG_LEDGER` pass over
//! each other's systems too.

mod examination;
mod ledger;
mod product;

use oracle::{Generated, Summary, setting};
use rayon::prelude::*;

use crate::ledger::Ledger;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// A smaller run repeats a failure, and says nothing about what the generator covers.
const SYSTEMS: u64 = 2_000;
/// The counts are printed after this many seeds, so that a run that is cut off still tells.
const BATCH: usize = 10_000;

#[test]
fn first_order_systems_keep_every_value() {
    let shares = [
        ("variable", 2),
        ("pattern", 8),
        ("cases", 40),
        ("induction", 20),
        ("dead-data", 100),
        ("automata", 200),
    ];
    sweep(oracle::generate_small, &shares);
}

#[test]
fn order_sorted_modules_keep_every_value() {
    let shares =
        [("variable", 2), ("pattern", 30), ("cases", 300), ("induction", 300), ("dead-data", 500)];
    sweep(oracle::generate_order_sorted, &shares);
}

/// Each method must have a finding for every so many seeds.
fn sweep(generate: fn(u64) -> Generated, shares: &[(&str, u64)]) {
    let (first, count) = (setting("REDARG_SEED", 0), setting("REDARG_SYSTEMS", SYSTEMS));
    let mut ledger = Ledger::open();
    let (mut summary, mut distinct) = (Summary::default(), 0);
    for start in (first..first + count).step_by(BATCH) {
        let end = (start + BATCH as u64).min(first + count);
        let mut batch: Vec<_> = (start..end).into_par_iter().map(|it| (it, generate(it))).collect();
        batch.retain(|(_, generated)| ledger.admit(generated.fingerprint));
        let summaries = batch.par_iter().map(|(seed, it)| examination::examine(*seed, it));
        summary = summary.merge(summaries.reduce(Summary::default, Summary::merge));
        ledger.save();
        distinct += batch.len();
        let failures = summary.failures.len();
        println!(
            "Seeds {first}..{end}: {distinct} distinct systems, {failures} failures, {summary}"
        );
    }
    if count == 1 {
        println!("{}", generate(first).text);
    }
    summary.report();
    if count >= SYSTEMS {
        for (method, one_in) in shares {
            let found = summary.found_by(method);
            assert!(
                found as u64 * one_in >= distinct as u64,
                "`{method}` has only {found} findings"
            );
        }
        assert!(summary.systems * 5 >= distinct * 2, "too few systems have a finding");
        assert!(summary.erasable * 100 >= summary.found() * 95, "too few findings have a fix");
        assert!(
            summary.tally.with_value * 2 >= summary.tally.compared,
            "too few calls had a value"
        );
        assert!(summary.partly_erased * 1_000 <= summary.systems, "fixes exclude each other");
        assert!(summary.tally.proved_equal * 10 >= summary.tally.compared * 8);
    }
}
