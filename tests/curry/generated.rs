//! Erasure keeps the computed answers of generated programs.
//!
//! `REDARG_SEED` is the seed of the first program and `REDARG_SYSTEMS` their number, so
//! `REDARG_SEED=17 REDARG_SYSTEMS=1` repeats a failure on seed 17.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use rayon::prelude::*;

use crate::answers::Baseline;
use crate::generator::{self, Program};
use crate::project::Project;
use crate::redarg::{self, Erasure};

const SYSTEMS: u64 = 100;
/// A smaller run repeats a failure, and says nothing about what the generator covers.
const SYSTEMS_FOR_FLOORS: usize = 50;
const FAILURES_SHOWN: usize = 3;

/// Goals and answers count only in a program in which something was erased.
#[derive(Default)]
struct Outcome {
    /// The method of each finding.
    methods: Vec<String>,
    erasures: usize,
    answers: usize,
    complete_goals: usize,
    cut_goals: usize,
    repeated_answers: usize,
}

pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect("the setting is a number"))
}

#[test]
fn each_erasure_keeps_the_computed_answers() {
    let first = setting("REDARG_SEED", 0);
    let seeds = first..first + setting("REDARG_SYSTEMS", SYSTEMS);
    let outcomes = seeds.into_par_iter().map(|seed| {
        let program = generator::program(seed);
        judge(&program).map_err(|fault| format!("==== seed {seed}\n{}---- {fault}", program.text))
    });
    let outcomes: Vec<_> = outcomes.collect();
    let faults = Vec::from_iter(outcomes.iter().filter_map(|it| it.as_ref().err().cloned()));
    let shown = faults[..faults.len().min(FAILURES_SHOWN)].join("\n");
    assert!(faults.is_empty(), "{shown}\n{} programs fail", faults.len());

    let programs = outcomes.len();
    let total = |count: fn(&Outcome) -> usize| outcomes.iter().flatten().map(count).sum::<usize>();
    let mut by_method: BTreeMap<&str, usize> = BTreeMap::new();
    for method in outcomes.iter().flatten().flat_map(|it| &it.methods) {
        *by_method.entry(method).or_default() += 1;
    }
    let matched = ["pattern", "cases", "induction"].iter().filter_map(|it| by_method.get(it)).sum();
    let figures = [
        ("findings", total(|it| it.methods.len()), programs * 2),
        ("findings on a matched argument", matched, programs / 20),
        ("different erasures", total(|it| it.erasures), programs * 2),
        ("answers", total(|it| it.answers), programs * 15),
        ("answers found more than once", total(|it| it.repeated_answers), programs),
        ("goals searched in full", total(|it| it.complete_goals), programs * 10),
        ("goals cut short", total(|it| it.cut_goals), programs / 4),
    ];
    figures.iter().for_each(|(what, count, _)| println!("{count} {what} in {programs} programs"));
    by_method.iter().for_each(|(method, count)| println!("{count} findings by `{method}`"));
    if programs >= SYSTEMS_FOR_FLOORS {
        figures.iter().for_each(|(what, count, floor)| assert!(count >= floor, "too few {what}"));
    }
}

fn judge(program: &Program) -> Result<Outcome, String> {
    let whole = program.text.clone() + &program.outside(&BTreeSet::new());
    let baseline = Baseline::new(&whole, program.goals())?;
    let project = Project::new([("Generated.curry".into(), program.text.as_str().into())]);
    let files = [project.root.join("Generated.curry")];
    let findings = redarg::findings(&files)?;

    let mut seen = BTreeSet::new();
    for erasure in Erasure::each(&findings) {
        let erased = redarg::erase(&files, erasure)?;
        let text = fs::read_to_string(&files[0]).expect("the copy is readable");
        project.undo_after(|changes| {
            if changes.is_empty() || !seen.insert(text.clone()) {
                return Ok(());
            }
            let text = text + &program.outside(&erased);
            let verdict = baseline.compare(&text).and_then(|()| redarg::findings(&files).map(drop));
            verdict.map_err(|fault| format!("after {}, {fault}\n{text}", erasure.describe()))
        })?;
    }

    let mut outcome = Outcome {
        methods: findings.iter().map(|it| it.method.clone()).collect(),
        erasures: seen.len(),
        ..Outcome::default()
    };
    if !seen.is_empty() {
        for (_, search) in &baseline.searches {
            outcome.answers += search.answers.len();
            outcome.repeated_answers += search.answers.values().filter(|&&it| it > 1).count();
            outcome.complete_goals += usize::from(search.complete);
            outcome.cut_goals += usize::from(!search.complete);
        }
    }
    Ok(outcome)
}
