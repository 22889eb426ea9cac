//! Completion and signature help, mostly on text that does not parse yet.

use expect_test::expect;

use crate::tests::names::check::{completions, signature_help};

fn module(last_line: &str) -> String {
    let declarations = "fmod M is pr NAT .
        sort Stack .
        --- Puts a number on top.
        op label : Nat Stack -> Stack [ctor] .
        op last : Stack -> Nat .
        op long : Stack -> Bool .
        var N : Nat .
        var S : Stack .";
    format!("{declarations}\n{last_line}\nendfm")
}

#[test]
fn terms_of_the_wanted_kind_come_first() {
    completions(
        &module("eq label(N, S) = l$0"),
        expect![[r#"
        label  constructor label : Nat Stack -> Stack
        last  function last : Stack -> Nat
        long  function long : Stack -> Bool
        lcm  function lcm : Nat Nat -> Nat
        if  function if_then_else_fi : Bool Universal Universal -> Universal
        implies  function _implies_ : Bool Bool -> Bool
        false  constructor false : -> Bool
    "#]],
    );
    completions(
        &module("eq label(N, S) = label(l$0"),
        expect![[r#"
        last  function last : Stack -> Nat
        lcm  function lcm : Nat Nat -> Nat
        label  constructor label : Nat Stack -> Stack
        long  function long : Stack -> Bool
        if  function if_then_else_fi : Bool Universal Universal -> Universal
        implies  function _implies_ : Bool Bool -> Bool
        false  constructor false : -> Bool
    "#]],
    );
    completions(
        &module("eq label(N, S) = label(N, l$0"),
        expect![[r#"
        label  constructor label : Nat Stack -> Stack
        last  function last : Stack -> Nat
        long  function long : Stack -> Bool
        lcm  function lcm : Nat Nat -> Nat
        if  function if_then_else_fi : Bool Universal Universal -> Universal
        implies  function _implies_ : Bool Bool -> Bool
        false  constructor false : -> Bool
    "#]],
    );
    completions(
        &module("ceq last(S) = 0 if l$0"),
        expect![[r#"
        long  function long : Stack -> Bool
        label  constructor label : Nat Stack -> Stack
        last  function last : Stack -> Nat
        lcm  function lcm : Nat Nat -> Nat
        false  constructor false : -> Bool
        if  function if_then_else_fi : Bool Universal Universal -> Universal
        implies  function _implies_ : Bool Bool -> Bool
    "#]],
    );
    completions(
        &module("eq last(S) = 1 + l$0 ."),
        expect![[r#"
        last  function last : Stack -> Nat
        lcm  function lcm : Nat Nat -> Nat
        label  constructor label : Nat Stack -> Stack
        long  function long : Stack -> Bool
        if  function if_then_else_fi : Bool Universal Universal -> Universal
        implies  function _implies_ : Bool Bool -> Bool
        false  constructor false : -> Bool
    "#]],
    );
}

#[test]
fn a_variable_on_the_fly_is_offered_with_its_sort() {
    completions(
        &module("eq last(Rest:Stack) = last(Re$0"),
        expect![[r#"
        Rest:Stack  variable Rest : Stack
        rem  function _rem_ : Nat NzNat -> Nat
        true  constructor true : -> Bool
    "#]],
    );
}

#[test]
fn a_declaration_takes_sorts_and_then_attributes() {
    completions(
        &module("op f : St$0"),
        expect![[r#"
        Stack  sort sort Stack
    "#]],
    );
    completions(
        &module("eq last(R:St$0"),
        expect![[r#"
        Stack  sort sort Stack
    "#]],
    );
    completions(
        &module("op f : Stack -> Stack [c$0"),
        expect![[r#"
        comm  keyword
        ctor  keyword
    "#]],
    );
    completions(&module("op la$0"), expect![""]);
}

#[test]
fn a_line_starts_with_a_keyword() {
    completions(
        &module("e$0"),
        expect![[r#"
        endfm  keyword
        eq  keyword
        extending  keyword
    "#]],
    );
}

#[test]
fn an_import_takes_modules_and_views() {
    completions(
        &module("pr LIS$0"),
        expect![[r#"
        LIST  module fmod LIST
        LIST*  module fmod LIST*
        LIST-AND-SET  module fmod LIST-AND-SET
        NAT-LIST  module fmod NAT-LIST
        QID-LIST  module fmod QID-LIST
        SORTABLE-LIST  module fmod SORTABLE-LIST
        SORTABLE-LIST'  module fmod SORTABLE-LIST'
        SORTABLE-LIST-AND-SET  module fmod SORTABLE-LIST-AND-SET
    "#]],
    );
    completions(
        &module("pr LIST{Na$0"),
        expect![[r#"
        Nat  module view Nat
        Nat0  module view Nat0
        Nat<  module view Nat<
        Nat<=  module view Nat<=
    "#]],
    );
}

#[test]
fn a_command_sees_its_own_module() {
    completions(
        "
        fmod A is sort S . op alpha : -> S . endfm
        fmod B is sort S . op also : -> S . endfm
        red in A : al$0
        ",
        expect![[r#"
            alpha  constructor alpha : -> S
            false  constructor false : -> Bool
        "#]],
    );
}

#[test]
fn a_comment_has_no_names() {
    completions(&module("--- l$0"), expect![""]);
}

#[test]
fn the_signature_follows_the_commas_of_an_open_call() {
    signature_help(
        &module("eq last(S) = label(last(S), $0"),
        expect![[r#"
        label : Nat «Stack» -> Stack
        Puts a number on top.
    "#]],
    );
    signature_help(
        &module("eq last(S) = label(last($0"),
        expect![[r#"
        last : «Stack» -> Nat
    "#]],
    );
}

#[test]
fn a_mixfix_call_has_its_overloads() {
    signature_help(
        &module("eq last(S) = 1 + $02 ."),
        expect![[r#"
        _+_ : Nat «Nat» -> Nat
        _+_ : NzNat «Nat» -> NzNat
    "#]],
    );
}
