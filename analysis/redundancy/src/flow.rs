//! What can flow into an argument.
//!
//! ```text
//! count(0) -> 0    count(s(x)) -> count(x)
//! pred(s(x)) -> x
//! go(x) -> count(pred(x))       go(0) has no value, and would get one
//! ```
//!
//! Each claim holds if its premises do, taken as a greatest fixed point. That is sound as the
//! claims together are an invariant of rewriting, and termination is a premise of its own.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{
    Argument, Binding, Covered, OrderedMap, Origin, Relation, Rule, Rules, SortId, SymbolId, Term,
    TermId, Var,
};

use crate::call_sites::{CallSites, defers_calls, opaque_mentions};
use crate::convergence::Prover;
use crate::pass::View;
use crate::{Cause, Doubt};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Need {
    /// The term has exactly one value, and each of its reducts reaches it.
    HasValue,
    /// The term is a value, as a frozen argument needs.
    IsValue,
    /// The term and its normal form have the sort that their place wants.
    HasSort,
    /// The same, and that normal form is a value, if evaluation ends at all.
    Finishes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Claim {
    /// Of all that ever stands in the argument.
    Receives(Argument, Need),
    /// Of every ground term of the sort.
    AllTerms(SortId, Need),
    /// Of every value of the sort, which rules or axioms could otherwise rewrite.
    Values(SortId, Need),
    /// The rules of an operator lose no sort.
    KeepsSort(SymbolId),
    /// A call does not end stuck, unless one of its arguments does.
    Finishes(SymbolId),
    /// Some rule applies to each call that arises.
    NeverStuck(SymbolId),
    /// A call has a value whenever its arguments do.
    Total(SymbolId),
    Converges(SymbolId),
}

/// A claim, with the term that makes it necessary.
type Premise = (Claim, Option<(Origin, TermId)>);

pub(crate) struct Flow<'a> {
    view: View,
    /// The arguments that the Variable Case shows dead: what stands in them never matters.
    dead: FxHashSet<Argument>,
    sites: Option<CallSites<'a>>,
    mentioned: FxHashMap<SymbolId, Origin>,
    /// Whether transitions and memberships can meet terms that are not evaluated.
    defers_calls: bool,
    settled: FxHashMap<Claim, Result<(), Doubt>>,
    /// How many claims it was asked to prove.
    pub questions: usize,
}

impl<'a> Flow<'a> {
    pub fn new(prover: &Prover<'a>, view: View, dead: FxHashSet<Argument>) -> Self {
        let mentioned = opaque_mentions(prover.system);
        let defers_calls =
            prover.system.is_order_sorted() && defers_calls(prover.system, prover.terms);
        Flow {
            view,
            dead,
            sites: None,
            mentioned,
            defers_calls,
            settled: FxHashMap::default(),
            questions: 0,
        }
    }

    pub fn is_dead(&self, argument: Argument) -> bool {
        self.dead.contains(&argument)
    }

    pub fn prove(&mut self, prover: &mut Prover<'a>, claim: Claim) -> Result<(), Doubt> {
        self.questions += 1;
        // Each claim met, with the one that it is a premise of.
        let mut met = OrderedMap::from_iter([(claim, (None, None))]);
        // Convergence is dear, and is left until all else has held.
        let (mut cheap, mut dear) = (VecDeque::from([0]), VecDeque::new());
        while let Some(number) = cheap.pop_front().or_else(|| dear.pop_front()) {
            let (&claim, _) = met.get_index(number).expect("only met claims are queued");
            let premises = match self.settled.get(&claim) {
                Some(outcome) => outcome.clone().map(|()| Vec::new()),
                None => self.premises(prover, claim),
            };
            let mut doubt = match premises {
                Err(doubt) => doubt,
                Ok(premises) => {
                    for (premise, passed) in premises {
                        if !met.contains_key(&premise) {
                            let is_dear = matches!(premise, Claim::Converges(_));
                            if is_dear { &mut dear } else { &mut cheap }.push_back(met.len());
                            met.insert(premise, (Some(number), passed));
                        }
                    }
                    continue;
                }
            };
            let mut failed = Some(number);
            while let Some((&claim, &(parent, passed))) = failed.and_then(|n| met.get_index(n)) {
                self.settled.insert(claim, Err(doubt.clone()));
                doubt.passed = doubt.passed.or(passed);
                failed = parent;
            }
            return Err(doubt);
        }
        self.settled.extend(met.into_keys().map(|claim| (claim, Ok(()))));
        Ok(())
    }

    fn premises(&mut self, prover: &mut Prover<'a>, claim: Claim) -> Result<Vec<Premise>, Doubt> {
        let system = prover.system;
        let doubt = |cause| Doubt { cause, passed: None };
        let mut claims = Vec::new();
        match claim {
            Claim::Receives(argument, need) => return self.of_argument(prover, argument, need),
            Claim::AllTerms(sort, need) => {
                for &symbol in &system.sort(sort).symbols {
                    claims.extend(root_premise(prover, symbol, need).map_err(doubt)?);
                    for argument in system.arguments(symbol).filter(|&a| !self.is_dead(a)) {
                        let need = need_inside(prover, argument, need);
                        claims.push(Claim::AllTerms(system.sort_of(argument), need));
                    }
                }
            }
            Claim::Values(sort, need) => {
                if system.is_order_sorted() && !system.sort(sort).closed {
                    claims.extend(system.sorts().map(|sort| Claim::Values(sort, need)));
                }
                for &constructor in &system.sort(sort).constructors {
                    claims.extend(root_premise(prover, constructor, need).map_err(doubt)?);
                    let sorts = system.profile(constructor).arguments.iter();
                    claims.extend(sorts.map(|&sort| Claim::Values(sort, need)));
                }
            }
            Claim::KeepsSort(symbol) => {
                for rule in system.of(symbol) {
                    let result = (rule.rhs, Need::HasSort);
                    let outcome = self.of_term(prover, Some(rule), result, true, &mut claims);
                    outcome.map_err(doubt)?;
                }
            }
            Claim::Finishes(symbol) => {
                if system.is_function(symbol) {
                    system.coverage(symbol).ok_or(doubt(Cause::External(symbol)))?;
                }
                self.of_rules(prover, symbol, Need::Finishes, &mut claims).map_err(doubt)?;
            }
            Claim::NeverStuck(function) => {
                let Covered { matched, tests } =
                    system.coverage(function).ok_or(doubt(Cause::External(function)))?;
                claims.extend(system.arguments(function).map(|argument| {
                    Claim::Receives(
                        argument,
                        match matched.contains(&argument.index) {
                            false => Need::HasSort,
                            true if system.is_frozen(argument) => Need::IsValue,
                            true => Need::Finishes,
                        },
                    )
                }));
                for rule in system.of(function).iter().filter(|_| tests) {
                    for term in evaluated_in_conditions(rule) {
                        self.of_term(
                            prover,
                            Some(rule),
                            (term, Need::Finishes),
                            false,
                            &mut claims,
                        )
                        .map_err(doubt)?;
                    }
                }
            }
            Claim::Total(function) => {
                let complete = prover.completeness(function);
                if system.opaque_definition(function).is_none() {
                    complete.map_err(|why| doubt(Cause::Incomplete(function, why)))?;
                }
                claims.push(Claim::Converges(function));
                self.of_rules(prover, function, Need::HasValue, &mut claims).map_err(doubt)?;
            }
            Claim::Converges(function) => {
                let convergence = prover.convergence(prover.groups.of(function));
                convergence.map_err(|flaw| doubt(Cause::Flaw(function, flaw)))?;
            }
        }
        Ok(claims.into_iter().map(|claim| (claim, None)).collect())
    }

    fn of_argument(
        &mut self,
        prover: &Prover<'a>,
        argument: Argument,
        need: Need,
    ) -> Result<Vec<Premise>, Doubt> {
        let (system, function) = (prover.system, argument.function);
        if let Some(&origin) = self.mentioned.get(&function) {
            return Err(Doubt { cause: Cause::Opaque(origin), passed: None });
        }
        if system.traits(function).wild {
            return Err(Doubt { cause: Cause::External(function), passed: None });
        }
        let all_terms = vec![(Claim::AllTerms(system.sort_of(argument), need), None)];
        if self.view == View::AllTerms {
            return Ok(all_terms);
        }
        if self.sites.is_none() {
            self.sites = Some(CallSites::new(system, prover.terms, |a| self.is_dead(a)));
        }
        let Some(sites) = self.sites.as_ref().filter(|sites| !sites.is_wild(function)) else {
            return Ok(all_terms);
        };
        let of_values = if need == Need::HasValue { Need::IsValue } else { need };
        let mut premises = vec![(Claim::Values(system.sort_of(argument), of_values), None)];
        for site in sites.of(function) {
            let term = prover.terms.args(site.call)[argument.index];
            let passed = Some((site.origin, term));
            let mut claims = Vec::new();
            let outcome = self.of_term(prover, site.rule, (term, need), false, &mut claims);
            outcome.map_err(|cause| Doubt { cause, passed })?;
            premises.extend(claims.into_iter().map(|claim| (claim, passed)));
        }
        Ok(premises)
    }

    /// What makes the rules of a function give a value, when its arguments have one.
    fn of_rules(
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
    fn of_term(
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

fn root_premise(prover: &Prover<'_>, symbol: SymbolId, need: Need) -> Result<Option<Claim>, Cause> {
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

fn evaluated_in_conditions(rule: &Rule) -> impl Iterator<Item = TermId> {
    let sides = rule.conditions.iter().flat_map(|condition| {
        let is_target = condition.relation == Relation::Reaches;
        [Some(condition.left), (!is_target).then_some(condition.right)]
    });
    sides.flatten()
}

/// Nothing ever evaluates the frozen part of a constructor.
fn need_inside(prover: &Prover<'_>, argument: Argument, need: Need) -> Need {
    let stays = prover.system.is_frozen(argument) && !prover.system.is_function(argument.function);
    if stays && need != Need::HasSort { Need::IsValue } else { need }
}
