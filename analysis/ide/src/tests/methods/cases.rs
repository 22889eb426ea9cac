//! Idle flags and countdowns, in functions that may be partial, loop or choose.

use expect_test::expect;

use super::check;
use crate::tests::{erasure, hover};

#[test]
fn a_flag_in_a_partial_function() {
    check(
        "
        (VAR x xs)
        (RULES
          last(cons(x, nil), on) -> x
          last(cons(x, nil), off) -> x
          last(cons(x, cons(0, xs)), on) -> last(xs, off)
          last(cons(x, cons(0, xs)), off) -> last(xs, on)
        )
        ",
        expect![[r#"
            last:2 cases exact
            > last(cons(x, nil)) -> x
            > last(cons(x, cons(0, xs))) -> last(xs)
        "#]],
    );
}

#[test]
fn a_flag_that_two_looping_functions_hand_each_other() {
    check(
        "
        (VAR x)
        (RULES
          ping(s(x), on) -> s(pong(s(s(x)), off))
          ping(s(x), off) -> s(pong(s(s(x)), on))
          pong(x, on) -> ping(x, on)
          pong(x, off) -> ping(x, off)
          main -> ping(0, on)
        )
        ",
        expect![[r#"
            ping:2 cases exact
            pong:2 cases exact
            > ping(s(x)) -> s(pong(s(s(x))))
            > pong(x) -> ping(x)
            > main -> ping(0)
        "#]],
    );
}

#[test]
fn each_choice_stays() {
    check(
        "
        (VAR )
        (RULES
          pick(on) -> a
          pick(on) -> b
          pick(off) -> b
          pick(off) -> a
        )
        ",
        expect![[r#"
            pick:1 cases exact
            > pick -> a
            > pick -> b
        "#]],
    );
}

#[test]
fn one_choice_is_missing() {
    check(
        "
        (VAR x)
        (RULES
          pick(x, on) -> x
          pick(x, on) -> b
          pick(x, off) -> x
        )
        ",
        expect!["no finding"],
    );
}

#[test]
fn a_stuck_term_flows_in() {
    check(
        "
        (VAR x)
        (RULES
          head(s(x), on) -> x
          head(s(x), off) -> x
          flag(0) -> on
          go(x) -> head(s(x), flag(x))
          main -> go(s(0))
        )
        ",
        expect!["no finding"],
    );
}

#[test]
fn stuck_calls_are_compared() {
    check(
        "
        (VAR x y)
        (RULES
          head(s(x), on) -> x
          head(s(x), off) -> x
          same(x, x) -> true
          test(x, y) -> same(head(0, x), head(0, y))
        )
        ",
        expect!["no finding"],
    );
}

#[test]
fn a_rule_looks_inside_a_call() {
    check(
        "
        (VAR x)
        (RULES
          head(s(x), on) -> x
          head(s(x), off) -> x
          peek(head(0, on)) -> true
        )
        ",
        expect!["no finding"],
    );
}

#[test]
fn a_countdown_before_work_that_may_loop() {
    check(
        "
        (VAR k x y)
        (RULES
          plus(0, y) -> y
          plus(s(x), y) -> s(plus(x, y))
          work(x, s(k)) -> work(x, k)
          work(s(x), 0) -> s(work(plus(x, x), s(s(0))))
          work(0, 0) -> 0
        )
        ",
        expect![[r#"
            work:2 induction on-values
            > work(s(x)) -> s(work(plus(x, x)))
            > work(0) -> 0
        "#]],
    );
}

#[test]
fn a_countdown_for_each_case() {
    check(
        "
        (VAR k x xs)
        (RULES
          head(cons(x, xs), t(k)) -> head(cons(x, xs), k)
          head(cons(x, xs), z) -> x
          main -> head(nil, z)
        )
        ",
        expect![[r#"
            head:2 induction exact
            > head(cons(x, xs)) -> x
            > main -> head(nil)
        "#]],
    );
}

#[test]
fn a_countdown_for_only_some_calls() {
    check(
        "
        (VAR k x)
        (RULES
          f(0, t(k)) -> f(0, k)
          f(x, z) -> s(x)
        )
        ",
        expect!["no finding"],
    );
}

#[test]
fn a_countdown_that_does_not_end() {
    check(
        "
        (VAR k x)
        (RULES
          f(x, s(k)) -> f(x, s(s(k)))
          f(s(x), 0) -> x
        )
        ",
        expect!["no finding"],
    );
}

#[test]
fn a_counter_that_the_countdown_raises_goes_with_it() {
    erasure::check(
        "
        (VAR k n x)
        (RULES
          f(x, t(k), n) -> f(x, k, s(n))
          f(s(x), z, n) -> x
          main -> f(0, z, 0)
        )
        ",
        &["f:2"],
        expect![[r#"
            (VAR k n x)
            (RULES
              f(s(x)) -> x
              main -> f(0)
            )
        "#]],
    );
}

#[test]
fn a_rule_that_is_a_duplicate_only_by_its_new_value() {
    erasure::check(
        "
        (VAR k)
        (RULES
          f(a) -> g(a)
          f(b) -> g(a)
          f(w(k)) -> g(k)
          g(a) -> f(w(b))
          g(b) -> done
          g(w(k)) -> done
        )
        ",
        &["f:1"],
        expect![[r#"
            (VAR k)
            (RULES
              f -> done
              g -> done
            )
        "#]],
    );
}

#[test]
fn maude_with_owise() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N K : Nat .
          op f : Nat Nat -> Nat .
          eq f(N, s K) = f(N, K) .
          eq f(1, 0) = 0 .
          eq f(N, 0) = s f(3 * N + 1, 2) [owise] .
        endfm
        ",
        expect![[r#"
            f:2 induction on-values
            > op f : Nat -> Nat .
            > eq f(1) = 0 .
            > eq f(N) = s f(3 * N + 1) [owise] .
        "#]],
    );
}

#[test]
fn haskell_in_the_order_of_its_equations() {
    check(
        "
        //- Main.hs
        same :: Int -> Bool -> Int
        same 1 True = 0
        same 1 False = 0
        same n True = same (n - 1) False
        same n False = same (n - 1) True
        swapped :: Int -> Bool -> Int
        swapped 1 True = 0
        swapped n True = n
        swapped n False = n
        swapped 1 False = 0
        ",
        expect![[r#"
            same:2 cases on-values
            > same :: Int -> Int
            > same 1 = 0
            > same n = same (n - 1)
        "#]],
    );
}

#[test]
fn curry_counts_its_answers() {
    check(
        "
        //- Main.curry
        twice :: Bool -> Bool -> Bool
        twice x True = x
        twice x False = x
        twice x False = x
        ",
        expect!["no finding"],
    );
}

#[test]
fn hover_on_a_flag() {
    hover::check(
        "
        (VAR x)
        (RULES
          walk(s(x), $0on) -> s(walk(s(s(x)), off))
          walk(s(x), off) -> s(walk(s(s(x)), on))
          main -> walk(0, on)
        )
        ",
        expect![[r#"
            *on*
            Argument 2 of `walk` cannot affect any result: the rules look at it, but are the same in every case.

            Without it, the rule at line 3 says all there is to say:

                walk(s(x)) -> s(walk(s(s(x))))

            - The rule at line 4 is then the same as that at line 3.

            Whatever is passed in it has a value, so a call does the same work with it and without, even one that gets stuck or loops.

            Guarantee: exact. Without it, every well-sorted term keeps its results.

            Inferred sorts: `walk : {s, 0} {on, off} -> {s, 0}`
        "#]],
    );
}

#[test]
fn hover_on_a_countdown() {
    hover::check(
        "
        (VAR k x)
        (RULES
          pred(x, $0t(k)) -> pred(x, k)
          pred(s(x), z) -> x
          main -> pred(0, z)
        )
        ",
        expect![[r#"
            *t(k)*
            Argument 2 of `pred` cannot affect any result: it is only counted down before the work starts.

            Without it, the rule at line 4 says all there is to say:

                pred(s(x)) -> x

            - The rule at line 3 only counts it down, which ends on every value.

            Whatever is passed in it has a value, so a call does the same work with it and without, even one that gets stuck or loops.

            Guarantee: exact. Without it, every well-sorted term keeps its results.

            Inferred sorts: `pred : {s, 0} {t, z} -> α`
        "#]],
    );
}

#[test]
fn a_flag_in_calls_that_rules_look_inside() {
    check(
        "
        (VAR f x xs k w)
        (RULES
          app(on, app(w, const, x), f) -> x
          app(off, app(w, const, x), f) -> x
          app(on, twice, x) -> app(off, app(on, const, x), x)
          app(off, twice, x) -> app(on, app(on, const, x), x)
        )
        ",
        expect![[r#"
            app:1 cases exact
            > app(app(const, x), f) -> x
            > app(twice, x) -> app(app(const, x), x)
        "#]],
    );
}

#[test]
fn a_rule_reads_the_flag_inside_a_call() {
    check(
        "
        (VAR f x)
        (RULES
          app(on, app(on, const, x), f) -> x
          app(off, app(on, const, x), f) -> x
        )
        ",
        expect!["no finding"],
    );
}

#[test]
fn a_rule_returns_the_flag_inside_a_call() {
    check(
        "
        (VAR f x w)
        (RULES
          app(on, app(w, const, x), f) -> box(w)
          app(off, app(w, const, x), f) -> box(w)
        )
        ",
        expect![[r#"
            app:3 variable exact
            > app(on, app(w, const)) -> box(w)
            > app(off, app(w, const)) -> box(w)
        "#]],
    );
}

#[test]
fn an_if_is_the_same_in_each_case() {
    check(
        "
        //- Main.curry
        data N = Z | S N
        pick True b n = if b then n else S n
        pick False c m = if c then m else S m
        main = pick True False Z
        ",
        expect![[r#"
            pick:1 pattern on-values
            > pick b n = if b then n else S n
            > main = pick False Z
        "#]],
    );
}
