//! What the editor adds to a Maude program, or runs of it.

use super::model::Model;
use super::passages::{Content, Passage, Role};
use crate::authoring::Authoring;
use crate::{FileId, Span};

impl Authoring for Model {
    fn goals(&self, file: FileId) -> Vec<Span> {
        let is_command = |passage: &&Passage| match passage.content {
            Content::Read { role: Role::Statement(kind), .. } | Content::Unread { kind, .. } => {
                kind.is_command() && passage.location.file == file
            }
            Content::Read { .. } => false,
        };
        let commands = self.program.passages.iter().filter(is_command);
        let mut goals = Vec::from_iter(commands.map(|passage| passage.location.span));
        // A file that is loaded twice has each command twice.
        goals.sort_unstable();
        goals.dedup();
        goals
    }
}
