//! Rules that compete for a term.

use expect_test::{Expect, expect};

use super::{described, lints};
use crate::Settings;

fn check(text: &str, expected: Expect) {
    let settings =
        Settings { missing_cases: Some(false), overlaps: Some(true), ..Settings::default() };
    let (snapshot, file, found) = lints(text, &settings);
    assert!(found.iter().all(|it| it.related.len() == 1));
    expected.assert_eq(&described(&snapshot, file, &found));
}

#[test]
fn only_rules_that_come_to_different_values() {
    check(
        "
        (VAR x y)
        (RULES
          plus(0, y) -> y
          plus(s(x), y) -> s(plus(x, y))
          plus(x, s(y)) -> s(plus(x, y))
          minus(x, 0) -> x
          minus(0, y) -> y
          minus(x, x) -> 0
          minus(s(x), s(y)) -> s(minus(x, y))
          twice(plus(x, y)) -> x
          twice(x) -> plus(x, x)
        )
        ",
        expect![[r#"
            minus(s(x), s(y)): `minus(s(0), s(0))` gives `s(0)` by this rule, but `0` by the rule at line 8
            twice(plus(x, y)): `twice(plus(0, s(0)))` gives `0` by this rule, but `s(s(0))` by the rule at line 3
            twice(x): `twice(plus(s(0), 0))` gives `s(s(0))` by this rule, but `s(0)` by the rule at line 10
        "#]],
    );
}

#[test]
fn conditions_have_to_hold_together() {
    check(
        "
        (VAR x y)
        (RULES
          le(0, y) -> true
          le(s(x), 0) -> false
          le(s(x), s(y)) -> le(x, y)
          max(x, y) -> x | le(y, x) == true
          max(x, y) -> y | le(x, y) == true
          sign(x) -> 0 | le(x, s(0)) == true
          sign(x) -> s(0) | le(s(0), x) == true
        )
        ",
        expect![[r#"
            sign(x): `sign(s(0))` gives `s(0)` by this rule, but `0` by the rule at line 8
        "#]],
    );
}

#[test]
fn nothing_is_rewritten_in_a_frozen_argument() {
    let text = "(RULES f(g) -> a  g -> b  f(b) -> c)";
    check(
        text,
        expect![[r#"
        f(g): `f(g)` gives `a` by this rule, but `c` by the rule at line 1
    "#]],
    );
    check(&format!("(STRATEGY CONTEXTSENSITIVE (f))\n{text}"), expect![""]);
}

#[test]
fn maude_runs_built_ins_and_matches_by_sort() {
    check(
        "
        fmod M is
          protecting NAT .
          ops sign safe small other : Nat -> Nat .
          var N : Nat .
          var P : NzNat .
          ceq sign(N) = 0 if N <= 2 .
          ceq sign(N) = N + 1 if N >= 2 .
          eq safe(0) = 0 .
          eq safe(P) = 1 .
          eq small(N) = N .
          eq small(P) = P * P .
          eq other(0) = 0 .
          eq other(N) = 1 [owise] .
        endfm
        ",
        expect![[r#"
            sign(N): `sign(2)` gives `3` by this equation, but `0` by the equation at line 6
            small(P): `small(2)` gives `4` by this equation, but `2` by the equation at line 10
        "#]],
    );
}

#[test]
fn curry_chooses_and_haskell_takes_the_first() {
    let text = "
data Nat = Z | S Nat
isZero Z = True
isZero _ = False
either True _ = True
either _ True = True
sign n | n > 1 = 1
sign n | n < 3 = 0
";
    check(
        &format!("//- A.curry{text}"),
        expect![[r#"
        isZero _: `isZero Z` gives `False` by this rule, but `True` by the rule at line 2
        sign n: `sign 2` gives `0` by this rule, but `1` by the rule at line 6
    "#]],
    );
    check(&format!("//- A.hs{text}"), expect![""]);
}
