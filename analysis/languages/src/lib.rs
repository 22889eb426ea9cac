//! The front ends: lossless parsing, lowering with a source map, and text edits. Internal to redarg.
//!
//! Parsing never fails. A file is a row of items that tile its text, and an edit parses and lowers
//! only the items that it touches. This crate reads no file and decides no verdict.
//!
//! WST, ARI and REC are three spellings of first-order rewriting. Each has a folder with its
//! grammar, and they share one syntax tree and all that follows it.

mod ari;
mod cursor;
mod declarations;
mod edits;
mod includes;
mod language;
mod lowering;
mod model;
mod names;
mod parse;
mod prefix_notation;
mod printing;
mod rec;
mod statements;
mod syntax;
mod text;
mod wst;

pub use edits::Rewriting;
pub use includes::Sources;
pub use language::Language;
pub use lowering::Lowering;
pub use model::Model;
pub use parse::{LARGEST_FILE, Parse};
pub use printing::Printer;
pub use text::{Error, FileId, Location, Span, TextEdit};
