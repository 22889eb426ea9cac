//! A bad message costs only itself, and each request gets an answer.

use serde_json::{Value, json};

use crate::client::{Client, capable, problems};
use crate::codes::*;
use crate::programs::{FINDING, FIRST};
use crate::projects::ALL;

/// Each takes a document, and a position or a range if any.
const METHODS: [&str; 17] = [
    "codeAction",
    "codeLens",
    "completion",
    "definition",
    "diagnostic",
    "documentHighlight",
    "documentLink",
    "documentSymbol",
    "foldingRange",
    "hover",
    "inlayHint",
    "prepareRename",
    "references",
    "rename",
    "semanticTokens/full",
    "semanticTokens/range",
    "signatureHelp",
];

/// The ids and codes of the errors that something causes, after which the server must still work.
fn errors_of(send: impl Fn(&mut Client)) -> Vec<(Value, i64)> {
    let mut client = Client::with(json!({}), Value::Null);
    client.open("a.trs", FIRST);
    send(&mut client);
    assert_eq!(problems(&client.pull("a.trs")), [FINDING]);
    let responses = client.server.inbox.iter().filter(|it| it["method"].is_null());
    responses.map(|it| (it["id"].clone(), it["error"]["code"].as_i64().unwrap())).collect()
}

#[test]
fn a_body_that_is_no_message() {
    for (body, id, code) in [
        ("", json!(null), PARSE_ERROR),
        ("{ not JSON", json!(null), PARSE_ERROR),
        (r#"{"jsonrpc":"2.0","method":"a","b":1e999}"#, json!(null), PARSE_ERROR),
        (&"[".repeat(100_000), json!(null), PARSE_ERROR),
        ("7", json!(null), INVALID_REQUEST),
        (r#"["2.0","shutdown",null,9]"#, json!(null), INVALID_REQUEST),
        (r#"{"jsonrpc":"2.0","id":{},"method":"shutdown"}"#, json!(null), INVALID_REQUEST),
        (r#"{"jsonrpc":"2.0","id":9}"#, json!(9), INVALID_REQUEST),
        (r#"{"jsonrpc":"2.0","id":9,"method":7}"#, json!(9), INVALID_REQUEST),
        (r#"{"jsonrpc":"1.0","id":"x","method":"shutdown"}"#, json!("x"), INVALID_REQUEST),
        (r#"{"id":9,"method":"shutdown"}"#, json!(9), INVALID_REQUEST),
    ] {
        assert_eq!(errors_of(|client| client.server.send_text(body)), [(id, code)], "{body:.60}");
    }
}

#[test]
fn a_header_without_the_right_length() {
    for bytes in [
        &b"\r\nContent-Type: text\r\n\r\n{}"[..],
        b"Content-Length: many\r\n\r\n{}",
        b"Content-Length: -2\r\n\r\n{}",
        b"Content-Length: 99999999999999999999\r\n\r\n{}",
        b"Content-Length: 3\r\n\r\n{ \"a\": \"b\" }",
        b"\xff\xfe\r\n\r\n",
    ] {
        let errors = errors_of(|client| client.server.send_bytes(bytes));
        assert_eq!(errors, [(Value::Null, PARSE_ERROR)], "{}", bytes.escape_ascii());
    }
}

#[test]
fn a_header_may_have_further_fields_and_come_in_pieces() {
    let body = r#"{"jsonrpc":"2.0","id":"é","method":"a"}"#;
    let kind = "Content-Type: application/vscode-jsonrpc; charset=utf-8";
    let message = format!("{kind}\r\ncontent-length:{}\r\nOther: 1\r\n\r\n{body}", body.len());
    let send = |client: &mut Client| message.bytes().for_each(|it| client.server.send_bytes(&[it]));
    assert_eq!(errors_of(send), [(json!("é"), METHOD_NOT_FOUND)]);
}

#[test]
fn a_request_that_cannot_be_served() {
    let negative = json!({ "textDocument": { "uri": "untitled:a" }, "position": { "line": -1, "character": 0 } });
    for (method, params, code) in [
        ("textDocument/unheardOf", json!({}), METHOD_NOT_FOUND),
        (
            "textDocument/formatting",
            json!({ "textDocument": { "uri": "untitled:a" }, "options": { "tabSize": 2, "insertSpaces": true } }),
            METHOD_NOT_FOUND,
        ),
        ("$/unheardOf", json!({}), METHOD_NOT_FOUND),
        ("textDocument/didSave", json!({}), INVALID_REQUEST),
        ("textDocument/hover", json!(null), INVALID_PARAMS),
        ("textDocument/hover", negative, INVALID_PARAMS),
        (
            "textDocument/codeLens",
            json!({ "textDocument": { "uri": "no address" } }),
            INVALID_PARAMS,
        ),
        ("codeAction/resolve", json!({ "title": "Another server's" }), INVALID_PARAMS),
    ] {
        let request = json!({ "id": "a string", "method": method, "params": params });
        let errors = errors_of(|client| client.server.send(request.clone()));
        assert_eq!(errors, [(json!("a string"), code)], "{method}");
    }
}

#[test]
fn notifications_and_replies_get_no_answer() {
    let send = |client: &mut Client| {
        for method in ["unheardOf", "$/unheardOf", "$/cancelRequest", "textDocument/hover"] {
            client.server.notify(method, json!({ "id": 999 }));
        }
        client.server.notify("textDocument/didChange", json!({ "textDocument": 7 }));
        client.server.send(json!({ "id": 999, "result": null }));
        client.server.send(json!({ "id": 999, "error": "of no proper shape" }));
    };
    assert_eq!(errors_of(send), []);
}

/// The parameters of all `METHODS` at once.
fn params(client: &Client, path: &str, [start, end]: [(u32, u32); 2]) -> Value {
    let [start, end] = [start, end].map(|(line, at)| json!({ "line": line, "character": at }));
    json!({
        "textDocument": { "uri": client.uri(path) },
        "position": start,
        "range": { "start": start, "end": end },
        "newName": "again",
        "context": { "diagnostics": [], "includeDeclaration": true, "triggerKind": 1, "isRetrigger": false },
    })
}

#[test]
fn every_request_takes_places_past_the_end_reversed_or_inside_a_character() {
    const FAR: u32 = u32::MAX;
    for (project, encoding) in ALL.iter().zip(["utf-16", "utf-8", "utf-32"].into_iter().cycle()) {
        let mut capabilities = capable();
        capabilities["general"] = json!({ "positionEncodings": [encoding] });
        let mut client = project.open(capabilities);
        // The first two are inside the `𝑓` of WST and ARI.
        let starts = [(4, 8), (5, 15), (1, FAR), (FAR, 0), (FAR, FAR)];
        for (method, start) in METHODS.into_iter().flat_map(|it| starts.map(|start| (it, start))) {
            let [reversed, ordered] = [[start, (0, 0)], [(0, 0), start]].map(|ends| {
                let mut params = params(&client, project.main(), ends);
                params["position"] = json!({ "line": start.0, "character": start.1 });
                client.server.request(&format!("textDocument/{method}"), params)
            });
            assert!(matches!(ordered, Ok(_) | Err(REQUEST_FAILED)), "{method} {start:?}");
            assert_eq!(reversed, ordered, "{method} {start:?} in {}", project.main());
        }
    }
}

#[test]
fn every_request_about_a_document_that_is_not_open_gets_an_empty_answer() {
    let mut client = Client::new();
    client.write("a.trs", Some(FIRST));
    for method in METHODS {
        let params = params(&client, "a.trs", [(2, 11); 2]);
        let empty = (method == "diagnostic").then(|| json!({ "kind": "full", "items": [] }));
        assert_eq!(
            client.server.request(&format!("textDocument/{method}"), params),
            Ok(json!(empty))
        );
    }
}

#[test]
fn a_client_without_capabilities_gets_every_answer_and_no_request() {
    for project in ALL {
        let (mut client, main) = (project.open(json!({})), project.main());
        let mut params = params(&client, main, [(0, 0), (9, 0)]);
        params["position"] = client.cursor_at(main, project.call)["position"].take();
        for method in METHODS {
            let answer = client.server.request(&format!("textDocument/{method}"), params.clone());
            assert!(answer.is_ok(), "{method} in {main}");
        }
        assert!(
            client.server.inbox.iter().all(|it| it["method"] == "textDocument/publishDiagnostics")
        );
    }
}
