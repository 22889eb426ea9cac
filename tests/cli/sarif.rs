//! `redarg check --format sarif`

use std::fs;
use std::path::PathBuf;

use expect_test::expect;
use lsp_types::Url;
use serde_json::{Value, json};

use crate::folder::Folder;
use crate::programs::{APPLAST, BROKEN, FIRST, FRAGMENT, INCLUDER, NO_FINDING};

#[track_caller]
fn run(folder: &Folder, arguments: &str, code: i32) -> Value {
    let log = folder.stdout(&format!("check --format sarif {arguments}"), code);
    let mut log: Value = serde_json::from_str(&log).unwrap();
    assert_eq!(log["version"], "2.1.0");
    assert_eq!(log["runs"][0]["columnKind"], "unicodeCodePoints");
    log["runs"][0].take()
}

fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

fn path(run: &Value, artifact: &Value) -> PathBuf {
    let base = &run["originalUriBaseIds"][artifact["uriBaseId"].as_str().unwrap()]["uri"];
    let url = Url::parse(base.as_str().unwrap()).unwrap().join(artifact["uri"].as_str().unwrap());
    url.unwrap().to_file_path().unwrap()
}

/// As a consumer would: lines end as the run says, and columns count code points.
fn offset(text: &str, line: &Value, column: &Value) -> usize {
    let ends_line =
        |&(at, c): &(usize, char)| c == '\n' || (c == '\r' && !text[at..].starts_with("\r\n"));
    let mut starts =
        [0].into_iter().chain(text.char_indices().filter(ends_line).map(|it| it.0 + 1));
    let start = starts.nth(line.as_u64().unwrap() as usize - 1).unwrap();
    let before = text[start..].chars().take(column.as_u64().unwrap() as usize - 1);
    start + before.map(char::len_utf8).sum::<usize>()
}

pub fn apply(run: &Value, fix: &Value) {
    for change in items(&fix["artifactChanges"]) {
        let path = path(run, &change["artifactLocation"]);
        let old = fs::read_to_string(&path).unwrap();
        let mut new = old.clone();
        for replacement in items(&change["replacements"]).iter().rev() {
            let region = &replacement["deletedRegion"];
            let start = offset(&old, &region["startLine"], &region["startColumn"]);
            let end = offset(&old, &region["endLine"], &region["endColumn"]);
            new.replace_range(start..end, replacement["insertedContent"]["text"].as_str().unwrap());
        }
        fs::write(path, new).unwrap();
    }
}

#[test]
fn each_fix_does_what_erase_does() {
    let astral = APPLAST.replace("lastnew", "𝑙ast").replace('\n', "\r\n");
    let projects: [(&[(&str, &str)], usize); 6] = [
        (&[("a.trs", APPLAST)], 3),
        (&[("deep/é #1 100% [a].trs", &astral)], 3),
        (&[("a.trs", &APPLAST.replace('\n', "\r"))], 3),
        (&[("a.rec", INCLUDER), ("b.rec", INCLUDER), ("lib.rec", FRAGMENT)], 1),
        (&[("a.maude", include_str!("../vscode/fixtures/size.maude"))], 1),
        (&[("A.curry", include_str!("../vscode/fixtures/size.curry"))], 1),
    ];
    for (files, findings) in projects {
        for number in 0..findings {
            let [fixed, erased] = [(); 2].map(|()| Folder::with(files));
            let run = run(&fixed, ".", 1);
            assert_eq!(items(&run["results"]).len(), findings);
            let result = &run["results"][number];
            apply(&run, &result["fixes"][0]);

            let Value::String(function) = &result["properties"]["function"] else { panic!() };
            let index = &result["properties"]["index"];
            erased.stdout(&format!("erase --write --only {function}:{index} ."), 0);
            for (path, before) in files {
                assert_eq!(fixed.read(path), erased.read(path));
                assert_ne!(fixed.read(path), *before);
            }
        }
    }
}

#[test]
fn an_error_and_a_finding() {
    let run = run(&Folder::with(&[("a.trs", BROKEN)]), "a.trs", 2);
    let lines = items(&run["results"]).iter().map(|result| format!("{result}\n"));
    expect![[r#"
        {"level":"error","locations":[{"physicalLocation":{"artifactLocation":{"uri":"a.trs","uriBaseId":"SRCROOT"},"region":{"endColumn":16,"endLine":4,"startColumn":15,"startLine":4}}}],"message":{"text":"expected a term, found `,`"},"ruleId":"invalid-input","suppressions":[]}
        {"fixes":[{"artifactChanges":[{"artifactLocation":{"uri":"a.trs","uriBaseId":"SRCROOT"},"replacements":[{"deletedRegion":{"endColumn":13,"endLine":3,"startColumn":10,"startLine":3},"insertedContent":{"text":""}}]}],"description":{"text":"Erase argument 2 of `first`."}}],"kind":"fail","level":"warning","locations":[{"physicalLocation":{"artifactLocation":{"uri":"a.trs","uriBaseId":"SRCROOT"},"region":{"endColumn":13,"endLine":3,"startColumn":12,"startLine":3}}}],"message":{"text":"Argument 2 of `first` cannot affect any result.\nNote: it is never looked at (method: variable, guarantee: exact)"},"properties":{"assumes":[],"erasable":true,"function":"first","guarantee":"exact","index":2,"method":"variable","verdict":"redundant"},"ruleId":"unused-argument","suppressions":[]}
    "#]].assert_eq(&String::from_iter(lines));
    let rules = items(&run["tool"]["driver"]["rules"]);
    assert_eq!(
        Value::from_iter(rules.iter().map(|rule| rule["id"].clone())),
        json!(["unused-argument", "invalid-input"])
    );
}

#[test]
fn no_finding_is_an_empty_list_and_a_missing_file_fails_the_run() {
    let folder = Folder::with(&[("a.trs", NO_FINDING)]);
    let clean = run(&folder, "a.trs", 0);
    assert_eq!(clean["results"], json!([]));
    assert_eq!(clean["invocations"][0]["executionSuccessful"], true);

    let failed = &run(&folder, "a.trs gone/b.trs", 2)["invocations"][0];
    assert_eq!(failed["executionSuccessful"], false);
    let place = &failed["toolExecutionNotifications"][0]["locations"][0]["physicalLocation"];
    assert_eq!(place["artifactLocation"]["uri"], "gone/b.trs");
}

#[test]
fn a_shared_finding_is_logged_once_and_without_a_fix_outside_the_paths() {
    let folder = Folder::with(&[("a.rec", INCLUDER), ("b.rec", INCLUDER), ("lib.rec", FRAGMENT)]);
    let run = run(&folder, "a.rec b.rec", 1);
    let [result] = items(&run["results"]) else { panic!("{run}") };
    assert_eq!(result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"], "lib.rec");
    assert_eq!((result.get("fixes"), &result["properties"]["erasable"]), (None, &json!(false)));
}

#[test]
fn all_adds_what_passed_what_is_open_and_what_is_kept() {
    let kept = format!("(COMMENT redarg: keep first:2)\n{FIRST}");
    let needed = "(VAR x)\n(RULES pred(s(x)) -> x  two -> s(s(0)))\n";
    let run = run(&Folder::with(&[("a.trs", &kept), ("b.trs", needed)]), "--all .", 0);
    let gist = |result: &Value| json!([result["kind"], result["level"], result["suppressions"]]);
    assert_eq!(
        Value::from_iter(items(&run["results"]).iter().map(gist)),
        json!([
            ["open", "none", []],
            ["fail", "warning", [{ "kind": "inSource" }]],
            ["pass", "none", []],
        ])
    );
}

#[test]
fn a_file_has_at_most_a_thousand_fixes() {
    let rules = String::from_iter((0..1001).map(|number| format!("f{number}(x, y) -> x\n")));
    let run = run(&Folder::with(&[("a.trs", &format!("(VAR x y) (RULES\n{rules})"))]), "a.trs", 1);
    let results = items(&run["results"]);
    let fixes = results.iter().filter(|result| result.get("fixes").is_some());
    assert_eq!((results.len(), fixes.count()), (1001, 1000));
}
