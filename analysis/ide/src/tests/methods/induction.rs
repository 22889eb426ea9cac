//! Theorems that need splitting, lemmas or generalisation, and claims that only look like them.

use expect_test::expect;

use super::check;
use crate::tests::{erasure, hover};

#[test]
fn a_lemma_moves_a_constructor_out() {
    check(
        "
        (VAR x y)
        (RULES
          plus(0, y) -> y
          plus(s(x), y) -> s(plus(x, y))
          even(0) -> true
          even(s(0)) -> false
          even(s(s(x))) -> even(x)
          goal(x) -> even(plus(x, x))
        )
        ",
        expect![[r#"
            goal:1 induction exact
            > goal -> true
        "#]],
    );
}

#[test]
fn lemmas_on_lists() {
    check(
        "
        (VAR x y xs ys)
        (RULES
          len(nil) -> 0
          len(cons(x, xs)) -> s(len(xs))
          minus(x, 0) -> x
          minus(s(x), s(y)) -> minus(x, y)
          app(nil, ys) -> ys
          app(cons(x, xs), ys) -> cons(x, app(xs, ys))
          rev(nil) -> nil
          rev(cons(x, xs)) -> app(rev(xs), cons(x, nil))
          goal(xs) -> minus(len(rev(xs)), len(xs))
        )
        ",
        expect![[r#"
            goal:1 induction exact
            > goal -> 0
        "#]],
    );
}

#[test]
fn a_split_on_a_test() {
    check(
        "
        (VAR x y xs ys)
        (RULES
          len(nil) -> 0
          len(cons(x, xs)) -> s(len(xs))
          leq(0, x) -> true
          leq(s(x), 0) -> false
          leq(s(x), s(y)) -> leq(x, y)
          if(true, x, y) -> x
          if(false, x, y) -> y
          ins(x, nil) -> cons(x, nil)
          ins(x, cons(y, ys)) -> if(leq(x, y), cons(x, cons(y, ys)), cons(y, ins(x, ys)))
          goal(x, xs) -> len(ins(x, xs))
        )
        ",
        expect![[r#"
            goal:1 induction exact
            > goal(xs) -> len(ins(0, xs))
        "#]],
    );
}

#[test]
fn a_split_on_a_condition() {
    check(
        "
        (CONDITIONTYPE ORIENTED)
        (VAR x y xs ys)
        (RULES
          len(nil) -> 0
          len(cons(x, xs)) -> s(len(xs))
          leq(0, x) -> true
          leq(s(x), 0) -> false
          leq(s(x), s(y)) -> leq(x, y)
          ins(x, nil) -> cons(x, nil)
          ins(x, cons(y, ys)) -> cons(x, cons(y, ys)) | leq(x, y) == true
          ins(x, cons(y, ys)) -> cons(y, ins(x, ys)) | leq(x, y) == false
          goal(x, xs) -> len(ins(x, xs))
        )
        ",
        expect![[r#"
            goal:1 induction exact
            > goal(xs) -> len(ins(0, xs))
        "#]],
    );
}

#[test]
fn true_of_small_values_only() {
    check(
        "
        (VAR x y)
        (RULES
          plus(0, y) -> y
          plus(s(x), y) -> s(plus(x, y))
          leq(0, x) -> true
          leq(s(x), 0) -> false
          leq(s(x), s(y)) -> leq(x, y)
          twice(x) -> plus(x, x)
          goal(x) -> leq(x, twice(twice(twice(twice(s(s(s(0))))))))
        )
        ",
        expect!["no finding"],
    );
}

#[test]
fn no_lemma_on_a_term_that_may_be_stuck() {
    check(
        "
        (VAR x y)
        (RULES
          minus(x, 0) -> x
          minus(s(x), s(y)) -> minus(x, y)
          drop(0) -> 0
          drop(s(x)) -> check(x, x)
          check(0, y) -> y
          check(s(0), y) -> y
          check(s(s(0)), y) -> y
          goal(x) -> minus(drop(x), drop(x))
        )
        ",
        expect!["no finding"],
    );
}

#[test]
fn a_choice_flows_in() {
    check(
        "
        (VAR x y)
        (RULES
          minus(x, 0) -> x
          minus(s(x), s(y)) -> minus(x, y)
          coin -> 0
          coin -> s(0)
          goal(x) -> minus(x, x)
          low(x) -> even(x)
          even(0) -> true
          even(s(x)) -> false
          main -> low(goal(coin))
        )
        ",
        expect!["no finding"],
    );
}

#[test]
fn a_hypothesis_is_for_smaller_values_only() {
    check(
        "
        (VAR x)
        (RULES
          f(0) -> true
          f(s(0)) -> true
          f(s(s(x))) -> g(x)
          g(0) -> true
          g(s(x)) -> f(s(s(s(s(x)))))
        )
        ",
        expect!["no finding"],
    );
}

#[test]
fn another_argument_may_be_anything() {
    check(
        "
        (VAR x y)
        (RULES
          minus(x, 0) -> x
          minus(s(x), s(y)) -> minus(x, y)
          pair(0, y) -> box(y)
          pred(s(x)) -> x
          goal(x, y) -> pair(minus(x, x), y)
          go(x) -> goal(s(0), pred(x))
        )
        ",
        expect![[r#"
            goal:1 induction on-values
            > goal(y) -> box(y)
            > go(x) -> goal(pred(x))
        "#]],
    );
}

#[test]
fn a_recursive_function() {
    check(
        "
        (VAR x y)
        (RULES
          minus(x, 0) -> x
          minus(s(x), s(y)) -> minus(x, y)
          count(0, y) -> minus(y, y)
          count(s(x), y) -> s(count(x, s(y)))
        )
        ",
        expect![[r#"
            count:2 induction on-values
            > count(0) -> 0
            > count(s(x)) -> s(count(x))
        "#]],
    );
}

#[test]
fn one_of_two() {
    erasure::check(
        "
        (VAR x y)
        (RULES
          plus(0, y) -> y
          plus(s(x), y) -> s(plus(x, y))
          leq(0, x) -> true
          leq(s(x), 0) -> false
          leq(s(x), s(y)) -> leq(x, y)
          goal(x, y) -> leq(x, plus(x, y))
        )
        ",
        &["goal:2"],
        expect![[r#"
            (VAR x y)
            (RULES
              plus(0, y) -> y
              plus(s(x), y) -> s(plus(x, y))
              leq(0, x) -> true
              leq(s(x), 0) -> false
              leq(s(x), s(y)) -> leq(x, y)
              goal(x) -> leq(x, plus(x, 0))
            )
        "#]],
    );
}

#[test]
fn maude() {
    check(
        "
        fmod M is
          protecting NAT .
          var N : Nat .
          op double : Nat -> Nat .
          eq double(0) = 0 .
          eq double(s N) = s s double(N) .
          op even : Nat -> Bool .
          eq even(0) = true .
          eq even(1) = false .
          eq even(s s N) = even(N) .
          op goal : Nat -> Bool .
          eq goal(N) = even(double(N)) .
        endfm
        ",
        expect![[r#"
            goal:1 induction on-values
            > op goal : -> Bool .
            > eq goal = true .
        "#]],
    );
}

#[test]
fn haskell_with_equations_that_overlap() {
    check(
        "
        //- Main.hs
        data N = Z | S N
        le Z _ = True
        le _ Z = False
        le (S a) (S b) = le a b
        add Z y = y
        add (S x) y = S (add x y)
        goal :: N -> N -> Bool
        goal x y = le x (add x y)
        ",
        expect![[r#"
            goal:1 induction on-values
            goal:2 induction on-values
            > goal :: Bool
            > goal = True
        "#]],
    );
}

#[test]
fn hover_with_lemmas() {
    hover::check(
        "
        (VAR x y)
        (RULES
          plus(0, y) -> y
          plus(s(x), y) -> s(plus(x, y))
          minus(x, 0) -> x
          minus(s(x), s(y)) -> minus(x, y)
          goal($0x, y) -> minus(plus(y, x), x)
        )
        ",
        expect![[r#"
            *x*
            Argument 1 of `goal` cannot affect any result: every value in it gives the same.

            For all values, `goal(x, y)` equals `goal(0, y)`, by induction:

            - For `goal(0, y)` both sides come to the same term.
            - For `goal(s(x), y)` it follows from the same claim for smaller values.

            On the way, these were proved by induction too:

            - `plus(y, 0)` equals `y`.
            - `plus(y, s(x))` equals `s(plus(y, x))`.

            The proof uses the rules of `goal` (line 7), `minus` (line 5) and `plus` (line 3), which give each call at most one value.

            Guarantee: on-values. Without it, every call on values, and every term that the file evaluates, keeps its results. Only a new term that passes on or compares a call with no single value could tell.

            Inferred sorts: `goal : {0, s} {0, s} -> {0, s}`
        "#]],
    );
}
