//! Builds terms in normal form modulo the axioms: flat, sorted, and without identity elements.

use num_bigint::BigUint;
use num_traits::Zero;

use crate::matching::{Binding, lookup};
use crate::{Datum, Interpreter, OperatorId, Run, Stop, Term};

impl Interpreter<'_> {
    /// An associative operator takes any positive number of arguments.
    pub fn call(&mut self, operator: OperatorId, arguments: &[Term]) -> Run<Term> {
        let axioms = self.operator(operator).axioms;
        if axioms.iterated {
            return self.iterate(operator, BigUint::from(1u8), arguments[0]);
        }
        if !axioms.permute() && !axioms.collapse() {
            return self.intern(operator, None, arguments);
        }
        let mut flat = Vec::with_capacity(arguments.len());
        for &argument in arguments {
            match axioms.associative && self.root(argument) == operator {
                true => flat.extend(self.arguments(argument)),
                false => flat.push(argument),
            }
        }
        if let Some(identity) = self.signature.identities[operator] {
            let (length, mut place) = (flat.len(), 0);
            flat.retain(|&argument| {
                place += 1;
                argument != identity
                    || !(axioms.left_identity && place < length
                        || axioms.right_identity && place > 1)
            });
            flat.extend(flat.is_empty().then_some(identity));
        }
        if axioms.commutative {
            let mut steps = 0;
            flat.sort_by(|&left, &right| self.compare(left, right, &mut steps));
            self.spend(steps / 2)?;
        }
        match flat[..] {
            [only] => Ok(only),
            [left, right] if axioms.idempotent && left == right => Ok(left),
            _ => self.intern(operator, None, &flat),
        }
    }

    /// Applies an iterated operator a number of times.
    pub fn iterate(&mut self, operator: OperatorId, count: BigUint, term: Term) -> Run<Term> {
        let (count, base) = match self.count(term) {
            _ if count.is_zero() => return Ok(term),
            Some(more) if self.root(term) == operator => (count + more, self.arguments(term)[0]),
            _ => (count, term),
        };
        self.intern(operator, Some(Datum::Count(count)), &[base])
    }

    pub(crate) fn with_arguments(&mut self, term: Term, arguments: &[Term]) -> Run<Term> {
        match self.count(term) {
            _ if self.arguments(term) == arguments => Ok(term),
            Some(count) => self.iterate(self.root(term), count.clone(), arguments[0]),
            None => self.call(self.root(term), arguments),
        }
    }

    pub(crate) fn instantiate(&mut self, term: Term, bindings: &[Binding]) -> Run<Term> {
        if self.node(term).is_ground {
            return Ok(term);
        }
        if self.arguments(term).is_empty() {
            return lookup(bindings, term).ok_or(Stop::Unmodelled(self.root(term)));
        }
        let mut arguments = self.arguments(term).to_vec();
        for argument in &mut arguments {
            *argument = self.nested(|this| this.instantiate(*argument, bindings))?;
        }
        self.with_arguments(term, &arguments)
    }

    /// A term as a list under an associative operator.
    pub(crate) fn elements(&mut self, operator: OperatorId, term: Term) -> Run<Vec<Term>> {
        let axioms = self.operator(operator).axioms;
        let is_empty = axioms.left_identity
            && axioms.right_identity
            && self.signature.identities[operator] == Some(term);
        let elements = match self.root(term) == operator {
            _ if is_empty => Vec::new(),
            true => self.arguments(term).to_vec(),
            false => vec![term],
        };
        self.spend(1 + elements.len() / 16)?;
        Ok(elements)
    }

    /// Some elements of `whole` as a term, in their order. None make the identity, if there is one.
    pub(crate) fn part(
        &mut self,
        operator: OperatorId,
        whole: Term,
        elements: &[Term],
    ) -> Run<Option<Term>> {
        let part = match *elements {
            [] => return Ok(self.signature.identities[operator]),
            [only] => return Ok(Some(only)),
            _ => self.intern(operator, None, elements)?,
        };
        // Equations match with extension, so one that applied to the part would apply to the whole.
        if self.node(whole).normal_form == Some(whole) && self.node(part).normal_form.is_none() {
            self.remember(part, part);
        }
        Ok(Some(part))
    }
}
