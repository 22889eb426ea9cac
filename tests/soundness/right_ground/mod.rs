//! The decision procedure against exhaustive search, on left-linear right-ground systems.

mod search;
mod systems;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use oracle::{Argument, Finding, Format, Guarantee, Summary, System, setting};
use rayon::prelude::*;

use self::search::{Search, Semantics};
use crate::witnesses::differ_only_in;
use crate::{audit, binary, describe};

const SYSTEMS: u64 = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Agreement {
    /// No two small terms differ.
    Yes { is_matched: bool },
    /// Two small terms differ.
    No,
    /// The two terms that redarg gives differ, and are larger than those of the search.
    NoByWitness,
    /// The reducts of redarg's two terms have no end.
    Open,
}

/// Gives what `examine` makes of each system and its file.
fn each_system<T: Send>(examine: impl Fn(&System, &Path) -> Result<T, String> + Sync) -> Vec<T> {
    let first = setting("REDARG_SEED", 0);
    let seeds = first..first + setting("REDARG_SYSTEMS", SYSTEMS);
    let folder = tempfile::tempdir().expect("a temporary folder");
    let examine = |seed| {
        let system = systems::generate(seed);
        let path = folder.path().join(format!("seed-{seed}.rec"));
        fs::write(&path, Format::Rec.print(&system)).expect("the folder is writable");
        examine(&system, &path).map_err(|fault| describe(&path, &fault))
    };
    let outcomes: Result<Vec<T>, String> =
        audit::in_parallel(|| seeds.into_par_iter().map(examine).collect());
    outcomes.unwrap_or_else(|failure| panic!("{failure}"))
}

#[test]
fn erasures_keep_every_value() {
    let summaries = each_system(|_, path| audit::file(path, &binary::check(path)?[0].findings));
    let summary = summaries.into_iter().fold(Summary::default(), Summary::merge).conclude();
    let decided = summary.found_by("automata");
    assert!(decided >= summary.systems / 2 || summary.systems < SYSTEMS as usize);
}

#[test]
fn the_decision_agrees_with_exhaustive_search_under_each_semantics() {
    let outcomes = each_system(compare);
    let mut counts: BTreeMap<(Semantics, Agreement), usize> = BTreeMap::new();
    outcomes.iter().flatten().for_each(|&key| *counts.entry(key).or_default() += 1);
    counts
        .iter()
        .for_each(|((semantics, kind), count)| println!("{semantics:?} {kind:?}: {count}"));
    let systems = outcomes.len();
    for semantics in Semantics::ALL.into_iter().filter(|_| systems >= SYSTEMS as usize) {
        let count = |agreement| counts.get(&(semantics, agreement)).copied().unwrap_or(0);
        assert!(count(Agreement::No) >= systems);
        assert!(count(Agreement::Open) * 5 <= count(Agreement::No));
        // Each call is a reduct of itself, and of no other.
        let floor = if semantics == Semantics::Red { 0 } else { systems / 20 };
        assert!(count(Agreement::Yes { is_matched: true }) >= floor, "too few under {semantics:?}");
    }
}

fn compare(system: &System, path: &Path) -> Result<Vec<(Semantics, Agreement)>, String> {
    let mut search = Search::new(system);
    let mut agreements = Vec::new();
    for semantics in Semantics::ALL {
        let options = ["--semantics", semantics.name(), binary::text(path)];
        let output =
            binary::run(&[&["check", "--format", "json"], &options[..]].concat(), &[0, 1])?;
        let findings = binary::Report::parse(&output.stdout).findings;
        for argument in systems::arguments(system) {
            let blame = |fault: String| format!("{argument} under {}: {fault}", semantics.name());
            let is_exact = |it: &Finding| it.guarantee == Guarantee::Exact;
            let explanation =
                match findings.iter().any(|it| it.argument == argument && is_exact(it)) {
                    true => None,
                    false => {
                        let name = argument.to_string();
                        Some(
                            binary::run(&[&["explain"], &options[..], &[&name]].concat(), &[0])?
                                .stdout,
                        )
                    }
                };
            // There the answer is yes, and is of use to no one.
            let refusal = explanation.filter(|it| !it.contains("ever reaches a constructor"));
            let agreement = judge(&mut search, (&argument, semantics), refusal.as_deref());
            agreements.push((semantics, agreement.map_err(blame)?));
        }
    }
    Ok(agreements)
}

fn judge(
    search: &mut Search,
    (argument, semantics): (&Argument, Semantics),
    refusal: Option<&str>,
) -> Result<Agreement, String> {
    let difference = search.difference(argument, semantics);
    let Some(refusal) = refusal else {
        let mut rules =
            search.system.rules.iter().filter(|it| *it.left.name() == argument.function);
        let is_matched = rules.any(|it| !it.left.args()[argument.index - 1].is_var());
        return difference.map_or(Ok(Agreement::Yes { is_matched }), |[first, second]| {
            Err(format!("the answer is yes, but `{first}` and `{second}` differ"))
        });
    };
    // "... `TERM` has the value `RESULT`, and `TERM` does not"
    let (before, after) = refusal
        .split_once(", and `")
        .filter(|it| it.1.contains("` does not"))
        .ok_or_else(|| format!("it is not decided:\n{refusal}"))?;
    let quoted =
        [before.rsplit('`').nth(3), after.split('`').next()].map(Option::unwrap_or_default);
    let [first, second] =
        [Format::Rec.parse_ground_term(quoted[0])?, Format::Rec.parse_ground_term(quoted[1])?];
    if !differ_only_in(argument, [&first, &second]) {
        return Err(format!("`{first}` and `{second}` do not differ in just this argument"));
    }
    match (search.differ([&first, &second], semantics), difference) {
        (Some(false), _) => Err(format!("`{first}` and `{second}` have the same results")),
        (_, Some(_)) => Ok(Agreement::No),
        (Some(true), None) => Ok(Agreement::NoByWitness),
        (None, None) => Ok(Agreement::Open),
    }
}
