//! Neither a fix nor a rename edits a file outside the workspace.

use serde_json::{Value, json};

use crate::client::{Client, capable};
use crate::codes::REQUEST_FAILED;
use crate::programs::{FRAGMENT, INCLUDER};

const MAIN: &str = "project/main.rec";
const OUTSIDE: &str = "outside/lib.rec";

/// Gives the fields of `initialize` that name them.
type Folders = fn(&Client) -> Value;

fn client(folders: Folders) -> Client {
    let mut client = Client::unready();
    client.write(OUTSIDE, Some(FRAGMENT));
    client.write(MAIN, Some(""));
    let mut params = folders(&client);
    params["capabilities"] = capable();
    client.initialize(params);
    client.open(MAIN, &INCLUDER.replace("lib.rec", "../outside/lib.rec"));
    client
}

fn project(client: &Client) -> Value {
    json!({ "workspaceFolders": [{ "uri": client.uri("project"), "name": "project" }] })
}

/// Whether the fix, fix-all and a rename change anything. They must agree.
fn may_change(client: &mut Client, path: &str, argument: &str) -> bool {
    let fix = client.fixes_at(path, argument).remove(0);
    let is_allowed = fix["disabled"].is_null();
    assert_eq!(client.resolve(&fix).err(), (!is_allowed).then_some(REQUEST_FAILED));
    assert_eq!(client.actions(path, 0..0, Some("source.fixAll")).len(), usize::from(is_allowed));
    assert_eq!(client.rename(path, "first", "again").is_ok(), is_allowed);
    is_allowed
}

#[test]
fn an_included_file_outside_stays_as_it_is_even_while_it_is_open() {
    let mut client = client(project);
    assert!(!may_change(&mut client, MAIN, "d0)\n"));
    client.open(OUTSIDE, FRAGMENT);
    assert!(!may_change(&mut client, MAIN, "d0)\n"));
}

#[test]
fn so_does_an_includer_outside() {
    let mut client = client(project);
    client.open("project/lib.rec", FRAGMENT);
    assert!(may_change(&mut client, "project/lib.rec", "M) ->"));
    client.open("outside/main.rec", &INCLUDER.replace("lib.rec", "../project/lib.rec"));
    assert!(!may_change(&mut client, "project/lib.rec", "M) ->"));
}

#[test]
fn a_file_outside_can_be_changed_from_itself() {
    let mut client = client(project);
    client.open(OUTSIDE, FRAGMENT);
    assert!(may_change(&mut client, OUTSIDE, "M) ->"));
}

#[test]
fn without_a_folder_the_open_files_are_the_workspace() {
    let mut client = client(|_| json!({}));
    assert!(!may_change(&mut client, MAIN, "d0)\n"));
    client.open(OUTSIDE, FRAGMENT);
    assert!(may_change(&mut client, MAIN, "d0)\n"));
}

#[test]
fn the_root_counts_only_where_there_are_no_folders_and_only_if_it_is_on_disk() {
    let fields: [(Folders, bool); 4] = [
        (|it| json!({ "rootUri": it.uri("") }), true),
        (|it| json!({ "rootPath": it.on_disk("") }), true),
        (|it| json!({ "rootUri": it.uri("").replace("file:", "git:") }), false),
        (
            |it| json!({ "rootUri": it.uri(""), "workspaceFolders": project(it)["workspaceFolders"] }),
            false,
        ),
    ];
    for (number, (folders, expected)) in fields.into_iter().enumerate() {
        assert_eq!(may_change(&mut client(folders), MAIN, "d0)\n"), expected, "{number}");
    }
}

#[test]
#[cfg(unix)]
fn a_link_does_not_bring_a_file_or_a_folder_inside() {
    for (link, target, include) in
        [("lib.rec", "../outside/lib.rec", "lib.rec"), ("linked", "../outside", "linked/lib.rec")]
    {
        let mut client = client(project);
        std::os::unix::fs::symlink(target, client.on_disk("project").join(link)).unwrap();
        client.replace_all(MAIN, &INCLUDER.replace("lib.rec", include));
        assert!(!may_change(&mut client, MAIN, "d0)\n"));
    }
}

#[test]
fn the_library_of_maude_is_never_changed_even_inside_the_workspace() {
    let text = "fmod M is\n  sort S .\n  ops a b : -> S [ctor] .\n  op first : S S -> S .\n  \
                eq first(X:S, Y:S) = X:S .\nendfm\n";
    let mut client = Client::with(capable(), json!({ "maudeLibrary": "library" }));
    let [standard, own] = ["library/linear.maude", "library/own.maude"];
    for path in [standard, own] {
        client.write(path, Some(text));
        client.open(path, text);
    }
    assert!(may_change(&mut client, own, "Y:S"));
    assert!(client.actions(standard, 0..text.len(), None).is_empty());
    assert!(client.rename(standard, "first", "again").is_err());
    client.open("user.maude", "load linear\nred first(a, b) .\n");
    assert!(client.fixes_at("user.maude", "b)").is_empty());
    let refusal = "Cannot rename: `first` comes with the language or its library.";
    assert_eq!(client.rename("user.maude", "first", "again").unwrap_err(), refusal);
}
