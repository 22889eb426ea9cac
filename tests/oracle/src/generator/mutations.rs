//! Small changes that tend to make a redundant argument needed, in a way that is easy to miss.

use rand::Rng;

use super::draft::{Draft, scope_of};
use crate::{Rule, Term};

impl Draft {
    pub fn any_rule(&mut self) -> usize {
        self.random.random_range(0..self.system.rules.len())
    }

    pub fn mutate(&mut self) {
        let mutations = [
            Self::drop_rule,
            Self::change_subterm,
            Self::change_subterm,
            Self::add_overlap,
            Self::call_itself,
            Self::call_another_case,
            Self::repeat_variable,
            Self::narrow_pattern,
            Self::swap_arguments,
        ];
        let at = self.any_rule();
        self.pick(&mutations)(self, at);
    }

    pub fn drop_rule(&mut self, at: usize) {
        let rules = &mut self.system.rules;
        if rules.iter().filter(|rule| rule.left.name() == rules[at].left.name()).count() > 1 {
            rules.remove(at);
        }
    }

    fn change_subterm(&mut self, at: usize) {
        let Rule { left, right, .. } = self.system.rules[at].clone();
        let old = self.pick(&right.subterms().collect::<Vec<_>>());
        let new = self.term(&self.sort_of(old), &scope_of(&left), 1);
        self.system.rules[at].right = right.replace(&mut |it| (it == old).then(|| new.clone()));
    }

    fn add_overlap(&mut self, at: usize) {
        let mut left = self.system.rules[at].left.clone();
        if !left.args().is_empty() && self.chance(0.5) {
            let index = self.any_index(&left);
            left = left.with_arg(index, self.variable(&self.sort_of(&left.args()[index])));
        }
        let right = self.term(&self.sort_of(&left), &scope_of(&left), 1);
        self.system.rules.push(Rule::new(left, right));
    }

    fn call_itself(&mut self, at: usize) {
        self.system.rules[at].right = self.system.rules[at].left.clone();
    }

    /// The result is often unchanged, but a careless erasure keeps only this rule, and loops.
    fn call_another_case(&mut self, at: usize) {
        let left = self.system.rules[at].left.clone();
        if !left.args().is_empty() {
            let index = self.any_index(&left);
            let arg = self.term(&self.sort_of(&left.args()[index]), &scope_of(&left), 1);
            self.system.rules[at].right = left.with_arg(index, arg);
        }
    }

    fn repeat_variable(&mut self, at: usize) {
        let scope = scope_of(&self.system.rules[at].left);
        if let Some((old, others)) = scope.split_last()
            && let Some(new) = others.iter().find(|it| self.sort_of(it) == self.sort_of(old))
        {
            self.substitute(at, old, new);
        }
    }

    fn narrow_pattern(&mut self, at: usize) {
        let scope = scope_of(&self.system.rules[at].left);
        if !scope.is_empty() {
            let old = self.pick(&scope);
            let cases = self.cases(&self.sort_of(&old));
            let new = self.pick(&cases);
            self.substitute(at, &old, &new);
        }
    }

    fn swap_arguments(&mut self, at: usize) {
        let right = &self.system.rules[at].right;
        if let [first, .., last] = right.args()
            && self.sort_of(first) == self.sort_of(last)
        {
            let swapped =
                right.with_arg(0, last.clone()).with_arg(right.args().len() - 1, first.clone());
            self.system.rules[at].right = swapped;
        }
    }

    fn substitute(&mut self, at: usize, old: &Term, new: &Term) {
        for side in self.system.rules[at].sides_mut() {
            *side = side.replace(&mut |term| (term == old).then(|| new.clone()));
        }
    }
}
