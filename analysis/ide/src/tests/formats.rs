//! The corners of WST, ARI and REC, where a file could be taken for another.

use expect_test::expect;

use super::erasure::{self, ALL};
use super::errors::check;
use super::fixture::Fixture;

/// Whether `f:2` is needed turns on this section being read.
const READS_IT: &str = "(RULES f(a, y) -> y)";

fn findings_and_errors(text: &str) -> (usize, usize) {
    let mut fixture = Fixture::new(text);
    let snapshot = fixture.analyze();
    (snapshot.findings(fixture.file).len(), snapshot.errors(fixture.file, &|_| false).len())
}

#[test]
fn wst_prose_never_hides_a_section() {
    for (before, after) in [
        ("(COMMENT 1) one, 2) two) ", ""),
        ("(COMMENT 1) one, 2) two)\n  ", ""),
        ("(COMMENT sad :( ) ", ""),
        ("(COMMENT sad :( )\n  ", ""),
        ("(COMMENT \":(\")\n", "\n(COMMENT \":)\")"),
        ("(COMMENT 5\") ", " (COMMENT 3\")"),
        ("(SOURCE \":(\")\n", "\n(SOURCE \":)\")"),
    ] {
        let text = format!("(VAR x y)\n(RULES f(x, y) -> b\n)\n{before}{READS_IT}{after}\n");
        assert_eq!(findings_and_errors(&text), (0, 0), "{text}");
    }
}

#[test]
fn wst_section_can_be_commented_out() {
    let text = format!("(VAR x y)\n(RULES f(x, y) -> b)\n(COMMENT\n{READS_IT}\n)\n");
    assert_eq!(findings_and_errors(&text), (2, 0));
}

#[test]
fn wst_argument_may_be_called_comment() {
    erasure::check(
        "(VAR x y) (RULES f(x, y) -> g(COMMENT, x)  main -> f(a, h(COMMENT)))",
        ALL,
        expect!["(VAR x y) (RULES f(x) -> g(COMMENT, x)  main -> f(a))"],
    );
}

#[test]
fn wst_unknown_section_may_need_what_it_names() {
    check(
        "
        (VAR x y)
        (RULES
          f(x, y) -> x
          from(x, y) -> x
        )
        (PAIRS F(f(x, y)) -> F(x))
        (from a book)
        ",
        expect![[r#"
            findings: [from:2]
        "#]],
    );
}

#[test]
fn wst_unknown_section_left_open() {
    check(
        "(SOURCE a (book)\n(VAR x y)\n(RULES f(x, y) -> x)\n)",
        expect![[r#"
         1 | (SOURCE a (book)
           |  ^^^^^^ expected `)` to close `SOURCE`
         3 | (RULES f(x, y) -> x)
           |                    ^ expected the end of the rule, found `)`
        findings: []
    "#]],
    );
}

#[test]
fn wst_sections_that_contradict_each_other() {
    check(
        "
        (CONDITIONTYPE JOIN)
        (CONDITIONTYPE ORIENTED)
        (REPLACEMENT-MAP (f 1) (g 1) (g 1))
        (STRATEGY CONTEXTSENSITIVE (f 2))
        (VAR x y)
        (RULES f(x, y) -> x  g(x, y) -> x)
        ",
        expect![[r#"
             2 | (CONDITIONTYPE ORIENTED)
               |  ^^^^^^^^^^^^^^^^^^^^^^ conditions already have another type
             4 | (STRATEGY CONTEXTSENSITIVE (f 2))
               |                             ^ `f` already has another map
            findings: [g:2]
        "#]],
    );
}

#[test]
fn a_name_with_empty_brackets_is_no_variable() {
    check(
        "(VAR x y) (RULES f(x, y()) -> x)",
        expect![[r#"
         1 | (VAR x y) (RULES f(x, y()) -> x)
           |                       ^ `y` is a variable, and takes no arguments
        findings: []
    "#]],
    );
    check(
        "(format TRS)\n(fun f 2)\n(rule (f x (nil)) x)",
        expect![[r#"
         3 | (rule (f x (nil)) x)
           |             ^^^ `nil` is not declared
        findings: []
    "#]],
    );
}

/// In each system alone, `zero` has a value for only some arguments.
#[test]
fn the_rules_of_several_systems_do_not_add_up() {
    let ari = |format, index| {
        format!(
            "(format TRS{format})\n(fun zero 1)\n(fun z 0)\n(fun s 1)\n\
             (rule (zero z) z)\n(rule (zero (s x)) z{index})\n"
        )
    };
    let wst = |problem| format!("{problem}(VAR x) (RULES zero(z) -> z) (RULES zero(s(x)) -> z)");
    for (text, findings) in [
        (ari("", ""), 1),
        (ari(" :number 1", " :index 1"), 1),
        (ari(" :number 2", " :index 2"), 0),
        (ari("", " :index 2"), 0),
        (wst(""), 1),
        (wst("(PROBLEM COMMUTATION)"), 0),
    ] {
        assert_eq!(findings_and_errors(&text), (findings, 0), "{text}");
    }
}

#[test]
fn a_rule_is_no_duplicate_of_one_in_another_system() {
    let text = "
        (format TRS :number 2)
        (fun f 2)
        (fun g 2)
        (rule (f x y) x)
        (rule (g x y) (f x y))
        (rule (f x z) x :index 2)
        ";
    erasure::check(
        text,
        ALL,
        expect![
            "no fix: the text at line 6 would be dropped, but the file has several systems, and one may need it"
        ],
    );
    let text = text.replace("x :index", "(f (f x z) z) :index");
    erasure::check(
        &text,
        ALL,
        expect![[r#"
        (format TRS :number 2)
        (fun f 1)
        (fun g 1)
        (rule (f x) x)
        (rule (g x) (f x))
        (rule (f x) (f (f x)) :index 2)
    "#]],
    );
}

#[test]
fn new_terms_stay_apart_from_their_neighbours() {
    erasure::check(
        "
        (format TRS)
        (fun f 1)(fun g 2)(fun h 1)(fun z 0)(fun s 1)
        (rule (f x)(g x(h x)))
        (rule (g x y)y)
        (rule (h x)z)
        ",
        &["f:1", "h:1"],
        expect![[r#"
            (format TRS)
            (fun f 0)(fun g 2)(fun h 0)(fun z 0)(fun s 1)
            (rule f(g z h))
            (rule (g x y)y)
            (rule h z)
        "#]],
    );
    erasure::check(
        "
        (format TRS)
        (fun f 1)(fun id 1)(fun z 0)(fun s 1)
        (rule (f z)(id z))
        (rule (f(s x))(f x))
        (rule (id x)x)
        ",
        ALL,
        expect![[r#"
            (format TRS)
            (fun f 0)(fun id 1)(fun z 0)(fun s 1)
            (rule f z)
            (rule (id x)x)
        "#]],
    );
}

#[test]
fn ari_arities_are_bounded_in_all() {
    check(
        "(format TRS)\n(fun wide 1000)\n(fun wider 1000000)\n",
        expect![[r#"
         3 | (fun wider 1000000)
           |            ^^^^^^^ this passes the limit of 1,000,000 arguments that no term has
        findings: []
    "#]],
    );
}

const NUMBERS: &str = "
    SORTS N
    CONS z : -> N
    OPNS f : N N -> N
    VARS X Y : N
    RULES f(X, Y) -> X
";

#[test]
fn rec_comment_may_start_with_a_hash() {
    erasure::check(
        "
        REC-SPEC A # imports nothing
        # includes nothing either
        SORTS N
        CONS z : -> N  #zero
        OPNS f : N N -> N
        VARS X Y : N
        RULES f(X, # the first
          Y) -> X
        END-SPEC
        ",
        ALL,
        expect![[r#"
            REC-SPEC A # imports nothing
            # includes nothing either
            SORTS N
            CONS z : -> N  #zero
            OPNS f : N -> N
            VARS X Y : N
            RULES f(X # the first
              ) -> X
            END-SPEC
        "#]],
    );
}

#[test]
fn rec_directive_is_no_comment() {
    check(
        &format!("REC-SPEC A{NUMBERS}#if 0\nEND-SPEC\n"),
        expect![[r#"
         7 | #if 0
           | ^ expected `if`, or the end of the rule, found `#`
        findings: []
    "#]],
    );
    check(
        &format!("REC-SPEC A{NUMBERS}# include \"more.rec\"\nEND-SPEC\n"),
        expect![[r#"
         7 | # include "more.rec"
           | ^^^^^^^^^^^^^^^^^^^^ cannot include `more.rec`: there is no such file beside this one, in `../REC-LIB` or in an include folder
        findings: []
    "#]],
    );
}

#[test]
fn rec_script_outside_eval_could_print_any_rule() {
    check(
        &format!("REC-SPEC A{NUMBERS}META print rule END-META\nEND-SPEC\n"),
        expect![[r#"
         7 | META print rule END-META
           | ^^^^ a `META` script is not run, and outside `EVAL` it could print any rule
        findings: []
    "#]],
    );
}

#[test]
fn rec_script_left_open() {
    check(
        &format!("REC-SPEC A{NUMBERS}EVAL\nMETA print \"z\"\nEND-SPEC\n"),
        expect![[r#"
         8 | META print "z"
           | ^^^^ this has no `END-META`
        findings: [f:2]
    "#]],
    );
}

#[test]
fn rec_cannot_include_a_file_that_is_read_in_another_language() {
    let mut fixture = Fixture::new(&format!(
        "//- a.rec\nREC-SPEC A{NUMBERS}#include \"b.hs\"\nEND-SPEC\n//- b.hs\nf(z, Y) -> Y\n"
    ));
    fixture.workspace.file("b.hs".as_ref(), crate::Language::Haskell);
    let snapshot = fixture.analyze();
    assert!(snapshot.findings(fixture.file).is_empty());
    let errors = snapshot.errors(fixture.file, &|_| false);
    assert_eq!(errors[0].message, "cannot include `b.hs`: it is in another language");
}

#[test]
fn an_argument_of_a_wide_call_is_found_in_its_place() {
    let names = Vec::from_iter((0..70).map(|number| format!("x{number}")));
    let [all, listed] = [" ", ", "].map(|separator| names.join(separator));
    let patterns = listed.replace("x1,", "s(x1),");
    let text = format!("(VAR {all}) (RULES f({patterns}) -> c({}))", listed.replace("x66", "a"));
    let mut fixture = Fixture::new(&text);
    let findings = fixture.analyze().findings(fixture.file);
    assert_eq!(Vec::from_iter(findings.iter().map(|it| it.location.span.of(&text))), ["x66"]);
}

#[test]
fn a_directive_to_keep_ends_with_its_line() {
    for line_break in ["\n", "\r\n", "\r"] {
        let comment = format!("(COMMENT redarg: keep f:1{line_break} f:2 may go)");
        let text = format!("(VAR x y) (RULES f(x, y) -> a) {comment}");
        assert_eq!(findings_and_errors(&text), (1, 0), "{line_break:?}");
    }
}

#[test]
fn wst_missing_case_is_added_before_a_comment_that_ends() {
    let settings = crate::Settings { missing_cases: Some(true), ..Default::default() };
    let text = "(RULES f(a) -> b (COMMENT why) main -> f(c))";
    let mut fixture = Fixture::with(text, settings.clone());
    let (snapshot, file) = (fixture.analyze(), fixture.file);
    let lints = snapshot.lints(file, &settings, &|| false).unwrap();
    let span = lints.diagnostics(&snapshot, file)[0].span;
    let (_, fix) = snapshot.add_missing_cases(crate::Location { file, span }).unwrap();
    expect![[r#"
        (RULES f(a) -> b
               f(c) -> f(c) (COMMENT why) main -> f(c))"#]]
    .assert_eq(&crate::TextEdit::apply(&fix.edits[0].1, text));
}
