//! The paper's decision procedure, for rules that are left-linear and have ground right sides.
//!
//! ```text
//! f(a) -> g    g -> c    g -> d
//! f(b) -> h    h -> d    h -> c        not confluent, and the same two values either way
//! ```
//!
//! Where only the function's own part is so, other rules can copy a call, or a part of its result.
//! Calls with the same values are then still interchangeable if each result is a value as soon as it
//! has a constructor at its root: the two calls simulate each other, and simulation is kept by every
//! context that neither compares them, looks inside them, nor reads a failure.

use std::sync::Arc;

use properties::automata::{Automaton, Question};
use rustc_hash::FxHashMap;
use trs::{Argument, Fingerprint, OutOfSteps, Relation, Rule, Terms};

use super::{Decision, Obstacle, Part, Revision, Semantics, Witness};
use crate::convergence::Prover;
use crate::{Cancelled, Guarantee, Proof, Reason};

#[derive(Clone, Copy)]
pub(crate) enum Answer {
    Yes { returns: bool },
    No(Witness),
}

/// What the arguments of one part share, and the least and the most that each gets.
const STEPS: usize = 16_000_000;
const STEPS_EACH: (usize, usize) = (40_000, 4_000_000);

impl Revision<'_, '_> {
    /// A witness under `eval` stands if there is no better one, by antimonotonicity.
    pub(super) fn decide_every_term(&mut self, semantics: Semantics) -> Result<(), Cancelled> {
        for argument in self.arguments.clone() {
            let finding = self.findings.get(&argument);
            let is_settled = finding.is_some_and(|it| {
                it.guarantee == Guarantee::Exact && !matches!(it.proof, Proof::Automata(_))
            });
            if is_settled || self.is_refuted(argument) {
                continue;
            }
            let is_reported = finding.is_some()
                || matches!(
                    self.reasons.get(&argument),
                    Some(Reason::Automata(Obstacle::OnlyValues(..)))
                );
            let Some(part) = self.parts.around(self.prover.terms, argument.function) else {
                continue;
            };
            match self.ask(&part, argument, semantics, Question::AllTerms)? {
                Ok(Answer::Yes { returns: false }) if !is_reported => {
                    self.reasons.insert(argument, Reason::NeverReturns);
                }
                Ok(Answer::Yes { .. }) => {
                    self.obstacles.remove(&argument);
                    self.record(argument, Decision::EveryTerm(part), Guarantee::Exact);
                }
                Ok(Answer::No(witness)) => self.refute(argument, witness),
                Err(OutOfSteps) => {
                    _ = self.obstacles.entry(argument).or_insert(Obstacle::OutOfSteps)
                }
            }
        }
        Ok(())
    }

    pub(super) fn decide_every_call(&mut self) -> Result<(), Cancelled> {
        let system = self.prover.system;
        let reads_failure = |rule: &Arc<Rule>| {
            rule.otherwise || rule.conditions.iter().any(|it| it.relation == Relation::Differs)
        };
        if system.rules().iter().any(reads_failure) || system.lazy_arguments().next().is_some() {
            return Ok(());
        }
        let (mut candidates, mut parts) = (Vec::new(), FxHashMap::default());
        for argument in self.without_finding() {
            if !self.is_refuted(argument)
                && let Some(part) = self.parts.below(self.prover.terms, argument.function)
                && part.rules.iter().all(|rule| self.hides_choices(rule))
                && let Ok(Answer::Yes { returns: true }) =
                    self.ask(&part, argument, Semantics::Values, Question::CallsOnValues)?
            {
                candidates.push(argument);
                parts.insert(argument, part);
            }
        }
        let proved = self.strongest(&candidates, |pass, Argument { function, .. }| {
            pass.pinned(function).is_none()
                && pass.comparison(function).is_none()
                && system
                    .matched_arguments(pass.prover.terms, function)
                    .into_iter()
                    .all(|it| pass.receives_values(it))
        })?;
        for (argument, guarantee) in proved {
            self.record(argument, Decision::EveryCall(parts[&argument].clone()), guarantee);
        }
        Ok(())
    }

    /// Two calls on values depend on nothing but what the function calls.
    pub(super) fn refute_by_calls(&mut self, semantics: Semantics) -> Result<(), Cancelled> {
        for argument in self.without_finding() {
            if !self.is_refuted(argument)
                && let Some(part) = self.parts.below(self.prover.terms, argument.function)
                && let Ok(Answer::No(witness)) =
                    self.ask(&part, argument, semantics, Question::CallsOnValues)?
            {
                self.refute(argument, witness);
            }
        }
        Ok(())
    }

    fn is_refuted(&self, argument: Argument) -> bool {
        self.obstacles.get(&argument).and_then(Obstacle::calls_on_values).is_some()
    }

    fn refute(&mut self, argument: Argument, witness: Witness) {
        self.reasons.insert(argument, Reason::Automata(Obstacle::Differs(witness)));
        self.obstacles.insert(argument, Obstacle::Differs(witness));
    }

    /// Whether a caller sees nothing of the rule's result until that is a value.
    fn hides_choices(&self, rule: &Rule) -> bool {
        let (system, terms) = (self.prover.system, &*self.prover.terms);
        rule.root.is_some_and(|root| !system.is_inspected(root))
            && (terms.root(rule.rhs).is_some_and(|root| system.is_function(root))
                || system.is_pattern(terms, rule.rhs))
    }

    fn ask(
        &mut self,
        part: &Part,
        argument: Argument,
        semantics: Semantics,
        widest: Question,
    ) -> Result<Result<Answer, OutOfSteps>, Cancelled> {
        self.proceed()?;
        let key = Fingerprint::of((part.fingerprint, argument, semantics, widest));
        let Prover { terms, cache, .. } = &mut *self.prover;
        cache.schedule.turn_to(argument);
        let decide = |steps| part.decide(terms, (argument, semantics, widest), steps);
        Ok(cache.decision.search(&mut cache.schedule, (key, part.steps()), decide))
    }
}

impl Part {
    fn steps(&self) -> usize {
        let functions = self.letters.iter().filter(|letter| letter.is_function);
        let arguments: usize = functions.map(|letter| letter.arguments.len()).sum();
        (STEPS / arguments.max(1)).clamp(STEPS_EACH.0, STEPS_EACH.1)
    }

    /// Calls on values come first, as they make the better witness.
    fn decide(
        &self,
        terms: &mut Terms,
        (argument, semantics, widest): (Argument, Semantics, Question),
        steps: usize,
    ) -> Result<Answer, OutOfSteps> {
        let sides = Vec::from_iter(self.rules.iter().map(|rule| (rule.lhs, rule.rhs)));
        let mut automaton = Automaton::new(terms, &sides, steps)?;
        for question in [Question::CallsOnValues, Question::AllTerms] {
            let found =
                automaton.difference(terms, &self.letters, argument, semantics, question)?;
            if let Some(difference) = found {
                let is_written = difference.terms.iter().all(|&term| terms.is_ground(term));
                let on_values = question == Question::CallsOnValues && is_written;
                let (terms, result) = (difference.terms, difference.result);
                return Ok(Answer::No(Witness { semantics, terms, result, on_values }));
            }
            if question == widest {
                break;
            }
        }
        let own = (0..sides.len()).filter(|&rule| self.rules[rule].root == Some(argument.function));
        let defined: rustc_hash::FxHashSet<_> = self.rules.iter().map(|rule| rule.root).collect();
        Ok(Answer::Yes { returns: automaton.reaches_root(own, |it| !defined.contains(&Some(it))) })
    }
}
