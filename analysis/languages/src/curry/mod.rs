//! Curry, and the Haskell 2010 that it shares its syntax with.
//!
//! | Step | Files |
//! |---|---|
//! | text to trees | `lexer`, `parser`, `syntax` |
//! | names to entities | `program`, `resolution`, `fixity` |
//! | types | `types`, `inference` |
//! | trees to one rewrite system | `symbols`, `lowering`, `order`, `modes` |
//! | back to text | `model`, `printing`, `erasure`, `outline` |
//! | running a goal | `evaluation` |

mod authoring;
mod erasure;
mod evaluation;
mod extent;
mod fixity;
mod inference;
mod lexer;
mod lookups;
mod lowering;
mod model;
mod modes;
mod order;
mod outline;
mod parser;
mod printing;
mod program;
mod resolution;
mod symbols;
mod syntax;
mod type_scope;
mod types;
mod witnesses;

pub(crate) use model::Model;
pub(crate) use syntax::Module;
