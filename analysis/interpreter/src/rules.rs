//! Rewriting with the rules, one step at a time, with the equations in between.
//!
//! A step is taken as near to the root as it can be, and the rules of an operator take turns.

use rustc_hash::FxHashSet;
use trs::OrderedSet;

use crate::matching::{Bindings, Next};
use crate::statements::Class;
use crate::{Effect, Interpreter, Run, Term};

/// A subterm, with the place of the term that it is an argument of, and which argument.
type Position = (Term, Option<(usize, usize)>);
type Visit<'a> = &'a mut dyn FnMut(&mut Interpreter<'_>, Term) -> Run<bool>;

impl Interpreter<'_> {
    /// One of the normal forms that a rule takes a normal form to, if any applies.
    pub fn successor(&mut self, term: Term) -> Run<Option<Term>> {
        let mut found = None;
        self.successors(term, true, &mut |_, successor| {
            found = Some(successor);
            Ok(true)
        })?;
        Ok(found)
    }

    /// The matches of a pattern with all that a term rewrites to, the nearest first.
    pub(crate) fn search(
        &mut self,
        start: Term,
        pattern: Term,
        bindings: &mut Bindings,
        next: Next<'_>,
    ) -> Run<bool> {
        let (mut states, mut explored) = (OrderedSet::from_iter([start]), 0);
        let mut found = self.match_term(pattern, start, bindings, next)?;
        while let Some(&state) = states.get_index(explored).filter(|_| !found) {
            let mut visit = |this: &mut Interpreter<'_>, successor| {
                Ok(states.insert(successor)
                    && this.match_term(pattern, successor, bindings, next)?)
            };
            found = self.nested(|this| this.successors(state, false, &mut visit))?;
            explored += 1;
        }
        Ok(found)
    }

    /// Shows `visit` the normal forms after one step, until it accepts one.
    fn successors(&mut self, term: Term, in_turns: bool, visit: Visit<'_>) -> Run<bool> {
        let mut positions: Vec<Position> = vec![(term, None)];
        // Taking any one step, we need not try a subterm again that had none.
        let mut seen = FxHashSet::default();
        let mut at = 0;
        while let Some(&(part, _)) = positions.get(at) {
            self.spend(2)?;
            let root = self.root(part);
            let rules = self.statements_for(Class::Rules, root)?;
            let turn = self.statements.turns.get(&root).copied().filter(|_| in_turns).unwrap_or(0);
            for number in (turn..rules.len()).chain(0..turn) {
                let Effect::Rule(right) = rules[number].effect else { continue };
                let next: Next<'_> = &mut |this, bindings| {
                    let replacement = this.replacement(part, right, bindings)?;
                    let successor = this.replaced(&positions, at, replacement)?;
                    let successor = this.reduce(successor)?;
                    visit(this, successor)
                };
                if self.matches(&rules[number], part, &mut Bindings::new(), next)? {
                    self.statements.turns.extend(in_turns.then_some((root, number + 1)));
                    return Ok(true);
                }
            }
            let operator = self.operator(root);
            let is_frozen = |index: usize| match operator.axioms.permute() {
                true => !operator.frozen.is_empty(),
                false => operator.frozen.contains(&index),
            };
            for (index, &argument) in self.arguments(part).iter().enumerate() {
                if !is_frozen(index) && (!in_turns || seen.insert(argument)) {
                    positions.push((argument, Some((at, index))));
                }
            }
            self.spend(self.arguments(part).len())?;
            at += 1;
        }
        Ok(false)
    }

    fn replaced(&mut self, positions: &[Position], mut at: usize, mut term: Term) -> Run<Term> {
        while let Some((parent, index)) = positions[at].1 {
            let mut arguments = self.arguments(positions[parent].0).to_vec();
            arguments[index] = term;
            (at, term) = (parent, self.with_arguments(positions[parent].0, &arguments)?);
        }
        Ok(term)
    }
}
