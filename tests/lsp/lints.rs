//! Missing cases and overlaps.

use std::process::Command;

use serde_json::{Value, json};

use crate::client::{Client, problems};
use crate::programs::NOTHING;

const SIGN: &str = "\
fmod SIGN is
  protecting NAT .
  var N : Nat .
  ops sign pred : Nat -> Nat .
  eq sign(0) = 0 .
  eq sign(N) = 1 .
  eq pred(s N) = N .
endfm
";
const OVERLAP: &str = "`sign(0)` gives `1` by this equation, but `0` by the equation at line 5";
const MISSING: &str = "There is no equation for `pred(0)`";

fn opened() -> Client {
    let mut client = Client::new();
    client.open("a.maude", SIGN);
    assert_eq!(problems(&client.pushed_when("a.maude", |it| !it.is_empty())), [OVERLAP, MISSING]);
    client
}

#[test]
fn the_fix_adds_the_missing_case() {
    let mut client = opened();
    let place = client.find("a.maude", "pred(s");
    let [fix] = &client.actions("a.maude", place..place, None)[..] else { panic!("one fix") };
    assert_eq!(problems(fix["diagnostics"].as_array().unwrap()), [MISSING]);
    client.choose(fix);
    let added = "  eq pred(0) = pred(0) [nonexec] .\nendfm";
    assert_eq!(client.text("a.maude"), SIGN.replace("endfm", added));
    assert_eq!(problems(&client.pull("a.maude")), [OVERLAP]);
}

#[test]
fn they_stay_on_their_text_while_one_types_above() {
    let mut client = opened();
    for typed in ["\n", "--- é\n", "--- "] {
        client.change("a.maude", &[(0..0, typed)]);
        let pushed = client.pushed("a.maude");
        let lints = pushed.iter().filter(|it| it["code"].is_string());
        let quote = |it: &Value| client.quote(&json!(client.uri("a.maude")), &it["range"]);
        let texts =
            Vec::from_iter(lints.map(|it| quote(it).rsplit(':').next().unwrap().to_owned()));
        assert_eq!(texts, ["sign(N)", "pred(s N)"]);
    }
}

#[test]
fn each_has_a_setting() {
    let mut client = opened();
    client.configure(json!({ "redarg": { "overlaps": "off" } }));
    assert_eq!(problems(&client.pull("a.maude")), [MISSING]);
    client.open("b.trs", "(VAR x) (RULES pred(s(x)) -> x  main -> pred(0))");
    assert_eq!(problems(&client.pull("b.trs")), NOTHING);
    client.configure(json!({ "redarg": { "missingCases": "on" } }));
    assert_eq!(problems(&client.pull("b.trs")), ["There is no rule for `pred(0)`"]);
}

/// What a tool prints for a file, which must be the same after the fix at a place.
fn output_around_the_fix(tool: &[&str], path: &str, text: &str, place: &str) -> String {
    let run = |text: &str| {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join(path);
        std::fs::write(&file, text).unwrap();
        let output = Command::new(tool[0]).args(&tool[1..]).arg(file).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "for\n{text}");
        String::from_utf8(output.stdout).unwrap()
    };
    let mut client = Client::new();
    client.open(path, text);
    client.pull(path);
    let place = client.find(path, place);
    let fix = client.actions(path, place..place, None).pop().unwrap();
    client.choose(&fix);
    assert!(client.text(path).len() > text.len());
    let output = run(text);
    assert_eq!(run(&client.text(path)), output);
    output
}

#[test]
#[ignore = "needs Maude"]
fn maude_reads_a_placeholder_and_does_not_apply_it() {
    let text = format!("{SIGN}set show timing off .\nred pred(0) + pred(3) .\n");
    let output = output_around_the_fix(&["maude", "-no-banner"], "a.maude", &text, "pred(s");
    assert!(output.contains("pred(0)\nBye"), "{output}");
}

#[test]
#[ignore = "needs GHC"]
fn ghc_reads_a_placeholder_in_a_local_function() {
    let text =
        "main = print (go [1 :: Int])\n  where go (x : _)\n          | x > 0 = x -- Positive.\n";
    assert_eq!(output_around_the_fix(&["runghc"], "A.hs", text, "go (x"), "1\n");
}
