//! The names that can stand at a place, and how well their sorts fit it.

use trs::SortId;

use super::Reading;
use super::surroundings::{Surroundings, Wanted};
use crate::first_order::declarations::Meaning;
use crate::outline::{Candidate, Entity, Fit, Kind, Scope};
use crate::{FileId, Language};

impl Reading<'_> {
    pub fn scope_at(self, file: FileId, offset: usize) -> Scope {
        let place = self.surroundings(file, offset);
        let candidates = self.table.index.entities().filter_map(|(id, entity)| {
            let declaration = entity.declaration?;
            if entity.local && !(declaration.file == file && place.span.contains(declaration.span))
            {
                return None;
            }
            let fit = self.fit(entity, &place)?;
            let text = declaration.span.of(self.model.text_of(declaration.file)).to_owned();
            Some(Candidate { entity: id, text, fit })
        });
        Scope { candidates: candidates.collect(), keywords: place.keywords.to_vec() }
    }

    /// That of an operator's result, or the one that a variable is declared with.
    pub fn sort_of(self, name: &str) -> Option<SortId> {
        let declarations = &self.model.declarations;
        match declarations.meanings.get(&self.model.names.find(name)?)? {
            Meaning::Variable { sort } => {
                Some(SortId(declarations.sorts.get_index_of(sort.as_ref()?)? as u32))
            }
            _ => Some(self.profile(name)?.result),
        }
    }

    fn fit(self, entity: &Entity, place: &Surroundings<'_>) -> Option<Fit> {
        let (name, seen) = (&*entity.name, place.seen.get(&*entity.name));
        let takes_arguments = self.profile(name).map(|profile| !profile.arguments.is_empty());
        match (place.wanted, entity.kind) {
            (Wanted::Sort, Kind::Sort) => return Some(Fit::Fits),
            (Wanted::Nothing | Wanted::Sort, _) | (_, Kind::Sort) => return None,
            (Wanted::Operator | Wanted::Head, Kind::Variable) => return None,
            (Wanted::Result, Kind::Variable) if seen.is_none() => return None,
            (_, Kind::Variable) if place.applied == Some(true) => return None,
            _ if place.applied.zip(takes_arguments).is_some_and(|(a, b)| a != b) => return None,
            (Wanted::Operator, _) | (Wanted::Head, Kind::Function) => return Some(Fit::Fits),
            (Wanted::Head, _) if self.model.language == Language::Rec => return None,
            // Elsewhere, its first rule is what makes an operator a function.
            (Wanted::Head, _) => return Some(Fit::Unknown),
            _ => {}
        }
        let sort = self.sort_of(name).or(seen.copied().flatten());
        match place.sort.zip(sort) {
            Some((wanted, own)) if wanted == own => Some(Fit::Fits),
            // Inferred sorts would merge, but with declared ones the term would be an error.
            Some(_) => self.model.declarations.sorts.is_empty().then_some(Fit::Differs),
            None => Some(Fit::Unknown),
        }
    }
}
