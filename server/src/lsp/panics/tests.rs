//! A whole server, in which a handler or the disk is made to panic.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use ide::Stamp;
use lsp_types::Url;
use serde_json::{Value, json};
use tempfile::TempDir;
use tokio::sync::mpsc;
use tower::Service;
use tower_lsp::jsonrpc::Request;

use crate::disk::Disk;
use crate::lsp::dispatch::Dispatcher;
use crate::lsp::handlers;
use crate::lsp::incoming::Message;

const FIRST: &str = "(VAR x y) (RULES first(x, y) -> x)";
const FINDING: &str = "Argument 2 of `first` cannot affect any result";
const INCLUDER: &str = "REC-SPEC A\n#include \"trap.rec\"\nEND-SPEC\n";
const INTERNAL_ERROR: i64 = -32603;
/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

/// Panics when `trap.rec` is read, so many times.
struct Trapped(AtomicUsize);

impl ide::Disk for Trapped {
    fn read(&self, path: &Path) -> Result<String, String> {
        let springs =
            || self.0.fetch_update(Ordering::Relaxed, Ordering::Relaxed, |it| it.checked_sub(1));
        assert!(!(path.ends_with("trap.rec") && springs().is_ok()), "the trap");
        Disk.read(path)
    }

    fn stamp(&self, path: &Path) -> Option<Stamp> {
        Disk.stamp(path)
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        Disk.canonical(path)
    }

    fn list(&self, path: &Path, depth: usize) -> Vec<PathBuf> {
        Disk.list(path, depth)
    }
}

struct Server {
    input: mpsc::UnboundedSender<Message>,
    output: mpsc::Receiver<String>,
    folder: TempDir,
    requests: u64,
}

impl Server {
    /// A message with the parameter `panic` panics in its handler, while that holds the session.
    async fn start(traps: usize) -> Server {
        let (mut inner, socket, session) = handlers::service(Arc::new(Trapped(traps.into())));
        let held = session.clone();
        let service = tower::service_fn(move |call: Request| {
            if call.params().is_none_or(|params| params["panic"] != true) {
                return inner.call(call);
            }
            let held = held.clone();
            Box::pin(async move {
                held.change(|_| panic!("the trap"));
                Ok(None)
            })
        });
        let ((input, incoming), (outgoing, output)) =
            (mpsc::unbounded_channel(), mpsc::channel(64));
        tokio::spawn(Dispatcher::new(service, session, outgoing).run(socket, incoming));

        let mut server = Server { input, output, folder: TempDir::new().unwrap(), requests: 0 };
        std::fs::write(server.folder.path().join("trap.rec"), "").unwrap();
        server
            .request("initialize", json!({ "capabilities": {}, "rootUri": server.uri("") }))
            .await;
        server.open("a.trs", FIRST);
        server
    }

    fn uri(&self, path: &str) -> Url {
        Url::from_file_path(self.folder.path().join(path)).unwrap()
    }

    fn send(&self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        assert!(self.input.send(Message::of(message.to_string().into())).is_ok());
    }

    fn open(&self, path: &str, text: &str) {
        let document =
            json!({ "uri": self.uri(path), "languageId": "", "version": 1, "text": text });
        self.send(
            json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        );
    }

    async fn request(&mut self, method: &str, params: Value) -> Value {
        self.requests += 1;
        self.send(json!({ "id": self.requests, "method": method, "params": params }));
        loop {
            let body = tokio::time::timeout(PATIENCE, self.output.recv()).await.unwrap().unwrap();
            let message: Value = serde_json::from_str(&body).unwrap();
            if message["id"] == self.requests {
                return message;
            }
        }
    }

    async fn first_diagnostic(&mut self, path: &str) -> Value {
        let params = json!({ "textDocument": { "uri": self.uri(path) } });
        let mut response = self.request("textDocument/diagnostic", params).await;
        assert_eq!(response.get("error"), None);
        response["result"]["items"].take().get(0).map_or(Value::Null, |it| it["message"].clone())
    }
}

#[tokio::test]
async fn in_a_handler_it_costs_that_request_even_if_it_poisons_the_session() {
    let mut server = Server::start(0).await;
    let response = server.request("textDocument/hover", json!({ "panic": true })).await;
    assert_eq!(response["error"]["code"], INTERNAL_ERROR);
    assert_eq!(server.first_diagnostic("a.trs").await, FINDING);
    server.open("b.trs", FIRST);
    assert_eq!(server.first_diagnostic("b.trs").await, FINDING);
}

#[tokio::test]
async fn on_the_thread_that_works_out_an_answer_it_costs_that_request() {
    let mut server = Server::start(1).await;
    let query = json!({ "query": "first" });
    let response = server.request("workspace/symbol", query.clone()).await;
    assert_eq!(response["error"]["code"], INTERNAL_ERROR);
    assert_eq!(server.request("workspace/symbol", query).await["result"][0]["name"], "first");
}

#[tokio::test]
async fn in_an_edit_it_costs_that_document_until_it_is_opened_again() {
    let mut server = Server::start(0).await;
    server.open("b.trs", FIRST);
    let params = json!({ "textDocument": { "uri": server.uri("b.trs") }, "panic": true });
    server.send(json!({ "method": "textDocument/didChange", "params": params }));
    let notice = server.first_diagnostic("b.trs").await;
    assert!(notice.as_str().unwrap().contains("could not follow an edit"), "{notice}");
    assert_eq!(server.first_diagnostic("a.trs").await, FINDING);
    server.open("b.trs", FIRST);
    assert_eq!(server.first_diagnostic("b.trs").await, FINDING);
}

#[tokio::test]
async fn in_the_analysis_it_costs_the_document_that_causes_it_until_that_changes() {
    let mut server = Server::start(usize::MAX).await;
    server.open("b.rec", INCLUDER);
    let notice = server.first_diagnostic("b.rec").await;
    assert!(notice.as_str().unwrap().contains("redarg failed on it"), "{notice}");
    assert_eq!(server.first_diagnostic("a.trs").await, FINDING);
    let about = json!({ "textDocument": { "uri": server.uri("b.rec") } });
    let response = server.request("textDocument/documentSymbol", about).await;
    assert_eq!(response.get("result"), Some(&Value::Null));

    std::fs::remove_file(server.folder.path().join("trap.rec")).unwrap();
    server.open("b.rec", "REC-SPEC A\nEND-SPEC\n");
    assert_eq!(server.first_diagnostic("b.rec").await, Value::Null);
}

#[tokio::test]
async fn one_that_a_fresh_start_does_not_repeat_costs_nothing() {
    let mut server = Server::start(1).await;
    server.open("b.rec", INCLUDER);
    assert_eq!(server.first_diagnostic("b.rec").await, Value::Null);
    assert_eq!(server.first_diagnostic("a.trs").await, FINDING);
}
