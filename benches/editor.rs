//! An editor with one open file, whose rules it can change.

use std::path::Path;
use std::time::Duration;

use lsp_types::Url;
use serde_json::{Value, json};

use crate::connection::Connection;
use crate::process::megabytes;
use crate::samples::{Samples, time};

/// Between keystrokes. The slower proofs start meanwhile, and the next edit has to stop them.
const PAUSE: Duration = Duration::from_millis(15);

pub struct Editor {
    pub server: Connection,
    uri: Url,
    version: u64,
    pub rules: Vec<Rule>,
}

/// One that takes up a line of its own.
#[derive(Clone)]
pub struct Rule {
    pub line: usize,
    /// Of the left side and of the right.
    pub columns: [usize; 2],
    pub sides: [String; 2],
}

impl Editor {
    /// Returns once the first diagnostics have come, which must hold no error.
    pub fn open(path: &Path, workspace: &Path) -> Editor {
        let text = crate::read(path);
        let language = path.extension().and_then(|it| it.to_str()).expect("it has an ending");
        let rules =
            text.lines().enumerate().filter_map(|(number, line)| rule(language, number, line));
        let uri = Url::from_file_path(path).expect("the path is absolute");
        let server = Connection::new(&["lsp"]);
        let mut editor = Editor { server, uri, version: 0, rules: rules.collect() };
        let capabilities = json!({
            "workspace": { "inlayHint": { "refreshSupport": true } },
            "textDocument": { "hover": { "contentFormat": ["markdown"] } },
        });
        let root = Url::from_file_path(workspace).expect("the path is absolute");
        let params = json!({ "capabilities": capabilities, "rootUri": root });
        editor.server.request("initialize", params).expect("the server starts");
        editor.server.notify("initialized", json!({}));
        let document =
            json!({ "uri": editor.uri, "languageId": language, "version": 0, "text": text });
        editor.server.notify("textDocument/didOpen", json!({ "textDocument": document }));
        let diagnostics = editor.diagnostics();
        let error = diagnostics.as_array().into_iter().flatten().find(|it| it["severity"] == 1);
        assert_eq!(error, None, "in {}", path.display());
        editor
    }

    fn diagnostics(&mut self) -> Value {
        let (uri, version) = (self.uri.as_str(), self.version);
        let is_due = |it: &Value| it["params"]["uri"] == uri && it["params"]["version"] == version;
        let mut message = self.server.take(is_due);
        self.server.inbox.clear();
        message["params"]["diagnostics"].take()
    }

    /// `params` gets the document.
    pub fn ask(&mut self, method: &str, mut params: Value) -> u64 {
        params["textDocument"] = json!({ "uri": self.uri });
        self.server.ask(method, params)
    }

    /// Asks for what is answered only after the last proof.
    pub fn ask_for_the_end(&mut self) -> u64 {
        let context = json!({ "diagnostics": [], "only": ["source.organizeImports"] });
        self.ask("textDocument/codeAction", json!({ "range": range(0, 0, 0), "context": context }))
    }

    pub fn settle(&mut self) {
        let request = self.ask_for_the_end();
        self.server.response(request).expect("the analysis ends");
    }

    /// The milliseconds until the diagnostics of the new version.
    pub fn replace(&mut self, rule: &Rule, old: &str, new: &str) -> f64 {
        self.version += 1;
        let change = json!({ "range": range(rule.line, rule.columns[1], old.len()), "text": new });
        let document = json!({ "uri": self.uri, "version": self.version });
        let params = json!({ "textDocument": document, "contentChanges": [change] });
        time(|| {
            self.server.notify("textDocument/didChange", params);
            self.diagnostics()
        })
    }

    /// Gives rules all over the file a new right side, one at a time. Taking that back is not timed.
    pub fn edit(&mut self, count: usize, new: impl Fn(&Rule, usize) -> String) -> Samples {
        self.settle();
        let edit = |turn: usize| {
            let rule = self.rules[turn * self.rules.len() / count].clone();
            let (old, new) = (&rule.sides[1], &new(&rule, turn));
            std::thread::sleep(PAUSE);
            let time = self.replace(&rule, old, new);
            self.replace(&rule, new, old);
            time
        };
        (0..count).map(edit).collect()
    }

    /// In megabytes: `VmRSS` is the present size, and `VmHWM` the largest.
    pub fn memory(&self, field: &str) -> f64 {
        let status = crate::read(Path::new(&format!("/proc/{}/status", self.server.server.id())));
        let line = status.lines().find(|line| line.starts_with(field));
        megabytes(
            line.and_then(|it| it.split_whitespace().nth(1)?.parse().ok()).expect("Linux tells"),
        )
    }
}

pub fn range(line: usize, column: usize, length: usize) -> Value {
    let position = |column| json!({ "line": line, "character": column });
    json!({ "start": position(column), "end": position(column + length) })
}

fn rule(language: &str, number: usize, line: &str) -> Option<Rule> {
    let body = line.trim();
    let (left, right) = match language {
        _ if !line.is_ascii() || body.contains(" if ") => return None,
        "maude" if !body.contains('[') => {
            body.strip_prefix("eq ")?.strip_suffix(" .")?.split_once(" = ")?
        }
        "rec" | "trs" if !body.contains([':', '%']) => body.split_once(" -> ")?,
        "hs" | "curry" if !body.starts_with("data ") && !body.contains('|') => {
            body.split_once(" = ")?
        }
        "ari" => {
            let sides = body.strip_prefix("(rule ")?.strip_suffix(')')?;
            let mut depth = 0;
            let ends = |c| {
                depth += i32::from(c == '(') - i32::from(c == ')');
                depth == 0 && c == ' '
            };
            sides.split_once(ends)?
        }
        _ => return None,
    };
    let column = |side: &str| side.as_ptr() as usize - line.as_ptr() as usize;
    let sides = [left, right];
    Some(Rule { line: number, columns: sides.map(column), sides: sides.map(str::to_owned) })
}
