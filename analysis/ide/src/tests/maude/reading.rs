//! Text that is read as Maude reads it, where a case in `tests/maude` could not show that.

use crate::tests::fixture::{Fixture, name};

#[track_caller]
fn check(text: &str, findings: &[&str]) {
    let mut fixture = Fixture::new(text);
    let snapshot = fixture.analyze();
    assert_eq!(snapshot.errors(fixture.file, &|_| false), []);
    assert_eq!(Vec::from_iter(snapshot.findings(fixture.file).iter().map(name)), findings);
}

#[test]
fn a_carriage_return_ends_a_comment_only_in_a_file_without_line_feeds() {
    let text = "fmod M is pr NAT . op f : Bool -> Nat .\n\
                eq f(true) = 0 . --- and\r eq f(false) = 0 .\nendfm";
    check(text, &[]);
    check(&text.replace('\n', "\r"), &["f:1"]);
}

#[test]
fn a_setting_without_a_blank_before_its_period() {
    check(
        "
        fmod A is sort S . op a : -> S . endfm
        fmod B is endfm
        select A.
        set trace off .
        red a .
        ",
        &[],
    );
}

#[test]
fn a_membership_of_an_object_module_compares_calls_that_it_does_not_name() {
    let program = |membership| {
        format!(
            "fmod M is pr NAT . sorts Twin Pair . subsort Twin < Pair .
               op pair : Nat Nat -> Pair [ctor] . op f : Nat Nat -> Nat .
               eq f(0, K:Nat) = 0 .
             endfm
             red pair(f(1, 2), f(1, 3)) .
             omod O is pr M . {membership} endom"
        )
    };
    check(&program(""), &["f:2"]);
    check(&program("mb pair(N:Nat, N:Nat) : Twin ."), &[]);
}
