//! What tree automata have decided, in words.

use redundancy::automata::{Decision, Obstacle};
use trs::Argument;

use crate::prose::{Narrator, prose};
use crate::{Block, Inline, Prose};

impl Narrator<'_> {
    pub fn decision(&self, _: Argument, decision: &Decision) -> (String, Vec<Block>) {
        match *decision {}
    }

    pub fn obstacle(&self, _: Argument, obstacle: &Obstacle) -> Prose {
        let Obstacle::OnlyValues(semantics) = obstacle;
        let name = Inline::Code(semantics.name().to_owned());
        prose!["no value depends on it, but that proof does not carry over to ", name]
    }
}
