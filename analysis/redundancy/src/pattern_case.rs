//! The Pattern Case: rules match on the argument, and yet all its cases come to the same.
//!
//! ```text
//! lastnew(x, nil, z)         -> z
//! lastnew(x, cons(y, ys), z) -> lastnew(y, ys, z)
//! ```
//!
//! This file checks the side conditions, each for the rules that it concerns and the cheap ones
//! first. They ensure that every call that can arise is evaluated away by convergent rules, and
//! such steps never change the values of a term around them. `agreement` then shows that what
//! comes out does not depend on the argument.

use std::sync::Arc;

use trs::{Argument, Fingerprint, Only, OrderedSet, Rules, SymbolId};

use crate::agreement::{Problem, Trust};
use crate::convergence::Prover;
use crate::flow::{Claim, Need};
use crate::occurrences::{readers, walk};
use crate::pass::Pass;
use crate::{Agreement, Cause, Convergence, Reader, Reason};

/// How many arguments may be proved as one, because they hand their parts to each other.
pub(crate) const LARGEST_CIRCLE: usize = 64;

pub(crate) struct PatternProof {
    pub arguments: OrderedSet<Argument>,
    pub agreement: Arc<Agreement>,
    pub convergence: Convergence,
}

impl Pass<'_, '_> {
    pub fn pattern_case(&mut self, argument: Argument) -> Result<PatternProof, Reason> {
        let arguments = self.circle(argument)?;
        let functions: OrderedSet<SymbolId> = arguments.iter().map(|a| a.function).collect();
        for &function in &functions {
            self.check_complete(function)?;
        }
        let number = self.prover.groups.of(argument.function);
        match self.agreement(number, &arguments, Trust::Hopeful) {
            // A callee that loops is left unevaluated below.
            Ok(_) | Err(Reason::OutOfSteps) => {}
            Err(reason) => return Err(reason),
        }

        let convergence = self.check_convergent(argument.function)?;
        let lazy =
            (!convergence.strict).then(|| self.agreement(number, &arguments, Trust::AnyArguments));
        let (agreement, strict) = match lazy {
            Some(Ok(agreement)) => (agreement, false),
            Some(Err(reason)) => {
                (self.agreement(number, &arguments, Trust::Strict).or(Err(reason))?, true)
            }
            None => (self.agreement(number, &arguments, Trust::Strict)?, true),
        };
        for &function in &functions {
            self.check_arguments(function, strict)?;
            if let Some(comparison) = self.comparison(function).filter(|c| !c.evaluates) {
                return Err(Reason::Compared(comparison.rule));
            }
        }
        // The agreement takes the group's rules in any order, and that is right only on values.
        let system = self.prover.system;
        for &member in &self.prover.groups.all[number].members {
            if system.of(member).iter().any(|rule| rule.otherwise) {
                self.check_arguments(member, false)?;
            }
        }
        for &argument in &arguments {
            self.check_sort_unseen(argument, |_| true)?;
        }
        Ok(PatternProof { arguments, agreement, convergence })
    }

    /// Shows that every call of the function that can arise is evaluated away.
    pub fn check_evaluated(&mut self, function: SymbolId) -> Result<Convergence, Reason> {
        self.check_complete(function)?;
        let convergence = self.check_convergent(function)?;
        self.check_arguments(function, convergence.strict)?;
        Ok(convergence)
    }

    fn check_complete(&mut self, function: SymbolId) -> Result<(), Reason> {
        let completeness = self.prover.completeness(function);
        completeness.map_err(|why| Reason::Unproved(Cause::Incomplete(function, why)))
    }

    fn check_convergent(&mut self, function: SymbolId) -> Result<Convergence, Reason> {
        let convergence = self.prover.convergence(self.prover.groups.of(function));
        convergence.map_err(|flaw| Reason::Unproved(Cause::Flaw(function, flaw)))
    }

    /// What rules match on must have a value. For `strict` rules, so must all else that they touch.
    fn check_arguments(&mut self, function: SymbolId, strict: bool) -> Result<(), Reason> {
        let Pass { prover, flow, .. } = self;
        if strict {
            let total = flow.prove(prover, Claim::Total(function));
            total.map_err(|doubt| Reason::Unproved(doubt.cause))?;
        }
        for argument in prover.system.arguments(function) {
            if prover.system.is_matched(prover.terms, argument) || strict && !flow.is_dead(argument)
            {
                let receives = flow.prove(prover, Claim::Receives(argument, Need::HasValue));
                receives.map_err(|doubt| Reason::Flow(argument, doubt))?;
            }
        }
        Ok(())
    }

    /// The argument, with those of its group that its variables are handed to. Their variables
    /// must go nowhere else but into redundant arguments.
    pub fn circle(&self, start: Argument) -> Result<OrderedSet<Argument>, Reason> {
        let Prover { system, terms, .. } = &self.prover;
        let own = |argument: Argument| self.may_join(start, argument);
        let mut circle = OrderedSet::from_iter([start]);
        let mut next = 0;
        while let Some(&argument) = circle.get_index(next) {
            for rule in system.of(argument.function) {
                let pattern = terms.args(rule.lhs)[argument.index];
                let variables: OrderedSet<_> = terms.occurrences(pattern).collect();
                if let Some(&variable) = variables.iter().find(|var| rule.repeated.contains(*var)) {
                    return Err(Reason::Repeated { rule: rule.origin, variable });
                }
                let mut escapes = Vec::new();
                for (term, reader) in readers(rule).filter(|_| !variables.is_empty()) {
                    let enter = |(receiver, by), inner: Argument, _| {
                        let is_call = system.is_function(inner.function);
                        let by = if is_call { Reader::Argument(inner) } else { by };
                        (!circle.contains(&inner) && !self.is_known(inner))
                            .then_some((own(inner).then_some(inner).or(receiver), by))
                    };
                    walk(terms, term, (None, reader), enter, |variable, place| {
                        escapes.extend(variables.contains(&variable).then_some((variable, place)));
                    });
                }
                for (variable, (receiver, by)) in escapes {
                    match receiver {
                        Some(receiver) if circle.len() < LARGEST_CIRCLE => {
                            circle.insert(receiver);
                        }
                        _ => return Err(Reason::Read { rule: rule.origin, variable, by }),
                    }
                }
            }
            next += 1;
        }
        Ok(circle)
    }

    /// Whether two arguments can be proved as one.
    pub fn may_join(&self, start: Argument, other: Argument) -> bool {
        let Prover { system, groups, .. } = &self.prover;
        groups.number(other.function) == groups.number(start.function)
            && system.is_function(other.function)
            && self.pinned(other.function).is_none()
    }

    fn agreement(
        &mut self,
        number: usize,
        arguments: &OrderedSet<Argument>,
        trust: Trust,
    ) -> Result<Arc<Agreement>, Reason> {
        let context = self.callee_findings(number);
        let Pass { prover, findings, .. } = self;
        let Prover { system, groups, terms, cache, assumptions, standings } = prover;
        let group = &groups.all[number];
        let known = |argument| findings.contains_key(&argument);
        let mut erased = arguments.clone();
        erased
            .extend(group.members.iter().flat_map(|&f| system.arguments(f)).filter(|&a| known(a)));

        let trusted = |symbol| {
            trust == Trust::Hopeful || standings.admit(groups, symbol, trust == Trust::Strict)
        };
        let callees = Only(*system, trusted);
        let problem = Problem {
            system,
            group,
            erased: &erased,
            known: &known,
            callees: &callees,
            trust,
            unfolds: !group.is_contextual,
        };
        let key = (group.fingerprint, context, erased.as_slice(), trust, *assumptions);
        cache.agreement.get_or(Fingerprint::of(key), || problem.solve(terms))
    }
}
