//! Takes each side condition out of the proofs in turn, and requires that a test fails.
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

/// The quickest first.
const EXAMPLES: &[Choice] = &[
    ("ide", &["tests::traps"]),
    ("ide", &["tests::findings", "tests::erasure"]),
    (
        "ide",
        &["tests::methods", "tests::maude::reasons", "tests::maude::erasure", "--skip=witness"],
    ),
    ("ide", &["tests::lenses"]),
];

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

/// Prints for each chosen mutant the test that catches it, and gives those that none does.
fn survivors(choices: &[Choice]) -> Vec<Mutant> {
    let (mutants, copy) = (list::all(), Path::new(env!("CARGO_TARGET_TMPDIR")).join("mutants"));
    schema::write(root(), &copy, &mutants);
    let suites = suites::build(&copy, choices);
    let first_failure = |mutant| suites.iter().find_map(|suite| suite.first_failure(mutant));
    assert_eq!(first_failure(None), None, "a test fails without any mutant");

    let wanted = std::env::var("REDARG_MUTANTS").unwrap_or_default();
    let is_chosen = |(_, mutant): &(usize, Mutant)| {
        wanted.split(',').any(|text| mutant.name.contains(text) || mutant.file.contains(text))
    };
    let chosen = Vec::from_iter(mutants.into_iter().enumerate().filter(is_chosen));
    let count = chosen.len();
    assert!(count > 0, "no side condition is named so");
    let survives = |(number, mutant): (usize, Mutant)| {
        let failure = first_failure(Some(number));
        println!("{number:3} {}: {}", mutant.name, failure.as_deref().unwrap_or("NOT CAUGHT"));
        failure.is_none().then_some(mutant)
    };
    let survivors: Vec<Mutant> = chosen.into_par_iter().filter_map(survives).collect();
    println!("{} of {count} are caught", count - survivors.len());
    survivors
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
    let unexcused = survivors(EXAMPLES).into_iter().filter(|it| it.excuse.is_none());
    assert_eq!(Vec::from_iter(unexcused.map(|it| it.name)), [""; 0]);
}
