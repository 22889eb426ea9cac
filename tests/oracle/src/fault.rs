//! The ways in which a claim can be wrong.

use std::fmt;

use crate::{Name, Term};

/// A promise that is provably broken.
#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    Values(String),
    Signature(String),
    LostComment(String),
    LostLastRule(Name),
    NewOverlap([Term; 2]),
    NewCycle(Term),
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Fault::Values(message) | Fault::Signature(message) => out.write_str(message),
            Fault::LostComment(comment) => write!(out, "the comment `{comment}` is lost"),
            Fault::LostLastRule(function) => write!(out, "`{function}` lost its last rule"),
            Fault::NewOverlap([a, b]) => {
                write!(out, "{a} and {b} overlap, and no rules did before")
            }
            Fault::NewCycle(call) => write!(out, "{call} terminated, and now runs into a cycle"),
        }
    }
}
