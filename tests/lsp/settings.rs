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

#[test]
fn a_client_that_only_says_that_they_changed_is_asked_for_them() {
    let mut capabilities = capable();
    capabilities["workspace"]["configuration"] = true.into();
    let mut client = Client::with(capabilities, json!(null));
    client.server.answers.insert("workspace/configuration", json!([{ "assume": ["termination"] }]));
    client.open("a.trs", ENDLESS);
    assert_eq!(problems(&client.pushed("a.trs")), NOTHING);
    client.configure(json!(null));
    assert_eq!(problems(&client.pushed("a.trs")), [ASSUMED]);
}

#[test]
fn the_settings_file_is_watched_and_yields_to_the_client() {
    let mut client = Client::new();
    let watched = client.server.next("client/registerCapability");
    assert!(watched.to_string().contains("**/redarg.toml"), "{watched}");
    client.open("specs/a.trs", ENDLESS);
    assert_eq!(problems(&client.pushed("specs/a.trs")), NOTHING);
    client.write_and_report("specs/redarg.toml", Some("assume = ['termination']\n"));
    assert_eq!(problems(&client.pushed("specs/a.trs")), [ASSUMED]);
    client.configure(json!({ "redarg": { "assume": [] } }));
    assert_eq!(problems(&client.pushed("specs/a.trs")), NOTHING);
}

#[test]
fn a_broken_settings_file_has_an_error_until_it_is_mended() {
    let mut client = Client::new();
    let uri = client.uri("redarg.toml");
    let published = |client: &mut Client| {
        client.server.take(|it| it["params"]["uri"] == uri)["params"]["diagnostics"].take()
    };
    client.write_and_report("redarg.toml", Some("# Settings\nassume = ['luck']\n"));
    let warning = client.server.next("window/showMessage");
    assert!(warning["message"].as_str().unwrap().contains("redarg.toml:2:"), "{warning}");
    assert_eq!(published(&mut client)[0]["range"]["start"]["line"], 1);

    client.open("a.trs", ENDLESS);
    assert_eq!(problems(&client.pushed("a.trs")), NOTHING);
    client.write_and_report("redarg.toml", Some("assume = ['termination']\n"));
    assert_eq!(problems(&client.pushed("a.trs")), [ASSUMED]);
    assert_eq!(published(&mut client), json!([]));
    assert!(client.server.inbox.iter().all(|message| message["method"] != "window/showMessage"));
}
