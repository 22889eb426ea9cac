//! The incremental workspace, and a file for each editor feature. Internal to redarg.
//!
//! A [`Workspace`] follows the texts and gives a [`Snapshot`], which never changes and answers all
//! questions. This crate speaks in offsets and plain types: it knows no LSP, no JSON and no async,
//! and it reads files only through a [`Disk`]. The command line and the server both go through it.

mod arguments;
mod claims;
pub mod completion;
pub mod definition;
mod diagnostics;
mod document;
mod evaluate;
mod files;
mod fixes;
pub mod folding;
mod highlights;
mod hover;
mod includers;
mod includes;
mod inlay_hints;
pub mod lenses;
pub mod links;
pub mod lints;
pub mod memory;
mod missing_cases;
pub mod names;
mod narrator;
mod overlaps;
mod overview;
mod positions;
mod program;
mod proofs;
mod prose;
mod reach;
mod reasons;
mod references;
mod rename;
mod scope;
pub mod semantic_tokens;
pub mod signature_help;
mod snapshot;
pub mod survey;
pub mod symbols;
mod witnesses;
mod workspace;

#[cfg(test)]
mod tests;

pub use arguments::{ArgumentId, ArgumentInfo};
pub use claims::{Claim, Method};
pub use diagnostics::{Diagnostic, DiagnosticKind};
pub use document::{Document, Encoding, Position};
pub use files::{Disk, Stamp};
pub use fixes::{Fix, Fixer};
pub use inlay_hints::InlayHint;
pub use languages::{
    BadRequest, Coverage, Error, FileId, LARGEST_FILE, Language, Location, Outcome, Span, TextEdit,
};
pub use prose::{Block, Inline, Prose};
pub use redundancy::{Assumptions, Cancelled, Effort, Guarantee, Mode};
pub use snapshot::{Snapshot, SourceFile};
pub use witnesses::Witness;
pub use workspace::{Settings, Workspace};
