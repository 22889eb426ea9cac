//! Finds where a name occurs in the whole workspace.
//!
//! ```text
//! lib.rec   plus : Nat Nat -> Nat     a.rec   EVAL plus(one, one)
//!           ^^^^                                   ^^^^
//! ```

use languages::{FileId, Span};
use redundancy::Cancelled;

use crate::names::{Role, occurrences};
use crate::survey::{InFile, Survey};

impl Survey<'_> {
    /// By path, and then in the order written. A mixfix name counts once, at its first token.
    pub fn references(
        mut self,
        file: FileId,
        offset: usize,
        with_declarations: bool,
    ) -> Result<Vec<InFile<Span>>, Cancelled> {
        let listed = |(span, role)| match role {
            Role::Continuation => None,
            Role::Declaration => with_declarations.then_some(span),
            Role::Definition | Role::Use => Some(span),
        };
        let (snapshot, source) = (self.snapshot, self.snapshot.file(file));
        let Some(name) = snapshot.names_at(file, offset).next() else { return Ok(Vec::new()) };
        if name.entity().local || !source.language.has_includes() {
            let own = occurrences(name.model, file, name.occurrence.entity);
            let spans = own.filter_map(|it| listed((it.span, it.role)));
            return Ok(vec![InFile::new(source, spans.collect())]);
        }
        let mut found = Vec::new();
        for (file, places) in self.reach(file, name.occurrence.span)?.places {
            let spans = Vec::from_iter(places.into_iter().filter_map(listed));
            if !spans.is_empty() && !self.workspace.source_file(file).is_built_in() {
                found.push(self.in_file(file, spans));
            }
        }
        found.sort_by(|a, b| a.path.cmp(&b.path));
        Ok(found)
    }
}
