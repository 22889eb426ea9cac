//! What `redarg check --all --format json` prints. The tests of every language read it.

use std::path::PathBuf;

use oracle::Argument;
use serde_json::Value;

/// `red` counts every reduct as a result, so nearly nothing is redundant under it, and witnesses
/// are looked for where there would have been a finding. They still speak of values.
pub const WITHOUT_FINDINGS: [&str; 6] =
    ["check", "--all", "--format", "json", "--semantics", "red"];

pub struct Listing {
    pub path: PathBuf,
    pub arguments: Vec<Entry>,
}

pub struct Entry {
    pub argument: Argument,
    pub line: u64,
    pub verdict: Verdict,
}

pub enum Verdict {
    Redundant { method: String },
    Needed { terms: [String; 2], module: Option<String> },
    Unknown { reason: String },
}

impl Listing {
    pub fn parse(line: &str) -> Listing {
        let json: Value = serde_json::from_str(line).expect("each line is JSON");
        let arguments = json["arguments"].as_array().expect("the field is a list");
        Listing {
            path: word(&json["path"]).into(),
            arguments: arguments.iter().map(entry).collect(),
        }
    }

    pub fn witnesses(&self) -> impl Iterator<Item = (&Entry, &[String; 2], Option<&str>)> {
        self.arguments.iter().filter_map(|entry| match &entry.verdict {
            Verdict::Needed { terms, module } => Some((entry, terms, module.as_deref())),
            _ => None,
        })
    }

    /// Fails if one of the findings, each with its line, has a witness here.
    pub fn contradicts<'a>(
        &self,
        mut findings: impl Iterator<Item = (&'a Argument, u64)>,
    ) -> Result<(), String> {
        findings.try_for_each(|(argument, line)| {
            match self.witnesses().find(|(it, ..)| it.argument == *argument && it.line == line) {
                Some((_, [a, b], _)) => Err(format!("{argument} has a proof, and `{a}`, `{b}`")),
                None => Ok(()),
            }
        })
    }
}

pub fn word(json: &Value) -> String {
    json.as_str().unwrap_or_else(|| panic!("{json} is no string")).to_owned()
}

pub fn number(json: &Value) -> u64 {
    json.as_u64().unwrap_or_else(|| panic!("{json} is no number"))
}

pub fn argument(json: &Value) -> Argument {
    Argument { function: word(&json["function"]).into(), index: number(&json["index"]) as usize }
}

fn entry(json: &Value) -> Entry {
    let verdict = match word(&json["verdict"]).as_str() {
        "redundant" => Verdict::Redundant { method: word(&json["method"]) },
        "needed" => Verdict::Needed {
            terms: [0, 1].map(|side| word(&json["witness"][side])),
            module: json.get("module").map(word),
        },
        _ => Verdict::Unknown { reason: word(&json["reason"]) },
    };
    Entry { argument: argument(json), line: number(&json["line"]), verdict }
}
