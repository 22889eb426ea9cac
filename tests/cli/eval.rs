//! `redarg eval`

use expect_test::expect;

use crate::folder::Folder;
use crate::programs::{FRAGMENT, INCLUDER};

fn folder() -> Folder {
    let rules =
        "(VAR x)\n(RULES\n  coin -> 0\n  coin -> s(0)\n  pred(s(x)) -> x\n  spin -> spin\n)\n";
    Folder::with(&[("a.trs", rules), ("main.rec", INCLUDER), ("lib.rec", FRAGMENT)])
}

#[test]
fn every_value_on_a_line() {
    folder().check(
        "eval a.trs s(coin)",
        expect![[r#"
            s(0)
            s(s(0))
            exit 0
        "#]],
    );
}

#[test]
fn a_stuck_term() {
    folder().check(
        "eval a.trs pred(pred(s(0)))",
        expect![[r#"
            no value
            ! note: `pred(pred(s(0)))` gets stuck at `pred(0)`
            exit 0
        "#]],
    );
}

#[test]
fn a_term_that_loops() {
    folder().check(
        "eval a.trs spin",
        expect![[r#"
            no value
            exit 0
        "#]],
    );
}

#[test]
fn the_terms_of_the_file() {
    folder().check(
        "eval main.rec",
        expect![[r#"
            s(d0)
            d0
            exit 0
        "#]],
    );
    folder().check(
        "eval a.trs",
        expect![[r#"
            ! error: the file has no terms to evaluate, so give one after its path
            exit 2
        "#]],
    );
}

#[test]
fn values_are_in_the_syntax_of_the_file() {
    let ari = "(format TRS)\n(fun |0| 0)\n(fun s 1)\n(fun one 0)\n(rule one (s |0|))\n";
    assert_eq!(Folder::with(&[("a.ari", ari)]).stdout("eval a.ari one", 0), "(s |0|)\n");
}

#[test]
fn a_wrong_term() {
    let folder = folder();
    folder.check(
        "eval a.trs pred(0",
        expect![[r#"
            ! error: in the term, at column 6: expected `,` or `)` after this
            exit 2
        "#]],
    );
    folder.check(
        "eval a.trs pred(x)",
        expect![[r#"
            ! error: in the term, at column 6: `x` is a variable, and this term cannot have one
            exit 2
        "#]],
    );
    folder.check(
        "eval main.rec s(frist(d0,d0))",
        expect![[r#"
            ! error: in the term, at column 3: `frist` is not declared; did you mean `first`?
            exit 2
        "#]],
    );
}

#[test]
fn a_term_that_grows_for_ever_is_cut_short() {
    let folder = Folder::with(&[("a.trs", "(VAR x) (RULES up(x) -> up(s(x)) zero -> 0)")]);
    assert_eq!(folder.stdout("eval a.trs up(0)", 0), "no value\n");
}
