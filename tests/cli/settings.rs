//! `redarg.toml`, and the flags that replace what it says.

use crate::folder::Folder;
use crate::variants::VARIANTS;

/// It has a finding only if termination is assumed.
const ENDLESS: &str = "(VAR x)\n(RULES\n  f(0) -> 0\n  f(s(x)) -> f(s(s(x)))\n)\n";
const ASSUMING: &str = "assume = [\"termination\"]\n";

fn findings(folder: &Folder, arguments: &str) -> usize {
    let output = folder.run(&format!("check --format json {arguments}"));
    assert_ne!(output.status.code(), Some(2), "{output:?}");
    String::from_utf8(output.stdout).unwrap().matches("\"redundant\"").count()
}

#[test]
fn the_nearest_file_above_all_paths_counts() {
    let folder = Folder::with(&[
        ("project/redarg.toml", ASSUMING),
        ("project/deep/a.trs", ENDLESS),
        ("project/strict/redarg.toml", ""),
        ("project/strict/a.trs", ENDLESS),
        ("other/a.trs", ENDLESS),
    ]);
    assert_eq!(findings(&folder, "project/deep/a.trs"), 1);
    assert_eq!(findings(&folder, "project/deep"), 1);
    assert_eq!(findings(&folder, "project/strict/a.trs"), 0);
    assert_eq!(findings(&folder, "project/deep other"), 0);
    assert_eq!(findings(&folder, "project/../other"), 0);
}

#[test]
fn a_flag_replaces_its_own_setting_only() {
    let folder = Folder::with(&[("redarg.toml", ASSUMING), ("a.trs", ENDLESS)]);
    assert_eq!(findings(&folder, "--semantics eval a.trs"), 1);
    assert_eq!(findings(&folder, "--assume confluence a.trs"), 0);
    assert_eq!(findings(&folder, "--isolated a.trs"), 0);
}

#[test]
fn a_folder_counts_from_the_file() {
    let main =
        "REC-SPEC A\n#include \"lib.rec\"\nSORTS\nCONS\nOPNS\nVARS\nRULES\nEVAL\n z\nEND-SPEC\n";
    let folder = Folder::with(&[
        ("project/redarg.toml", "include = [\"library\"]\n"),
        ("project/library/lib.rec", "SORTS\n N\nCONS\n z : -> N\nOPNS\nVARS\nRULES\n"),
        ("project/specs/a.rec", main),
    ]);
    assert_eq!(folder.stdout("eval project/specs/a.rec", 0), "z\n");
    folder.stdout("eval --isolated project/specs/a.rec", 2);
}

#[test]
fn a_mistake_in_the_file_has_its_place_and_stops_the_command() {
    for (text, expected) in [
        ("\nasume = []\n", "2:1: unknown field `asume`, expected one of `assume`, `semantics`"),
        ("assume = ['confluence', 'luck']\n", "1:10: `luck` is not one of"),
        ("semantics = 'wnf'\n", r#"1:13: `wnf` is not one of "eval", "nf""#),
        ("overlaps = true\n", r#"1:12: `true` is not one of "auto", "on", "off""#),
        ("\u{feff}# é\r\ninclude = 'library'\r\n", "2:11: invalid type: string \"library\""),
        ("include = ['é', \n", "1:16: unclosed array"),
    ] {
        let folder = Folder::with(&[("redarg.toml", text), ("a.trs", ENDLESS)]);
        let output = folder.run("check a.trs");
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(message.contains(&format!("redarg.toml:{expected}")), "{message}");
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0));
        folder.stdout("check --isolated a.trs", 0);
    }
}

#[test]
fn the_file_may_be_saved_in_any_way() {
    for variant in VARIANTS {
        let folder = Folder::with(&[("a.trs", ENDLESS)]);
        folder.write("redarg.toml", (variant.save)(&format!("# é\n{ASSUMING}")));
        assert_eq!(findings(&folder, "a.trs"), 1, "{}", variant.name);
        folder.write("redarg.toml", (variant.save)("# é\ninclude = ['é', 1]\n"));
        let message = String::from_utf8(folder.run("check a.trs").stderr).unwrap();
        assert!(message.contains("redarg.toml:2:17: "), "{}: {message}", variant.name);
    }
}
