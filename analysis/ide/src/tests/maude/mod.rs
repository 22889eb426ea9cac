//! The same topics for Maude, with redarg's own prelude.

mod erasure;
mod errors;
mod hover;
mod incrementality;
mod limits;
mod long_terms;
mod reading;
mod reasons;
