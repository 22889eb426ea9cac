//! Rules that apply only where others do not, and rules that wait for more than others.

use expect_test::expect;

use super::check;

#[test]
fn two_wildcards_are_two_variables() {
    check(
        "
        //- Main.hs
        data N = Z | S N
        h :: Bool -> N -> Bool
        h True Z = True
        h True (S _) = False
        h False _ = True
        ",
        expect!["no finding"],
    );
}

#[test]
fn a_later_equation_is_not_true_of_the_first_value() {
    check(
        "
        //- Main.hs
        data N = Z | S N
        pos :: N -> Bool
        pos Z = False
        pos (S _) = True
        yes :: Bool -> Bool
        yes True = True
        yes False = False
        f :: N -> Bool
        f Z = yes (yes True)
        f n = pos n
        ",
        expect![[r#"
            f:1 induction on-values
            > f :: Bool
            > f = yes (yes True)
        "#]],
    );
}

#[test]
fn nor_is_one_that_applies_otherwise() {
    check(
        "
        fmod M is
          sorts N B . op z : -> N [ctor] . op s : N -> N [ctor] . ops t ff : -> B [ctor] .
          var X : N .
          ops pos f : N -> B . op yes : B -> B .
          eq pos(z) = ff . eq pos(s(X)) = t .
          eq yes(t) = t . eq yes(ff) = ff .
          eq f(z) = yes(yes(t)) .
          eq f(X) = pos(X) [owise] .
        endfm
        red f(z) .
        red f(s(z)) .
        ",
        expect![[r#"
            f:1 induction on-values
            > op pos : N -> B .
            > op f : -> B . op yes : B -> B .
            > eq f = yes(yes(t)) .
            > red f .
            > red f .
        "#]],
    );
}

#[test]
fn a_shadowed_equation_does_not_define_the_function() {
    check(
        "
        //- Main.hs
        data N = Z | S N
        f Z = S Z
        f (S n) = S Z
        f n = n
        ",
        expect![[r#"
            f:1 induction on-values
            > f = S Z
        "#]],
    );
}

#[test]
fn an_erased_callee_keeps_the_order_of_its_equations() {
    check(
        "
        //- Main.hs
        data N = Z | S N
        data R = A | B deriving Show
        dbl Z = Z
        dbl (S n) = S (S (dbl n))
        ev Z = True
        ev (S Z) = False
        ev (S (S n)) = ev n
        g :: N -> N -> R
        g _ Z = A
        g _ m = B
        h True m = g Z m
        h False m = A
        f :: N -> N -> R
        f n m = h (ev (dbl n)) m
        ",
        expect![[r#"
            g:1 variable exact
            f:1 induction on-values
            > g :: N -> R
            > g Z = A
            > g m = B
            > h True m = g m
            > f :: N -> R
            > f m = h (ev (dbl Z)) m
        "#]],
    );
}

#[test]
fn a_rule_that_does_not_wait_for_a_stuck_argument_stays() {
    check(
        "
        (VAR x y)
        (RULES
        f(x, true) -> a
        f(x, false) -> a
        f(0, y) -> k(b)
        f(s(x), y) -> k(k(b))
        k(a) -> a
        k(b) -> a
        small(0) -> true
        small(s(0)) -> false
        go(x) -> f(x, small(x))
        )
        ",
        expect![[r#"
            f:1 induction exact
            f:2 induction exact
            k:1 pattern on-values
            go:1 variable exact
            > f -> a
            > f -> a
            > k -> a
            > go -> f
        "#]],
    );
}

#[test]
fn a_default_rule_is_no_twin_of_another() {
    check(
        "
        //- Main.curry
        data N = Z | S N
        data R = A | B
        g :: Bool -> N -> R
        g True Z = A
        g True y = B
        g False Z = A
        g'default False y = B
        ",
        expect!["no finding"],
    );
}
