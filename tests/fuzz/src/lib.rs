//! What must hold of any input, and ways to damage one. Internal to redarg's tests.
//!
//! An input is a text: some files, with marks for cursors, settings and edits. `cargo test` checks a
//! few hundred from fixed seeds, and the script `run` lets libFuzzer search for more.

mod answers;
mod faults;
mod input;
mod mutation;
mod project;
mod properties;
mod samples;

pub use faults::{Fault, fault_of, shrink};
pub use mutation::mutate;
pub use samples::Target;
