//! The rules that stay when automata have decided an argument.

use trs::{Argument, OrderedSet, SymbolId};

use super::orphans::Filled;
use super::{Planner, Setback};

impl Planner<'_> {
    /// A subset of `distinct` that needs no further proof, or `None` where the general way applies.
    pub(super) fn decided_selection(
        &mut self,
        _function: SymbolId,
        _erased: &OrderedSet<Argument>,
        _rules: &[Filled],
        _distinct: &[usize],
    ) -> Result<Option<Vec<usize>>, Setback> {
        Ok(None)
    }
}
