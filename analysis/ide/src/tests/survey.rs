//! A question about the whole workspace stops when it is cancelled.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::fixture::Fixture;
use crate::survey::Survey;

const INCLUDERS: usize = 40;

/// Each gives the number of files in its answer, if it has one.
const QUESTIONS: [fn(Survey<'_>, &Fixture) -> Option<usize>; 3] = [
    |survey, it| survey.references(it.file, it.cursor?, true).ok().map(|files| files.len()),
    |survey, it| survey.rename(it.file, it.cursor?, "again").ok().map(|files| files.len()),
    |survey, _| survey.symbols("twice").ok().map(|files| files.len()),
];

#[test]
fn it_looks_up_at_each_program_and_gives_no_part_of_an_answer() {
    let includer = |number| {
        format!("//- {number}.rec\nREC-SPEC A\n#include \"lib.rec\"\nEVAL twice(zero)\nEND-SPEC\n")
    };
    let library = "//- lib.rec\nSORTS N\nCONS zero : -> N\nOPNS $0twice : N -> N\n";
    let mut fixture =
        Fixture::new(&(library.to_owned() + &String::from_iter((0..INCLUDERS).map(includer))));
    let snapshot = fixture.analyze();
    for question in QUESTIONS {
        let ask = |patience: usize| {
            let looks = AtomicUsize::new(0);
            let cancelled = || looks.fetch_add(1, Ordering::Relaxed) >= patience;
            let (disk, settings) =
                (fixture.workspace.files.disk.clone(), &fixture.workspace.settings);
            let answer = question(Survey::new(&snapshot, disk, settings, &cancelled), &fixture);
            (answer, looks.into_inner())
        };
        let (answer, looks) = ask(usize::MAX);
        assert!(answer > Some(0) && looks >= INCLUDERS, "{answer:?} after {looks}");
        for patience in [0, looks / 2, looks - 1] {
            assert_eq!(ask(patience).0, None, "{patience} of {looks}");
        }
        assert!(ask(0).1 <= 2);
    }
}
