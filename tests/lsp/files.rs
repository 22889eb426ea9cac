//! Buffers, and the files on disk behind them.

use std::fs;

use serde_json::{Value, json};

use crate::client::{Client, capable, list, problems};
use crate::positions;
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
            [
                "*.[rR][eE][cC]",
                "*.[mM][aA][uU][dD][eE]",
                "*.[cC][uU][rR][rR][yY]",
                "*.[lL][cC][uU][rR][rR][yY]",
                "*.[hH][sS]",
                "redarg.toml"
            ]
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

#[test]
fn a_buffer_outlives_its_file() {
    let mut client = Client::new();
    client.write("deep/lib.rec", Some(FRAGMENT));
    client.open("deep/lib.rec", FRAGMENT);
    client.open("deep/main.rec", INCLUDER);
    client.pull("deep/main.rec");
    client.write_and_report("deep/lib.rec", None);
    assert_eq!(problems(&client.pull("deep/main.rec")), NOTHING);
    let fix = client.fixes_at("deep/lib.rec", "M) ->").remove(0);
    client.choose(&fix);
    assert_eq!(client.text("deep/main.rec"), INCLUDER.replace(", d0", ""));

    fs::remove_dir(client.on_disk("deep")).unwrap();
    client.replace("deep/main.rec", "Main", "Other");
    assert_eq!(problems(&client.pull("deep/main.rec")), NOTHING);
    client.close("deep/lib.rec");
    assert_eq!(problems(&client.pull("deep/main.rec")), [MISSING]);
}

#[test]
fn a_file_that_is_renamed_while_open_is_fixed_under_its_new_name_alone() {
    let mut client = Client::new();
    client.write("old.rec", Some(INCLUDER));
    client.open("old.rec", INCLUDER);
    client.open("lib.rec", FRAGMENT);
    let fix = client.fixes_at("lib.rec", "M) ->").remove(0);
    fs::rename(client.on_disk("old.rec"), client.on_disk("new.rec")).unwrap();
    client.close("old.rec");
    client.open("new.rec", INCLUDER);
    client.choose(&fix);
    assert_eq!(client.text("new.rec"), INCLUDER.replace(", d0", ""));
    assert!(!client.on_disk("old.rec").exists());
}

#[test]
fn the_edits_to_a_closed_file_count_in_its_text_as_an_editor_decodes_it() {
    let text =
        "REC-SPEC Main #include \"lib.rec\"\r\n% é\r\nEVAL first(s(d0), d0) % é\r\nEND-SPEC\r\n";
    let one_line = "#include \"é.rec\" EVAL first(s(d0), d0)";
    let spellings = |text: &str| {
        let marked = format!("\u{feff}{text}");
        let wide = Vec::from_iter(marked.encode_utf16().flat_map(u16::to_le_bytes));
        let latin = text.chars().map(|it| it as u8).collect();
        [marked.into_bytes(), wide, latin]
    };
    for encoding in ["utf-8", "utf-16"] {
        let mut capabilities = capable();
        capabilities["general"] = json!({ "positionEncodings": [encoding] });
        let mut client = Client::with(capabilities, Value::Null);
        for (name, text) in [("lib.rec", text), ("é.rec", one_line)] {
            client.open(name, FRAGMENT);
            for bytes in spellings(text) {
                fs::write(client.on_disk("closed.rec"), bytes).unwrap();
                let fix = client.fixes_at(name, "M) ->").remove(0);
                let changes = list(client.resolve(&fix).unwrap()["edit"]["documentChanges"].take());
                let closed = changes.iter().find(|it| it["textDocument"]["version"].is_null());
                let edited = positions::edited(text, &closed.unwrap()["edits"], encoding);
                assert_eq!(edited, text.replace(", d0", ""));
            }
        }
    }
}

#[test]
fn a_client_that_neither_watches_nor_resolves_gets_edits_that_fit_the_disk() {
    let capabilities = json!({ "workspace": { "workspaceEdit": { "documentChanges": true } } });
    let mut client = Client::with(capabilities, Value::Null);
    client.write("main.rec", Some(INCLUDER));
    client.open("lib.rec", FRAGMENT);
    client.pull("lib.rec");
    let changed = INCLUDER.replace("  first", "first");
    client.write("main.rec", Some(&changed));
    let fix = client.fixes_at("lib.rec", "M) ->").remove(0);
    client.apply(&fix);
    assert_eq!(client.text("main.rec"), changed.replace(", d0", ""));
}
