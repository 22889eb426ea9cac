//! The functions of which some call may reach a constructor at its root. The arguments of any
//! other may all be redundant, to no one's benefit.
//!
//! ```text
//! spin(x) -> turn(x)    turn(s(x)) -> spin(x)      neither returns
//! ```

use rustc_hash::FxHashMap;
use trs::{OrderedSet, SymbolId, System, Terms, closure};

pub(crate) fn returning_functions(system: &System, terms: &Terms) -> OrderedSet<SymbolId> {
    let mut direct = Vec::from_iter(system.opaque().iter().filter_map(|it| it.defines));
    direct.extend(system.functions().filter(|&function| system.traits(function).external));
    let mut tail_callers: FxHashMap<SymbolId, Vec<SymbolId>> = FxHashMap::default();
    for rule in system.rules() {
        match terms.root(rule.rhs).filter(|&root| system.is_function(root)) {
            Some(callee) => tail_callers.entry(callee).or_default().extend(rule.root),
            None => direct.extend(rule.root),
        }
    }
    closure(direct, |it, found| found.extend(tail_callers.get(&it).into_iter().flatten()))
}
