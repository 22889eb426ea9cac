//! The names of a first-order program.

mod descriptions;
mod entities;
mod folds;
mod mentions;
mod rename;
mod scope;
mod surroundings;
mod walk;

use std::sync::OnceLock;

use trs::Terms;

use self::entities::Table;
use super::Lowering;
use super::model::Model;
use super::placed::Placed;
use super::rec::after_include;
use crate::outline::{Call, Description, EntityId, Fold, Index, Link, Objection, Outline, Scope};
use crate::{Edits, FileId, Location, Span};

/// What is worked out at the first question.
#[derive(Default)]
pub(crate) struct Lazy {
    table: OnceLock<Table>,
    /// The program as far as it can be read, where a fatal error has left the model empty.
    salvaged: OnceLock<Box<Model>>,
}

#[derive(Clone, Copy)]
struct Reading<'a> {
    model: &'a Model,
    table: &'a Table,
}

impl Model {
    fn is_stranded(&self) -> bool {
        !self.layout.items.is_empty()
    }

    /// A missing include stops the analysis, but the names that are there can still be followed.
    fn readable(&self) -> &Model {
        let salvage = || {
            let layout = self.layout.clone();
            Box::new(Lowering::default().lower(&mut Terms::default(), self.language, layout))
        };
        if self.is_stranded() { self.outline.salvaged.get_or_init(salvage) } else { self }
    }

    fn reading(&self) -> Reading<'_> {
        let model = self.readable();
        let table = self.outline.table.get_or_init(|| Table::new(model, !self.is_stranded()));
        Reading { model, table }
    }

    fn items_of(&self, file: FileId) -> impl Iterator<Item = &Placed> {
        self.items.iter().filter(move |placed| placed.file == file)
    }

    fn text_of(&self, file: FileId) -> &str {
        self.layout.files.get(&file).map_or("", |parse| parse.text())
    }
}

impl Outline for Model {
    fn index(&self) -> &Index {
        &self.reading().table.index
    }

    fn describe(&self, entity: EntityId) -> Description {
        self.reading().describe(entity)
    }

    fn scope_at(&self, file: FileId, offset: usize) -> Scope {
        self.reading().scope_at(file, offset)
    }

    fn word_before(&self, file: FileId, offset: usize) -> Span {
        self.readable().started_word(file, offset)
    }

    fn call_at(&self, file: FileId, offset: usize) -> Option<Call> {
        let reading = self.reading();
        let surroundings = reading.surroundings(file, self.word_before(file, offset).start());
        let (callee, argument) = surroundings.call?;
        Some(Call { callee, argument, overloads: Vec::new() })
    }

    fn folds(&self, file: FileId) -> Vec<Fold> {
        folds::folds(self.readable(), file)
    }

    fn links(&self, file: FileId) -> Vec<Link> {
        let link = |&(Location { span, .. }, target): &(Location, FileId)| {
            let path = match after_include(span.of(self.text_of(file))) {
                Some(quoted) => {
                    Span::new(span.end() - quoted.trim_start().len() + 1, span.end() - 1)
                }
                None => span,
            };
            Link { span: path, target }
        };
        self.layout.links.iter().filter(|(place, _)| place.file == file).map(link).collect()
    }

    fn rename(&self, entity: EntityId, name: &str) -> Result<Edits, Objection> {
        match crate::Model::errors(self).first().filter(|_| self.is_stranded()) {
            Some(error) => Err(Objection {
                reason: "a part of the program cannot be read".to_owned(),
                place: Some(error.location),
            }),
            None => self.reading().rename(entity, name),
        }
    }
}
