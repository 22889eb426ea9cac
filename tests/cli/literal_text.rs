//! Users' text stays text.

use serde_json::Value;

use crate::folder::{Folder, transcript};

/// Each with its spelling on the terminal and in a SARIF message.
const NAMES: [(&str, &str, &str); 10] = [
    ("*", "*", "*"),
    ("_+_", "_+_", "_+_"),
    ("__a__", "__a__", "__a__"),
    ("<b>&amp;", "<b>&amp;", "<b>&amp;"),
    ("[x](command:y)", "[x](command:y)", r"\[x\](command:y)"),
    (r"\[x\](1)", r"\[x\](1)", r"\\\[x\\\](1)"),
    ("{0}%s\"", "{0}%s\"", "{{0}}%s\""),
    ("a\x1b[2J\x07\x08", r"a\u{1b}[2J\u{7}\u{8}", r"a\u{{1b}}[2J\u{{7}}\u{{8}}"),
    ("a\x7f\u{9b}2J", r"a\u{7f}\u{9b}2J", r"a\u{{7f}}\u{{9b}}2J"),
    ("a\u{202e}b\u{2066}", r"a\u{202e}b\u{2066}", r"a\u{{202e}}b\u{{2066}}"),
];

fn program(name: &str) -> Folder {
    let rules = format!("(rule (|{name}| x) (c a)) ; {name}\n");
    let declarations = format!("(format TRS)\n(fun |{name}| 1)\n(fun a 0) (fun c 1)\n");
    Folder::with(&[("a.ari", &(declarations + &rules))])
}

#[track_caller]
fn assert_harmless(output: &str) {
    let is_harmful = |c: char| c.is_control() && c != '\n' || matches!(c, '\u{202e}' | '\u{2066}');
    assert!(!output.contains(is_harmful), "{output:?}");
}

#[test]
fn on_the_terminal() {
    for (name, shown, _) in NAMES {
        let selector = format!("{name}:1");
        let commands: [&[&str]; 4] = [
            &["check", "--all", "a.ari"],
            &["explain", "a.ari", &selector],
            &["explain", "a.ari", &format!("{name}:2")],
            &["erase", "--write", "--only", &selector, "a.ari"],
        ];
        for command in commands {
            let output = transcript(program(name).run_words(command));
            assert!(output.contains(shown), "{output}");
            assert_harmless(&output);
        }
    }
}

#[test]
fn in_values_and_notes() {
    for (name, shown, _) in NAMES {
        let text = format!("(format TRS) (fun |{name}| 0) (fun a 0) (fun p 1) (rule (p a) a)");
        for term in [format!("|{name}|"), format!("(p |{name}|)")] {
            let output =
                transcript(Folder::with(&[("a.ari", &text)]).run_words(["eval", "a.ari", &term]));
            assert!(output.contains(shown) && output.ends_with("exit 0\n"), "{output}");
            assert_harmless(&output);
        }
    }
}

#[test]
fn in_json_and_sarif() {
    for (name, _, in_message) in NAMES {
        let [report, log] = ["json", "sarif"].map(|format| {
            let output = program(name).stdout(&format!("check --format {format} a.ari"), 1);
            assert_harmless(&output);
            serde_json::from_str::<Value>(&output).unwrap()
        });
        assert_eq!(report["arguments"][0]["function"], name);
        let result = &log["runs"][0]["results"][0];
        assert_eq!(result["properties"]["function"], name);
        for message in [&result["message"], &result["fixes"][0]["description"]] {
            let text = message["text"].as_str().unwrap();
            assert!(text.contains(&format!(" 1 of `{in_message}`")), "{text}");
        }
    }
}

#[test]
fn in_the_line_of_an_error_and_in_the_settings() {
    let comment = "\x1b]0;title\x07 \u{202e}";
    for (path, text) in [
        ("a.trs", format!("(RULES f(,) -> a) (COMMENT {comment})")),
        ("a.ari", format!("(format TRS) (rule) ; {comment}")),
        ("a.rec", format!("REC-SPEC A\n#include \"{comment}\"")),
        ("a.maude", format!("load {comment}")),
        ("a.curry", format!("f = ) -- {comment}")),
        ("redarg.toml", "\"\\u001b[2J\\u202e\" = 1".to_owned()),
    ] {
        let output = transcript(Folder::with(&[(path, &text)]).run("check ."));
        assert!(output.ends_with("exit 2\n"), "{output}");
        assert_harmless(&output);
    }
}

#[test]
#[cfg(unix)]
fn nothing_is_run() {
    let trap = "#!/bin/sh\n: > ran\n";
    let folder = Folder::with(&[
        ("bin/maude", trap),
        ("bin/awk", trap),
        ("bin/ghc", trap),
        ("bin/trap", trap),
        ("a.maude", "ls ; trap\nll ; trap\nload trap\nfmod A is sort S . endfm\n"),
        ("a.rec", "REC-SPEC A\nEVAL\nMETA\nsystem(\"trap\")\nEND-META\nEND-SPEC\n"),
        ("a.hs", "{-# OPTIONS_GHC -F -pgmF trap #-}\nf x = $(runIO (system \"trap\"))\n"),
        ("a.curry", "{-# OPTIONS_FRONTEND -F --pgmF=trap #-}\nmain = system \"trap\"\n"),
    ]);
    ["maude", "awk", "ghc", "trap"]
        .iter()
        .for_each(|it| folder.set_mode(&format!("bin/{it}"), 0o755));
    let before = folder.contents();
    for command in ["check --all . a.hs", "eval a.maude", "eval a.rec", "eval a.curry main"] {
        let mut redarg = folder.command(crate::folder::REDARG);
        redarg.args(command.split(' ')).env("PATH", folder.path("bin")).output().unwrap();
        assert_eq!(folder.contents(), before, "{command}");
    }
    folder.command("/bin/sh").arg("bin/trap").status().unwrap();
    assert_ne!(folder.contents(), before);
}
