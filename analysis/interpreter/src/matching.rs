//! Matching modulo axioms. Each match is handed to a continuation, until that accepts one.
//!
//! The parts of a pattern that leave no choice are matched first, and what they bind narrows the
//! choices of the others.

use num_bigint::BigUint;
use num_traits::Zero;

use crate::sorts::Parts;
use crate::{Condition, Effect, Interpreter, Meaning, OperatorId, Run, Statement, Term};

/// A variable and its value.
pub(crate) type Binding = (Term, Term);
/// A search that fails leaves them as they were.
pub(crate) type Bindings = Vec<Binding>;
pub(crate) type Next<'a> = &'a mut dyn FnMut(&mut Interpreter<'_>, &mut Bindings) -> Run<bool>;

pub(crate) fn lookup(bindings: &[Binding], variable: Term) -> Option<Term> {
    bindings.iter().find(|binding| binding.0 == variable).map(|binding| binding.1)
}

/// A term to be matched as a list under an associative operator.
#[derive(Clone, Copy)]
pub(crate) struct Subject {
    pub operator: OperatorId,
    pub term: Term,
    /// Whether the pattern may leave some elements over, if it takes two or more.
    pub extensible: bool,
}

/// How many elements of a list an argument of a pattern can take.
pub(crate) struct Appetite {
    pub none: bool,
    pub several: Parts,
}

impl Interpreter<'_> {
    /// The matches of a left side under which the conditions hold.
    pub(crate) fn matches(
        &mut self,
        statement: &Statement,
        term: Term,
        bindings: &mut Bindings,
        next: Next<'_>,
    ) -> Run<bool> {
        let (pattern, operator) = (statement.left, self.root(term));
        let next: Next<'_> =
            &mut |this, bindings| this.satisfy(&statement.conditions, bindings, next);
        let extensible =
            self.root(pattern) == operator && !matches!(statement.effect, Effect::Membership(_));
        let axioms = self.operator(operator).axioms;
        if extensible && axioms.associative {
            self.match_list(pattern, Subject { operator, term, extensible }, bindings, next)
        } else if extensible && axioms.iterated {
            self.match_in_stack(pattern, term, bindings, next)
        } else {
            self.match_term(pattern, term, bindings, next)
        }
    }

    /// What takes the place of a matched term: the right side, within what the match left over.
    pub(crate) fn replacement(
        &mut self,
        term: Term,
        right: Term,
        bindings: &[Binding],
    ) -> Run<Term> {
        let right = self.instantiate(right, bindings)?;
        let [before, after] = [Term::BEFORE, Term::AFTER].map(|side| lookup(bindings, side));
        match (before, after) {
            (None, None) => Ok(right),
            (Some(stack), _) if self.count(term).is_some() => self.with_arguments(stack, &[right]),
            _ => {
                let arguments = Vec::from_iter(before.into_iter().chain([right]).chain(after));
                self.call(self.root(term), &arguments)
            }
        }
    }

    fn satisfy(
        &mut self,
        conditions: &[Condition],
        bindings: &mut Bindings,
        next: Next<'_>,
    ) -> Run<bool> {
        let Some((&condition, rest)) = conditions.split_first() else {
            return next(self, bindings);
        };
        let next: Next<'_> =
            &mut |this, bindings| this.nested(|it| it.satisfy(rest, bindings, next));
        match condition {
            Condition::Equal(left, right) => {
                let holds = self.evaluate(left, bindings)? == self.evaluate(right, bindings)?;
                Ok(holds && next(self, bindings)?)
            }
            Condition::HasSort(term, sort) => {
                let term = self.evaluate(term, bindings)?;
                Ok(self.has_sort(term, sort)? && next(self, bindings)?)
            }
            Condition::Match(pattern, term) => {
                let term = self.evaluate(term, bindings)?;
                self.match_term(pattern, term, bindings, next)
            }
            Condition::Rewrites(term, pattern) => {
                let term = self.evaluate(term, bindings)?;
                self.search(term, pattern, bindings, next)
            }
        }
    }

    pub(crate) fn match_term(
        &mut self,
        pattern: Term,
        term: Term,
        bindings: &mut Bindings,
        next: Next<'_>,
    ) -> Run<bool> {
        self.match_pairs(&[(pattern, term)], bindings, next)
    }

    pub(crate) fn match_pairs(
        &mut self,
        pairs: &[(Term, Term)],
        bindings: &mut Bindings,
        next: Next<'_>,
    ) -> Run<bool> {
        let (mark, mut choices, mut fits) = (bindings.len(), Vec::new(), true);
        for &(pattern, term) in pairs {
            fits = fits && self.decompose(pattern, term, bindings, &mut choices)?;
        }
        let found = fits && self.nested(|this| this.choose(&choices, bindings, next))?;
        if !found {
            bindings.truncate(mark);
        }
        Ok(found)
    }

    /// Matches what leaves no choice, and puts the rest off.
    fn decompose(
        &mut self,
        pattern: Term,
        term: Term,
        bindings: &mut Bindings,
        choices: &mut Vec<(Term, Term)>,
    ) -> Run<bool> {
        self.spend(1)?;
        if self.node(pattern).is_ground {
            return Ok(pattern == term);
        }
        let root = self.root(pattern);
        let (axioms, meaning) = (self.operator(root).axioms, self.operator(root).meaning);
        if let Meaning::Variable(sort) = meaning {
            if let Some(value) = lookup(bindings, pattern) {
                return Ok(value == term);
            }
            bindings.push((pattern, term));
            return self.has_sort(term, sort);
        }
        if root != self.root(term) && !axioms.collapse() {
            return Ok(false);
        }
        if axioms.permute() || axioms.collapse() {
            choices.push((pattern, term));
            return Ok(true);
        }
        if let Some((wanted, count)) = self.count(pattern).zip(self.count(term)) {
            if wanted > count {
                return Ok(false);
            }
            let rest = self.iterate(root, count - wanted, self.arguments(term)[0])?;
            let inner = self.arguments(pattern)[0];
            return trs::deep(|| self.decompose(inner, rest, bindings, choices));
        }
        for index in 0..self.arguments(pattern).len() {
            let (pattern, term) = (self.arguments(pattern)[index], self.arguments(term)[index]);
            if !trs::deep(|| self.decompose(pattern, term, bindings, choices))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn choose(
        &mut self,
        choices: &[(Term, Term)],
        bindings: &mut Bindings,
        next: Next<'_>,
    ) -> Run<bool> {
        let Some((&(pattern, term), rest)) = choices.split_first() else {
            return next(self, bindings);
        };
        let next: Next<'_> = &mut |this, bindings| this.choose(rest, bindings, next);
        let operator = self.root(pattern);
        let axioms = self.operator(operator).axioms;
        if axioms.associative {
            return self.match_list(
                pattern,
                Subject { operator, term, extensible: false },
                bindings,
                next,
            );
        }
        let identity = self.signature.identities[operator];
        let own =
            (self.root(term) == operator).then(|| self.arguments(term)).map(|it| (it[0], it[1]));
        let readings = [
            own,
            own.filter(|(left, right)| axioms.commutative && left != right).map(|(l, r)| (r, l)),
            identity.filter(|_| axioms.left_identity).map(|identity| (identity, term)),
            identity.filter(|_| axioms.right_identity).map(|identity| (term, identity)),
            axioms.idempotent.then_some((term, term)),
        ];
        let (first, second) = (self.arguments(pattern)[0], self.arguments(pattern)[1]);
        for (left, right) in readings.into_iter().flatten() {
            if self.match_pairs(&[(first, left), (second, right)], bindings, next)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn match_list(
        &mut self,
        pattern: Term,
        subject: Subject,
        bindings: &mut Bindings,
        next: Next<'_>,
    ) -> Run<bool> {
        let patterns = self.arguments(pattern).to_vec();
        let elements = self.elements(subject.operator, subject.term)?;
        match self.operator(subject.operator).axioms.commutative {
            true => self.match_multiset(&patterns, subject, &elements, bindings, next),
            false => self.match_sequence(&patterns, subject, &elements, bindings, next),
        }
    }

    /// Matches a stack of an iterated operator, or else a lower part of it.
    fn match_in_stack(
        &mut self,
        pattern: Term,
        term: Term,
        bindings: &mut Bindings,
        next: Next<'_>,
    ) -> Run<bool> {
        let counts = self.count(pattern).zip(self.count(term));
        let Some(spare) = counts.filter(|(wanted, count)| wanted <= count).map(|(w, c)| c - w)
        else {
            return Ok(false);
        };
        let (operator, inner) = (self.root(term), self.arguments(pattern)[0]);
        let base = self.arguments(term)[0];
        let is_flexible = matches!(self.meaning(inner), Meaning::Variable(_))
            || self.operator(self.root(inner)).axioms.collapse();
        let mut taken = if is_flexible { spare.clone() } else { BigUint::ZERO };
        loop {
            let below = self.iterate(operator, taken.clone(), base)?;
            let above = (taken != spare).then(|| self.iterate(operator, &spare - &taken, base));
            let above = [above.transpose()?, None];
            if self.match_term(inner, below, bindings, &mut |it, b| it.leaving(above, b, next))? {
                return Ok(true);
            }
            if taken.is_zero() {
                return Ok(false);
            }
            taken -= 1u8;
        }
    }

    /// Goes on with what a match leaves over, before and after.
    pub(crate) fn leaving(
        &mut self,
        rest: [Option<Term>; 2],
        bindings: &mut Bindings,
        next: Next<'_>,
    ) -> Run<bool> {
        let mark = bindings.len();
        let sides = [Term::BEFORE, Term::AFTER].into_iter().zip(rest);
        bindings.extend(sides.filter_map(|(side, rest)| Some((side, rest?))));
        let found = next(self, bindings)?;
        if !found {
            bindings.truncate(mark);
        }
        Ok(found)
    }

    /// Judges by the root of the pattern alone.
    pub(crate) fn may_match(&mut self, pattern: Term, term: Term) -> Run<bool> {
        let root = self.root(pattern);
        match self.meaning(pattern) {
            Meaning::Variable(sort) => self.has_sort(term, sort),
            _ if self.node(pattern).is_ground => Ok(pattern == term),
            _ => Ok(root == self.root(term) || self.operator(root).axioms.collapse()),
        }
    }

    pub(crate) fn appetite(&mut self, operator: OperatorId, pattern: Term) -> Run<Appetite> {
        let none = match self.signature.identities[operator] {
            Some(identity) => self.may_match(pattern, identity)?,
            None => false,
        };
        Ok(Appetite { none, several: self.reach(operator, pattern)? })
    }

    fn reach(&mut self, operator: OperatorId, pattern: Term) -> Run<Parts> {
        if matches!(self.meaning(pattern), Meaning::Variable(_)) {
            return self.parts(operator, pattern);
        }
        if self.operator(self.root(pattern)).axioms.collapse() {
            for inner in self.arguments(pattern).to_vec() {
                if self.root(inner) == operator
                    || !matches!(self.nested(|this| this.reach(operator, inner))?, Parts::None)
                {
                    return Ok(Parts::Any);
                }
            }
        }
        Ok(Parts::None)
    }
}
