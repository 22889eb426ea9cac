//! The addresses of documents: other schemes, odd names, other spellings, and links.

use serde_json::{Value, json};

use crate::client::{Client, capable, problems};
use crate::programs::{FINDING, FIRST, FRAGMENT, INCLUDER, NOTHING};

#[test]
fn a_document_is_served_under_any_address() {
    let mut capabilities = capable();
    capabilities["textDocument"]["publishDiagnostics"] = json!({ "relatedInformation": true });
    let text = FIRST.replace("main -> first(a, b)", "outer(x, y) -> first(x, y)");
    for path in [
        "untitled:new-trs",
        "untitled:New 1-trs",
        "git:/project/a.trs?ref=main-trs",
        "vscode-notebook-cell:/a.ipynb#cell-trs",
        "a b#1 100%25 é𝑓+&.trs",
        "CAPITALS.TRS",
    ] {
        let mut client = Client::with(capabilities.clone(), Value::Null);
        client.open(path, &text);
        let pushed = client.pushed(path);
        assert_eq!(problems(&pushed)[0], FINDING, "{path}");
        let link = pushed.iter().find_map(|it| it.get("relatedInformation")).unwrap();
        assert_eq!(link[0]["location"]["uri"], client.uri(path));
        let fix = client.actions(path, 0..0, Some("source.fixAll")).remove(0);
        client.choose(&fix);
        assert_eq!(client.text(path), text.replace(", y", ""));
    }
}

#[test]
fn a_fix_reaches_closed_files_with_odd_names() {
    let mut client = Client::new();
    let [fragment, includer] = ["a b#1 100%25 é/lib.rec", "a b#1 100%25 é/MAIN #2.REC"];
    client.write(includer, Some(INCLUDER));
    client.open(fragment, FRAGMENT);
    let fix = client.fixes_at(fragment, "M) ->").remove(0);
    client.choose(&fix);
    assert_eq!(client.text(includer), INCLUDER.replace(", d0", ""));
}

#[test]
fn an_old_version_under_another_scheme_does_not_stand_for_the_file() {
    let mut client = Client::new();
    client.write("lib.rec", Some(FRAGMENT));
    client.open(&client.uri("lib.rec").replace("file:", "git:"), "");
    client.open("main.rec", INCLUDER);
    assert_eq!(problems(&client.pull("main.rec")), NOTHING);
}

#[test]
fn a_document_is_found_however_its_address_is_escaped() {
    let mut client = Client::new();
    let [plain, escaped] = ["a+é.trs", "%61%2b%c3%a9.trs"]
        .map(|it| format!("{}/{it}", client.uri("").trim_end_matches('/')));
    client.open(&plain, "(RULES");
    let document = json!({ "uri": escaped, "version": 2 });
    let change = json!({ "textDocument": document, "contentChanges": [{ "text": FIRST }] });
    client.server.notify("textDocument/didChange", change);
    assert_eq!(problems(&client.pull(&escaped)), [FINDING]);
    client.close(&escaped);
    assert_eq!(problems(&client.pull(&plain)), NOTHING);
}

#[cfg(unix)]
mod links {
    use std::os::unix::fs::symlink;

    use super::*;

    fn with_twins(first: &str, second: &str) -> Client {
        let mut client = Client::new();
        client.write("a.trs", Some(FIRST));
        symlink("a.trs", client.on_disk("b.trs")).unwrap();
        client.open("a.trs", first);
        client.open("b.trs", second);
        client
    }

    #[test]
    fn of_two_documents_for_one_file_the_one_that_asks_is_fixed() {
        for [asking, other] in [["a.trs", "b.trs"], ["b.trs", "a.trs"]] {
            let mut client = with_twins(FIRST, FIRST);
            let fix = client.fixes_at(asking, "y) ->").remove(0);
            client.choose(&fix);
            assert_eq!(client.text(asking), FIRST.replace(", y", "").replace(", b", ""));
            assert_eq!(client.text(other), FIRST);
        }
    }

    #[test]
    fn one_is_never_answered_from_the_text_of_the_other() {
        let mut client = with_twins(FIRST, &FIRST.replace("  first", "first"));
        assert_eq!(client.pull("a.trs")[0]["code"], "not-analysed");
        assert_eq!(client.hover("a.trs", client.find("a.trs", "y) ->")), Value::Null);
        client.replace("a.trs", "main", "other");
        assert_eq!(problems(&client.pull("a.trs")), [FINDING]);
        assert_eq!(client.pull("b.trs")[0]["code"], "not-analysed");
        client.close("a.trs");
        assert_eq!(client.pull("b.trs")[0]["range"]["start"]["character"], 9);
    }

    #[test]
    fn a_workspace_behind_a_link_keeps_the_address_that_the_client_gave_it() {
        let mut client = Client::unready();
        client.write("real/lib.rec", Some(FRAGMENT));
        symlink("real", client.on_disk("link")).unwrap();
        client.initialize(json!({ "capabilities": capable(), "rootUri": client.uri("link") }));
        client.open("link/main.rec", INCLUDER);
        let target = client.ask_at("definition", "link/main.rec", "first")[0]["uri"].take();
        assert_eq!(target, client.uri("link/lib.rec"));
        let fix = client.fixes_at("link/main.rec", "d0)\n").remove(0);
        client.choose(&fix);
        assert!(client.text("real/lib.rec").contains("first(N) -> N"));
    }
}
