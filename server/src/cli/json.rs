//! The lines of `check --format json`. Scripts rely on these fields: add to them, and remove none.

use ide::{Coverage, Error, FileId, Language};
use serde::Serialize;

use super::batch::Batch;
use super::inputs::Unreadable;
use super::listed::{Listed, Verdict};
use super::terminal::is_active;

#[derive(Serialize)]
struct File<'a> {
    path: String,
    language: Option<&'static str>,
    errors: Vec<Message<'a>>,
    arguments: Vec<Argument<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    statements: Option<Statements>,
}

#[derive(Serialize)]
struct Statements {
    modelled: usize,
    opaque: usize,
}

#[derive(Serialize)]
struct Message<'a> {
    line: usize,
    column: usize,
    message: &'a str,
}

#[derive(Serialize)]
struct Argument<'a> {
    function: &'a str,
    index: usize,
    /// The file that the line and column are in, if it is an included one.
    #[serde(skip_serializing_if = "Option::is_none")]
    path: Option<String>,
    line: usize,
    column: usize,
    #[serde(flatten)]
    verdict: Verdict<'a>,
}

/// It may well be shown on a terminal, so more is escaped than JSON asks for.
pub fn line(value: &impl Serialize) -> String {
    let json = serde_json::to_string(value).expect("it has only strings and numbers");
    let mut line = String::with_capacity(json.len() + 1);
    for c in json.chars() {
        if is_active(c) { line += &format!("\\u{:04x}", u32::from(c)) } else { line.push(c) }
    }
    line + "\n"
}

pub fn unreadable(Unreadable { path, message }: &Unreadable) -> String {
    line(&File {
        path: path.display().to_string(),
        language: Language::from_path(path).map(Language::name),
        errors: vec![Message { line: 1, column: 1, message }],
        arguments: Vec::new(),
        statements: None,
    })
}

pub fn file<'a>(batch: &Batch, file: FileId, errors: &'a [Error], listed: &'a [Listed]) -> String {
    let message = |error: &'a Error| {
        let (line, column) = batch.line_and_column(error.location);
        Message { line, column, message: &error.message }
    };
    let argument = |listed: &'a Listed| {
        let (info, verdict) = (&listed.info, listed.verdict());
        let (line, column) = batch.line_and_column(info.location);
        let path = (info.location.file != file)
            .then(|| batch.path(info.location.file).display().to_string());
        Argument { function: &info.function, index: info.index, path, line, column, verdict }
    };
    line(&File {
        path: batch.path(file).display().to_string(),
        language: Some(batch.snapshot.file(file).language.name()),
        errors: errors.iter().map(message).collect(),
        arguments: listed.iter().map(argument).collect(),
        statements: batch
            .snapshot
            .coverage(file)
            .map(|Coverage { modelled, opaque }| Statements { modelled, opaque }),
    })
}
