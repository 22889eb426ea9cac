//! Which of its reducts count as the results of a term.

use std::str::FromStr;

/// From the coarsest to the finest. Each keeps some of the results of the next, so what a finer one
/// cannot tell apart, a coarser one cannot either: the paper's antimonotonicity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Semantics {
    /// Ground terms of constructors.
    #[default]
    Values,
    NormalForms,
    /// Terms that never become a redex.
    HeadNormalForms,
    Reducts,
}

impl Semantics {
    pub const ALL: [Semantics; 4] =
        [Semantics::Values, Semantics::NormalForms, Semantics::HeadNormalForms, Semantics::Reducts];

    pub const NAMES: [&str; 4] = ["eval", "nf", "hnf", "red"];

    pub fn name(self) -> &'static str {
        Semantics::NAMES[self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnknownSemantics;

impl FromStr for Semantics {
    type Err = UnknownSemantics;

    fn from_str(name: &str) -> Result<Semantics, UnknownSemantics> {
        let named = Semantics::ALL.into_iter().find(|semantics| semantics.name() == name);
        named.ok_or(UnknownSemantics)
    }
}
