//! Holds a finding or an erasure to what it promises.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::evaluator::{self, Evaluator, Termination};
use crate::traps::Traps;
use crate::{
    Argument, Erasure, Fault, Guarantee, Name, Outcome, Rewriter, Rigour, Rule, Stock, System,
    Tally, Term, Universe, overlap, shape,
};

pub struct Judge<'a> {
    system: &'a System,
    universe: Universe,
    evaluator: Box<dyn Evaluator + 'a>,
    traps: Traps<'a>,
    /// For a Maude module that loops: its equations in any order, and whatever the sorts.
    unordered: Option<Rewriter<'a>>,
    outcomes: FxHashMap<Term, Outcome>,
    /// Calls of every function on values, and on any terms.
    calls: BTreeSet<Term>,
    ground_terms: BTreeSet<Term>,
    /// For each argument judged so far, the terms that aimed at it.
    pairs: BTreeMap<(Argument, Guarantee), Vec<[Term; 2]>>,
    terminating: Option<Vec<Term>>,
    /// With the retries that are left.
    rigour: Rigour,
    pub tally: Tally,
}

/// Only systems with hundreds of functions have more.
const MOST_CALLS: usize = 600;
const EVALUATED: usize = 24;

impl<'a> Judge<'a> {
    pub fn new(system: &'a System, rigour: Rigour) -> Self {
        let mut universe = Universe::with(system, rigour);
        let mut evaluator = evaluator::of(system);
        let functions = system.functions();
        let share = |among: usize, most| (rigour.calls / among.max(1)).clamp(1, most);
        let mut sample = |stock| {
            let mut terms = BTreeSet::new();
            for function in &functions {
                terms.extend(universe.calls(function, stock, share(functions.len(), 40).max(3)));
            }
            for rule in &system.rules {
                terms.extend(universe.instances(rule, stock, share(system.rules.len(), 4)));
            }
            terms.retain(|term| evaluator.is_well_sorted(term));
            terms
        };
        let calls = sample(Stock::Values);
        // No finding in Maude is `exact`.
        let ground_terms =
            if system.hierarchy.is_none() { sample(Stock::Terms) } else { BTreeSet::new() };
        Judge {
            calls,
            ground_terms,
            system,
            universe,
            evaluator,
            traps: Traps::of(system),
            unordered: None,
            outcomes: FxHashMap::default(),
            pairs: BTreeMap::new(),
            terminating: None,
            rigour,
            tally: Tally::default(),
        }
    }

    /// Terms that differ only in a redundant argument have the same values.
    pub fn finding(&mut self, argument: &Argument, guarantee: Guarantee) -> Result<(), Fault> {
        self.check_exists(argument)?;
        self.pairs(argument, guarantee).iter().try_for_each(|[a, b]| self.compare(a, b, None))
    }

    /// `erased` is the system without the arguments of `erasure`, and otherwise means the same.
    pub fn erasure(&mut self, erased: &System, erasure: &Erasure) -> Result<(), Fault> {
        erasure.arguments.iter().try_for_each(|argument| self.check_exists(argument))?;
        shape::check_signature(self.system, erased, erasure)?;
        shape::check_comments(self.system, erased)?;

        let doubts = self.tally.doubts.len();
        let affected = affected(self.system, erased);
        let any_terms = self.ground_terms.iter().filter(|_| erasure.guarantee == Guarantee::Exact);
        let mut candidates: Vec<&Term> = self.calls.iter().chain(any_terms).collect();
        candidates.retain(|term| term.subterms().any(|it| affected.contains(it.name())));
        let mut terms: BTreeSet<Term> = spread(&candidates, MOST_CALLS).copied().cloned().collect();
        for argument in &erasure.arguments {
            terms.extend(self.pairs(argument, erasure.guarantee).into_iter().flatten());
        }
        // A constructor that no rule mentions any more still has its place in the replacement map.
        let mut runnable = erased.clone();
        for (name, symbol) in &self.system.symbols {
            runnable.symbols.entry(name.clone()).or_insert_with(|| symbol.clone());
        }
        let mut after = evaluator::of(&runnable);
        for term in &terms {
            self.compare(term, &erasure.apply(term), Some(&mut *after))?;
        }
        let evaluated: Vec<_> = self.system.evaluated.iter().zip(&erased.evaluated).collect();
        for (old, new) in spread(&evaluated, EVALUATED) {
            self.compare(old, new, Some(&mut *after))?;
        }

        if !erasure.reduced {
            // It may keep a rule that loops.
            self.tally.doubts.truncate(doubts);
        } else if !self.system.has_theory() {
            self.check_cycles(&mut *after, erasure)?;
            // The search for overlaps knows no subsorts.
            if self.system.hierarchy.is_none()
                && overlap::find(self.system).is_none()
                && let Some(rules) = overlap::find(erased)
            {
                return Err(Fault::NewOverlap(rules.map(|rule| rule.left.clone())));
            }
        }
        Ok(())
    }

    fn check_exists(&self, argument: &Argument) -> Result<(), Fault> {
        let Argument { function, index } = argument;
        if !self.system.functions().contains(function)
            || !(1..=self.system.symbols[function].arity).contains(index)
        {
            return Err(Fault::Signature(format!("{argument} is no argument of a function")));
        }
        Ok(())
    }

    fn check_cycles(&mut self, after: &mut dyn Evaluator, erasure: &Erasure) -> Result<(), Fault> {
        let Rigour { search: effort, graphs, .. } = self.rigour;
        let terminating = self.terminating.get_or_insert_with(|| {
            let mut calls =
                Vec::from_iter(spread(&Vec::from_iter(&self.calls), 2 * graphs).copied());
            let count = calls.len();
            calls.retain(|call| self.evaluator.termination(call, effort) == Termination::Ends);
            // To be stuck and to loop are both to have no value, so an erasure may merge the two.
            if calls.len() < count {
                calls.retain(|call| !self.evaluator.eval(call, effort).values.is_empty());
            }
            spread(&calls, graphs).copied().cloned().collect()
        });
        self.tally.acyclic += terminating.len();
        match terminating
            .iter()
            .find(|call| after.termination(&erasure.apply(call), effort) == Termination::Cycles)
        {
            Some(call) => Err(Fault::NewCycle(call.clone())),
            None => Ok(()),
        }
    }

    fn pairs(&mut self, argument: &Argument, guarantee: Guarantee) -> Vec<[Term; 2]> {
        let pairs = self.pairs.entry((argument.clone(), guarantee)).or_insert_with(|| {
            let universe = &mut self.universe;
            let mut pairs = vary(self.system, universe, argument, Stock::Values, self.rigour.pairs);
            pairs.extend(universe.far_apart(
                &argument.function,
                argument.index - 1,
                self.rigour.far_depths,
            ));
            if guarantee == Guarantee::Exact {
                pairs.extend(vary(
                    self.system,
                    universe,
                    argument,
                    Stock::Terms,
                    self.rigour.pairs,
                ));
                let once: Vec<_> = pairs.iter().filter_map(|it| universe.surround(it)).collect();
                pairs.extend(once.iter().step_by(3).filter_map(|it| universe.surround(it)));
                pairs.extend(once);
            }
            pairs.retain(|pair| pair.iter().all(|it| self.evaluator.is_well_sorted(it)));
            pairs
        });
        pairs.clone()
    }

    fn outcome(&mut self, term: &Term) -> Outcome {
        if let Some(known) = self.outcomes.get(term) {
            return known.clone();
        }
        let Rigour { search, .. } = self.rigour;
        let none = Outcome { values: BTreeSet::new(), complete: true };
        let mut outcome =
            if self.traps.catch(term) { none.clone() } else { self.evaluator.eval(term, search) };
        if !outcome.complete && self.system.hierarchy.is_some() {
            let unordered = self.unordered.get_or_insert_with(|| Rewriter::new(self.system));
            outcome.complete = unordered.eval(term, search) == none;
        }
        self.outcomes.insert(term.clone(), outcome.clone());
        outcome
    }

    /// Compares `old` in the judged system with `new` in `after`, or else in the same system.
    fn compare(
        &mut self,
        old: &Term,
        new: &Term,
        mut after: Option<&mut (dyn Evaluator + '_)>,
    ) -> Result<(), Fault> {
        self.tally.compared += 1;
        let mut was = self.outcome(old);
        let mut is = match &mut after {
            // Nothing can contradict a search that found nothing and ruled nothing out, and a
            // second one that also runs out of steps is what a comparison costs most.
            Some(after) if was.values.is_empty() && !was.complete => {
                after.eval(new, self.rigour.glance)
            }
            Some(after) => after.eval(new, self.rigour.search),
            None => self.outcome(new),
        };
        let is_retried =
            was.values != is.values && !was.contradicts(&is) && self.rigour.retries > 0;
        if is_retried {
            self.rigour.retries -= 1;
            was = self.evaluator.eval(old, self.rigour.retry);
            is = match after {
                Some(after) => after.eval(new, self.rigour.retry),
                None => self.evaluator.eval(new, self.rigour.retry),
            };
        }
        let difference = || format!("{old} has the values {was}, but {new} has {is}");
        if was.contradicts(&is) {
            return Err(Fault::Values(difference()));
        }
        // Two samples of a set that is too large to list differ for no reason.
        if was.values != is.values
            && (was.complete || is.complete || was.values.is_disjoint(&is.values))
        {
            self.tally.inconclusive += 1;
            // Maude may well loop in an argument that it does not need.
            let is_telling = self.system.hierarchy.is_none() || was.complete;
            let is_stark = was.values.is_empty() || is.values.is_empty();
            if is_retried && is_telling && is_stark && self.tally.doubts.is_empty() {
                self.tally.doubts.push(difference());
            }
        }
        self.tally.with_value += usize::from(!was.values.is_empty() && !is.values.is_empty());
        self.tally.proved_equal += usize::from(was.complete && is.complete);
        Ok(())
    }
}

/// The functions that can reach a rule that differs. Any other runs as before, step for step.
fn affected<'a>(before: &'a System, after: &'a System) -> BTreeSet<&'a Name> {
    let [old, new] = [before, after].map(|it| it.rules.iter().collect::<FxHashSet<&Rule>>());
    let mut affected: BTreeSet<&Name> =
        old.symmetric_difference(&new).map(|it| it.left.name()).collect();
    // Through the sorts that it gives, a membership can change any call.
    if !before.memberships.is_empty() {
        return before.symbols.keys().collect();
    }
    let mut others: Vec<&Rule> = before.rules.iter().collect();
    loop {
        let known = affected.len();
        others.retain(|rule| {
            let reaches = rule.subterms().any(|term| affected.contains(term.name()));
            affected.extend(reaches.then_some(rule.left.name()));
            !reaches
        });
        if affected.len() == known {
            return affected;
        }
    }
}

/// Pairs of calls that differ only in `argument`.
fn vary(
    system: &System,
    universe: &mut Universe,
    argument: &Argument,
    stock: Stock,
    count: usize,
) -> Vec<[Term; 2]> {
    let mut calls = universe.calls(&argument.function, stock, count);
    let rules = system.rules.iter().filter(|rule| *rule.left.name() == argument.function);
    for rule in spread(&rules.collect::<Vec<_>>(), count) {
        calls.extend(universe.instances(rule, stock, 2));
    }
    let pair = |call: Term| Some([universe.vary(&call, argument.index - 1, stock)?, call]);
    calls.into_iter().filter_map(pair).collect()
}

/// At most `count` items, evenly spaced.
fn spread<T>(items: &[T], count: usize) -> impl Iterator<Item = &T> {
    items.iter().step_by(items.len().div_ceil(count).max(1))
}
