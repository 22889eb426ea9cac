//! Core Maude.
//!
//! | Step | Folders |
//! |---|---|
//! | text to modules and commands, short of their terms | `parser`, `syntax` |
//! | loads, modules and views, in the order in which Maude meets them | `program` |
//! | a module with its imports to its sorts and operators | `signature` |
//! | the tokens of a statement to its terms | `sentences` |
//! | all statements to one rewrite system | `lowering` |
//! | back to text | `model`, `erasure`, `outline` |
//! | terms to values | `evaluation` |

mod erasure;
mod evaluation;
mod lowering;
mod model;
mod outline;
mod parser;
mod program;
mod sentences;
mod signature;
mod standard;
mod syntax;

pub(crate) use model::Lowering;
pub use standard::{FALLBACK_PRELUDE, PRELUDE, is_standard_file};
pub(crate) use syntax::Script;
