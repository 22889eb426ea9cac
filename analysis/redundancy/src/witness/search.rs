//! Looks for two calls on values that differ in one argument and in their results.
//!
//! One of the two has a value. Narrowing leads to such calls however deep the guards before them
//! are, and random calls serve where rules read too many places for that. Each argument of such a
//! call is then varied, and the first pair that differs is made as small as it will get.

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{Narrowing, Rewriter, SortId, SymbolId, TermId, Terms};

use super::referee::Judge;
use super::samples::Samples;

pub(super) struct Search<'a> {
    function: SymbolId,
    sorts: &'a [SortId],
    indices: &'a [usize],
    /// For each of the indices.
    pub found: Vec<Option<[TermId; 2]>>,
    tried: FxHashSet<TermId>,
    /// What the rewriter may have spent at the end of the present stage.
    limit: usize,
}

/// The rounds before the first random call, and the most random calls.
const NARROWING_ONLY: usize = 6;
const RANDOM_CALLS: usize = 60;
/// The share of a stage's steps that each pair may take to shrink.
const SHRINKING_SHARE: usize = 8;

/// The calls on values that stand for a call with variables: all at their smallest, and all unlike.
pub(super) fn instances(
    terms: &mut Terms,
    samples: &mut Samples<'_>,
    call: TermId,
    sorts: &[SortId],
) -> [TermId; 2] {
    [0, 1].map(|stride| {
        let (chosen, choose) = (&mut FxHashMap::default(), |number| (number + 1) * stride);
        let mut parts = Vec::new();
        for (index, &sort) in sorts.iter().enumerate() {
            // A function that returns one takes more arguments than its rules do.
            let pattern = terms.args(call).get(index).copied().unwrap_or(call);
            parts.push(samples.instance(terms, (pattern, sort), chosen, &choose));
        }
        terms.root(call).map_or(call, |function| terms.app(function, &parts))
    })
}

impl<'a> Search<'a> {
    pub fn new(function: SymbolId, sorts: &'a [SortId], indices: &'a [usize]) -> Self {
        let found = vec![None; indices.len()];
        Search { function, sorts, indices, found, tried: FxHashSet::default(), limit: 0 }
    }

    /// Whether an argument is left that has two values to try, and steps to try them with.
    fn goes_on(&self, rewriter: &mut Rewriter<'_>, samples: &mut Samples<'_>) -> bool {
        let mut open = self.indices.iter().zip(&self.found).filter(|(_, pair)| pair.is_none());
        rewriter.spent < self.limit
            && open.any(|(&index, _)| {
                samples.obstacle(&mut rewriter.terms, self.sorts, index)
                    == super::NoWitness::NotFound
            })
    }

    /// The rules of the function have `arity` arguments.
    pub fn run(
        &mut self,
        rewriter: &mut Rewriter<'_>,
        samples: &mut Samples<'_>,
        judge: &mut dyn Judge,
        arity: usize,
        steps: usize,
    ) {
        self.limit = rewriter.spent + steps;
        let mut narrowing = Narrowing::new(rewriter, self.function, arity);
        let (mut round, mut random) = (0, 0);
        while self.goes_on(rewriter, samples) {
            let mut calls = Vec::new();
            if let Some(call) = narrowing.next(rewriter) {
                calls.extend(instances(&mut rewriter.terms, samples, call, self.sorts));
            }
            round += 1;
            if random < RANDOM_CALLS && (calls.is_empty() || round > NARROWING_ONLY + 3 * random) {
                calls.push(self.random_call(rewriter, samples, random));
                random += 1;
            }
            if calls.is_empty() {
                break;
            }
            calls.into_iter().for_each(|call| self.vary(rewriter, samples, judge, call, steps));
        }
    }

    /// For a function of which few calls can be afforded: the smallest, and then random ones.
    pub fn run_long(
        &mut self,
        rewriter: &mut Rewriter<'_>,
        samples: &mut Samples<'_>,
        judge: &mut dyn Judge,
        steps: usize,
    ) {
        self.limit = rewriter.spent + steps;
        self.tried.clear();
        for round in 0..RANDOM_CALLS {
            if self.goes_on(rewriter, samples) {
                let call = self.random_call(rewriter, samples, round);
                self.vary(rewriter, samples, judge, call, steps);
            }
        }
    }

    fn random_call(
        &self,
        rewriter: &mut Rewriter<'_>,
        samples: &mut Samples<'_>,
        round: usize,
    ) -> TermId {
        let part = |&sort: &SortId| samples.random(&mut rewriter.terms, sort, 2 + round % 5);
        let parts = Vec::from_iter(self.sorts.iter().map(part));
        rewriter.terms.app(self.function, &parts)
    }

    fn vary(
        &mut self,
        rewriter: &mut Rewriter<'_>,
        samples: &mut Samples<'_>,
        judge: &mut dyn Judge,
        call: TermId,
        steps: usize,
    ) {
        rewriter.spent += rewriter.terms.size(call);
        if !self.tried.insert(call) || !judge.has_value(rewriter, call) {
            return;
        }
        // In turns, so that an idle argument does not take the steps of the others.
        let mut choices = Vec::new();
        for (number, &index) in self.indices.iter().enumerate() {
            let (terms, sort) = (&mut rewriter.terms, self.sorts[index]);
            if self.found[number].is_none() {
                let own = terms.args(call)[index];
                let others = [samples.small(terms, sort), samples.neighbours(terms, own, sort)];
                let others = others.into_iter().flatten().filter(|&other| other != own);
                choices.extend(others.enumerate().map(|(turn, other)| (turn, number, other)));
            }
        }
        choices.sort_by_key(|&(turn, ..)| turn);
        for (_, number, other) in choices {
            if self.found[number].is_some() || rewriter.spent >= self.limit {
                continue;
            }
            let index = self.indices[number];
            let pair = [call, rewriter.terms.with_arg(call, index, other)];
            if judge.tells_apart(rewriter, pair) {
                let before = rewriter.spent;
                let limit = before + steps / SHRINKING_SHARE;
                self.found[number] =
                    Some(self.shrink(rewriter, samples, judge, (pair, index), limit));
                self.limit += rewriter.spent - before;
            }
        }
    }

    /// Gives the smaller call first.
    fn shrink(
        &self,
        rewriter: &mut Rewriter<'_>,
        samples: &mut Samples<'_>,
        judge: &mut dyn Judge,
        (mut pair, index): ([TermId; 2], usize),
        limit: usize,
    ) -> [TermId; 2] {
        let shared = (0..self.sorts.len()).filter(|&at| at != index).map(|at| (at, &[0, 1][..]));
        let places = Vec::from_iter([(index, &[0][..]), (index, &[1])].into_iter().chain(shared));
        let mut earlier = None;
        while earlier.replace(pair) != Some(pair) {
            for &(at, sides) in &places {
                while rewriter.spent < limit {
                    let own = rewriter.terms.args(pair[sides[0]])[at];
                    let simpler = samples.simpler(&mut rewriter.terms, own, self.sorts[at]);
                    let smaller = simpler.into_iter().find_map(|part| {
                        let mut next = pair;
                        for &side in sides {
                            next[side] = rewriter.terms.with_arg(pair[side], at, part);
                        }
                        (rewriter.spent < limit && judge.tells_apart(rewriter, next))
                            .then_some(next)
                    });
                    let Some(smaller) = smaller else { break };
                    pair = smaller;
                }
            }
        }
        pair.sort_by_key(|&call| rewriter.terms.size(call));
        pair
    }
}
