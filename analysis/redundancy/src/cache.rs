//! Proofs kept from one version of a system to the next, under a fingerprint of all that they read.

use std::sync::Arc;

use properties::Incomplete;
use rustc_hash::FxHashMap;
use trs::Fingerprint;

use crate::{Agreement, Convergence, Flaw, Induction, Reason};

/// Valid for one arena of terms. What it holds never changes a verdict.
#[derive(Default)]
pub struct Cache {
    pub(crate) completeness: Memo<Result<(), Incomplete>>,
    pub(crate) convergence: Memo<Result<Convergence, Flaw>>,
    pub(crate) agreement: Memo<Result<Arc<Agreement>, Reason>>,
    pub(crate) orthogonality: Memo<bool>,
    pub(crate) plausibility: Memo<bool>,
    pub(crate) induction: Memo<Option<Arc<Induction>>>,
}

impl Cache {
    /// How many proofs had to be attempted so far.
    pub fn attempts(&self) -> usize {
        self.completeness.misses
            + self.convergence.misses
            + self.agreement.misses
            + self.induction.misses
    }

    /// Forgets what the last two analyses did not use.
    pub(crate) fn age(&mut self) {
        self.completeness.age();
        self.convergence.age();
        self.agreement.age();
        self.orthogonality.age();
        self.plausibility.age();
        self.induction.age();
    }
}

pub(crate) struct Memo<V> {
    recent: FxHashMap<Fingerprint, V>,
    older: FxHashMap<Fingerprint, V>,
    misses: usize,
}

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
