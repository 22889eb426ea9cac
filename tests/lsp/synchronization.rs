//! The server's copy of a text follows the client's.

use serde_json::{Value, json};

use crate::client::{Client, capable, problems};
use crate::programs::{FINDING, FIRST, FRAGMENT, INCLUDER, NOTHING};
use crate::projects::ALL;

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
        client.choose(&fix);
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
    let far = u32::MAX.into();
    change(&mut client, "a.trs", [(2, far), (far, far)], " x)");
    assert_eq!(problems(&client.pull("a.trs")), [FINDING]);
}

#[test]
fn a_document_of_another_language_gets_empty_answers() {
    let mut client = Client::new();
    client.open("a.txt", FIRST);
    client.replace("a.txt", "main", "other");
    assert_eq!(problems(&client.pull("a.txt")), NOTHING);
    assert_eq!(client.hover("a.txt", client.find("a.txt", "y) ->")), Value::Null);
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

fn change(client: &mut Client, path: &str, [start, end]: [(i64, i64); 2], text: &str) {
    let [start, end] = [start, end].map(|(line, at)| json!({ "line": line, "character": at }));
    let params = json!({
        "textDocument": { "uri": client.uri(path), "version": 2 },
        "contentChanges": [{ "range": { "start": start, "end": end }, "text": text }],
    });
    client.server.notify("textDocument/didChange", params);
}

#[test]
fn an_odd_range_stands_for_the_nearest_proper_one() {
    for (range, text, line, column) in [
        // Reversed.
        ([(0, 12), (0, 9)], ")", 1, 22),
        // From inside a surrogate pair, which is then removed whole.
        ([(0, 10), (1, 0)], ")", 0, 32),
        // Past the end of a line, which is not between CR and LF.
        ([(0, 13), (0, 13)], " ", 1, 22),
        // CR before CRLF is a further line, and LF before it too.
        ([(0, 12), (0, 12)], "\r", 2, 22),
        ([(0, 12), (0, 12)], "\n", 2, 22),
        // LF after CRLF.
        ([(1, 0), (1, 0)], "\n", 2, 22),
    ] {
        let mut client = Client::new();
        client.open("a.trs", "(COMMENT 𝑓)\r\n(VAR x y) (RULES f(x, y) -> x)");
        change(&mut client, "a.trs", range, text);
        let start = json!({ "line": line, "character": column });
        assert_eq!(client.pull("a.trs")[0]["range"]["start"], start, "{range:?} {text:?}");
    }
}

#[test]
fn an_edit_can_join_a_cr_and_an_lf_into_one_line_end() {
    let mut client = Client::new();
    client.open("a.trs", "(VAR x y)\r \n(RULES f(x, y) -> x)");
    change(&mut client, "a.trs", [(1, 0), (1, 1)], "");
    change(&mut client, "a.trs", [(1, 0), (1, 0)], "  ");
    assert_eq!(client.pull("a.trs")[0]["range"]["start"], json!({ "line": 1, "character": 14 }));
}

#[test]
fn line_ends_and_a_byte_order_mark_change_no_answer() {
    for project in ALL {
        let (home, text) = project.files.last().unwrap();
        let answers = |mark: &str, end: &str| {
            let (mut client, plain) = (project.open(capable()), text.replace("\r\n", "\n"));
            let spelled = |text: &str| format!("{mark}{}", text.replace('\n', end));
            client.open(home, &spelled(&plain));
            let problems = problems(&client.pull(home)).join("\n");
            let edit = client.rename(home, "twice", "again").unwrap();
            client.apply(&json!({ "edit": edit }));
            assert_eq!(client.text(home), spelled(&plain.replace("twice", "again")));
            (problems, client.ask_about("foldingRange", home))
        };
        let expected = answers("", "\n");
        for (mark, end) in [("", "\r\n"), ("", "\r"), ("\u{feff}", "\n")] {
            assert_eq!(answers(mark, end), expected, "{home} with {mark:?} and {end:?}");
        }
    }
}

#[test]
fn a_document_that_is_not_open_can_be_neither_changed_nor_closed() {
    let mut client = Client::new();
    client.write("lib.rec", Some(FRAGMENT));
    client.open("main.rec", INCLUDER);
    change(&mut client, "lib.rec", [(0, 0), (99, 0)], "");
    assert_eq!(problems(&client.pull("main.rec")), NOTHING);
    client.close("lib.rec");
    assert_eq!(problems(&client.pull("main.rec")), NOTHING);
}

#[test]
fn a_second_open_replaces_the_first_and_one_close_ends_both() {
    let mut client = Client::new();
    client.open("a.trs", "(RULES");
    client.open("a.trs", FIRST);
    assert_eq!(problems(&client.pull("a.trs")), [FINDING]);
    client.close("a.trs");
    assert_eq!(problems(&client.pull("a.trs")), NOTHING);
}

#[test]
fn after_an_edit_that_cannot_be_read_the_document_gets_no_edit_until_it_is_sent_again() {
    let mut client = Client::new();
    client.open("lib.rec", FRAGMENT);
    client.open("main.rec", INCLUDER);
    change(&mut client, "lib.rec", [(0, 0), (0, -1)], "\n");
    assert_eq!(client.pull("lib.rec")[0]["code"], "not-analysed");
    let refusal = "This would change `lib.rec`, which is not analysed.";
    assert_eq!(client.rename("main.rec", "first", "again").unwrap_err(), refusal);
    let fix = client.fixes_at("main.rec", "d0)\n").remove(0);
    assert!(client.resolve(&fix).is_err());

    client.replace_all("lib.rec", FRAGMENT);
    assert_eq!(problems(&client.pull("lib.rec")), [FINDING]);
    client.choose(&fix);
}
