//! What stands in the way of a new name: another entity that has it, and text that may mean the old
//! or the new one in a way that we cannot follow.

use rustc_hash::FxHashMap;

use super::collector::Key;
use super::entities::{Details, Names};
use super::rename::object;
use super::sorts::{sort_keys, stem};
use crate::maude::lowering::symbols::is_reflective;
use crate::maude::model::Model;
use crate::maude::program::Placed;
use crate::maude::sentences::literals::sort_of;
use crate::maude::signature::Signature;

use crate::maude::syntax::lexer::is_special;
use crate::maude::syntax::names::{HOLE, pieces};
use crate::messages::excerpt;
use crate::outline::{Entity, EntityId, Objection};
use crate::{Location, Model as _};

pub(super) struct Hazards<'a> {
    model: &'a Model,
    names: &'a Names,
    id: EntityId,
    entity: &'a Entity,
    details: &'a Details,
    new: &'a str,
}

type Checked = Result<(), Objection>;

impl<'a> Hazards<'a> {
    pub fn new(model: &'a Model, id: EntityId, new: &'a str) -> Self {
        let names = model.names();
        let (entity, details) = (names.index.entity(id), names.details(id));
        Hazards { model, names, id, entity, details, new }
    }

    pub fn check(&self) -> Checked {
        self.sorts_and_operators()?;
        self.variables()?;
        self.views()?;
        self.doubts()?;
        self.unknown_modules()?;
        self.library()?;
        self.redefinitions()?;
        self.unread_text()?;
        self.quotations()
    }

    fn is_variable(&self) -> bool {
        matches!(self.details.key, Key::Variable(..) | Key::OnTheFly(..))
    }

    /// Whether a unit can have the entity. A variable is not imported.
    fn reaches(&self, placed: &Placed) -> bool {
        let has = |signature: &Signature| {
            self.details.homes.iter().any(|it| signature.flat.units.contains(it))
        };
        match self.is_variable() {
            true => self.details.homes.contains(&placed.id),
            false => signatures(placed).any(has),
        }
    }

    fn users(&self) -> impl Iterator<Item = &'a Placed> {
        self.model.program.units.iter().map(|it| &**it).filter(|it| self.reaches(it))
    }

    fn taken(&self, key: &Key, what: &str) -> Checked {
        let place = self.names.id(key).and_then(|it| self.names.index.entity(it).declaration);
        object(format!("{} is already {what}", excerpt(self.new)), place)
    }

    fn sorts_and_operators(&self) -> Checked {
        let is_own = |key: Key| self.names.id(&key) == Some(self.id);
        for signature in self.users().flat_map(signatures) {
            let kinds = &signature.kinds;
            if let Key::Sort(..) = self.details.key {
                let namesakes = |stem_of: &'a str| {
                    let names = kinds.sorts.keys().filter(move |it| it[stem(it)] == *stem_of);
                    names.flat_map(|it| sort_keys(kinds, it))
                };
                if let Some(key) =
                    namesakes(self.new).next().filter(|_| namesakes(&self.entity.name).any(is_own))
                {
                    return self.taken(&key, "a sort");
                }
            } else if self.is_variable() || signature.operators.iter().any(|it| is_own(Key::of(it)))
            {
                for operator in &signature.operators {
                    if *operator.name == *self.new {
                        return self.taken(&Key::of(operator), "an operator");
                    } else if sort_of(operator, self.new).is_some() {
                        return object(format!("{} is a literal", excerpt(self.new)), None);
                    }
                }
            }
        }
        Ok(())
    }

    fn variables(&self) -> Checked {
        for (id, other) in self.names.index.entities().filter(|(_, it)| it.name == self.new) {
            let (key, unit) = (&self.names.details(id).key, self.unit_of(other));
            let meets = match (&self.details.key, key) {
                (Key::Sort(..), _) => false,
                (Key::OnTheFly(own, ..), Key::OnTheFly(passage, ..)) => own == passage,
                (Key::Variable(..), Key::OnTheFly(..)) | (_, Key::Variable(..)) => {
                    self.names.sequence.placed(unit).is_some_and(|it| self.reaches(it))
                }
                _ => false,
            };
            if meets {
                return self.taken(key, "a variable");
            }
        }
        Ok(())
    }

    fn unit_of(&self, entity: &Entity) -> Option<usize> {
        match self.names.details(entity.parent?).key {
            Key::Unit(number) => Some(number),
            _ => None,
        }
    }

    fn views(&self) -> Checked {
        let is_own = |(key, _): &&(Key, usize)| self.names.id(key) == Some(self.id);
        let Some((key, view)) = self.names.implied.iter().find(is_own) else { return Ok(()) };
        let (view, old) = (&self.names.sequence.units[*view], &self.entity.name);
        let keyword = if matches!(key, Key::Sort(..)) { "sort" } else { "op" };
        let span = self.model.script(view.file).span(view.unit.name.tokens.clone());
        let reason = format!(
            "the view {} maps it by its name alone, and first needs `{keyword} {old} to {old} .`",
            excerpt(&view.unit.name.name)
        );
        object(reason, Some(Location { file: view.file, span }))
    }

    fn doubts(&self) -> Checked {
        let program = &self.model.program;
        for (passage, signature) in &program.doubts {
            let is_home = |it| signature.as_ref().is_some_and(|own| own.flat.units.contains(it));
            let reason = match signature {
                None if !matches!(self.details.key, Key::OnTheFly(..)) => {
                    "a file that cannot be loaded may use it"
                }
                Some(_) if self.details.homes.iter().any(is_home) => {
                    "text that may use it is read twice, with different imports"
                }
                _ => continue,
            };
            return object(reason.to_owned(), Some(program.passages[*passage].location));
        }
        Ok(())
    }

    fn unknown_modules(&self) -> Checked {
        let is_near =
            |unit: usize| self.names.sequence.placed(Some(unit)).is_some_and(|it| self.reaches(it));
        let is_blind = |unit: usize| {
            let lacking = self.names.sequence.placed(Some(unit)).map(|it| it.id);
            is_near(unit)
                || self
                    .users()
                    .flat_map(signatures)
                    .any(|it| lacking.is_some_and(|id| it.flat.units.contains(&id)))
        };
        if let Some((_, place)) = self.names.lacking.iter().find(|(unit, _)| is_blind(*unit)) {
            let name = excerpt(place.span.of(&self.model.script(place.file).text));
            return object(
                format!("{name} is not known, and may declare either name"),
                Some(*place),
            );
        }
        Ok(())
    }

    fn library(&self) -> Checked {
        match self.users().find(|it| self.model.program.is_library(it.file)) {
            Some(user) => object(
                format!("the library's {} depends on it", excerpt(&user.unit.name.name)),
                None,
            ),
            None => Ok(()),
        }
    }

    /// An importer of a module that was replaced is read again when it is next used, if only by
    /// reflection, and then its words mean the declarations of the new one.
    fn redefinitions(&self) -> Checked {
        let program = &self.model.program;
        let Some(importer) =
            program.units.iter().find(|it| program.outdated.contains(&it.unit.name.name))
        else {
            return Ok(());
        };
        let mut times = FxHashMap::<_, usize>::default();
        for entry in &self.names.sequence.units {
            *times.entry(entry.unit.key()).or_default() += 1;
        }
        let is_involved = |placed: &Placed| {
            program.outdated.contains(&placed.unit.name.name)
                || times.get(&placed.unit.key()) > Some(&1)
        };
        if self.is_variable() || !self.users().any(is_involved) {
            return Ok(());
        }
        let (file, name) = (importer.file, &importer.unit.name);
        let reason =
            format!("{} imports a module that is defined again later", excerpt(&name.name));
        object(
            reason,
            Some(Location { file, span: self.model.script(file).span(name.tokens.clone()) }),
        )
    }

    /// The old or the new name, if some text has a word of it.
    fn named_in(&self, text: &str) -> Option<String> {
        [self.entity.name.as_str(), self.new]
            .into_iter()
            .find(|name| has_word_of(text, name))
            .map(excerpt)
    }

    fn unread_text(&self) -> Checked {
        for unread in &self.names.unread {
            let placed = self.names.sequence.placed(unread.unit);
            let is_near = match self.details.key {
                Key::OnTheFly(passage, ..) => {
                    self.model.program.passages[passage].location == unread.location
                }
                Key::Variable(..) => placed.is_none_or(|it| self.reaches(it)),
                _ => placed
                    .is_none_or(|it| self.reaches(it) || it.elaborated.signature.flat.incomplete),
            };
            if let Some(name) =
                unread.words.iter().filter(|_| is_near).find_map(|it| self.named_in(it))
            {
                let reason = format!("text that redarg does not follow may mention {name}");
                return object(reason, Some(unread.location));
            }
        }
        Ok(())
    }

    /// The metalevel names things by quoted identifiers and strings, and so do a few settings.
    fn quotations(&self) -> Checked {
        let program = &self.model.program;
        let reflects = self.model.catalogue.families.iter().any(is_reflective)
            || program.signatures().iter().any(|it| it.flat.incomplete);
        for &file in self.model.files() {
            let (script, mut is_setting) = (self.model.script(file), false);
            for (token, &span) in script.tokens.iter().enumerate() {
                let word = script.word(token);
                let is_quoted = reflects && word.starts_with(['\'', '"']);
                let is_listed = is_setting && word != "." && !self.is_variable();
                if let Some(name) = (is_quoted || is_listed).then(|| self.named_in(word)).flatten()
                {
                    let by = if is_quoted { "reflection" } else { "a setting" };
                    return object(
                        format!("{by} may refer to {name}"),
                        Some(Location { file, span }),
                    );
                }
                is_setting = is_setting && word != "."
                    || matches!(word, "conceal" | "reveal" | "select" | "deselect")
                        && matches!(
                            script.word(token.saturating_sub(1)),
                            "print" | "trace" | "break"
                        );
            }
        }
        Ok(())
    }
}

fn signatures(placed: &Placed) -> impl Iterator<Item = &Signature> {
    placed.elaborated.theory.iter().chain([&placed.elaborated.signature]).map(|it| &**it)
}

/// Also within `N:Nat`, `'f.Nat` or `s_^2`. Brackets and commas count only if the name has nothing else.
fn has_word_of(text: &str, name: &str) -> bool {
    let words = Vec::from_iter(pieces(name).into_iter().filter(|&it| it != HOLE));
    let has_real_words = words.iter().any(|it| !it.starts_with(is_special));
    let is_edge = |c: Option<char>| c.is_none_or(|c| is_special(c) || ":.^$'\"`_ ".contains(c));
    words.into_iter().any(|word| match word.starts_with(is_special) {
        true => !has_real_words && text.contains(word),
        false => text.match_indices(word).any(|(at, _)| {
            let after = text[at + word.len()..].chars().next();
            is_edge(text[..at].chars().next_back()) && after != Some('\'') && is_edge(after)
        }),
    })
}
