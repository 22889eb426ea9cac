//! Erasures in generated programs.
//!
//! `REDARG_SEED` is the seed of the first program and `REDARG_SYSTEMS` their number, so
//! `REDARG_SEED=17 REDARG_SYSTEMS=1` repeats a failure on seed 17.

use std::collections::BTreeMap;

use rayon::prelude::*;

use crate::generator;
use crate::judge::{Judge, Tally};
use crate::project::Project;
use crate::redarg::{self, Library};

const SYSTEMS: u64 = 100;
/// A smaller run repeats a failure, and says nothing about what the generator covers.
const SYSTEMS_FOR_FLOORS: usize = 50;

#[derive(Default)]
struct Outcome {
    /// The method of each finding.
    methods: Vec<String>,
    /// The results that are values, of a program in which something was erased.
    values: usize,
    tally: Tally,
}

pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect("the setting is a number"))
}

#[test]
#[ignore = "needs Maude"]
fn maude_agrees_with_each_erasure_in_generated_programs() {
    let first = setting("REDARG_SEED", 0);
    let seeds = first..first + setting("REDARG_SYSTEMS", SYSTEMS);
    let outcomes: Vec<Outcome> = seeds.into_par_iter().map(examine).collect();
    let programs = outcomes.len();
    let mut by_method: BTreeMap<String, usize> = BTreeMap::new();
    for method in outcomes.iter().flat_map(|it| &it.methods) {
        *by_method.entry(method.clone()).or_default() += 1;
    }
    let findings: usize = by_method.values().sum();
    let values: usize = outcomes.iter().map(|it| it.values).sum();
    let tally = outcomes.into_iter().map(|it| it.tally).fold(Tally::default(), Tally::merge);
    println!("{programs} programs had {findings} findings, and {values} values at stake");
    by_method.iter().for_each(|(method, count)| println!("  {method}: {count}"));
    tally.conclude();
    if programs >= SYSTEMS_FOR_FLOORS {
        assert!(findings >= programs / 2, "too few findings");
        assert!(values >= programs * 5, "too few values");
    }
}

fn examine(seed: u64) -> Outcome {
    let text = generator::program(seed);
    let mut outcome = judge(seed, &text)
        .unwrap_or_else(|fault| Outcome { tally: Tally::rejection(fault), ..Outcome::default() });
    if let Some(first) = outcome.tally.rejections.first_mut() {
        *first = format!("==== seed {seed}\n{text}---- {first}");
    }
    outcome
}

fn judge(seed: u64, text: &str) -> Result<Outcome, String> {
    let name = format!("seed-{seed}.maude");
    let project = Project::new([(name.as_str().into(), text.into())]);
    let mut judge = Judge::new(&project);
    let results = judge.watch(&project.root.join(name))?;
    let values = results.iter().filter(|line| generator::is_value(line)).count();
    let reports = redarg::check(&project.root, Library::Installed)?;
    redarg::require_no_error(&reports)?;
    let findings = redarg::findings(&reports);
    let tally = judge.try_erasures(&findings);
    let values = if tally.erasures > 0 { values } else { 0 };
    let methods = findings.iter().map(|it| it.method.clone()).collect();
    Ok(Outcome { methods, values, tally })
}
