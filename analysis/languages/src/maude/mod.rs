//! Core Maude.
//!
//! | Step | Files |
//! |---|---|
//! | text to outline | `lexer`, `parser`, `syntax` |
//! | outline to signatures | `session`, `modules`, `elaboration`, `flat`, `kinds`, `signature` |
//! | statements to trees | `passages`, `views`, `sentences`, `sorting`, `mistakes` |
//! | tokens to terms | `grammar`, `vocabulary`, `mixfix`, `follow` |
//! | trees to one rewrite system | `catalogue`, `homes`, `symbols`, `lowering`, `collapse`, `opaque`, `lexicon` |
//! | which functions are complete | `coverage`, `guards` |
//! | back to text | `model`, `printing`, `erasure`, `rereading`, `outline` |
//! | trees to values | `evaluation` |

mod authoring;
mod bounds;
mod catalogue;
mod collapse;
mod coverage;
mod elaboration;
mod erasure;
mod evaluation;
mod flat;
mod follow;
mod grammar;
mod guards;
mod homes;
mod kinds;
mod lexer;
mod lexicon;
mod literals;
mod lowering;
mod memory;
mod mistakes;
mod mixfix;
mod model;
mod modules;
mod names;
mod opaque;
mod outline;
mod overrides;
mod parser;
mod passages;
mod printing;
mod rereading;
mod sentences;
mod session;
mod signature;
mod sorting;
mod standard;
mod symbols;
mod syntax;
mod tree;
mod views;
mod vocabulary;

pub(crate) use model::Lowering;
pub use standard::{FALLBACK_PRELUDE, PRELUDE, is_standard_file};
pub(crate) use syntax::Script;
