//! Proofs kept from one version of a system to the next, under a fingerprint of all that they read.

use std::sync::Arc;

use properties::Incomplete;
use rustc_hash::{FxHashMap, FxHashSet};
use trs::{Argument, Fingerprint, OutOfSteps, TermId};

use crate::automata::Answer;
use crate::recall::Recollection;
use crate::{Agreement, Convergence, Flaw, Induction, Reason};

/// Valid for one arena of terms. What it holds never changes a final verdict.
#[derive(Default)]
pub struct Cache {
    pub(crate) completeness: Memo<Result<(), Incomplete>>,
    pub(crate) convergence: Memo<Result<Convergence, Flaw>>,
    pub(crate) agreement: Memo<Result<Arc<Agreement>, Reason>>,
    pub(crate) orthogonality: Memo<bool>,
    /// Whether the rules for the cases of an argument may be the same.
    pub(crate) tables: Memo<bool>,
    /// For each argument of a function, whether it was seen to matter.
    pub(crate) samples: Slow<Arc<[bool]>>,
    pub(crate) plausibility: Slow<bool>,
    pub(crate) induction: Slow<Option<Arc<Induction>>>,
    pub(crate) decision: Slow<Answer>,
    pub(crate) approximation: Slow<Option<Arc<[TermId]>>>,
    pub(crate) recollections: Memo<Recollection>,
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
    effort: Effort,
    spent: usize,
    /// How many searches were left for a full analysis.
    pub put_off: usize,
    /// Whether the last analysis needed more than a quick one has, so that trying is a waste.
    was_long: bool,
    /// The arguments that had a finding when that was last known.
    found: FxHashSet<Argument>,
    /// Whether the present argument is one of them. Its hint would flicker if it had to wait.
    is_urgent: bool,
}

/// The steps that a quick analysis has in all, and those that each urgent search gets besides.
const QUICK_STEPS: usize = 3_000;
const URGENT_STEPS: usize = 8_000;
const MOST_URGENT_STEPS: usize = 200_000;
/// What a search counts as that does not tell its steps, if it ends.
const STEPS_PER_SEARCH: usize = 250;

impl Schedule {
    pub fn turn_to(&mut self, argument: Argument) {
        self.is_urgent = self.effort == Effort::Quick && self.found.contains(&argument);
    }

    /// How many of these steps may be spent now.
    pub fn allow(&self, steps: usize) -> usize {
        match self.effort {
            Effort::Full => steps,
            Effort::Quick if self.is_urgent && self.spent < MOST_URGENT_STEPS => {
                steps.min(URGENT_STEPS)
            }
            Effort::Quick if self.was_long => 0,
            Effort::Quick => steps.min(QUICK_STEPS.saturating_sub(self.spent)),
        }
    }

    pub fn spend(&mut self, steps: usize) {
        self.spent += steps;
    }
}

impl Cache {
    /// How many proofs had to be attempted so far.
    pub fn attempts(&self) -> usize {
        let slow = self.induction.misses + self.decision.misses + self.approximation.misses;
        self.completeness.misses + self.convergence.misses + self.agreement.misses + slow
    }

    pub(crate) fn begin(&mut self, effort: Effort) {
        let found = std::mem::take(&mut self.schedule.found);
        let was_long = self.schedule.put_off > 0 || self.schedule.spent > QUICK_STEPS;
        self.schedule = Schedule { effort, found, was_long, ..Schedule::default() };
    }

    /// Forgets what the last two analyses did not use.
    pub(crate) fn end(&mut self, found: impl Iterator<Item = Argument>) {
        if self.schedule.put_off == 0 {
            self.schedule.found.clear();
        }
        self.schedule.found.extend(found);
        self.completeness.age();
        self.convergence.age();
        self.agreement.age();
        self.orthogonality.age();
        self.recollections.age();
        self.tables.age();
        self.samples.age();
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

    pub fn get(&mut self, key: Fingerprint) -> Option<V> {
        self.recent.extend(self.older.remove_entry(&key));
        self.recent.get(&key).cloned()
    }

    pub fn forget(&mut self, key: Fingerprint) {
        self.recent.remove(&key);
    }

    fn age(&mut self) {
        std::mem::swap(&mut self.older, &mut self.recent);
        self.recent.clear();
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
        self.metered(schedule, (key, steps), |allowed| {
            let outcome = search(allowed);
            let spent = if outcome.is_ok() { STEPS_PER_SEARCH } else { allowed };
            (outcome, spent)
        })
    }

    /// The same for a search that tells how many steps it took.
    pub fn metered(
        &mut self,
        schedule: &mut Schedule,
        (key, steps): (Fingerprint, usize),
        search: impl FnOnce(usize) -> (Result<V, OutOfSteps>, usize),
    ) -> Result<V, OutOfSteps> {
        if let Some(known) = self.get(key) {
            return known;
        }
        let allowed = schedule.allow(steps);
        let (outcome, spent) = if allowed == 0 { (Err(OutOfSteps), 0) } else { search(allowed) };
        schedule.spend(spent);
        if outcome.is_ok() || allowed == steps {
            return self.get_or(key, || outcome);
        }
        schedule.put_off += 1;
        outcome
    }
}
