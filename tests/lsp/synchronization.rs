//! The server's copy of a text follows the client's.

use serde_json::{Value, json};

use crate::client::{CONTENT_MODIFIED, Client, capable, problems};
use crate::programs::{FINDING, FIRST, NOTHING};

#[test]
fn columns_count_in_the_encoding_that_was_agreed() {
    for (asked, agreed, column) in [
        (json!(null), "utf-16", 8),
        (json!(["utf-16", "utf-8"]), "utf-16", 8),
        (json!(["utf-8", "utf-16"]), "utf-8", 11),
        (json!(["utf-7", "utf-32"]), "utf-32", 7),
    ] {
        let mut capabilities = capable();
        capabilities["general"] = json!({ "positionEncodings": asked });
        let mut client = Client::with(capabilities, Value::Null);
        assert_eq!(client.encoding(), agreed);

        client.open("a.trs", "(VAR é y)\r\n(RULES\r\n  𝑓(é, y) -> y\r\n)\r\n");
        client.replace("a.trs", "-> y", "-> é");
        let start = json!({ "line": 2, "character": column });
        assert_eq!(client.pushed("a.trs")[0]["range"]["start"], start);
        let y = client.find("a.trs", "y) ->");
        assert_eq!(client.hover("a.trs", y)["range"]["start"], start);
        let fix = client.actions("a.trs", y..y, None).remove(0);
        let fix = client.resolve(&fix).unwrap();
        client.apply(&fix);
        assert_eq!(client.text("a.trs"), "(VAR é y)\r\n(RULES\r\n  𝑓(é) -> é\r\n)\r\n");
    }
}

#[test]
fn only_line_feeds_and_carriage_returns_end_a_line() {
    let mut client = Client::new();
    client.open("a.trs", &format!("(COMMENT \u{2028}\u{85}\u{b}\u{c})\r{FIRST}"));
    assert_eq!(client.pushed("a.trs")[0]["range"]["start"], json!({ "line": 3, "character": 11 }));
}

#[test]
fn the_changes_of_one_notification_apply_in_order() {
    let mut client = Client::new();
    assert_eq!(client.offer["textDocumentSync"]["change"], 2);
    client.open("a.trs", FIRST);
    let x = client.find("a.trs", "x\n");
    client.change("a.trs", &[(0..0, "\n\n"), (x + 2..x + 3, "y")]);
    let finding = "Argument 1 of `first` cannot affect any result";
    assert_eq!(problems(&client.pushed("a.trs")), [finding]);
}

#[test]
fn a_burst_of_keystrokes_arrives_in_order() {
    let mut client = Client::new();
    client.open("a.trs", "");
    let mut asked = Vec::new();
    for (offset, character) in FIRST.char_indices() {
        client.change("a.trs", &[(offset..offset, &character.to_string())]);
        asked.push(client.server.ask("textDocument/diagnostic", client.about("a.trs")));
    }
    assert_eq!(problems(&client.pushed("a.trs")), [FINDING]);
    for id in asked {
        assert!(matches!(client.server.response(id), Ok(_) | Err(CONTENT_MODIFIED)));
    }
}

#[test]
fn a_change_without_a_range_replaces_the_text() {
    let mut client = Client::new();
    client.open("a.trs", "(RULES");
    client.replace_all("a.trs", FIRST);
    assert_eq!(problems(&client.pushed("a.trs")), [FINDING]);
}

#[test]
fn a_range_past_the_end_stands_for_the_end() {
    let mut client = Client::new();
    client.open("a.trs", "(VAR x y)\n(RULES\n  first(x, y) ->\nrubbish");
    let [start, end] = [2, u32::MAX].map(|line| json!({ "line": line, "character": u32::MAX }));
    let params = json!({
        "textDocument": { "uri": client.uri("a.trs"), "version": 2 },
        "contentChanges": [{ "range": { "start": start, "end": end }, "text": " x)" }],
    });
    client.server.notify("textDocument/didChange", params);
    assert_eq!(problems(&client.pull("a.trs")), [FINDING]);
}

#[test]
fn a_document_that_was_never_saved() {
    let mut client = Client::new();
    client.open("untitled:new-trs", FIRST);
    assert_eq!(problems(&client.pushed("untitled:new-trs")), [FINDING]);
}

#[test]
fn a_document_of_another_language_gets_empty_answers() {
    let mut client = Client::new();
    client.open("a.txt", FIRST);
    client.replace("a.txt", "main", "other");
    assert_eq!(problems(&client.pull("a.txt")), NOTHING);
    assert_eq!(client.hover("a.txt", client.find("a.txt", "y) ->")), Value::Null);
}
