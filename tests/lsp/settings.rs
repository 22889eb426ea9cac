//! Settings, at the start and later.

use serde_json::json;

use crate::client::{Client, capable, problems};
use crate::programs::{FRAGMENT, INCLUDER, NOTHING};

const ENDLESS: &str = "(VAR x)\n(RULES\n  f(0) -> 0\n  f(s(x)) -> f(s(s(x)))\n)\n";
const ASSUMED: &str = "Argument 1 of `f` cannot affect any result, assuming termination";

fn assuming_termination() -> Client {
    let mut client = Client::with(capable(), json!({ "assume": ["termination"] }));
    client.open("a.trs", ENDLESS);
    assert_eq!(problems(&client.pushed("a.trs")), [ASSUMED]);
    client
}

#[test]
fn a_change_reaches_the_open_documents() {
    let mut client = assuming_termination();
    client.configure(json!({ "redarg": { "assume": [] } }));
    assert_eq!(problems(&client.pushed("a.trs")), NOTHING);
    client.configure(json!({ "assume": ["confluence", "termination"] }));
    assert_eq!(problems(&client.pushed("a.trs")), [ASSUMED]);
}

#[test]
fn wrong_settings_are_reported_and_the_earlier_ones_stay() {
    let mut client = assuming_termination();
    client.configure(json!({ "redarg": { "assume": ["luck"] } }));
    let warning = client.server.next("window/showMessage");
    assert!(warning["message"].as_str().unwrap().contains("`luck`"), "{warning}");
    assert_eq!(problems(&client.pull("a.trs")), [ASSUMED]);
}

/// Some editors send such a notification right after the start.
#[test]
fn settings_that_say_nothing_of_redarg_change_nothing() {
    let mut client = assuming_termination();
    for settings in [json!(null), json!({}), json!({ "spelling": { "language": "en" } })] {
        client.configure(settings);
        assert_eq!(problems(&client.pull("a.trs")), [ASSUMED]);
    }
}

#[test]
fn an_include_folder_counts_from_the_workspace() {
    let mut client = Client::new();
    client.write("library/lib.rec", Some(FRAGMENT));
    client.open("specs/main.rec", INCLUDER);
    assert_eq!(client.pushed("specs/main.rec").len(), 1);
    client.configure(json!({ "redarg": { "include": ["library"] } }));
    assert_eq!(problems(&client.pushed("specs/main.rec")), NOTHING);
}
