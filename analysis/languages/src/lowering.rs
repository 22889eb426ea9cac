//! What a program keeps between its versions, whatever its language.

use std::sync::Arc;

use trs::Terms;

use crate::{FileId, Language, Model, Parse, curry, first_order, maude};

/// How a front end gets at other files.
pub trait Sources {
    /// The file that `from` means by `path`, or why there is none.
    fn include(&mut self, from: FileId, path: &str) -> Result<(FileId, Arc<Parse>), String>;
    /// Whether there is such a file, even one that cannot be read.
    fn finds(&self, from: FileId, path: &str) -> bool;
    /// Whether the file comes with the language, and is not to be reported on or changed.
    fn is_library(&self, file: FileId) -> bool;
}

/// It belongs to one arena of terms.
#[derive(Default)]
pub struct Lowering {
    first_order: first_order::Lowering,
    maude: maude::Lowering,
}

impl Lowering {
    /// How many items or statements had to be read so far.
    pub fn items_lowered(&self) -> usize {
        self.first_order.items_lowered() + self.maude.statements_read()
    }

    /// How many names it has met, in any version.
    pub fn names_met(&self) -> usize {
        self.first_order.names_met() + self.maude.units_met()
    }

    pub fn update(
        &mut self,
        terms: &mut Terms,
        root: FileId,
        parse: Arc<Parse>,
        sources: &mut dyn Sources,
    ) -> Box<dyn Model> {
        match parse.language() {
            Language::Maude => Box::new(self.maude.update(terms, root, parse, sources)),
            language if language.has_modules() => {
                Box::new(curry::Model::new(terms, root, &parse, sources))
            }
            _ => Box::new(self.first_order.update(terms, root, parse, sources)),
        }
    }
}
