//! Renames that are made.

use expect_test::expect;

use crate::tests::names::check::rename;

#[test]
fn a_function_changes_in_lists_and_after_qualifiers() {
    rename(
        "
        //- Lib.hs
        module Lib (add, T(..)) where
        data T = T
        infixl 6 `add`
        {-# INLINE add #-}
        -- redarg: keep add:1
        add, other :: T -> T -> T
        a `$0add` _ = a
        other = add
        //- Main.hs
        import Lib (add)
        import qualified Lib as L hiding (T)
        main = L.add `seq` (`add` undefined) `seq` return ()
        ",
        "plus",
        expect![[r#"
            //- Lib.hs
            module Lib (plus, T(..)) where
            data T = T
            infixl 6 `plus`
            {-# INLINE plus #-}
            -- redarg: keep plus:1
            plus, other :: T -> T -> T
            a `plus` _ = a
            other = plus
            //- Main.hs
            import Lib (plus)
            import qualified Lib as L hiding (T)
            main = L.plus `seq` (`plus` undefined) `seq` return ()
        "#]],
    );
}

#[test]
fn a_name_can_become_an_operator_and_back() {
    rename(
        "
        //- Main.curry
        infixl 6 `add`
        $0add :: Int -> Int -> Int
        add a b = a`Main.add`b + foldr add 0 (map (`add` 1) [])
        ",
        "+.+",
        expect![[r#"
            //- Main.curry
            infixl 6 +.+
            (+.+) :: Int -> Int -> Int
            (+.+) a b = a Main.+.+ b + foldr (+.+) 0 (map (+.+ 1) [])
        "#]],
    );
    rename(
        "
        //- Main.curry
        data P = Int $0:* Int
        swap (a:*b) = (:*) b a
        ",
        "Pair",
        expect![[r#"
            //- Main.curry
            data P = Int `Pair` Int
            swap (a`Pair`b) = Pair b a
        "#]],
    );
}

#[test]
fn a_block_moves_with_the_name_before_it() {
    rename(
        r#"
        //- Main.hs
        $0describe n = case n of 0 -> "none"
                               _ -> let a = "so"
                                        b = "me"
                                    in a ++ b
        "#,
        "f",
        expect![[r#"
            //- Main.hs
            f n = case n of 0 -> "none"
                            _ -> let a = "so"
                                     b = "me"
                                 in a ++ b
        "#]],
    );
    rename(
        "
        //- Main.lcurry
        Prose on f stays.

        > $0f n = g n where g 0 = 1
        >                 g _ = 2
        ",
        "longer",
        expect![[r#"
            //- Main.lcurry
            Prose on f stays.

            > longer n = g n where g 0 = 1
            >                      g _ = 2
        "#]],
    );
}

#[test]
fn a_field_changes_but_not_a_variable_of_its_name() {
    rename(
        "
        //- Main.curry
        data S = A { $0size :: Int } | B { size :: Int }
        grow size s = s { size = size }
        get (A { size = n }) = n + size (B 1)
        ",
        "width",
        expect![[r#"
            //- Main.curry
            data S = A { width :: Int } | B { width :: Int }
            grow size s = s { width = size }
            get (A { width = n }) = n + width (B 1)
        "#]],
    );
}

#[test]
fn a_type_changes_wherever_it_is_written() {
    rename(
        "
        //- Main.hs
        module Main (Box(Box), main) where
        data $0Box a = Box a deriving Show
        type Boxes = [Box Int]
        instance Eq a => Eq (Box a) where Box a == Box b = a == b
        main = print (Box 1 :: Main.Box Int)
        ",
        "Crate",
        expect![[r#"
            //- Main.hs
            module Main (Crate(Box), main) where
            data Crate a = Box a deriving Show
            type Boxes = [Crate Int]
            instance Eq a => Eq (Crate a) where Box a == Box b = a == b
            main = print (Box 1 :: Main.Crate Int)
        "#]],
    );
}

#[test]
fn a_type_variable_changes_in_its_own_declaration() {
    rename(
        "
        //- Main.curry
        first :: Eq $0a => a -> b -> a
        first a _ = a
        other :: a -> a
        other a = a
        ",
        "item",
        expect![[r#"
            //- Main.curry
            first :: Eq item => item -> b -> item
            first a _ = a
            other :: a -> a
            other a = a
        "#]],
    );
}

#[test]
fn a_default_rule_and_a_mode_follow_their_function() {
    rename(
        "
        //- Main.curry
        -- redarg: mode pick(NG)
        $0pick 0 = x where x free
        pick'default _ = 1
        ",
        "choose",
        expect![[r#"
            //- Main.curry
            -- redarg: mode choose(NG)
            choose 0 = x where x free
            choose'default _ = 1
        "#]],
    );
}

#[test]
fn a_variable_may_shadow_what_is_not_used_under_it() {
    rename(
        "
        //- Main.curry
        f $0x = x
        g x = id x
        ",
        "id",
        expect![[r#"
            //- Main.curry
            f id = id
            g x = id x
        "#]],
    );
}

#[test]
fn a_constructor_that_is_only_printed_changes() {
    rename(
        r#"
        //- Main.hs
        data Colour = $0Red deriving Show
        main = putStrLn $ "It is " ++ show Red ++ pad (show 1)
        pad s = ' ' : s
        "#,
        "Crimson",
        expect![[r#"
            //- Main.hs
            data Colour = Crimson deriving Show
            main = putStrLn $ "It is " ++ show Crimson ++ pad (show 1)
            pad s = ' ' : s
        "#]],
    );
}

#[test]
fn a_broken_declaration_about_other_names_is_no_obstacle() {
    rename(
        "
        //- Main.curry
        $0f x = x
        g y = (y +
        ",
        "h",
        expect![[r#"
            //- Main.curry
            h x = x
            g y = (y +
        "#]],
    );
}
