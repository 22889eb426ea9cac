//! Witnesses among the terms that arise while calls on values are evaluated.
//!
//! ```text
//! checked(x) -> pass(small(x), x)         pass has only `true` to be called on, but
//! pass(true, x) -> x                      pass(small(s(0)), s(0)) arises, and is stuck
//! small(0) -> true
//! ```

use rustc_hash::FxHashMap;
use trs::{Argument, Narrowing, OrderedSet, Rewriter, SymbolId, System, TermId, Terms};

use super::check::is_call_on_values;
use super::referee::{Judge, QUICK, Referee};
use super::samples::Samples;
use super::search::instances;
use super::{Candidate, copy};

const STEPS: usize = 60_000;
/// How far each call is followed.
const STEPS_PER_CALL: usize = 600;
const CALLS_PER_FUNCTION: usize = 24;
/// No one would read a larger term.
const LARGEST_TERM: usize = 80;
/// With how many of the terms that differ from it in one place a term is compared.
const PARTNERS: usize = 4;

/// Whether the term stands in a reduct of `start`, if need be with values for some arguments.
pub(super) fn arises(
    system: &System,
    rewriter: &mut Rewriter<'_>,
    start: TermId,
    term: TermId,
) -> bool {
    let Some(root) = rewriter.terms.root(term) else { return false };
    let (wanted, referee) = (rewriter.terms.args(term).to_vec(), &mut Referee::new(QUICK));
    let arising = rewriter.arising(start, STEPS_PER_CALL);
    arising.contains(&term)
        || arising.into_iter().any(|other| {
            let parts = rewriter.terms.args(other).to_vec();
            rewriter.terms.root(other) == Some(root)
                && parts.into_iter().zip(&wanted).enumerate().all(|(index, (part, wanted))| {
                    part == *wanted
                        || !system.is_frozen(root.argument(index))
                            && referee.lower(rewriter, part).values.contains(wanted)
                })
        })
}

pub(super) struct Search<'s, 'a> {
    pub system: &'a System,
    pub function: SymbolId,
    pub rewriter: &'s mut Rewriter<'a>,
    pub samples: &'s mut Samples<'a>,
    pub referee: &'s mut Referee,
}

/// The terms met so far, under what is left of them without one argument of one call.
type Contexts = FxHashMap<TermId, Vec<Candidate>>;

impl Search<'_, '_> {
    /// Evaluates the terms of the file and calls of `sources`. `open` has the indices of the
    /// arguments, each with the place for its pair.
    pub fn run(
        &mut self,
        program: &Terms,
        sources: &[SymbolId],
        open: &mut [(usize, &mut Option<[Candidate; 2]>)],
    ) {
        let limit = self.rewriter.spent + STEPS;
        let (mut seen, mut contexts) = (OrderedSet::default(), Contexts::default());
        for start in self.starts(program, sources) {
            if self.rewriter.spent >= limit || open.iter().all(|(_, pair)| pair.is_some()) {
                break;
            }
            for term in self.rewriter.arising(start, STEPS_PER_CALL) {
                if self.rewriter.terms.size(term) > LARGEST_TERM || !seen.insert(term) {
                    continue;
                }
                for (index, pair) in open.iter_mut().filter(|(_, pair)| pair.is_none()) {
                    if self.rewriter.spent < limit {
                        **pair = self.pair_up(term, start, *index, &mut contexts);
                    }
                }
            }
        }
    }

    /// The smallest first.
    fn starts(&mut self, program: &Terms, sources: &[SymbolId]) -> OrderedSet<TermId> {
        let mut starts = OrderedSet::default();
        for &source in sources {
            let sorts = &self.system.profile(source).arguments;
            if !self.system.is_function(source)
                || !sorts.iter().all(|&it| self.samples.is_inhabited(it))
            {
                continue;
            }
            let limit = self.rewriter.spent + STEPS / 2 / sources.len();
            let mut narrowing = Narrowing::new(self.rewriter, source, sorts.len());
            for _ in 0..CALLS_PER_FUNCTION {
                let call = (self.rewriter.spent < limit).then(|| narrowing.next(self.rewriter));
                let Some(call) = call.flatten() else { break };
                let terms = &mut self.rewriter.terms;
                let calls = instances(terms, self.samples, call, sorts);
                starts.extend(calls);
                // Narrowing never gives the values that get a call stuck.
                for (index, &sort) in sorts.iter().enumerate().take(PARTNERS) {
                    let own = terms.args(calls[0])[index];
                    let others = self.samples.neighbours(terms, own, sort).into_iter().rev();
                    starts.extend(others.take(2).map(|it| terms.with_arg(calls[0], index, it)));
                }
            }
        }
        starts.sort_by_key(|&start| self.rewriter.terms.size(start));
        let goals = self.system.goals().iter().map(|goal| goal.term);
        let goals =
            goals.filter(|&goal| program.size(goal) <= LARGEST_TERM).take(CALLS_PER_FUNCTION);
        goals.map(|goal| copy(program, &mut self.rewriter.terms, goal)).chain(starts).collect()
    }

    fn pair_up(
        &mut self,
        term: TermId,
        start: TermId,
        index: usize,
        contexts: &mut Contexts,
    ) -> Option<[Candidate; 2]> {
        let mut pairs = Vec::new();
        let is_call = self.rewriter.terms.root(term) == Some(self.function);
        let settled = is_call.then(|| self.with_values(term, index));
        if let Some(call) = settled {
            let sort = self.system.sort_of(self.function.argument(index));
            let own = self.rewriter.terms.args(call)[index];
            let mut values = self.samples.small(&mut self.rewriter.terms, sort);
            values.extend(&self.referee.lower(self.rewriter, own).values);
            for value in values {
                let term = self.rewriter.terms.with_arg(call, index, value);
                if is_call_on_values(self.system, &self.rewriter.terms, term) {
                    pairs.push([Candidate { term, from: None }, self.candidate(call, start)]);
                }
            }
        }
        for term in settled.filter(|&call| call != term).into_iter().chain([term]) {
            let candidate = self.candidate(term, start);
            for context in self.contexts(term, index) {
                let partners = contexts.entry(context).or_default();
                pairs.extend(partners.iter().take(PARTNERS).map(|&other| [other, candidate]));
                partners.push(candidate);
            }
        }
        let differ = |pair: &[Candidate; 2]| {
            pair[0].term != pair[1].term
                && self.referee.tells_apart(self.rewriter, pair.map(|it| it.term))
        };
        pairs.into_iter().find(differ)
    }

    fn candidate(&self, term: TermId, start: TermId) -> Candidate {
        let is_plain = is_call_on_values(self.system, &self.rewriter.terms, term);
        Candidate { term, from: (!is_plain).then_some(start) }
    }

    /// The call with its other arguments evaluated, as far as they have values.
    fn with_values(&mut self, mut call: TermId, index: usize) -> TermId {
        let others = self.system.arguments(self.function).filter(|it| it.index != index);
        for Argument { index, .. } in others.filter(|&it| !self.system.is_frozen(it)) {
            let part = self.rewriter.terms.args(call)[index];
            if let Some(&value) = self.referee.lower(self.rewriter, part).values.first() {
                call = self.rewriter.terms.with_arg(call, index, value);
            }
        }
        call
    }

    /// The term with a hole in this argument, for each call of the function in it.
    fn contexts(&mut self, term: TermId, index: usize) -> Vec<TermId> {
        self.rewriter.spent += 1;
        let mut found = Vec::new();
        if self.rewriter.terms.root(term) == Some(self.function) {
            let hole = self.rewriter.terms.app(SymbolId::HOLE, &[]);
            found.push(self.rewriter.terms.with_arg(term, index, hole));
        }
        for at in 0..self.rewriter.terms.args(term).len() {
            for inner in self.contexts(self.rewriter.terms.args(term)[at], index) {
                found.push(self.rewriter.terms.with_arg(term, at, inner));
            }
        }
        found
    }
}
