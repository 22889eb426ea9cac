//! An edit costs what it touches, however large the file.

use std::sync::atomic::{AtomicUsize, Ordering};

use expect_test::{Expect, expect};

use super::fixture::Fixture;

/// Functions that know nothing of each other, and each take proofs.
fn functions(count: usize) -> Fixture {
    let rules = (0..count).map(|n| format!("  f{n}(0) -> 0\n  f{n}(s(x)) -> f{n}(x)\n"));
    Fixture::new(&format!("(VAR x)\n(RULES\n{})\n(COMMENT a note)\n", String::from_iter(rules)))
}

/// The items lowered and the proofs attempted so far.
pub fn work(fixture: &mut Fixture) -> (usize, usize) {
    fixture.analyze();
    let history = &fixture.workspace.histories[&fixture.file];
    (history.lowering.items_lowered(), history.cache.attempts())
}

/// The cost of the last edit, which must be the same in a small and in a large file.
fn check(edits: &[(&str, &str)], expected: Expect) {
    let [small, large] = [10, 100].map(|count| {
        let mut fixture = functions(count);
        let mut before = (0, 0);
        for (old, new) in edits {
            before = work(&mut fixture);
            fixture.edit(old, new);
        }
        let after = work(&mut fixture);
        format!("{} lowered, {} attempted", after.0 - before.0, after.1 - before.1)
    });
    assert_eq!(small, large);
    expected.assert_eq(&large);
}

#[test]
fn the_first_analysis_does_all_the_work() {
    let (lowered, attempted) = work(&mut functions(100));
    assert!(lowered >= 200 && attempted >= 100, "{lowered} lowered, {attempted} attempted");
}

#[test]
fn the_same_text_again() {
    check(&[("f5", "f5")], expect!["2 lowered, 0 attempted"]);
}

#[test]
fn a_comment() {
    check(&[("a note", "another note")], expect!["3 lowered, 4 attempted"]);
}

#[test]
fn a_line_that_moves_all_rules() {
    check(&[("(VAR", "\n(VAR")], expect!["1 lowered, 0 attempted"]);
}

#[test]
fn a_right_side() {
    check(&[("f5(0) -> 0", "f5(0) -> s(0)")], expect!["2 lowered, 8 attempted"]);
}

#[test]
fn a_new_function() {
    check(
        &[("  f5(0)", "  g(0) -> 0\n  g(s(x)) -> f4(x)\n  f5(0)")],
        expect!["4 lowered, 12 attempted"],
    );
}

#[test]
fn breaking_a_rule() {
    check(&[("f5(0) -> 0", "f5(0) -> s(")], expect!["2 lowered, 5 attempted"]);
}

#[test]
fn mending_a_rule() {
    check(
        &[("f5(0) -> 0", "f5(0) -> s("), ("-> s(", "-> s(0)")],
        expect!["2 lowered, 8 attempted"],
    );
}

#[test]
fn a_shared_file_brings_in_its_other_programs_only_if_it_names_a_finding() {
    let programs = |shared: &str| {
        let own = "op f : N N -> N . eq f(X:N, Y:N) = X:N .";
        let text = format!(
            "//- a.maude\nload lib\nfmod A is pr LIB . {own} endfm\n//- b.maude\nload lib\n\
             //- lib.maude\nfmod LIB is sort N . ops a b : -> N . {shared} endfm\n"
        );
        Fixture::new(&text).analyze().programs.len()
    };
    assert_eq!(programs(""), 1);
    assert_eq!(programs("op g : N -> N . eq g(X:N) = a ."), 2);
}

#[test]
fn an_analysis_can_be_cancelled_at_any_point_and_taken_up_again() {
    for patience in 0.. {
        let mut fixture = functions(5);
        let polls = AtomicUsize::new(0);
        let cancelled = || polls.fetch_add(1, Ordering::Relaxed) >= patience;
        if fixture.workspace.analyze(&[fixture.file], crate::Effort::Full, &cancelled).is_ok() {
            return assert!(patience >= 5, "it asked only {patience} times");
        }
        assert_eq!(fixture.analyze().findings(fixture.file).len(), 5);
    }
}
