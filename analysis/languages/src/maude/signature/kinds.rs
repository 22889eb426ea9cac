//! The order of a module's sorts, and its connected parts, which Maude calls kinds.

use fixedbitset::FixedBitSet;
use trs::OrderedMap;

use super::flat::{Flat, Source, SubsortCopy};
use crate::maude::syntax::names::Name;

pub(crate) type Sort = usize;

/// Goes by the first of its sorts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Kind(Sort);

/// What a declaration or a variable asks of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Place {
    Sort(Sort),
    Kind(Kind),
    /// Of a polymorphic operator.
    Any,
}

/// All the sorts that a term has, so with each sort those above it.
pub(crate) type Sorts = FixedBitSet;

pub(crate) struct Kinds {
    /// Each with the declarations that it came from.
    pub sorts: OrderedMap<Name, Vec<Source>>,
    /// Each below the other, with the declaration that says so.
    pub subsorts: Vec<(Sort, Sort, Source)>,
    above: Vec<Sorts>,
    kinds: Vec<Kind>,
}

impl Kinds {
    pub fn new(flat: &Flat) -> Kinds {
        let mut sorts: OrderedMap<Name, Vec<Source>> = OrderedMap::default();
        for copy in &flat.sorts {
            sorts
                .entry(copy.name.clone())
                .or_insert_with(|| Vec::with_capacity(1))
                .push(copy.source);
        }
        let known = |copy: &SubsortCopy| {
            Some((sorts.get_index_of(&copy.below)?, sorts.get_index_of(&copy.above)?, copy.source))
        };
        let subsorts: Vec<_> = flat.subsorts.iter().filter_map(known).collect();
        let (mut upwards, mut neighbours) =
            (vec![Vec::new(); sorts.len()], vec![Vec::new(); sorts.len()]);
        for &(below, above, _) in &subsorts {
            upwards[below].push(above);
            neighbours[below].push(above);
            neighbours[above].push(below);
        }
        let mut kinds = Vec::from_iter((0..sorts.len()).map(Kind));
        for sort in 0..sorts.len() {
            if kinds[sort] == Kind(sort) {
                reach(&neighbours, sort).ones().for_each(|other| kinds[other] = Kind(sort));
            }
        }
        let above = (0..sorts.len()).map(|sort| reach(&upwards, sort)).collect();
        Kinds { sorts, subsorts, above, kinds }
    }

    pub fn name(&self, sort: Sort) -> &Name {
        self.sorts.get_index(sort).expect("sorts are numbered here").0
    }

    pub fn kind(&self, sort: Sort) -> Kind {
        self.kinds[sort]
    }

    pub fn kind_named(&self, sort: &str) -> Option<Kind> {
        self.sorts.get_index_of(sort).map(|sort| self.kind(sort))
    }

    pub fn place(&self, sort: &str, kind: bool) -> Option<Place> {
        let sort = self.sorts.get_index_of(sort)?;
        Some(if kind { Place::Kind(self.kind(sort)) } else { Place::Sort(sort) })
    }

    pub fn kind_of(&self, place: Place) -> Option<Kind> {
        match place {
            Place::Sort(sort) => Some(self.kind(sort)),
            Place::Kind(kind) => Some(kind),
            Place::Any => None,
        }
    }

    /// As it would be written.
    pub fn spell(&self, place: Place) -> String {
        match place {
            Place::Sort(sort) => self.name(sort).to_string(),
            Place::Kind(kind) => format!("[{}]", self.name(self.top(kind))),
            Place::Any => "Universal".to_owned(),
        }
    }

    /// A sort of the kind with none above it.
    pub fn top(&self, Kind(first): Kind) -> Sort {
        self.above[first]
            .ones()
            .min_by_key(|&sort| self.above[sort].count_ones(..))
            .unwrap_or(first)
    }

    pub fn none(&self) -> Sorts {
        Sorts::with_capacity(self.sorts.len())
    }

    /// The sort itself is among them.
    pub fn above(&self, sort: Sort) -> &Sorts {
        &self.above[sort]
    }

    /// The sorts that every term of a place has.
    pub fn sorts_of(&self, place: Place) -> Sorts {
        match place {
            Place::Sort(sort) => self.above[sort].clone(),
            _ => self.none(),
        }
    }

    /// Whether every term of one place fits another of the same kind.
    pub fn is_within(&self, inner: Place, outer: Place) -> bool {
        match (inner, outer) {
            (Place::Sort(inner), Place::Sort(outer)) => self.above[inner].contains(outer),
            (_, Place::Sort(_)) | (Place::Any, Place::Kind(_)) => false,
            _ => true,
        }
    }
}

pub(crate) fn fits(sorts: &Sorts, place: Place) -> bool {
    !matches!(place, Place::Sort(sort) if !sorts.contains(sort))
}

pub(crate) fn reach(edges: &[Vec<usize>], start: usize) -> FixedBitSet {
    let mut seen = FixedBitSet::with_capacity(edges.len());
    let mut stack = vec![start];
    while let Some(node) = stack.pop() {
        if !seen.put(node) {
            stack.extend(&edges[node]);
        }
    }
    seen
}
