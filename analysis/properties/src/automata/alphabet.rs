//! What the terms that an automaton reads are made of.

use trs::{SortId, SymbolId, TermId, Terms, Var};

#[derive(Clone, Debug, Hash)]
pub struct Letter {
    pub head: Head,
    pub arguments: Vec<SortId>,
    pub result: SortId,
    pub is_function: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    Symbol(SymbolId),
    /// A value that no rule names, written as a variable.
    Stranger(Var),
}

/// A witness shows a stranger only if all others are larger than this.
const STRANGER_SIZE: usize = 1 << 20;

impl Head {
    pub(super) fn symbol(self) -> Option<SymbolId> {
        match self {
            Head::Symbol(symbol) => Some(symbol),
            Head::Stranger(_) => None,
        }
    }

    pub(super) fn size(self) -> usize {
        self.symbol().map_or(STRANGER_SIZE, |_| 1)
    }

    pub(super) fn apply(self, terms: &mut Terms, arguments: &[TermId]) -> TermId {
        match self {
            Head::Symbol(symbol) => terms.app(symbol, arguments),
            Head::Stranger(var) => terms.var(var),
        }
    }
}
