//! What the editor adds to a program, or runs of it.

use crate::{FileId, Span};

pub trait Authoring {
    /// The terms, commands or constants that a file asks to have evaluated, in its order.
    fn goals(&self, file: FileId) -> Vec<Span>;
}
