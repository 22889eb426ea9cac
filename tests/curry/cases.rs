//! The `expect FUNCTION:INDEX VERDICT` lines in the comments of the cases, and their results
//! before and after each erasure.
//!
//! A case is a file, or a folder with a `Main.hs`. A Curry case that defines `goal` stays within
//! what the evaluator reads. A comment that starts with `NB` must survive the erasure. One
//! with text that redarg cannot read says `expect errors`.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::expectations::Outcome;
use crate::project::Project;
use crate::redarg::{self, Erasure, Finding, Report};
use crate::{answers, ghc};

const ERRORS: &str = "-- expect errors";

fn own() -> Vec<PathBuf> {
    cases(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/curry/cases"))
}

fn shared() -> Vec<PathBuf> {
    cases(&crate::shared().join("cases/curry"))
}

#[test]
fn every_expectation_of_the_own_cases_holds() {
    count_in_all(&own(), "expectations hold", check_expectations);
}

#[test]
#[ignore = "needs ../shared"]
fn every_expectation_of_the_shared_cases_holds() {
    count_in_all(&shared(), "expectations hold", check_expectations);
}

#[test]
#[ignore = "needs GHC"]
fn ghc_agrees_with_each_erasure_in_the_own_cases() {
    count_in_all(&own(), "erasures print the same", ask_ghc);
}

#[test]
#[ignore = "needs GHC and ../shared"]
fn ghc_agrees_with_each_erasure_in_the_shared_cases() {
    count_in_all(&shared(), "erasures print the same", ask_ghc);
}

#[test]
fn the_evaluator_agrees_with_each_erasure_in_the_own_cases() {
    count_in_all(&own(), "erasures keep the answers", ask_evaluator);
}

fn cases(folder: &Path) -> Vec<PathBuf> {
    let entries =
        fs::read_dir(folder).unwrap_or_else(|_| panic!("{} is missing", folder.display()));
    let mut cases = Vec::from_iter(entries.map(|entry| entry.expect("it is readable").path()));
    cases.sort();
    cases
}

/// Runs `check` on a copy of each case. It must pass on all, and count something in some.
fn count_in_all(cases: &[PathBuf], what: &str, check: fn(&Project) -> Result<usize, String>) {
    let outcomes = cases.par_iter().map(|case| {
        let name = case.file_name().expect("a case has a name").display();
        check(&Project::copy(case)).map_err(|fault| format!("{name}: {fault}"))
    });
    let outcomes: Vec<_> = outcomes.collect();
    let faults = Vec::from_iter(outcomes.iter().filter_map(|it| it.clone().err()));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    let count: usize = outcomes.into_iter().flatten().sum();
    assert!(count > 0, "nothing was checked");
    println!("{count} {what}");
}

fn sources(project: &Project) -> Vec<PathBuf> {
    crate::files(&project.root, &["curry", "lcurry", "hs"])
}

fn findings(project: &Project) -> Result<BTreeSet<Finding>, String> {
    if !project.texts().any(|text| text.contains(ERRORS)) {
        return redarg::findings(&sources(project));
    }
    let reports = redarg::check(&sources(project))?;
    reports.iter().find_map(Report::first_error).ok_or("it has no error")?;
    Ok(reports.into_iter().flat_map(|report| report.findings).collect())
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).expect("the copy is readable")
}

fn ask_ghc(project: &Project) -> Result<usize, String> {
    let main = match &crate::files(&project.root, &["hs"])[..] {
        [] => return Ok(0),
        [only] => only.clone(),
        _ => project.root.join("Main.hs"),
    };
    let before = ghc::run(&main)?;
    if before.is_empty() {
        return Err("it prints nothing to compare".to_owned());
    }
    judge_erasures(project, || match ghc::run(&main)? {
        after if after == before => Ok(()),
        after => Err(format!("it prints\n{after}instead of\n{before}")),
    })
}

fn ask_evaluator(project: &Project) -> Result<usize, String> {
    let [file] = &crate::files(&project.root, &["curry"])[..] else { return Ok(0) };
    let text = read(file);
    if !text.contains("\ngoal ") {
        return Ok(0);
    }
    let before = answers::Baseline::new(&text, ["goal".to_owned()])?;
    judge_erasures(project, || before.compare(&read(file)))
}

/// Has `judge` look at each different program that an erasure gives, and counts them.
fn judge_erasures(
    project: &Project,
    judge: impl Fn() -> Result<(), String>,
) -> Result<usize, String> {
    let files = sources(project);
    let (found, mut seen) = (findings(project)?, BTreeSet::new());
    for erasure in Erasure::each(&found) {
        redarg::erase(&files, erasure)?;
        project.undo_after(|changes| {
            let text = String::from_iter(changes.iter().map(|change| change.after.as_str()));
            if changes.is_empty() || !seen.insert(text.clone()) {
                return Ok(());
            }
            let verdict = judge().and_then(|()| findings(project).map(drop));
            verdict.map_err(|fault| format!("after {}, {fault}\n{text}", erasure.describe()))
        })?;
    }
    Ok(seen.len())
}

fn check_expectations(project: &Project) -> Result<usize, String> {
    let files = sources(project);
    let text = Vec::from_iter(project.texts()).join("\n");
    let before = findings(project)?;
    let erased = redarg::erase(&files, Erasure::All)?;
    let after = findings(project).map_err(|error| format!("after erasing, {error}"))?;

    let erased_text = String::from_iter(files.iter().map(|file| read(file)));
    let remarks = text.lines().filter_map(|line| Some(line[line.find("NB ")?..].trim_end()));
    let remarks = remarks.map(|it| it.split(" -}").next().unwrap_or(it));
    let lost = remarks.filter(|remark| !erased_text.contains(remark));
    let mut faults = Vec::from_iter(lost.map(|remark| format!("the comment `{remark}` is lost")));

    let lines = text.lines().filter(|&line| line != ERRORS);
    let lines = Vec::from_iter(lines.filter_map(|line| line.strip_prefix("-- expect ")));
    let code = text.lines().filter(|line| !line.starts_with("--"));
    let words = BTreeSet::from_iter(code.flat_map(|line| line.split([' ', '(', ')', '`', ','])));
    let outcome =
        Outcome { before: before.iter().collect(), erased, after: after.iter().collect() };
    faults.extend(lines.iter().filter_map(|line| outcome.fault(line, &words)));
    if faults.is_empty() { Ok(lines.len()) } else { Err(faults.join("; ")) }
}
