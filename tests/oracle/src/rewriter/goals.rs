//! The questions that the search asks about ground terms.
//!
//! All rest on one fact: a reduction can be reordered into steps towards and at the root, followed
//! by steps inside the arguments only.

use rustc_hash::FxHashSet;

use super::Rewriter;
use super::found::{Found, Status};
use super::matching::Access;
use crate::arena::{Id, UNKNOWN};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Goal {
    /// The term, and what it becomes by steps at the root and the inner steps that these need.
    Unfoldings(Id),
    Values(Id),
    Reducts(Id),
    Reaches(Id, Id),
    Joins(Id, Id),
}

impl Rewriter<'_> {
    pub(super) fn unfoldings(&mut self, term: Id) -> Found<Id> {
        match term {
            UNKNOWN => Found::cut(),
            _ if !self.arena.root(term).has_rules => Found::one(term),
            _ => self.solve(Goal::Unfoldings(term)),
        }
    }

    pub(super) fn values(&mut self, term: Id) -> Found<Id> {
        match &self.arena[term] {
            node if node.is_inert => Found::one(term),
            node if self.program.barren.contains(&node.head) => Found::none(),
            _ => self.solve(Goal::Values(term)),
        }
    }

    pub(super) fn reducts(&mut self, term: Id) -> Found<Id> {
        if self.arena[term].is_inert { Found::one(term) } else { self.solve(Goal::Reducts(term)) }
    }

    pub(super) fn reaches(&mut self, from: Id, to: Id) -> Found<()> {
        if self.are_identical(from, to) {
            return Found::one(());
        }
        self.solve(Goal::Reaches(from, to)).any(|_| Found::one(()))
    }

    pub(super) fn joins(&mut self, a: Id, b: Id) -> Found<()> {
        if self.are_identical(a, b) {
            return Found::one(());
        }
        self.solve(Goal::Joins(a, b)).any(|_| Found::one(()))
    }

    /// Two unknown terms need not be the same one.
    fn are_identical(&self, a: Id, b: Id) -> bool {
        a == b && !self.arena[a].has_unknown
    }

    pub(super) fn work_on(&mut self, goal: Goal) -> Found<Id> {
        match goal {
            Goal::Unfoldings(term) => self.unfold(term),
            Goal::Values(term) => self.unfoldings(term).and_then(|it| self.evaluate_inside(it)),
            Goal::Reducts(term) => self.unfoldings(term).and_then(|it| self.rewrite_inside(it)),
            Goal::Reaches(from, to) => {
                self.unfoldings(from).any(|it| self.pairwise(it, to, Self::reaches)).map(|()| to)
            }
            Goal::Joins(a, b) => {
                let (lefts, rights) = (self.unfoldings(a), self.unfoldings(b));
                let meet = |a| rights.clone().any(|b| self.pairwise(a, b, Self::joins));
                lefts.any(meet).map(|()| a)
            }
        }
    }

    fn unfold(&mut self, term: Id) -> Found<Id> {
        let mut found = Found::one(term);
        let mut seen = FxHashSet::from_iter([term]);
        let mut done = 0;
        while let Some(&next) = found.items.get(done) {
            if next == UNKNOWN || found.items.len() > self.left.width {
                found.status = Status::Cut;
            } else {
                let mut steps = self.steps_at_root(next, Access::Rewriting);
                steps.items.retain(|&step| seen.insert(step));
                found.add(steps);
            }
            done += 1;
        }
        found.items.retain(|&it| it != UNKNOWN);
        found
    }

    fn evaluate_inside(&mut self, term: Id) -> Found<Id> {
        if !self.arena.root(term).is_constructor {
            return Found::none();
        }
        self.rebuild(term, |this, arg, active| match active {
            true => this.values(arg),
            false => Found::only_if(this.arena[arg].is_value, arg),
        })
    }

    fn rewrite_inside(&mut self, term: Id) -> Found<Id> {
        self.rebuild(term, |this, arg, active| match active {
            true => this.reducts(arg),
            false => Found::one(arg),
        })
    }

    /// The root of `term` over every combination of the `choices` for its arguments.
    fn rebuild(&mut self, term: Id, choices: fn(&mut Self, Id, bool) -> Found<Id>) -> Found<Id> {
        let mut tuples = Found::one(Vec::new());
        for (index, &arg) in self.arena[term].args.clone().iter().enumerate() {
            let active = self.arena.root(term).symbol.is_active(index);
            let choices = choices(self, arg, active);
            if choices.is_refuted() {
                return Found::none();
            }
            tuples.limit(self.left.width / choices.items.len().max(1) + 1);
            tuples = tuples.and_then(|it| choices.clone().map(|arg| [&it[..], &[arg]].concat()));
            if !self.spend(tuples.items.len()) {
                return Found::cut();
            }
        }
        let head = self.arena[term].head;
        tuples.map(|args| self.arena.app(head, args))
    }

    /// Whether `a` and `b` have one root, equal frozen arguments, and `related` other ones.
    fn pairwise(&mut self, a: Id, b: Id, related: fn(&mut Self, Id, Id) -> Found<()>) -> Found<()> {
        if self.arena[a].head != self.arena[b].head {
            return Found::none();
        }
        if !self.spend(1) {
            return Found::cut();
        }
        let (lefts, rights) = (self.arena[a].args.clone(), self.arena[b].args.clone());
        let mut all = Found::one(());
        for (index, (&left, &right)) in lefts.iter().zip(rights.iter()).enumerate() {
            let holds = match self.arena.root(a).symbol.is_active(index) {
                true => related(self, left, right),
                false => Found::only_if(left == right, ()),
            };
            if holds.is_refuted() {
                return holds;
            }
            all = all.and_then(|()| holds.clone());
        }
        all
    }
}
