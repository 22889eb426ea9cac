//! The rules that stay where `induction` or the `rg` approximation has proved what is erased.
//!
//! ```text
//! goal(x) -> even(double(x))   =>   goal -> even(double(0))   =>   goal -> true
//! ```
//!
//! The function becomes what it was for one value of the argument. Its new rules are true equations
//! and get stuck only where the old ones did, so they keep each value if they terminate.

use trs::{Argument, Rules, Substitution, SymbolId, System, TermId, Terms};

use super::orphans::Filled;
use super::{Planner, Setback};
use crate::Proof;
use crate::merging::{Erased, selections};
use crate::specialisations::{covers, specialisations};

impl Planner<'_> {
    pub(super) fn is_inductive(&self, argument: Argument) -> bool {
        self.verdicts.finding(argument).is_some_and(|it| it.proof.equates_calls())
    }

    /// The subsets of the rules that may serve, which remain to be proved terminating.
    pub(super) fn specialised(
        &mut self,
        function: SymbolId,
        (all, merging): (&[Argument], &[Argument]),
        rules: &[Filled],
    ) -> Result<Vec<Vec<usize>>, Setback> {
        let (system, groups) = (self.prover.system, &self.verdicts.groups);
        let group = groups.of(function);
        let is_recursive = |symbol| groups.number(symbol) == Some(group);
        let erased: Vec<Erased> = rules.iter().map(|filled| filled.erased.clone()).collect();
        let is_total = |&argument: &Argument| {
            let proof = self.verdicts.finding(argument).map(|finding| &finding.proof);
            match proof {
                Some(Proof::Induction(proof)) => proof.is_total,
                proof => proof.is_some_and(Proof::equates_calls),
            }
        };
        let is_total = all.iter().any(is_total);
        let terms = &mut *self.prover.terms;
        let mut found = match merging {
            [] => vec![(0..rules.len()).collect()],
            _ if erased.iter().any(|it| it.original.otherwise) => {
                let all = specialisations(system, terms, &erased, merging).into_iter();
                all.filter_map(|it| in_order(system, terms, rules, merging, it)).collect()
            }
            // Rules that cover all values will do only if nothing else flows in.
            _ if is_total => selections(system, terms, &erased, merging, &is_recursive),
            _ => Vec::new(),
        };
        if found.is_empty()
            && erased.iter().all(|it| it.rule.conditions.is_empty())
            && !system.hides_detail()
        {
            found.extend(specialisations(system, terms, &erased, merging).into_keys());
        }
        // A rule that hands over to another value's rules has nothing left to hand over to.
        found.retain(|selection| selection.iter().all(|&number| !erased[number].is_trivial()));
        for selection in found.iter_mut().filter(|it| !it.is_empty() && !system.hides_detail()) {
            *selection = self.distinct_among(function, rules, selection);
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

/// Those of the rules for one call that can apply to it. A rule that only applies otherwise is no
/// true equation, so each variable has to give way to just what it stands for in that call.
fn in_order(
    system: &System,
    terms: &mut Terms,
    rules: &[Filled],
    merging: &[Argument],
    (mut selection, call): (Vec<usize>, TermId),
) -> Option<Vec<usize>> {
    let shadows = |first: usize, second: usize| {
        let [Erased { original, rule }, later] = [first, second].map(|it| &rules[it].erased);
        later.original.otherwise
            && if system.is_order_sorted() { !original.otherwise } else { first < second }
            && rule.conditions.is_empty()
            && !rule.irregular
            && Substitution::matching(terms, rule.lhs, later.rule.lhs).is_some()
    };
    let all = selection.clone();
    selection.retain(|&second| !all.iter().any(|&first| shadows(first, second)));
    let is_faithful = |&number: &usize| {
        let mut values = Substitution::default();
        rules[number].values.iter().for_each(|&(var, value)| values.bind(var, value));
        let lhs = values.apply(terms, rules[number].erased.original.lhs);
        covers(terms, lhs, call, merging)
    };
    selection.iter().all(is_faithful).then_some(selection)
}
