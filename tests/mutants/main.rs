//! Takes each side condition out of the proofs and front ends in turn, and requires that a test fails.
//!
//! `REDARG_MUTANTS` narrows the run to the conditions whose file or name has one of its
//! comma-separated texts.

mod list;
mod schema;
mod suites;

use std::fs;
use std::path::Path;

use rayon::prelude::*;

use crate::list::Mutant;
use crate::suites::Choice;

const CORE: &[&str] = &["analysis/trs", "analysis/properties", "analysis/redundancy"];
const FRONT_ENDS: &[&str] = &["analysis/languages"];
const MAUDE: &[&str] = &["analysis/languages/src/maude"];
const CURRY: &[&str] = &["analysis/languages/src/curry"];

/// The quickest first.
const EXAMPLES: &[Choice] = &[
    (&["analysis"], "ide", &["tests::traps", "tests::findings", "tests::erasure"]),
    (&["analysis"], "ide", &["tests::methods", "--skip=witness"]),
    (&["analysis"], "ide", &["tests::maude::reasons", "tests::maude::erasure", "--skip=witness"]),
    (CORE, "ide", &["tests::lenses"]),
    (FRONT_ENDS, "ide", &["tests::errors", "tests::formats", "tests::includes"]),
    (MAUDE, "maude", &["cases::every_expectation_holds"]),
    (CURRY, "curry", &["cases::"]),
    (FRONT_ENDS, "search", &["edits"]),
];

const GENERATED: &[Choice] = &[(CORE, "sweep", &[])];

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

/// Prints for each chosen mutant the test that catches it, and gives their number, with those that none does.
fn run(choices: &[Choice]) -> (usize, Vec<Mutant>) {
    let (mutants, copy) = (list::all(), Path::new(env!("CARGO_TARGET_TMPDIR")).join("mutants"));
    schema::write(root(), &copy, &mutants);
    let suites = suites::build(&copy, choices);
    let failure = suites.iter().find_map(|suite| suite.first_failure(None));
    assert_eq!(failure, None, "a test fails without any mutant");

    let wanted = std::env::var("REDARG_MUTANTS").unwrap_or_default();
    let is_chosen = |(_, mutant): &(usize, Mutant)| {
        wanted.split(',').any(|text| mutant.name.contains(text) || mutant.file.contains(text))
            && suites.iter().any(|suite| suite.covers(mutant.file))
    };
    let chosen = Vec::from_iter(mutants.into_iter().enumerate().filter(is_chosen));
    let count = chosen.len();
    assert!(count > 0, "no side condition is named so");
    let survives = |(number, mutant): (usize, Mutant)| {
        let mut near = suites.iter().filter(|suite| suite.covers(mutant.file));
        let failure = near.find_map(|suite| suite.first_failure(Some(number)));
        println!("{number:3} {}: {}", mutant.name, failure.as_deref().unwrap_or("NOT CAUGHT"));
        failure.is_none().then_some(mutant)
    };
    let survivors: Vec<Mutant> = chosen.into_par_iter().filter_map(survives).collect();
    println!("{} of {count} are caught", count - survivors.len());
    (count, survivors)
}

#[test]
fn each_side_condition_stands_in_the_source_once() {
    let locate = |it: &Mutant| it.locate(&fs::read_to_string(root().join(it.file)).unwrap()).err();
    let lost = Vec::from_iter(list::all().iter().filter_map(locate));
    assert!(lost.is_empty(), "tests/mutants/side_conditions.txt is out of date: {lost:#?}");
}

#[test]
#[ignore = "builds the project again, and runs the examples hundreds of times"]
fn an_example_needs_each_side_condition() {
    let unexcused = run(EXAMPLES).1.into_iter().filter(|it| it.excuse.is_none());
    assert_eq!(Vec::from_iter(unexcused.map(|it| it.name)), [""; 0]);
}

#[test]
#[ignore = "builds the project again, and runs the sweep hundreds of times"]
fn generated_systems_alone_need_many_side_conditions() {
    let (chosen, survivors) = run(GENERATED);
    assert!(survivors.len() * 4 < chosen * 3, "the sweep catches at most a quarter");
}
