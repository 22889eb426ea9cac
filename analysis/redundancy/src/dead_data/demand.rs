//! How much of a term's result is read.
//!
//! ```text
//! length(cons(y, ys)) -> s(length(ys))      Parts [cons:2 Again]
//! fst(pair(x, y))     -> x                  Parts [pair:1 All]
//! ```
//!
//! These are the uniform projections of Wadler and Hughes: a field that is read inside itself is
//! read in the same way at every depth. With a limit on depth, there are finitely many.

use std::collections::BTreeMap;
use std::rc::Rc;

/// A constructor's place among the system's operators, and one of its arguments.
pub(super) type Field = (usize, usize);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Demand {
    Nothing,
    /// The constructor at the root, and these fields.
    Parts(Rc<BTreeMap<Field, Part>>),
    All,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Part {
    /// As the term around it.
    Again,
    As(Demand),
}

const DEEPEST: usize = 4;

impl Demand {
    /// What a pattern reads, given what is read of its fields.
    pub fn of_constructor(fields: impl Iterator<Item = (Field, Demand)>) -> Demand {
        let (mut parts, mut folded) = (BTreeMap::new(), Vec::new());
        for (field, demand) in fields {
            match &demand {
                Demand::Nothing => {}
                Demand::Parts(inner) if inner.contains_key(&field) => {
                    parts.insert(field, Part::Again);
                    folded.push(demand);
                }
                _ => drop(parts.insert(field, Part::As(demand.cut(DEEPEST - 1)))),
            }
        }
        folded.iter().fold(Demand::Parts(Rc::new(parts)), |all, demand| all.join(demand))
    }

    pub fn field(&self, field: Field) -> Demand {
        let Demand::Parts(parts) = self else { return self.clone() };
        match parts.get(&field) {
            None => Demand::Nothing,
            Some(Part::Again) => self.clone(),
            Some(Part::As(demand)) => demand.clone(),
        }
    }

    /// Reads at least what either does.
    pub fn join(&self, other: &Demand) -> Demand {
        let (left, right) = match (self, other) {
            (Demand::Parts(left), Demand::Parts(right)) if left != right => (left, right),
            (Demand::Nothing, _) | (_, Demand::All) => return other.clone(),
            _ => return self.clone(),
        };
        let (mut parts, mut folded) = ((**left).clone(), Vec::new());
        for (&field, part) in right.iter() {
            let joined = match (left.get(&field), part) {
                (None, _) | (Some(Part::Again), Part::Again) => part.clone(),
                (Some(Part::As(left)), Part::As(right)) => Part::As(left.join(right)),
                (Some(Part::As(inner)), Part::Again) | (Some(Part::Again), Part::As(inner)) => {
                    folded.push(inner);
                    Part::Again
                }
            };
            parts.insert(field, joined);
        }
        folded.into_iter().fold(Demand::Parts(Rc::new(parts)), |all, demand| all.join(demand))
    }

    /// Reads everything below this many constructors.
    fn cut(&self, depth: usize) -> Demand {
        let Demand::Parts(parts) = self else { return self.clone() };
        let Some(rest) = depth.checked_sub(1) else { return Demand::All };
        let cut = |(&field, part): (&Field, &Part)| match part {
            Part::Again => (field, Part::Again),
            Part::As(demand) => (field, Part::As(demand.cut(rest))),
        };
        Demand::Parts(Rc::new(parts.iter().map(cut).collect()))
    }
}
