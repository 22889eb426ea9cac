//! Terms, sorts and rules, with matching, unification and rewriting. Internal to redarg.
//!
//! This crate knows no text: a symbol, a variable and a rule are ids that a front end hands out.
//! Ids survive edits, so they depend on the editing history. Nothing may be ordered by them.

mod attempts;
mod bounds;
mod clauses;
mod closure;
mod fingerprint;
mod index;
mod joinability;
mod matching;
mod narrowing;
mod normalize;
mod reachability;
mod rule;
mod saturation;
mod sort_inference;
mod sorts;
mod steps;
mod symbol;
mod symbol_map;
mod system;
mod term;
mod unify;
mod vocabulary;

pub use bounds::{LowerBound, UpperBound};
pub use clauses::Clauses;
pub use closure::{closure, try_closure};
pub use fingerprint::Fingerprint;
pub use index::Index;
pub use matching::Substitution;
pub use narrowing::Narrowing;
pub use normalize::Normalizer;
pub use reachability::{Search, search_values};
pub use rule::{Binding, Condition, Origin, Relation, Rule, RuleKind};
pub use saturation::Rewriter;
pub use sorts::{Sort, SortId, Subsorts};
pub use steps::{OutOfSteps, Steps};
pub use symbol::{Argument, Covered, Profile, Symbol, SymbolId, Theory, Traits};
pub use system::{Goal, Only, Opaque, Parts, Rules, System};
pub use term::{Term, TermId, Terms, Var};
pub use unify::unify;
pub use vocabulary::{Constructor, Vocabulary};

/// Runs one level of a recursion over a term, growing the stack when it is nearly used up.
pub fn deep<R>(level: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(128 * 1024, 4 * 1024 * 1024, level)
}

/// A set that iterates in the order of insertion, and so in the same order on every run.
pub type OrderedSet<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;
/// A map that iterates in the order of insertion.
pub type OrderedMap<K, V> = indexmap::IndexMap<K, V, rustc_hash::FxBuildHasher>;
