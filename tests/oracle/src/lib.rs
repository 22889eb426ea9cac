//! An independent judge of redarg's findings and erasures.
//!
//! It shares no code with the product. It reads WST, ARI, REC and a part of Maude itself, infers
//! sorts itself, and computes values by searching every order of rewriting, or for Maude in Maude's
//! order. It can miss a wrong erasure, because its terms are small and its searches bounded, but it
//! never blames a right one.

mod arena;
mod audit;
mod claims;
mod clause;
mod evaluator;
mod fault;
mod generator;
mod hierarchy;
mod judge;
mod overlap;
mod planting;
mod reducer;
mod rewriter;
mod rigour;
mod settings;
mod shape;
mod sorts;
mod summary;
mod syntax;
mod system;
mod tally;
mod term;
mod traps;
mod universe;

pub use audit::{Audit, Erased, Finding, Request};
pub use claims::{Argument, Erasure, Guarantee};
pub use evaluator::{Effort, Outcome};
pub use fault::Fault;
pub use generator::{Generated, generate, generate_order_sorted, generate_small};
pub use hierarchy::Hierarchy;
pub use judge::Judge;
pub use planting::{Layout, Planting};
pub use reducer::Reducer;
pub use rewriter::{Graph, Rewriter};
pub use rigour::Rigour;
pub use settings::setting;
pub use sorts::Sorts;
pub use summary::Summary;
pub use syntax::{Format, read};
pub use system::{Condition, Profile, Relation, Rule, Symbol, System, Theory};
pub use tally::Tally;
pub use term::{Name, Term};
pub use universe::{Stock, Universe};
