//! The quick fix and fix-all.

use serde_json::{Value, json};

use crate::client::{Client, capable, list, problems};
use crate::codes::CONTENT_MODIFIED;
use crate::programs::{APPLAST, FINDING, FIRST, FRAGMENT, INCLUDER, NOTHING};

#[test]
fn the_quick_fix_is_the_same_from_a_rule_and_from_a_call() {
    for place in ["y) ->", "b)"] {
        let mut client = Client::new();
        client.open("a.trs", FIRST);
        let [fix] = &client.fixes_at("a.trs", place)[..] else { panic!("one fix") };
        assert_eq!(fix["title"], "Erase argument 2 of `first`");
        client.choose(fix);
        assert_eq!(client.text("a.trs"), FIRST.replace(", y", "").replace(", b", ""));
        assert_eq!(problems(&client.pushed("a.trs")), NOTHING);
    }
}

#[test]
fn a_quick_fix_names_the_diagnostic_that_it_mends() {
    let mut client = Client::new();
    client.open("a.trs", FIRST);
    let fix = client.fixes_at("a.trs", "y) ->").remove(0);
    assert_eq!(problems(fix["diagnostics"].as_array().unwrap()), [FINDING]);
}

#[test]
fn a_needed_argument_has_none() {
    let mut client = Client::new();
    client.open("a.trs", FIRST);
    assert!(client.fixes_at("a.trs", "x, y) ->").is_empty());
}

#[test]
fn erase_all_is_a_quick_fix_and_a_source_action() {
    for kind in ["quickfix", "source", "source.fixAll", "source.fixAll.redarg"] {
        let mut client = Client::new();
        client.open("a.trs", APPLAST);
        let nil = client.find("a.trs", "nil");
        let all = client.actions("a.trs", nil..nil, Some(kind)).pop().unwrap();
        assert!(all["kind"].as_str().unwrap().starts_with(kind));
        client.choose(&all);
        let erased = "(VAR x xs y ys z)\n(RULES\n  applast(z) -> z\n  lastnew(z) -> z\n)\n";
        assert_eq!(client.text("a.trs"), erased);
    }
}

#[test]
fn erase_all_spares_a_kept_argument() {
    let mut client = Client::new();
    client.open("a.trs", "(VAR x y) (RULES f(x, y) -> a) (COMMENT redarg: keep f:2)");
    let all = client.actions("a.trs", 0..0, Some("source.fixAll")).remove(0);
    client.choose(&all);
    assert_eq!(client.text("a.trs"), "(VAR x y) (RULES f(y) -> a) (COMMENT redarg: keep f:1)");
}

#[test]
fn a_fix_is_stale_after_an_edit() {
    let mut client = Client::new();
    client.open("a.trs", FIRST);
    let fix = client.fixes_at("a.trs", "y) ->").remove(0);
    client.replace("a.trs", "main", "other");
    assert_eq!(client.resolve(&fix), Err(CONTENT_MODIFIED));
}

#[test]
fn a_fix_is_stale_after_a_close_even_if_its_version_comes_again() {
    let mut client = Client::new();
    client.open("a.trs", FIRST);
    let fix = client.fixes_at("a.trs", "y) ->").remove(0);
    client.close("a.trs");
    assert_eq!(client.resolve(&fix), Err(CONTENT_MODIFIED));
    client.open("a.trs", FIRST);
    assert_eq!(client.resolve(&fix), Err(CONTENT_MODIFIED));
}

#[test]
fn a_fix_is_stale_once_an_included_file_needs_the_argument() {
    let mut client = Client::new();
    client.write("lib.rec", Some(FRAGMENT));
    client.open("main.rec", INCLUDER);
    let fix = client.fixes_at("main.rec", "d0)\n").remove(0);
    client.write("lib.rec", Some(&FRAGMENT.replace("-> N\n", "-> s(M)\n")));
    assert_eq!(client.resolve(&fix), Err(CONTENT_MODIFIED));
}

#[test]
fn a_fix_reaches_open_and_closed_files() {
    let mut client = Client::new();
    client.write("lib.rec", Some(FRAGMENT));
    client.write("closed.rec", Some(INCLUDER));
    client.open("main.rec", INCLUDER);
    let fix = client.fixes_at("main.rec", "d0)\n").remove(0);
    client.choose(&fix);
    for path in ["main.rec", "closed.rec"] {
        assert_eq!(client.text(path), INCLUDER.replace(", d0", ""));
    }
    assert!(client.text("lib.rec").contains("first(N) -> N"));
    assert_eq!(problems(&client.pull("main.rec")), NOTHING);
}

#[test]
fn a_fix_reaches_includers_that_nobody_reported() {
    let mut client = Client::new();
    client.write("changed.rec", Some("REC-SPEC Empty\nEND-SPEC\n"));
    client.open("lib.rec", FRAGMENT);
    let fix = client.fixes_at("lib.rec", "M) ->").remove(0);
    for path in ["changed.rec", "created.rec"] {
        client.write(path, Some(INCLUDER));
    }
    client.choose(&fix);
    for path in ["changed.rec", "created.rec"] {
        assert_eq!(client.text(path), INCLUDER.replace(", d0", ""), "{path}");
    }
}

#[test]
fn a_finding_without_a_fix_says_why() {
    let mut client = Client::new();
    client.open("a.trs", &FIRST.replace("b)", ""));
    let fix = client.fixes_at("a.trs", "y) ->").remove(0);
    let reason = "the text at line 4 mentions `first`, and could not be analysed";
    assert_eq!(fix["disabled"]["reason"], reason);
    assert!(client.resolve(&fix).is_err());
}

#[test]
fn a_simple_client_gets_the_edit_at_once() {
    let mut client = Client::with(json!({}), Value::Null);
    client.open("a.trs", FIRST);
    let fix = client.fixes_at("a.trs", "y) ->").remove(0);
    let deletion = |part: &str| {
        let start = client.find("a.trs", part);
        json!({ "range": client.range("a.trs", start..start + part.len()), "newText": "" })
    };
    let changes = json!({ client.uri("a.trs"): [deletion(", y"), deletion(", b")] });
    assert_eq!(fix["edit"], json!({ "changes": changes }));
}

#[test]
fn erasing_all_can_be_previewed_and_yet_asks_nothing_on_save() {
    let mut capabilities = capable();
    capabilities["workspace"]["workspaceEdit"]["changeAnnotationSupport"] = json!({});
    let mut client = Client::with(capabilities, Value::Null);
    client.open("a.trs", APPLAST);
    let on_save = client.actions("a.trs", 0..0, Some("source.fixAll")).remove(0);
    let on_save = client.resolve(&on_save).unwrap()["edit"].take();
    assert!(!on_save.to_string().to_lowercase().contains("annotation"), "{on_save}");

    let preview = client.fixes_at("a.trs", "nil").pop().unwrap();
    assert_eq!(preview["title"], "Preview erasing all unused arguments in this file");
    let preview = client.resolve(&preview).unwrap()["edit"].take();
    let mut edits = list(preview["documentChanges"][0]["edits"].clone());
    for edit in &mut edits {
        let id = edit.as_object_mut().unwrap().remove("annotationId").unwrap();
        let annotation = &preview["changeAnnotations"][id.as_str().unwrap()];
        assert_eq!(annotation["needsConfirmation"], true);
        assert_eq!(annotation["label"], "Erase 3 unused arguments");
    }
    assert_eq!(json!(edits), on_save["documentChanges"][0]["edits"]);
}
