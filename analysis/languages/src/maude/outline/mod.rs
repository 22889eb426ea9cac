//! The names of a Maude program.
//!
//! | Step | Files |
//! |---|---|
//! | which module a name means | `sequence` |
//! | text to mentions | `declarations`, `statements`, `sorts`, `guesses` |
//! | mentions to entities | `collector`, `entities` |
//! | at a cursor | `site`, `completion`, `calls` |
//! | whole files | `folds` |
//! | a new name | `rename`, `hazards` |

mod calls;
mod collector;
mod completion;
mod declarations;
mod entities;
mod folds;
mod guesses;
mod hazards;
mod rename;
mod sequence;
mod site;
mod sorts;
mod statements;

pub(super) use entities::Names;

use crate::maude::model::Model;
use crate::maude::syntax::Item;
use crate::outline::{Call, Description, EntityId, Fold, Index, Link, Objection, Outline, Scope};
use crate::remarks::remark_on;
use crate::{Edits, FileId, Span};
use site::Site;

impl Model {
    fn names(&self) -> &Names {
        self.names.get_or_init(|| Names::new(self))
    }
}

impl Outline for Model {
    fn index(&self) -> &Index {
        &self.names().index
    }

    fn describe(&self, id: EntityId) -> Description {
        let (entity, details) = (self.index().entity(id), self.names().details(id));
        let comment = entity.declaration.filter(|_| !entity.local).and_then(|place| {
            let script = self.script(place.file);
            remark_on(&script.text, &script.lexed.comments, entity.extent, unmark)
        });
        Description { comment, ..details.description.clone() }
    }

    fn scope_at(&self, file: FileId, offset: usize) -> Scope {
        Site::new(self, file, offset).map(|site| site.scope()).unwrap_or_default()
    }

    fn word_before(&self, file: FileId, offset: usize) -> Span {
        let script = self.program.files.get(&file).map(|it| &it.script);
        script.and_then(|script| site::word_before(script, offset)).unwrap_or(Span::at(offset))
    }

    fn call_at(&self, file: FileId, offset: usize) -> Option<Call> {
        Site::new(self, file, offset)?.call()
    }

    fn folds(&self, file: FileId) -> Vec<Fold> {
        self.program.files.get(&file).map(|it| folds::folds(&it.script)).unwrap_or_default()
    }

    fn links(&self, file: FileId) -> Vec<Link> {
        let link = |item: &Item| {
            let Item::Load { span, path, .. } = item else { return None };
            Some(Link { span: *span, target: *self.program.loads.get(&(file, path.clone()))? })
        };
        let items = self.program.files.get(&file).into_iter().flat_map(|it| &it.script.items);
        items.filter_map(link).collect()
    }

    fn rename(&self, entity: EntityId, name: &str) -> Result<Edits, Objection> {
        rename::rename(self, entity, name)
    }
}

fn unmark(comment: &str) -> Option<&str> {
    let text = comment.trim_start_matches(['*', '-']).trim();
    Some(text.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(text))
}
