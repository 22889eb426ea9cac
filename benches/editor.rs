//! An editor with one open file, whose rules it can change.

use std::path::Path;
use std::time::Duration;

use lsp_types::Url;
use serde_json::{Value, json};

use crate::connection::Connection;
use crate::process::megabytes;
use crate::rules::{Rule, rules};
use crate::samples::{Samples, time};

/// Between keystrokes. The slower proofs start meanwhile, and the next edit has to stop them.
const PAUSE: Duration = Duration::from_millis(15);

pub struct Editor {
    pub server: Connection,
    uri: Url,
    version: u64,
    pub rules: Vec<Rule>,
}

impl Editor {
    /// Returns once the first diagnostics have come, which must hold no error. The file's folder
    /// is the workspace.
    pub fn open(path: &Path) -> Editor {
        let text = crate::read(path);
        let language = path.extension().and_then(|it| it.to_str()).expect("it has an ending");
        let uri = Url::from_file_path(path).expect("the path is absolute");
        let server = Connection::new(&["lsp"]);
        let mut editor = Editor { server, uri, version: 0, rules: rules(language, &text) };
        let capabilities = json!({
            "workspace": { "inlayHint": { "refreshSupport": true } },
            "textDocument": { "hover": { "contentFormat": ["markdown"] } },
        });
        let workspace = path.parent().expect("it is a file");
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
