//! The log of `check --format sarif`, in SARIF 2.1.0.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use ide::{Error, Fix, Fixer, Location, Mode, SourceFile, Span, TextEdit};
use lsp_types::Url;
use serde_json::{Value, json};

use super::batch::Batch;
use super::inputs::Unreadable;
use super::listed::Listed;
use super::terminal::printable_lines;
use crate::disk;

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
/// The name of the current folder, which relative addresses count from.
const ROOT: &str = "SRCROOT";

/// Each fix stands alone and can touch every rule, so all of them together could be quadratic in
/// the file. Once a file's fixes reach either number, its other findings come without one.
const MOST_FIXES: usize = 1000;
const MOST_REPLACEMENTS: usize = 100_000;

const DEFAULT_ENCODING: &str = "UTF-8";

const UNUSED: &str = "unused-argument";
const INVALID: &str = "invalid-input";

pub struct Sarif {
    root: Option<String>,
    /// The files that a result or a fix is in.
    sources: Mutex<BTreeSet<PathBuf>>,
}

impl Sarif {
    pub fn new() -> Sarif {
        let root = Url::from_directory_path(disk::canonical(Path::new("."))).ok().map(strict);
        Sarif { root, sources: Mutex::default() }
    }

    /// A finding in a shared file is among the results of each includer, and is logged once.
    pub fn log(&self, mut results: Vec<Value>, unreadable: &[Unreadable]) -> Value {
        let mut seen = HashSet::new();
        results
            .retain(|result| seen.insert(format!("{}{}", result["locations"], result["message"])));
        let notification = |Unreadable { path, message: text }: &Unreadable| {
            let path = std::path::absolute(path).unwrap_or_else(|_| path.clone());
            let place = json!({ "artifactLocation": self.artifact(&disk::canonical(&path)) });
            json!({ "level": "error", "message": message(text), "locations": [{ "physicalLocation": place }] })
        };
        let mut run = json!({
            "tool": { "driver": {
                "name": "redarg",
                "semanticVersion": env!("CARGO_PKG_VERSION"),
                "rules": rules(),
            } },
            "invocations": [{
                "executionSuccessful": unreadable.is_empty(),
                "toolExecutionNotifications": Vec::from_iter(unreadable.iter().map(notification)),
            }],
            "artifacts": self.other_encodings(),
            "defaultEncoding": DEFAULT_ENCODING,
            "columnKind": "unicodeCodePoints",
            "newlineSequences": ["\r\n", "\n", "\r"],
        });
        run["results"] = results.into();
        if let Some(root) = &self.root {
            run["originalUriBaseIds"] = json!({ ROOT: { "uri": root } });
        }
        let mut log = json!({ "$schema": SCHEMA, "version": "2.1.0" });
        log["runs"] = vec![run].into();
        log
    }

    /// The results of one file.
    pub fn results(
        &self,
        batch: &Batch,
        errors: &[Error],
        listed: &[Listed],
        fixer: &mut Fixer<'_>,
    ) -> Vec<Value> {
        let error = |error: &Error| {
            json!({
                "ruleId": INVALID,
                "level": "error",
                "message": message(&error.message),
                "locations": self.locations(batch, error.location),
                // The standard wants this on all results or on none.
                "suppressions": [],
            })
        };
        let mut results = Vec::from_iter(errors.iter().map(error));
        let (mut fixes, mut replacements) = (0, 0);
        for listed in listed {
            let mut result = self.argument(batch, listed);
            if listed.info.is_finding()
                && listed.obstacle.is_none()
                && fixes < MOST_FIXES
                && replacements < MOST_REPLACEMENTS
                && let Ok(fix) = fixer.erase(&[listed.info.id], Mode::Reduced)
            {
                fixes += 1;
                replacements += fix.edits.iter().map(|(_, edits)| edits.len()).sum::<usize>();
                result["fixes"] = vec![self.fix(batch, &fix)].into();
            }
            results.push(result);
        }
        results
    }

    fn argument(&self, batch: &Batch, listed: &Listed) -> Value {
        let (kind, level) = match (listed.info.claim, &listed.witness) {
            (Some(_), _) => ("fail", "warning"),
            (None, Some(_)) => ("pass", "none"),
            (None, None) => ("open", "none"),
        };
        let notes = listed.notes().into_iter().map(|note| format!("\nNote: {note}"));
        let mut properties = json!(listed.verdict());
        properties["function"] = listed.info.function.as_str().into();
        properties["index"] = listed.info.index.into();
        let comment = listed.info.kept.then(|| json!({ "kind": "inSource" }));
        json!({
            "ruleId": UNUSED,
            "kind": kind,
            "level": level,
            "message": message(&format!("{}.{}", listed.title(), String::from_iter(notes))),
            "locations": self.locations(batch, listed.info.location),
            "properties": properties,
            "suppressions": Value::from_iter(comment),
        })
    }

    fn fix(&self, batch: &Batch, fix: &Fix) -> Value {
        let changes = fix.edits.iter().map(|(file, edits)| {
            let file = batch.snapshot.file(*file);
            let replacement = |TextEdit { span, text }: &TextEdit| {
                json!({ "deletedRegion": region(file, *span), "insertedContent": { "text": text } })
            };
            let replacements = Value::from_iter(edits.iter().map(replacement));
            json!({ "artifactLocation": self.source(file), "replacements": replacements })
        });
        let erased =
            fix.erased.iter().map(|it| format!("argument {} of `{}`", it.index, it.function));
        let description = message(&format!("Erase {}.", Vec::from_iter(erased).join(", ")));
        json!({ "description": description, "artifactChanges": Value::from_iter(changes) })
    }

    fn locations(&self, batch: &Batch, Location { file, span }: Location) -> Value {
        let file = batch.snapshot.file(file);
        let place = json!({ "artifactLocation": self.source(file), "region": region(file, span) });
        json!([{ "physicalLocation": place }])
    }

    /// A reader cannot count columns or apply a fix without them.
    fn other_encodings(&self) -> Value {
        let artifact = |path: &PathBuf| {
            let encoding = disk::read(path).ok()?.1.name();
            (encoding != DEFAULT_ENCODING)
                .then(|| json!({ "location": self.artifact(path), "encoding": encoding }))
        };
        self.sources.lock().expect("no holder panics").iter().filter_map(artifact).collect()
    }

    fn source(&self, file: &SourceFile) -> Value {
        self.sources.lock().expect("no holder panics").insert(file.path.clone());
        self.artifact(&file.path)
    }

    fn artifact(&self, path: &Path) -> Value {
        let uri = Url::from_file_path(path).map_or_else(|()| path.display().to_string(), strict);
        match self.root.as_deref().and_then(|root| uri.strip_prefix(root)) {
            // A colon would make a scheme of what stands before it.
            Some(relative) => json!({ "uri": relative.replace(':', "%3A"), "uriBaseId": ROOT }),
            None => json!({ "uri": uri }),
        }
    }
}

fn rules() -> Value {
    json!([
        {
            "id": UNUSED,
            "shortDescription": { "text": "An argument cannot affect any result." },
            "fullDescription": { "text": "It is proved that no result of the program depends on this argument." },
            "help": { "text": "`redarg explain PATH FUNCTION:INDEX` gives the proof, and `redarg erase` removes the argument. A comment `redarg: keep FUNCTION:INDEX` silences the finding." },
            "defaultConfiguration": { "level": "warning" },
        },
        {
            "id": INVALID,
            "shortDescription": { "text": "A file has an error." },
            "fullDescription": { "text": "A part of the file could not be read, which silences the findings that depend on it." },
            "defaultConfiguration": { "level": "error" },
        },
    ])
}

/// `Url` follows the browsers, which leave some characters alone that RFC 3986 forbids in a path.
fn strict(url: Url) -> String {
    let escape = |uri: String, c: char| uri.replace(c, &format!("%{:02X}", u32::from(c)));
    "[]^|".chars().fold(url.into(), escape)
}

/// In a message, braces mark a placeholder and `[text](target)` is a link. A name is neither.
fn message(text: &str) -> Value {
    let mut text = printable_lines(text).replace('{', "{{").replace('}', "}}");
    if text.contains("](") {
        text = text.replace('\\', "\\\\").replace('[', "\\[").replace(']', "\\]");
    }
    json!({ "text": text })
}

fn region(file: &SourceFile, span: Span) -> Value {
    let [start, end] = [span.start(), span.end()].map(|offset| file.line_and_column(offset));
    json!({ "startLine": start.0, "startColumn": start.1, "endLine": end.0, "endColumn": end.1 })
}
