//! Completion and signature help, mostly on text that does not parse yet.

use expect_test::expect;

use crate::tests::names::check::{completions, signature_help};

fn module(last_lines: &str) -> String {
    let declarations = [
        "//- Main.curry",
        "import Prelude (Int, Bool, map, print, putStr, getLine, return, ($))",
        "data Stack = Empty | Push Int Stack",
        "--- Puts a number on top.",
        "quote :: Int -> Stack -> Stack",
        "quota :: Stack -> Int",
        "quiet :: Stack -> Bool",
        "use :: Stack -> Int -> Bool",
    ];
    format!("{}\n{last_lines}", declarations.join("\n"))
}

#[test]
fn names_of_the_wanted_type_come_first() {
    completions(
        &module("use s n = qu$0"),
        expect![[r#"
        quiet  function quiet :: Stack -> Bool
        quota  function quota :: Stack -> Int
        quote  function quote :: Int -> Stack -> Stack
    "#]],
    );
    completions(
        &module("use s n = quote (qu$0"),
        expect![[r#"
        quota  function quota :: Stack -> Int
        quiet  function quiet :: Stack -> Bool
        quote  function quote :: Int -> Stack -> Stack
    "#]],
    );
    completions(
        &module("use s n = quote n (qu$0"),
        expect![[r#"
        quote  function quote :: Int -> Stack -> Stack
        quiet  function quiet :: Stack -> Bool
        quota  function quota :: Stack -> Int
    "#]],
    );
}

#[test]
fn locals_are_offered_only_where_they_reach() {
    completions(
        &module("f qqa = (\\qqb -> qqb) qq$0 where qqc = 1\ng qqd = 2"),
        expect![[r#"
        qqa  variable qqa :: a
        qqc  variable qqc :: Num a => a
    "#]],
    );
    completions(
        &module("f = do\n  qqa <- getLine\n  putStr qq$0\n  qqb <- getLine\n  return ()"),
        expect![[r#"
            qqa  variable qqa :: String
        "#]],
    );
}

#[test]
fn an_unfinished_declaration_has_its_locals() {
    completions(
        &module("use qqs qqn = let qqm = 1 in quote (qq$0"),
        expect![[r#"
        qqn  variable qqn :: Int
        qqm  variable qqm
        qqs  variable qqs :: Stack
    "#]],
    );
    completions(
        &module("f qqa = [ (qq$0 | qqb <- qqa, qqc <- qqb"),
        expect![[r#"
        qqa  variable qqa
        qqb  variable qqb
        qqc  variable qqc
    "#]],
    );
}

#[test]
fn a_signature_takes_types_and_a_pattern_constructors() {
    completions(
        &module("f :: Int -> Sta$0"),
        expect![[r#"
        Stack  sort data Stack
    "#]],
    );
    completions(
        &module("f (Emp$0"),
        expect![[r#"
        Empty  constructor Empty :: Stack
    "#]],
    );
}

#[test]
fn a_qualifier_selects_a_module() {
    completions(
        "
        //- Main.curry
        import qualified Lib as L
        main = L.$0
        //- Lib.curry
        module Lib (shown) where
        shown = hidden
        hidden = True
        ",
        expect![[r#"
            L.shown  function shown :: Bool
        "#]],
    );
}

#[test]
fn a_comment_or_a_string_has_no_names() {
    completions(&module("-- qu$0"), expect![""]);
    completions(&module("f = \"qu$0"), expect![""]);
}

#[test]
fn the_signature_follows_the_arguments() {
    signature_help(
        &module("use s n = quote (quota s) $0"),
        expect![[r#"
        quote :: Int -> «Stack» -> Stack
        Puts a number on top.
    "#]],
    );
    signature_help(
        &module("use s n = quote (quota $0"),
        expect![[r#"
        quota :: «Stack» -> Int
    "#]],
    );
    signature_help(
        &module("use s n = quote n $ $0"),
        expect![[r#"
        quote :: Int -> «Stack» -> Stack
        Puts a number on top.
    "#]],
    );
    signature_help(
        &module("f = map (\\x -> x) [1, $0"),
        expect![[r#"
        map :: (a -> b) -> «[a]» -> [b]
    "#]],
    );
    signature_help(
        &module("f n = n `quote` $0"),
        expect![[r#"
        quote :: Int -> «Stack» -> Stack
        Puts a number on top.
    "#]],
    );
    signature_help(&module("f = do\n  print 1\n  $0"), expect![""]);
}
