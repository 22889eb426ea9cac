//! The built `redarg`, as a script sees it.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

use oracle::{Argument, Guarantee};
use serde_json::Value;

use crate::verdicts::Listing;

/// One line of `redarg check --format json`.
pub struct Report {
    pub path: PathBuf,
    pub errors: Vec<String>,
    pub findings: Vec<Finding>,
}

#[derive(Clone)]
pub struct Finding {
    pub argument: Argument,
    pub guarantee: Guarantee,
    pub method: String,
    pub erasable: bool,
    pub path: PathBuf,
    pub line: u64,
}

pub struct Output {
    pub stdout: String,
    pub stderr: String,
}

/// Runs the binary, which must exit with one of `codes`. `REDARG_BIN` names another build.
pub fn run(args: &[&str], codes: &[i32]) -> Result<Output, String> {
    let other = std::env::var_os("REDARG_BIN");
    let binary = other.as_deref().unwrap_or(OsStr::new(env!("CARGO_BIN_EXE_redarg")));
    let output = Command::new(binary).args(args).output().expect("redarg starts");
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    if output.status.code().is_some_and(|code| codes.contains(&code)) {
        Ok(Output { stdout, stderr })
    } else {
        Err(format!("`redarg {}` ended with {}:\n{stderr}", args.join(" "), output.status))
    }
}

pub fn text(path: &Path) -> &str {
    path.to_str().expect("the path is UTF-8")
}

/// Every verdict that `command`, a `check --all`, gives on a file or folder, by path.
pub fn list(command: &[&str], path: &Path) -> Result<Vec<Listing>, String> {
    let output = run(&[command, &[text(path)]].concat(), &[0, 1, 2])?;
    let mut listings: Vec<Listing> = output.stdout.lines().map(Listing::parse).collect();
    listings.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(listings)
}

/// The reports on a file or a folder, in the order of their paths.
pub fn check(path: &Path) -> Result<Vec<Report>, String> {
    let output = run(&["check", "--format", "json", text(path)], &[0, 1, 2])?;
    let mut reports: Vec<Report> = output.stdout.lines().map(Report::parse).collect();
    if reports.is_empty() {
        return Err(format!("no report on {}:\n{}", path.display(), output.stderr));
    }
    reports.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(reports)
}

impl Report {
    /// The arguments with a finding, each with its line.
    pub fn proved(&self) -> impl Iterator<Item = (&Argument, u64)> {
        self.findings.iter().map(|it| (&it.argument, it.line))
    }

    pub fn parse(line: &str) -> Report {
        let json: Value = serde_json::from_str(line).expect("each line is JSON");
        let list = |key: &str| json[key].as_array().expect("the field is a list").iter();
        let path = PathBuf::from(json["path"].as_str().expect("a report has a path"));
        let redundant = list("arguments").filter(|it| it["verdict"] == "redundant");
        Report {
            errors: list("errors").map(Value::to_string).collect(),
            findings: redundant.map(|it| Finding::parse(it, &path)).collect(),
            path,
        }
    }
}

impl Finding {
    fn parse(json: &Value, report: &Path) -> Finding {
        let word = |key: &str| json[key].as_str().unwrap_or_else(|| panic!("no {key} in {json}"));
        let number = |key: &str| json[key].as_u64().unwrap_or_else(|| panic!("no {key} in {json}"));
        Finding {
            argument: Argument {
                function: word("function").into(),
                index: number("index") as usize,
            },
            guarantee: match word("guarantee") {
                "exact" => Guarantee::Exact,
                "on-values" => Guarantee::OnValues,
                other => panic!("nothing was to be assumed, but a finding is `{other}`"),
            },
            method: word("method").to_owned(),
            erasable: json["erasable"] == true,
            path: json["path"].as_str().map_or(report, Path::new).to_owned(),
            line: number("line"),
        }
    }

    /// How `--only` names it, among other files too.
    pub fn selector(&self, among_others: bool) -> String {
        let Argument { function, index } = &self.argument;
        match among_others {
            true => format!("{function}@{}:{}:{index}", self.path.display(), self.line),
            false => self.argument.to_string(),
        }
    }
}

impl Output {
    /// The arguments that `redarg erase` says it erased.
    pub fn erased(&self) -> BTreeSet<Argument> {
        Argument::erased_in(&self.stderr)
    }
}
