//! Witnesses for needed arguments, and the choice of semantics.

use expect_test::expect;
use serde_json::{Value, json};

use crate::folder::Folder;

const PLUS: &str = "(VAR x y)\n(RULES\n  plus(0, y) -> y\n  plus(s(x), y) -> s(plus(x, y))\n)\n";

#[test]
fn a_needed_argument_is_shown_with_two_calls() {
    let folder = Folder::with(&[("a.trs", PLUS)]);
    folder.check(
        "check --all a.trs",
        expect![[r#"
        info: Argument 1 of `plus` is needed
         --> a.trs:3:8
          |
        3 |   plus(0, y) -> y
          |        -
          |
          = note: `plus(0, 0)` gives `0`.
          = note: `plus(s(0), 0)` gives `s(0)`.

        info: Argument 2 of `plus` is needed
         --> a.trs:3:11
          |
        3 |   plus(0, y) -> y
          |           -
          |
          = note: `plus(0, 0)` gives `0`.
          = note: `plus(0, s(0))` gives `s(0)`.

        0 unused arguments in 1 file
        exit 0
    "#]],
    );
    folder.check("check --all --format json a.trs", expect![[r#"
        {"path":"a.trs","language":"trs","errors":[],"arguments":[{"function":"plus","index":1,"line":3,"column":8,"verdict":"needed","witness":["plus(0, 0)","plus(s(0), 0)"]},{"function":"plus","index":2,"line":3,"column":11,"verdict":"needed","witness":["plus(0, 0)","plus(0, s(0))"]}]}
        exit 0
    "#]]);
}

#[test]
fn eval_confirms_each_witness_in_every_language() {
    let modules = "\
fmod A is protecting NAT . op double : Nat -> Nat . eq double(N:Nat) = N:Nat + N:Nat . endfm
fmod B is sort Other . endfm
";
    for (path, text) in [
        ("a.trs", PLUS),
        ("a.ari", include_str!("../vscode/fixtures/size.ari")),
        ("a.rec", include_str!("../vscode/fixtures/size.rec")),
        ("a.maude", modules),
        ("A.curry", include_str!("../vscode/fixtures/size.curry")),
    ] {
        let folder = Folder::with(&[(path, text)]);
        let output = folder.run(&format!("check --all --format json {path}"));
        let report: Value = serde_json::from_slice(&output.stdout).unwrap();
        let first = &report["arguments"][0];
        assert_eq!(first["verdict"], "needed", "{report}");
        assert_eq!(first["module"], json!((path == "a.maude").then_some("A")));
        let [one, other] = [0, 1].map(|side| {
            let module = first["module"].as_str().into_iter().flat_map(|name| ["--module", name]);
            let words = ["eval", path, first["witness"][side].as_str().unwrap()];
            let output = folder.run_words(words.into_iter().chain(module));
            assert!(output.status.success(), "{output:?}");
            output.stdout
        });
        assert_ne!(one, other, "{report}");
    }
}

#[test]
fn a_finer_semantics_leaves_fewer_findings() {
    // `f(b)` and `f(c)` give `a`, but only `f(b)` passes through `k`.
    let text = "(VAR x)\n(RULES\n  f(x) -> a\n  f(b) -> k\n  k -> a\n  main -> f(c)\n)\n";
    let folder = Folder::with(&[("a.trs", text)]);
    folder.stdout("check --semantics eval a.trs", 1);
    folder.stdout("check --semantics nf a.trs", 1);
    folder.stdout("check --semantics red a.trs", 0);
    folder.check("explain --semantics red a.trs f:1", expect![[r#"
        Argument 1 of `f` may be needed: tree automata decide that it is not redundant, as `f(b)` has the reduct `k`, and `f(c)` does not; no two calls with different values were found.

        Inferred sorts: `f : {b, c} -> {a}`
        exit 0
    "#]]);
}
