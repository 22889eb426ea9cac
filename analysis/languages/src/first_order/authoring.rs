//! What the editor adds to a WST, ARI or REC program, or runs of it.

use super::model::Model;
use super::syntax::{Section, Statement};
use crate::authoring::Authoring;
use crate::{FileId, Span};

impl Authoring for Model {
    fn goals(&self, file: FileId) -> Vec<Span> {
        let mut goals = Vec::new();
        for placed in self.items.iter().filter(|placed| placed.file == file) {
            let roots = placed.statements().flat_map(|(_, statement)| match statement {
                Statement::Goal(goal) => std::slice::from_ref(goal),
                Statement::Terms(goals) if placed.section == Some(Section::Eval) => goals,
                _ => &[],
            });
            goals.extend(roots.map(|&root| placed.locate(placed.item().nodes[root].span).span));
        }
        goals
    }
}
