//! `eval(t)`: the values that a term reaches under every order of rewriting.
//!
//! Visiting each reduct in turn (`graph.rs`) explodes on real programs, because independent steps
//! interleave. So the search goes outside in, and rewrites an argument only as far as some pattern
//! asks. By the standardisation theorem that loses nothing for left-linear rules. Where the theorem
//! does not apply, a variable is *eager*: it ranges over all reducts of the argument
//! (`program.rs`). A theory takes part as rules that can be undone.

mod conversion;
mod found;
mod goals;
mod graph;
mod matching;
mod program;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::found::{Found, Status};
use self::goals::Goal;
pub use self::graph::Graph;
use self::program::Program;
use crate::arena::{Arena, Id};
use crate::evaluator::{Evaluator, Termination};
use crate::{Effort, Outcome, System, Term};

pub struct Rewriter<'a> {
    system: &'a System,
    program: Rc<Program>,
    arena: Arena,
    /// Complete answers, which hold for every later search too.
    settled: FxHashMap<Goal, Vec<Id>>,
    /// The other answers of this search, each with the round that last worked on it.
    pending: FxHashMap<Goal, (usize, Found<Id>)>,
    /// What is left of the effort.
    left: Effort,
    round: Round,
}

#[derive(Default)]
struct Round {
    number: usize,
    met_itself: bool,
    grew: bool,
    was_cut: bool,
}

impl<'a> Rewriter<'a> {
    pub fn new(system: &'a System) -> Self {
        let mut arena = Arena::of(system);
        Rewriter {
            system,
            program: Rc::new(Program::of(system, &mut arena)),
            arena,
            settled: FxHashMap::default(),
            pending: FxHashMap::default(),
            left: Effort::QUICK,
            round: Round::default(),
        }
    }

    pub fn eval(&mut self, term: &Term, effort: Effort) -> Outcome {
        let id = self.arena.import(term);
        self.begin(effort);
        // Goals that depend on themselves are a least fixed point: repeat until nothing is new.
        let found = loop {
            let found = self.values(id);
            let Round { number, met_itself, grew, .. } = self.round;
            if found.status == Status::Complete || !(met_itself && grew) {
                break found;
            }
            self.round = Round { number: number + 1, ..Round::default() };
        };
        let closed = match found.status {
            Status::Complete => true,
            Status::Circular => !self.round.was_cut,
            Status::Cut => false,
        };
        let small =
            Vec::from_iter(found.items.iter().filter_map(|&it| self.arena.export_if_small(it)));
        let complete = closed && small.len() == found.items.len();
        Outcome { values: small.iter().map(|it| self.system.canonical(it)).collect(), complete }
    }

    fn begin(&mut self, effort: Effort) {
        self.pending.clear();
        self.left = effort;
        self.round = Round::default();
    }

    /// Takes `steps` from the effort, and says whether there were any left.
    fn spend(&mut self, steps: usize) -> bool {
        self.left.steps = self.left.steps.saturating_sub(steps);
        self.left.steps > 0
    }

    /// Answers a goal from the tables, or else works on it, at most once in a round.
    fn solve(&mut self, goal: Goal) -> Found<Id> {
        if let Some(items) = self.settled.get(&goal) {
            return Found::all(items.clone());
        }
        let earlier = match self.pending.get(&goal) {
            Some((round, found)) if *round == self.round.number => {
                self.round.met_itself |= found.status == Status::Circular;
                return found.clone();
            }
            Some((_, found)) => found.items.clone(),
            None => Vec::new(),
        };
        if self.left.depth == 0 || !self.spend(1) {
            self.round.was_cut = true;
            return Found { items: earlier, status: Status::Cut };
        }
        let so_far = Found { items: earlier.clone(), status: Status::Circular };
        self.pending.insert(goal, (self.round.number, so_far));
        self.left.depth -= 1;
        let mut found = self.work_on(goal);
        self.left.depth += 1;

        found.items.extend(&earlier);
        found.items.sort_unstable();
        found.items.dedup();
        found.limit(self.left.width);
        self.round.grew |= found.items.len() > earlier.len();
        self.round.was_cut |= found.status == Status::Cut;
        if found.status == Status::Complete {
            self.settled.insert(goal, found.items.clone());
        } else {
            self.pending.insert(goal, (self.round.number, found.clone()));
        }
        found
    }
}

impl Evaluator for Rewriter<'_> {
    fn eval(&mut self, term: &Term, effort: Effort) -> Outcome {
        Rewriter::eval(self, term, effort)
    }

    fn termination(&mut self, term: &Term, effort: Effort) -> Termination {
        match self.graph(term, effort) {
            Graph { cyclic: true, .. } => Termination::Cycles,
            Graph { outcome, .. } if outcome.complete => Termination::Ends,
            _ => Termination::Unknown,
        }
    }

    fn is_well_sorted(&mut self, _: &Term) -> bool {
        true
    }
}
