//! An independent judge of redarg's findings and erasures.
//!
//! It shares no code with the product. It reads the three formats itself, infers sorts itself, and
//! computes values by searching every order of rewriting. It can miss a wrong erasure, because its
//! terms are small and its searches bounded, but it never blames a right one.

mod generator;
mod judge;
mod overlap;
mod planting;
mod rewriter;
mod sorts;
mod syntax;
mod system;
mod tally;
mod term;
mod traps;
mod universe;

pub use generator::{Generated, generate};
pub use judge::{Argument, Erasure, Fault, Guarantee, Judge};
pub use planting::{Layout, Planting};
pub use rewriter::{Effort, Graph, Outcome, Rewriter};
pub use sorts::Sorts;
pub use syntax::{Format, read};
pub use system::{Condition, Profile, Relation, Rule, Symbol, System, Theory};
pub use tally::Tally;
pub use term::{Name, Term};
pub use universe::{Stock, Universe};
