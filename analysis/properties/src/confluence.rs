//! Confluence, by critical pairs.
//!
//! ```text
//! and(true, x) -> x
//! and(x, true) -> x       both rewrite and(true, true), and agree
//! ```

use std::sync::Arc;

use trs::{
    Normalizer, OrderedSet, Origin, OutOfSteps, Relation, Rule, Rules, SymbolId, System, TermId,
    Terms,
};

use crate::conditions::contradictory;
use crate::critical_pairs::{CriticalPair, critical_pairs};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Confluence {
    /// Left-linear, unconditional and without overlaps (Rosen).
    Orthogonal,
    /// The same, but for overlaps that give one term either way (van Oostrom, van Raamsdonk).
    WeaklyOrthogonal,
    /// Every critical pair joins, or has conditions that exclude each other. This shows confluence
    /// only of terminating rules (Newman; Avenhaus and Loría-Sáenz with conditions).
    Joinable {
        /// The functions whose rules joined the pairs.
        using: Vec<SymbolId>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotConfluent {
    /// Two rules rewrite `peak` to terms that were not shown to join.
    Diverges {
        rules: [Origin; 2],
        peak: TermId,
        reducts: [TermId; 2],
    },
    OutOfSteps,
}

const STEPS_PER_PAIR: usize = 2_000;

/// Judges `group`, which has every rule that overlaps one of its own. `rules` has the group, and
/// the confluent rules that it calls. No rule may have an extra variable or a structural axiom.
pub fn prove_confluent(
    system: &System,
    terms: &mut Terms,
    group: &[Arc<Rule>],
    rules: &dyn Rules,
) -> Result<Confluence, NotConfluent> {
    let pairs = critical_pairs(terms, group).map_err(|_| NotConfluent::OutOfSteps)?;
    if group.iter().all(|rule| rule.is_left_linear() && rule.conditions.is_empty()) {
        if pairs.is_empty() {
            return Ok(Confluence::Orthogonal);
        }
        if pairs.iter().all(|pair| pair.reducts[0] == pair.reducts[1]) {
            return Ok(Confluence::WeaklyOrthogonal);
        }
    }
    let mut using = OrderedSet::default();
    for pair in pairs {
        let mut normalizer = Normalizer::new(system, rules, STEPS_PER_PAIR);
        if joins(system, terms, &mut normalizer, &pair) != Ok(true) {
            let CriticalPair { rules, peak, reducts, .. } = pair;
            return Err(NotConfluent::Diverges { rules, peak, reducts });
        }
        using.extend(normalizer.used().map(|(_, function)| function));
    }
    Ok(Confluence::Joinable { using: using.into_iter().collect() })
}

fn joins(
    system: &System,
    terms: &mut Terms,
    normalizer: &mut Normalizer<'_>,
    pair: &CriticalPair,
) -> Result<bool, OutOfSteps> {
    let [left, right] = pair.reducts;
    if left == right || contradictory(system, terms, &pair.conditions) {
        return Ok(true);
    }
    let assumed: Result<Vec<_>, _> =
        pair.conditions.iter().map(|&condition| normalizer.assume(terms, condition)).collect();
    Ok(contradictory(system, terms, &assumed?)
        || normalizer.normalize(terms, left)? == normalizer.normalize(terms, right)?)
}

/// Whether the rules are confluent by their form alone: left-linear, free of overlaps, and with
/// only conditions that test for a value or are conversions (Bergstra and Klop).
pub fn is_orthogonal(system: &System, terms: &mut Terms, rules: &[Arc<Rule>]) -> bool {
    let plain = |rule: &Arc<Rule>| {
        let value = |term| terms.is_ground(term) && system.is_pattern(terms, term);
        let tame = |c: &trs::Condition| match c.relation {
            Relation::Converts => true,
            Relation::Reaches | Relation::Joins => value(c.right),
            Relation::Differs => false,
        };
        let structural =
            |&s: &SymbolId| system.has_frozen_arguments(s) || !system.theory(s).is_empty();
        rule.is_left_linear()
            && rule.free_variables().next().is_none()
            && rule.conditions.iter().all(tame)
            && !rule.symbols.iter().any(structural)
    };
    rules.iter().all(plain) && critical_pairs(terms, rules).is_ok_and(|pairs| pairs.is_empty())
}
