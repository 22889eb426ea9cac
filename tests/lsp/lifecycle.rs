//! Starting, cancelling and ending, and a client that fails.

use std::io::Write;
use std::process::Stdio;
use std::time::Duration;

use serde_json::{Value, json};

use crate::client::{Client, capable, list, problems};
use crate::codes::{CANCELLED, INVALID_PARAMS, INVALID_REQUEST, NOT_INITIALIZED};
use crate::connection::{Connection, command, framed};
use crate::programs::{FINDING, FIRST, FRAGMENT, INCLUDER, NOTHING, laborious};

const METHODS: [&str; 4] = ["textDocument/hover", "shutdown", "unheardOf", "$/unheardOf"];

fn initialize() -> Value {
    json!({ "capabilities": {} })
}

#[test]
fn every_spelling_of_the_command_serves_and_ends_with_its_input_open() {
    for arguments in [&["lsp"][..], &["--stdio"], &["lsp", "--stdio"]] {
        let mut server = Connection::new(arguments);
        let result = server.request("initialize", initialize()).unwrap();
        assert_eq!(result["serverInfo"]["name"], "redarg");
        assert_eq!(server.request("shutdown", Value::Null), Ok(Value::Null));
        server.notify("exit", Value::Null);
        assert_eq!(server.exit_code(), Some(0));
    }
}

#[test]
fn before_initialize_requests_are_refused_and_notifications_dropped() {
    let mut client = Client::unready();
    client.open("a.trs", FIRST);
    for method in METHODS {
        assert_eq!(client.server.request(method, json!({})), Err(NOT_INITIALIZED), "{method}");
    }
    client.initialize(initialize());
    assert_eq!(problems(&client.pull("a.trs")), NOTHING);
}

#[test]
fn initialize_succeeds_once() {
    let mut client = Client::unready();
    assert_eq!(client.server.request("initialize", json!({})), Err(INVALID_PARAMS));
    client.initialize(initialize());
    let bytes = json!({ "capabilities": { "general": { "positionEncodings": ["utf-8"] } } });
    assert_eq!(client.server.request("initialize", bytes), Err(INVALID_REQUEST));
    client.open("a.trs", "(VAR é y) (RULES f(é, y) -> é)");
    assert_eq!(client.pull("a.trs")[0]["range"]["start"]["character"], 22);
}

#[test]
fn after_shutdown_requests_are_refused_and_notifications_dropped() {
    let mut client = Client::new();
    client.server.request("shutdown", json!({})).unwrap();
    client.open("a.trs", FIRST);
    for method in METHODS.into_iter().chain(["initialize"]) {
        assert_eq!(client.server.request(method, initialize()), Err(INVALID_REQUEST), "{method}");
    }
    client.server.hang_up();
    assert_eq!(client.server.exit_code(), Some(0));
    assert!(client.server.inbox.iter().all(|it| it["method"] != "textDocument/publishDiagnostics"));
}

#[test]
fn exit_without_a_shutdown_that_was_granted_is_a_failure() {
    let mut early = Connection::new(&["lsp"]);
    early.ask("shutdown", Value::Null);
    let (mut plain, mut notified) = (Client::new(), Client::new());
    notified.server.notify("shutdown", Value::Null);
    for server in [&mut early, &mut plain.server, &mut notified.server] {
        server.notify("exit", json!({}));
        assert_eq!(server.exit_code(), Some(1));
    }
}

#[test]
fn a_client_that_waits_for_no_answer_is_served_in_order() {
    let mut server = Connection::new(&["lsp"]);
    let about = json!({ "uri": "untitled:a", "languageId": "trs", "version": 1, "text": FIRST });
    let calls = [
        json!({ "id": 1, "method": "initialize", "params": initialize() }),
        json!({ "id": 2, "method": "initialize", "params": initialize() }),
        json!({ "method": "textDocument/didOpen", "params": { "textDocument": about } }),
        json!({ "id": 3, "method": "textDocument/diagnostic", "params": { "textDocument": about } }),
        json!({ "id": 4, "method": "shutdown" }),
    ];
    let script = calls.map(|mut call| {
        call["jsonrpc"] = "2.0".into();
        framed(&call.to_string())
    });
    server.send_bytes(script.concat().as_bytes());
    assert_eq!(server.take(|_| true)["id"], 1);
    assert_eq!(server.response(2), Err(INVALID_REQUEST));
    assert_eq!(problems(&list(server.response(3).unwrap()["items"].take())), [FINDING]);
    assert_eq!(server.response(4), Ok(Value::Null));
}

#[test]
fn a_waiting_request_can_be_cancelled() {
    let mut client = Client::new();
    // On a busy machine the answer can overtake the cancellation, which the protocol allows.
    let cancelled = (0..20).any(|_| {
        client.open("a.trs", &laborious());
        let id = client.server.ask("textDocument/diagnostic", client.about("a.trs"));
        client.server.notify("$/cancelRequest", json!({ "id": id }));
        let response = client.server.response(id);
        client.close("a.trs");
        response == Err(CANCELLED)
    });
    assert!(cancelled);
    client.open("a.trs", FIRST);
    assert_eq!(problems(&client.pull("a.trs")), [FINDING]);
}

#[test]
fn the_server_ends_when_its_input_does_in_the_middle_of_work_or_of_a_message() {
    for rest in ["", "Content-Le", "Content-Length: 99\r\n\r\n{"] {
        let mut client = Client::with(json!({}), Value::Null);
        client.open("a.trs", &laborious());
        client.server.ask("textDocument/diagnostic", client.about("a.trs"));
        client.server.send_bytes(rest.as_bytes());
        client.server.hang_up();
        assert_eq!(client.server.exit_code(), Some(1));
    }
}

#[test]
fn the_server_ends_quietly_when_nobody_reads_its_output() {
    let mut server = command(&["lsp"]).stderr(Stdio::piped()).spawn().unwrap();
    let mut input = server.stdin.take().unwrap();
    server.stdout = None;
    // A process that another test is starting can hold the pipe for a moment.
    let request = framed(r#"{ "jsonrpc": "2.0", "id": 1, "method": "shutdown" }"#);
    while input.write_all(request.as_bytes()).is_ok() {
        std::thread::sleep(Duration::from_millis(10));
    }
    let output = server.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*String::from_utf8_lossy(&output.stderr)), (Some(1), ""));
}

#[test]
fn the_server_goes_on_when_nobody_reads_its_log() {
    let mut server = Connection::to(command(&["lsp"]).stderr(Stdio::piped()));
    server.server.stderr = None;
    server.send_text("This is logged.");
    assert!(server.request("initialize", initialize()).is_ok());
}

#[test]
#[cfg(unix)]
fn the_server_ends_with_the_process_of_its_client_though_the_pipes_stay_open() {
    let editor = Connection::new(&["lsp"]);
    let params = json!({ "capabilities": {}, "processId": editor.server.id() });
    let (mut server, mut far_away) = (Connection::new(&["lsp"]), Connection::new(&["lsp"]));
    // As from outside a container, where that number means nothing.
    far_away.request("initialize", json!({ "capabilities": {}, "processId": i32::MAX })).unwrap();
    server.request("initialize", params).unwrap();
    drop(editor);
    assert_eq!(server.exit_code(), Some(1));
    assert_eq!(far_away.request("shutdown", Value::Null), Ok(Value::Null));
}

#[test]
fn nothing_waits_for_a_client_that_never_answers() {
    let mut capabilities = capable();
    capabilities["window"] = json!({ "workDoneProgress": true });
    capabilities["workspace"]["configuration"] = true.into();
    capabilities["workspace"]["codeLens"] = json!({ "refreshSupport": true });
    let mut client = Client::with(capabilities, Value::Null);
    client.server.is_mute = true;
    client.configure(Value::Null);
    client.open("main.rec", INCLUDER);
    client.pull("main.rec");
    client.open("lib.rec", FRAGMENT);
    let run = client.ask_about("codeLens", "main.rec")[0]["command"].take();
    assert_eq!(client.server.request("workspace/executeCommand", run), Ok(Value::Null));
    for method in [
        "client/registerCapability",
        "workspace/configuration",
        "window/workDoneProgress/create",
        "workspace/inlayHint/refresh",
    ] {
        client.server.next(method);
    }
    let refresh = client.server.take(|it| it["method"] == "workspace/codeLens/refresh");
    assert_eq!(refresh.get("params"), None);
    assert_eq!(problems(&client.pushed("lib.rec")), [FINDING]);
    client.server.request("shutdown", Value::Null).unwrap();
    client.server.notify("exit", Value::Null);
    assert_eq!(client.server.exit_code(), Some(0));
}
