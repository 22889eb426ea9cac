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

mod terms;

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{Argument, Covered, OrderedMap, Origin, Rules, SortId, SymbolId, TermId};

use self::terms::{evaluated_in_conditions, need_inside, root_premise};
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
}
