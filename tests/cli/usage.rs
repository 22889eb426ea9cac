//! Help, and command lines that are wrong.

use crate::folder::Folder;
use crate::programs::FIRST;

#[test]
fn help_names_every_command() {
    let help = Folder::with(&[]).stdout("--help", 0);
    for command in ["check", "erase", "explain", "eval", "lsp"] {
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
        "eval .",
    ] {
        let output = folder.run(arguments);
        assert_eq!(output.status.code(), Some(2), "{arguments}");
        assert!(output.stdout.is_empty() && !output.stderr.is_empty(), "{arguments}");
    }
}
