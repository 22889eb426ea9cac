//! One extra argument, planted in five ways in functions of the corpora's orthogonal programs.
//!
//! `REDARG_FUNCTIONS` is how many functions of each program are drawn, `REDARG_SEED` the seed of
//! the draw, and `REDARG_MISSES` how many misses of each kind are listed. The planted programs stay
//! in `target/tmp/planted`.

mod decoys;
mod kinds;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use oracle::{
    Argument, Audit, Finding, Format, Name, Request, Rigour, Rule, Summary, System, Term, setting,
};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use serde_json::Value;

use self::kinds::Kind;
use crate::{audit, binary, files, shared};

const FOLDERS: [&str; 4] = ["tpdb", "wst", "rec/REC", "rec/REC-SIMPLE"];
const MOST_BYTES: u64 = 200_000;
/// In rules and evaluated terms, with those of included files.
const MOST_SYMBOLS: usize = 10_000;
/// For each kind and each function drawn from a program.
const ERASURES_JUDGED: usize = 25;

struct Plant {
    kind: Kind,
    path: PathBuf,
    argument: Argument,
}

/// A plant, or why a program or a function got none.
type Attempt = Result<Plant, &'static str>;

#[test]
#[ignore = "needs ../shared"]
fn planted_arguments_are_found_and_decoys_are_not() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("planted");
    let plants = plant_corpora(&folder);
    let reports = binary::check(&folder).unwrap();
    assert_eq!(reports.len(), plants.len(), "there is one report for each file");
    for report in &reports {
        assert!(report.errors.is_empty(), "{}: {}", report.path.display(), report.errors[0]);
    }
    let findings: BTreeMap<&Path, &[Finding]> =
        reports.iter().map(|it| (it.path.as_path(), it.findings.as_slice())).collect();

    let mut shortfalls = Vec::new();
    let (mut judged, mut missed) = (Vec::new(), Vec::new());
    println!(
        "{:<14} {:>7} {:>6} {:>7} {:>10}  by method",
        "", "planted", "found", "", "with a fix"
    );
    for kind in Kind::ALL {
        let (mut found, mut misses) = (Vec::new(), Vec::new());
        for plant in plants.iter().filter(|it| it.kind == kind) {
            let all = findings[plant.path.as_path()];
            match all.iter().find(|it| it.argument == plant.argument) {
                Some(finding) => found.push((plant, finding, all)),
                None => misses.push(plant),
            }
        }
        let planted = found.len() + misses.len();
        print_row(kind, planted, &Vec::from_iter(found.iter().map(|it| it.1)));
        assert!(planted >= 300, "only {planted} arguments of the kind {kind:?} were planted");
        if kind == Kind::Decoy {
            let blame = |it: &Plant| format!("{} is needed in {}", it.argument, it.path.display());
            shortfalls.extend(found.iter().map(|it| blame(it.0)));
            continue;
        }
        let count = found.len();
        if count * 100 < planted * 95 {
            shortfalls.push(format!("{kind:?}: only {count} of {planted} are found"));
        }
        let (fixed, unfixed): (Vec<_>, Vec<_>) = found.into_iter().partition(|it| it.1.erasable);
        if fixed.len() * 100 < count * 95 {
            shortfalls.push(format!("{kind:?}: only {} of {count} have a fix", fixed.len()));
        }
        judged.extend(spread(fixed, ERASURES_JUDGED * setting("REDARG_FUNCTIONS", 1) as usize));
        for plants in [misses, unfixed.into_iter().map(|it| it.0).collect()] {
            missed.extend(spread(plants, setting("REDARG_MISSES", 5) as usize));
        }
    }
    let reasons: Vec<String> = missed.into_par_iter().map(reason).collect();
    reasons.iter().for_each(|reason| println!("{reason}"));

    let judge = |&(plant, finding, all): &(&Plant, &Finding, &[Finding])| {
        let blame = |fault| Summary::failure(format!("{}: {fault}", plant.path.display()));
        judge_erasure(&plant.path, finding, all).unwrap_or_else(blame)
    };
    let all = || judged.par_iter().map(judge).reduce(Summary::default, Summary::merge);
    audit::in_parallel(all).conclude();
    assert!(shortfalls.is_empty(), "{}", shortfalls.join("\n"));
}

/// Fills `folder`, and prints what was left out.
fn plant_corpora(folder: &Path) -> Vec<Plant> {
    if folder.exists() {
        fs::remove_dir_all(folder).expect("the last run's folder can be removed");
    }
    fs::create_dir_all(folder).expect("the folder can be made");
    let root = shared("corpora");
    let paths: Vec<PathBuf> = FOLDERS.iter().flat_map(|it| files(&root.join(it))).collect();
    let plant = |(number, path): (usize, &PathBuf)| match read_program(path) {
        Ok(system) => plant_program(&system, number, path, folder),
        Err(why) => vec![Err(why)],
    };
    let attempts: Vec<Attempt> =
        audit::in_parallel(|| paths.par_iter().enumerate().flat_map_iter(plant).collect());

    let mut left_out: BTreeMap<&str, usize> = BTreeMap::new();
    let count = |why| *left_out.entry(why).or_default() += 1;
    attempts.iter().filter_map(|it| it.as_ref().err().copied()).for_each(count);
    println!("Of {} files, these are left out:", paths.len());
    left_out.iter().for_each(|(why, count)| println!("{count:>6} {why}"));
    attempts.into_iter().flatten().collect()
}

fn read_program(path: &Path) -> Result<System, &'static str> {
    const HUGE: &str = "files that are huge";
    if fs::metadata(path).expect("the file exists").len() > MOST_BYTES {
        return Err(HUGE);
    }
    let mut system = oracle::read(path).map_err(|_| "files that the oracle does not read")?;
    system.comments.clear();
    let evaluated: usize = system.evaluated.iter().map(Term::size).sum();
    if system.rules.iter().flat_map(Rule::subterms).count() + evaluated > MOST_SYMBOLS {
        return Err(HUGE);
    }
    if system.is_orthogonal() { Ok(system) } else { Err("files that are not orthogonal") }
}

fn plant_program(system: &System, number: usize, path: &Path, folder: &Path) -> Vec<Attempt> {
    let mut random = ChaCha8Rng::seed_from_u64(setting("REDARG_SEED", 0));
    random.set_stream(number as u64);
    let format = Format::of(path).expect("the oracle read it");
    let stem = path.file_stem().unwrap_or_default().display();
    let mut functions: Vec<Name> = system.functions().into_iter().collect();
    functions.shuffle(&mut random);
    functions.truncate(setting("REDARG_FUNCTIONS", 1) as usize);
    let barren = system.barren();

    let mut attempts = Vec::new();
    for (draw, function) in functions.iter().enumerate() {
        for kind in Kind::ALL {
            if kind.is_matched_on() && barren.contains(function) {
                attempts.push(Err("plants that are matched on, in functions that never return"));
                continue;
            }
            let save = |(planted, argument): (System, Argument)| {
                let name = format!("{kind:?}-{number}-{stem}-{draw}.{}", format.extension());
                let path = folder.join(name);
                fs::write(&path, format.print(&planted)).expect("the folder is writable");
                Plant { kind, path, argument }
            };
            let planted = kind.plant(system, function, &mut random);
            attempts.push(planted.map(save).ok_or("decoys that the oracle cannot show needed"));
        }
    }
    attempts
}

fn print_row(kind: Kind, planted: usize, found: &[&Finding]) {
    let mut methods: BTreeMap<&str, usize> = BTreeMap::new();
    found.iter().for_each(|it| *methods.entry(&it.method).or_default() += 1);
    let methods = Vec::from_iter(methods.iter().map(|(method, count)| format!("{method} {count}")));
    let fixed = found.iter().filter(|it| it.erasable).count();
    let (name, count) = (format!("{kind:?}"), found.len());
    let share = 100.0 * count as f64 / planted as f64;
    println!(
        "{name:<14} {planted:>7} {count:>6} {share:>6.1}% {fixed:>10}  {}",
        methods.join(", ")
    );
}

/// Why redarg does not find the argument, or has no fix for it.
fn reason(Plant { path, argument, .. }: &Plant) -> String {
    let args = ["check", "--all", "--format", "json", binary::text(path)];
    let output = binary::run(&args, &[0, 1]).unwrap();
    let json: Value = serde_json::from_str(&output.stdout).expect("the report is JSON");
    let mut arguments = json["arguments"].as_array().expect("the field is a list").iter();
    let entry = arguments
        .find(|it| it["function"] == *argument.function && it["index"] == argument.index)
        .expect("`--all` lists every argument");
    let detail = entry.get("reason").unwrap_or(&entry["witness"]).to_string();
    let name = path.file_name().unwrap_or_default().display();
    format!("  {name} {argument} is {}: {detail:.300}", entry["verdict"])
}

fn judge_erasure(path: &Path, finding: &Finding, all: &[Finding]) -> Result<Summary, String> {
    let system = oracle::read(path)?;
    let request = Request { only: Some(finding), plain: false };
    let erased = binary::erase(&request, path)?;
    let erasure = request.erasure(erased.arguments, all)?;
    let erased =
        Format::of(path).expect("the oracle read it").parse(&erased.text, Path::new(""))?;
    let mut audit = Audit::of(&system, std::slice::from_ref(finding), Rigour::FULL)?;
    audit.erasure(&erased, &erasure).map_err(|fault| format!("{request}: {fault}"))?;
    Ok(audit.summary(path.file_name().unwrap_or_default().display()))
}

/// At most `count` items, evenly spaced.
fn spread<T>(items: Vec<T>, count: usize) -> impl Iterator<Item = T> {
    let step = items.len().div_ceil(count.max(1)).max(1);
    items.into_iter().step_by(step).take(count)
}
