//! Definitions, references, symbols, folds, links and semantic tokens.

use expect_test::expect;

use crate::tests::names::check::{
    definition, folds, highlights, links, references, semantic_tokens, symbols,
};

#[test]
fn a_definition_is_found_in_a_loaded_file() {
    definition(
        "
        //- main.maude
        load lib
        fmod M is pr LIB . endfm
        red 1 tim$0es 2 .
        //- lib.maude
        fmod LIB is pr NAT .
          op _times_ : Nat Nat -> Nat .
        endfm
        ",
        expect![[r#"
            lib.maude:2: op «_times_» : Nat Nat -> Nat .
        "#]],
    );
}

#[test]
fn a_module_is_the_last_one_of_its_name_so_far() {
    definition(
        "
        fmod A is sort One . endfm
        fmod A is sort Two . endfm
        fmod B is pr $0A . endfm
        fmod A is sort Three . endfm
        ",
        expect![[r#"
            main.maude:2: fmod «A» is sort Two . endfm
        "#]],
    );
}

#[test]
fn a_renaming_declares_its_new_name() {
    definition(
        "
        fmod M is pr LIST{Nat} * (op size to count) . endfm
        red co$0unt(nil) .
        ",
        expect![[r#"
            main.maude:1: fmod M is pr LIST{Nat} * (op size to «count») . endfm
        "#]],
    );
}

#[test]
fn overloads_in_one_kind_are_one_operator_and_others_are_not() {
    highlights(
        "
        fmod M is pr NAT .
          op f : Nat -> Nat .
          op f : NzNat -> NzNat .
          op f : Bool -> Bool .
          eq $0f(1) = f(2) .
          eq f(true) = false .
        endfm
        ",
        expect![[r#"
            main.maude:2: op «f» : Nat -> Nat . Declaration
            main.maude:3: op «f» : NzNat -> NzNat . Declaration
            main.maude:5: eq «f»(1) = f(2) . Definition
            main.maude:5: eq f(1) = «f»(2) . Use
        "#]],
    );
}

#[test]
fn a_sort_is_used_in_a_file_that_is_not_open() {
    references(
        "
        //- lib.maude
        fmod LIB is sort $0Item . endfm
        //- main.maude
        load lib
        fmod M is pr LIB .
          op f : [Item] -> Bool .
          eq f(X:Item) = X:Item :: Item .
        endfm
        ",
        expect![[r#"
            lib.maude:1: fmod LIB is sort «Item» . endfm
            main.maude:3: op f : [«Item»] -> Bool .
            main.maude:4: eq f(X:«Item») = X:Item :: Item .
            main.maude:4: eq f(X:Item) = X:«Item» :: Item .
            main.maude:4: eq f(X:Item) = X:Item :: «Item» .
        "#]],
    );
}

#[test]
fn names_have_their_kinds_even_in_a_statement_that_does_not_parse() {
    semantic_tokens(
        "
        fmod BOX{X :: TRIV} is
          sort Box{X} .
          op <_> : X$Elt -> Box{X} [ctor] .
          op open_now : Box{X} -> X$Elt .
          op same : Box{X} -> Box{X} .
          var E : X$Elt .
          eq open < E > now = E .
          eq same(B:Box{X}) = same(< E
        endfm
        ",
        expect![[r#"
            fmod BOX·m{X·m :: TRIV·m} is
              sort Box·s{X·m} .
              op <_>·c : X·m$Elt·s -> Box·s{X·m} [ctor] .
              op open_now·f : Box·s{X·m} -> X·m$Elt·s .
              op same·f : Box·s{X·m} -> Box·s{X·m} .
              var E·v : X·m$Elt·s .
              eq open·f <·c E·v >·c now·f = E·v .
              eq same·f(B·v:Box·s{X·m}) = same·f(<·c E·v
            endfm
        "#]],
    );
}

#[test]
fn symbols_nest_in_their_modules() {
    symbols(
        "
        fmod STACK is pr NAT .
          sort Stack .
          op empty : -> Stack [ctor] .
          op top : Stack
                ~> Nat .
          var S : Stack .
          eq top(T:Stack) = 0 .
        endfm
        view Stack from TRIV to STACK is sort Elt to Stack . endv
        ",
        expect![[r#"
            module STACK 1-8: fmod STACK
              sort Stack 2-2: sort Stack
              constructor empty 3-3: empty : -> Stack
              function top 4-5: top : Stack ~> Nat
              variable S 6-6: S : Stack
            module Stack 9-9: view Stack
        "#]],
    );
}

#[test]
fn modules_statements_imports_and_comments_fold() {
    folds(
        "
        --- One
        --- Two
        fmod M is
          pr NAT .
          pr QID .
          op f : Nat -> Nat .
          eq f(0) =
            1 .
        endfm
        ",
        expect![[r#"
            1-2 Comment
            3-8 Code
            4-5 Imports
            7-8 Code
        "#]],
    );
}

#[test]
fn a_load_links_to_its_file() {
    links(
        "
        //- main.maude
        load parts/lib
        load missing
        //- parts/lib.maude
        fmod LIB is endfm
        ",
        expect![[r#"
            main.maude:1: load «parts/lib» => lib.maude
        "#]],
    );
}
