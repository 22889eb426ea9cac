//! That an erasure brings in no endless run.
//!
//! ```text
//! h(a, y) -> a    h(c(x), y) -> h(x, c(y))      keeping only h(y) -> h(c(y)) would lose a
//! ```

use std::sync::Arc;

use properties::prove_terminating;
use trs::{Argument, Index, Only, OrderedSet, Rule, Rules, SymbolId, unify};

use super::Planner;
use super::orphans::Filled;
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

    /// The redundant arguments in which the rule makes a call that may loop. Once the rule stands
    /// for other cases too, an eager run could meet that call where it never did before.
    pub(super) fn risky_arguments(&mut self, group: usize, rule: &Rule) -> Vec<Argument> {
        let (terms, verdicts) = (&*self.prover.terms, self.verdicts);
        let mut calls = Vec::new();
        for term in terms.subterms(rule.body()) {
            let Some(symbol) = terms.root(term) else { continue };
            for (index, &part) in terms.args(term).iter().enumerate() {
                let argument = symbol.argument(index);
                if verdicts.finding(argument).is_some() {
                    let symbols = terms.symbols([part]).into_iter();
                    let callees = symbols.filter_map(|symbol| verdicts.groups.number(symbol));
                    calls.extend(callees.map(|callee| (argument, callee)));
                }
            }
        }
        calls.retain(|&(_, callee)| callee != group && !self.converges(callee));
        calls.into_iter().map(|(argument, _)| argument).collect()
    }

    /// A function that may loop, and that a rule which stays calls where one that goes did not, as in
    /// `f(a) -> fst(pair(c, spin))`, `f(b) -> c`. A rule that only calls its group again is passed over.
    pub(super) fn new_callee(
        &mut self,
        group: usize,
        rules: &[Filled],
        selection: &[usize],
    ) -> Option<SymbolId> {
        let groups = &self.verdicts.groups;
        let index = Index::new(self.prover.terms, rules.iter().map(|it| it.erased.rule.lhs));
        for kept in selection.iter().map(|&number| &rules[number].erased.rule) {
            let mut calls = Vec::from_iter(self.prover.terms.subterms(kept.body()));
            calls.retain(|&call| {
                let callee = self.prover.terms.root(call).and_then(|root| groups.number(root));
                callee.is_some_and(|callee| callee != group && !self.converges(callee))
            });
            let terms = &mut *self.prover.terms;
            let mut rivals = index.candidates(terms, kept.lhs);
            rivals.retain(|&number| {
                let next =
                    terms.root(rules[number].erased.rule.rhs).and_then(|it| groups.number(it));
                !calls.is_empty() && !selection.contains(&number) && next != Some(group)
            });
            for number in rivals {
                let gone = rules[number].erased.rule.map(terms, |terms, it| terms.renamed(it, 1));
                let Some(unifier) = unify(terms, [(kept.lhs, gone.lhs)]) else { continue };
                let body = Vec::from_iter(gone.body().map(|it| unifier.apply(terms, it)));
                let made = OrderedSet::from_iter(terms.subterms(body));
                let mut calls = calls.iter().copied();
                if let Some(call) = calls.find(|&it| !made.contains(&unifier.apply(terms, it))) {
                    return terms.root(call);
                }
            }
        }
        None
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
        let plain = |rule: &Arc<Rule>| {
            rule.free_variables().next().is_none()
                && rule.root.iter().chain(&rule.matched).all(|&s| system.theory(s).is_empty())
                && rule.conditions.iter().all(|c| c.relation != trs::Relation::Converts)
        };
        (doubtful_callees == 0 || !all)
            && erased.iter().all(plain)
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
