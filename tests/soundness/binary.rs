//! The built `redarg`, as a script sees it.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

use oracle::{Argument, Erased, Finding, Guarantee, Request};
use serde_json::Value;

use crate::verdicts::{self, Listing, number, word};

/// One line of `redarg check --format json`.
pub struct Report {
    pub path: PathBuf,
    pub errors: Vec<String>,
    pub findings: Vec<Finding>,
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
            findings: redundant.map(|it| finding(it, &path)).collect(),
            path,
        }
    }
}

fn finding(json: &Value, report: &Path) -> Finding {
    Finding {
        argument: verdicts::argument(json),
        guarantee: Guarantee::named(&word(&json["guarantee"])),
        method: word(&json["method"]),
        erasable: json["erasable"] == true,
        path: json["path"].as_str().map_or(report, Path::new).to_owned(),
        line: number(&json["line"]),
    }
}

/// Gives the new text of a file, or rewrites the files of a folder.
pub fn erase(request: &Request, path: &Path) -> Result<Erased, String> {
    let selector = request.only.map(|finding| match path.is_dir() {
        true => selector(finding),
        false => finding.argument.to_string(),
    });
    let mut args = vec!["erase", text(path)];
    args.extend(path.is_dir().then_some("--write"));
    args.extend(request.plain.then_some("--plain"));
    args.extend(selector.iter().flat_map(|selector| ["--only", selector]));
    let Output { stdout, stderr } = run(&args, &[0])?;
    Ok(Erased { text: stdout, arguments: Argument::erased_in(&stderr) })
}

/// How `--only` names a finding among several files.
pub fn selector(Finding { argument, path, line, .. }: &Finding) -> String {
    format!("{}@{}:{line}:{}", argument.function, path.display(), argument.index)
}
