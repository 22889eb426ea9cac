//! Confluence, termination and completeness, each answered with its reason. Internal to redarg.
//!
//! Every prover is sound and incomplete, and is bounded by counted steps. A prover is asked about
//! one group of rules at a time, and knows nothing of redundancy.

pub mod automata;
mod circuit;
mod completeness;
mod conditions;
mod confluence;
mod critical_pairs;
mod dependency_pairs;
mod gaps;
mod graph;
mod interpretation;
mod matrix;
mod open_calls;
mod semantics;
mod subterm_criterion;
mod termination;

pub use completeness::{Incomplete, prove_complete};
pub use conditions::contradictory;
pub use confluence::{Confluence, NotConfluent, is_orthogonal, prove_confluent};
pub use critical_pairs::{CriticalPair, critical_pairs, overlapping_rules};
pub use gaps::{MOST_GAPS, gaps};
pub use graph::components;
pub use matrix::Matrix;
pub use semantics::{Semantics, UnknownSemantics};
pub use termination::{NotTerminating, Termination, prove_terminating};
