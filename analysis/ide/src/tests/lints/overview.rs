//! Hover on a name.

use expect_test::expect;

use crate::tests::hover::check;

#[test]
fn a_function_that_behaves() {
    check(
        "
        (VAR x y)
        (RULES
          (COMMENT Counts down.)
          $0count(0, y) -> 0
          count(s(x), y) -> s(count(x, s(y)))
        )
        ",
        expect![[r#"
            *count*
                count(_, y)

            Counts down.

            - Argument 1 is needed. `count(0, 0)` gives `0`. `count(s(0), 0)` gives `s(0)`.
            - Argument 2 cannot affect any result: it is never looked at (exact).

            Terminates: yes, the recursion takes an argument apart.

            Confluent: yes, no two rules compete for a call.

            Complete: yes, some rule applies to every call on values.
        "#]],
    );
}

#[test]
fn a_function_that_does_not() {
    check(
        "
        (VAR x)
        (RULES
          $0f(0) -> 0
          f(0) -> s(0)
          f(s(s(x))) -> loop(x)
          loop(x) -> loop(s(x))
        )
        ",
        expect![[r#"
            *f*
                f(_)

            - Argument 1 is needed. `f(0)` can give `0`. `f(s(0))` has no value.

            Terminates: not known; termination of `loop` was not proved, as nothing was found to shrink in the call `loop(s(x))` at line 6.

            Confluent: no, `f(0)` gives `s(0)` by the rule at line 4, but `0` by the rule at line 3.

            Complete: no, there is no rule for `f(s(0))`.
        "#]],
    );
}

#[test]
fn maude_with_built_ins() {
    check(
        "
        fmod M is
          protecting NAT .
          --- The factorial.
          op _! : Nat -> Nat .
          var N : Nat .
          eq 0 ! = 1 .
          eq (s N) ! = s N * N $0! .
        endfm
        ",
        expect![[r#"
            *!*
                _! : Nat -> Nat

            The factorial.

            - Argument 1 is needed. `0 !` gives `1`. `2 !` gives `2`.

            Terminates: yes, the recursion takes an argument apart.

            Confluent: yes, no two equations compete for a call.

            Complete: yes, some equation applies to every call on values.
        "#]],
    );
}

#[test]
fn haskell_with_functions_from_elsewhere() {
    check(
        "
        //- A.hs
        -- | Adds them up.
        $0total :: [Int] -> Int
        total [] = 0
        total (x : xs) = x + total xs
        ",
        expect![[r#"
            *total*
                total :: [Int] -> Int

            Adds them up.

            - Argument 1 is needed. `total []` gives `0`. `total [1]` gives `1`.

            Terminates: yes, the recursion takes an argument apart, if the same holds of what it calls from elsewhere, such as `+`.

            Confluent: yes, no two equations compete for a call, if the same holds of what it calls from elsewhere, such as `+`.

            Complete: yes, some equation applies to every call on values.
        "#]],
    );
}

#[test]
fn a_call_that_grows_its_argument_from_elsewhere_may_not_end() {
    check(
        "//- A.hs\n$0f [] = 0\nf (x : xs) = f (replicate 2 x)\n",
        expect![[r#"
        *f*
            f :: Num b => [a] -> b

        - Argument 1 may be needed: `replicate 2 x` at line 2 can flow into it, and may have no single value: it could be any term, even a free variable or a loop; no two calls with different values were found.

        Terminates: not known; termination of `f` was not proved, as nothing was found to shrink in the call `f (replicate 2 x)` at line 2.

        Confluent: yes, no two equations compete for a call, if the same holds of what it calls from elsewhere, such as `replicate`.

        Complete: yes, some equation applies to every call on values.
    "#]],
    );
}

#[test]
fn a_constructor_has_its_signature() {
    check(
        "fmod M is\n sort S .\n --- The start.\n op $0a : -> S [ctor] .\nendfm\n",
        expect![[r#"
        *a*
            a : -> S

        The start.
    "#]],
    );
}

#[test]
fn a_guard_in_curry_may_fail() {
    check(
        "//- A.curry\n$0f x | x = x\n",
        expect![[r#"
        *f*
            f :: Bool -> Bool

        - Argument 1 is needed. `f True` gives `True`. `f False` has no value.

        Terminates: yes, no call can lead back to itself, if the same holds of any function that it is handed.

        Confluent: yes, no two rules compete for a call, if the same holds of any function that it is handed.

        Complete: yes, some rule applies to every call on values, if one of its guards always holds.
    "#]],
    );
}

#[test]
fn a_long_witness_is_left_to_the_hover_on_its_argument() {
    let long = "a".repeat(100);
    check(
        &format!("(VAR x) (RULES $0f({long}) -> b  f(s(x)) -> c  g -> f(s({long})))"),
        expect![[r#"
            *f*
                f(_)

            - Argument 1 is needed. Hover on it for two calls that show why.

            Terminates: yes, no call can lead back to itself.

            Confluent: yes, no two rules compete for a call.

            Complete: yes, some rule applies to every call on values.
        "#]],
    );
}
