//! Which module's type a name stands for.

use super::lexer::in_name;
use super::program::{PRELUDE, Program};
use super::syntax::{Declaration, Import, Listed, Module};
use super::types::{OTHER_CLASS, marks_of};

pub(super) const BUILT_IN: [&str; 6] = ["Int", "Integer", "Float", "Double", "Char", "IO"];

impl Program {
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
            [home] => self.sees_type(source, home, name) && (home == PRELUDE || !is_built_in),
            _ => false,
        }
    }

    /// Whether each type and class in a text is sure to mean in `source` what we mean by it.
    pub fn can_write_type(&self, source: usize, text: &str) -> bool {
        let words = text.split(|c| !in_name(c) && c != '.');
        let mut names = words.filter(|word| word.starts_with(char::is_uppercase));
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
