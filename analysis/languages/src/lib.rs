//! The front ends: lossless parsing, lowering with a source map, and text edits. Internal to redarg.
//!
//! Parsing never fails, and an edit reads again only the statements that it touches. This crate
//! reads no file and decides no verdict. Each front end gives a [`Model`], and nothing outside
//! this crate knows which one did.

pub mod authoring;
mod curry;
mod evaluation;
mod first_order;
mod keeps;
mod language;
mod lines;
mod lowering;
mod maude;
mod messages;
mod model;
pub mod outline;
mod parse;
mod printing;
mod remarks;
mod scanning;
mod splicing;
mod suggestions;
mod text;

pub use evaluation::{
    BadRequest, Calls, Evaluator, Interpreter, LONGEST_EXCERPT, LONGEST_VALUE, Measurement,
    Outcome, TermReader, Trial, Trials,
};
pub use language::Language;
pub use lowering::{Lowering, Sources};
pub use maude::{FALLBACK_PRELUDE, PRELUDE, is_standard_file};
pub use model::{Coverage, Edits, Model, Refusal, Rewriting, Subterm};
pub use parse::{LARGEST_FILE, Parse};
pub use printing::Printer;
pub use text::{Error, FileId, Location, Span, TextEdit, shared_ends};
