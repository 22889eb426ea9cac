//! Matching under an associative operator that is not commutative.
//!
//! The list is cut from left to right. A piece of several elements becomes a term only once all
//! single elements have matched, since most cuts fail before that.

use std::ops::Range;

use crate::matching::{Bindings, Next, Subject, lookup};
use crate::sorts::Parts;
use crate::{Interpreter, Run, Term};

/// An argument of the pattern.
struct Slot {
    pattern: Term,
    /// Its elements, if its variable is bound.
    known: Option<Vec<Term>>,
    least: usize,
    most: usize,
    /// The least and the most that the later slots take together.
    later: (usize, usize),
}

struct Cutting<'a> {
    subject: Subject,
    elements: &'a [Term],
    start: usize,
    /// The pieces whose match is put off.
    pieces: Vec<(Term, Range<usize>)>,
}

impl Interpreter<'_> {
    pub(crate) fn match_sequence(
        &mut self,
        patterns: &[Term],
        subject: Subject,
        elements: &[Term],
        bindings: &mut Bindings,
        next: Next<'_>,
    ) -> Run<bool> {
        let axioms = self.operator(subject.operator).axioms;
        let (mut slots, mut later) = (Vec::new(), (0, 0));
        for (index, &pattern) in patterns.iter().enumerate().rev() {
            // With an identity on one side only, the elements of a value depend on its place.
            let value = lookup(bindings, pattern);
            let value = value.filter(|_| axioms.left_identity == axioms.right_identity);
            let known = value.map(|value| self.elements(subject.operator, value)).transpose()?;
            let (least, most) = match &known {
                Some(known) => (known.len(), known.len()),
                None => {
                    let appetite = self.appetite(subject.operator, pattern)?;
                    let may_vanish = axioms.left_identity && index + 1 < patterns.len()
                        || axioms.right_identity && index > 0;
                    let is_single = matches!(appetite.several, Parts::None);
                    let most = if is_single { 1 } else { elements.len() };
                    (usize::from(!(appetite.none && may_vanish)), most)
                }
            };
            slots.push(Slot { pattern, known, least, most, later });
            later = (later.0 + least, later.1 + most);
        }
        slots.reverse();
        self.spend(slots.len())?;
        let Some(spare) = elements.len().checked_sub(later.0) else { return Ok(false) };
        for start in 0..=if subject.extensible { spare } else { 0 } {
            let mut cutting = Cutting { subject, elements, start, pieces: Vec::new() };
            if self.cut(&mut cutting, &slots, start, bindings, next)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn cut(
        &mut self,
        cutting: &mut Cutting<'_>,
        slots: &[Slot],
        at: usize,
        bindings: &mut Bindings,
        next: Next<'_>,
    ) -> Run<bool> {
        let Some((slot, rest)) = slots.split_first() else {
            return self.conclude_sequence(cutting, at, bindings, next);
        };
        let (elements, extensible) = (cutting.elements, cutting.subject.extensible);
        let left = elements.len() - at;
        let least = slot.least.max(if extensible { 0 } else { left.saturating_sub(slot.later.1) });
        let most = slot.most.min(left.saturating_sub(slot.later.0));
        // An equation that splits a list in two would loop on an empty half, so that comes last.
        let is_split = least == 0 && rest.first().is_some_and(|next| next.least < next.most);
        for turn in least..=most {
            let end = at
                + match rest {
                    [] => most - (turn - least),
                    _ if is_split => (turn + 1) % (most + 1),
                    _ => turn,
                };
            let found =
                self.nested(|this| match &slot.known {
                    Some(known) => Ok(elements[at..end] == *known
                        && this.cut(cutting, rest, end, bindings, next)?),
                    None if end == at + 1 => {
                        let next: Next<'_> = &mut |this, b| this.cut(cutting, rest, end, b, next);
                        this.match_term(slot.pattern, elements[at], bindings, next)
                    }
                    None => {
                        cutting.pieces.push((slot.pattern, at..end));
                        let found = this.cut(cutting, rest, end, bindings, next);
                        cutting.pieces.pop();
                        found
                    }
                })?;
            if found {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn conclude_sequence(
        &mut self,
        &Cutting { subject, elements, start, ref pieces }: &Cutting<'_>,
        end: usize,
        bindings: &mut Bindings,
        next: Next<'_>,
    ) -> Run<bool> {
        if end - start < elements.len() && (!subject.extensible || end - start < 2) {
            return Ok(false);
        }
        let mut pairs = Vec::new();
        for (pattern, range) in pieces {
            match self.part(subject.operator, subject.term, &elements[range.clone()])? {
                Some(piece) => pairs.push((*pattern, piece)),
                None => return Ok(false),
            }
        }
        self.match_pairs(&pairs, bindings, &mut |this, bindings| {
            let mut side = |rest: &[Term]| match rest {
                [] => Ok(None),
                _ => this.part(subject.operator, subject.term, rest),
            };
            let rest = [side(&elements[..start])?, side(&elements[end..])?];
            this.leaving(rest, bindings, next)
        })
    }
}
