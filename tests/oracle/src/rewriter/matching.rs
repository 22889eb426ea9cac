//! One step at the root: matching, conditions and extra variables.

use super::Rewriter;
use super::found::{Found, Status};
use super::program::Step;
use crate::Relation;
use crate::arena::{Id, UNKNOWN};
use crate::clause::{Binding, Pattern};

/// Whether a term may be rewritten to make it match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Rewriting,
    AsItIs,
}

impl Rewriter<'_> {
    pub(super) fn steps_at_root(&mut self, term: Id, access: Access) -> Found<Id> {
        let program = self.program.clone();
        let mut steps = Found::none();
        for step @ Step { clause, .. } in program.steps(self.arena[term].head) {
            if self.clashes(&clause.left, term) {
                continue;
            }
            let empty = vec![None; step.variables.len()];
            let mut bindings = self.match_inside(step, &clause.left, term, access, empty);
            for condition in &clause.conditions {
                bindings = bindings.and_then(|it| self.satisfy(step, condition, it));
            }
            let bindings = bindings.and_then(|it| self.guess(step, &clause.right, it));
            steps.add(bindings.map(|binding| clause.right.build(&binding, &mut self.arena)));
        }
        steps
    }

    /// Sees a mismatch that no rewriting can mend, before an endless argument hides it.
    fn clashes(&self, pattern: &Pattern, term: Id) -> bool {
        let Pattern::App(head, patterns) = pattern else { return false };
        let mut args = patterns.iter().zip(self.arena[term].args.iter());
        *head != self.arena[term].head
            || args.any(|(it, &arg)| !self.arena.root(arg).has_rules && self.clashes(it, arg))
    }

    fn match_inside(
        &mut self,
        step: &Step,
        pattern: &Pattern,
        term: Id,
        access: Access,
        binding: Binding,
    ) -> Found<Binding> {
        let patterns = match pattern {
            Pattern::App(head, patterns) if *head == self.arena[term].head => patterns,
            _ => return Found::none(),
        };
        let args = self.arena[term].args.clone();
        let mut bindings = Found::one(binding);
        for (index, (pattern, &arg)) in patterns.iter().zip(args.iter()).enumerate() {
            let active = self.arena.root(term).symbol.is_active(index);
            let access = if active { access } else { Access::AsItIs };
            bindings = bindings.and_then(|it| self.matches(step, pattern, arg, access, it));
        }
        bindings
    }

    fn matches(
        &mut self,
        step: &Step,
        pattern: &Pattern,
        term: Id,
        access: Access,
        mut binding: Binding,
    ) -> Found<Binding> {
        if !self.spend(1) {
            return Found::cut();
        }
        match (pattern, access) {
            (Pattern::App(..), Access::AsItIs) => {
                self.match_inside(step, pattern, term, access, binding)
            }
            (Pattern::App(head, _), Access::Rewriting) => {
                let mut candidates = self.unfoldings(term);
                candidates.items.retain(|&it| self.arena[it].head == *head);
                candidates
                    .and_then(|it| self.match_inside(step, pattern, it, access, binding.clone()))
            }
            (&Pattern::Var(variable), _) => match (binding[variable], access) {
                (Some(bound), Access::AsItIs) => Found::only_if(bound == term, binding),
                (Some(bound), Access::Rewriting) => {
                    self.reaches(term, bound).map(|()| binding.clone())
                }
                (None, Access::Rewriting) if step.variables[variable].is_eager => {
                    self.reducts_from_values(term).map(|it| bind(&binding, variable, it))
                }
                (None, _) => {
                    binding[variable] = Some(term);
                    Found::one(binding)
                }
            },
        }
    }

    /// The reducts of `term`, led by its values, which a search that is cut would else miss.
    fn reducts_from_values(&mut self, term: Id) -> Found<Id> {
        let mut found = Found::all(self.values(term).items);
        let mut others = self.reducts(term);
        others.items.retain(|it| !found.items.contains(it));
        found.add(others);
        self.spend(found.items.len());
        found
    }

    fn satisfy(
        &mut self,
        step: &Step,
        (left, relation, right): &(Pattern, Relation, Pattern),
        binding: Binding,
    ) -> Found<Binding> {
        self.guess(step, left, binding).and_then(|binding| {
            let left = left.build(&binding, &mut self.arena);
            if *relation == Relation::Reaches {
                return self.matches(step, right, left, Access::Rewriting, binding);
            }
            self.guess(step, right, binding).and_then(|binding| {
                let right = right.build(&binding, &mut self.arena);
                if *relation == Relation::Converts {
                    return self.converts(left, right).map(|()| binding.clone());
                }
                let joins = self.joins(left, right);
                match (relation, joins.items.is_empty()) {
                    (Relation::DoesNotJoin, false) => Found::none(),
                    (Relation::DoesNotJoin, true) if joins.is_refuted() => Found::one(binding),
                    (Relation::DoesNotJoin, true) => Found::cut(),
                    _ => joins.map(|()| binding.clone()),
                }
            })
        })
    }

    /// Binds the extra variables of `pattern` to a few small terms, and to `UNKNOWN` for the rest.
    fn guess(&mut self, step: &Step, pattern: &Pattern, binding: Binding) -> Found<Binding> {
        match pattern {
            _ if !binding.contains(&None) => Found::one(binding),
            Pattern::App(_, args) => args.iter().fold(Found::one(binding), |bindings, arg| {
                bindings.and_then(|binding| self.guess(step, arg, binding))
            }),
            &Pattern::Var(variable) if binding[variable].is_some() => Found::one(binding),
            &Pattern::Var(variable) => {
                let mut guesses = Found::all(step.variables[variable].guesses.clone());
                if !self.spend(guesses.items.len() + 1) {
                    return Found::cut();
                }
                // These compare a term as it is, and would take `UNKNOWN` for a constant.
                if self.program.freezes || step.variables[variable].is_eager {
                    guesses.status = Status::Cut;
                } else {
                    guesses.items.push(UNKNOWN);
                }
                guesses.map(|guess| bind(&binding, variable, guess))
            }
        }
    }
}

fn bind(binding: &Binding, variable: usize, term: Id) -> Binding {
    let mut binding = binding.clone();
    binding[variable] = Some(term);
    binding
}
