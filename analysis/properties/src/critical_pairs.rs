//! The two ways in which overlapping rules rewrite one term.

use std::sync::Arc;

use trs::{Condition, Index, Origin, OutOfSteps, Rule, Steps, TermId, Terms, unify};

pub struct CriticalPair {
    pub rules: [Origin; 2],
    pub peak: TermId,
    pub reducts: [TermId; 2],
    pub conditions: Vec<Condition>,
}

/// Symbols of left sides that may be looked at, over all overlaps.
const STEPS: usize = 2_000_000;

pub fn critical_pairs(
    terms: &mut Terms,
    rules: &[Arc<Rule>],
) -> Result<Vec<CriticalPair>, OutOfSteps> {
    let index = Index::new(terms, rules.iter().map(|rule| rule.lhs));
    let roots: trs::OrderedSet<_> = rules.iter().filter_map(|rule| rule.root).collect();
    let mut steps = Steps(STEPS);
    let mut pairs = Vec::new();
    for (number, outer) in rules.iter().enumerate() {
        let mut path: Vec<(TermId, usize)> = Vec::new();
        let mut stack = vec![(outer.lhs, 0, None)];
        while let Some((redex, depth, step)) = stack.pop() {
            path.truncate(depth);
            path.extend(step);
            let children = terms.args(redex).iter().enumerate();
            stack.extend(children.map(|(i, &child)| (child, path.len(), Some((redex, i)))));
            if !terms.root(redex).is_some_and(|root| roots.contains(&root)) {
                continue;
            }
            for other in index.candidates(terms, redex) {
                steps.spend(terms.size(outer.lhs))?;
                if !path.is_empty() || other > number && !rules[other].otherwise && !outer.otherwise
                {
                    pairs.extend(overlap(terms, outer, &path, redex, &rules[other]));
                }
            }
        }
    }
    Ok(pairs)
}

fn overlap(
    terms: &mut Terms,
    outer: &Rule,
    path: &[(TermId, usize)],
    redex: TermId,
    inner: &Rule,
) -> Option<CriticalPair> {
    let inner = inner.map(terms, |terms, term| terms.renamed(term, 1));
    let unifier = unify(terms, [(redex, inner.lhs)])?;
    let inside =
        path.iter().rev().fold(inner.rhs, |term, &(parent, i)| terms.with_arg(parent, i, term));
    let conditions = outer.conditions.iter().chain(&inner.conditions);
    Some(CriticalPair {
        rules: [outer.origin, inner.origin],
        peak: unifier.apply(terms, outer.lhs),
        reducts: [outer.rhs, inside].map(|term| unifier.apply(terms, term)),
        conditions: conditions.map(|c| c.map(|side| unifier.apply(terms, side))).collect(),
    })
}

/// The pairs of rules that overlap, unless their conditions exclude each other on their face.
pub fn overlapping_rules(
    system: &trs::System,
    terms: &mut Terms,
    rules: &[Arc<Rule>],
) -> Result<Vec<[Origin; 2]>, OutOfSteps> {
    let pairs = critical_pairs(terms, rules)?.into_iter();
    let feasible = pairs.filter(|pair| !crate::contradictory(system, terms, &pair.conditions));
    Ok(feasible.map(|pair| pair.rules).collect())
}
