//! The verdict on each argument, in the words of a Maude reader.

use expect_test::expect;

use crate::tests::findings::check;

#[test]
fn matching_modulo_axioms() {
    check(
        "
        fmod M is
          protecting NAT .
          sort List .
          subsort Nat < List .
          op nil : -> List [ctor] .
          op __ : List List -> List [ctor assoc id: nil] .
          vars N M : Nat .
          var L : List .
          op len : List Nat -> Nat .
          eq len(nil, M) = 0 .
          eq len(N L, M) = s len(L, M) .
        endfm
        ",
        expect![[r#"
            len:1 the equation at line 11 matches modulo the axioms of `__`, and a proof by cases does not work modulo axioms
            len:2 REDUNDANT variable on-values
        "#]],
    );
}

#[test]
fn an_operator_with_axioms() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          op both : Nat Nat -> Nat [comm] .
          eq both(N, M) = 0 .
        endfm
        ",
        expect![[r#"
            both:1 `both` has axioms, so its arguments have no fixed place
            both:2 `both` has axioms, so its arguments have no fixed place
        "#]],
    );
}

#[test]
fn a_missing_case() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          op pred : Nat -> Nat .
          eq pred(s N) = 0 .
        endfm
        ",
        expect![[r#"
            pred:1 there is no equation for `pred(0)`
        "#]],
    );
}

#[test]
fn matching_by_sort() {
    check(
        "
        fmod M is
          protecting NAT .
          op sign : Nat -> Nat .
          eq sign(0) = 0 .
          eq sign(P:NzNat) = 1 .
        endfm
        ",
        expect![[r#"
            sign:1 the equation at line 5 matches by sort, and a proof by cases only tells constructors apart
        "#]],
    );
}

#[test]
fn matching_on_a_literal() {
    check(
        r#"
        fmod M is
          protecting NAT .
          protecting STRING .
          op code : String -> Nat .
          eq code("a") = 1 .
          eq code(S:String) = 0 [owise] .
        endfm
        "#,
        expect![[r#"
            code:1 without it, `code` would give `1` by the equation at line 5, and `0` by another
        "#]],
    );
}

#[test]
fn matching_on_a_sort_that_a_membership_extends() {
    check(
        "
        fmod M is
          protecting NAT .
          sorts Bit Word .
          subsort Bit < Word .
          ops o i : -> Bit [ctor] .
          op blank : -> Word [ctor] .
          mb blank : Bit .
          op weight : Bit -> Nat .
          eq weight(o) = 0 .
          eq weight(i) = 0 .
        endfm
        ",
        expect![[r#"
            weight:1 `weight` matches on `o`, in a place that can also hold values that no constructor here builds
        "#]],
    );
}

#[test]
fn equations_in_two_modules() {
    check(
        "
        fmod M is
          protecting NAT .
          op f : Nat -> Nat .
          eq f(0) = 0 .
        endfm
        fmod MORE is
          extending M .
          eq f(s N:Nat) = 0 .
        endfm
        ",
        expect![[r#"
            f:1 the equation at line 8 holds in only some modules or instances, and a proof by cases needs it in all
        "#]],
    );
}

#[test]
fn results_that_differ() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          op sign : Nat -> Nat .
          eq sign(0) = 0 .
          eq sign(s N) = 1 .
        endfm
        ",
        expect![[r#"
            sign:1 without it, `sign` would give `1` by the equation at line 6, and `0` by another
        "#]],
    );
}

#[test]
fn results_that_may_lack_their_sort() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          op f : Nat -> NzNat .
          eq f(0) = 0 .
          eq f(s N) = zero .
          op zero : -> Nat .
          eq zero = 0 .
        endfm
        ",
        expect![[r#"
            f:1 `0` at line 5 may not have the sort that is wanted there
        "#]],
    );
}

#[test]
fn a_term_without_a_sort_flows_in() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          op first : Nat Nat -> Nat .
          eq first(N, M) = N .
        endfm
        red first(1, 10 quo 0) .
        ",
        expect![[r#"
            first:1 the equation at line 5 uses `N` in its result
            first:2 the equations match only terms of its sort, which `10 quo 0` at line 7 may lack
        "#]],
    );
}

#[test]
fn the_library_compares_at_the_line_that_calls_it() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          op even : Nat Nat -> Bool .
          op test : Nat -> Bool .
          eq even(0, M) = true .
          eq test(N) = even(N, 1) or even(N, 2) .
        endfm
        ",
        expect![[r#"
            even:1 there is no equation for `even(s _, _)`
            even:2 calls of `even` can be compared unevaluated at line 7
            test:1 the equation at line 7 passes `N` to argument 1 of `even`
        "#]],
    );
}

#[test]
fn a_stuck_call_in_a_state() {
    check(
        "
        mod M is
          protecting NAT .
          vars N M : Nat .
          sort State .
          op <_> : Nat -> State [ctor] .
          op pred : Nat Nat -> Nat .
          eq pred(s N, M) = N .
          rl < N > => < pred(N, 0) > .
        endm
        ",
        expect![[r#"
            pred:1 the equation at line 7 uses `N` in its result
            pred:2 calls of `pred` can be compared unevaluated at line 8
        "#]],
    );
}

#[test]
fn a_comment_keeps_an_argument() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          --- redarg: keep _then_:2
          op _then_ : Nat Nat -> Nat .
          eq N then M = N .
        endfm
        ",
        expect![[r#"
            _then_:1 the equation at line 6 uses `N` in its result
            _then_:2 REDUNDANT variable on-values kept
        "#]],
    );
}

#[test]
fn no_line_is_given_in_a_prelude_that_cannot_be_opened() {
    check(
        "
        fmod M is
          protecting LIST{Nat} .
          op zero : Nat -> Nat .
          eq zero(0) = 0 .
          eq zero(s N:Nat) = 0 .
        endfm
        red zero(size(1 2)) .
        ",
        expect![[r#"
            zero:1 `size(1 2)` at line 7 can flow into it, and may have no single value: the equation at a line of the standard library matches modulo the axioms of `__`, and a proof by cases does not work modulo axioms
        "#]],
    );
}

#[test]
fn results_that_differ_only_in_having_a_sort() {
    check(
        "
        fmod M is
          protecting NAT .
          sort Box . op box : Nat -> Box [ctor] .
          op f : Bool Box -> Nat .
          eq f(true, box(N:Nat)) = N:Nat .
          eq f(false, box(N:[Nat])) = N:[Nat] .
        endfm
        ",
        expect![[r#"
            f:1 without it, `f(box(N))` would give `N` by the equation at line 6 and by another, but that was not shown to have the sort that the call has
            f:2 the equation at line 5 uses `N` in its result
        "#]],
    );
}
