//! Follows a name from program to program, for references and rename.

use std::collections::BTreeMap;

use languages::outline::{EntityId, Occurrence};
use languages::{FileId, Model, Span};
use redundancy::Cancelled;
use trs::{OrderedMap, OrderedSet};

use crate::names::{Role, files_with_library};
use crate::survey::Survey;

/// One name, in all the programs that share a file in which it occurs.
#[derive(Default)]
pub(crate) struct Reach {
    /// By their roots, each with the entities that the name stands for there.
    pub programs: OrderedMap<FileId, (Box<dyn Model>, OrderedSet<EntityId>)>,
    pub places: OrderedMap<FileId, BTreeMap<Span, Role>>,
}

impl Survey<'_> {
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
