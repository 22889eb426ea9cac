//! The sorts of a Maude module, and which lie below which.

use std::collections::BTreeMap;

use crate::{Name, Term};

/// A forest: each sort with the one directly above it. A kind `[S]` is above the top sort `S`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Hierarchy(pub BTreeMap<Name, Option<Name>>);

impl Hierarchy {
    /// The sort itself, and then those above it.
    pub fn upwards<'a>(&'a self, sort: &'a Name) -> impl Iterator<Item = &'a Name> {
        std::iter::successors(Some(sort), |sort| self.0.get(*sort)?.as_ref())
    }

    /// `upper` may be a kind.
    pub fn is_within(&self, lower: &Name, upper: &Name) -> bool {
        match is_kind(upper) {
            true => self.top(lower) == self.top(upper),
            false => self.upwards(lower).any(|sort| sort == upper),
        }
    }

    /// The highest sort in the kind of a sort or a kind.
    pub fn top(&self, place: &str) -> Name {
        let sort = place.trim_matches(['[', ']']).into();
        self.upwards(&sort).last().expect("it starts with the sort").clone()
    }

    /// The sort itself too.
    pub fn below(&self, upper: &Name) -> Vec<Name> {
        self.0.keys().filter(|sort| self.is_within(sort, upper)).cloned().collect()
    }
}

pub fn is_kind(place: &str) -> bool {
    place.starts_with('[')
}

pub fn kind_of(top: &str) -> Name {
    format!("[{top}]").into()
}

/// A variable is written with its sort or kind. One without a name stands in a test of the sort.
pub fn variable(name: &str, place: &str) -> Term {
    Term::Var(format!("{name}:{place}").into())
}

pub fn place_of(variable: &str) -> Name {
    variable.rsplit(':').next().unwrap_or_default().into()
}
