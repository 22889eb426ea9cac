//! Finds where a name occurs: in its file for highlights, or in the whole workspace.
//!
//! ```text
//! lib.rec   plus : Nat Nat -> Nat     a.rec   EVAL plus(one, one)
//!           ^^^^                                   ^^^^
//! ```

use std::collections::BTreeMap;

use languages::outline::{EntityId, Occurrence};
use languages::{FileId, Model, Span};
use redundancy::Cancelled;
use trs::{OrderedMap, OrderedSet};

use crate::Snapshot;
use crate::names::{Role, files_with_library, occurrences};
use crate::survey::{InFile, Survey};

/// One name, in all the programs that share a file in which it occurs.
#[derive(Default)]
pub(crate) struct Reach {
    /// By their roots, each with the entities that the name stands for there.
    pub programs: OrderedMap<FileId, (Box<dyn Model>, OrderedSet<EntityId>)>,
    pub places: OrderedMap<FileId, BTreeMap<Span, Role>>,
}

/// An editor asks at each move of the cursor, and shows no more than a screen of them.
const MOST_HIGHLIGHTS: usize = 2_000;

impl Snapshot {
    /// In the order written. Of very many, those around the cursor.
    pub fn highlights(&self, file: FileId, offset: usize) -> Vec<(Span, Role)> {
        let Some(name) = self.names_at(file, offset).next() else { return Vec::new() };
        let all = Vec::from_iter(occurrences(name.model, file, name.occurrence.entity));
        let before = all.partition_point(|it| it.span.start() < offset);
        let first = before.saturating_sub(MOST_HIGHLIGHTS / 2);
        let first = first.min(all.len().saturating_sub(MOST_HIGHLIGHTS));
        all[first..].iter().take(MOST_HIGHLIGHTS).map(|it| (it.span, it.role)).collect()
    }
}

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

    /// Starts from an occurrence in a file of the snapshot. A token that two programs share makes
    /// one name of the entities that it stands for in each.
    pub(crate) fn reach(&mut self, file: FileId, start: Span) -> Result<Reach, Cancelled> {
        let mut reach = Reach::default();
        let mut fresh = vec![(self.adopt(file), vec![start])];
        while !fresh.is_empty() {
            let mut roots = OrderedSet::default();
            for &(file, _) in &fresh {
                roots.extend(self.programs_sharing(file));
            }
            roots.retain(|root| !reach.programs.contains_key(root));
            let models = self.lower(&roots)?.into_iter();
            reach.programs.extend(models.map(|(root, model)| (root, (model, Default::default()))));
            fresh = reach.spread(&fresh);
        }
        Ok(reach)
    }

    /// Every program reads the library without saying so, and so all of the workspace shares it.
    fn programs_sharing(&mut self, file: FileId) -> Vec<FileId> {
        let crate::Workspace { files, settings, .. } = &mut self.workspace;
        let readers = match files.is_library(file, settings) {
            true => files.possible_includers(file, settings),
            false => OrderedSet::from_iter([file]),
        };
        let mut readers = Vec::from_iter(readers);
        readers.retain(|&other| other == file || !files.is_library(other, settings));
        readers.into_iter().flat_map(|reader| self.roots(reader)).collect()
    }
}

impl Reach {
    /// Takes in the entities that some places stand for, and gives the places that this adds.
    fn spread(&mut self, fresh: &[(FileId, Vec<Span>)]) -> Vec<(FileId, Vec<Span>)> {
        let mut added: OrderedMap<FileId, Vec<Span>> = OrderedMap::default();
        for (model, entities) in self.programs.values_mut() {
            let (index, known) = (model.index(), entities.len());
            for (file, spans) in fresh.iter().filter(|it| !index.occurrences(it.0).is_empty()) {
                let at = |&span: &Span| {
                    index.occurrence_at(*file, span.start()).filter(|it| it.span == span)
                };
                entities.extend(spans.iter().filter_map(at).map(|it| it.entity));
            }
            let new = &entities.as_slice()[known..];
            let is_new = |it: &&Occurrence| new.iter().any(|&entity| entity == it.entity);
            for file in files_with_library(&**model).filter(|_| !new.is_empty()) {
                for it in index.occurrences(file).iter().filter(is_new) {
                    if self.places.entry(file).or_default().insert(it.span, it.role).is_none() {
                        added.entry(file).or_default().push(it.span);
                    }
                }
            }
        }
        added.into_iter().collect()
    }
}
