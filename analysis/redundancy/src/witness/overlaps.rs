//! Ground terms on which two overlapping rules can be tried against each other.
//!
//! ```text
//! sign(0) -> zero
//! sign(x) -> positive      sign(0) gives both
//! ```

use std::sync::Arc;

use properties::{CriticalPair, contradictory, critical_pairs};
use trs::{
    Condition, Normalizer, OrderedMap, OrderedSet, Relation, Rule, RuleKind, Rules, SortId,
    Substitution, SymbolId, System, Term, TermId, Terms, Vocabulary,
};

use super::samples::Samples;

const MOST_PAIRS: usize = 256;
const MOST_INSTANCES: usize = 36;
const STEPS_PER_INSTANCE: usize = 2_000;
/// In symbols. No one would read a larger term.
const LARGEST_PEAK: usize = 200;

/// The overlaps within the left sides of a function whose two results are not plainly the same.
/// Sorts are ignored, so an overlap need not be real.
pub fn candidates(system: &System, terms: &mut Terms, function: SymbolId) -> Vec<CriticalPair> {
    let own = system.of(function);
    // A step inside a frozen argument is none, and an interpreter evaluates arguments first.
    let looks_inside = |rule: &&Arc<Rule>| {
        !system.hides_detail() && !rule.symbols.iter().any(|&it| system.has_frozen_arguments(it))
    };
    let inner = own.iter().filter(looks_inside).flat_map(|rule| rule.matched.iter().copied());
    let functions = OrderedSet::from_iter([function].into_iter().chain(inner));
    let rules = functions.iter().flat_map(|&it| system.of(it));
    let rules = rules.filter(|it| it.kind == RuleKind::Definition && !it.otherwise);
    let unsorted = |rule: &Arc<Rule>| match rule.matched.contains(&SymbolId::RETRACT) {
        true => Arc::new(rule.map(terms, without_retracts)),
        false => rule.clone(),
    };
    let rules = Vec::from_iter(rules.map(unsorted));
    let mut pairs = critical_pairs(terms, &rules).unwrap_or_default();
    let may_nest = own.iter().all(|rule| looks_inside(&rule));
    let at_root = |pair: &CriticalPair| {
        let inner = rules.iter().find(|rule| rule.origin == pair.rules[1]);
        inner.is_some_and(|it| Substitution::matching(terms, it.lhs, pair.peak).is_some())
    };
    pairs.retain(|pair| {
        terms.root(pair.peak) == Some(function)
            && terms.size(pair.peak) <= LARGEST_PEAK
            && pair.reducts[0] != pair.reducts[1]
            && !contradictory(system, terms, &pair.conditions)
    });
    pairs.truncate(MOST_PAIRS);
    pairs.retain(|pair| may_nest || at_root(pair));
    pairs
}

fn without_retracts(terms: &mut Terms, term: TermId) -> TermId {
    terms.replace(term, |terms, term| match terms.get(term) {
        Term::App(SymbolId::RETRACT, &[inner]) if terms.as_var(inner).is_some() => Some(inner),
        _ => None,
    })
}

/// Small values for the variables of a call, the smallest first. `sorts` gives those of the
/// arguments of an operator, in a place of some sort or else at the root.
pub fn instances<'a>(
    terms: &mut Terms,
    vocabulary: &Vocabulary,
    call: TermId,
    sorts: impl Fn(SymbolId, Option<SortId>) -> Option<&'a [SortId]>,
) -> Vec<Substitution> {
    let (mut variables, mut stack) = (OrderedMap::default(), vec![(call, None)]);
    while let Some((term, sort)) = stack.pop() {
        match terms.get(term) {
            Term::Var(var) => variables.extend(sort.map(|sort| (var, sort))),
            Term::App(symbol, parts) => {
                let Some(sorts) = sorts(symbol, sort) else { return Vec::new() };
                stack.extend(parts.iter().zip(sorts).map(|(&part, &sort)| (part, Some(sort))));
            }
        }
    }
    let (mut samples, mut found) = (Samples::new(vocabulary), vec![(0, Substitution::default())]);
    for (var, sort) in variables {
        let values = samples.small(terms, sort);
        let extended = found.iter().flat_map(|(size, earlier)| {
            values.iter().enumerate().map(move |(rank, &value)| {
                let mut substitution = earlier.clone();
                substitution.bind(var, value);
                (size + rank, substitution)
            })
        });
        found = extended.collect();
        found.sort_by_key(|(size, _)| *size);
        found.truncate(MOST_INSTANCES);
    }
    found.into_iter().map(|(_, substitution)| substitution).collect()
}

/// The two values that the rules lead to, if both apply to this instance and the values differ.
pub fn divergence(
    system: &System,
    terms: &mut Terms,
    (pair, instance): (&CriticalPair, Substitution),
    steps: &mut usize,
) -> Option<[TermId; 2]> {
    let allowance = STEPS_PER_INSTANCE.min(*steps);
    let mut normalizer = Normalizer::new(system, system, allowance);
    let values = values(system, terms, &mut normalizer, pair, instance);
    *steps -= allowance - normalizer.steps_left();
    values.filter(|[first, second]| first != second)
}

fn values(
    system: &System,
    terms: &mut Terms,
    normalizer: &mut Normalizer<'_>,
    pair: &CriticalPair,
    mut instance: Substitution,
) -> Option<[TermId; 2]> {
    let mut value = |terms: &mut Terms, instance: &Substitution, term| {
        let term = instance.apply(terms, term);
        let normal = normalizer.normalize(terms, term).ok()?;
        (terms.is_ground(normal) && system.is_pattern(terms, normal)).then_some(normal)
    };
    for &Condition { left, relation, right } in &pair.conditions {
        let left = value(terms, &instance, left)?;
        let holds = match relation {
            Relation::Reaches => instance.extend_to_match(terms, right, left),
            _ => (left == value(terms, &instance, right)?) != (relation == Relation::Differs),
        };
        if !holds {
            return None;
        }
    }
    let [first, second] = pair.reducts.map(|reduct| value(terms, &instance, reduct));
    Some([first?, second?])
}
