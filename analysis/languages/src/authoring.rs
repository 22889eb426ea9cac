//! What the editor adds to a program, or runs of it.

pub trait Authoring {}
