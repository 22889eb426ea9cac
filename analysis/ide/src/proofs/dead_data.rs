//! A proof by `dead-data`, in words.

use redundancy::DeadData;
use trs::{Argument, Origin};

use super::list;
use crate::Block;
use crate::narrator::Narrator;
use crate::prose::prose;

impl Narrator<'_> {
    pub(super) fn dead_data(&self, proof: &DeadData) -> (String, Vec<Block>) {
        let store = |&(rule, Argument { function, index }): &(Origin, Argument)| {
            prose![
                "The ",
                self.statement(rule),
                format!(" puts it in field {} of ", index + 1),
                self.name(function),
                "."
            ]
        };
        let unread = prose![format!(
            "From there to the result of the call, no {} matches on it, compares it or returns it.",
            self.noun()
        )];
        let summary = "it is only stored in parts of data that nothing reads".to_owned();
        (summary, vec![list(proof.stores.iter().map(store)), Block::Paragraph(unread)])
    }
}
