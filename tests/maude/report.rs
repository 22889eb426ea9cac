//! What `redarg check --format json` prints. The Curry tests read it too.

use std::path::{Path, PathBuf};

use oracle::Argument;
use serde_json::Value;

/// One line of `redarg check --format json`.
pub struct Report {
    pub path: PathBuf,
    pub errors: Vec<String>,
    pub findings: Vec<Finding>,
    pub modelled: u64,
    pub opaque: u64,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Finding {
    pub path: PathBuf,
    pub line: u64,
    pub argument: Argument,
    pub guarantee: String,
    pub method: String,
    /// Why it has no fix.
    pub obstacle: Option<String>,
}

fn word(json: &Value, key: &str) -> String {
    json[key].as_str().unwrap_or_else(|| panic!("no {key} in {json}")).to_owned()
}

fn number(json: &Value, key: &str) -> u64 {
    json[key].as_u64().unwrap_or_else(|| panic!("no {key} in {json}"))
}

impl Report {
    pub fn parse(line: &str) -> Report {
        let json: Value = serde_json::from_str(line).expect("each line is JSON");
        let list = |key: &str| json[key].as_array().expect("the field is a list").iter();
        let path = PathBuf::from(word(&json, "path"));
        let error =
            |it: &Value| format!("{}:{}: {}", it["line"], it["column"], word(it, "message"));
        let redundant = list("arguments").filter(|it| it["verdict"] == "redundant");
        // A file that could not be read has no statements.
        let statements = |key: &str| json["statements"][key].as_u64().unwrap_or(0);
        Report {
            errors: list("errors").map(error).collect(),
            findings: redundant.map(|it| Finding::parse(it, &path)).collect(),
            modelled: statements("modelled"),
            opaque: statements("opaque"),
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
