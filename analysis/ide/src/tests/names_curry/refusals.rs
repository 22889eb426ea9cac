//! Renames that are refused.

use expect_test::expect;

use crate::tests::names::check::rename;

const FUNCTION: &str = "//- Main.curry\n$0f x = x";

#[test]
fn a_name_must_be_of_its_own_class() {
    rename(
        FUNCTION,
        "G",
        expect![[r#"
        refused: `G` would be a constructor
    "#]],
    );
    rename(
        FUNCTION,
        "free",
        expect![[r#"
        refused: `free` is reserved
    "#]],
    );
    rename(
        FUNCTION,
        "a b",
        expect![[r#"
        refused: `a b` is not a name
    "#]],
    );
    rename(
        FUNCTION,
        "M.g",
        expect![[r#"
        refused: `M.g` is not a name
    "#]],
    );
    rename(
        FUNCTION,
        "--",
        expect![[r#"
        refused: `--` is not a name
    "#]],
    );
    rename(
        "
        //- Main.curry
        data T = $0C
        ",
        "c",
        expect![[r#"
            refused: the name of a constructor starts with a capital or a colon
        "#]],
    );
    rename(
        "
        //- Main.curry
        data $0T = C
        ",
        ":+",
        expect![[r#"
            refused: the name of a type or a class starts with a capital
        "#]],
    );
}

#[test]
fn a_name_must_be_free_in_every_module_that_has_the_old_one() {
    rename(
        FUNCTION,
        "map",
        expect![[r#"
        refused: `map` is already in the Prelude
    "#]],
    );
    rename(
        "
        //- Main.curry
        data $0T = C
        ",
        "Int",
        expect![[r#"
            refused: `Int` is already in the Prelude
        "#]],
    );
    rename(
        "
        //- Lib.curry
        module Lib where
        $0f = 1
        //- Main.curry
        import Lib
        g = 2
        main = g
        ",
        "g",
        expect![[r#"
            refused: `g` is already in scope (Main.curry:2)
        "#]],
    );
}

#[test]
fn a_name_may_neither_capture_nor_be_captured() {
    rename(
        "
        //- Main.curry
        f $0x = id x
        ",
        "id",
        expect![[r#"
            refused: `id` is already used where it is in scope (Main.curry:1)
        "#]],
    );
    rename(
        r"
        //- Main.curry
        f $0x = \y -> x
        ",
        "y",
        expect![[r#"
            refused: `y` is already used where it is in scope (Main.curry:1)
        "#]],
    );
    rename(
        "
        //- Main.curry
        $0f = 1
        g h = f
        ",
        "h",
        expect![[r#"
            refused: a local `h` would hide it (Main.curry:2)
        "#]],
    );
    rename(
        "
        //- Main.curry
        f :: $0a -> b -> a
        f x _ = x
        ",
        "b",
        expect![[r#"
            refused: `b` is already in scope (Main.curry:1)
        "#]],
    );
}

#[test]
fn a_module_that_is_missing_may_have_the_name() {
    rename(
        "
        //- Main.hs
        import Data.List
        $0order = id
        main = print (sort (order [1]))
        ",
        "sort",
        expect![[r#"
            refused: `sort` also stands for something that redarg cannot see (Main.hs:3)
        "#]],
    );
}

#[test]
fn a_standard_module_may_have_the_name_unless_it_is_hidden() {
    let program = |import| format!("//- Main.hs\nimport {import}\n$0order = id");
    rename(
        &program("Data.List"),
        "sort",
        expect![[r#"
        refused: `sort` is already in `Data.List` (Main.hs:1)
    "#]],
    );
    rename(
        &program("Data.List hiding (sort)"),
        "sort",
        expect![[r#"
        //- Main.hs
        import Data.List hiding (sort)
        sort = id
    "#]],
    );
    rename(
        &program("Data.Function"),
        "sort",
        expect![[r#"
        //- Main.hs
        import Data.Function
        sort = id
    "#]],
    );
}

#[test]
fn an_import_may_hide_either_name() {
    rename(
        "
        //- Lib.curry
        module Lib where
        data $0T = T
        //- Main.curry
        import Lib hiding (T)
        ",
        "U",
        expect![[r#"
            refused: an import hides a type and a constructor by that one name (Main.curry:1)
        "#]],
    );
    rename(
        "
        //- Lib.curry
        module Lib where
        $0f = 1
        //- Main.curry
        import Lib hiding (g)
        main = f
        ",
        "g",
        expect![[r#"
            refused: `g` also stands for something that redarg cannot see (Main.curry:1)
        "#]],
    );
}

#[test]
fn some_names_have_a_meaning_of_their_own() {
    rename(
        "
        //- Main.hs
        $0main = return ()
        ",
        "start",
        expect![[r#"
            refused: a program starts at `main` (Main.hs:1)
        "#]],
    );
    rename(
        "
        //- Main.curry
        $0f :: Int
        f external
        ",
        "g",
        expect![[r#"
            refused: its external definition is found by its name (Main.curry:2)
        "#]],
    );
    rename(
        "
        //- Main.curry
        $0f x = x
        f'pre x = x > 0
        ",
        "g",
        expect![[r#"
            refused: Curry ties a name with `'pre` to the one without (Main.curry:1)
        "#]],
    );
}

#[test]
fn text_that_is_not_followed_may_have_the_name() {
    rename(
        "
        //- Main.curry
        $0f x = x
        g y = (f y +
        ",
        "h",
        expect![[r#"
            refused: a declaration that redarg cannot read mentions `f` (Main.curry:2)
        "#]],
    );
    rename(
        "
        //- Main.hs
        {-# LANGUAGE CPP #-}
        $0f x = x
        ",
        "g",
        expect![[r#"
            refused: redarg does not follow names under `CPP` (Main.hs:1)
        "#]],
    );
    rename(
        r#"
        //- Main.hs
        $0f x = x
        {-# RULES "f" forall x. f x = x #-}
        "#,
        "g",
        expect![[r#"
            refused: a pragma mentions `f` (Main.hs:2)
        "#]],
    );
}

#[test]
fn a_derived_instance_may_compute_with_the_name() {
    rename(
        "
        //- Main.hs
        data Colour = $0Red deriving Read
        ",
        "Crimson",
        expect![[r#"
            refused: the derived instance of `Read` depends on its name (Main.hs:1)
        "#]],
    );
    rename(
        "
        //- Main.hs
        data Colour = $0Red deriving Show
        data Pen = Pen Colour deriving Show
        main = print (length (show (Pen Red)))
        ",
        "Crimson",
        expect![[r#"
            refused: `show` may turn its name into a string that the program computes with (Main.hs:3)
        "#]],
    );
}
