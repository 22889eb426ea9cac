//! The built `redarg`. `REDARG_BIN` names another build.
//!
//! It gets a list of files and never a folder, in which it would pass over the Haskell ones.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::{Command, Output};

use oracle::Argument;

pub use crate::report::{Finding, Report};
use crate::verdicts::{Listing, WITHOUT_FINDINGS};

#[derive(Clone, Copy)]
pub enum Erasure<'a> {
    All,
    Plain,
    Only(&'a Finding),
}

pub fn check(files: &[PathBuf]) -> Result<Vec<Report>, String> {
    let output = run(&["check", "--format", "json"], files, &[0, 1, 2])?;
    let reports =
        Vec::from_iter(String::from_utf8_lossy(&output.stdout).lines().map(Report::parse));
    if reports.len() != files.len() {
        let log = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{} reports on {} files: {log}", reports.len(), files.len()));
    }
    Ok(reports)
}

/// The findings in files that must have no error.
pub fn findings(files: &[PathBuf]) -> Result<BTreeSet<Finding>, String> {
    let reports = check(files)?;
    match reports.iter().find_map(Report::first_error) {
        Some(error) => Err(error),
        None => Ok(reports.into_iter().flat_map(|report| report.findings).collect()),
    }
}

/// The witnesses for the arguments of a file, those with a finding too.
pub fn witnesses(file: &[PathBuf; 1]) -> Result<Listing, String> {
    let output = run(&WITHOUT_FINDINGS, file, &[0, 1])?;
    Ok(Listing::parse(&String::from_utf8_lossy(&output.stdout)))
}

/// Changes the files, and gives the arguments that redarg says it erased.
pub fn erase(files: &[PathBuf], erasure: Erasure) -> Result<BTreeSet<Argument>, String> {
    // A file with an error is left alone and makes the code 2, but the others are erased.
    let output = match erasure {
        Erasure::All => run(&["erase", "--write"], files, &[0, 2]),
        Erasure::Plain => run(&["erase", "--write", "--plain"], files, &[0, 2]),
        Erasure::Only(it) => run(&["erase", "--write", "--only", &it.selector()], files, &[0]),
    }?;
    Ok(Argument::erased_in(&String::from_utf8_lossy(&output.stderr)))
}

pub fn binary() -> OsString {
    std::env::var_os("REDARG_BIN").unwrap_or_else(|| env!("CARGO_BIN_EXE_redarg").into())
}

fn run(args: &[&str], files: &[PathBuf], codes: &[i32]) -> Result<Output, String> {
    let output = Command::new(binary()).args(args).args(files).output().expect("redarg starts");
    if output.status.code().is_some_and(|code| codes.contains(&code)) {
        return Ok(output);
    }
    let log = String::from_utf8_lossy(&output.stderr);
    Err(format!("`redarg {}` ended with {}:\n{log}", args.join(" "), output.status))
}

impl<'a> Erasure<'a> {
    /// All findings at once, with and without reduction, and then each one that has a fix.
    pub fn each(findings: &'a BTreeSet<Finding>) -> impl Iterator<Item = Erasure<'a>> {
        let fixable = findings.iter().filter(|it| it.obstacle.is_none());
        [Erasure::All, Erasure::Plain].into_iter().chain(fixable.map(Erasure::Only))
    }

    pub fn describe(self) -> String {
        match self {
            Erasure::All => "`erase`".to_owned(),
            Erasure::Plain => "`erase --plain`".to_owned(),
            Erasure::Only(finding) => format!("`erase --only {}`", finding.argument),
        }
    }
}
