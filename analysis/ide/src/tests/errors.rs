//! What is said of text that is wrong, and what is still found beside it.

use std::fmt::Write;

use expect_test::{Expect, expect};

use super::fixture::{Fixture, name};

/// Each error under its line, then the findings.
pub fn check(text: &str, expected: Expect) {
    let mut fixture = Fixture::new(text);
    let snapshot = fixture.analyze();
    let source = snapshot.file(fixture.file);
    let mut report = String::new();
    for error in snapshot.errors(fixture.file, &|_| false) {
        let span = error.location.span;
        let (line, column) = source.line_and_column(span.start());
        let text = source.text().lines().nth(line - 1).unwrap_or_default();
        let marks = "^".repeat(span.of(source.text()).chars().count().max(1));
        let indent = " ".repeat(column - 1);
        writeln!(report, "{line:>2} | {text}\n   | {indent}{marks} {}", error.message).unwrap();
    }
    let findings: Vec<String> = snapshot.findings(fixture.file).iter().map(name).collect();
    writeln!(report, "findings: [{}]", findings.join(", ")).unwrap();
    expected.assert_eq(&report);
}

#[test]
fn wst_arity_is_that_of_most_uses() {
    check(
        "
        (VAR x y)
        (RULES
          f(x, y) -> x
          g(x) -> f(x)
          h(x) -> f(x, x)
          k(x, y) -> x
        )
        ",
        expect![[r#"
             4 |   g(x) -> f(x)
               |           ^ `f` takes 2 arguments elsewhere, but has 1 here
            findings: [f:2, k:2]
        "#]],
    );
}

#[test]
fn wst_signature_gives_arities_and_names() {
    check(
        "
        (VAR x)
        (SIG (plus 2) (double 1) (quad 1))
        (RULES
          double(x) -> plus(x)
          quad(x) -> doubel(double(x))
        )
        ",
        expect![[r#"
             4 |   double(x) -> plus(x)
               |                ^^^^ `plus` takes 2 arguments, but has 1 here
             5 |   quad(x) -> doubel(double(x))
               |              ^^^^^^ `doubel` is not declared; did you mean `double`?
            findings: []
        "#]],
    );
}

#[test]
fn wst_sort_mismatch() {
    check(
        "
        (SIG (0 -> Nat) (s Nat -> Nat) (true -> Bool) (even Nat -> Bool))
        (RULES
          even(0) -> true
          even(s(x)) -> x
        )
        ",
        expect![[r#"
             4 |   even(s(x)) -> x
               |                 ^ expected sort `Bool`, but `x` has sort `Nat`
            findings: []
        "#]],
    );
}

#[test]
fn wst_variable_with_arguments() {
    check(
        "
        (VAR x y)
        (RULES
          apply(x, y) -> x(y)
        )
        ",
        expect![[r#"
             3 |   apply(x, y) -> x(y)
               |                  ^ `x` is a variable, and takes no arguments
            findings: []
        "#]],
    );
}

#[test]
fn wst_allows_an_unbound_variable() {
    check(
        "
        (VAR x y)
        (RULES
          any(x) -> y
        )
        ",
        expect![[r#"
            findings: [any:1]
        "#]],
    );
}

#[test]
fn wst_misspelt_section() {
    check(
        "
        (VAR x y)
        (RULE
          f(x, y) -> x
        )
        ",
        expect![[r#"
             2 | (RULE
               |  ^^^^ unknown section `RULE`; did you mean `RULES`?
            findings: []
        "#]],
    );
}

#[test]
fn wst_unclosed_rules() {
    check(
        "
        (VAR x y)
        (RULES
          f(x, y) -> x
        ",
        expect![[r#"
             3 |   f(x, y) -> x
               |               ^ expected `)` to close `RULES`
            findings: [f:2]
        "#]],
    );
}

#[test]
fn wst_half_typed_rule_does_not_swallow_the_next() {
    check(
        "
        (VAR x y)
        (RULES
          g(x, y) -> s(x
          f(x, y) -> x
          h(x, y) ->
          k(x, y) -> y
        )
        ",
        expect![[r#"
             3 |   g(x, y) -> s(x
               |                ^ expected `,` or `)` after this
             5 |   h(x, y) ->
               |            ^ expected the rest of the rule after this
            findings: [f:2, k:1]
        "#]],
    );
}

#[test]
fn wst_bracket_too_many() {
    check(
        "
        (VAR x y)
        (RULES
          g(x, y) -> s(x))
          f(x, y) -> x
        )
        ",
        expect![[r#"
             3 |   g(x, y) -> s(x))
               |                  ^ expected the end of the rule, found `)`
            findings: [f:2]
        "#]],
    );
}

#[test]
fn a_broken_rule_silences_only_what_depends_on_it() {
    check(
        "
        (VAR x y)
        (RULES
          broken(0, y) -> 0
          broken(s(x), y) -> plus(x,, y)
          caller(x, y) -> broken(x, y)
          apart(x, y) -> x
        )
        ",
        expect![[r#"
             4 |   broken(s(x), y) -> plus(x,, y)
               |                             ^ expected a term, found `,`
            findings: [apart:2]
        "#]],
    );
}

#[test]
fn a_broken_call_may_pass_a_term_without_a_value() {
    check(
        "
        (VAR x y)
        (RULES
          zero(0) -> 0
          zero(s(x)) -> zero(x)
          first(x, y) -> x
          main -> zero(first(0,
        )
        ",
        expect![[r#"
             6 |   main -> zero(first(0,
               |                       ^ expected a term after this
            findings: [first:2]
        "#]],
    );
}

#[test]
fn ari_wrong_arity() {
    check(
        "
        (format TRS)
        (fun f 2)
        (fun g 2)
        (rule (f x y) x)
        (rule (g x y) (f x))
        ",
        expect![[r#"
             5 | (rule (g x y) (f x))
               |                ^ `f` takes 2 arguments, but has 1 here
            findings: [f:2]
        "#]],
    );
}

#[test]
fn ari_undeclared_function() {
    check(
        "
        (format TRS)
        (fun succ 1)
        (fun f 1)
        (rule (f x) (suc x))
        ",
        expect![[r#"
             4 | (rule (f x) (suc x))
               |              ^^^ `suc` is not declared; did you mean `succ`?
            findings: []
        "#]],
    );
}

#[test]
fn ari_sort_mismatch() {
    check(
        "
        (format MSTRS)
        (sort Nat)
        (sort Bool)
        (fun z Nat)
        (fun even (-> Nat Bool))
        (rule (even z) z)
        ",
        expect![[r#"
             6 | (rule (even z) z)
               |                ^ expected sort `Bool`, but `z` has sort `Nat`
            findings: []
        "#]],
    );
}

#[test]
fn ari_undeclared_sort() {
    check(
        "
        (format MSTRS)
        (sort Nat)
        (fun f (-> Nat Natt Nat))
        (rule (f x y) x)
        ",
        expect![[r#"
             3 | (fun f (-> Nat Natt Nat))
               |                ^^^^ the sort `Natt` is not declared; did you mean `Nat`?
            findings: []
        "#]],
    );
}

#[test]
fn ari_allows_an_unbound_variable() {
    check(
        "
        (format TRS)
        (fun any 1)
        (rule (any x) y)
        ",
        expect![[r#"
            findings: [any:1]
        "#]],
    );
}

#[test]
fn ari_unsupported_format_gets_one_message() {
    check(
        "
        (format higher-order)
        (sort a)
        (fun map (-> (-> a a) a a))
        (rule (map F x) (F x))
        ",
        expect![[r#"
             1 | (format higher-order)
               |         ^^^^^^^^^^^^ the format `higher-order` is not supported: redarg reads first-order rewriting (TRS, MSTRS, CTRS, CSTRS, CSCTRS, ETRS)
            findings: []
        "#]],
    );
}

#[test]
fn ari_condition_needs_a_conditional_format() {
    check(
        "
        (format TRS)
        (fun f 1)
        (fun a 0)
        (rule (f x) a (= x a))
        ",
        expect![[r#"
             4 | (rule (f x) a (= x a))
               |                  ^ a condition needs a format such as `(format CTRS oriented)`
            findings: []
        "#]],
    );
}

#[test]
fn ari_replacement_map_out_of_range() {
    check(
        "
        (format CSTRS)
        (fun f 1 :replacement-map (2))
        (rule (f x) x)
        ",
        expect![[r#"
             2 | (fun f 1 :replacement-map (2))
               |                            ^ `f` has no argument 2
            findings: []
        "#]],
    );
}

#[test]
fn ari_unclosed_rule_does_not_swallow_the_next() {
    check(
        "
        (format TRS)
        (fun f 2)
        (fun g 2)
        (rule (g x y) (g x y)
        (rule (f x y) x)
        ",
        expect![[r#"
             4 | (rule (g x y) (g x y)
               |                     ^ expected `)` after this
            findings: [f:2]
        "#]],
    );
}

#[test]
fn rec_wrong_arity() {
    check(
        "
        REC-SPEC Example
        SORTS
          Nat
        CONS
          d0 : -> Nat
          s : Nat -> Nat
        OPNS
          f : Nat Nat -> Nat
        VARS
          N M : Nat
        RULES
          f(N, M) -> s(N, M)
        END-SPEC
        ",
        expect![[r#"
            12 |   f(N, M) -> s(N, M)
               |              ^ `s` takes 1 argument, but has 2 here
            findings: []
        "#]],
    );
}

#[test]
fn rec_undeclared_symbol() {
    check(
        "
        REC-SPEC Example
        SORTS
          Nat
        CONS
          d0 : -> Nat
          s : Nat -> Nat
        OPNS
          double : Nat -> Nat
        VARS
          N : Nat
        RULES
          double(s(N)) -> s(s(duble(N)))
        END-SPEC
        ",
        expect![[r#"
            12 |   double(s(N)) -> s(s(duble(N)))
               |                       ^^^^^ `duble` is not declared; did you mean `double`?
            findings: []
        "#]],
    );
}

#[test]
fn rec_sort_mismatch() {
    check(
        "
        REC-SPEC Example
        SORTS
          Nat Bool
        CONS
          d0 : -> Nat
          s : Nat -> Nat
          true : -> Bool
          false : -> Bool
        OPNS
          even : Nat -> Bool
        VARS
          N : Nat
        RULES
          even(s(N)) -> even(true)
        END-SPEC
        ",
        expect![[r#"
            14 |   even(s(N)) -> even(true)
               |                      ^^^^ expected sort `Nat`, but `true` has sort `Bool`
            findings: []
        "#]],
    );
}

#[test]
fn rec_refuses_an_unbound_variable() {
    check(
        "
        REC-SPEC Example
        SORTS
          Nat
        CONS
          d0 : -> Nat
          s : Nat -> Nat
        OPNS
          f : Nat -> Nat
          g : Nat Nat -> Nat
        VARS
          N M : Nat
        RULES
          f(N) -> M
          g(N, M) -> N
        END-SPEC
        ",
        expect![[r#"
            13 |   f(N) -> M
               |           ^ `M` is unbound: it does not occur on the left side
            findings: [g:2]
        "#]],
    );
}

#[test]
fn rec_refuses_a_variable_in_a_term_to_evaluate() {
    check(
        "
        REC-SPEC Example
        SORTS
          Nat
        CONS
          d0 : -> Nat
          s : Nat -> Nat
        OPNS
          f : Nat -> Nat
        VARS
          N : Nat
        RULES
          f(N) -> N
        EVAL
          f(N)
        END-SPEC
        ",
        expect![[r#"
            14 |   f(N)
               |     ^ `N` is a variable, and this term cannot have one
            findings: []
        "#]],
    );
}

#[test]
fn rec_broken_declaration_is_reported_once() {
    check(
        "
        REC-SPEC Example
        SORTS
          Nat
        CONS
          d0 : -> Nat
          s : Nat -> Nat
        OPNS
          f : Nat Nat ->
          g : Nat Nat -> Nat
        VARS
          N M : Nat
        RULES
          f(N, M) -> N
          f(d0, M) -> d0
          g(N, M) -> N
        END-SPEC
        ",
        expect![[r#"
             8 |   f : Nat Nat ->
               |                ^ expected a sort after this
            findings: [g:2]
        "#]],
    );
}

#[test]
fn rec_condition_without_a_relation() {
    check(
        "
        REC-SPEC Example
        SORTS
          Nat
        CONS
          d0 : -> Nat
          s : Nat -> Nat
        OPNS
          f : Nat Nat -> Nat
          g : Nat Nat -> Nat
        VARS
          N M : Nat
        RULES
          f(N, M) -> N if M
          g(N, M) -> N
        END-SPEC
        ",
        expect![[r#"
            13 |   f(N, M) -> N if M
               |                   ^ expected `-><-` or `->/<-` after this
            findings: [g:2]
        "#]],
    );
}
