//! Buffers, and the files on disk behind them.

use serde_json::json;

use crate::client::{Client, problems};
use crate::programs::{FINDING, FRAGMENT, INCLUDER, NOTHING};

const MISSING: &str = "cannot include `lib.rec`: there is no such file beside this one, \
                       in `../REC-LIB` or in an include folder";
const UNDECLARED: &str = "`first` is not declared";

fn renamed() -> String {
    FRAGMENT.replace("first", "initial")
}

#[test]
fn a_buffer_wins_over_the_disk_until_it_is_closed() {
    let mut client = Client::new();
    client.write("lib.rec", Some(FRAGMENT));
    client.open("main.rec", INCLUDER);
    assert_eq!(problems(&client.pushed("main.rec")), NOTHING);

    client.open("lib.rec", &renamed());
    assert_eq!(problems(&client.pushed("main.rec")), [UNDECLARED]);
    client.write_and_report("lib.rec", Some(FRAGMENT));
    assert_eq!(problems(&client.pull("main.rec")), [UNDECLARED]);

    client.close("lib.rec");
    assert_eq!(problems(&client.pushed("main.rec")), NOTHING);
}

#[test]
fn a_buffer_can_be_included_before_it_is_saved() {
    let mut client = Client::new();
    client.open("main.rec", INCLUDER);
    assert_eq!(problems(&client.pushed("main.rec")), [MISSING]);
    client.open("lib.rec", FRAGMENT);
    assert_eq!(problems(&client.pushed("main.rec")), NOTHING);
}

#[test]
fn a_watched_file_is_created_changed_and_deleted() {
    let mut client = Client::new();
    let registration = client.server.next("client/registerCapability")["registrations"][0].take();
    assert_eq!(
        registration["registerOptions"]["watchers"],
        json!(
            ["*.rec", "*.maude", "*.curry", "*.lcurry", "*.hs", "redarg.toml"]
                .map(|it| json!({ "globPattern": format!("**/{it}") }))
        )
    );
    client.open("main.rec", INCLUDER);
    assert_eq!(problems(&client.pushed("main.rec")), [MISSING]);

    client.write_and_report("lib.rec", Some(FRAGMENT));
    assert_eq!(problems(&client.pushed("main.rec")), NOTHING);
    client.write_and_report("lib.rec", Some(&renamed()));
    assert_eq!(problems(&client.pushed("main.rec")), [UNDECLARED]);
    client.write_and_report("lib.rec", None);
    assert_eq!(problems(&client.pushed("main.rec")), [MISSING]);
}

#[test]
fn a_change_that_nobody_reported_is_noticed_at_the_next_edit() {
    let mut client = Client::new();
    client.open("main.rec", INCLUDER);
    let renamed = renamed();
    for (text, expected) in
        [(Some(FRAGMENT), &NOTHING[..]), (Some(&renamed), &[UNDECLARED]), (None, &[MISSING])]
    {
        client.write("lib.rec", text);
        client.replace("main.rec", "Main", "Main2");
        assert_eq!(problems(&client.pushed("main.rec")), expected);
    }
}

#[test]
fn an_includer_that_went_unreported_no_longer_counts() {
    let mut client = Client::new();
    client.write("main.rec", Some(&INCLUDER.replace("EVAL", "  first(d0, M) -> M\nEVAL")));
    client.open("lib.rec", FRAGMENT);
    assert!(!problems(&client.pushed("lib.rec")).contains(&FINDING));
    client.write("main.rec", None);
    client.replace("lib.rec", "SORTS", "\nSORTS");
    assert!(problems(&client.pushed("lib.rec")).contains(&FINDING));
}

#[test]
fn a_file_that_became_an_includer_unreported_counts_after_the_next_edit() {
    let mut client = Client::new();
    let includer = INCLUDER.replace("EVAL", "  first(d0, M) -> M\nEVAL");
    client.write("main.rec", Some(&includer.replace("lib.rec", "other.rec")));
    client.open("lib.rec", FRAGMENT);
    assert!(problems(&client.pushed("lib.rec")).contains(&FINDING));
    client.write("main.rec", Some(&includer));
    client.replace("lib.rec", "SORTS", "\nSORTS");
    assert!(!problems(&client.pull("lib.rec")).contains(&FINDING));
}

#[test]
fn a_fix_may_change_the_folders_of_the_workspace_as_they_are_now() {
    let mut client = Client::new();
    client.write("lib.rec", Some(FRAGMENT));
    client.open("main.rec", INCLUDER);
    let argument = client.find("main.rec", "d0)\n");
    let folders = json!([{ "uri": client.uri(""), "name": "project" }]);
    for (event, disabled) in [
        (json!({ "added": [], "removed": folders }), true),
        (json!({ "added": folders, "removed": [] }), false),
    ] {
        client.server.notify("workspace/didChangeWorkspaceFolders", json!({ "event": event }));
        let fix = client.actions("main.rec", argument..argument, None).remove(0);
        assert_eq!(fix["disabled"].is_object(), disabled);
    }
}

#[test]
fn the_symbols_of_the_workspace_need_no_open_file() {
    let mut client = Client::new();
    client.write("deep/lib.rec", Some(FRAGMENT));
    let symbols = client.server.request("workspace/symbol", json!({ "query": "first" })).unwrap();
    let place = &symbols[0]["location"];
    assert!(client.quote(&place["uri"], &place["range"]).starts_with("deep/lib.rec:7:first"));
}
