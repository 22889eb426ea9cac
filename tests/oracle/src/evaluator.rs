//! What the judge asks of a way to run terms, and what it gets.

use std::collections::BTreeSet;
use std::fmt;

use crate::{Reducer, Rewriter, System, Term};

pub(crate) trait Evaluator {
    fn eval(&mut self, term: &Term, effort: Effort) -> Outcome;
    fn termination(&mut self, term: &Term, effort: Effort) -> Termination;
    /// Whether a call that is right in its kinds is right in its sorts too.
    fn is_well_sorted(&mut self, call: &Term) -> bool;
}

#[derive(PartialEq, Eq)]
pub(crate) enum Termination {
    Ends,
    Cycles,
    Unknown,
}

pub(crate) fn of(system: &System) -> Box<dyn Evaluator + '_> {
    match system.hierarchy {
        Some(_) => Box::new(Reducer::new(system)),
        None => Box::new(Rewriter::new(system)),
    }
}

/// The bounds of one search. Width and depth keep one endless branch from taking all the steps.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    pub(crate) steps: usize,
    pub(crate) width: usize,
    pub(crate) depth: usize,
}

impl Effort {
    pub const BLINK: Effort = Effort { steps: 60, width: 8, depth: 8 };
    pub const GLANCE: Effort = Effort { steps: 400, width: 16, depth: 12 };
    pub const QUICK: Effort = Effort { steps: 4_000, width: 64, depth: 40 };
    pub const THOROUGH: Effort = Effort { steps: 100_000, width: 1_000, depth: 200 };
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// Each of these is a value of the term, in canonical form modulo the theory.
    pub values: BTreeSet<Term>,
    /// The term has no other value.
    pub complete: bool,
}

impl Outcome {
    /// Whether the two are proved to differ: one has a value that the other cannot have.
    pub fn contradicts(&self, other: &Outcome) -> bool {
        let lacks = |a: &Outcome, b: &Outcome| a.complete && !b.values.is_subset(&a.values);
        lacks(self, other) || lacks(other, self)
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let more = (!self.complete).then(|| "...".to_owned());
        let values: Vec<String> = self.values.iter().map(Term::to_string).chain(more).collect();
        write!(out, "{{{}}}", values.join(", "))
    }
}
