//! Proves that two ground terms have different sets of values: one reaches a value that is outside
//! an upper bound of the other's.

use rustc_hash::FxHashMap;
use trs::{LowerBound, Rewriter, TermId, UpperBound};

/// The steps for the values of one term.
pub(super) const QUICK: usize = 2_000;
pub(super) const LONG: usize = 300_000;
/// Upper bounds of growing precision: the steps that merge no terms, and all steps.
const PRECISIONS: [(usize, usize); 2] = [(40, 2_000), (800, 8_000)];

/// Whoever can say what calls come to.
pub(super) trait Judge {
    fn has_value(&mut self, rewriter: &mut Rewriter<'_>, term: TermId) -> bool;
    fn tells_apart(&mut self, rewriter: &mut Rewriter<'_>, pair: [TermId; 2]) -> bool;
}

pub(super) struct Referee {
    steps: usize,
    lower: FxHashMap<TermId, LowerBound>,
    upper: FxHashMap<(TermId, usize), Option<UpperBound>>,
}

impl Referee {
    pub fn new(steps: usize) -> Referee {
        Referee { steps, lower: FxHashMap::default(), upper: FxHashMap::default() }
    }

    pub fn lower(&mut self, rewriter: &mut Rewriter<'_>, term: TermId) -> &LowerBound {
        rewriter.spent += 1;
        self.lower.entry(term).or_insert_with(|| rewriter.lower_bound(term, self.steps))
    }

    /// Whether some upper bound of the term passes a test.
    fn bounds(
        &mut self,
        rewriter: &mut Rewriter<'_>,
        term: TermId,
        test: impl Fn(&UpperBound, &Rewriter<'_>) -> bool,
    ) -> bool {
        PRECISIONS.iter().any(|&(exact, steps)| {
            let bound = self.upper.entry((term, exact));
            let bound = bound.or_insert_with(|| rewriter.upper_bound(term, exact, steps));
            bound.as_ref().is_some_and(|bound| test(bound, rewriter))
        })
    }

    pub fn has_no_value(&mut self, rewriter: &mut Rewriter<'_>, term: TermId) -> bool {
        let LowerBound { values, complete, .. } = self.lower(rewriter, term);
        values.is_empty() && (*complete || self.bounds(rewriter, term, |it, _| it.is_empty()))
    }

    /// One of the two, with a value that only it has.
    pub fn difference(
        &mut self,
        rewriter: &mut Rewriter<'_>,
        pair: [TermId; 2],
    ) -> Option<(usize, TermId)> {
        let known = pair.map(|term| self.lower(rewriter, term).clone());
        let mut values = [0, 1].map(|side| known[side].values.iter().map(move |&it| (side, it)));
        let [first, second] = &mut values;
        let mut own = Vec::from_iter(first.chain(second));
        own.retain(|(side, value)| !known[1 - side].values.contains(value));
        own.iter().copied().find(|(side, _)| known[1 - side].complete).or_else(|| {
            own.into_iter().find(|&(side, value)| {
                self.bounds(rewriter, pair[1 - side], |it, rewriter| {
                    !it.admits(&rewriter.terms, value)
                })
            })
        })
    }

    /// Whether long computations have taken most of the steps, so that more steps may help.
    pub fn is_mostly_interrupted(&self) -> bool {
        let is_lost = |bound: &&LowerBound| bound.interrupted && bound.values.is_empty();
        self.lower.values().filter(is_lost).count() * 4 > self.lower.len()
    }
}

impl Judge for Referee {
    fn has_value(&mut self, rewriter: &mut Rewriter<'_>, term: TermId) -> bool {
        !self.lower(rewriter, term).values.is_empty()
    }

    fn tells_apart(&mut self, rewriter: &mut Rewriter<'_>, pair: [TermId; 2]) -> bool {
        self.difference(rewriter, pair).is_some()
    }
}
