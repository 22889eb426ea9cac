//! Completion and signature help.

use expect_test::expect;

use super::check;
use crate::tests::fixture::Fixture;

/// A specification of lists, with a line that is being typed among its rules.
fn lists(line: &str) -> String {
    format!(
        "REC-SPEC Lists
SORTS Nat List
CONS
  zero : -> Nat
  nil : -> List
  cons : Nat List -> List
OPNS
  % The first few elements.
  take : Nat List -> List
  length : List -> Nat % How many there are.
VARS
  N M : Nat
  L K : List
RULES
  {line}
  length(nil) -> zero
END-SPEC
"
    )
}

fn pairs(line: &str) -> String {
    let head = "(format MSTRS)\n(sort A)\n(sort B)\n(fun a A)\n(fun |0| B)";
    format!("{head}\n(fun f (-> A B A))\n(fun g (-> A B))\n{line}\n(rule (g z) |0|)\n")
}

#[test]
fn an_argument_gets_the_names_of_its_sort() {
    check::completions(
        &lists("take(N, $0"),
        expect![[r#"
            K  variable K : List
            L  variable L : List
            cons  constructor cons : Nat List -> List
            nil  constructor nil : -> List
            take  function take : Nat List -> List
        "#]],
    );
    check::completions(
        &pairs("(rule (f x $0"),
        expect![[r#"
            |0|  constructor (fun |0| B)
        "#]],
    );
}

#[test]
fn a_right_side_has_the_sort_and_the_variables_of_the_left() {
    check::completions(
        &lists("take(N, cons(M, L)) -> $0"),
        expect![[r#"
            L  variable L : List
            cons  constructor cons : Nat List -> List
            nil  constructor nil : -> List
            take  function take : Nat List -> List
        "#]],
    );
    check::completions(
        &pairs("(rule (f x y) $0)"),
        expect![[r#"
            x  variable x
            a  constructor (fun a A)
        "#]],
    );
}

#[test]
fn a_condition_compares_terms_of_one_sort() {
    check::completions(
        &lists("take(N, L) -> L if length(L) -><- $0"),
        expect![[r#"
            N  variable N : Nat
            length  function length : List -> Nat
            zero  constructor zero : -> Nat
        "#]],
    );
}

#[test]
fn a_rule_starts_with_a_function() {
    check::completions(
        &lists("t$0"),
        expect![[r#"
            take  function take : Nat List -> List
            length  function length : List -> Nat
        "#]],
    );
    check::completions(
        &pairs("(rule ($0"),
        expect![[r#"
            g  function (fun g (-> A B))
            f  constructor (fun f (-> A B A))
        "#]],
    );
}

#[test]
fn after_a_bracket_ari_wants_a_name_with_arguments() {
    check::completions(
        &pairs("(rule (f x y) (f x ($0"),
        expect![[r#"
            g  function (fun g (-> A B))
        "#]],
    );
}

#[test]
fn a_declaration_wants_sorts() {
    check::completions(
        "REC-SPEC A\nSORTS Nat Bool\nOPNS\n  f : Nat N$0\nEND-SPEC\n",
        expect![[r#"
            Nat  sort Nat
        "#]],
    );
    check::completions(
        &pairs("(fun h (-> A $0"),
        expect![[r#"
            A  sort A
            B  sort B
        "#]],
    );
}

#[test]
fn inferred_sorts_rank_and_do_not_rule_out() {
    check::completions(
        "(VAR x y)\n(RULES\n  not(true) -> false\n  p(s(x)) -> x\n  p(z) -> z\n  main -> not($0\n)\n",
        expect![[r#"
            true  constructor true
            false  constructor false
            main  function main
            not  function not(_)
            p  function p(_)
            s  constructor s(_)
            z  constructor z
        "#]],
    );
}

#[test]
fn the_word_being_typed_is_not_offered_to_itself() {
    check::completions(
        "(VAR x)\n(RULES\n  plus(x) -> x\n  main -> pl$0\n)\n",
        expect![[r#"
            plus  function plus(x)
        "#]],
    );
}

#[test]
fn keywords() {
    check::completions(
        "//- a.trs\n(VAR x)\n(R$0",
        expect![[r#"
            REPLACEMENT-MAP  keyword
            RULES  keyword
        "#]],
    );
    check::completions(
        &pairs("(f$0"),
        expect![[r#"
            format  keyword
            fun  keyword
        "#]],
    );
    check::completions(
        &lists("take(N, L) -> L $0"),
        expect![[r#"
            if  keyword
        "#]],
    );
}

#[test]
fn a_comment_gets_nothing() {
    check::completions(&lists("take(N, % $0"), expect![[""]]);
    check::signature_help(&lists("take(N, % $0"), expect![[""]]);
}

#[test]
fn a_long_list_is_cut_short_until_more_is_typed() {
    let rules = String::from_iter((0..300).map(|n| format!("  f{n}(x) -> x\n")));
    let offered = |typed: &str| {
        let mut fixture = Fixture::new(&format!("(VAR x)\n(RULES\n{rules}  g(x) -> {typed}$0\n)"));
        let completions = fixture.analyze().completions(fixture.file, fixture.cursor.unwrap());
        (completions.items.len(), completions.is_complete)
    };
    assert_eq!([offered("f"), offered("f299x")], [(200, false), (0, true)]);
}

#[test]
fn signature_help_follows_the_innermost_open_call() {
    check::signature_help(
        &lists("take(length(L), $0"),
        expect![[r#"
            take : Nat «List» -> List
            The first few elements.
        "#]],
    );
    check::signature_help(
        &lists("take(length(ni$0l), L) -> L"),
        expect![[r#"
            length : «List» -> Nat
            How many there are.
        "#]],
    );
    check::signature_help(&lists("take(N, L)$0 -> L"), expect![[""]]);
    check::signature_help(
        &pairs("(rule (f x y) (f (f a y) $0"),
        expect![[r#"
            (fun f (-> A «B» A))
        "#]],
    );
}

#[test]
fn without_sorts_the_variables_of_the_rules_name_the_arguments() {
    check::signature_help(
        "(VAR n xs)\n(RULES\n  drop(z, xs) -> xs\n  drop(n, nil) -> nil\n  main -> drop(z, $0\n)\n",
        expect![[r#"
            drop(n, «xs»)
        "#]],
    );
    check::signature_help(
        "(format TRS)\n; Keeps the first.\n(fun k 2)\n(rule (k x x) (k $0",
        expect![[r#"
            (k «_» _)
            Keeps the first.
        "#]],
    );
}
