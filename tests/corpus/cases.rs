//! The `expect FUNCTION:INDEX VERDICT` lines in the comments of the cases.

use std::path::Path;

use oracle::{Argument, Guarantee, Request};

use crate::{audit, binary, files, shared};

#[test]
#[ignore = "needs ../shared"]
fn every_expectation_of_the_core_and_rec_cases_holds() {
    check_folder("cases/core");
    check_folder("cases/rec");
}

#[test]
#[ignore = "needs ../shared"]
fn every_expectation_of_the_deep_cases_holds() {
    check_folder("cases/deep");
}

fn check_folder(folder: &str) {
    let mut checked = 0;
    let mut failures = Vec::new();
    for path in files(&shared(folder)) {
        match audit::in_parallel(|| check_case(&path)) {
            Ok(count) => checked += count,
            Err(fault) => failures.push(format!("{}: {fault}", path.display())),
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(checked > 0, "{folder} expects nothing");
    println!("{checked} expectations of {folder} hold");
}

fn check_case(path: &Path) -> Result<usize, String> {
    let report = binary::check(path)?.remove(0);
    if let Some(error) = report.errors.first() {
        return Err(error.clone());
    }
    // The audit holds the list of erased arguments to the new arities.
    audit::file(path, &report.findings)?;
    let erased = binary::erase(&Request::EVERYTHING, path)?.arguments;

    let comments = oracle::read(path)?.comments.join("\n");
    let lines = comments.lines().filter_map(|line| line.trim().strip_prefix("expect "));
    let mut checked = 0;
    for line in lines {
        let (argument, verdict) = line.split_once(' ').expect("an expectation has a verdict");
        let argument = Argument::parse(argument).expect("an expectation names an argument");
        let finding = report.findings.iter().find(|finding| finding.argument == argument);
        let found = finding.map(|finding| finding.guarantee);
        match (verdict, found) {
            ("kept", None) => {}
            ("exact", Some(Guarantee::Exact))
            | ("on-values", Some(Guarantee::OnValues))
            | ("redundant", Some(_)) => {
                if !finding.is_some_and(|it| it.erasable) || !erased.contains(&argument) {
                    return Err(format!("{argument} is found, but not erased"));
                }
            }
            _ => {
                return Err(format!(
                    "{argument} should be {verdict}, but its guarantee is {found:?}"
                ));
            }
        }
        checked += 1;
    }
    Ok(checked)
}
