//! Which module's type a name stands for.

use super::lexer::in_name;
use super::program::{PRELUDE, Program, Source};
use super::syntax::{Declaration, Import, Listed, Module};
use super::types::{OTHER_CLASS, marks_of};

pub(super) const BUILT_IN: [&str; 6] = ["Int", "Integer", "Float", "Double", "Char", "IO"];

/// The other types and classes of GHC's Prelude that ours lacks.
const UNMODELLED: &str = "Applicative FilePath Foldable Functor IOError Monad MonadFail Monoid Rational \
    ReadS Semigroup ShowS Traversable Word";

impl Program {
    /// Whether an import that was not found may bring a type or a constructor of this name.
    pub fn may_import(&self, source: usize, name: &str) -> bool {
        let Source { module, imported, .. } = &self.sources[source];
        let lists = |entry: &Listed| match entry {
            Listed::Type(own, parts) => {
                **own == *name
                    || parts.as_ref().is_none_or(|parts| parts.iter().any(|it| **it == *name))
            }
            _ => false,
        };
        let missing = module.imports.iter().zip(imported).filter(|(_, found)| found.is_none());
        missing.map(|it| it.0).any(|import| {
            !import.qualified
                && import
                    .listed
                    .as_ref()
                    .is_none_or(|listed| import.hiding || listed.iter().any(lists))
        })
    }

    /// Whether a type that `home` declares is in scope in `source`, without a qualifier.
    pub fn sees_type(&self, source: usize, home: usize, name: &str) -> bool {
        let (module, other) = (self.module(source), self.module(home));
        let lists = |listed: &[Listed]| {
            listed.iter().any(|entry| matches!(entry, Listed::Type(own, _) if **own == *name))
        };
        let brings = |import: &Import| {
            let wanted = if home == PRELUDE { Some("Prelude") } else { other.name.as_deref() };
            Some(&*import.module) == wanted
                && !import.qualified
                && import.listed.as_deref().is_none_or(|listed| lists(listed) != import.hiding)
        };
        source == home
            || home == PRELUDE && self.sources[source].has_implicit_prelude
            || other.exports.as_deref().is_none_or(lists) && module.imports.iter().any(brings)
    }

    /// Whether a name, written in `source`, is sure to mean the one type that we know by it.
    pub fn can_name_type(&self, source: usize, name: &str) -> bool {
        let homes =
            Vec::from_iter((0..self.sources.len()).filter(|&it| declares(self.module(it), name)));
        let is_built_in = BUILT_IN.contains(&name) || marks_of(name) != OTHER_CLASS;
        match homes[..] {
            _ if name.starts_with(['(', '[', '-']) => true,
            [] => is_built_in && self.sees_type(source, PRELUDE, name),
            [PRELUDE] => self.sees_type(source, PRELUDE, name),
            [home] => {
                let may_clash =
                    UNMODELLED.split(' ').any(|it| it == name) || self.may_import(source, name);
                self.sees_type(source, home, name)
                    && !is_built_in
                    && (!may_clash || is_in_a_signature(self.module(source), name))
            }
            _ => false,
        }
    }

    /// Whether each type and class in a text is sure to mean in `source` what we mean by it.
    pub fn can_write_type(&self, source: usize, text: &str) -> bool {
        let mut names = qualified_words(text).filter(|word| word.starts_with(char::is_uppercase));
        names.all(|name| self.can_name_type(source, name))
    }
}

fn declares(module: &Module, wanted: &str) -> bool {
    module.groups[module.top].declarations.iter().any(|(_, declaration)| match declaration {
        Declaration::Data(data) => *data.name == *wanted,
        Declaration::Synonym { name, .. } | Declaration::Class { name, .. } => **name == *wanted,
        _ => false,
    })
}

/// If so, the name is not ambiguous.
fn is_in_a_signature(module: &Module, name: &str) -> bool {
    module.groups[module.top].declarations.iter().any(|(span, declaration)| {
        matches!(declaration, Declaration::Signature(..))
            && qualified_words(span.of(&module.text)).any(|it| it == name)
    })
}

fn qualified_words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !in_name(c) && c != '.')
}
