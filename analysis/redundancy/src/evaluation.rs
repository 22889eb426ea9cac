//! Evaluates a ground term to its values, by the quickest way that is proved to find them all.

use properties::is_orthogonal;
use trs::{Normalizer, OrderedSet, Rules, SymbolId, System, TermId, Terms, search_values};

use crate::convergence::{Prover, Standings};
use crate::{Assumptions, Cache, Verdicts};

#[derive(Debug)]
pub struct Evaluation {
    pub values: Vec<TermId>,
    /// A normal form that is no value, if no value was found.
    pub stuck: Option<TermId>,
    /// Whether the term is known to have no other values.
    pub exhaustive: bool,
}

pub(crate) const NORMALIZING_STEPS: usize = 30_000_000;
/// A step that builds new terms costs many times one that does not, and their memory stays taken.
pub(crate) const NEW_TERMS: usize = 4_000_000;
const SEARCHING_STEPS: usize = 1_000_000;

pub fn evaluate(
    system: &System,
    verdicts: &Verdicts,
    terms: &mut Terms,
    term: TermId,
) -> Evaluation {
    let symbols = system.reachable(terms.symbols([term]));
    let deterministic = is_deterministic(system, verdicts, terms, &symbols);
    let search = |terms: &mut Terms| search_values(system, terms, term, SEARCHING_STEPS);
    let early = (!deterministic).then(|| search(terms));
    if let Some(found) = early.as_ref().filter(|found| found.exhaustive && !found.values.is_empty())
    {
        return Evaluation { values: found.values.clone(), stuck: None, exhaustive: true };
    }

    let no_value = early.as_ref().is_some_and(|found| found.exhaustive);
    let steps = if no_value { SEARCHING_STEPS } else { NORMALIZING_STEPS };
    let normalizer = Normalizer::new(system, system, steps).in_closed_world();
    let normal = normalizer.within_terms(terms.count() + NEW_TERMS).normalize(terms, term).ok();
    let is_value = |term: &TermId| terms.symbols([*term]).iter().all(|&s| !system.is_function(s));
    let value = normal.filter(is_value).filter(|_| !no_value);
    if deterministic && let Some(value) = value {
        return Evaluation { values: vec![value], stuck: None, exhaustive: true };
    }
    if deterministic && normal.is_some() {
        return Evaluation { values: Vec::new(), stuck: normal, exhaustive: true };
    }
    let mut found = early.unwrap_or_else(|| search(terms));
    found.values.extend(value.filter(|value| !found.values.contains(value)));
    let exhaustive = found.exhaustive || deterministic && !found.values.is_empty();
    Evaluation {
        stuck: normal.filter(|_| found.values.is_empty()),
        values: found.values,
        exhaustive,
    }
}

/// Whether the rules of these operators are proved confluent.
pub(crate) fn is_deterministic(
    system: &System,
    verdicts: &Verdicts,
    terms: &mut Terms,
    symbols: &OrderedSet<SymbolId>,
) -> bool {
    let plain = |&s: &SymbolId| {
        (system.is_function(s) || system.is_free(s))
            && !system.has_frozen_arguments(s)
            && system.opaque_definition(s).is_none()
    };
    if !symbols.iter().all(plain) {
        return false;
    }
    let rules: Vec<_> = symbols.iter().flat_map(|&symbol| system.of(symbol)).cloned().collect();
    let converts = |c: &trs::Condition| c.relation == trs::Relation::Converts;
    if !rules.iter().any(|rule| rule.conditions.iter().any(converts))
        && is_orthogonal(system, terms, &rules)
    {
        return true;
    }
    let (groups, assumptions) = (&verdicts.groups, Assumptions::default());
    let (cache, standings) = (&mut Cache::default(), &mut Standings::new(groups));
    let mut prover = Prover { system, groups, terms, cache, assumptions, standings };
    symbols.iter().filter_map(|&s| verdicts.groups.number(s)).all(|n| prover.convergence(n).is_ok())
}
