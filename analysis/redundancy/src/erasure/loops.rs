//! That an erasure brings in no endless run.
//!
//! ```text
//! h(a, y) -> a    h(c(x), y) -> h(x, c(y))      keeping only h(y) -> h(c(y)) would lose a
//! ```

use std::sync::Arc;

use properties::prove_terminating;
use trs::{Argument, Only, OrderedSet, Rule, Rules, System};

use super::Planner;
use super::reduction::Draft;
use crate::convergence::Prover;
use crate::merging::Overlay;

impl Planner<'_> {
    /// Whether a call inside the left side loses a pattern, as in `h(f(a)) -> h(f(b))`. The rule then
    /// matches terms that it did not, and those may be its own results.
    pub(super) fn loses_inner_pattern(&self, rule: &Rule, erased: &OrderedSet<Argument>) -> bool {
        let (system, terms) = (self.prover.system, &*self.prover.terms);
        rule.matched.iter().any(|&it| system.is_function(it))
            && terms.subterms(terms.args(rule.lhs).iter().copied()).any(|call| {
                let places = terms.root(call).into_iter().flat_map(|root| system.arguments(root));
                places
                    .zip(terms.args(call))
                    .any(|(it, &part)| erased.contains(&it) && terms.root(part).is_some())
            })
    }

    /// Proves the group's erased rules terminating, and those of `all` that it calls if asked.
    pub(super) fn terminates(&mut self, number: usize, draft: &Draft, all: bool) -> bool {
        let groups = &self.verdicts.groups;
        let group = &groups.all[number];
        // Every callee is judged, as the proof below may use the rules of those that converge.
        let doubtful_callees = group.callees.iter().filter(|&&n| !self.converges(n)).count();
        let Prover { system, terms, standings, .. } = &mut self.prover;
        let current = Overlay(&draft.rules, *system);
        let own = |symbol| groups.number(symbol) == Some(number);
        let rules = Only(&current, |symbol| own(symbol) || standings.admit(groups, symbol, true));
        let erased: Vec<Arc<Rule>> =
            group.members.iter().flat_map(|&f| current.of(f)).cloned().collect();
        (doubtful_callees == 0 || !all)
            && erased.iter().all(|rule| is_plain(system, rule))
            && prove_terminating(terms, &erased, &rules).is_ok()
    }

    /// Whether the group and all that it calls are convergent.
    pub(super) fn converges(&mut self, number: usize) -> bool {
        if let Some(&known) = self.convergent.get(&number) {
            return known;
        }
        let callees = &self.verdicts.groups.all[number].callees;
        let converges = self.prover.convergence(number).is_ok()
            && callees.iter().all(|&callee| trs::deep(|| self.converges(callee)));
        self.convergent.insert(number, converges);
        converges
    }
}

/// Whether the proofs of termination speak of it.
pub(super) fn is_plain(system: &System, rule: &Rule) -> bool {
    rule.free_variables().next().is_none()
        && rule.root.iter().chain(&rule.matched).all(|&s| system.theory(s).is_empty())
        && rule.conditions.iter().all(|c| c.relation != trs::Relation::Converts)
}
