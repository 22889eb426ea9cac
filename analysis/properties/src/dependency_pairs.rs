//! Dependency pairs, and the cycles of their graph (Arts and Giesl).

use std::sync::Arc;

use rustc_hash::FxHashSet;
use trs::{Index, OrderedSet, Origin, OutOfSteps, Rule, Rules, Steps, TermId, Terms, Var};

use crate::graph::components;

/// A left side, and one call that its rule makes.
#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub rule: Origin,
    pub caller: TermId,
    pub callee: TermId,
}

/// The calls within a group of rules. Calls in conditions count, so that checking a condition
/// terminates too. A call that is part of the left side is finite already (Dershowitz).
pub(crate) fn dependency_pairs(terms: &Terms, group: &[Arc<Rule>]) -> Vec<Pair> {
    let defined: FxHashSet<_> = group.iter().filter_map(|rule| rule.root).collect();
    let is_call = |term: &TermId| terms.root(*term).is_some_and(|root| defined.contains(&root));
    let mut pairs = Vec::new();
    for rule in group {
        let patterns = terms.args(rule.lhs).iter().copied();
        let matched: FxHashSet<TermId> = terms.subterms(patterns).filter(is_call).collect();
        let calls = terms.subterms(rule.body()).filter(is_call).filter(|t| !matched.contains(t));
        pairs.extend(calls.map(|callee| Pair { rule: rule.origin, caller: rule.lhs, callee }));
    }
    pairs
}

/// The sets of pairs that can follow each other for ever.
pub(crate) fn cycles(
    terms: &mut Terms,
    rules: &dyn Rules,
    pairs: &[Pair],
    steps: &mut Steps,
) -> Result<Vec<Vec<Pair>>, OutOfSteps> {
    let callers = Index::new(terms, pairs.iter().map(|pair| pair.caller));
    // Callees of one shape share a node, which keeps the edges few.
    let mut shapes = OrderedSet::default();
    let mut edges = Vec::new();
    for (number, pair) in pairs.iter().enumerate() {
        let shape = cap(terms, rules, pair.callee);
        let (place, new) = shapes.insert_full(shape);
        let node = pairs.len() + place;
        edges.push((number, node));
        let followers = if new { callers.candidates(terms, shape) } else { Vec::new() };
        steps.spend(followers.len() + terms.size(pair.caller) + terms.size(pair.callee))?;
        edges.extend(followers.into_iter().map(|follower| (node, follower)));
    }
    let cyclic = components(pairs.len() + shapes.len(), edges).into_iter().filter(|c| c.len() > 1);
    Ok(cyclic.map(|nodes| nodes.iter().filter_map(|&n| pairs.get(n).copied()).collect()).collect())
}

/// The part of a call that rewriting its arguments cannot change.
fn cap(terms: &mut Terms, rules: &dyn Rules, call: TermId) -> TermId {
    let anything = terms.var(Var::anonymous(0));
    terms.replace(call, |terms, term| {
        let changes = terms
            .root(term)
            .is_none_or(|root| !rules.of(root).is_empty() || rules.is_primitive(root));
        (term != call && changes).then_some(anything)
    })
}
