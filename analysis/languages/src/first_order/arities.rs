//! Without a signature, an operator has the arity that most rules give it.
//!
//! ```text
//! f(z, y) -> y     f(s(x), y) -> f(x)        the mistake is `f(x)`
//! ```

use trs::OrderedMap;

use crate::first_order::names::Name;
use crate::first_order::placed::Placed;

/// For each name, in the order of their first uses. Of two arities that tie, the one on a left side
/// wins, and then the first.
pub(crate) fn usual_arities(items: &[Placed]) -> Vec<(Name, usize)> {
    let mut votes: OrderedMap<(Name, usize), usize> = OrderedMap::default();
    votes.reserve(items.len());
    for placed in items {
        for (number, &usage) in placed.source.uses.iter().enumerate() {
            *votes.entry(usage).or_default() += if number == 0 { 3 } else { 2 };
        }
    }
    let mut best: OrderedMap<Name, (usize, usize)> = OrderedMap::default();
    best.reserve(votes.len());
    for ((name, arity), count) in votes {
        let leader = best.entry(name).or_default();
        if count > leader.1 {
            *leader = (arity, count);
        }
    }
    best.into_iter().map(|(name, (arity, _))| (name, arity)).collect()
}
