//! Definition, references, highlights, symbols, folding and links, in every language.

use serde_json::{Value, json};

use crate::client::{capable, list};
use crate::projects::{ALL, REC};

#[test]
fn a_call_leads_to_its_declaration() {
    for project in ALL {
        let mut client = project.open(json!({}));
        let [target] = &list(client.ask_at("definition", project.main(), project.call))[..] else {
            panic!("{} has no single definition", project.main());
        };
        let quoted = client.quote(&target["uri"], &target["range"]);
        let (home, text) = project.files.last().unwrap();
        let line = text.lines().position(|line| line.contains("twice")).unwrap() + 1;
        assert_eq!(quoted, format!("{home}:{line}:twice"));
    }
}

#[test]
fn a_client_that_takes_links_is_told_where_a_definition_starts_from() {
    let mut client = REC.open(json!({ "textDocument": { "definition": { "linkSupport": true } } }));
    let link = &client.ask_at("definition", "a.rec", "ice(zero)")[0];
    let origin = client.quote(&client.uri("a.rec").into(), &link["originSelectionRange"]);
    assert_eq!(origin, "a.rec:4:twice");
    assert_eq!(client.quote(&link["targetUri"], &link["targetSelectionRange"]), "lib.rec:6:twice");
}

#[test]
fn references_reach_files_that_are_not_open_and_highlights_stay_in_theirs() {
    for project in ALL {
        let (mut client, main) = (project.open(capable()), project.main());
        let found = list(client.ask_at("references", main, project.call));
        let mut found =
            Vec::from_iter(found.iter().map(|it| client.quote(&it["uri"], &it["range"])));
        found.sort();
        assert_eq!(found, project.occurrences());

        let highlights = list(client.ask_at("documentHighlight", main, project.call));
        let quote = |it: &Value| client.quote(&client.uri(main).into(), &it["range"]);
        found.retain(|place| place.starts_with(main));
        assert_eq!(Vec::from_iter(highlights.iter().map(quote)), found);
    }
}

#[test]
fn references_count_unsaved_text_and_can_leave_out_declarations() {
    let mut client = REC.open(capable());
    client.open("b.rec", "REC-SPEC B\n#include \"lib.rec\"\nEVAL\n\n\n  twice(\n");
    let mut params = client.cursor_at("a.rec", "twice");
    params["context"] = json!({ "includeDeclaration": false });
    let found = list(client.server.request("textDocument/references", params).unwrap());
    let found = Vec::from_iter(found.iter().map(|it| client.quote(&it["uri"], &it["range"])));
    assert_eq!(found, ["a.rec:4:twice", "b.rec:6:twice", "lib.rec:9:twice"]);
}

/// Each symbol of a tree or a list.
fn flattened(symbols: Value) -> Vec<Value> {
    let mut all = list(symbols);
    let children = all.iter().filter_map(|symbol| symbol.get("children").cloned());
    all.extend(Vec::from_iter(children.flat_map(flattened)));
    all
}

#[test]
fn document_symbols_are_a_tree_or_else_a_list() {
    let nested = json!({ "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } });
    for project in ALL {
        let (home, text) = project.files.last().unwrap();
        let symbol = |capabilities| {
            let mut client = project.open(capabilities);
            client.open(home, text);
            let all = flattened(client.ask_about("documentSymbol", home));
            (all.into_iter().find(|symbol| symbol["name"] == "twice").unwrap(), client)
        };
        let (node, client) = symbol(json!({ "textDocument": nested }));
        assert!(
            client.quote(&client.uri(home).into(), &node["selectionRange"]).ends_with(":twice")
        );
        assert!(node["detail"].as_str().unwrap().contains("twice"));
        let (entry, _) = symbol(json!({}));
        assert_eq!((&entry["kind"], &entry["location"]["range"]), (&json!(12), &node["range"]));
    }
}

#[test]
fn workspace_symbols_come_from_files_of_every_language_with_none_open() {
    let mut client = crate::client::Client::new();
    let mut expected = Vec::new();
    for (number, project) in ALL.iter().enumerate() {
        for (path, text) in project.files {
            client.write(&format!("{number}/{path}"), Some(text));
        }
        expected.push(format!("{number}/{}", project.files.last().unwrap().0));
    }
    let found = list(client.server.request("workspace/symbol", json!({ "query": "WIC" })).unwrap());
    let quote = |it: &Value| client.quote(&it["location"]["uri"], &it["location"]["range"]);
    let found = Vec::from_iter(found.iter().map(quote));
    assert!(found.iter().all(|place| place.ends_with(":twice")), "{found:?}");
    assert_eq!(Vec::from_iter(found.iter().map(|it| it.split(':').next().unwrap())), expected);
}

#[test]
fn folds_are_whole_lines_and_keep_to_the_limit_of_the_client() {
    let (home, text) = REC.files[2];
    let folds = |capabilities| {
        let mut client = REC.open(capabilities);
        client.open(home, text);
        client.ask_about("foldingRange", home)
    };
    let fold = |start: u32, end: u32| json!({ "startLine": start, "endLine": end });
    assert_eq!(folds(json!({})), json!([fold(1, 3), fold(4, 5), fold(7, 8)]));
    let limited = json!({ "textDocument": { "foldingRange": { "rangeLimit": 1 } } });
    assert_eq!(folds(limited), json!([fold(1, 3)]));
}

#[test]
fn an_include_links_to_its_file() {
    for project in ALL.iter().filter(|project| project.files.len() > 1) {
        let (mut client, main) = (project.open(capable()), project.main());
        let [link] = &list(client.ask_about("documentLink", main))[..] else {
            panic!("{main} has no single link");
        };
        assert_eq!(link["target"], client.uri(project.files.last().unwrap().0));
        let quoted = client.quote(&client.uri(main).into(), &link["range"]);
        assert!(quoted.to_lowercase().contains(":lib"), "{quoted}");
    }
}
