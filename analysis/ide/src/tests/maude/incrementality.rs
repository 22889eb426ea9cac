//! An edit reads again the statements whose text or signature it changes.

use expect_test::{Expect, expect};

use crate::tests::fixture::Fixture;
use crate::tests::incrementality::work;

/// Modules that know nothing of each other, each with two equations.
fn modules(count: usize) -> Fixture {
    let module = |n| {
        format!(
            "fmod M{n} is pr NAT . --- a note\n  op f{n} : Nat -> Nat .\n  \
             eq f{n}(0) = 0 .\n  eq f{n}(s N:Nat) = f{n}(N:Nat) .\nendfm\n"
        )
    };
    Fixture::new(&String::from_iter((0..count).map(module)))
}

/// The cost of the edit, which must be the same in a small and in a large file.
fn check(old: &str, new: &str, expected: Expect) {
    let [small, large] = [10, 40].map(|count| {
        let mut fixture = modules(count);
        let before = work(&mut fixture);
        fixture.edit(old, new);
        let after = work(&mut fixture);
        format!("{} read, {} attempted", after.0 - before.0, after.1 - before.1)
    });
    assert_eq!(small, large);
    expected.assert_eq(&large);
}

#[test]
fn a_comment_that_moves_all_statements() {
    check("a note", "a note\n--- and another", expect!["0 read, 0 attempted"]);
}

#[test]
fn one_equation() {
    check("f5(0) = 0", "f5(0) = 1", expect!["1 read, 4 attempted"]);
}

#[test]
fn a_broken_equation() {
    check("f5(0) = 0", "f5(0) = s(", expect!["1 read, 0 attempted"]);
}

#[test]
fn a_declaration_reads_its_module_again() {
    let mut fixture = modules(10);
    let (before, _) = work(&mut fixture);
    fixture.edit("op f5", "op g : -> Nat . op f5");
    assert_eq!(work(&mut fixture).0 - before, 2);
}
