//! Curry, and the Haskell 2010 that it shares its syntax with.
//!
//! | Step | Files |
//! |---|---|
//! | text to trees | `literate`, `lexer`, `parser`, `syntax`, `pragmas` |
//! | names to entities | `program`, `resolution`, `fixity` |
//! | types | `types`, `type_scope`, `inference` |
//! | trees to one rewrite system | `symbols`, `lowering`, `order`, `modes` |
//! | back to text | `model`, `lookups`, `places`, `printing`, `erasure`, `extent`, `authoring`, `outline` |
//! | running a goal | `evaluation` |

mod authoring;
mod erasure;
mod evaluation;
mod extent;
mod fixity;
mod inference;
mod lexer;
mod literate;
mod lookups;
mod lowering;
mod model;
mod modes;
mod order;
mod outline;
mod parser;
mod places;
mod pragmas;
mod printing;
mod program;
mod resolution;
mod symbols;
mod syntax;
mod type_scope;
mod types;

pub(crate) use model::Model;
pub(crate) use syntax::Module;
