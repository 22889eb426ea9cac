//! Which sorts have values beyond those that one module, or a built-in, knows of.
//!
//! ```text
//! op infinity : -> Int [ctor] .          enriches Int: _+_ and -_ are stuck on it
//! mb pink : Primary .                    leaves Primary unbounded: no declaration tells its values
//! ```

use rustc_hash::FxHashSet;
use trs::{OrderedSet, SortId};

use super::catalogue::{ANY_SORT, Catalogue};
use super::symbols::{Library, is_built_in_value, is_simplified};
use crate::maude::program::Program;

pub(crate) struct Bounds {
    /// Those that can have terms which no declaration gives them.
    pub unbounded: FxHashSet<SortId>,
    /// The same with the sorts of theories, and all that are above either.
    pub open: OrderedSet<SortId>,
    /// Those with values that built-ins do not know.
    pub enriched: FxHashSet<SortId>,
}

impl Bounds {
    /// Memberships give the sorts that are `asserted`.
    pub fn new(
        program: &Program,
        catalogue: &Catalogue,
        library: &Library,
        is_data: &[bool],
        asserted: OrderedSet<SortId>,
    ) -> Bounds {
        // A sort is above those that some module takes for the same.
        let asserted = with_view_targets(program, catalogue, asserted);
        let mut unbounded =
            OrderedSet::from_iter(asserted.into_iter().flat_map(|sort| catalogue.above(sort)));
        unbounded.extend(catalogue.unbounded(is_data));
        // A built-in is stuck where only the program's own overload applies.
        unbounded.extend(catalogue.sorts_given_by(|number, source| {
            let family = &catalogue.families[number];
            family.operator().hook().is_some()
                && (is_data[number] || family.constructor)
                && !library.units.contains(&source.unit)
        }));
        let open = catalogue.abstract_sorts.iter().chain(&unbounded);
        let open = OrderedSet::from_iter(open.flat_map(|&sort| catalogue.above(sort)));
        let added = catalogue.members.iter().copied().filter(|&(family, _)| {
            is_data[family] && !is_built_in_value(&catalogue.families[family])
        });
        let enriched = added.map(|(_, sort)| sort).chain(open.iter().copied());
        let enriched = FxHashSet::from_iter(enriched.filter(|&sort| sort != ANY_SORT));
        // On a new constant, `-_` stays even by a declaration that is no constructor.
        unbounded.extend(catalogue.sorts_given_by(|number, _| {
            is_simplified(&catalogue.families[number])
                && catalogue.argument_sorts(number).any(|sort| enriched.contains(&sort))
        }));
        Bounds { unbounded: unbounded.into_iter().collect(), open, enriched }
    }
}

/// A membership for the sort of a parameter is one for each sort that a view puts for that.
fn with_view_targets(
    program: &Program,
    catalogue: &Catalogue,
    sorts: OrderedSet<SortId>,
) -> OrderedSet<SortId> {
    trs::closure(sorts, |id, sorts| {
        let units = program.units.iter().filter(|_| catalogue.abstract_sorts.contains(&id));
        for view in units.map(|placed| &placed.elaborated) {
            let (Some(theory), target) = (&view.theory, &view.signature) else { continue };
            for (sort, name) in theory.kinds.sorts.keys().enumerate() {
                if catalogue.sort_ids(theory, sort).any(|other| other == id)
                    && let Some(image) =
                        target.kinds.sorts.get_index_of(view.sorts.get(name).unwrap_or(name))
                {
                    sorts.extend(catalogue.sort_ids(target, image));
                }
            }
        }
    })
}
