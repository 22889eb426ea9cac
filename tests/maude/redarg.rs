//! The built `redarg`, with a choice of Maude library. `REDARG_BIN` names another build.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::path::Path;
use std::process::{Command, Output};

use oracle::Argument;

pub use crate::report::{Finding, Report};
use crate::verdicts::{Listing, WITHOUT_FINDINGS};

#[derive(Clone, Copy)]
pub enum Library {
    Installed,
    /// redarg's own declarations, as on a machine without Maude.
    Fallback,
}

/// The reports on the files of a folder.
pub fn check(folder: &Path, library: Library) -> Result<Vec<Report>, String> {
    let output = run(&["check", "--format", "json"], folder, library, &[0, 1, 2])?;
    let reports =
        Vec::from_iter(String::from_utf8_lossy(&output.stdout).lines().map(Report::parse));
    match reports.is_empty() {
        true => Err(format!("no report: {}", String::from_utf8_lossy(&output.stderr))),
        false => Ok(reports),
    }
}

/// The witnesses for the arguments of a file, those with a finding too.
pub fn witnesses(file: &Path) -> Result<Listing, String> {
    let output = run(&WITHOUT_FINDINGS, file, Library::Installed, &[0, 1])?;
    Ok(Listing::parse(&String::from_utf8_lossy(&output.stdout)))
}

/// Erases one finding or all in a folder, and gives the arguments that redarg says it erased.
pub fn erase(
    folder: &Path,
    only: Option<&Finding>,
    library: Library,
) -> Result<BTreeSet<Argument>, String> {
    let output = match only.map(Finding::selector) {
        Some(selector) => run(&["erase", "--write", "--only", &selector], folder, library, &[0]),
        // A file with an error is left alone and makes the code 2, but the others are erased.
        None => run(&["erase", "--write"], folder, library, &[0, 2]),
    }?;
    Ok(Argument::erased_in(&String::from_utf8_lossy(&output.stderr)))
}

/// The findings of `reports`. One in a file that several others load counts once.
pub fn findings<'a>(reports: impl IntoIterator<Item = &'a Report>) -> BTreeSet<&'a Finding> {
    reports.into_iter().flat_map(|report| &report.findings).collect()
}

pub fn require_no_error(reports: &[Report]) -> Result<(), String> {
    let errors = Vec::from_iter(reports.iter().filter_map(Report::first_error));
    if errors.is_empty() { Ok(()) } else { Err(errors.join("\n")) }
}

/// What `redarg eval` prints and its notes, or else its error. `rest` follows the path.
pub fn eval(file: &Path, rest: &[&str], library: Library) -> Result<(String, String), String> {
    let args =
        [OsStr::new("eval"), file.as_os_str()].into_iter().chain(rest.iter().map(OsStr::new));
    let Output { status, stdout, stderr } = output(args, library);
    let [values, notes] = [stdout, stderr].map(|it| String::from_utf8_lossy(&it).into_owned());
    match status.code() {
        Some(0) => Ok((values, notes)),
        Some(2) => Err(notes),
        _ => panic!("`redarg eval` ended with {status}:\n{notes}"),
    }
}

fn output<'a>(args: impl Iterator<Item = &'a OsStr>, library: Library) -> Output {
    let other = std::env::var_os("REDARG_BIN");
    let binary = other.as_deref().unwrap_or(OsStr::new(env!("CARGO_BIN_EXE_redarg")));
    let mut command = Command::new(binary);
    let empty = tempfile::tempdir().expect("a temporary folder");
    if let Library::Fallback = library {
        command.env("MAUDE_LIB", empty.path()).env("PATH", empty.path());
    }
    command.args(args).output().expect("redarg starts")
}

fn run(args: &[&str], folder: &Path, library: Library, codes: &[i32]) -> Result<Output, String> {
    let output = output(args.iter().map(OsStr::new).chain([folder.as_os_str()]), library);
    if output.status.code().is_some_and(|code| codes.contains(&code)) {
        return Ok(output);
    }
    let log = String::from_utf8_lossy(&output.stderr);
    Err(format!("`redarg {}` ended with {}:\n{log}", args.join(" "), output.status))
}
