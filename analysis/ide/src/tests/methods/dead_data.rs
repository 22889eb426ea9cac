//! Arguments that are stored in fields which nothing reads.

use expect_test::expect;

use super::check;
use crate::tests::hover;

#[test]
fn through_a_function_that_copies_the_field() {
    check(
        "
        (VAR x xs ys)
        (RULES
          len(nil) -> 0
          len(cons(x, xs)) -> s(len(xs))
          app(nil, ys) -> ys
          app(cons(x, xs), ys) -> cons(x, app(xs, ys))
          size(xs, x) -> len(app(xs, cons(x, nil)))
        )
        ",
        expect![[r#"
            size:2 dead-data exact
            > size(xs) -> len(app(xs, cons(0, nil)))
        "#]],
    );
}

#[test]
fn the_same_field_is_read_at_another_depth() {
    check(
        "
        (VAR x y k)
        (RULES
          fst(pair(x, y)) -> x
          inner(x, k) -> fst(pair(pair(x, x), k))
          outer(x, k) -> fst(pair(pair(x, k), x))
          main -> inner(0, pair(0, 0))
        )
        ",
        expect![[r#"
            inner:2 dead-data exact
            > inner(x) -> fst(pair(pair(x, x), 0))
            > main -> inner(0)
        "#]],
    );
}

#[test]
fn one_case_reads_the_field() {
    check(
        "
        (VAR x y k)
        (RULES
          get(pair(0, y)) -> 0
          get(pair(s(x), y)) -> y
          run(x, k) -> get(pair(x, k))
        )
        ",
        expect!["no finding"],
    );
}

#[test]
fn a_stuck_call_that_holds_the_field_is_compared() {
    check(
        "
        (VAR x y k)
        (RULES
          get(pair(0, y)) -> 0
          same(x, x) -> true
          run(k) -> same(get(pair(s(0), k)), get(pair(s(0), 0)))
        )
        ",
        expect!["no finding"],
    );
}

#[test]
fn an_eager_run_could_loop_on_the_new_value() {
    check(
        "
        (VAR x y k)
        (RULES
          fst(pair(x, y)) -> x
          spin(0) -> spin(0)
          spin(s(x)) -> x
          run(x, k) -> fst(pair(x, spin(k)))
        )
        ",
        expect![[r#"
            run:2 dead-data exact
            > no fix: the erased rules of `run` were not proved to terminate
        "#]],
    );
}

#[test]
fn maude_evaluates_what_it_stores() {
    check(
        "
        fmod M is
          protecting NAT .
          sort Pair .
          vars N K : Nat .
          op <_,_> : Nat Nat -> Pair [ctor] .
          op fst : Pair -> Nat .
          eq fst(< N, K >) = N .
          ops stored divided : Nat Nat -> Nat .
          eq stored(N, K) = fst(< N, s K >) .
          eq divided(N, K) = fst(< N, 10 quo K >) .
        endfm
        ",
        expect![[r#"
            stored:2 dead-data on-values
            > op stored : Nat -> Nat .
            > op divided : Nat Nat -> Nat .
            > eq stored(N) = fst(< N, s 0 >) .
        "#]],
    );
}

#[test]
fn haskell_picks_a_value_by_type() {
    check(
        "
        //- Main.hs
        data N = Z | S N
        len :: [a] -> N
        len [] = Z
        len (_:xs) = S (len xs)
        free :: a -> N
        free x = len [x, x]
        number :: Int -> N
        number x = len [x]
        ",
        expect![[r#"
            free:1 dead-data exact
            number:1 dead-data exact
            > free :: N
            > free = len [(), ()]
            > number :: N
            > number = len [0]
        "#]],
    );
}

#[test]
fn hover() {
    hover::check(
        "
        (VAR x y k)
        (RULES
          fst(pair(x, y)) -> x
          run(x, $0k) -> fst(make(x, k))
          make(x, k) -> pair(x, k)
          main -> run(0, 0)
        )
        ",
        expect![[r#"
            *k*
            Argument 2 of `run` cannot affect any result: it is only stored in parts of data that nothing reads.

            - The rule at line 5 puts it in field 2 of `pair`.

            From there to the result of the call, no rule matches on it, compares it or returns it.

            Guarantee: exact. Without it, every well-sorted term keeps its results.

            Inferred sorts: `run : {0} {0} -> {0}`
        "#]],
    );
}
