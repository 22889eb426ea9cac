//! The independent evaluator runs both terms of each witness in generated programs.

use rayon::prelude::*;

use crate::generated::setting;
use crate::project::Project;
use crate::{evaluator, generator, redarg};

const SYSTEMS: u64 = 40;
const STEPS: usize = 100_000;

#[test]
fn each_witness_holds_and_no_argument_with_a_proof_has_one() {
    let (first, programs) = (setting("REDARG_SEED", 0), setting("REDARG_SYSTEMS", SYSTEMS));
    let examine = |seed| {
        let text = generator::program(seed).text;
        judge(&text).unwrap_or_else(|fault| panic!("==== seed {seed}\n{text}---- {fault}"))
    };
    let witnesses: usize = (first..first + programs).into_par_iter().map(examine).sum();
    println!("The evaluator confirms all {witnesses} witnesses of {programs} programs");
    assert!(witnesses as u64 >= programs * 3 || programs < SYSTEMS);
}

fn judge(text: &str) -> Result<usize, String> {
    let project = Project::new([("Generated.curry".into(), text.into())]);
    let file = [project.root.join("Generated.curry")];
    let listing = redarg::witnesses(&file)?;
    listing.contradicts(redarg::findings(&file)?.iter().map(|it| (&it.argument, it.line)))?;

    for (entry, [first, second], _) in listing.witnesses() {
        let program =
            evaluator::Program::parse(&format!("{text}\nside1 = {first}\nside2 = {second}\n"))?;
        let sides = [program.solve("side1", STEPS)?, program.solve("side2", STEPS)?];
        let lacks = |side: usize| {
            let mut others = sides[1 - side].answers.keys();
            sides[side].complete && others.any(|it| !sides[side].answers.contains_key(it))
        };
        if !lacks(0) && !lacks(1) {
            return Err(format!("{}: `{first}` and `{second}` do not differ", entry.argument));
        }
    }
    Ok(listing.witnesses().count())
}
