//! The rules that stay where the method `induction` has proved what is erased.
//!
//! ```text
//! goal(x) -> even(double(x))   =>   goal -> even(double(0))   =>   goal -> true
//! ```
//!
//! The function becomes what it was for one value of the argument. Its new rules are true equations
//! and get stuck only where the old ones did, so they keep each value if they terminate.

use trs::{Argument, Rules, SymbolId};

use super::orphans::Filled;
use super::{Planner, Setback};
use crate::Proof;
use crate::merging::{Erased, selections, specialisations};

impl Planner<'_> {
    pub(super) fn is_inductive(&self, argument: Argument) -> bool {
        self.verdicts.finding(argument).is_some_and(|it| matches!(it.proof, Proof::Induction(_)))
    }

    /// The subsets of the rules that may serve, which remain to be proved terminating.
    pub(super) fn specialised(
        &mut self,
        function: SymbolId,
        merging: &[Argument],
        rules: &[Filled],
    ) -> Result<Vec<Vec<usize>>, Setback> {
        let (system, groups) = (self.prover.system, &self.verdicts.groups);
        let group = groups.of(function);
        let is_recursive = |symbol| groups.number(symbol) == Some(group);
        let erased: Vec<Erased> = rules.iter().map(|filled| filled.erased.clone()).collect();
        let terms = &mut *self.prover.terms;
        let mut found = match merging {
            [] => vec![(0..rules.len()).collect()],
            _ => selections(system, terms, &erased, merging, &is_recursive),
        };
        if found.is_empty()
            && erased.iter().all(|it| it.rule.conditions.is_empty())
            && !system.hides_detail()
        {
            found.extend(specialisations(system, terms, &erased, merging));
        }

        let is_calm = groups.all[group].callees.iter().all(|&callee| self.converges(callee));
        let hands_over = !is_calm && self.only_hands_over(group);
        found.retain(|selection| {
            let mut chosen = selection.iter().map(|&number| &rules[number]);
            // A value that the front end picks is not known to the prover of termination.
            let is_known = |filled: &Filled| {
                let terms = &*self.prover.terms;
                filled.values.iter().all(|&(_, value)| terms.root(value) != Some(SymbolId::HOLE))
                    || !terms.symbols(filled.erased.rule.body()).into_iter().any(is_recursive)
            };
            !selection.is_empty()
                && chosen.clone().all(is_known)
                && (is_calm || hands_over && chosen.all(|filled| filled.values.is_empty()))
        });
        if found.is_empty() { Err(Setback::MayLoop(function)) } else { Ok(found) }
    }

    /// Whether a call that may loop is always a whole right side, of which the proof knew nothing.
    /// An eager run then met it before the erasure too.
    fn only_hands_over(&mut self, number: usize) -> bool {
        let groups = &self.verdicts.groups;
        let rules = groups.all[number].members.iter().flat_map(|&it| self.prover.system.of(it));
        Vec::from_iter(rules).into_iter().all(|rule| {
            let terms = &*self.prover.terms;
            let conditions = rule.conditions.iter().flat_map(|it| [it.left, it.right]);
            let inner = terms.symbols(terms.args(rule.rhs).iter().copied().chain(conditions));
            let callee = |symbol| groups.number(symbol).filter(|&other| other != number);
            let outer = terms.root(rule.rhs).and_then(callee);
            inner.into_iter().filter_map(callee).all(|other| self.converges(other))
                && outer.is_none_or(|other| {
                    self.converges(other) || self.prover.convergence(other).is_err()
                })
        })
    }
}
