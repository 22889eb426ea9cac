//! Up to a limit everything works, and past it redarg refuses and names the limit.
//!
//! The caps on a run are far above what it needs. They make a failure of a hang or a blow-up.

use std::fs::File;
use std::process::Command;

use expect_test::expect;

use crate::folder::Folder;

const DEEPEST: usize = 100_000;
const LARGEST: usize = 64 * 1024 * 1024;
/// Enough that work which grows with its square would not end.
const MANY: usize = 100_000;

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

/// Standard output, of a command that must exit with this code. On Linux it gets 3 GiB of address
/// space and five minutes of a core.
#[track_caller]
fn capped(folder: &Folder, arguments: &str, code: i32) -> String {
    if !cfg!(target_os = "linux") {
        return folder.stdout(arguments, code);
    }
    let script = r#"ulimit -v 3145728 && ulimit -t 300 && exec "$0" "$@""#;
    let output = Command::new("sh")
        .args(["-c", script, env!("CARGO_BIN_EXE_redarg")])
        .args(arguments.split_whitespace())
        .current_dir(folder.path(""))
        // Each thread takes address space.
        .env("RAYON_NUM_THREADS", "2")
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(code), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The messages of a file that has errors.
#[track_caller]
fn errors(folder: &Folder, path: &str) -> Vec<String> {
    let report = capped(folder, &format!("check --format json {path}"), 2);
    let report: serde_json::Value = serde_json::from_str(&report).unwrap();
    let errors = report["errors"].as_array().unwrap().iter();
    errors.map(|error| error["message"].as_str().unwrap().to_owned()).collect()
}

fn wst(rules: &str) -> String {
    format!("(VAR x y)\n(RULES\n{rules}\n)\n")
}

fn rec(rules: &str, goals: &str) -> String {
    format!(
        "REC-SPEC A\nSORTS N\nCONS\nz : -> N\ns : N -> N\nOPNS\nf : N N -> N\nVARS x y : N\n\
         RULES\n{rules}\nEVAL\n{goals}\nEND-SPEC\n"
    )
}

fn numbered(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(part)).join(separator)
}

fn nested(open: &str, core: &str, close: &str, depth: usize) -> String {
    [open.repeat(depth), core.to_owned(), close.repeat(depth)].concat()
}

#[test]
fn the_deepest_term_is_checked_erased_and_evaluated() {
    for (path, text, open) in PROGRAMS {
        let term = nested(open, "z", ")", DEEPEST);
        let folder = Folder::with(&[(path, &text.replace('@', &term))]);
        assert!(
            capped(&folder, &format!("check --format json {path}"), 1)
                .contains(r#""erasable":true"#)
        );
        capped(&folder, &format!("erase --write {path}"), 0);
        assert!(capped(&folder, &format!("eval {path} main"), 0).trim_end() == term, "{path}");
    }
}

#[test]
fn the_deepest_term_may_stand_anywhere() {
    let [pattern, value] = ["x", "z"].map(|core| nested("s(", core, ")", DEEPEST - 1));
    let text = rec(
        &format!("f(z, y) -> z\nf({pattern}, y) -> s({pattern}) if {pattern} -><- {value}"),
        &format!("f({value}, z)"),
    );
    let folder = Folder::with(&[("a.rec", &text)]);
    assert!(capped(&folder, "check --all a.rec", 1).len() < 2_000);
    assert!(capped(&folder, "explain a.rec f:2", 0).len() < 2_000);
    assert!(capped(&folder, "eval a.rec", 0) == format!("s({value})\n"));
    let erased = text.replace(", y)", ")").replace(", z)", ")").replace("N N", "N");
    assert!(capped(&folder, "erase a.rec", 0) == erased);
}

#[test]
fn every_call_of_the_deepest_nest_is_erased() {
    let program = |rule, close| {
        format!("(VAR x y)\n(RULES\n  {rule}\n  main -> {}\n)\n", nested("f(", "z", close, DEEPEST))
    };
    let folder = Folder::with(&[("a.trs", &program("f(x, y) -> s(x)", ", z)"))]);
    assert!(capped(&folder, "erase a.trs", 0) == program("f(x) -> s(x)", ")"));
}

#[test]
fn the_deepest_pattern_is_explained_briefly() {
    let pattern = nested("s(", "x", ")", DEEPEST - 1);
    let text = format!("(VAR x)\n(RULES\n  f(0) -> 0\n  f({pattern}) -> f(x)\n)\n");
    let explanation = capped(&Folder::with(&[("a.trs", &text)]), "explain a.trs f:1", 0);
    assert!(
        explanation.contains("`f(s(0))` has no value") && explanation.len() < 1000,
        "{explanation}"
    );
}

#[test]
fn a_deeper_term_is_refused() {
    for (path, text, open) in PROGRAMS {
        let text = text.replace('@', &nested(open, "z", ")", DEEPEST + 1));
        let errors = errors(&Folder::with(&[(path, &text)]), path);
        assert_eq!(errors, ["this term is nested deeper than the limit of 100,000"]);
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
    File::create(folder.path("a.trs")).unwrap().set_len(LARGEST as u64 + 1).unwrap();
    folder.check(
        "check a.trs",
        expect![[r#"
            error: a.trs:1:1: this file is larger than the limit of 64 MiB

            0 unused arguments in 1 file, 1 error
            exit 2
        "#]],
    );
}

#[test]
fn the_largest_file_is_erased() {
    let program = |rule| format!("{}(COMMENT {})", wst(rule), "long prose ".repeat(LARGEST / 12));
    let text = program("f(x, y) -> x");
    let blanks = " ".repeat(LARGEST - text.len());
    let folder = Folder::with(&[("a.trs", &(text + &blanks))]);
    assert!(capped(&folder, "erase a.trs", 0) == program("f(x) -> x") + &blanks);
}

#[test]
fn a_constructor_may_be_very_wide() {
    let [variables, values] = ["x", "a"].map(|it| numbered(MANY, ", ", |n| format!("{it}{n}")));
    let rules = format!("f(c({variables}), y) -> x7\nmain -> f(c({values}), b)");
    let text = format!("(VAR {})\n{}", variables.replace(',', ""), wst(&rules));
    let folder = Folder::with(&[("a.trs", &text)]);
    assert!(capped(&folder, "erase a.trs", 0) == text.replace(", y)", ")").replace(", b)", ")"));
    assert_eq!(capped(&folder, "eval a.trs main", 0), "a7\n");
}

#[test]
fn a_rule_may_have_very_many_conditions() {
    let conditions = numbered(MANY, ", ", |_| "x -> z".to_owned());
    let folder = Folder::with(&[("a.trs", &wst(&format!("f(x, y) -> x | {conditions}")))]);
    assert!(capped(&folder, "erase a.trs", 0) == wst(&format!("f(x) -> x | {conditions}")));
}

#[test]
fn a_function_may_have_very_many_rules() {
    let program = |rest| wst(&numbered(MANY / 5, "\n", |n| format!("f(c{n}{rest}) -> c{n}")));
    assert!(capped(&Folder::with(&[("a.trs", &program(", y"))]), "erase a.trs", 0) == program(""));
}

#[test]
fn each_of_very_many_errors_is_reported() {
    let declarations = numbered(2_000, "\n", |n| format!("(fun good{n} 0)"));
    let rules = numbered(MANY, "\n", |n| format!("(rule (goad{n} x) x)"));
    let errors = errors(&Folder::with(&[("a.ari", &format!("{declarations}\n{rules}"))]), "a.ari");
    assert_eq!(errors.len(), MANY);
    assert_eq!(errors[0], "`goad0` is not declared; did you mean `good0`?");
    assert_eq!(errors[1_000], "`goad1000` is not declared");
}

#[test]
fn text_that_is_broken_throughout_is_not_read_over_and_over() {
    for (path, text) in [
        ("a.trs", wst(&format!("f(x, y) -> x y\n{}", "(\n".repeat(MANY)))),
        ("a.trs", "(SOURCE (\n(VAR x)\n".repeat(MANY)),
        ("a.rec", rec("", &"s(\n\n".repeat(MANY))),
        ("a.rec", rec("", &format!("{})", "z ".repeat(MANY)))),
        ("a.ari", "(rule (f\n".repeat(MANY)),
    ] {
        assert!(!errors(&Folder::with(&[(path, &text)]), path).is_empty());
    }
}

#[test]
fn very_many_open_comments_are_refused() {
    let folder = Folder::with(&[("a.trs", &"(COMMENT (\n(VAR x)\n".repeat(MANY))]);
    assert_eq!(errors(&folder, "a.trs"), ["more than 20 comments leave a bracket open"]);
}

#[test]
fn a_few_digits_cannot_take_all_memory() {
    let text = numbered(1_000, "\n", |n| format!("(fun f{n} 600000)"));
    let errors = errors(&Folder::with(&[("a.ari", &text)]), "a.ari");
    assert_eq!(errors[0], "this passes the limit of 1,000,000 arguments that no term has");
}

#[test]
fn an_erasure_reaches_the_end_of_a_long_chain_of_includes() {
    const FILES: usize = 2_000;
    let folder = Folder::with(&[("a.rec", &rec("#include \"0.rec\"", "f(z, z)"))]);
    for n in 0..FILES {
        folder.write(format!("{n}.rec"), format!("#include \"{}.rec\"\n", n + 1));
    }
    folder.write(format!("{FILES}.rec"), "f(x, y) -> x\n");
    capped(&folder, "erase --write .", 0);
    assert_eq!(folder.read(format!("{FILES}.rec")), "f(x) -> x\n");
}

/// Its one value has 2^60 leaves.
fn doubled() -> String {
    nested("d(", "z", ")", 60)
}

#[test]
fn a_term_that_doubles_is_never_written_out() {
    let rules = format!("d(x) -> p(x, x)\nf(0, y) -> {}\nf(s(x), y) -> f(x, y)", doubled());
    let folder = Folder::with(&[("a.trs", &wst(&rules))]);
    for (command, code) in
        [("check --all a.trs", 1), ("explain a.trs f:1", 0), ("explain a.trs d:1", 0)]
    {
        assert!(capped(&folder, command, code).len() < 3_000, "{command}");
    }
    assert_eq!(
        capped(&folder, "erase a.trs", 0),
        wst(&format!("d(x) -> p(x, x)\nf -> {}", doubled()))
    );
}

#[test]
fn a_value_that_is_too_long_to_print_is_refused() {
    let text = wst(&format!("d(x) -> p(x, x)\nmain -> {}", doubled()));
    Folder::with(&[("a.trs", &text)]).check(
        "eval a.trs main",
        expect![[r#"
            not evaluated
            ! note: `main` was not evaluated: its value is longer than 256 MiB
            exit 0
        "#]],
    );
}

#[test]
fn rules_that_loop_and_grow_are_given_up_on() {
    let folder = Folder::with(&[("a.trs", &wst("f(x, y) -> f(p(x, x), y)\nmain -> f(z, z)"))]);
    assert!(capped(&folder, "check --all a.trs", 1).len() < 1_000);
    assert_eq!(capped(&folder, "eval a.trs main", 0), "no value\n");
}
