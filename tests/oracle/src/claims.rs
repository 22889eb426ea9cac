//! What redarg claims of an argument or an erasure.

use std::collections::BTreeSet;
use std::fmt;

use crate::{Name, Term};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Argument {
    pub function: Name,
    /// Counted from 1.
    pub index: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Guarantee {
    OnValues,
    Exact,
}

pub struct Erasure {
    pub arguments: BTreeSet<Argument>,
    /// The weakest guarantee among the arguments.
    pub guarantee: Guarantee,
    /// The default erasure, which promises more than the plain one.
    pub reduced: bool,
}

impl Guarantee {
    /// As redarg spells it.
    pub fn named(name: &str) -> Guarantee {
        match name {
            "exact" => Guarantee::Exact,
            "on-values" => Guarantee::OnValues,
            other => panic!("nothing was to be assumed, but a finding is `{other}`"),
        }
    }
}

impl Erasure {
    /// `at` counts from 0.
    pub(crate) fn keeps(&self, function: &Name, at: usize) -> bool {
        !self.arguments.iter().any(|it| it.index == at + 1 && it.function == *function)
    }

    pub(crate) fn apply(&self, term: &Term) -> Term {
        let kept = term.args().iter().enumerate().filter(|&(at, _)| self.keeps(term.name(), at));
        Term::app(term.name().clone(), kept.map(|(_, arg)| self.apply(arg)))
    }
}

impl Argument {
    /// Reads `FUNCTION:INDEX`.
    pub fn parse(text: &str) -> Option<Argument> {
        let (function, index) = text.rsplit_once(':')?;
        Some(Argument { function: function.into(), index: index.parse().ok()? })
    }

    /// Those that `redarg erase` names in lines `erased FUNCTION:INDEX`, which may go on ` in PATH`.
    pub fn erased_in(log: &str) -> BTreeSet<Argument> {
        let named = log.lines().filter_map(|line| line.strip_prefix("erased "));
        named
            .filter_map(|it| {
                Argument::parse(it).or_else(|| Argument::parse(it.split_once(" in ")?.0))
            })
            .collect()
    }
}

impl fmt::Display for Argument {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}:{}", self.function, self.index)
    }
}
