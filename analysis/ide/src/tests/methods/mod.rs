//! The methods beyond the paper: what each finds, what it leaves, and what its erasure writes.

mod automata;
mod cases;
mod dead_data;
mod idle_rules;
mod induction;
mod order;
mod specialisation;
mod types;
mod witnesses;

use expect_test::Expect;

use super::erasure::{ALL, erase};
use super::fixture::{Fixture, name};
use crate::Mode;

/// Each finding, and then the lines that erasing them all changes.
fn check(text: &str, expected: Expect) {
    let mut fixture = Fixture::new(text);
    let snapshot = fixture.analyze();
    assert_eq!(snapshot.errors(fixture.file, &|_| false), []);
    let mut lines = Vec::new();
    for info in snapshot.findings(fixture.file) {
        let claim = info.claim.unwrap();
        lines.push(format!("{} {} {}", name(&info), claim.method.name(), claim.guarantee_name()));
    }
    if lines.is_empty() {
        return expected.assert_eq("no finding");
    }
    let (before, after) = (snapshot.file(fixture.file).text(), erase(text, ALL, Mode::Reduced));
    let is_new = |line: &&str| !line.starts_with("//-") && !before.lines().any(|old| old == *line);
    lines.extend(after.lines().filter(is_new).map(|line| format!("> {}", line.trim())));
    expected.assert_eq(&(lines.join("\n") + "\n"));
}
