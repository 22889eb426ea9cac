//! Everything that can be reached from some items.

use std::hash::Hash;

use crate::OrderedSet;

/// The items and all that follow from them, breadth first. `visit` gets each once, and adds its
/// successors to the set.
pub fn closure<T: Copy + Eq + Hash>(
    start: impl IntoIterator<Item = T>,
    mut visit: impl FnMut(T, &mut OrderedSet<T>),
) -> OrderedSet<T> {
    let visit = |item, found: &mut OrderedSet<T>| {
        visit(item, found);
        Some(())
    };
    try_closure(start, visit).expect("no visit gives up")
}

/// The same, unless a visit gives up.
pub fn try_closure<T: Copy + Eq + Hash>(
    start: impl IntoIterator<Item = T>,
    mut visit: impl FnMut(T, &mut OrderedSet<T>) -> Option<()>,
) -> Option<OrderedSet<T>> {
    let (mut found, mut next) = (OrderedSet::from_iter(start), 0);
    while let Some(&item) = found.get_index(next) {
        visit(item, &mut found)?;
        next += 1;
    }
    Some(found)
}
