//! The decision procedure, the `rg` approximation, and the finer semantics.

use expect_test::{Expect, expect};

use super::check;
use crate::tests::fixture::{Fixture, name};
use crate::tests::hover;
use crate::{Fixer, Mode, Settings, TextEdit};

/// The findings under each semantics.
fn under_each_semantics(text: &str, expected: Expect) {
    let line = |semantics: &str| {
        let settings = Settings { semantics: semantics.parse().unwrap(), ..Settings::default() };
        let mut fixture = Fixture::with(text, settings);
        let findings = fixture.analyze().findings(fixture.file);
        let findings = findings
            .iter()
            .map(|it| format!(" {} {}", name(it), it.claim.unwrap().guarantee_name()));
        format!("{semantics}:{}\n", String::from_iter(findings))
    };
    expected.assert_eq(&Settings::SEMANTICS.map(line).concat());
}

#[test]
fn the_same_choices_by_different_ways() {
    check(
        "
        (RULES
          f(a) -> g   g -> c   g -> d
          f(b) -> h   h -> d   h -> c
        )
        ",
        expect![[r#"
            f:1 automata exact
            > f -> g   g -> c   g -> d
            > h -> d   h -> c
        "#]],
    );
}

#[test]
fn hover_on_a_decision() {
    hover::check(
        "
        (RULES
          f($0a) -> g   g -> c   g -> d
          f(b) -> h   h -> d   h -> c
        )
        ",
        expect![[r#"
            *a*
            Argument 1 of `f` cannot affect any result: no term can tell its cases apart.

            No rule of `f`, `g` and `h` hands a variable on or compares two. Nothing else can stand in a call of `f` or around it. So terms behave in only finitely many ways, and tree automata have compared them all: whatever the argument is, the values are the same.

            Guarantee: exact. Without it, every well-sorted term keeps its results.

            Inferred sorts: `f : {a, b} -> {c, d}`
        "#]],
    );
}

#[test]
fn one_choice_more() {
    hover::check(
        "
        (RULES
          f($0a) -> g   g -> c   g -> d
          f(b) -> h   h -> d   h -> c   h -> e
        )
        ",
        expect![[r#"
            *a*
            Argument 1 of `f` is needed: two terms that differ only in it have different results.

            - `f(a)` gives only `c` and `d`.
            - `f(b)` can give `e`.

            Tree automata decide that it is not redundant: `f(b)` has the value `e`, and `f(a)` does not.

            Inferred sorts: `f : {a, b} -> {c, d, e}`
        "#]],
    );
}

#[test]
fn a_choice_that_a_caller_copies() {
    check(
        "
        (VAR x)
        (RULES
          f(a) -> s(g)   g -> c   g -> d
          f(b) -> s(c)   f(b) -> s(d)
          twice(s(x)) -> pair(x, x)
          go(x) -> twice(f(x))
        )
        ",
        expect!["no finding"],
    );
}

#[test]
fn one_value_whatever_the_variables_become() {
    check(
        "
        (VAR x y)
        (RULES
          plus(0, y) -> y
          plus(s(x), y) -> s(plus(x, y))
          next(0) -> s(0)
          next(s(x)) -> s(plus(x, x))
          grow(0, y) -> next(plus(y, y))
          grow(s(x), y) -> grow(x, plus(x, y))
          positive(0) -> false
          positive(s(x)) -> true
          check(x, y) -> positive(grow(plus(x, y), plus(y, x)))
        )
        ",
        expect![[r#"
            check:1 automata exact
            check:2 automata exact
            > check -> true
        "#]],
    );
}

#[test]
fn hover_on_an_approximation() {
    hover::check(
        "
        (VAR x y)
        (RULES
          plus(0, y) -> y
          plus(s(x), y) -> s(plus(x, y))
          next(0) -> s(0)
          next(s(x)) -> s(plus(x, x))
          grow(0, y) -> next(plus(y, y))
          grow(s(x), y) -> grow(x, plus(x, y))
          positive(0) -> false
          positive(s(x)) -> true
          check($0x, y) -> positive(grow(plus(x, y), plus(y, x)))
        )
        ",
        expect![[r#"
            *x*
            Argument 1 of `check` cannot affect any result: whatever it is, only one value can come out.

            Suppose that every variable on a right side, in `check` and in all that it calls, could turn into any term. Even then:

            - The rule at line 11 can only give `true`.

            No call gets stuck or loops, so each has that value.

            Guarantee: exact. Without it, every well-sorted term keeps its results.

            Inferred sorts: `check : {0, s} {0, s} -> {false, true}`
        "#]],
    );
}

#[test]
fn a_stuck_call_is_a_normal_form() {
    under_each_semantics(
        "
        (VAR x y)
        (RULES
          key(0, x) -> 0
          total(0, x) -> 0
          total(s(y), x) -> total(y, x)
          go -> key(s(0), 0)
        )
        ",
        expect![[r#"
            eval: key:2 exact total:1 on-values total:2 exact
            nf: total:1 on-values total:2 on-values
            hnf: total:1 on-values total:2 on-values
            red:
        "#]],
    );
}

#[test]
fn a_decision_under_each_semantics() {
    under_each_semantics(
        "
        (RULES
          f(a) -> g   g -> c   g -> d
          f(b) -> h   h -> d   h -> c
        )
        ",
        expect![[r#"
            eval: f:1 exact
            nf: f:1 exact
            hnf: f:1 exact
            red:
        "#]],
    );
}

#[test]
fn a_loop_does_not_become_a_normal_form() {
    let text = "(VAR x y) (RULES f(0, y) -> f(0, s(y))  f(s(x), y) -> 0)";
    let erased = |semantics: &str| {
        let settings = Settings { semantics: semantics.parse().unwrap(), ..Settings::default() };
        let mut fixture = Fixture::with(text, settings);
        let snapshot = fixture.analyze();
        let wanted = [snapshot.findings(fixture.file)[0].id];
        let fix = Fixer::new(&snapshot, fixture.file).erase(&wanted, Mode::Reduced).unwrap();
        TextEdit::apply(&fix.edits[0].1, text)
    };
    assert!(!erased("eval").contains("f(0) -> f(0)"));
    assert!(erased("nf").contains("f(0) -> f(0)"));
}
