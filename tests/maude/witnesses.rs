//! Maude runs both terms of each witness in generated programs.

use std::fs;

use rayon::prelude::*;

use crate::generated::setting;
use crate::project::Project;
use crate::redarg::{self, Library};
use crate::{generator, interpreter};

const SYSTEMS: u64 = 40;

#[test]
#[ignore = "needs Maude"]
fn maude_confirms_each_witness_and_no_argument_with_a_proof_has_one() {
    let (first, programs) = (setting("REDARG_SEED", 0), setting("REDARG_SYSTEMS", SYSTEMS));
    let examine = |seed| {
        let text = generator::program(seed);
        judge(&text).unwrap_or_else(|fault| panic!("==== seed {seed}\n{text}---- {fault}"))
    };
    let witnesses: usize = (first..first + programs).into_par_iter().map(examine).sum();
    println!("Maude confirms all {witnesses} witnesses of {programs} programs");
    assert!(witnesses as u64 >= programs * 3 || programs < SYSTEMS);
}

fn judge(text: &str) -> Result<usize, String> {
    let project = Project::new([("main.maude".into(), text.into())]);
    let file = project.root.join("main.maude");
    let listing = redarg::witnesses(&file)?;
    let reports = redarg::check(&project.root, Library::Installed)?;
    listing.contradicts(redarg::findings(&reports).iter().map(|it| (&it.argument, it.line)))?;

    let mut text = text.to_owned();
    let witnesses = Vec::from_iter(listing.witnesses());
    for (_, terms, module) in &witnesses {
        let module = module.map(|name| format!("in {name} : ")).unwrap_or_default();
        text.extend(terms.iter().map(|term| format!("red {module}{term} .\n")));
    }
    fs::write(&file, text).expect("the copy is writable");
    let results = interpreter::run(&file)?;
    for ((entry, terms, _), results) in witnesses.iter().rev().zip(results.rchunks(2)) {
        if results[0] == results[1] || !results.iter().any(|it| generator::is_value(it)) {
            return Err(format!("{}: {terms:?} give {results:?}", entry.argument));
        }
    }
    Ok(witnesses.len())
}
