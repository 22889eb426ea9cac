//! Substitutions and syntactic matching.

use rustc_hash::FxHashMap;

use crate::{Term, TermId, Terms, Var};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Substitution(FxHashMap<Var, TermId>);

impl Substitution {
    /// The substitution that turns `pattern` into `term`.
    pub fn matching(terms: &Terms, pattern: TermId, term: TermId) -> Option<Substitution> {
        let mut substitution = Substitution::default();
        substitution.extend_to_match(terms, pattern, term).then_some(substitution)
    }

    pub fn get(&self, var: Var) -> Option<TermId> {
        self.0.get(&var).copied()
    }

    pub fn bind(&mut self, var: Var, term: TermId) {
        self.0.insert(var, term);
    }

    /// Binds more variables so that `pattern` becomes `term`. On failure some may stay bound.
    pub fn extend_to_match(&mut self, terms: &Terms, pattern: TermId, term: TermId) -> bool {
        let mut pairs = vec![(pattern, term)];
        while let Some((pattern, term)) = pairs.pop() {
            let matches = match (terms.get(pattern), terms.get(term)) {
                _ if terms.is_ground(pattern) => pattern == term,
                (Term::Var(var), _) => *self.0.entry(var).or_insert(term) == term,
                (Term::App(f, patterns), Term::App(g, arguments)) if f == g => {
                    pairs.extend(patterns.iter().copied().zip(arguments.iter().copied()));
                    true
                }
                _ => false,
            };
            if !matches {
                return false;
            }
        }
        true
    }

    pub fn apply(&self, terms: &mut Terms, term: TermId) -> TermId {
        terms.replace(term, |terms, term| match terms.get(term) {
            Term::Var(var) => self.get(var),
            Term::App(..) => terms.is_ground(term).then_some(term),
        })
    }
}
