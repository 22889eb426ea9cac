//! Starting, cancelling, bad messages, and ending.

use serde_json::{Value, json};

use crate::client::{Client, problems};
use crate::connection::Connection;
use crate::programs::{FINDING, FIRST};

const PARSE_ERROR: i64 = -32700;
const INVALID_REQUEST: i64 = -32600;
const METHOD_NOT_FOUND: i64 = -32601;
const INVALID_PARAMS: i64 = -32602;
const NOT_INITIALIZED: i64 = -32002;
const CANCELLED: i64 = -32800;

/// Takes far longer to analyse than a message takes to arrive.
fn laborious() -> String {
    let rules = (0..5000).map(|n| format!("f{n}(0) -> 0\nf{n}(s(x)) -> f{n}(x)\n"));
    format!("(VAR x)\n(RULES\n{})\n", String::from_iter(rules))
}

#[test]
fn every_spelling_of_the_command_serves_and_ends_with_its_input_open() {
    for arguments in [&["lsp"][..], &["--stdio"], &["lsp", "--stdio"]] {
        let mut server = Connection::new(arguments);
        assert_eq!(server.request("textDocument/hover", json!({})), Err(NOT_INITIALIZED));
        let result = server.request("initialize", json!({ "capabilities": {} })).unwrap();
        assert_eq!(result["serverInfo"]["name"], "redarg");
        assert_eq!(server.request("shutdown", Value::Null), Ok(Value::Null));
        assert_eq!(server.request("textDocument/hover", json!({})), Err(INVALID_REQUEST));
        server.notify("exit", Value::Null);
        assert_eq!(server.exit_code(), Some(0));
    }
}

#[test]
fn exit_without_shutdown_is_a_failure() {
    let mut client = Client::new();
    client.server.notify("exit", json!({}));
    assert_eq!(client.server.exit_code(), Some(1));
}

#[test]
fn the_server_ends_when_its_client_goes_in_the_middle_of_work() {
    let mut client = Client::new();
    client.server.next("client/registerCapability");
    client.open("a.trs", &laborious());
    client.server.ask("textDocument/diagnostic", client.about("a.trs"));
    client.server.hang_up();
    assert_eq!(client.server.exit_code(), Some(1));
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
fn a_bad_message_costs_only_itself() {
    let mut client = Client::new();
    client.open("a.trs", FIRST);
    assert_eq!(client.server.request("textDocument/unheardOf", json!({})), Err(METHOD_NOT_FOUND));
    assert_eq!(client.server.request("textDocument/hover", json!({})), Err(INVALID_PARAMS));
    assert_eq!(client.resolve(&json!({ "title": "Another server's" })), Err(INVALID_PARAMS));
    client.server.notify("textDocument/didChange", json!({ "textDocument": 7 }));
    client.server.notify("$/cancelRequest", json!({ "id": 999 }));
    client.server.send_text("{ not JSON");
    client.server.send_text("[1, 2]");
    let is_anonymous = |message: &Value| message.get("id") == Some(&Value::Null);
    let mut codes = [(); 2].map(|()| client.server.take(is_anonymous)["error"]["code"].as_i64());
    codes.sort_unstable();
    assert_eq!(codes, [Some(PARSE_ERROR), Some(INVALID_REQUEST)]);
    assert_eq!(problems(&client.pull("a.trs")), [FINDING]);
}

/// An editor that counts in UTF-16 can hold half a character, and sends it as an escape.
#[test]
fn half_a_surrogate_pair_is_one_column() {
    let mut client = Client::new();
    let text = "(VAR x y) (RULES f?(x, y) -> x)";
    let document =
        json!({ "uri": client.uri("a.trs"), "languageId": "trs", "version": 1, "text": text });
    let params = json!({ "textDocument": document });
    let message = json!({ "jsonrpc": "2.0", "method": "textDocument/didOpen", "params": params });
    client.server.send_text(&message.to_string().replace('?', r"\ud835"));
    assert_eq!(client.pull("a.trs")[0]["range"]["start"]["character"], text.rfind('y').unwrap());
}
