//! Guesses at the lemmas that a stuck proof needs. Each is tried on small values, and then proved.
//!
//! ```text
//! minus(plus(y, s(x)), s(x)) = y      is stuck until      plus(y, s(x)) = s(plus(y, x))
//! ```

use trs::{OrderedMap, OrderedSet, OutOfSteps, Substitution, Term, TermId, Var};

use super::search::Search;
use super::symbolic::{Equation, Symbolic};

const LARGEST_LEMMA: usize = 10;

impl Search<'_> {
    /// Whether a new lemma was proved that rewrites a call of the goal.
    pub fn find_lemma(&mut self, goal: Equation) -> Result<bool, OutOfSteps> {
        if self.nesting == 0 {
            return Ok(false);
        }
        let symbolic = &self.symbolic;
        let calls = symbolic
            .terms
            .subterms(goal)
            .filter(|&it| symbolic.is_call(it) && symbolic.has_value(it));
        let mut calls: Vec<TermId> = calls.collect();
        calls.sort_by_key(|&call| symbolic.terms.size(call));
        let mut outlines = Vec::new();
        for depth in [1, 2] {
            for &call in &calls {
                let outline = self.symbolic.outline(call, depth, &mut OrderedMap::default());
                outlines.extend(
                    (self.symbolic.terms.size(outline) <= LARGEST_LEMMA).then_some(outline),
                );
            }
        }
        let linear = Vec::from_iter(outlines.iter().map(|&it| self.symbolic.linearised(it)));
        for left in linear.into_iter().zip(outlines).flat_map(<[TermId; 2]>::from) {
            let key = self.symbolic.canonical(left);
            if !self.conjectured.insert(key) {
                continue;
            }
            for right in self.symbolic.simpler_terms(left)? {
                if self.prove_lemma([left, right])? {
                    self.symbolic.lemmas.push([left, right]);
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Proves the goal for any value in place of each call that is on both sides.
    pub fn generalise(&mut self, goal: Equation) -> Result<bool, OutOfSteps> {
        let symbolic = &mut self.symbolic;
        let right = OrderedSet::from_iter(symbolic.terms.subterms([goal[1]]));
        let shared = symbolic.terms.subterms([goal[0]]).filter(|it| right.contains(it));
        let mut general = goal;
        for call in Vec::from_iter(shared.filter(|&it| symbolic.may_generalise(it))) {
            let variable = symbolic.fresh_for(call);
            general = general.map(|side| symbolic.replace(side, call, variable));
        }
        Ok(general != goal && self.prove_lemma(general)?)
    }
}

impl Symbolic<'_> {
    /// The sort of an overloaded call can be smaller than its operator tells.
    fn may_generalise(&self, term: TermId) -> bool {
        let system = self.theory.system;
        let is_plain = |root| system.symbol(root).sort_deciding.is_empty();
        self.is_call(term) && self.terms.root(term).is_some_and(is_plain) && self.has_value(term)
    }

    /// The term with a variable for each call that is below `depth` others.
    fn outline(
        &mut self,
        term: TermId,
        depth: usize,
        hidden: &mut OrderedMap<TermId, TermId>,
    ) -> TermId {
        let Term::App(symbol, arguments) = self.terms.get(term) else { return term };
        if depth == 0 && self.may_generalise(term) {
            return *hidden.entry(term).or_insert_with(|| self.fresh_for(term));
        }
        let depth = depth.saturating_sub(usize::from(self.is_call(term)));
        let mut arguments = arguments.to_vec();
        arguments.iter_mut().for_each(|it| *it = self.outline(*it, depth, hidden));
        self.terms.app(symbol, &arguments)
    }

    /// The term with a variable of its own for each occurrence of one.
    fn linearised(&mut self, term: TermId) -> TermId {
        let Term::App(symbol, arguments) = self.terms.get(term) else {
            return self.fresh_for(term);
        };
        let mut arguments = arguments.to_vec();
        arguments.iter_mut().for_each(|it| *it = self.linearised(*it));
        self.terms.app(symbol, &arguments)
    }

    /// The same for terms that differ only in the names of their variables.
    fn canonical(&mut self, term: TermId) -> TermId {
        let mut names = Substitution::default();
        for (var, number) in self.variables([term]).into_iter().zip(0..) {
            names.bind(var, self.terms.var(Var::anonymous(number)));
        }
        names.apply(self.terms, term)
    }

    /// What a call might equal: a value, one of its parts, itself with an inner operator left out
    /// or moved to the outside, or itself bracketed to the right.
    fn simpler_terms(&mut self, call: TermId) -> Result<OrderedSet<TermId>, OutOfSteps> {
        let mut found = OrderedSet::from_iter(self.sample(call)?);
        let parts = Vec::from_iter(self.terms.subterms([call]).skip(1));
        found.extend(parts.iter().filter(|&&part| self.may_replace(call, part)));
        for &part in &parts {
            for (index, inner) in self.terms.args(part).to_vec().into_iter().enumerate() {
                if self.may_replace(part, inner) {
                    let peeled = self.replace(call, part, inner);
                    found.insert(peeled);
                    if !self.is_call(part) && self.may_replace(inner, call) {
                        found.insert(self.terms.with_arg(part, index, peeled));
                    }
                    found.extend(self.counted(call, peeled));
                }
            }
        }
        if let Term::App(f, &[left, z]) = self.terms.get(call)
            && let Term::App(g, &[x, y]) = self.terms.get(left)
            && f == g
            && self.may_replace(left, y)
        {
            let right = self.terms.app(f, &[y, z]);
            found.insert(self.terms.app(f, &[x, right]));
        }

        // Where sorts do not tell types, a variable must be waited for as it was before.
        if self.theory.system.any_sort().is_some() {
            let known = self.blockers(&[call], &[])?;
            for guess in std::mem::take(&mut found) {
                let blockers = self.blockers(&[guess], &[])?;
                let mut variables = blockers.iter().filter(|it| self.terms.root(it.term).is_none());
                found.extend(variables.all(|it| known.contains(it)).then_some(guess));
            }
        }
        Ok(found)
    }

    /// A term under each successor of the call's sort, as `s(length(xs))`.
    fn counted(&mut self, call: TermId, term: TermId) -> Vec<TermId> {
        let (system, sort) = (self.theory.system, self.sort_of(call));
        let constructors = system.sort(sort).constructors.iter();
        let successors = constructors
            .filter(|&&it| system.is_free(it) && system.profile(it).arguments == [sort]);
        successors.map(|&successor| self.terms.app(successor, &[term])).collect()
    }

    fn may_replace(&self, old: TermId, new: TermId) -> bool {
        if self.is_hole(old) || self.is_hole(new) {
            return false;
        }
        let (system, sort) = (self.theory.system, self.sort_of(new));
        system.any_sort().is_some()
            || self.sort_of(old) == sort
            || self
                .terms
                .root(old)
                .is_some_and(|root| system.sort(sort).constructors.contains(&root))
    }
}
