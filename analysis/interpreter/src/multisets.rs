//! Matching under an associative and commutative operator.
//!
//! The argument of the pattern with the fewest choices takes its elements first, and the last one
//! takes what is left.

use crate::matching::{Appetite, Bindings, Next, Subject, lookup};
use crate::sorts::Parts;
use crate::{Interpreter, Meaning, Run, Term};

/// `elements` without `taken`, each a number of times. Both are in the order of the terms.
fn without(elements: &[Term], taken: &[Term], times: usize) -> Option<Vec<Term>> {
    let mut taken = taken.iter().flat_map(|term| std::iter::repeat_n(term, times)).peekable();
    let rest = elements.iter().filter(|element| taken.next_if_eq(element).is_none());
    let rest = Vec::from_iter(rest.copied());
    taken.peek().is_none().then_some(rest)
}

/// Goes from one choice of places in a sorted pool to the next that gives other elements.
fn advance(places: &mut [usize], pool: &[Term]) -> bool {
    for index in (0..places.len()).rev() {
        let last = pool.len() - (places.len() - index);
        let differs = |&place: &usize| pool[place] != pool[places[index]];
        if let Some(start) = (places[index] + 1..=last).find(differs) {
            places[index..].iter_mut().zip(start..).for_each(|(place, next)| *place = next);
            return true;
        }
    }
    false
}

impl Interpreter<'_> {
    pub(crate) fn match_multiset(
        &mut self,
        patterns: &[Term],
        subject: Subject,
        elements: &[Term],
        bindings: &mut Bindings,
        next: Next<'_>,
    ) -> Run<bool> {
        self.spend(1 + patterns.len() + elements.len() / 16)?;
        let others = |pattern| Vec::from_iter(patterns.iter().copied().filter(|&it| it != pattern));
        for &pattern in patterns {
            let ground = self.node(pattern).is_ground.then_some(pattern);
            let Some(value) = ground.or_else(|| lookup(bindings, pattern)) else { continue };
            let (taken, others) = (self.elements(subject.operator, value)?, others(pattern));
            let Some(rest) = without(elements, &taken, patterns.len() - others.len()) else {
                return Ok(false);
            };
            return self
                .nested(|this| this.match_multiset(&others, subject, &rest, bindings, next));
        }
        let Some((pattern, appetite)) = self.most_constrained(patterns, subject)? else {
            return self.conclude_multiset(subject, elements, bindings, next);
        };
        let others = others(pattern);
        let times = patterns.len() - others.len();
        let mut take = |this: &mut Interpreter<'_>, taken: &[Term]| {
            let Some(value) = this.part(subject.operator, subject.term, taken)? else {
                return Ok(false);
            };
            this.match_term(pattern, value, bindings, &mut |this, bindings| {
                let Some(rest) = without(elements, taken, times) else { return Ok(false) };
                this.match_multiset(&others, subject, &rest, bindings, next)
            })
        };

        // The elements that are there often enough for each occurrence of the pattern.
        let runs = elements.chunk_by(|left, right| left == right);
        let pool = Vec::from_iter(runs.flat_map(|run| &run[..run.len() / times]).copied());
        if others.is_empty() && !subject.extensible {
            let fits = pool.len() < 2 || !matches!(appetite.several, Parts::None);
            return Ok(fits && pool.len() * times == elements.len() && take(self, &pool)?);
        }
        let mut parts = Vec::new();
        if !matches!(appetite.several, Parts::None) {
            for &element in &pool {
                parts.extend(self.is_among(element, &appetite.several)?.then_some(element));
            }
        }
        let mut sizes = Vec::from_iter(1..=parts.len().max(1));
        if others.is_empty() {
            sizes.reverse();
        }
        // An equation that splits a multiset in two would loop on an empty half, so that comes last.
        for size in sizes.into_iter().chain(appetite.none.then_some(0)) {
            let pool = if size == 1 { &pool } else { &parts };
            let (mut places, mut taken) = (Vec::from_iter(0..size), Vec::new());
            let mut is_fresh = size <= pool.len();
            while is_fresh {
                taken.clear();
                taken.extend(places.iter().map(|&place| pool[place]));
                if take(self, &taken)? {
                    return Ok(true);
                }
                is_fresh = advance(&mut places, pool);
            }
        }
        Ok(false)
    }

    fn most_constrained(
        &mut self,
        patterns: &[Term],
        subject: Subject,
    ) -> Run<Option<(Term, Appetite)>> {
        let mut best = None;
        for run in patterns.chunk_by(|left, right| left == right) {
            let appetite = self.appetite(subject.operator, run[0])?;
            let freedom = (
                !matches!(appetite.several, Parts::None),
                matches!(self.meaning(run[0]), Meaning::Variable(_)),
                run.len() == 1,
                appetite.none,
            );
            if best.as_ref().is_none_or(|(least, _, _)| freedom < *least) {
                best = Some((freedom, run[0], appetite));
            }
        }
        Ok(best.map(|(_, pattern, appetite)| (pattern, appetite)))
    }

    fn conclude_multiset(
        &mut self,
        subject: Subject,
        rest: &[Term],
        bindings: &mut Bindings,
        next: Next<'_>,
    ) -> Run<bool> {
        if rest.is_empty() {
            return next(self, bindings);
        }
        if !subject.extensible || self.arguments(subject.term).len() < rest.len() + 2 {
            return Ok(false);
        }
        let rest = self.part(subject.operator, subject.term, rest)?;
        self.leaving([None, rest], bindings, next)
    }
}
