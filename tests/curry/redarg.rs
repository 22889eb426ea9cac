//! The built `redarg`. `REDARG_BIN` names another build.
//!
//! It gets a list of files and never a folder, in which it would pass over the Haskell ones.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use oracle::Argument;
use serde_json::Value;

/// One line of `redarg check --format json`.
pub struct Report {
    pub path: PathBuf,
    pub errors: Vec<String>,
    pub findings: Vec<Finding>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Finding {
    pub path: PathBuf,
    pub line: u64,
    pub argument: Argument,
    pub guarantee: String,
    pub method: String,
    /// Why it has no fix.
    pub obstacle: Option<String>,
}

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

/// Changes the files, and gives the arguments that redarg says it erased.
pub fn erase(files: &[PathBuf], erasure: Erasure) -> Result<BTreeSet<Argument>, String> {
    // A file with an error is left alone and makes the code 2, but the others are erased.
    let output = match erasure {
        Erasure::All => run(&["erase", "--write"], files, &[0, 2]),
        Erasure::Plain => run(&["erase", "--write", "--plain"], files, &[0, 2]),
        Erasure::Only(it) => run(&["erase", "--write", "--only", &it.selector()], files, &[0]),
    }?;
    let log = String::from_utf8_lossy(&output.stderr);
    Ok(log.lines().filter_map(|line| Argument::parse(line.strip_prefix("erased ")?)).collect())
}

fn run(args: &[&str], files: &[PathBuf], codes: &[i32]) -> Result<Output, String> {
    let other = std::env::var_os("REDARG_BIN");
    let binary = other.as_deref().unwrap_or(OsStr::new(env!("CARGO_BIN_EXE_redarg")));
    let output = Command::new(binary).args(args).args(files).output().expect("redarg starts");
    if output.status.code().is_some_and(|code| codes.contains(&code)) {
        return Ok(output);
    }
    let log = String::from_utf8_lossy(&output.stderr);
    Err(format!("`redarg {}` ended with {}:\n{log}", args.join(" "), output.status))
}

fn word(json: &Value, key: &str) -> String {
    json[key].as_str().unwrap_or_else(|| panic!("no {key} in {json}")).to_owned()
}

fn number(json: &Value, key: &str) -> u64 {
    json[key].as_u64().unwrap_or_else(|| panic!("no {key} in {json}"))
}

impl Report {
    fn parse(line: &str) -> Report {
        let json: Value = serde_json::from_str(line).expect("each line is JSON");
        let list = |key: &str| json[key].as_array().expect("the field is a list").iter();
        let path = PathBuf::from(word(&json, "path"));
        let error =
            |it: &Value| format!("{}:{}: {}", it["line"], it["column"], word(it, "message"));
        let redundant = list("arguments").filter(|it| it["verdict"] == "redundant");
        Report {
            errors: list("errors").map(error).collect(),
            findings: redundant.map(|it| Finding::parse(it, &path)).collect(),
            path,
        }
    }

    pub fn first_error(&self) -> Option<String> {
        Some(format!("{}:{}", self.path.display(), self.errors.first()?))
    }
}

impl Finding {
    fn parse(json: &Value, report: &Path) -> Finding {
        Finding {
            path: json["path"].as_str().map_or(report, Path::new).to_owned(),
            line: number(json, "line"),
            argument: Argument {
                function: word(json, "function").into(),
                index: number(json, "index") as usize,
            },
            guarantee: word(json, "guarantee"),
            method: word(json, "method"),
            obstacle: (json["erasable"] != true).then(|| word(json, "reason")),
        }
    }

    /// How `--only` names it.
    pub fn selector(&self) -> String {
        let Argument { function, index } = &self.argument;
        format!("{function}@{}:{}:{index}", self.path.display(), self.line)
    }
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
