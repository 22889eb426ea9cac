//! Verdicts on arguments, their proofs as data, and erasure as a plan. Internal to redarg.
//!
//! This crate knows no language and no text. `docs/guarantees.md` gives the argument behind each
//! method; the comments here name the condition that each piece of code checks.

mod agreement;
mod analysis;
pub mod automata;
mod behaviour;
mod cache;
mod call_sites;
mod cases;
mod comparisons;
mod convergence;
mod dead_data;
mod erasure;
mod evaluation;
mod flow;
mod groups;
mod induction;
mod measurement;
mod merging;
mod objections;
mod occurrences;
mod pass;
mod pattern_case;
mod recall;
mod returning;
mod sampling;
mod specialisations;
mod variable_case;
mod verdict;
pub mod witness;

pub use analysis::{Cancelled, Task, Verdicts, analyze};
pub use behaviour::{Behaviour, behaviour};
pub use cache::{Cache, Effort};
pub use cases::Cases;
pub use dead_data::{DeadData, Unread, unread};
pub use erasure::{Change, Eraser, Mode, NoFix, Plan};
pub use evaluation::{Evaluation, evaluate};
pub use induction::Induction;
pub use measurement::measure;
pub use pass::{MOST_ARGUMENTS, is_too_wide};
pub use verdict::{
    Agreement, Assumptions, Case, Cause, Convergence, Doubt, Evaluated, Finding, Flaw, Guarantee,
    Proof, Reader, Reason, Verdict,
};
