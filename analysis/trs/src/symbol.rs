//! What a front end says about an operator.

use crate::SortId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SymbolId(pub u32);

impl SymbolId {
    /// A constant of every system, which holds the place of an erased argument. Erased rules thus
    /// keep the signature of the original ones, and are checked by the same provers.
    pub const HOLE: SymbolId = SymbolId(u32::MAX);
}

/// One argument of one operator. `index` counts from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Argument {
    pub function: SymbolId,
    pub index: usize,
}

impl SymbolId {
    pub fn argument(self, index: usize) -> Argument {
        Argument { function: self, index }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Symbol {
    pub arity: usize,
    /// The declared sorts. Where a system declares none, they are inferred.
    pub profile: Option<Profile>,
    /// Declared as a constructor, which it stays even if rules rewrite it.
    pub constructor: bool,
    pub theory: Theory,
    /// The arguments inside which no rewriting happens.
    pub frozen: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Profile {
    pub arguments: Vec<SortId>,
    pub result: SortId,
}

/// The structural axioms of a binary operator.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Theory {
    pub associative: bool,
    pub commutative: bool,
}

impl Theory {
    pub fn is_empty(self) -> bool {
        self == Theory::default()
    }
}
