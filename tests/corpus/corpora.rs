//! The public rewrite systems: TPDB, the REC benchmarks, and their translations to WST.

use std::fs;
use std::sync::LazyLock;

use oracle::{Argument, Format, Request, Summary};
use rayon::prelude::*;

use crate::binary::{self, Report};
use crate::{audit, files, shared};

static REPORTS: LazyLock<Vec<Report>> =
    LazyLock::new(|| binary::check(&shared("corpora")).unwrap());

fn lies_in(report: &Report, folder: &str) -> bool {
    report.path.iter().any(|part| part == folder)
}

#[test]
#[ignore = "needs ../shared"]
fn only_ill_formed_and_higher_order_files_get_errors() {
    let reported: Vec<_> = REPORTS.iter().map(|report| report.path.clone()).collect();
    assert!(reported == files(&shared("corpora")), "there is one report for each file");
    let wrong: Vec<String> = REPORTS
        .iter()
        .filter(|it| !lies_in(it, "REC-BAD"))
        .filter(|it| it.errors.len() != usize::from(lies_in(it, "Higher_Order")))
        .map(|it| format!("{}: {:.400}", it.path.display(), it.errors.join(" ")))
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
#[ignore = "needs ../shared"]
fn every_listed_variable_case_is_found_and_erased() {
    let table = fs::read_to_string(shared("corpora/variable-case.tsv")).unwrap();
    let rows: Vec<&str> = table.lines().skip(1).collect();
    let is_missed = |row: &&&str| {
        let (file, argument) = row.split_once('\t').expect("a row has three columns");
        let argument = Argument::parse(&argument.replace('\t', ":")).expect("the last is an index");
        let path = shared("corpora/tpdb").join(file);
        let report = REPORTS.iter().find(|report| report.path == path).expect("the file exists");
        let erased = binary::erase(&Request::EVERYTHING, &path).unwrap().arguments;
        !report.findings.iter().any(|it| it.argument == argument) || !erased.contains(&argument)
    };
    let missed: Vec<_> = rows.par_iter().filter(is_missed).collect();
    assert!(!rows.is_empty() && missed.is_empty(), "missed {missed:#?}");
}

#[test]
#[ignore = "needs ../shared"]
fn nearly_every_finding_has_a_fix() {
    let findings: Vec<_> = REPORTS.iter().flat_map(|report| &report.findings).collect();
    let without: Vec<_> = findings.iter().filter(|finding| !finding.erasable).collect();
    println!("{} of {} findings have no fix", without.len(), findings.len());
    without.iter().for_each(|finding| println!("  {}", binary::selector(finding)));
    assert!(!findings.is_empty() && without.len() * 20 <= findings.len());
}

#[test]
#[ignore = "needs ../shared"]
fn erasures_in_single_files_keep_every_value() {
    // Of REC-BAD only the well-formed files count. The other REC files are erased as one tree.
    let stands_alone = |report: &Report| match Format::of(&report.path) {
        Some(Format::Rec) => lies_in(report, "REC-BAD") && oracle::read(&report.path).is_ok(),
        _ => true,
    };
    let is_due = |it: &&Report| stands_alone(it) && it.errors.is_empty() && !it.findings.is_empty();
    let audit = |report: &Report| {
        let blame = |fault| Summary::failure(format!("{}: {fault}", report.path.display()));
        audit::file(&report.path, &report.findings).unwrap_or_else(blame)
    };
    let due = || REPORTS.par_iter().with_max_len(1).filter(is_due);
    audit::in_parallel(|| due().map(audit).reduce(Summary::default, Summary::merge)).conclude();
}
