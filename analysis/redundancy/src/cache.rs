//! Proofs kept from one version of a system to the next, under a fingerprint of all that they read.

use std::sync::Arc;

use properties::Incomplete;
use rustc_hash::FxHashMap;
use trs::{Fingerprint, OutOfSteps, TermId};

use crate::automata::Answer;
use crate::{Agreement, Convergence, Flaw, Induction, Reason};

/// Valid for one arena of terms. What it holds never changes a final verdict.
#[derive(Default)]
pub struct Cache {
    pub(crate) completeness: Memo<Result<(), Incomplete>>,
    pub(crate) convergence: Memo<Result<Convergence, Flaw>>,
    pub(crate) agreement: Memo<Result<Arc<Agreement>, Reason>>,
    pub(crate) orthogonality: Memo<bool>,
    pub(crate) plausibility: Slow<bool>,
    pub(crate) induction: Slow<Option<Arc<Induction>>>,
    pub(crate) decision: Slow<Answer>,
    pub(crate) approximation: Slow<Option<Arc<[TermId]>>>,
    pub(crate) schedule: Schedule,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Effort {
    /// A few short attempts at the slow proofs that are not cached. The others are put off.
    Quick,
    #[default]
    Full,
}

/// What the present analysis may spend on slow proofs.
#[derive(Default)]
pub(crate) struct Schedule {
    pub effort: Effort,
    attempts: usize,
    pub has_put_off: bool,
}

/// These let a finding in a small function survive an edit to it without a flicker.
const QUICK_ATTEMPTS: usize = 24;
const QUICK_STEPS: usize = 8_000;

impl Cache {
    /// How many proofs had to be attempted so far.
    pub fn attempts(&self) -> usize {
        let slow = self.induction.misses + self.decision.misses + self.approximation.misses;
        self.completeness.misses + self.convergence.misses + self.agreement.misses + slow
    }

    pub(crate) fn begin(&mut self, effort: Effort) {
        self.schedule = Schedule { effort, ..Schedule::default() };
    }

    /// Forgets what the last two analyses did not use.
    pub(crate) fn age(&mut self) {
        self.completeness.age();
        self.convergence.age();
        self.agreement.age();
        self.orthogonality.age();
        self.plausibility.age();
        self.induction.age();
        self.decision.age();
        self.approximation.age();
    }
}

pub(crate) struct Memo<V> {
    recent: FxHashMap<Fingerprint, V>,
    older: FxHashMap<Fingerprint, V>,
    misses: usize,
}

type Slow<V> = Memo<Result<V, OutOfSteps>>;

impl<V> Default for Memo<V> {
    fn default() -> Self {
        Memo { recent: FxHashMap::default(), older: FxHashMap::default(), misses: 0 }
    }
}

impl<V: Clone> Memo<V> {
    pub fn get_or(&mut self, key: Fingerprint, prove: impl FnOnce() -> V) -> V {
        let Memo { recent, older, misses } = self;
        let missing = || {
            older.remove(&key).unwrap_or_else(|| {
                *misses += 1;
                prove()
            })
        };
        recent.entry(key).or_insert_with(missing).clone()
    }

    fn age(&mut self) {
        self.older = std::mem::take(&mut self.recent);
    }
}

impl<V: Clone> Slow<V> {
    /// A search that ends within fewer steps ends as it would with all of them.
    pub fn search(
        &mut self,
        schedule: &mut Schedule,
        (key, steps): (Fingerprint, usize),
        search: impl FnOnce(usize) -> Result<V, OutOfSteps>,
    ) -> Result<V, OutOfSteps> {
        let is_known = self.recent.contains_key(&key) || self.older.contains_key(&key);
        if is_known || schedule.effort == Effort::Full {
            return self.get_or(key, || search(steps));
        }
        schedule.attempts += 1;
        let outcome = (schedule.attempts <= QUICK_ATTEMPTS).then(|| search(steps.min(QUICK_STEPS)));
        match outcome.filter(|outcome| outcome.is_ok() || steps <= QUICK_STEPS) {
            Some(outcome) => self.get_or(key, || outcome),
            None => {
                schedule.has_put_off = true;
                Err(OutOfSteps)
            }
        }
    }
}
