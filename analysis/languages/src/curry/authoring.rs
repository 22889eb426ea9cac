//! What the editor adds to a Curry or Haskell program, or runs of it.

use super::model::Model;
use super::program::Entity;
use crate::authoring::Authoring;
use crate::{FileId, Span};

impl Model {
    /// The top-level definitions that take no argument, each with its first name in the text.
    pub(super) fn constants(&self, file: FileId) -> impl Iterator<Item = (Span, &Entity)> {
        let source = self.source_of(file);
        let typed = self.program.entities.iter().zip(&self.typing.entities);
        let constants = typed.filter(move |(entity, ty)| {
            Some(entity.module) == source
                && entity.is_top
                && entity.function().is_some_and(|function| function.arity == 0)
                && ty.is_none_or(|ty| self.typing.types.arrow(ty).is_none())
        });
        constants.map(|(entity, _)| {
            (entity.signature.as_ref().map_or(entity.span, |it| it.0.min(entity.span)), entity)
        })
    }
}

impl Authoring for Model {
    fn goals(&self, file: FileId) -> Vec<Span> {
        let mut goals = Vec::from_iter(self.constants(file).map(|(span, _)| span));
        goals.sort_unstable();
        goals
    }
}
