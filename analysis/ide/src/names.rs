//! The name under a cursor, which navigation and writing aids start from.

pub use languages::outline::{Description, Kind, Role};
use languages::outline::{Entity, EntityId, Occurrence};
use languages::{FileId, Model};

use crate::Snapshot;

/// An occurrence, with a program that gives it a meaning.
#[derive(Clone, Copy)]
pub(crate) struct Name<'a> {
    pub model: &'a dyn Model,
    pub occurrence: Occurrence,
}

impl<'a> Name<'a> {
    pub fn entity(self) -> &'a Entity {
        self.model.index().entity(self.occurrence.entity)
    }
}

/// Those of an entity in one file.
pub(crate) fn occurrences(
    model: &dyn Model,
    file: FileId,
    entity: EntityId,
) -> impl Iterator<Item = &Occurrence> {
    model.index().occurrences(file).iter().filter(move |it| it.entity == entity)
}

/// All that a place in a program can name.
pub(crate) fn files_with_library(model: &dyn Model) -> impl Iterator<Item = FileId> {
    model.files().iter().chain(model.library()).copied()
}

impl Snapshot {
    /// Those of the programs that a file is part of, its own first.
    pub(crate) fn models_of(&self, file: FileId) -> impl Iterator<Item = &dyn Model> {
        self.programs_of(file).iter().map(|&number| &*self.programs[number].model)
    }

    /// A fragment can use a name that each of its includers declares.
    pub(crate) fn names_at(&self, file: FileId, offset: usize) -> impl Iterator<Item = Name<'_>> {
        self.models_of(file).filter_map(move |model| {
            Some(Name { model, occurrence: model.index().occurrence_at(file, offset)? })
        })
    }

    /// The nearest place at or before an offset where a cursor can be.
    pub(crate) fn caret(&self, file: FileId, offset: usize) -> usize {
        let text = self.file(file).text();
        (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
    }
}
