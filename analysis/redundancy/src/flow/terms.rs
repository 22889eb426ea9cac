//! The claims on which it rests that a term of a rule meets a need.
//!
//! ```text
//! go(x) -> count(s(half(x)))      s(half(x)) has a value if half is total, and go receives values
//! ```

use rustc_hash::FxHashSet;
use trs::{Argument, Binding, Relation, Rule, Rules, SymbolId, Term, TermId, Var};

use super::{Claim, Flow, Need};
use crate::Cause;
use crate::convergence::Prover;

impl<'a> Flow<'a> {
    /// What makes the rules of a function give a value, when its arguments have one.
    pub(super) fn of_rules(
        &self,
        prover: &Prover<'a>,
        function: SymbolId,
        need: Need,
        claims: &mut Vec<Claim>,
    ) -> Result<(), Cause> {
        for rule in prover.system.of(function) {
            for (index, &pattern) in prover.terms.args(rule.lhs).iter().enumerate() {
                let argument = function.argument(index);
                if prover.system.is_frozen(argument) && prover.terms.root(pattern).is_some() {
                    claims.push(Claim::Receives(argument, Need::IsValue));
                }
            }
            for term in evaluated_in_conditions(rule).chain([rule.rhs]) {
                self.of_term(prover, Some(rule), (term, need), true, claims)?;
            }
        }
        Ok(())
    }

    /// What makes a term of a rule meet a need. Its variables have values if that is `granted`.
    pub(super) fn of_term(
        &self,
        prover: &Prover<'a>,
        rule: Option<&Rule>,
        start: (TermId, Need),
        granted: bool,
        claims: &mut Vec<Claim>,
    ) -> Result<(), Cause> {
        let (system, terms) = (prover.system, &*prover.terms);
        let hands_down = |pattern: TermId, need: Need| match need {
            Need::Finishes => {
                terms.symbols([pattern]).into_iter().all(|symbol| !system.is_function(symbol))
            }
            _ => system.is_data(terms, pattern),
        };
        let mut stack = vec![start];
        let mut seen = FxHashSet::default();
        while let Some((term, need)) = stack.pop() {
            match (terms.get(term), rule) {
                _ if !seen.insert((term, need)) => {}
                (Term::App(SymbolId::RETRACT, &[inner]), _) => {
                    let place = rule.filter(|_| granted).map(|rule| rule.origin);
                    return Err(Cause::NoSort(inner, place));
                }
                (Term::App(symbol, _), _)
                    if need == Need::IsValue && system.traits(symbol).simplified =>
                {
                    return Err(Cause::Frozen(symbol));
                }
                (Term::App(symbol, arguments), _) => {
                    claims.extend(root_premise(prover, symbol, need)?);
                    for (argument, &part) in system.arguments(symbol).zip(arguments) {
                        if !self.is_dead(argument) {
                            stack.push((part, need_inside(prover, argument, need)));
                        }
                    }
                }
                (Term::Var(var), Some(rule)) if need == Need::HasSort => {
                    claims.extend(self.sort_premise(prover, rule, var, granted)?);
                }
                (Term::Var(_), _) if granted && need != Need::IsValue => {}
                (Term::Var(var), Some(rule)) => match (rule.bindings[&var], rule.root) {
                    // Constructors hand down what they have; a call or an axiom may not.
                    (Binding::Parameter(index), Some(root))
                        if system.is_function(root)
                            && system.theory(root).is_empty()
                            && hands_down(terms.args(rule.lhs)[index], need) =>
                    {
                        claims.push(Claim::Receives(root.argument(index), need));
                        // A transition can put a new term into a call that is stuck in a state.
                        if system
                            .state()
                            .is_some_and(|state| state != root && !system.of(state).is_empty())
                        {
                            claims.push(Claim::NeverStuck(root));
                        }
                    }
                    (Binding::Condition(index), _)
                        if hands_down(rule.conditions[index].right, need) =>
                    {
                        stack.push((rule.conditions[index].left, need));
                    }
                    (Binding::Parameter(_), _) if !system.hides_detail() => {
                        let holder = inner_argument(prover, rule, var);
                        claims.push(Claim::Receives(
                            holder.ok_or(Cause::AnyTerm(rule.origin))?,
                            need,
                        ));
                    }
                    _ => return Err(Cause::AnyTerm(rule.origin)),
                },
                (Term::Var(_), None) => {}
            }
        }
        Ok(())
    }

    /// A variable matches only a term of its sort. That term is in normal form unless it was frozen,
    /// and then its caller answers for it, which is `granted` where the call is known.
    fn sort_premise(
        &self,
        prover: &Prover<'_>,
        rule: &Rule,
        var: Var,
        granted: bool,
    ) -> Result<Option<Claim>, Cause> {
        let system = prover.system;
        let Some(root) = rule.root else { return Err(Cause::AnyTerm(rule.origin)) };
        let applies_anywhere = system.traits(root).external && system.traits(root).observes;
        if rule.matched.iter().any(|&symbol| system.has_frozen_arguments(symbol))
            || system.has_frozen_arguments(root) && !system.theory(root).is_empty()
            || applies_anywhere && self.defers_calls
        {
            return Err(Cause::AnyTerm(rule.origin));
        }
        Ok(match rule.bindings[&var] {
            Binding::Parameter(index) if !granted && system.is_frozen(root.argument(index)) => {
                Some(Claim::Receives(root.argument(index), Need::HasSort))
            }
            _ => None,
        })
    }
}

/// The argument that a variable takes up in a call inside the left side.
fn inner_argument(prover: &Prover<'_>, rule: &Rule, var: Var) -> Option<Argument> {
    let (system, terms) = (prover.system, &*prover.terms);
    terms.subterms(terms.args(rule.lhs).iter().copied()).find_map(|call| {
        let root = terms
            .root(call)
            .filter(|&it| system.is_function(it) && system.theory(it).is_empty())?;
        Some(root.argument(terms.args(call).iter().position(|&it| terms.as_var(it) == Some(var))?))
    })
}

pub(super) fn root_premise(
    prover: &Prover<'_>,
    symbol: SymbolId,
    need: Need,
) -> Result<Option<Claim>, Cause> {
    let (system, traits) = (prover.system, prover.system.traits(symbol));
    match (system.is_function(symbol), need) {
        (_, Need::HasSort) => match system.opaque_definition(symbol) {
            Some(origin) => Err(Cause::Opaque(origin)),
            None => Ok((!system.of(symbol).is_empty()).then_some(Claim::KeepsSort(symbol))),
        },
        (false, _) | (true, Need::HasValue | Need::Finishes) if traits.primitive => Ok(None),
        (true, Need::HasValue | Need::Finishes) if traits.external => Err(Cause::External(symbol)),
        (_, Need::Finishes) => match system.opaque_definition(symbol) {
            Some(origin) => Err(Cause::Opaque(origin)),
            None => Ok((!system.of(symbol).is_empty()).then_some(Claim::Finishes(symbol))),
        },
        (true, Need::HasValue) => Ok(Some(Claim::Total(symbol))),
        (true, Need::IsValue) => Err(Cause::Frozen(symbol)),
        (false, _) if system.is_free(symbol) => Ok(None),
        (false, _) => Err(Cause::NotFree(symbol)),
    }
}

pub(super) fn evaluated_in_conditions(rule: &Rule) -> impl Iterator<Item = TermId> {
    let sides = rule.conditions.iter().flat_map(|condition| {
        let is_target = condition.relation == Relation::Reaches;
        [Some(condition.left), (!is_target).then_some(condition.right)]
    });
    sides.flatten()
}

/// Nothing ever evaluates the frozen part of a constructor.
pub(super) fn need_inside(prover: &Prover<'_>, argument: Argument, need: Need) -> Need {
    let stays = prover.system.is_frozen(argument) && !prover.system.is_function(argument.function);
    if stays && need != Need::HasSort { Need::IsValue } else { need }
}
