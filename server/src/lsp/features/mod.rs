//! A file for each editor feature, under the name that it has in `ide`. Each only converts.

mod code_actions;
pub mod completion;
pub mod definition;
pub mod diagnostics;
pub mod folding;
pub mod highlights;
pub mod hover;
pub mod inlay_hints;
pub mod lenses;
pub mod links;
pub mod references;
pub mod rename;
pub mod semantic_tokens;
pub mod signature_help;
pub mod symbols;
