//! Two terms that show an argument to be needed, and subterms that make no difference.

use expect_test::expect;

use crate::tests::hover;

#[test]
fn one_call_has_no_value() {
    hover::check(
        "
        (VAR x)
        (RULES
          pred(s($0x)) -> x
          one -> pred(s(s(0)))
        )
        ",
        expect![[r#"
            *s(x)*
            Argument 1 of `pred` is needed: two terms that differ only in it have different results.

            - `pred(0)` has no value.
            - `pred(s(0))` gives `0`.

            Inferred sorts: `pred : {s, 0} -> {s, 0}`
        "#]],
    );
}

#[test]
fn behind_three_guards() {
    hover::check(
        "
        (VAR x y z k)
        (RULES
          outer(x, y, z, $0k) -> first(x, y, z, k)
          first(s(s(s(s(s(s(s(0))))))), y, z, k) -> second(y, z, k)
          second(cons(s(s(0)), cons(s(0), cons(0, nil))), z, k) -> third(z, k)
          third(node(node(leaf, node(leaf, leaf)), leaf), k) -> s(k)
          zero -> outer(0, nil, leaf, 0)
        )
        ",
        expect![[r#"
            *k*
            Argument 4 of `outer` is needed: two terms that differ only in it have different results.

            - `outer(s(s(s(s(s(s(s(0))))))), cons(s(s(0)), cons(s(0), cons(0, nil))), node(node(leaf, node(leaf, leaf)), leaf), 0)` gives `s(0)`.
            - `outer(s(s(s(s(s(s(s(0))))))), cons(s(s(0)), cons(s(0), cons(0, nil))), node(node(leaf, node(leaf, leaf)), leaf), s(0))` gives `s(s(0))`.

            Inferred sorts: `outer : {s, 0} {cons, nil} {node, leaf} {s, 0} -> {s, 0}`
        "#]],
    );
}

#[test]
fn a_term_that_arises() {
    hover::check(
        "
        (VAR x)
        (RULES
          checked(x) -> pass(small(x), x)
          pass($0true, x) -> x
          small(0) -> true
          one -> checked(s(0))
        )
        ",
        expect![[r#"
            *true*
            Argument 1 of `pass` is needed: two terms that differ only in it have different results.

            - `pass(true, s(0))` gives `s(0)`.
            - `pass(small(s(0)), s(0))`, which arises from `one`, has no value.

            Inferred sorts: `pass : {true} {0, s} -> {0, s}`
        "#]],
    );
}

#[test]
fn a_call_that_grows_for_ever_has_no_value() {
    hover::check(
        "
        (VAR x)
        (RULES
          f($00) -> 0
          f(s(x)) -> f(s(s(x)))
        )
        ",
        expect![[r#"
            *0*
            Argument 1 of `f` is needed: two terms that differ only in it have different results.

            - `f(0)` gives `0`.
            - `f(s(0))` has no value.

            Inferred sorts: `f : {0, s} -> {0, s}`
        "#]],
    );
}

#[test]
fn a_long_run_is_not_taken_for_an_endless_one() {
    hover::check(
        "
        (VAR x y)
        (RULES
          ack(0, y) -> s(y)
          ack(s(x), 0) -> ack(x, s(0))
          ack(s(x), s(y)) -> ack(x, ack(s(x), y))
          even(0) -> true
          even(s(0)) -> false
          even(s(s(x))) -> even(x)
          f($0on) -> false
          f(off) -> even(ack(s(s(s(s(0)))), s(s(0))))
        )
        ",
        expect![[r#"
            *on*
            Argument 1 of `f` may be needed: the comparison of its cases ran out of steps; no two calls with different values were found.

            Inferred sorts: `f : {on, off} -> {true, false}`
        "#]],
    );
}

#[test]
fn in_curry() {
    hover::check(
        "
        //- Main.curry
        data N = Z | S N
        pick $0True = Z ? S Z
        pick False = Z
        ",
        expect![[r#"
            *True*
            Argument 1 of `pick` is needed: two terms that differ only in it have different results.

            - `pick False` gives `Z`.
            - `pick True` can give `S Z`.

            Inferred type: `pick :: Bool -> N`
        "#]],
    );
}

#[test]
fn a_number_that_may_wrap_is_no_evidence() {
    hover::check(
        "
        //- Main.hs
        import Data.Word
        f :: Bool -> Word8
        f $0True = 256
        f False = 0
        ",
        expect![[r#"
            *True*
            Argument 1 of `f` may be needed: without it, `f` would give `0` by the equation at line 4, and `256` by another; no two calls with different values were found.

            Type: `f :: Bool -> Word8`
        "#]],
    );
}

#[test]
fn nor_is_an_instance_that_is_not_modelled() {
    hover::check(
        "
        //- Main.hs
        f $0True = length (Just 1)
        f False = 1
        ",
        expect![[r#"
            *True*
            Argument 1 of `f` may be needed: without it, `f` would give `length (Just 1)` by the equation at line 1, and `1` by another; no two calls with different values were found.

            Inferred type: `f :: Bool -> Int`
        "#]],
    );
}

#[test]
fn a_subterm_in_a_field_that_nothing_reads() {
    hover::check(
        "
        (VAR x xs)
        (RULES
          length(nil) -> 0
          length(cons(x, xs)) -> s(length(xs))
          twice(0) -> 0
          twice(s(x)) -> s(s(twice(x)))
          size(x) -> pair(x, length(cons($0twice(x), nil)))
        )
        ",
        expect![[r#"
            *twice(x)*
            `twice(x)` cannot affect the result: it ends up in field 1 of `cons`, which `length` never reads here.

            Any other value of its sort could stand in its place.
        "#]],
    );
}

#[test]
fn a_comprehension_is_lazy() {
    hover::check(
        "
        //- Main.hs
        f $0True = head [x | x <- 1 : undefined]
        f False = 1
        ",
        expect![[r#"
            *True*
            Argument 1 of `f` may be needed: without it, `f` would give `head ([x | x <- 1 : undefined])` by the equation at line 1, and `1` by another; no two calls with different values were found.

            Inferred type: `f :: Num a => Bool -> a`
        "#]],
    );
}

#[test]
fn a_numeral_may_be_of_the_programs_own_type() {
    hover::check(
        "
        //- Main.hs
        data M = E | O
        instance Num M where
          fromInteger n = if even n then E else O
        f :: Bool -> M
        f $0True = 2
        f False = 0
        ",
        expect![[r#"
            *True*
            Argument 1 of `f` may be needed: without it, `f` would give `0` by the equation at line 6, and `2` by another; calls of `f` could not be run.

            Type: `f :: Bool -> M`
        "#]],
    );
}

#[test]
fn an_unread_subterm_that_can_lose_its_sort() {
    hover::check(
        "
        fmod M is
          pr NAT .
          sorts P . op p : Nat Nat -> P [ctor] .
          op fst : P -> Nat . ops f h : Nat -> Nat .
          vars N M : Nat .
          eq fst(p(N, M)) = N .
          eq h(N) = 10 quo N .
          eq f(N) = fst(p(1, $0h(N))) .
        endfm
        red f(0) .
        red f(1) .
        ",
        expect![[r#"
            *h*
                h : Nat -> Nat

            - Argument 1 is needed. `h(0)` has no value. `h(1)` gives `10`.

            Terminates: yes, no call can lead back to itself.

            Confluent: yes, no two equations compete for a call.

            Complete: yes, some equation applies to every call on values.
        "#]],
    );
}
