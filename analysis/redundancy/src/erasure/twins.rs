//! The rules that stay where the method `cases` has proved what is erased.
//!
//! ```text
//! walk(s(n), on)  -> walk(next(n), off)        walk(s(n)) -> walk(next(n))
//! walk(s(n), off) -> walk(next(n), on)    =>
//! ```
//!
//! The proof is made again for exactly the arguments that go. The erased rules then follow each step
//! of the original ones, so they need not terminate.

use trs::{Argument, OrderedSet, SymbolId};

use super::orphans::Filled;
use super::{Planner, Setback};
use crate::cases::{Mismatch, Table};

impl Planner<'_> {
    pub(super) fn one_of_each_twin(
        &mut self,
        function: SymbolId,
        arguments: &OrderedSet<Argument>,
        rules: &[Filled],
    ) -> Result<Vec<usize>, Setback> {
        // Two rules can be alike only because a value has taken the place of a variable.
        let steered: Vec<Argument> = rules.iter().flat_map(|it| &it.steered).copied().collect();
        if !steered.is_empty() {
            return Err(Setback::Needs(steered));
        }
        let (system, terms) = (self.prover.system, &mut *self.prover.terms);
        let table = Table::new(system, terms, function, |argument| arguments.contains(&argument));
        let erased = Vec::from_iter(rules.iter().map(|filled| filled.erased.clone()));
        let definition = match table
            .ok_or(Mismatch::Other)
            .and_then(|it| it.compare(system, terms, &erased))
        {
            Ok(lock_step) => lock_step.definition,
            Err(mismatch) => {
                // The proof may have had a hole in another argument that the rules match on.
                let mut suspects =
                    if let Mismatch::Below(path) = mismatch { path } else { Vec::new() };
                suspects.extend(system.matched_arguments(terms, function));
                let may_go =
                    |it: &Argument| !arguments.contains(it) && self.verdicts.finding(*it).is_some();
                let more = suspects.into_iter().find(may_go);
                return Err(more.map_or(Setback::MayLoop(function), |it| Setback::Needs(vec![it])));
            }
        };
        if system.hides_detail() {
            return Ok(definition);
        }
        Ok(self.distinct_among(function, rules, &definition))
    }
}
