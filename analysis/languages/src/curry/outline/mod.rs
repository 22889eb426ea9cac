//! The names of a Curry or Haskell program.
//!
//! | Step | Files |
//! |---|---|
//! | tokens to occurrences | `code`, `names`, `values`, `types`, `lists`, `guesses` |
//! | what an entity is | `reaches`, `descriptions` |
//! | at a cursor | `site`, `completion`, `calls` |
//! | whole files | `folds` |
//! | a new name | `rename`, `clashes`, `hazards`, `derived` |

mod calls;
mod clashes;
mod code;
mod completion;
mod derived;
mod descriptions;
mod folds;
mod guesses;
mod hazards;
mod lists;
mod names;
mod reaches;
mod rename;
mod site;
mod types;
mod values;

pub(super) use names::Names;

use super::model::Model;
use crate::outline::{Call, Description, EntityId, Fold, Index, Link, Objection, Outline, Scope};
use crate::{Edits, FileId, Span};
use code::Code;
use site::Site;

impl Model {
    fn names(&self) -> &Names {
        self.outline.get_or_init(|| Names::new(self))
    }

    fn code(&self, source: usize) -> Code<'_> {
        Code { module: self.program.module(source), tokens: &self.names().modules[source].tokens }
    }
}

impl Outline for Model {
    fn index(&self) -> &Index {
        &self.names().index
    }

    fn describe(&self, entity: EntityId) -> Description {
        self.description(entity.0 as usize)
    }

    fn scope_at(&self, file: FileId, offset: usize) -> Scope {
        Site::new(self, file, offset).map(|site| site.scope()).unwrap_or_default()
    }

    fn word_before(&self, file: FileId, offset: usize) -> Span {
        let text = self.source_of(file).and_then(|it| self.program.module(it).text.get(..offset));
        Span::new(text.map_or(offset, site::start_of_name), offset)
    }

    fn call_at(&self, file: FileId, offset: usize) -> Option<Call> {
        let (callee, argument) = Site::new(self, file, offset)?.call()?;
        Some(Call { callee: names::id(callee), argument, overloads: Vec::new() })
    }

    fn folds(&self, file: FileId) -> Vec<Fold> {
        self.source_of(file).map(|source| folds::folds(self, source)).unwrap_or_default()
    }

    fn links(&self, file: FileId) -> Vec<Link> {
        let sources = &self.program.sources;
        let own = self.source_of(file).map(|it| &sources[it]);
        let imports = own.into_iter().flat_map(|it| it.module.imports.iter().zip(&it.imported));
        imports
            .filter_map(|(it, &found)| Some(Link { span: it.span, target: sources[found?].file? }))
            .collect()
    }

    fn rename(&self, entity: EntityId, name: &str) -> Result<Edits, Objection> {
        rename::rename(self, entity.0 as usize, name)
    }
}
