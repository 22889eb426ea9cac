//! Up to a limit everything works, and past it redarg refuses and names the limit.

use std::fs::File;

use expect_test::expect;

use crate::folder::Folder;

const DEEPEST: usize = 100_000;

/// In each language: a file, a text where `@` is a deep term, and what nests that term.
const PROGRAMS: [(&str, &str, &str); 3] = [
    ("a.trs", "(VAR x y)\n(RULES\n  f(x, y) -> x\n  main -> @\n)\n", "s("),
    (
        "a.ari",
        "(format TRS)\n(fun f 2)\n(fun s 1)\n(fun z 0)\n(fun main 0)\n(rule (f x y) x)\n(rule main @)\n",
        "(s ",
    ),
    (
        "a.rec",
        "REC-SPEC Deep\nSORTS N\nCONS\nz : -> N\ns : N -> N\nOPNS\nf : N N -> N\nmain : -> N\n\
         VARS x y : N\nRULES\nf(x, y) -> x\nmain -> @\nEND-SPEC\n",
        "s(",
    ),
];

fn nested(open: &str, core: &str, close: &str, depth: usize) -> String {
    [open.repeat(depth), core.to_owned(), close.repeat(depth)].concat()
}

#[test]
fn the_deepest_term_is_checked_erased_and_evaluated() {
    for (path, text, open) in PROGRAMS {
        let term = nested(open, "z", ")", DEEPEST);
        let folder = Folder::with(&[(path, &text.replace('@', &term))]);
        assert_eq!(folder.reports(path, 1)[0]["arguments"][0]["erasable"], true);
        folder.stdout(&format!("erase --write {path}"), 0);
        assert!(folder.stdout(&format!("eval {path} main"), 0).trim_end() == term, "{path}");
    }
}

#[test]
fn every_call_of_the_deepest_nest_is_erased() {
    let program = |rule, close| {
        format!("(VAR x y)\n(RULES\n  {rule}\n  main -> {}\n)\n", nested("f(", "z", close, DEEPEST))
    };
    let folder = Folder::with(&[("a.trs", &program("f(x, y) -> s(x)", ", z)"))]);
    assert!(folder.stdout("erase a.trs", 0) == program("f(x) -> s(x)", ")"));
}

#[test]
fn the_deepest_pattern_is_explained_briefly() {
    let pattern = nested("s(", "x", ")", DEEPEST - 1);
    let text = format!("(VAR x)\n(RULES\n  f(0) -> 0\n  f({pattern}) -> f(x)\n)\n");
    let explanation = Folder::with(&[("a.trs", &text)]).stdout("explain a.trs f:1", 0);
    assert!(
        explanation.contains("`f(s(0))` has no value") && explanation.len() < 1000,
        "{explanation}"
    );
}

#[test]
fn a_deeper_term_is_refused() {
    for (path, text, open) in PROGRAMS {
        let text = text.replace('@', &nested(open, "z", ")", DEEPEST + 1));
        let report = Folder::with(&[(path, &text)]).reports(path, 2).remove(0);
        let [error] = &report["errors"].as_array().unwrap()[..] else { panic!("{report}") };
        assert_eq!(error["message"], "this term is nested deeper than the limit of 100,000");
    }
}

fn maude_command(term: &str) -> Folder {
    let module = "fmod M is pr NAT . op f : Nat Nat -> Nat . eq f(N:Nat, M:Nat) = N:Nat . endfm";
    Folder::with(&[("a.maude", &format!("{module}\nred {term} .\n"))])
}

#[test]
fn every_call_of_the_deepest_maude_term_is_erased() {
    let erased = maude_command(&nested("f(", "0", ", 1)", DEEPEST)).stdout("erase a.maude", 0);
    assert!(erased.ends_with(&format!("red {} .\n", nested("f(", "0", ")", DEEPEST))));
}

#[test]
fn a_deeper_maude_term_is_refused_however_it_is_written() {
    for (open, close, depth) in
        [("s ", "", DEEPEST + 1), ("", " quo 1", DEEPEST + 1), ("(", ")", 3 * DEEPEST)]
    {
        let folder = maude_command(&nested(open, "0", close, depth));
        let report = folder.reports("a.maude", 2).remove(0);
        let [error] = &report["errors"].as_array().unwrap()[..] else { panic!("{report}") };
        assert_eq!(error["message"], "this term is nested deeper than the limit of 100,000");
    }
}

#[test]
fn a_larger_file_is_refused() {
    let folder = Folder::with(&[]);
    File::create(folder.path("a.trs")).unwrap().set_len(64 * 1024 * 1024 + 1).unwrap();
    folder.check(
        "check a.trs",
        expect![[r#"
            error: a.trs:1:1: this file is larger than the limit of 64 MiB

            0 unused arguments in 1 file, 1 error
            exit 2
        "#]],
    );
}
