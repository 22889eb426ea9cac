//! The `rg` approximation: each variable of a right side becomes Ω, which rewrites to any term.
//!
//! ```text
//! check(x)  -> positive(grow(x))                       positive(0)    -> false
//! grow(0)   -> s(0)     grow(s(x)) -> s(plus(x, x))    positive(s(x)) -> true
//! ```
//!
//! That only adds values. If a call with Ω in the argument still has at most one, and every real call
//! has one, they all have the same. The paper asks this of every context and every term. Here it is
//! asked of calls on values, and the rest of the file is answered as for the Pattern Case: each call
//! that can arise has one value, which can take its place before anything copies or compares it.

use std::sync::Arc;

use properties::automata::{Automaton, Values};
use rustc_hash::{FxHashMap, FxHashSet};
use trs::{Argument, Fingerprint, Origin, Rules, SymbolId, System, Term, TermId, Terms};

use super::parts::{callees, is_plain};
use super::{Decision, Revision};
use crate::Cancelled;
use crate::convergence::Prover;

/// In operators and rules, of the function and all that it calls.
const LARGEST_APPROXIMATION: usize = 400;
const STEPS: usize = 100_000;

impl Revision<'_, '_> {
    pub(super) fn approximate(&mut self, mattering: &FxHashSet<Argument>) -> Result<(), Cancelled> {
        let (mut candidates, mut values) = (Vec::new(), FxHashMap::default());
        for argument @ Argument { function, .. } in self.without_finding() {
            self.proceed()?;
            self.prover.cache.schedule.turn_to(argument);
            if !self.prover.system.is_inspected(function)
                && !mattering.contains(&argument)
                && let Some(values) =
                    values.entry(function).or_insert_with(|| self.rule_values(function))
                && is_determined(self.prover.system, self.prover.terms, argument, values)
                && self.prover.completeness(function).is_ok()
            {
                candidates.push(argument);
            }
        }
        let proved = self.strongest(&candidates, |pass, Argument { function, .. }| {
            pass.pinned(function).is_none()
                && pass.calls_have_one_value(function)
                && pass.comparison(function).is_none_or(|comparison| comparison.evaluates)
        })?;
        for (argument, guarantee) in proved {
            let rules = self.prover.system.of(argument.function).iter().map(|rule| rule.origin);
            let values = values[&argument.function].iter().flat_map(|all| all.iter().copied());
            let cases: Vec<(Origin, TermId)> = rules.zip(values).collect();
            self.record(argument, Decision::Determined(cases), guarantee);
        }
        Ok(())
    }

    /// The one value that each of the function's rules can give. Conditions are taken to hold.
    fn rule_values(&mut self, function: SymbolId) -> Option<Arc<[TermId]>> {
        let Prover { system, groups, terms, cache, .. } = &mut *self.prover;
        let own = system.of(function);
        let group = &groups.all[groups.of(function)];
        if own.is_empty()
            || 2 * group.depth > LARGEST_APPROXIMATION
            || own.iter().any(|rule| shows_variable(system, terms, rule.rhs))
        {
            return None;
        }
        let key = Fingerprint::of((group.fingerprint, function));
        let approximate = |steps| {
            let symbols =
                callees(system, function, LARGEST_APPROXIMATION, |it| is_plain(system, it));
            let Some(symbols) = symbols else { return Ok(None) };
            let rules = symbols.iter().flat_map(|&symbol| system.of(symbol));
            let sides = Vec::from_iter(rules.map(|rule| (rule.lhs, rule.rhs)));
            let mut automaton = Automaton::new(terms, &sides, steps)?;
            let values = automaton.values(terms, |symbol| system.is_function(symbol))?;
            let only = |values: &Values| match values {
                Values::One(value) => Some(*value),
                Values::None | Values::Several => None,
            };
            Ok(values[..own.len()].iter().map(only).collect())
        };
        cache.approximation.search(&mut cache.schedule, (key, STEPS), approximate).ok()?
    }
}

/// Two rules that give different values must differ in another argument.
fn is_determined(system: &System, terms: &Terms, argument: Argument, values: &[TermId]) -> bool {
    let rules = system.of(argument.function);
    let are_apart = |first: usize, second: usize| {
        let patterns = terms.args(rules[first].lhs).iter().zip(terms.args(rules[second].lhs));
        let mut others = patterns.enumerate().filter(|&(index, _)| index != argument.index);
        others.any(|(_, (&left, &right))| system.clash(terms, left, right))
    };
    (0..rules.len()).all(|first| {
        (0..first).all(|second| values[first] == values[second] || are_apart(first, second))
    })
}

/// Whether a variable has only constructors above it. That ends most attempts before they begin.
fn shows_variable(system: &System, terms: &Terms, rhs: TermId) -> bool {
    let mut stack = vec![rhs];
    while let Some(term) = stack.pop() {
        match terms.get(term) {
            Term::Var(_) => return true,
            Term::App(symbol, _) if system.is_function(symbol) || terms.is_ground(term) => {}
            Term::App(_, parts) => stack.extend(parts),
        }
    }
    false
}
