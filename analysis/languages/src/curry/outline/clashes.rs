//! Whether a new name is taken, would capture another, or would be captured.

use super::names::{Class, Reach, id};
use super::rename::{Checked, Rename};
use crate::Span;
use crate::curry::syntax::{Listed, Name};
use crate::messages::excerpt;
use crate::outline::Objection;

/// Modules that are commonly imported whole, each with the likelier of its names beyond the Prelude.
const STANDARD_NAMES: &str = include_str!("standard_names.txt");

fn is_exported_by(module: &str, name: &str) -> bool {
    let own = STANDARD_NAMES.split_whitespace().skip_while(|&it| it != module).skip(1);
    own.take_while(|it| !it.contains('.')).any(|it| it == name)
}

impl Rename<'_> {
    pub fn check_clashes(&self) -> Checked {
        match (self.facts.class, self.facts.reach) {
            (Class::TypeVariable(_), _) => {
                let is_sibling = |&it: &usize| {
                    let facts = self.names.facts[it];
                    (facts.source, facts.class) == (self.facts.source, self.facts.class)
                };
                self.namesakes().find(is_sibling).map_or(Ok(()), |it| self.taken(it))
            }
            (_, Some(reach)) => self.local_clashes(reach),
            (_, None) => self.sources().try_for_each(|source| self.clashes_in(source)),
        }
    }

    /// The entities that have the new name.
    fn namesakes(&self) -> impl Iterator<Item = usize> {
        (0..self.names.facts.len()).filter(|&it| self.names.entity(it).name == self.new)
    }

    fn taken(&self, other: usize) -> Checked {
        let (other, new) = (self.names.entity(other), excerpt(self.new));
        let reason = match other.built_in {
            true => format!("{new} is already in the Prelude"),
            false => format!("{new} is already in scope"),
        };
        Err(Objection { reason, place: other.declaration })
    }

    /// It may shadow a name that is not used where it reaches.
    fn local_clashes(&self, reach: Reach) -> Checked {
        let (source, code) = (self.facts.source, self.model.code(self.facts.source));
        let file = self.model.locate(source, Span::default()).file;
        let is_value = |span: Span| {
            let found = self.names.index.occurrence_at(file, span.start());
            found.is_none_or(|it| {
                !matches!(self.names.facts[it.entity.0 as usize].class, Class::TypeVariable(_))
            })
        };
        let uses = code.within(reach.whole()).filter(|&it| code.word(it) == self.new);
        uses.map(|it| code.tokens[it].span).find(|&it| is_value(it)).map_or(Ok(()), |span| {
            let reason = format!("{} is already used where it is in scope", excerpt(self.new));
            Err(self.objection(reason, source, span))
        })
    }

    fn clashes_in(&self, source: usize) -> Checked {
        let (own, more) = (&self.model.program.sources[source], &self.names.modules[source]);
        let (code, is_type) = (self.model.code(source), self.facts.class == Class::Type);
        let (scope, exports) =
            if is_type { (&more.types, &more.exported_types) } else { (&own.scope, &own.exports) };
        let mut qualifiers = Vec::from_iter(
            scope.iter().filter(|it| *it.1 == self.number).map(|((it, _), _)| it.clone()),
        );
        // The module's own definition of the old name may have covered it.
        let is_plain = own
            .module
            .imports
            .iter()
            .any(|it| !it.qualified && qualifiers.contains(&Some(it.alias.clone())));
        qualifiers.extend(is_plain.then_some(None));

        let new = Name::from(self.new);
        let in_scope = qualifiers.iter().find_map(|it| scope.get(&(it.clone(), new.clone())));
        let is_exported = exports.get(&*self.entity.name) == Some(&self.number);
        if let Some(&other) = in_scope.or(exports.get(&new).filter(|_| is_exported)) {
            return self.taken(other);
        }
        for stray in more.strays.iter().filter(|it| it.is_type == is_type || it.is_listed) {
            let (qualifier, name) = code.key(stray.token);
            let is_old = *name == *self.entity.name && !stray.is_listed;
            if qualifiers.contains(&qualifier) && (name == new || is_old) {
                let reason =
                    format!("{} also stands for something that redarg cannot see", excerpt(&name));
                return Err(self.objection(reason, source, code.tokens[stray.token].span));
            }
        }
        if qualifiers.contains(&None) {
            self.standard_clashes(source)?;
        }
        if is_type { Ok(()) } else { self.captures_in(source) }
    }

    /// A name that an import brings along makes each use of ours ambiguous.
    fn standard_clashes(&self, source: usize) -> Checked {
        let own = &self.model.program.sources[source];
        let is_new = |entry: &Listed| match entry {
            Listed::Value(word) => *word.name == *self.new,
            Listed::Type(name, _) => **name == *self.new,
            Listed::Module(_) => false,
        };
        for (import, found) in own.module.imports.iter().zip(&own.imported) {
            let is_open =
                import.listed.as_ref().is_none_or(|it| import.hiding && !it.iter().any(is_new));
            if found.is_none()
                && !import.qualified
                && is_open
                && is_exported_by(&import.module, self.new)
            {
                let reason =
                    format!("{} is already in {}", excerpt(self.new), excerpt(&import.module));
                return Err(self.objection(reason, source, import.span));
            }
        }
        Ok(())
    }

    /// A local name that would take over a use.
    fn captures_in(&self, source: usize) -> Checked {
        let (code, file) =
            (self.model.code(source), self.model.locate(source, Span::default()).file);
        let own =
            self.names.index.occurrences(file).iter().filter(|it| it.entity == id(self.number));
        let plain = own.filter(|it| code.tokens[code.at(it.span.start())].qualifier == 0);
        let starts = Vec::from_iter(plain.map(|it| it.span.start()));
        let captures = |&other: &usize| {
            let facts = self.names.facts[other];
            let reach =
                facts.reach.filter(|_| facts.source == source && facts.class == Class::Value);
            reach.map(Reach::whole).is_some_and(|span| {
                starts
                    .get(starts.partition_point(|&it| it < span.start()))
                    .is_some_and(|&it| it < span.end())
            })
        };
        self.namesakes().find(captures).map_or(Ok(()), |other| {
            let reason = format!("a local {} would hide it", excerpt(self.new));
            Err(Objection { reason, place: self.names.entity(other).declaration })
        })
    }
}
