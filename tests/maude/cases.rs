//! The `expect FUNCTION:INDEX VERDICT` lines in the comments of the cases.
//!
//! A case is a file, or a folder with a `main.maude`. `REDARG_SHARED` names the folder that holds
//! the labelled `cases/`, by default `../shared` beside the repository.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::expectations::Outcome;
use crate::judge::{Judge, Tally};
use crate::project::Project;
use crate::redarg::{self, Library};

pub fn own() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/maude/cases")
}

pub fn shared() -> PathBuf {
    let beside = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared");
    std::env::var_os("REDARG_SHARED").map_or_else(beside, PathBuf::from).join("cases/maude")
}

#[test]
fn every_expectation_holds_with_the_fallback_library() {
    check_expectations(&cases(&own()), Library::Fallback);
}

#[test]
#[ignore = "needs Maude"]
fn every_expectation_of_the_own_cases_holds() {
    // Without Maude, redarg would fall back on its own library, and the test would pass.
    crate::interpreter::library();
    check_expectations(&cases(&own()), Library::Installed);
}

#[test]
#[ignore = "needs Maude and ../shared"]
fn every_expectation_of_the_shared_cases_holds() {
    crate::interpreter::library();
    check_expectations(&cases(&shared()), Library::Installed);
    check_expectations(&cases(&shared()), Library::Fallback);
}

#[test]
#[ignore = "needs Maude"]
fn maude_agrees_with_each_erasure_in_the_own_cases() {
    judge_all(&cases(&own()));
}

#[test]
#[ignore = "needs Maude and ../shared"]
fn maude_agrees_with_each_erasure_in_the_shared_cases() {
    judge_all(&cases(&shared()));
}

fn cases(folder: &Path) -> Vec<PathBuf> {
    let entries =
        fs::read_dir(folder).unwrap_or_else(|_| panic!("{} is missing", folder.display()));
    let mut cases = Vec::from_iter(entries.map(|entry| entry.expect("it is readable").path()));
    cases.sort();
    cases
}

fn name(case: &Path) -> &str {
    case.file_name().and_then(|name| name.to_str()).expect("a case has a name")
}

fn judge_all(cases: &[PathBuf]) {
    let judge = |case: &Path| {
        let project = Project::copy(case);
        let main = project.root.join(if case.is_dir() { "main.maude" } else { name(case) });
        let mut judge = Judge::new(&project);
        if judge.watch(&main)?.is_empty() {
            return Err("it has no result to compare".to_owned());
        }
        let reports = redarg::check(&project.root, Library::Installed)?;
        Ok(judge.try_erasures(&redarg::findings(&reports)))
    };
    let blame = |case: &Path, fault| Tally::rejection(format!("{}: {fault}", name(case)));
    let tallies = cases.par_iter().map(|case| judge(case).unwrap_or_else(|it| blame(case, it)));
    let tally = tallies.reduce(Tally::default, Tally::merge);
    tally.conclude();
    assert!(tally.same > 0, "nothing was erased");
    assert_eq!(tally.stuck, 0, "the results of the cases are values");
}

fn check_expectations(cases: &[PathBuf], library: Library) {
    let mut checked = 0;
    let mut failures = Vec::new();
    for case in cases {
        match check_case(&Project::copy(case), library) {
            Ok(count) => checked += count,
            Err(fault) => failures.push(format!("{}: {fault}", name(case))),
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(checked > 0, "the cases expect nothing");
    println!("{checked} expectations hold");
}

fn check_case(project: &Project, library: Library) -> Result<usize, String> {
    let text = Vec::from_iter(project.texts()).join("\n");
    let before = redarg::check(&project.root, library)?;
    let erased = redarg::erase(&project.root, None, library)?;
    let after = redarg::check(&project.root, library)?;
    // The fallback has no META-LEVEL. Importing it may be an error, but must not bring a finding.
    if !(matches!(library, Library::Fallback) && text.contains("META-LEVEL")) {
        redarg::require_no_error(&before)?;
        redarg::require_no_error(&after).map_err(|error| format!("after erasing, {error}"))?;
    }
    let [before, after] = [&before, &after].map(redarg::findings);

    let lines = Vec::from_iter(text.lines().filter_map(|line| line.strip_prefix("--- expect ")));
    let declarations = text.lines().filter(|line| line.trim_start().starts_with("op"));
    let declared = BTreeSet::from_iter(declarations.flat_map(str::split_whitespace));
    let outcome = Outcome { before, erased, after };
    let faults = Vec::from_iter(lines.iter().filter_map(|line| outcome.fault(line, &declared)));
    if faults.is_empty() { Ok(lines.len()) } else { Err(faults.join("; ")) }
}
