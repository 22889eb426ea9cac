//! Hash-consed terms. Each is in normal form modulo the axioms, so equal terms have equal numbers.

use std::cmp::Ordering;
use std::hash::BuildHasher;
use std::rc::Rc;

use hashbrown::HashTable;
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;
use trs::OrderedSet;

use crate::{Interpreter, Meaning, OperatorId, Run, Stop};

const MOST_TERMS: usize = 4_000_000;
/// In bytes, for the arguments and the data of all terms.
const MOST_ROOM: usize = 400 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term(pub(crate) u32);

impl Term {
    /// Stand in a match for what lies around the part of a term that was matched.
    pub(crate) const BEFORE: Term = Term(u32::MAX);
    pub(crate) const AFTER: Term = Term(u32::MAX - 1);
}

/// What a term has besides its operator and its arguments.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Datum {
    /// How often an iterated operator is applied.
    Count(BigUint),
    /// The bits of a number, which is neither NaN nor the negative zero.
    Float(u64),
    Text(Rc<[u8]>),
}

#[derive(Clone, Copy)]
pub(crate) struct Node {
    operator: u32,
    datum: Option<u32>,
    start: u32,
    length: u32,
    pub is_ground: bool,
    pub normal_form: Option<Term>,
    pub sorts: Option<u32>,
}

#[derive(Clone, Default)]
pub(crate) struct Terms {
    pub nodes: Vec<Node>,
    arguments: Vec<Term>,
    data: OrderedSet<Datum>,
    table: HashTable<(Term, u32)>,
    room: usize,
}

impl Datum {
    pub fn float(number: f64) -> Datum {
        Datum::Float((number + 0.0).to_bits())
    }

    fn bytes(&self) -> usize {
        match self {
            Datum::Count(count) => count.bits() as usize / 8,
            Datum::Float(_) => 0,
            Datum::Text(text) => text.len(),
        }
    }

    fn compare(&self, other: &Datum) -> Ordering {
        match (self, other) {
            (Datum::Count(left), Datum::Count(right)) => left.cmp(right),
            (Datum::Text(left), Datum::Text(right)) => left.cmp(right),
            (&Datum::Float(left), &Datum::Float(right)) => {
                f64::from_bits(left).total_cmp(&f64::from_bits(right))
            }
            _ => Ordering::Equal,
        }
    }
}

/// The table takes its tags from the high bits and its places from the low ones.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Interpreter<'_> {
    pub fn root(&self, term: Term) -> OperatorId {
        self.node(term).operator as usize
    }

    /// Two or more for an associative operator.
    pub fn arguments(&self, term: Term) -> &[Term] {
        let node = self.node(term);
        &self.terms.arguments[node.start as usize..][..node.length as usize]
    }

    pub fn datum(&self, term: Term) -> Option<&Datum> {
        self.node(term).datum.map(|datum| &self.terms.data[datum as usize])
    }

    pub fn count(&self, term: Term) -> Option<&BigUint> {
        match self.datum(term)? {
            Datum::Count(count) => Some(count),
            _ => None,
        }
    }

    pub fn literal(&mut self, operator: OperatorId, datum: Datum) -> Run<Term> {
        self.intern(operator, Some(datum), &[])
    }

    pub(crate) fn node(&self, term: Term) -> &Node {
        &self.terms.nodes[term.0 as usize]
    }

    pub(crate) fn node_mut(&mut self, term: Term) -> &mut Node {
        &mut self.terms.nodes[term.0 as usize]
    }

    pub(crate) fn intern(
        &mut self,
        operator: OperatorId,
        datum: Option<Datum>,
        arguments: &[Term],
    ) -> Run<Term> {
        let bytes = datum.as_ref().map_or(0, Datum::bytes);
        self.spend(2 + arguments.len() / 4 + bytes / 64)?;
        let is_ground = !matches!(self.operator(operator).meaning, Meaning::Variable(_))
            && arguments.iter().all(|&argument| self.node(argument).is_ground);
        let (terms, operator) = (&mut self.terms, operator as u32);
        let datum = datum.map(|datum| {
            let (number, is_new) = terms.data.insert_full(datum);
            terms.room += if is_new { bytes + 2 * size_of::<Datum>() } else { 0 };
            number as u32
        });
        let hash = FxBuildHasher.hash_one((operator, datum, arguments)) as u32;
        let is_same = |&(term, other): &(Term, u32)| {
            other == hash && {
                let node = &terms.nodes[term.0 as usize];
                (node.operator, node.datum) == (operator, datum)
                    && terms.arguments[node.start as usize..][..node.length as usize] == *arguments
            }
        };
        if let Some(&(term, _)) = terms.table.find(widened(hash), is_same) {
            return Ok(term);
        }
        terms.room += size_of_val(arguments);
        if terms.nodes.len() == MOST_TERMS || terms.room > MOST_ROOM {
            return Err(Stop::Exhausted);
        }
        let term = Term(terms.nodes.len() as u32);
        let (start, length) = (terms.arguments.len() as u32, arguments.len() as u32);
        let (normal_form, sorts) = (None, None);
        terms.nodes.push(Node { operator, datum, start, length, is_ground, normal_form, sorts });
        terms.arguments.extend(arguments);
        terms.table.insert_unique(widened(hash), (term, hash), |&(_, hash)| widened(hash));
        Ok(term)
    }

    /// An order that depends on the terms alone, and not on when they were built. Adds its work
    /// to `steps`.
    pub(crate) fn compare(&self, mut left: Term, mut right: Term, steps: &mut usize) -> Ordering {
        while left != right {
            *steps += 1;
            let rank = |term| {
                let root = self.root(term);
                (self.operator(root).domain.len(), root, self.node(term).length)
            };
            let order = rank(left).cmp(&rank(right)).then_with(|| {
                let data = self.datum(left).zip(self.datum(right));
                data.map_or(Ordering::Equal, |(left, right)| left.compare(right))
            });
            let mut pairs = self.arguments(left).iter().zip(self.arguments(right));
            match pairs.find(|(left, right)| order.is_eq() && left != right) {
                Some((&first, &second)) => (left, right) = (first, second),
                None => return order,
            }
        }
        Ordering::Equal
    }
}
