//! A rule that applies to no call on values must not come to life by losing its pattern.

use expect_test::expect;

use super::check;

#[test]
fn a_stuck_call_in_the_pattern_of_the_pattern_case() {
    check(
        "
        (VAR x y)
        (RULES
          f(pred(0), y) -> bad
          f(0, y) -> y
          f(s(x), y) -> f(x, y)
          pred(s(x)) -> x
          go -> f(s(0), good)
        )
        ",
        expect!["no finding"],
    );
}

#[test]
fn such_a_rule_may_go_if_it_agrees() {
    check(
        "
        (VAR x y)
        (RULES
          f(pred(0), y) -> y
          f(0, y) -> y
          f(s(x), y) -> f(x, y)
          pred(s(x)) -> x
        )
        ",
        expect![[r#"
            f:1 pattern on-values
            > f(y) -> y
        "#]],
    );
}

#[test]
fn a_stuck_call_deep_in_the_pattern_of_an_induction() {
    check(
        "
        (VAR x)
        (RULES
          f(s(pred(0))) -> false
          f(0) -> true
          f(s(x)) -> even(double(x))
          pred(s(x)) -> x
          double(0) -> 0
          double(s(x)) -> s(s(double(x)))
          even(0) -> true
          even(s(0)) -> false
          even(s(s(x))) -> even(x)
        )
        ",
        expect!["no finding"],
    );
}

#[test]
fn a_constructor_that_has_only_the_kind() {
    check(
        "
        fmod M is
          sorts N R .
          op z : -> N [ctor] .  op s : N -> N [ctor] .  op error : -> [N] [ctor] .
          ops good bad : -> R [ctor] .
          var X : N .  var Y : R .
          op f : N -> R .
          eq f(error) = bad .
          eq f(z) = good .
          eq f(s(X)) = f(X) .
          op g : N R R R -> R .
          eq g(error, Y, Y, W:R) = bad .
          eq g(z, Y, Z:R, W:R) = pick(Y, Z:R, W:R) .
          eq g(s(X), Y, Z:R, W:R) = g(X, Y, Z:R, W:R) .
          op pick : R R R -> R [ctor] .
        endfm
        ",
        expect!["no finding"],
    );
}

#[test]
fn a_constructor_of_a_larger_sort() {
    check(
        "
        fmod M is
          sorts Bit Trit R .  subsort Bit < Trit .
          ops on off : -> Bit [ctor] .  op unknown : -> Trit [ctor] .
          ops good bad : -> R [ctor] .
          op f : Bit -> R .
          eq f(unknown) = bad .
          eq f(on) = good .
          eq f(off) = good .
        endfm
        ",
        expect!["no finding"],
    );
}
