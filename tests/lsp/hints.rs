//! Inlay hints.

use serde_json::json;

use crate::client::Client;
use crate::programs::{APPLAST, FINDING, FIRST, FRAGMENT, INCLUDER};

#[test]
fn a_hint_follows_the_argument_until_it_is_used() {
    let mut client = Client::new();
    client.open("a.trs", FIRST);
    let hint = json!({
        "position": { "line": 2, "character": 12 },
        "label": "unused argument",
        "tooltip": FINDING,
        "paddingLeft": true,
    });
    assert_eq!(client.hints("a.trs", 0..FIRST.len()), [hint]);
    client.replace("a.trs", "-> x", "-> pair(x, y)");
    assert!(client.hints("a.trs", 0..FIRST.len()).is_empty());
}

#[test]
fn only_those_in_the_range_are_sent() {
    let mut client = Client::new();
    client.open("a.trs", APPLAST);
    let middle = client.find("a.trs", "  lastnew");
    let counts = [0..middle, middle..APPLAST.len()].map(|span| client.hints("a.trs", span).len());
    assert_eq!(counts, [1, 2]);
}

#[test]
fn an_edit_in_another_file_asks_for_a_refresh() {
    let mut client = Client::new();
    client.open("lib.rec", FRAGMENT);
    client.open("main.rec", INCLUDER);
    assert_eq!(client.hints("lib.rec", 0..FRAGMENT.len()).len(), 1);
    client.replace("main.rec", "EVAL", "  first(d0, M) -> M\nEVAL");
    client.server.next("workspace/inlayHint/refresh");
    assert!(client.hints("lib.rec", 0..FRAGMENT.len()).is_empty());
}
