//! The method `induction`: a call equals the one with a fixed value in the argument.
//!
//! ```text
//! goal(x) -> even(double(x))      goal(x) = goal(0), by induction on x
//! ```
//!
//! This follows "Redundancy of Arguments Reduced to Induction" (Alpuente, Echahed, Escobar and
//! Lucas, 2002). The two calls are shown convertible by confluent rules, so they have the same
//! values in any context, and nothing has to terminate. This file settles what the proof may use:
//! which rules, which functions are total, and which arguments only ever receive values.

mod hypotheses;
mod lemmas;
mod refutation;
mod search;
mod symbolic;

use std::sync::Arc;

use trs::{Argument, Fingerprint, Only, OrderedSet, OutOfSteps, Rule, Rules, SymbolId, TermId};

use search::Search;
use symbolic::{Equation, Symbolic, Theory, Unknown};

use crate::convergence::Prover;
use crate::flow::{Claim, Need};
use crate::merging::matches_values;
use crate::pass::Pass;
use crate::sampling::Patience;
use crate::{Flaw, Proof, Reason};

/// Variables are shared within each equation or case, and no further.
#[derive(Debug)]
pub struct Induction {
    /// A call, and the same with another term in the argument.
    pub theorem: [TermId; 2],
    /// The instances of the first that were proved, each with whether that took a hypothesis.
    pub cases: Vec<(TermId, bool)>,
    pub lemmas: Vec<[TermId; 2]>,
    /// The functions whose rules it may have used.
    pub functions: Vec<SymbolId>,
    /// Whether all of them are total, and all arguments receive values.
    pub is_total: bool,
}

const TESTING_STEPS: usize = 4_000;
const PROVING_STEPS: usize = 150_000;
/// A function that depends on more is left to the other methods.
const MOST_FUNCTIONS: usize = 200;

impl Pass<'_, '_> {
    /// Gives a reason only where the calls agree on the small values tried.
    pub fn induction(&mut self, argument: Argument) -> Result<(), Option<Reason>> {
        let (system, function) = (self.prover.system, argument.function);
        let number = self.prover.groups.of(function);

        // A rule that looks inside a call would have to be specialised too. A step could copy a
        // choice, or drop a type.
        let key = (self.key(number), argument);
        let group = &self.prover.groups.all[number];
        if system.is_inspected(function)
            || group.is_contextual
            || group.depth > MOST_FUNCTIONS
            || !self.is_plausible(argument, key.0)
            || self.plainly_matters(argument, Patience::Long)
        {
            return Err(None);
        }
        let reached = system.reachable([function]).into_iter();
        let functions = Vec::from_iter(reached.filter(|&it| !system.of(it).is_empty()));
        if functions.len() > MOST_FUNCTIONS {
            return Err(None);
        }

        let Pass { prover, flow, cancelled, .. } = self;
        let is_confluent_on_any_terms = match prover.convergence(number) {
            Ok(convergence) => !convergence.strict,
            Err(Flaw::NotTerminating(_)) if prover.is_orthogonal(number) => true,
            Err(_) => return Err(None),
        };
        let receives = |other| {
            let receives = flow.prove(prover, Claim::Receives(other, Need::HasValue));
            receives.err().filter(|_| !flow.is_dead(other)).map(|doubt| Reason::Flow(other, doubt))
        };
        let doubts: Vec<Option<Reason>> = system.arguments(function).map(receives).collect();
        let values: Vec<bool> = doubts.iter().map(Option::is_none).collect();
        let partial =
            flow.prove(prover, Claim::Total(function)).err().map(|it| Reason::Unproved(it.cause));
        let doubt = doubts.into_iter().flatten().next().or(partial);
        let is_total = doubt.is_none();
        // Where rules match in order or by sort, even an unconditional step needs values.
        if !is_total && (system.hides_detail() || !is_confluent_on_any_terms) {
            return Err(doubt);
        }
        let is_proved_total = |&it: &SymbolId| flow.prove(prover, Claim::Total(it)).is_ok();
        let total: OrderedSet<SymbolId> =
            functions.iter().copied().filter(is_proved_total).collect();

        let is_left_out = |rule: &&Arc<Rule>| {
            !matches_values(system, prover.terms, (rule, argument), |it| total.contains(&it))
        };
        if let Some(rule) = system.of(function).iter().find(is_left_out)
            && values[argument.index]
        {
            return Err(Some(Reason::MatchesNoValue(rule.origin)));
        }

        let Prover { groups, terms, cache, assumptions, standings, .. } = &mut **prover;
        let is_usable =
            |it| groups.number(it) == Some(number) || standings.admit(groups, it, is_total);
        let theory = Theory {
            system,
            rules: &Only(system, is_usable),
            is_total: &|it| total.contains(&it),
            is_dead: &|it| flow.is_dead(it),
            cancelled: *cancelled,
        };
        let key = Fingerprint::of((key, *assumptions, &values, total.as_slice(), is_total));
        let functions = functions.into_iter().filter(|&it| is_usable(it)).collect();
        let prove = |steps| {
            let proof = prove(Symbolic::new(theory, terms, steps), argument, &values)?;
            Ok(proof.map(|it| Arc::new(Induction { functions, is_total, ..it })))
        };
        let proof = cache.induction.search(&mut cache.schedule, (key, PROVING_STEPS), prove);
        if cancelled() {
            cache.induction.forget(key);
        }
        let proof = proof.ok().flatten().ok_or(doubt.or(Some(Reason::NoInduction)))?;
        self.meet_objections(argument, false)?;
        self.record(argument, Proof::Induction(proof), Vec::new(), false);
        Ok(())
    }

    /// With every rule trusted. This only tells whether the side conditions are worth proving.
    fn is_plausible(&mut self, argument: Argument, key: [Fingerprint; 2]) -> bool {
        let Pass { prover, flow, .. } = self;
        let system = prover.system;
        let theory = Theory {
            system,
            rules: system,
            is_total: &|_| false,
            cancelled: &|| false,
            is_dead: &|it| flow.is_dead(it),
        };
        let Prover { terms, cache, .. } = &mut **prover;
        let values = vec![true; system.symbol(argument.function).arity];
        // If a call on variables is too large to evaluate, that settles all arguments at once.
        [None, Some(argument.index)].into_iter().all(|index| {
            let test = |steps| {
                let mut symbolic = Symbolic::new(theory, terms, steps);
                let calls = two_calls(&mut symbolic, argument, &values);
                match index {
                    None => Ok(symbolic.simplify(calls[0], &[])?.is_some()),
                    Some(_) => symbolic.is_plausible(calls),
                }
            };
            let key = Fingerprint::of((key, argument.function, index));
            cache.plausibility.search(&mut cache.schedule, (key, TESTING_STEPS), test) == Ok(true)
        })
    }
}

fn prove(
    symbolic: Symbolic<'_>,
    argument: Argument,
    values: &[bool],
) -> Result<Option<Induction>, OutOfSteps> {
    let (theory, mut search) = (symbolic.theory, Search::new(symbolic));
    let [call, other] = two_calls(&mut search.symbolic, argument, values);
    let fixed = smallest_call(&mut search.symbolic, call, argument.index)?.unwrap_or(other);
    if !search.symbolic.is_plausible([call, fixed])? || !search.prove([call, fixed])? {
        return Ok(None);
    }

    let Search { mut symbolic, closed, .. } = search;
    let rules = theory.system.of(argument.function).iter();
    let name =
        rules.flat_map(|rule| rule.bindings.keys().copied()).find(|var| var.name().is_some());
    let mut cases = trs::OrderedMap::default();
    for (instance, by_hypothesis) in closed {
        let [instance] = symbolic.spelled([instance], name);
        *cases.entry(instance).or_default() |= by_hypothesis;
    }
    let lemmas = std::mem::take(&mut symbolic.lemmas).into_iter();
    Ok(Some(Induction {
        lemmas: lemmas.map(|lemma| symbolic.spelled(lemma, name)).collect(),
        theorem: symbolic.spelled([call, fixed], name),
        cases: cases.into_iter().collect(),
        functions: Vec::new(),
        is_total: false,
    }))
}

/// Calls on variables, which differ in the argument alone.
fn two_calls(symbolic: &mut Symbolic<'_>, argument: Argument, values: &[bool]) -> Equation {
    let (system, function) = (symbolic.theory.system, argument.function);
    let mut variable = |argument: Argument| {
        let terms = &*symbolic.terms;
        let patterns = system.of(function).iter().map(|rule| terms.args(rule.lhs)[argument.index]);
        let names = patterns
            .filter_map(|it| terms.occurrences(it).filter(|var| var.name().is_some()).last());
        let name = names.into_iter().next();
        symbolic.fresh(Unknown {
            sort: system.sort_of(argument),
            is_value: values[argument.index],
            name,
        })
    };
    let variables: Vec<TermId> = system.arguments(function).map(&mut variable).collect();
    let other = variable(argument);
    let call = symbolic.terms.app(function, &variables);
    [call, symbolic.terms.with_arg(call, argument.index, other)]
}

/// The call with the smallest value in an argument, if its sort tells which that is.
fn smallest_call(
    symbolic: &mut Symbolic<'_>,
    call: TermId,
    index: usize,
) -> Result<Option<TermId>, OutOfSteps> {
    let (system, variable) = (symbolic.theory.system, symbolic.terms.args(call)[index]);
    let normal = Vec::from_iter(symbolic.simplify(call, &[])?);
    let blocker = symbolic.blockers(&normal, &[])?.into_iter().find(|it| it.term == variable);
    let sort = blocker.map_or(symbolic.sort_of(variable), |it| it.sort);
    let value = system.smallest_value(symbolic.terms, sort, None);
    let value = value.filter(|&it| system.is_pattern(symbolic.terms, it));
    Ok(value.map(|value| symbolic.terms.with_arg(call, index, value)))
}
