//! Calls that provably have no value, although they grow for ever and no search of them ends.
//!
//! A *trap* is a linear left side with only constructors inside, such as that of
//! `f(s(x)) -> s(f(s(s(x))))`. Steps inside an instance leave it one, and every rule that applies at
//! its root gives an instance of a trap again, perhaps under constructors.

use std::collections::BTreeMap;

use crate::{Name, Rule, System, Term, overlap};

pub struct Traps<'a> {
    rules: BTreeMap<&'a Name, Vec<&'a Rule>>,
    traps: BTreeMap<&'a Name, Vec<&'a Rule>>,
}

impl<'a> Traps<'a> {
    /// The greatest set of traps.
    pub fn of(system: &'a System) -> Self {
        let mut rules: BTreeMap<&Name, Vec<&Rule>> = BTreeMap::new();
        system.rules.iter().for_each(|it| rules.entry(it.left.name()).or_default().push(it));
        let mut this = Traps { rules, traps: BTreeMap::new() };
        let is_call = |term: &Term| !term.is_var() && this.rules.contains_key(term.name());
        let mut candidates: Vec<&Rule> = system.rules.iter().collect();
        let is_free = !system.has_theory();
        candidates.retain(|Rule { left, .. }| {
            is_free
                && !system.symbols[left.name()].declared_constructor
                && left.is_linear()
                && !left.subterms().skip(1).any(is_call)
        });
        loop {
            this.traps.clear();
            candidates.iter().for_each(|it| this.traps.entry(it.left.name()).or_default().push(it));
            let before = candidates.len();
            candidates.retain(|rule| this.catch(&rule.right) && this.has_no_exit(&rule.left));
            if candidates.len() == before {
                return this;
            }
        }
    }

    /// Whether no instance of `term` has a value.
    pub fn catch(&self, term: &Term) -> bool {
        match term {
            Term::Var(_) => false,
            Term::App(name, _) if self.rules.contains_key(name) => {
                self.traps.get(name).is_some_and(|it| it.iter().any(|it| fits(&it.left, term)))
            }
            Term::App(_, args) => args.iter().any(|arg| self.catch(arg)),
        }
    }

    fn has_no_exit(&self, left: &Term) -> bool {
        let mut rules = self.rules[left.name()].iter();
        rules.all(|rule| !overlap::unifiable(left, &rule.left) || self.catch(&rule.right))
    }
}

/// Whether `term` is an instance of the linear `pattern`.
fn fits(pattern: &Term, term: &Term) -> bool {
    pattern.is_var()
        || !term.is_var()
            && pattern.name() == term.name()
            && pattern.args().iter().zip(term.args()).all(|(pattern, term)| fits(pattern, term))
}
