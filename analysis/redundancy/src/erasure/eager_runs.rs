//! That an eager run, which also evaluates what is thrown away, meets no new loop.
//!
//! ```text
//! f(a) -> fst(pair(c, spin))     f(b) -> c      keeping the first rule would make f(b) loop
//! ```

use properties::prove_terminating;
use trs::{
    Argument, Index, OrderedSet, Rule, Rules, SymbolId, System, TermId, Terms, closure, deep, unify,
};

use super::Planner;
use super::loops::is_plain;
use super::orphans::Filled;
use crate::Verdicts;

impl Planner<'_> {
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

    /// A function that may loop, and that a rule which stays calls where one that goes did not.
    pub(super) fn new_callee(
        &mut self,
        group: usize,
        rules: &[Filled],
        selection: &[usize],
    ) -> Option<SymbolId> {
        let groups = &self.verdicts.groups;
        // The erased group itself is proved again, but may lead to the others.
        groups.all[group].callees.iter().any(|&callee| self.may_loop(callee)).then_some(())?;
        let index = Index::new(self.prover.terms, rules.iter().map(|it| it.erased.rule.lhs));
        for kept in selection.iter().map(|&number| &rules[number].erased.rule) {
            let mut calls = Vec::from_iter(self.prover.terms.subterms(kept.body()));
            calls.retain(|&call| {
                let callee = self.prover.terms.root(call).and_then(|root| groups.number(root));
                callee.is_some_and(|callee| self.may_loop(callee))
            });
            let terms = &mut *self.prover.terms;
            let mut rivals = index.candidates(terms, kept.lhs);
            rivals.retain(|it| {
                !calls.is_empty() && !selection.contains(it) && !rules[*it].erased.is_trivial()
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

    /// The dead arguments that stay, and lead to a function which loses a pattern. No proof has
    /// looked at the calls in there. One that was stuck could now hand a value to a loop.
    pub(super) fn waking_arguments(&mut self, erased: &OrderedSet<Argument>) -> Vec<Argument> {
        let (system, terms, verdicts) = (self.prover.system, &*self.prover.terms, self.verdicts);
        let merged =
            erased.iter().filter(|&&it| !system.hides_detail() && system.is_matched(terms, it));
        let buried = || self.usage.buried.get_or_init(|| buried(system, terms, verdicts));
        let merged = merged.map(|it| it.function).filter(|it| buried().contains(it));
        let mut found = OrderedSet::default();
        closure(merged, |function, callers| {
            let rules = self.usage.rules.get(&function).map_or(&[][..], Vec::as_slice);
            callers.extend(
                rules.iter().filter_map(|rule| rule.root).filter(|it| buried().contains(it)),
            );
            let has_call =
                |&(_, part): &(Argument, TermId)| terms.symbols([part]).contains(&function);
            let texts = rules.iter().flat_map(|rule| rule.body()).chain(goals(system));
            found.extend(dead_parts(terms, verdicts, texts).filter(has_call).map(|it| it.0));
        });
        found.retain(|argument| !erased.contains(argument));
        let is_risky =
            !found.is_empty() && (0..verdicts.groups.all.len()).any(|it| self.may_loop(it));
        found.into_iter().filter(|_| is_risky).collect()
    }

    /// Unless the group and all that it calls are proved to terminate.
    fn may_loop(&mut self, number: usize) -> bool {
        if let Some(&known) = self.looping.get(&number) {
            return known;
        }
        let (system, group) = (self.prover.system, &self.verdicts.groups.all[number]);
        let rules = Vec::from_iter(group.members.iter().flat_map(|&it| system.of(it)).cloned());
        let may_loop = !self.converges(number)
            && (group.callees.iter().any(|&callee| deep(|| self.may_loop(callee)))
                || !rules.iter().all(|rule| is_plain(system, rule))
                || prove_terminating(self.prover.terms, &rules, system).is_err());
        self.looping.insert(number, may_loop);
        may_loop
    }
}

/// The functions that the calls inside dead arguments can reach.
fn buried(system: &System, terms: &Terms, verdicts: &Verdicts) -> OrderedSet<SymbolId> {
    let texts = system.rules().iter().flat_map(|rule| rule.body()).chain(goals(system));
    system.reachable(terms.symbols(dead_parts(terms, verdicts, texts).map(|it| it.1)))
}

fn goals(system: &System) -> impl Iterator<Item = TermId> {
    system.goals().iter().map(|goal| goal.term)
}

/// What some terms pass to dead arguments.
fn dead_parts(
    terms: &Terms,
    verdicts: &Verdicts,
    texts: impl Iterator<Item = TermId>,
) -> impl Iterator<Item = (Argument, TermId)> {
    let parts = terms.subterms(texts).flat_map(move |call| {
        let parts = terms.args(call).iter().enumerate();
        parts.filter_map(move |(index, &part)| Some((terms.root(call)?.argument(index), part)))
    });
    parts.filter(|it| verdicts.finding(it.0).is_some_and(|finding| finding.dead))
}
