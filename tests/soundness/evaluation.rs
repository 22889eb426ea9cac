//! `redarg eval` against the oracle.

use std::collections::BTreeSet;
use std::path::Path;

use oracle::{Effort, Format, Outcome, Rewriter, Stock, System, Term, Universe};

use crate::binary;

/// Compares one call of each function, and counts those on which both searches were complete.
pub fn compare(path: &Path) -> Result<usize, String> {
    let system = oracle::read(path)?;
    let mut universe = Universe::of(&system);
    let mut rewriter = Rewriter::new(&system);
    let is_known = |term: &Term| term.subterms().all(|it| system.symbols.contains_key(it.name()));
    let mut settled = 0;
    for function in system.functions() {
        let calls = universe.calls(&function, Stock::Terms, 3);
        let Some(call) = calls.into_iter().rfind(is_known) else { continue };
        let expected = rewriter.eval(&call, Effort::QUICK);
        // No answer could contradict this, and on endless data redarg spends all of its steps.
        if expected.values.is_empty() && !expected.complete {
            continue;
        }
        let actual = eval(path, &system, &call)?;
        if expected.contradicts(&actual) {
            return Err(format!(
                "{call} has the values {expected}, but `redarg eval` says {actual}"
            ));
        }
        settled += usize::from(expected.complete && actual.complete);
    }
    Ok(settled)
}

fn eval(path: &Path, system: &System, term: &Term) -> Result<Outcome, String> {
    let format = Format::of(path).expect("the oracle read it");
    let output = binary::run(&["eval", binary::text(path), &format.print_term(term)], &[0])?;
    let mut values = BTreeSet::new();
    for line in output.stdout.lines().filter(|&line| line != "no value") {
        values.insert(system.canonical(&format.parse_ground_term(line)?));
    }
    Ok(Outcome { values, complete: !output.stderr.contains("may be") })
}
