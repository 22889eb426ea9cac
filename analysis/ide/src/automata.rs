//! What tree automata have decided, in words.

use redundancy::automata::{Decision, Obstacle};
use trs::Argument;

use crate::prose::Narrator;
use crate::{Block, Prose};

impl Narrator<'_> {
    pub fn decision(&self, _: Argument, decision: &Decision) -> (String, Vec<Block>) {
        match *decision {}
    }

    pub fn obstacle(&self, _: Argument, obstacle: &Obstacle) -> Prose {
        match *obstacle {}
    }
}
