//! Completion, signature help, semantic tokens and rename, in every language.

use serde_json::{Value, json};

use crate::client::{Client, capable, list, problems};
use crate::projects::{ALL, ARI, REC};

#[test]
fn completion_replaces_the_start_of_a_name() {
    for project in ALL {
        let (mut client, main) = (project.open(json!({})), project.main());
        let cursor = client.find(main, project.call) + "twi".len();
        client.change(main, &[(cursor..cursor + "ce".len(), "")]);
        let params = client.cursor(main, cursor);
        let best = &client.server.request("textDocument/completion", params).unwrap()["items"][0];
        assert_eq!((&best["label"], &best["documentation"]), (&json!("twice"), &json!("Doubles.")));
        let replaced = client.quote(&client.uri(main).into(), &best["textEdit"]["range"]);
        assert!(replaced.ends_with(":twi"), "{replaced}");
    }
}

#[test]
fn signature_help_marks_a_parameter_by_offsets_or_else_by_its_text() {
    let information = json!({ "parameterInformation": { "labelOffsetSupport": true } });
    let precise =
        json!({ "textDocument": { "signatureHelp": { "signatureInformation": information } } });
    for project in ALL {
        let [plain, precise] = [json!({}), precise.clone()].map(|capabilities| {
            let (mut client, main) = (project.open(capabilities), project.main());
            let params = client.cursor(main, client.find(main, project.call) + "twice(".len());
            let mut help = client.server.request("textDocument/signatureHelp", params).unwrap();
            assert_eq!(help["activeParameter"], 0, "in {main}");
            help["signatures"][0].take()
        });
        let label = plain["label"].as_str().unwrap();
        assert!(label.contains("twice"), "{label}");
        let offsets = &precise["parameters"][0]["label"];
        let [start, end] = [0, 1].map(|side| offsets[side].as_u64().unwrap() as usize);
        assert_eq!(plain["parameters"][0]["label"], label[start..end]);
    }
}

/// Each token as `PATH:LINE:TEXT TYPE`.
fn decoded(client: &Client, path: &str, tokens: &Value) -> Vec<String> {
    let types = &client.offer["semanticTokensProvider"]["legend"]["tokenTypes"];
    let data: Vec<usize> = serde_json::from_value(tokens["data"].clone()).unwrap();
    let (mut line, mut column) = (0, 0);
    let decode = |token: &[usize]| {
        (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
        let at = |character| json!({ "line": line, "character": character });
        let range = json!({ "start": at(column), "end": at(column + token[2]) });
        let quoted = client.quote(&client.uri(path).into(), &range);
        format!("{quoted} {}", types[token[3]].as_str().unwrap())
    };
    data.chunks(5).map(decode).collect()
}

#[test]
fn semantic_tokens_stand_at_their_names_in_each_encoding() {
    for project in ALL {
        for encoding in ["utf-8", "utf-16", "utf-32"] {
            let mut client =
                project.open(json!({ "general": { "positionEncodings": [encoding] } }));
            let tokens = client.ask_about("semanticTokens/full", project.main());
            let tokens = decoded(&client, project.main(), &tokens);
            let [.., function, constructor] = &tokens[..] else { panic!("too few: {tokens:?}") };
            assert!(function.ends_with(":twice function"), "{tokens:?}");
            assert!(constructor.to_lowercase().ends_with(":zero enummember"), "{tokens:?}");
        }
    }
}

#[test]
fn semantic_tokens_of_a_range() {
    let mut client = ARI.open(capable());
    let (mut params, start) = (client.about("a.ari"), client.find("a.ari", "(twice x)"));
    params["range"] = client.range("a.ari", start..start + "(twice x)".len());
    let tokens = client.server.request("textDocument/semanticTokens/range", params).unwrap();
    assert_eq!(
        decoded(&client, "a.ari", &tokens),
        ["a.ari:5:twice function", "a.ari:5:x variable"]
    );
}

#[test]
fn a_rename_changes_open_files_and_those_on_disk() {
    for project in ALL {
        let (mut client, main) = (project.open(capable()), project.main());
        let prepared = client.ask_at("prepareRename", main, project.call);
        assert_eq!(prepared["placeholder"], "twice");
        let before = client.pull(main);
        let edit = client.rename(main, project.call, "again").unwrap();
        client.apply(&json!({ "edit": edit }));
        for (path, text) in project.files {
            assert_eq!(client.text(path), text.replace("twice", "again"));
        }
        assert_eq!(problems(&client.pull(main)).len(), problems(&before).len());
    }
}

#[test]
fn a_refusal_says_why() {
    let mut client = REC.open(capable());
    assert_eq!(
        client.rename("a.rec", "twice", "s").unwrap_err(),
        "Cannot rename: `s` is already a constructor (lib.rec:4)."
    );
    assert_eq!(
        client.rename("a.rec", "EVAL", "s").unwrap_err(),
        "Cannot rename: there is no known name here."
    );
}

#[test]
fn a_rename_finds_an_includer_that_appeared_without_notice() {
    let mut client = REC.open(json!({}));
    assert_eq!(client.offer["renameProvider"], true);
    assert_eq!(list(client.ask_at("references", "a.rec", "twice")).len(), 4);
    client.write("deep/c.rec", Some("REC-SPEC C\n#include \"../lib.rec\"\nEVAL twice(zero)\n"));
    let edit = client.rename("a.rec", "twice", "again").unwrap();
    assert_eq!(edit["changes"][client.uri("deep/c.rec")][0]["newText"], "again");
}
