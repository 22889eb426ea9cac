//! A small editor: a folder, buffers with versions, and a server that it keeps informed.

use std::collections::BTreeMap;
use std::fs;
use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;

use lsp_types::Url;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::connection::Connection;
use crate::positions;

#[derive(Clone)]
pub struct Buffer {
    pub text: String,
    pub version: i32,
}

pub struct Client {
    pub server: Connection,
    /// What the server said that it can do.
    pub offer: Value,
    /// By their paths from the folder.
    pub buffers: BTreeMap<String, Buffer>,
    folder: Rc<TempDir>,
}

/// The capabilities of an editor that has diagnostics pushed to it, and can do all else.
pub fn capable() -> Value {
    json!({
        "workspace": {
            "workspaceEdit": { "documentChanges": true },
            "didChangeWatchedFiles": { "dynamicRegistration": true },
            "inlayHint": { "refreshSupport": true },
        },
        "textDocument": {
            "hover": { "contentFormat": ["markdown"] },
            "codeAction": { "resolveSupport": { "properties": ["edit"] }, "disabledSupport": true },
        },
    })
}

pub fn list(value: Value) -> Vec<Value> {
    serde_json::from_value(value).expect("a list")
}

impl Client {
    pub fn new() -> Client {
        Client::with(capable(), Value::Null)
    }

    pub fn with(capabilities: Value, settings: Value) -> Client {
        Client::unready().started(capabilities, settings)
    }

    /// Its server waits for `initialize`.
    pub fn unready() -> Client {
        Client::of(Connection::new(&["lsp"]), Rc::new(TempDir::new().unwrap()))
    }

    pub fn of(server: Connection, folder: Rc<TempDir>) -> Client {
        Client { server, offer: Value::Null, buffers: BTreeMap::new(), folder }
    }

    /// A new server on the same folder, which is told only of the buffers as they are now.
    pub fn restarted(&self, capabilities: Value, settings: Value) -> Client {
        let mut client = Client::of(Connection::new(&["lsp"]), self.folder.clone())
            .started(capabilities, settings);
        self.buffers.iter().for_each(|(path, buffer)| client.open_buffer(path, buffer.clone()));
        client
    }

    /// With the whole folder as its workspace.
    pub fn started(mut self, capabilities: Value, settings: Value) -> Client {
        self.initialize(json!({
            "capabilities": capabilities,
            "initializationOptions": settings,
            "workspaceFolders": [{ "uri": self.uri(""), "name": "project" }],
        }));
        self
    }

    pub fn initialize(&mut self, params: Value) {
        self.offer = self.server.request("initialize", params).unwrap()["capabilities"].take();
        self.server.notify("initialized", json!({}));
    }

    pub fn on_disk(&self, path: &str) -> PathBuf {
        dunce::canonicalize(self.folder.path()).unwrap().join(path)
    }

    /// A path with a scheme is one already.
    pub fn uri(&self, path: &str) -> String {
        Url::parse(path).unwrap_or_else(|_| Url::from_file_path(self.on_disk(path)).unwrap()).into()
    }

    /// The way back from `uri`.
    pub fn path(&self, uri: &Value) -> String {
        let uri = uri.as_str().unwrap();
        self.buffers.keys().find(|path| self.uri(path) == uri).cloned().unwrap_or_else(|| {
            let path = Url::parse(uri).unwrap().to_file_path().unwrap();
            path.strip_prefix(self.on_disk("")).unwrap().to_str().unwrap().replace('\\', "/")
        })
    }

    pub fn encoding(&self) -> &str {
        self.offer["positionEncoding"].as_str().unwrap()
    }

    /// Writes or deletes a file, without a word to the server.
    pub fn write(&self, path: &str, text: Option<&str>) {
        let path = self.on_disk(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        match text {
            Some(text) => fs::write(path, text).unwrap(),
            None => _ = fs::remove_file(path),
        }
    }

    pub fn write_and_report(&mut self, path: &str, text: Option<&str>) {
        self.write(path, text);
        let change = json!({ "uri": self.uri(path), "type": if text.is_some() { 2 } else { 3 } });
        self.server.notify("workspace/didChangeWatchedFiles", json!({ "changes": [change] }));
    }

    pub fn configure(&mut self, settings: Value) {
        self.server.notify("workspace/didChangeConfiguration", json!({ "settings": settings }));
    }

    /// The buffer, or else the file.
    pub fn text(&self, path: &str) -> String {
        let file = || fs::read_to_string(self.on_disk(path)).unwrap();
        self.buffers.get(path).map_or_else(file, |buffer| buffer.text.clone())
    }

    pub fn open(&mut self, path: &str, text: &str) {
        self.open_buffer(path, Buffer { text: text.to_owned(), version: 1 });
    }

    fn open_buffer(&mut self, path: &str, buffer: Buffer) {
        let document = json!({
            "uri": self.uri(path),
            "languageId": path.rsplit(['.', '-']).next(),
            "version": buffer.version,
            "text": buffer.text,
        });
        self.server.notify("textDocument/didOpen", json!({ "textDocument": document }));
        self.buffers.insert(path.to_owned(), buffer);
    }

    pub fn close(&mut self, path: &str) {
        self.buffers.remove(path);
        self.server.notify("textDocument/didClose", self.about(path));
    }

    /// One notification, in which each change applies to the result of the one before.
    pub fn change(&mut self, path: &str, changes: &[(Range<usize>, &str)]) {
        let mut sent = Vec::new();
        for (span, text) in changes {
            sent.push(json!({ "range": self.range(path, span.clone()), "text": text }));
            self.buffers.get_mut(path).unwrap().text.replace_range(span.clone(), text);
        }
        self.send_changes(path, sent);
    }

    pub fn replace_all(&mut self, path: &str, text: &str) {
        self.buffers.get_mut(path).unwrap().text = text.to_owned();
        self.send_changes(path, vec![json!({ "text": text })]);
    }

    fn send_changes(&mut self, path: &str, changes: Vec<Value>) {
        self.buffers.get_mut(path).unwrap().version += 1;
        let document = json!({ "uri": self.uri(path), "version": self.buffers[path].version });
        let params = json!({ "textDocument": document, "contentChanges": changes });
        self.server.notify("textDocument/didChange", params);
    }

    pub fn replace(&mut self, path: &str, old: &str, new: &str) {
        let start = self.find(path, old);
        self.change(path, &[(start..start + old.len(), new)]);
    }

    pub fn find(&self, path: &str, part: &str) -> usize {
        self.text(path).find(part).expect("the text has it")
    }

    pub fn range(&self, path: &str, span: Range<usize>) -> Value {
        let position = |offset| positions::position(&self.text(path), offset, self.encoding());
        json!({ "start": position(span.start), "end": position(span.end) })
    }

    /// The parameters that name a document.
    pub fn about(&self, path: &str) -> Value {
        json!({ "textDocument": { "uri": self.uri(path) } })
    }

    fn request_at(&mut self, method: &str, path: &str, mut params: Value) -> Value {
        params["textDocument"] = self.about(path)["textDocument"].take();
        self.server.request(&format!("textDocument/{method}"), params).unwrap()
    }

    pub fn pull(&mut self, path: &str) -> Vec<Value> {
        list(self.request_at("diagnostic", path, json!({}))["items"].take())
    }

    /// The next diagnostics that are pushed for the buffer's version.
    pub fn pushed(&mut self, path: &str) -> Vec<Value> {
        let (uri, version) = (self.uri(path), self.buffers[path].version);
        let mut message = self.server.take(|message| {
            message["params"]["uri"] == uri && message["params"]["version"] == version
        });
        list(message["params"]["diagnostics"].take())
    }

    /// Skips the diagnostics that are pushed for the buffer's version until some pass a test.
    pub fn pushed_when(&mut self, path: &str, wanted: impl Fn(&[&str]) -> bool) -> Vec<Value> {
        std::iter::repeat_with(|| self.pushed(path)).find(|it| wanted(&problems(it))).unwrap()
    }

    pub fn hints(&mut self, path: &str, span: Range<usize>) -> Vec<Value> {
        list(self.request_at("inlayHint", path, json!({ "range": self.range(path, span) })))
    }

    pub fn hover(&mut self, path: &str, offset: usize) -> Value {
        let position = self.range(path, offset..offset)["start"].take();
        self.request_at("hover", path, json!({ "position": position }))
    }

    pub fn actions(&mut self, path: &str, span: Range<usize>, only: Option<&str>) -> Vec<Value> {
        let context = json!({ "diagnostics": [], "only": only.map(|kind| [kind]) });
        let params = json!({ "range": self.range(path, span), "context": context });
        list(self.request_at("codeAction", path, params))
    }

    pub fn resolve(&mut self, action: &Value) -> Result<Value, i64> {
        self.server.request("codeAction/resolve", action.clone())
    }

    /// The quick fixes at the start of the first `part` of the text.
    pub fn fixes_at(&mut self, path: &str, part: &str) -> Vec<Value> {
        let offset = self.find(path, part);
        self.actions(path, offset..offset, Some("quickfix"))
    }

    pub fn choose(&mut self, action: &Value) {
        let action = self.resolve(action).unwrap();
        self.apply(&action);
    }

    /// Applies the edit of an action. A file that is not open changes on disk.
    pub fn apply(&mut self, action: &Value) {
        for change in list(action["edit"]["documentChanges"].clone()) {
            let document = &change["textDocument"];
            let path = self.path(&document["uri"]);
            let version = self.buffers.get(&path).map(|buffer| buffer.version);
            assert_eq!(document["version"], json!(version));
            let text = positions::edited(&self.text(&path), &change["edits"], self.encoding());
            match version {
                Some(_) => self.replace_all(&path, &text),
                None => self.write_and_report(&path, Some(&text)),
            }
        }
    }
}

/// The messages of the errors and warnings.
pub fn problems(diagnostics: &[Value]) -> Vec<&str> {
    let problems = diagnostics.iter().filter(|diagnostic| diagnostic["severity"] != 4);
    problems.map(|diagnostic| diagnostic["message"].as_str().unwrap()).collect()
}
