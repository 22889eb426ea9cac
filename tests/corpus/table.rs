//! The verdicts of `check --all` by corpus and by method, and the witnesses among them.

use std::collections::BTreeMap;

use rayon::prelude::*;

use crate::verdicts::{self, Listing, Verdict};
use crate::witnesses::{self, Count};
use crate::{audit, binary, shared};

/// Each with the percentage of its arguments that must be decided. In half of those of TRS_Standard,
/// no two calls on values can differ.
const CORPORA: [(&str, usize); 3] =
    [("tpdb/Runtime_Complexity", 90), ("rec/REC", 90), ("tpdb/TRS_Standard", 47)];

/// How each reason for `unknown` ends.
const ENDINGS: [&str; 5] = [
    "has a value that could differ",
    "has no value to try",
    "has only one value to try",
    "no two calls with different values were found",
    "could not be run",
];

/// The oracle is slow, and needs no more than this many files of a corpus to find a kind of fault.
const FILES_JUDGED: usize = 150;

#[test]
#[ignore = "needs ../shared"]
fn most_arguments_are_decided_and_their_witnesses_hold() {
    for (corpus, floor) in CORPORA {
        let folder = shared("corpora").join(corpus);
        let listings = binary::list(&["check", "--all", "--format", "json"], &folder).unwrap();
        let mut counts: BTreeMap<String, usize> = BTreeMap::new();
        for entry in listings.iter().flat_map(|listing| &listing.arguments) {
            *counts.entry(row(&entry.verdict)).or_default() += 1;
        }
        let all: usize = counts.values().sum();
        let decided: usize =
            counts.iter().filter(|it| !it.0.starts_with("unknown")).map(|it| it.1).sum();
        println!("{corpus}: {} files, {decided} of {all} arguments decided", listings.len());
        counts.iter().for_each(|(row, count)| println!("{count:>8} {row}"));
        assert!(all > 0 && decided * 100 >= all * floor, "too few are decided in {corpus}");

        let sample = listings.par_iter().step_by(listings.len().div_ceil(FILES_JUDGED));
        let count: Result<Count, String> = audit::in_parallel(|| sample.map(judge).sum());
        let count = count.unwrap_or_else(|fault| panic!("{fault}"));
        println!("  In a sample of the files {count}");
        assert!(count.witnesses > 0 && count.confirmed * 100 >= count.witnesses * 70);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn no_argument_has_both_a_proof_and_a_witness() {
    let reports = binary::check(&shared("corpora/tpdb")).unwrap();
    let reports = Vec::from_iter(reports.iter().filter(|it| !it.findings.is_empty()));
    assert!(!reports.is_empty());
    reports.par_iter().for_each(|report| {
        let listing = binary::list(&verdicts::WITHOUT_FINDINGS, &report.path).unwrap().remove(0);
        let is_open = |it: &verdicts::Entry| !matches!(it.verdict, Verdict::Redundant { .. });
        assert!(listing.arguments.iter().any(is_open), "{} is not searched", report.path.display());
        let outcome = listing.contradicts(report.proved());
        outcome.unwrap_or_else(|fault| panic!("{}: {fault}", report.path.display()));
    });
}

fn row(verdict: &Verdict) -> String {
    match verdict {
        Verdict::Redundant { method } => format!("redundant by `{method}`"),
        Verdict::Needed { .. } => "needed".to_owned(),
        Verdict::Unknown { reason } => {
            let ending = ENDINGS.into_iter().find(|ending| reason.ends_with(ending));
            format!("unknown: ... {}", ending.unwrap_or("another reason"))
        }
    }
}

/// A file that the oracle does not read has no witness to count.
fn judge(listing: &Listing) -> Result<Count, String> {
    if listing.witnesses().next().is_none() || oracle::read(&listing.path).is_err() {
        return Ok(Count::default());
    }
    witnesses::judge(listing).map_err(|fault| format!("{}: {fault}", listing.path.display()))
}
