//! Choosing among the rules that an erasure merges.
//!
//! ```text
//! h(a, y)    -> a                 h(y) -> a
//! h(c(x), y) -> h(x, c(y))   =>   h(y) -> h(c(y))      either covers every call; the first ends
//! ```

use std::sync::Arc;

use properties::{overlapping_rules, prove_complete};
use rustc_hash::FxHashMap;
use trs::{
    Argument, Index, OrderedSet, Rule, Rules, Substitution, SymbolId, System, Term, TermId, Terms,
};

use crate::specialisations::specialisations;

/// A rule, and what it becomes with a hole in each erased argument.
#[derive(Clone)]
pub(crate) struct Erased {
    pub original: Arc<Rule>,
    pub rule: Arc<Rule>,
}

impl Erased {
    pub fn is_trivial(&self) -> bool {
        self.rule.lhs == self.rule.rhs
    }

    /// The erased rule, which still yields to others if the original did.
    pub fn in_order(&self, terms: &mut Terms) -> Arc<Rule> {
        if !self.original.otherwise {
            return self.rule.clone();
        }
        let mut rule = self.rule.map(terms, |_, term| term);
        rule.otherwise = true;
        Arc::new(rule)
    }
}

/// New rules for some operators, in front of the rules of all others.
pub(crate) struct Overlay<'a>(pub &'a FxHashMap<SymbolId, Vec<Arc<Rule>>>, pub &'a dyn Rules);

impl Rules for Overlay<'_> {
    fn of(&self, symbol: SymbolId) -> &[Arc<Rule>] {
        self.0.get(&symbol).map_or_else(|| self.1.of(symbol), Vec::as_slice)
    }

    fn is_primitive(&self, symbol: SymbolId) -> bool {
        self.1.is_primitive(symbol)
    }
}

pub(crate) const MOST_SELECTIONS: usize = 8;

/// Subsets of one function's erased rules that each cover every call, the most promising first.
/// None has an overlap that the original rules did not have.
pub(crate) fn selections(
    system: &System,
    terms: &mut Terms,
    rules: &[Erased],
    erased: &[Argument],
    recursive: &dyn Fn(SymbolId) -> bool,
) -> Vec<Vec<usize>> {
    let Some(function) = erased.first().map(|argument| argument.function) else {
        return Vec::new();
    };
    let mut found = OrderedSet::from_iter([simplest_first(system, terms, rules, recursive)]);
    found.extend(specialisations(system, terms, rules, erased).into_keys());
    found.truncate(MOST_SELECTIONS);
    let is_complete = |selection: &Vec<usize>| {
        let chosen: Vec<_> = selection.iter().map(|&number| rules[number].rule.clone()).collect();
        selection.iter().all(|&number| !rules[number].is_trivial())
            && prove_complete(system, terms, function, &chosen).is_ok()
    };
    found.into_iter().filter(is_complete).collect()
}

/// Takes each rule that overlaps none taken so far, preferring those that end the recursion.
fn simplest_first(
    system: &System,
    terms: &mut Terms,
    rules: &[Erased],
    recursive: &dyn Fn(SymbolId) -> bool,
) -> Vec<usize> {
    let mut order: Vec<usize> = (0..rules.len()).filter(|&n| !rules[n].is_trivial()).collect();
    order.sort_by_cached_key(|&number| {
        let rule = &rules[number].rule;
        let is_call = |term: &TermId| terms.root(*term).is_some_and(recursive);
        let calls: Vec<TermId> = terms.subterms(rule.body()).filter(is_call).collect();
        let loops =
            calls.iter().any(|&call| Substitution::matching(terms, rule.lhs, call).is_some());
        let covers_nothing = !is_case(system, terms, rule);
        let size = (rule.conditions.len(), terms.size(rule.lhs), terms.size(rule.rhs));
        (covers_nothing, loops, !calls.is_empty(), size)
    });
    let index = Index::new(terms, rules.iter().map(|erased| erased.rule.lhs));
    let mut available = vec![true; rules.len()];
    let mut taken = Vec::new();
    for number in order {
        if std::mem::take(&mut available[number]) {
            taken.push(number);
            for other in index.candidates(terms, rules[number].rule.lhs) {
                available[other] = available[other]
                    && !overlap(system, terms, &rules[number].rule, &rules[other].rule);
            }
        }
    }
    taken.sort_unstable();
    taken
}

/// Whether the left side is a linear pattern of constructors: one case of a definition.
pub(crate) fn is_case(system: &System, terms: &Terms, rule: &Rule) -> bool {
    rule.is_left_linear() && terms.args(rule.lhs).iter().all(|&t| system.is_pattern(terms, t))
}

/// Whether the rule's pattern in the argument is, or evaluates to, one that a split into the values
/// of its sort arrives at. A proof about values says nothing of any other rule, such as
/// `f(pred(0)) -> a`. And yet that rule applies to every call once the argument is erased.
pub(crate) fn matches_values(
    system: &System,
    terms: &Terms,
    (rule, argument): (&Rule, Argument),
    is_total: impl Fn(SymbolId) -> bool,
) -> bool {
    let mut places = vec![(argument, terms.args(rule.lhs)[argument.index])];
    while let Some((place, pattern)) = places.pop() {
        let Term::App(root, parts) = terms.get(pattern) else { continue };
        let sort = system.sort(system.matched_sort(system.sort_of(place), root));
        if !(sort.constructors.contains(&root) || system.is_primitive(root) || is_total(root)) {
            return false;
        }
        places.extend(system.arguments(root).zip(parts.iter().copied()));
    }
    true
}

pub(crate) fn overlap(
    system: &System,
    terms: &mut Terms,
    first: &Arc<Rule>,
    second: &Arc<Rule>,
) -> bool {
    match overlapping_rules(system, terms, &[first.clone(), second.clone()]) {
        Ok(pairs) => pairs.iter().any(|[outer, inner]| outer != inner),
        Err(_) => true,
    }
}
