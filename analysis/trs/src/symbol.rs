//! What a front end says about an operator.

use crate::SortId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SymbolId(pub u32);

impl SymbolId {
    /// A constant of every system, which holds the place of an erased argument. Erased rules thus
    /// keep the signature of the original ones, and are checked by the same provers.
    pub const HOLE: SymbolId = SymbolId(u32::MAX);

    /// Where there are subsorts, this stands around a term that may lack the sort that its place
    /// wants, and around a variable of a left side that matches only some terms of that sort
    /// (Goguen, Jouannaud and Meseguer). Away from retracts, sorts never decide whether a rule
    /// applies, so the provers need not know of them.
    pub const RETRACT: SymbolId = SymbolId(u32::MAX - 1);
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
    /// The arguments whose sorts decide that of a stuck call, as overloads differ in them.
    pub sort_deciding: Vec<usize>,
    pub traits: Traits,
}

/// Some rule applies to every call whose arguments have their sorts, as far as is said here.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Covered {
    /// The arguments that have to be values too.
    pub matched: Vec<usize>,
    /// Whether the terms of the rules' conditions have to come to values.
    pub tests: bool,
}

/// What the rules of an operator do not tell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Traits {
    /// Its declaration is not the program's to change, so it gets no verdict.
    pub fixed: bool,
    /// A function even without rules.
    pub external: bool,
    /// Known to give exactly one value, up to axioms, for any values of its sorts.
    pub primitive: bool,
    /// A constructor whose terms need not be values until they are evaluated.
    pub simplified: bool,
    /// Can look at every part of its arguments.
    pub observes: bool,
    /// Can tell whether its two arguments are the same term.
    pub compares: bool,
    /// Called from outside the rules, on any terms.
    pub wild: bool,
    /// Two equal calls of it can differ, by a choice or by the types around them.
    pub contextual: bool,
    /// Not evaluated by plain rewriting with its rules.
    pub irregular: bool,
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
    /// An identity or idempotence makes some of its terms equal to one of their arguments.
    pub collapsing: bool,
}

impl Theory {
    pub fn is_empty(self) -> bool {
        self == Theory::default()
    }
}
