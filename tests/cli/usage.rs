//! Help, completions, and command lines that are wrong.

use std::process::Command;

use crate::folder::Folder;
use crate::programs::FIRST;

#[test]
fn help_names_every_command() {
    let help = Folder::with(&[]).stdout("--help", 0);
    for command in ["check", "erase", "explain", "eval", "completions", "lsp"] {
        assert!(help.contains(&format!("\n  {command} ")), "{help}");
    }
}

#[test]
fn wrong_usage_exits_2_with_a_message() {
    let folder = Folder::with(&[("a.trs", FIRST)]);
    for arguments in [
        "",
        "check",
        "check --format xml a.trs",
        "check --assume luck a.trs",
        "erase --write --diff a.trs",
        "erase --only first a.trs",
        "explain a.trs",
        "explain a.trs first:1 --at 3:1",
        "explain a.trs --at 0:1",
        "check --semantics weak a.trs",
        "completions dos",
        "eval .",
    ] {
        let output = folder.run(arguments);
        assert_eq!(output.status.code(), Some(2), "{arguments}");
        assert!(output.stdout.is_empty() && !output.stderr.is_empty(), "{arguments}");
    }
}

#[test]
fn every_example_of_the_help_runs() {
    for command in ["", "check", "erase", "explain", "eval"] {
        let help = Folder::with(&[]).stdout(&format!("{command} --help"), 0);
        let examples = help.lines().filter_map(|line| line.strip_prefix("  redarg "));
        let examples = Vec::from_iter(examples.map(|line| line.split("   ").next().unwrap()));
        assert!(examples.len() >= 3, "{help}");
        for example in examples {
            let folder = Folder::with(&[
                ("orders.trs", include_str!("../../docs/examples/orders.trs")),
                ("size.maude", include_str!("../vscode/fixtures/size.maude")),
            ]);
            let mut parts = example.split('\'');
            let words = parts.next().unwrap().split_whitespace().chain(parts.next());
            let output = folder.run_words(words);
            let expected = i32::from(example.starts_with("check"));
            assert_eq!(output.status.code(), Some(expected), "{example}: {output:?}");
        }
    }
}

#[test]
#[cfg(unix)]
fn bash_completes_commands_flags_and_their_values() {
    let script = Folder::with(&[]).stdout("completions bash", 0);
    for (line, expected) in [
        ("redarg ch", "check"),
        ("redarg erase --wr", "--write"),
        ("redarg check --format s", "sarif"),
        ("redarg explain --semantics h", "hnf"),
    ] {
        let press_tab = format!(
            "{script}\nCOMP_WORDS=({line}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))\n\
             _redarg redarg ${{COMP_WORDS[COMP_CWORD]}} ${{COMP_WORDS[COMP_CWORD - 1]}}\n\
             echo ${{COMPREPLY[@]}}"
        );
        let output = Command::new("bash").args(["-c", &press_tab]).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stdout).trim(), expected, "{output:?}");
    }
}
