//! redarg's findings and erasures on generated systems, judged by an independent rewriter.
//!
//! `REDARG_SEED` is the seed of the first system and `REDARG_SYSTEMS` their number, so
//! `REDARG_SEED=17 REDARG_SYSTEMS=1` repeats a failure on seed 17.

mod audit;
mod binary;
mod evaluation;
mod right_ground;
#[expect(dead_code, reason = "only the table of the corpora tells the other verdicts apart")]
mod verdicts;
mod witnesses;

use std::fs;
use std::path::{Path, PathBuf};

use oracle::{Guarantee, Summary, setting};
use rayon::prelude::*;
use tempfile::TempDir;

const SYSTEMS: u64 = 800;
/// A smaller run repeats a failure, and says nothing about what the generator covers.
const SYSTEMS_FOR_FLOORS: usize = 500;

/// Writes every `step`th system into a file named by its seed.
fn generate(step: usize) -> (TempDir, Vec<PathBuf>) {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let first = setting("REDARG_SEED", 0);
    let write = |seed| {
        let generated = oracle::generate(seed);
        let path = folder.path().join(format!("seed-{seed}.{}", generated.format.extension()));
        fs::write(&path, generated.text).expect("the folder is writable");
        path
    };
    let paths =
        (first..first + setting("REDARG_SYSTEMS", SYSTEMS)).step_by(step).map(write).collect();
    (folder, paths)
}

fn describe(path: &Path, fault: &str) -> String {
    let system = fs::read_to_string(path).expect("the file was written");
    format!("==== {}\n{system}---- {fault}", path.file_name().unwrap_or_default().display())
}

#[test]
fn findings_and_erasures_keep_every_value() {
    let (folder, paths) = generate(1);
    let reports = binary::check(folder.path()).unwrap();
    assert_eq!(reports.len(), paths.len(), "there is one report for each file");

    let audit = |report: &binary::Report| {
        let result = match report.errors.first() {
            Some(error) => Err(format!("a well-formed system gets the error {error}")),
            None => audit::file(&report.path, &report.findings),
        };
        result.unwrap_or_else(|fault| Summary::failure(describe(&report.path, &fault)))
    };
    let all = || reports.par_iter().map(audit).reduce(Summary::default, Summary::merge);
    let summary = audit::in_parallel(all).conclude();

    if paths.len() >= SYSTEMS_FOR_FLOORS {
        let count = |method: &str, guarantee| {
            summary.findings.get(&(method.to_owned(), guarantee)).copied().unwrap_or(0)
        };
        assert!(count("variable", Guarantee::Exact) >= paths.len());
        assert!(count("variable", Guarantee::OnValues) >= paths.len() / 12);
        assert!(count("pattern", Guarantee::Exact) >= paths.len() / 6);
        assert!(count("pattern", Guarantee::OnValues) >= paths.len() / 7);
        for (method, one_in) in [("cases", 40), ("induction", 8), ("dead-data", 20)] {
            let found = summary.found_by(method);
            assert!(found >= paths.len() / one_in, "`{method}` has only {found} findings");
        }
        assert!(summary.erasable * 100 >= summary.found() * 98);
        assert!(summary.tally.proved_equal * 10 >= summary.tally.compared * 9);
        assert!(summary.tally.inconclusive * 200 <= summary.tally.compared);
    }
}

#[test]
fn eval_prints_the_values_of_a_term() {
    let (_folder, paths) = generate(5);
    let compare = |path: &PathBuf| evaluation::compare(path).map_err(|it| describe(path, &it));
    let settled: Result<usize, String> = audit::in_parallel(|| paths.par_iter().map(compare).sum());
    let settled = settled.unwrap_or_else(|failure| panic!("{failure}"));
    println!(
        "{settled} terms of {} systems have provably the values that eval prints",
        paths.len()
    );
    assert!(settled >= paths.len() || paths.len() * 5 < SYSTEMS_FOR_FLOORS);
}

#[test]
fn witnesses_hold_and_no_argument_with_a_proof_has_one() {
    let (folder, paths) = generate(2);
    let reports = binary::check(folder.path()).unwrap();
    let listings = binary::list(&verdicts::WITHOUT_FINDINGS, folder.path()).unwrap();
    assert_eq!([reports.len(), listings.len()], [paths.len(); 2]);
    let judge = |(report, listing): (&binary::Report, &verdicts::Listing)| {
        let count = listing.contradicts(report.proved()).and_then(|()| witnesses::judge(listing));
        count.map_err(|fault| describe(&report.path, &fault))
    };
    let count: Result<witnesses::Count, String> =
        audit::in_parallel(|| reports.par_iter().zip(&listings).map(judge).sum());
    let count = count.unwrap_or_else(|failure| panic!("{failure}"));
    println!("In {} systems {count}", paths.len());
    if paths.len() * 2 >= SYSTEMS_FOR_FLOORS {
        assert!(count.witnesses >= paths.len() * 3);
        assert!(count.confirmed * 100 >= count.witnesses * 95);
    }
}
