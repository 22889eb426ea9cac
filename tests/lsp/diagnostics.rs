//! Diagnostics, pushed and pulled.

use serde_json::{Value, json};

use crate::client::{Client, capable, problems};
use crate::programs::{FINDING, FIRST, FRAGMENT, INCLUDER, NOTHING};

const PUBLISH: &str = "textDocument/publishDiagnostics";

fn pulling(refreshes: bool) -> Client {
    let mut capabilities = capable();
    capabilities["textDocument"]["diagnostic"] = json!({});
    capabilities["workspace"]["diagnostics"] = json!({ "refreshSupport": refreshes });
    Client::with(capabilities, Value::Null)
}

fn range(line: u32, start: u32, end: u32) -> Value {
    let position = |column| json!({ "line": line, "character": column });
    json!({ "start": position(start), "end": position(end) })
}

#[test]
fn a_warning_at_the_declaration_and_a_fading_in_each_rule() {
    let mut client = Client::new();
    client.open("lib.rec", &format!("{FRAGMENT}  first(d0, s(M)) -> d0\n"));
    let warning = json!({
        "range": range(6, 14, 17), "severity": 2, "source": "redarg", "message": FINDING,
        "code": "unused-argument",
    });
    let faded = |range| {
        json!({
            "range": range, "severity": 4, "source": "redarg", "message": "unused argument",
            "tags": [1],
        })
    };
    let expected = [warning, faded(range(10, 11, 12)), faded(range(11, 12, 16))];
    assert_eq!(client.pushed("lib.rec"), expected);
}

#[test]
fn an_error_comes_and_goes_with_its_version() {
    let mut client = Client::new();
    client.open("a.trs", FIRST);
    client.replace("a.trs", "a, b", "a");
    let error = client.pushed("a.trs").remove(0);
    assert_eq!((&error["severity"], &error["range"]), (&json!(1), &range(3, 10, 15)));
    client.replace("a.trs", "(a)", "(a, a)");
    assert_eq!(problems(&client.pushed("a.trs")), [FINDING]);
}

#[test]
fn a_finding_does_not_flicker_while_one_types_elsewhere() {
    let mut client = Client::new();
    client.open("a.trs", FIRST);
    for character in "  g(x) -> pair(x, s(x))\n".chars() {
        let end = client.text("a.trs").len() - ")\n".len();
        client.change("a.trs", &[(end..end, &character.to_string())]);
        loop {
            let params = client.server.next(PUBLISH);
            let said = problems(params["diagnostics"].as_array().unwrap());
            assert!(said.contains(&FINDING), "{said:?} for {}", client.text("a.trs"));
            if params["version"] == client.buffers["a.trs"].version {
                break;
            }
        }
    }
}

#[test]
fn closing_a_document_clears_them() {
    let mut client = Client::new();
    client.open("a.trs", FIRST);
    client.pushed("a.trs");
    client.close("a.trs");
    let params = client.server.next(PUBLISH);
    assert_eq!(params, json!({ "uri": client.uri("a.trs"), "diagnostics": [] }));
}

#[test]
fn a_client_that_pulls_gets_none_pushed() {
    let mut client = pulling(false);
    assert_eq!(client.offer["diagnosticProvider"]["interFileDependencies"], true);
    client.open("a.trs", FIRST);
    assert_eq!(problems(&client.pull("a.trs")), [FINDING]);
    client.replace("a.trs", "-> x", "-> pair(x, y)");
    assert_eq!(problems(&client.pull("a.trs")), NOTHING);
    assert!(client.server.inbox.iter().all(|message| message["method"] != PUBLISH));
}

#[test]
fn a_client_that_pulls_is_told_when_another_file_changes_the_answer() {
    let mut client = pulling(true);
    client.open("main.rec", INCLUDER);
    assert_eq!(client.pull("main.rec").len(), 1);
    client.write_and_report("lib.rec", Some(FRAGMENT));
    client.server.next("workspace/diagnostic/refresh");
    assert_eq!(problems(&client.pull("main.rec")), NOTHING);
}

#[test]
fn one_that_cannot_be_told_so_is_not() {
    let mut client = pulling(false);
    client.open("main.rec", INCLUDER);
    client.pull("main.rec");
    client.write_and_report("lib.rec", Some(FRAGMENT));
    // It would be sent along with this one.
    client.server.next("workspace/inlayHint/refresh");
    client.pull("main.rec");
    assert!(client.server.inbox.iter().all(|it| it["method"] != "workspace/diagnostic/refresh"));
}

#[test]
fn a_finding_links_to_those_that_it_rests_on_if_the_client_shows_links() {
    let text = "(VAR x y)\n(RULES\n  outer(x, y) -> first(x, y)\n  first(x, y) -> x\n)\n";
    let mut capabilities = capable();
    capabilities["textDocument"]["publishDiagnostics"] = json!({ "relatedInformation": true });
    let [mut client, mut plain] = [Client::with(capabilities, Value::Null), Client::new()];
    client.open("a.trs", text);
    let link = json!({
        "location": { "uri": client.uri("a.trs"), "range": range(3, 11, 12) },
        "message": "This rests on argument 2 of `first`: it is never looked at",
    });
    assert_eq!(client.pushed("a.trs")[0]["relatedInformation"], json!([link]));
    plain.open("a.trs", text);
    assert_eq!(plain.pushed("a.trs")[0]["relatedInformation"], Value::Null);
}

const THEOREMS: usize = 40;

/// `FIRST`, with more functions that need induction than a keystroke may try.
fn with_theorems() -> String {
    let rules = "plus(0, y) -> y\nplus(s(x), y) -> s(plus(x, y))\n\
                 even(0) -> true\neven(s(0)) -> false\neven(s(s(x))) -> even(x)\n";
    let goals = (0..THEOREMS).map(|n| format!("goal{n}(x) -> even(plus(x, x))\n"));
    format!("{FIRST}(RULES\n{rules}{})\n", String::from_iter(goals))
}

/// On a busy machine the slow proofs can overtake the message about the quick ones.
fn sometimes(attempt: impl Fn() -> bool) {
    assert!((0..10).any(|_| attempt()));
}

#[test]
fn cheap_findings_are_pushed_first_and_those_by_induction_follow() {
    sometimes(|| {
        let mut client = Client::new();
        client.open("a.trs", &with_theorems());
        let first = client.pushed("a.trs");
        assert!(problems(&first).contains(&FINDING));
        problems(&first).len() <= THEOREMS && {
            let all = client.pushed("a.trs");
            assert_eq!(problems(&all).len(), THEOREMS + 1);
            true
        }
    });
}

#[test]
fn a_client_that_can_be_told_to_pull_again_gets_the_cheap_findings_first() {
    sometimes(|| {
        let mut client = pulling(true);
        client.open("a.trs", &with_theorems());
        problems(&client.pull("a.trs")).len() <= THEOREMS && {
            client.server.next("workspace/diagnostic/refresh");
            assert_eq!(problems(&client.pull("a.trs")).len(), THEOREMS + 1);
            true
        }
    });
}
