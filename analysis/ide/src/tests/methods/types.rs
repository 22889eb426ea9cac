//! Arguments that nothing reads, and that fix a type or a sort.

use expect_test::expect;

use super::check;

#[test]
fn in_a_call_of_another_function() {
    check(
        "
        //- Main.hs
        like :: a -> a -> a
        like x _ = x
        f :: Bool -> String
        f True = show (like 1 (0 :: Int))
        f False = show (like 1 (0 :: Double))
        ",
        expect![[r#"
            like:2 variable exact
            > like :: a -> a
            > like x = x
            > f True = show (like 1 :: Int)
            > f False = show (like 1 :: Double)
        "#]],
    );
}

#[test]
fn through_the_variables_of_patterns() {
    check(
        "
        //- Main.hs
        data E = L Int | R Double
        g :: Show a => a -> a -> String
        g _ z = show z
        f :: E -> String
        f (L x) = g x 1
        f (R y) = g y 1
        ",
        expect![[r#"
            g:1 variable exact
            > g :: Show a => a -> String
            > g z = show z
            > f (L x) = g (1 :: Int)
            > f (R y) = g (1 :: Double)
        "#]],
    );
}

#[test]
fn in_a_function_that_calls_back() {
    check(
        "
        //- Main.hs
        data N = Z | S N
        g :: Show a => a -> a -> N -> String
        g _ z Z = show z
        g _ z (S n) = f True n
        f :: Bool -> N -> String
        f True n = g (0 :: Int) 1 n
        f False n = g (0 :: Double) 1 n
        ",
        expect![[r#"
            g:1 variable exact
            > g :: Show a => a -> N -> String
            > g z Z = show z
            > g z (S n) = f True n
            > f True n = g (1 :: Int) n
            > f False n = g (1 :: Double) n
        "#]],
    );
}

#[test]
fn in_a_recursive_call_at_another_type() {
    check(
        "
        //- Main.hs
        f :: (Num a, Show a, Num b, Show b) => Int -> b -> a -> a -> String
        f 0 _ _ y = show y
        f n b _ _ = f (n - 1) b b 1
        ",
        expect![[r#"
            f:3 variable exact
            > no fix: the text at line 3 could get another type, and we cannot write down the one that it has
        "#]],
    );
}

#[test]
fn of_another_part_of_the_same_argument() {
    check(
        "
        //- Main.hs
        sh :: Show a => [a] -> String
        sh (y:_) = show y
        f :: (Num a, Show a) => a -> String
        f x = sh [1, x]
        ",
        expect!["no finding"],
    );
}

#[test]
fn no_undefined_is_put_in_a_field_that_may_be_strict() {
    check(
        "
        //- Main.hs
        data P a = P Bool a a
        first (P b _ _) = b
        f :: a -> a -> P a -> (Bool, a)
        f x y p = (first (P True x y), y)
        ",
        expect![[r#"
            f:1 dead-data exact
            f:3 variable exact
            > no fix: the text at line 4 would need a value in its place, and its type has none that is one word
        "#]],
    );
}

#[test]
fn the_new_value_has_the_sort_of_the_variable() {
    check(
        "
        fmod M is
          pr NAT .
          sorts NzBox Box P . subsort NzBox < Box .
          op c : Nat -> Box [ctor] . op c : NzNat -> NzBox [ctor] .
          op p : Nat NzBox -> P [ctor] .
          op fst : P -> Nat . op f : Nat NzBox -> Nat .
          var N : Nat . var B : NzBox .
          eq fst(p(N, B)) = N .
          eq f(N, B) = fst(p(N, B)) .
        endfm
        red f(3, c(1)) .
        ",
        expect![[r#"
            f:2 dead-data on-values
            > no fix: a variable of `f` would need a value in its place, and its sort has none that can be written
        "#]],
    );
}
