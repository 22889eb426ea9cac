//! How many terms a judge tries, and how hard.

use crate::Effort;

#[derive(Clone, Copy)]
pub struct Rigour {
    /// About how many calls are shared out among the functions, and again among the rules.
    pub(crate) calls: usize,
    /// How many calls are varied in an argument that is said to be redundant.
    pub(crate) pairs: usize,
    /// How many calls are searched for a new cycle.
    pub(crate) graphs: usize,
    /// How many comparisons get a second search. A system that needs one tends to need hundreds,
    /// all alike.
    pub(crate) retries: usize,
    pub(crate) glance: Effort,
    pub(crate) search: Effort,
    pub(crate) retry: Effort,
    pub(crate) value_depth: usize,
    /// The depths of the few values that are deeper than that.
    pub(crate) far_depths: &'static [usize],
    /// How many terms of each depth a sort gets.
    pub(crate) value_breadth: usize,
    pub(crate) term_breadth: usize,
}

impl Rigour {
    pub const FULL: Rigour = Rigour {
        calls: 120,
        pairs: 24,
        graphs: 60,
        retries: 12,
        glance: Effort::GLANCE,
        search: Effort::QUICK,
        retry: Effort::THOROUGH,
        value_depth: 7,
        // Two halvings hide every difference below 8, and one more those below 16.
        far_depths: &[8, 11, 17],
        value_breadth: 6,
        term_breadth: 24,
    };

    /// For systems of a few rules, whose patterns tell only shallow terms apart.
    pub const LIGHT: Rigour = Rigour {
        calls: 18,
        pairs: 5,
        graphs: 6,
        retries: 2,
        glance: Effort::BLINK,
        search: Effort::GLANCE,
        retry: Effort::QUICK,
        value_depth: 4,
        far_depths: &[6],
        value_breadth: 3,
        term_breadth: 5,
    };
}
