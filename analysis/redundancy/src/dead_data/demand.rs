//! How much of a term's result is read.
//!
//! ```text
//! length(cons(y, ys)) -> s(length(ys))      Parts [cons:2 Again]
//! fst(pair(x, y))     -> x                  Parts [pair:1 All]
//! ```
//!
//! These are the uniform projections of Wadler and Hughes: a field that is read inside itself is
//! read in the same way at every depth. With a limit on depth, there are finitely many.

use rustc_hash::FxHashMap;
use trs::OrderedSet;

/// A constructor's place among the system's operators, and one of its arguments.
pub(super) type Field = (usize, usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Demand {
    Nothing,
    /// The constructor at the root, and the fields that [`Demands`] has under this number.
    Parts(usize),
    All,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Part {
    /// As the term around it.
    Again,
    As(Demand),
}

/// Sorted by field.
type Parts = Vec<(Field, Part)>;

const DEEPEST: usize = 4;

/// Holds each demand once, so that equal ones have equal numbers.
#[derive(Default)]
pub(super) struct Demands {
    parts: OrderedSet<Parts>,
    joins: FxHashMap<(usize, usize), Demand>,
    cuts: FxHashMap<(usize, usize), Demand>,
}

impl Demands {
    fn add(&mut self, parts: Parts) -> Demand {
        Demand::Parts(self.parts.insert_full(parts).0)
    }

    fn part(&self, number: usize, field: Field) -> Option<Part> {
        let parts = &self.parts[number];
        parts.binary_search_by_key(&field, |(field, _)| *field).ok().map(|at| parts[at].1)
    }

    /// What a pattern reads, given what is read of its fields, in their order.
    pub fn of_constructor(&mut self, fields: Vec<(Field, Demand)>) -> Demand {
        let (mut parts, mut folded) = (Parts::new(), Vec::new());
        for (field, demand) in fields {
            match demand {
                Demand::Nothing => {}
                Demand::Parts(inner) if self.part(inner, field).is_some() => {
                    parts.push((field, Part::Again));
                    folded.push(demand);
                }
                _ => parts.push((field, Part::As(self.cut(demand, DEEPEST - 1)))),
            }
        }
        let own = self.add(parts);
        folded.into_iter().fold(own, |all, demand| self.join(all, demand))
    }

    pub fn field(&self, demand: Demand, field: Field) -> Demand {
        let Demand::Parts(number) = demand else { return demand };
        match self.part(number, field) {
            None => Demand::Nothing,
            Some(Part::Again) => demand,
            Some(Part::As(inner)) => inner,
        }
    }

    /// Reads at least what either does.
    pub fn join(&mut self, first: Demand, second: Demand) -> Demand {
        let (left, right) = match (first, second) {
            (Demand::Parts(left), Demand::Parts(right)) if left != right => (left, right),
            (Demand::Nothing, _) | (_, Demand::All) => return second,
            _ => return first,
        };
        if let Some(&known) = self.joins.get(&(left, right)) {
            return known;
        }
        let (mut parts, mut folded) = (self.parts[left].clone(), Vec::new());
        parts.retain(|&(field, _)| self.part(right, field).is_none());
        for (field, part) in self.parts[right].clone() {
            let joined = match (self.part(left, field), part) {
                (None, _) | (Some(Part::Again), Part::Again) => part,
                (Some(Part::As(left)), Part::As(right)) => Part::As(self.join(left, right)),
                (Some(Part::As(inner)), Part::Again) | (Some(Part::Again), Part::As(inner)) => {
                    folded.push(inner);
                    Part::Again
                }
            };
            parts.push((field, joined));
        }
        parts.sort_unstable_by_key(|(field, _)| *field);
        let own = self.add(parts);
        let joined = folded.into_iter().fold(own, |all, demand| self.join(all, demand));
        self.joins.insert((left, right), joined);
        joined
    }

    /// Reads everything below this many constructors.
    fn cut(&mut self, demand: Demand, depth: usize) -> Demand {
        let Demand::Parts(number) = demand else { return demand };
        let Some(rest) = depth.checked_sub(1) else { return Demand::All };
        if let Some(&known) = self.cuts.get(&(number, depth)) {
            return known;
        }
        let mut parts = self.parts[number].clone();
        for (_, part) in &mut parts {
            if let Part::As(inner) = part {
                *inner = self.cut(*inner, rest);
            }
        }
        let cut = self.add(parts);
        self.cuts.insert((number, depth), cut);
        cut
    }
}
