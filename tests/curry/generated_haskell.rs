//! Generated Haskell programs compile and print the same after an erasure, and their witnesses
//! differ. GHC is the judge.
//!
//! `REDARG_SEED` is the seed of the first program and `REDARG_SYSTEMS` their number.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use rayon::prelude::*;

use crate::generated::setting;
use crate::generator::haskell;
use crate::ghci::{BOTTOM, Session};
use crate::project::Project;
use crate::redarg::{self, Erasure};

const SYSTEMS: u64 = 120;
const PROGRAMS_PER_SESSION: usize = 40;
/// Only one program in so many has its witnesses run, which costs as much as an erasure.
const WITNESSED: u64 = 2;
const FAILURES_SHOWN: usize = 3;

/// What is counted, and how often it has to occur in 100 programs.
/// A finding by `cases` is too rare here to count on. The ordered equations have a floor for it.
const FLOORS: [(&str, u64); 9] = [
    ("findings by `variable`", 500),
    ("findings by `pattern`", 25),
    ("findings by `induction`", 10),
    ("findings by `dead-data`", 8),
    ("findings with a fix", 600),
    ("different erasures", 150),
    ("values compared", 2_000),
    ("failures and loops compared", 200),
    ("witnesses confirmed", 150),
];

type Counts = BTreeMap<String, u64>;

#[test]
#[ignore = "needs GHC"]
fn ghc_prints_the_same_after_erasing_in_generated_programs() {
    let (first, programs) = (setting("REDARG_SEED", 0), setting("REDARG_SYSTEMS", SYSTEMS));
    let seeds = Vec::from_iter(first..first + programs);
    let outcomes = seeds.par_chunks(PROGRAMS_PER_SESSION).flat_map_iter(|seeds| {
        let mut ghc = Session::start();
        seeds.iter().map(move |&seed| judge(&mut ghc, seed).map_err(|fault| (seed, fault)))
    });
    let (mut counts, mut faults) = (Counts::new(), Vec::new());
    for outcome in outcomes.collect::<Vec<_>>() {
        match outcome {
            Ok(own) => own.into_iter().for_each(|(what, n)| *counts.entry(what).or_default() += n),
            Err(fault) => faults.push(fault),
        }
    }
    counts.iter().for_each(|(what, count)| println!("{count} {what} in {programs} programs"));
    for (seed, fault) in faults.iter().take(FAILURES_SHOWN) {
        let texts = haskell::program(*seed).into_iter().map(|(_, text)| text);
        println!("==== seed {seed}\n{}---- {fault}", String::from_iter(texts));
    }
    let failing = Vec::from_iter(faults.iter().map(|(seed, _)| seed));
    assert!(failing.is_empty(), "these seeds fail: {failing:?}");
    for (what, floor) in FLOORS.into_iter().filter(|_| programs >= SYSTEMS) {
        assert!(counts.get(what) >= Some(&(floor * programs / 100)), "too few {what}");
    }
}

/// Erases all findings at once, and then one alone.
fn judge(ghc: &mut Session, seed: u64) -> Result<Counts, String> {
    let (project, files) = write(&haskell::program(seed));
    let mut counts = Counts::new();
    let mut count = |what: &str, n: usize| *counts.entry(what.to_owned()).or_default() += n as u64;
    let before = results(ghc, &files)?;
    if seed.is_multiple_of(WITNESSED) {
        count("witnesses confirmed", confirm_witnesses(ghc, &files[0])?);
    }

    let findings = redarg::findings(&files)?;
    findings.iter().for_each(|it| count(&format!("findings by `{}`", it.method), 1));
    let fixable = Vec::from_iter(findings.iter().filter(|it| it.obstacle.is_none()));
    count("findings with a fix", fixable.len());
    let rare = Vec::from_iter(fixable.iter().copied().filter(|it| it.method != "variable"));
    let pool = if rare.is_empty() { fixable } else { rare };
    let one = pool.get(seed as usize % pool.len().max(1)).map(|it| Erasure::Only(it));

    let mut seen = BTreeSet::new();
    for erasure in [Erasure::All].into_iter().chain(one) {
        redarg::erase(&files, erasure)?;
        project.undo_after(|changes| {
            let text = String::from_iter(changes.iter().map(|change| change.after.as_str()));
            if changes.is_empty() || !seen.insert(text.clone()) {
                return Ok(());
            }
            compare(ghc, &files, &before)
                .map_err(|fault| format!("after {}, {fault}\n{text}", erasure.describe()))
        })?;
    }
    let bottoms = before.iter().filter(|it| it.ends_with(BOTTOM)).count();
    count("different erasures", seen.len());
    count("values compared", seen.len() * (before.len() - bottoms));
    count("failures and loops compared", seen.len() * bottoms);
    Ok(counts)
}

fn write(texts: &[(&str, String)]) -> (Project, Vec<PathBuf>) {
    let project = Project::new(texts.iter().map(|(name, text)| (name.into(), text.clone().into())));
    let files = texts.iter().map(|(name, _)| project.root.join(name)).collect();
    (project, files)
}

fn results(ghc: &mut Session, files: &[PathBuf]) -> Result<Vec<String>, String> {
    ghc.load(files)?;
    ghc.texts("results")
}

fn compare(ghc: &mut Session, files: &[PathBuf], before: &[String]) -> Result<(), String> {
    match results(ghc, files)? {
        after if after == before => Ok(()),
        after => Err(format!("it prints {after:?} instead of {before:?}")),
    }
}

/// The program must be loaded.
fn confirm_witnesses(ghc: &mut Session, main: &PathBuf) -> Result<usize, String> {
    let listing = redarg::witnesses(std::array::from_ref(main))?;
    let terms = listing.witnesses().flat_map(|(_, terms, _)| terms);
    let shown = Vec::from_iter(terms.map(|term| format!("show ({term})")));
    let values = ghc.texts(&format!("[{}]", shown.join(", ")))?;
    assert_eq!(values.len(), shown.len(), "{values:?}");
    for ((entry, [first, second], _), pair) in listing.witnesses().zip(values.chunks(2)) {
        if pair[0] == pair[1] || pair.iter().all(|it| it.ends_with(BOTTOM)) {
            return Err(format!("{}: `{first}` and `{second}` give {pair:?}", entry.argument));
        }
    }
    Ok(values.len() / 2)
}

#[test]
#[ignore = "needs GHC"]
fn the_judge_rejects_wrong_erasures() {
    let ghc = &mut Session::start();
    let mut rejects = |before: &str, after: &str, complaint: &str| {
        let program = |text: &str| {
            write(&[("Main.hs", format!("module Main where\n{text}\nmain = print results"))])
        };
        let [(_old, old), (_new, new)] = [before, after].map(program);
        let before = results(ghc, &old).unwrap();
        compare(ghc, &old, &before).unwrap();
        let fault = compare(ghc, &new, &before).unwrap_err();
        assert!(fault.contains(complaint), "{fault}");
    };
    let constant = "f = 'a'\nresults = [[f]]";
    rejects("f x = seq x 'a'\nresults = [[f undefined]]", constant, r#"instead of ["_|_"]"#);
    let drain = "f [] = 'a'\nf (_ : l) = f l\nresults = [[f (iterate id 1)]]";
    rejects(drain, constant, r#"instead of ["_|_"]"#);
    let like = "f x y = asTypeOf x y\nresults = [show (f 1 0.5)]";
    rejects(like, "f x = x\nresults = [show (f 1)]", r#"["1"] instead of ["1.0"]"#);
    rejects(constant, "f :: Int -> Char\nf = 'a'\nresults = [[f]]", "does not compile");
}
