//! What hover says at the cursor.

use expect_test::{Expect, expect};

use super::fixture::Fixture;
use crate::Block;

/// The text that the hover is about, then what it says.
pub fn check(text: &str, expected: Expect) {
    let mut fixture = Fixture::new(text);
    let snapshot = fixture.analyze();
    let hover = snapshot.hover(fixture.file, fixture.cursor.expect("a cursor"));
    let said = hover.map(|(span, blocks)| {
        format!("*{}*\n{}\n", span.of(snapshot.file(fixture.file).text()), Block::plain(&blocks))
    });
    expected.assert_eq(said.as_deref().unwrap_or("nothing"));
}

#[test]
fn never_mentioned() {
    check(
        "
        (VAR x y)
        (RULES
          first(x, $0y) -> x
        )
        ",
        expect![[r#"
            *y*
            Argument 2 of `first` cannot affect any result: no rule looks at it or uses it.

            Guarantee: exact. Without it, every well-sorted term keeps its results.

            Inferred sorts: `first : α β -> α`
        "#]],
    );
}

#[test]
fn only_handed_on() {
    check(
        "
        (VAR n x)
        (RULES
          f(0, $0x) -> 0
          f(s(n), x) -> g(n, x)
          g(n, x) -> s(f(n, s(x)))
        )
        ",
        expect![[r#"
            *x*
            Argument 2 of `f` cannot affect any result: no rule looks at it, and it is only passed to arguments that are unused.

            - The rule at line 4 passes it to argument 2 of `g`, which is unused too.

            Guarantee: exact. Without it, every well-sorted term keeps its results.

            Inferred sorts: `f : {0, s} {0, s} -> {0, s}`
        "#]],
    );
}

#[test]
fn matched_on() {
    check(
        "
        (VAR x xs y ys z)
        (RULES
          applast(nil, z) -> z
          applast(cons(x, xs), z) -> lastnew(x, xs, z)
          lastnew(x, $0nil, z) -> z
          lastnew(x, cons(y, ys), z) -> lastnew(y, ys, z)
        )
        ",
        expect![[r#"
            *nil*
            Argument 2 of `lastnew` cannot affect any result: the rules look at it, but every case gives the same.

            Without it and argument 1 of `lastnew`, the rule at line 5 covers every call:

                lastnew(z) -> z

            The other rules add nothing to that:

            - At line 6, both sides are now `lastnew(z)`.

            No call gets stuck or loops on the way: the rules cover all values, no two overlap, and the recursion takes an argument apart.

            Guarantee: exact. Without it, every well-sorted term keeps its results.

            Inferred sorts: `lastnew : α {nil, cons} β -> β`
        "#]],
    );
}

#[test]
fn on_values() {
    check(
        "
        (VAR x)
        (RULES
          f($00) -> 0
          f(s(x)) -> f(x)
          pred(s(x)) -> x
        )
        ",
        expect![[r#"
            *0*
            Argument 1 of `f` cannot affect any result: the rules look at it, but every case gives the same.

            Without it, the rule at line 3 covers every call:

                f -> 0

            The other rules add nothing to that:

            - At line 4, both sides are now `f`.

            No call gets stuck or loops on the way: the rules cover all values, no two overlap, and the recursion takes an argument apart.

            Guarantee: on-values. Without it, every call on values, and every term that the file evaluates, keeps its results. Only a new term that passes on or compares a call with no single value could tell.

            Inferred sorts: `f : {0, s} -> {0, s}`
        "#]],
    );
}

#[test]
fn overlaps_and_a_measure() {
    check(
        "
        (VAR x)
        (RULES
          f($00) -> s(0)
          f(s(0)) -> s(0)
          f(s(s(x))) -> f(f(s(x)))
          f(s(s(0))) -> s(0)
        )
        ",
        expect![[r#"
            *0*
            Argument 1 of `f` cannot affect any result: the rules look at it, but every case gives the same.

            Without it, the rule at line 3 covers every call:

                f -> s(0)

            The other rules add nothing to that:

            - At line 4, `f` is `s(0)` already.
            - At line 5, both sides are now `f`.
            - At line 6, `f` is `s(0)` already.

            No call gets stuck or loops on the way: the rules cover all values, those that overlap agree, and the recursion makes a measure of the arguments smaller.

            Guarantee: exact. Without it, every well-sorted term keeps its results.

            Inferred sorts: `f : {0, s} -> {0, s}`
        "#]],
    );
}

#[test]
fn not_redundant() {
    check(
        "
        (VAR x y)
        (RULES
          first($0x, y) -> x
        )
        ",
        expect![[r#"
            *x*
            Argument 1 of `first` may be needed: the rule at line 3 uses `x` in its result; its sort has no value to try.

            Inferred sorts: `first : α β -> α`
        "#]],
    );
}

#[test]
fn a_redundant_argument_wins_over_a_needed_one_inside_it() {
    check(
        "
        (VAR x y)
        (RULES
          first(x, y) -> x
          main -> first(a, first($0b, c))
        )
        ",
        expect![[r#"
            *b*
            `b` cannot affect the result: it stands inside argument 2 of `first`.

            Argument 2 of `first` cannot affect any result: no rule looks at it or uses it.

            Guarantee: exact. Without it, every well-sorted term keeps its results.

            Inferred sorts: `first : {a, b, c} {a, b, c} -> {a, b, c}`
        "#]],
    );
}

#[test]
fn kept() {
    check(
        "
        (COMMENT redarg: keep first:2)
        (VAR x y)
        (RULES
          first(x, $0y) -> x
        )
        ",
        expect![[r#"
            *y*
            Argument 2 of `first` cannot affect any result: no rule looks at it or uses it.

            Guarantee: exact. Without it, every well-sorted term keeps its results.

            A comment `redarg: keep` silences this finding.

            Inferred sorts: `first : α β -> α`
        "#]],
    );
}

#[test]
fn without_a_fix() {
    check(
        "
        (VAR x y)
        (RULES
          first(x, $0y) -> x
          main -> first(a,
        )
        ",
        expect![[r#"
            *y*
            Argument 2 of `first` cannot affect any result: no rule looks at it or uses it.

            Guarantee: exact. Without it, every well-sorted term keeps its results.

            No fix: the text at line 4 mentions `first`, and could not be analysed.

            Inferred sorts: `first : α β -> α`
        "#]],
    );
}

#[test]
fn in_a_declaration() {
    check(
        "
        REC-SPEC Example
        SORTS
          Nat
        CONS
          d0 : -> Nat
          s : Nat -> Nat
        OPNS
          zero : $0Nat -> Nat
        VARS
          N : Nat
        RULES
          zero(d0) -> d0
          zero(s(N)) -> zero(N)
        END-SPEC
        ",
        expect![[r#"
            *Nat*
            Argument 1 of `zero` cannot affect any result: the rules look at it, but every case gives the same.

            Without it, the rule at line 12 covers every call:

                zero -> d0

            The other rules add nothing to that:

            - At line 13, both sides are now `zero`.

            No call gets stuck or loops on the way: the rules cover all values, no two overlap, and the recursion takes an argument apart.

            Guarantee: exact. Without it, every well-sorted term keeps its results.

            Sorts: `zero : Nat -> Nat`
        "#]],
    );
}

#[test]
fn in_the_syntax_of_ari() {
    check(
        "
        (format TRS)
        (fun |0| 0)
        (fun s 1)
        (fun f 2)
        (rule (f $0|0| y) (s y))
        (rule (f (s x) y) (f x y))
        ",
        expect![[r#"
            *|0|*
            Argument 1 of `f` cannot affect any result: the rules look at it, but every case gives the same.

            Without it, the rule at line 5 covers every call:

                (rule (f y) (s y))

            The other rules add nothing to that:

            - At line 6, both sides are now `(f y)`.

            No call gets stuck or loops on the way: the rules cover all values, no two overlap, and the recursion takes an argument apart.

            Guarantee: exact. Without it, every well-sorted term keeps its results.

            Inferred sorts: `f : {0, s} {0, s} -> {0, s}`
        "#]],
    );
}

#[test]
fn a_constructor_gets_none() {
    check(
        "
        (VAR x)
        (RULES
          f(x) -> box($0x)
        )
        ",
        expect!["nothing"],
    );
}
