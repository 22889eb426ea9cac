//! A long statement is read without the readings that lead nowhere, and must lose no other.

use languages::Coverage;

use crate::tests::fixture::{Fixture, name};

const DECLARATIONS: &str = "
  protecting NAT .
  sorts List Item Set Stack .
  subsort Nat < List .
  subsort Item < Set .
  op __ : List List -> List [ctor assoc] .
  op [_] : Nat -> List [ctor] .
  op item : Nat -> Item [ctor] .
  op _,_ : Set Set -> Set [ctor assoc comm] .
  op {_} : Set -> Item [ctor] .
  op wrap : Set -> Item [ctor] .
  op pair : List List -> Item [ctor] .
  op empty : -> Stack [ctor] .
  op _:_ : Nat Stack -> Stack [ctor] .
  op _!_ : List Nat -> Item [ctor prec 50] .
  op first : Nat Nat -> Nat .
  eq first(N:Nat, M:Nat) = N:Nat .
";

/// Each `@` of the statement becomes a chain of `length` elements.
fn check(statement: &str, element: &str, separator: &str, length: usize) {
    let statement = statement.replace('@', &vec![element; length].join(separator));
    let mut fixture = Fixture::new(&format!("fmod M is {DECLARATIONS} {statement} endfm"));
    let snapshot = fixture.analyze();
    assert_eq!(snapshot.errors(fixture.file, &|_| false), []);
    assert_eq!(snapshot.coverage(fixture.file), Some(Coverage { modelled: 2, opaque: 0 }));
    assert_eq!(Vec::from_iter(snapshot.findings(fixture.file).iter().map(name)), ["first:2"]);
}

#[test]
fn a_list_by_juxtaposition() {
    check("op all : -> List . eq all = @ .", "first(1, 2)", " ", 10_000);
    check("op all : -> List . eq all = @ [owise] .", "[1]", " ", 10_000);
}

#[test]
fn a_set_with_commas() {
    check("op all : -> Set . eq all = @ .", "item(1)", ", ", 10_000);
    check("op all : -> Set . eq all = wrap(@), {@} .", "item(1)", ", ", 10_000);
}

#[test]
fn a_chain_that_groups_to_the_right_by_its_sorts() {
    check("op all : -> Stack . eq all = @ : empty .", "1", " : ", 10_000);
}

#[test]
fn whatever_can_follow_a_chain_still_does() {
    for statement in [
        "eq all = pair(@, @) .",
        "eq all = @ ! 0 .",
        "eq all = if @ == @ then item(0) else item(1) fi .",
        r"ceq all = item(0) if @ = @ /\ L:List := @ /\ @ : List /\ @ :: List .",
    ] {
        check(&format!("op all : -> Set . {statement}"), "s 1 + 2", " ", 100);
    }
}
