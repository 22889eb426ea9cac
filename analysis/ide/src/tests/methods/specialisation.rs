//! After an induction, the rules that stay are all that apply to some value of the argument.

use expect_test::expect;

use crate::Mode;
use crate::tests::erasure::erase;

fn rules_of_f(text: &str, mode: Mode) -> String {
    let erased = erase(text, &["f:1"], mode);
    let own = erased
        .lines()
        .map(str::trim)
        .filter(|it| ["f(", "f ", "eq f"].iter().any(|f| it.starts_with(f)));
    own.map(|line| format!("{line}\n")).collect()
}

#[test]
fn a_call_in_a_pattern_is_no_value() {
    let text = "
        (VAR x y)
        (RULES
          f(zero(x), 0) -> true
          f(0, y) -> small(y)
          f(s(x), y) -> when(even(double(x)), small(y))
          zero(x) -> 0
          when(true, y) -> y
          small(0) -> true
          small(s(0)) -> false
          double(0) -> 0
          double(s(x)) -> s(s(double(x)))
          even(0) -> true
          even(s(0)) -> false
          even(s(s(x))) -> even(x)
        )
        ";
    expect![[r#"
        f(y) -> small(y)
    "#]]
    .assert_eq(&rules_of_f(text, Mode::Reduced));
}

#[test]
fn a_wildcard_is_no_value() {
    let text = "
        //- Main.hs
        data N = Z | S N
        f :: N -> N -> Bool
        f _ Z = True
        f Z y = small y
        f (S x) y = both (isEven (double x)) (small y)
        both True y = y
        both False _ = False
        small Z = True
        small (S _) = False
        double Z = Z
        double (S x) = S (S (double x))
        isEven Z = True
        isEven (S Z) = False
        isEven (S (S x)) = isEven x
        ";
    expect![[r#"
        f :: N -> Bool
        f Z = True
        f y = small y
    "#]]
    .assert_eq(&rules_of_f(text, Mode::Reduced));
}

#[test]
fn a_plain_erasure_hides_no_rule_that_applies_otherwise() {
    let text = "
        fmod M is
          protecting NAT .
          op f : Nat Nat -> Nat .
          vars N M : Nat .
          eq f(s N, M) = f(N, M) .
          eq f(N, M) = M [owise] .
        endfm
        ";
    expect![[r#"
        eq f(M) = M [owise] .
    "#]]
    .assert_eq(&rules_of_f(text, Mode::Plain));
}
