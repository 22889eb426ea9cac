//! How much a judge has seen, so that a test that compared nothing cannot pass for a good one.

use std::fmt;
use std::ops::AddAssign;

#[derive(Clone, Debug, Default)]
pub struct Tally {
    /// Pairs of terms that must have the same values.
    pub compared: usize,
    /// Those where both had a value.
    pub with_value: usize,
    /// Those where both sets were complete, and so proved equal.
    pub proved_equal: usize,
    /// Those where one had a value that the search for the other neither found nor ruled out.
    pub inconclusive: usize,
    /// A few of those in which even the longer search found no value, each from another system.
    pub doubts: Vec<String>,
    /// Calls with a finite acyclic graph that were searched for a new cycle.
    pub acyclic: usize,
}

const MOST_DOUBTS: usize = 10;

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Tally) {
        self.compared += other.compared;
        self.with_value += other.with_value;
        self.proved_equal += other.proved_equal;
        self.inconclusive += other.inconclusive;
        self.doubts.extend(other.doubts);
        self.doubts.truncate(MOST_DOUBTS);
        self.acyclic += other.acyclic;
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Tally { compared, with_value, proved_equal, inconclusive, acyclic, .. } = self;
        write!(
            out,
            "{compared} calls compared: {with_value} had a value, {proved_equal} proved equal, \
             {inconclusive} inconclusive; {acyclic} searched for a new cycle"
        )
    }
}
