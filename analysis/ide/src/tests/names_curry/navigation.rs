//! Definitions, references, symbols, folds, links and semantic tokens.

use expect_test::expect;

use crate::tests::names::check::{
    definition, folds, highlights, links, references, semantic_tokens, symbols,
};

#[test]
fn a_definition_is_found_through_a_qualifier_and_a_reexport() {
    definition(
        "
        //- Main.curry
        import qualified All as A
        main = A.dou$0ble 1
        //- All.curry
        module All (module Twice) where
        import Twice
        //- Twice.curry
        module Twice where
        double :: Int -> Int
        double n = n + n
        ",
        expect![[r#"
            Twice.curry:2: «double» :: Int -> Int
        "#]],
    );
}

#[test]
fn a_type_and_a_constructor_of_one_name_are_apart() {
    highlights(
        "
        //- Main.curry
        module Main (Box(Box)) where
        data Box a = Box a
        open :: $0Box a -> a
        open (Box x) = x
        ",
        expect![[r#"
            Main.curry:1: module Main («Box»(Box)) where Use
            Main.curry:2: data «Box» a = Box a Declaration
            Main.curry:3: open :: «Box» a -> a Use
        "#]],
    );
}

#[test]
fn a_variable_is_that_of_its_nearest_binder() {
    highlights(
        r"
        //- Main.curry
        f x = (\x -> x) $0x + g x where g y = x
        ",
        expect![[r#"
            Main.curry:1: f «x» = (\x -> x) x + g x where g y = x Declaration
            Main.curry:1: f x = (\x -> x) «x» + g x where g y = x Use
            Main.curry:1: f x = (\x -> x) x + g «x» where g y = x Use
            Main.curry:1: f x = (\x -> x) x + g x where g y = «x» Use
        "#]],
    );
}

#[test]
fn a_method_is_used_by_instances_in_files_that_are_not_open() {
    references(
        "
        //- Shape.hs
        module Shape where
        class Shape a where
          $0area :: a -> Int
        //- Main.hs
        import qualified Shape as S
        instance S.Shape Bool where
          area _ = 1
        main = print (S.area True)
        ",
        expect![[r#"
            Main.hs:3: «area» _ = 1
            Main.hs:4: main = print (S.«area» True)
            Shape.hs:3: «area» :: a -> Int
        "#]],
    );
}

#[test]
fn names_have_their_kinds_even_in_a_declaration_that_does_not_parse() {
    semantic_tokens(
        "
        //- Main.curry
        data Tree a = Leaf | Node { left :: Tree a, item :: a } deriving Eq
        size :: Tree a -> Int
        size Leaf = 0
        size (Node l _) = let n = size l in n + (
        depth t = size t `div` (2 :: Int
        main = depth Leaf
        ",
        expect![[r#"
            data Tree·s a·v = Leaf·c | Node·c { left·f :: Tree·s a·v, item·f :: a·v } deriving Eq·s
            size·f :: Tree·s a·v -> Int·s
            size·f Leaf·c = 0
            size·f (Node·c l·v _) = let n·v = size·f l·v in n·v +·f (
            depth·f t·v = size·f t·v `div·f` (2 :: Int·s
            main·f = depth·f Leaf·c
        "#]],
    );
}

#[test]
fn prose_has_no_names() {
    semantic_tokens(
        "
        //- Main.lcurry
        The function twice doubles n.

        > twice n = n + n
        ",
        expect![[r#"
            The function twice doubles n.

            > twice·f n·v = n·v +·f n·v
        "#]],
    );
}

#[test]
fn symbols_nest_in_their_types_and_functions() {
    symbols(
        "
        //- Main.curry
        module Main where
        data Shape = Dot
                   | Rect { width :: Int }
        class Sized a where
          size :: a -> Int
        area :: Shape -> Int
        area Dot = 0
        area (Rect w) = square w
          where square n = n * n
                unused = 1
        ",
        expect![[r#"
            module Main 1-10: module Main
              sort Shape 2-3: data Shape
                constructor Dot 2-2: Dot :: Shape
                constructor Rect 3-3: Rect :: Int -> Shape
                function width 3-3: width :: Shape -> Int
              sort Sized 4-5: class Sized a
                function size 5-5: size :: a -> Int
              function area 6-10: area :: Shape -> Int
                function square 9-9: square :: Num a => a -> a
        "#]],
    );
}

#[test]
fn functions_blocks_imports_and_comments_fold() {
    folds(
        "
        //- Main.hs
        import Data.List
        import Data.Char
        {- One
           Two -}
        f :: Int -> IO ()
        f 0 = return ()
        f n =
          do print n
             f (n - 1)
        ",
        expect![[r#"
            1-2 Imports
            3-4 Comment
            5-9 Code
            7-9 Code
            8-9 Code
        "#]],
    );
}

#[test]
fn an_import_links_to_its_file() {
    links(
        "
        //- Main.curry
        import Data.Stack
        import Missing
        //- Data/Stack.curry
        module Data.Stack where
        ",
        expect![[r#"
            Main.curry:1: import «Data.Stack» => Stack.curry
        "#]],
    );
}
