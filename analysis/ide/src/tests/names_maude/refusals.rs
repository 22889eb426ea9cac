//! Renames that are refused.

use expect_test::expect;

use crate::tests::names::check::rename;

const OPERATOR: &str = "fmod M is pr NAT . op $0c : -> Nat . var N : Nat . eq c = 1 . endfm";

#[test]
fn a_name_must_be_one_that_maude_takes() {
    rename(
        OPERATOR,
        "_+",
        expect![[r#"
        refused: `_+` would be a mixfix operator, or have another number of words
    "#]],
    );
    rename(
        OPERATOR,
        "a b",
        expect![[r#"
        refused: `a b` would be a mixfix operator, or have another number of words
    "#]],
    );
    rename(
        OPERATOR,
        "eq",
        expect![[r#"
        refused: `eq` means something else to Maude
    "#]],
    );
    rename(
        OPERATOR,
        "assoc",
        expect![[r#"
        refused: `assoc` means something else to Maude
    "#]],
    );
    rename(
        OPERATOR,
        "X:Nat",
        expect![[r#"
        refused: `X:Nat` means something else to Maude
    "#]],
    );
    rename(
        OPERATOR,
        "'q",
        expect![[r#"
        refused: `'q` means something else to Maude
    "#]],
    );
    rename(
        OPERATOR,
        "---x",
        expect![[r#"
        refused: `---x` is not a name
    "#]],
    );
    rename(
        OPERATOR,
        "7",
        expect![[r#"
        refused: `7` is a literal
    "#]],
    );
    rename(
        "fmod M is sort $0S . endfm",
        "List{X}",
        expect![[r#"
        refused: `List{X}` is not a name for a sort
    "#]],
    );
    rename(
        "fmod M is sort S . op $0_+_ : S S -> S . endfm",
        "plus",
        expect![[r#"
        refused: the new name needs its words and underscores where `_+_` has them
    "#]],
    );
}

#[test]
fn a_name_must_be_free_in_every_module_that_has_the_old_one() {
    rename(
        OPERATOR,
        "gcd",
        expect![[r#"
        refused: `gcd` is already an operator (in the prelude)
    "#]],
    );
    rename(
        OPERATOR,
        "N",
        expect![[r#"
        refused: `N` is already a variable (main.maude:1)
    "#]],
    );
    rename(
        "
        fmod A is sort $0S . endfm
        fmod B is sort T . endfm
        fmod C is pr A + B . endfm
        ",
        "T",
        expect![[r#"
            refused: `T` is already a sort (main.maude:2)
        "#]],
    );
}

#[test]
fn a_variable_may_not_capture_another() {
    rename(
        "
        fmod M is pr NAT . op f : Nat Nat -> Nat . var $0N : Nat .
          eq f(N, K:Nat) = N .
        endfm
        ",
        "K",
        expect![[r#"
            refused: `K` is already a variable (main.maude:2)
        "#]],
    );
}

#[test]
fn an_overload_of_the_library_stays() {
    rename(
        "
        fmod M is pr NAT . sort Big . subsort Nat < Big . op $0_+_ : Big Big -> Big [ditto] . endfm
        ",
        "_plus_",
        expect![[r#"
            refused: `_+_` comes with the language or its library
        "#]],
    );
}

#[test]
fn a_statement_may_not_become_ambiguous() {
    rename(
        "
        fmod M is sort S . ops a b : -> S .
          op $0_+_ : S S -> S .
          op __ : S S -> S .
          op -_ : S -> S .
        endfm
        red a + b .
        ",
        "_-_",
        expect![[r#"
            refused: with `_-_` the program would be read differently (main.maude:6)
        "#]],
    );
}

#[test]
fn a_view_may_rest_on_the_name() {
    rename(
        "
        fth T is sort E . op w : E -> E . endfth
        fmod M is sort S . op $0w : S -> S . endfm
        view V from T to M is sort E to S . endv
        ",
        "v",
        expect![[r#"
            refused: the view `V` maps it by its name alone, and first needs `op w to w .` (main.maude:3)
        "#]],
    );
}

#[test]
fn text_that_is_not_followed_may_have_either_name() {
    rename(
        "
        fmod M is sort S . op $0a : -> S . op f : S -> S .
          eq f(a = a .
        endfm
        ",
        "b",
        expect![[r#"
            refused: text that redarg does not follow may mention `a` (main.maude:2)
        "#]],
    );
    rename(
        "
        fmod M is sort S . op $0a : -> S . endfm
        match X:S <=? b .
        ",
        "b",
        expect![[r#"
            refused: text that redarg does not follow may mention `b` (main.maude:2)
        "#]],
    );
    rename(
        "
        fmod M is sort S . op $0a : -> S . endfm
        print conceal a .
        ",
        "b",
        expect![[r#"
            refused: a setting may refer to `a` (main.maude:2)
        "#]],
    );
}

#[test]
fn an_importer_may_be_read_again_with_a_later_definition() {
    rename(
        "
        fmod A is sort S . op a : -> S . endfm
        fmod B is pr A . op b : -> S . eq b = a . endfm
        fmod A is sort S . op $0a : -> S . endfm
        ",
        "c",
        expect![[r#"
            refused: `B` imports a module that is defined again later (main.maude:2)
        "#]],
    );
}

#[test]
fn reflection_may_name_it() {
    rename(
        "
        fmod M is sort S . op $0a : -> S . endfm
        fmod R is pr META-LEVEL + QID . op start : -> Qid . eq start = 'a.S . endfm
        ",
        "b",
        expect![[r#"
            refused: reflection may refer to `a` (main.maude:2)
        "#]],
    );
}

#[test]
fn what_is_missing_may_use_it() {
    rename(
        "
        fmod M is sort S . op $0a : -> S . endfm
        load missing
        ",
        "b",
        expect![[r#"
            refused: a file that cannot be loaded may use it (main.maude:2)
        "#]],
    );
    rename(
        "
        fmod M is pr MODEL-CHECKER . sort S . op $0a : -> S . endfm
        ",
        "b",
        expect![[r#"
            refused: `MODEL-CHECKER` is not known, and may declare either name (main.maude:1)
        "#]],
    );
}
