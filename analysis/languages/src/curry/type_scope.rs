//! Which module's type a name stands for.

use super::program::{PRELUDE, Program};
use super::syntax::{Declaration, Import, Listed, Module};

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
        match homes[..] {
            _ if name.starts_with(['(', '[', '-']) => true,
            [] => BUILT_IN.contains(&name) && self.sees_type(source, PRELUDE, name),
            [home] => {
                self.sees_type(source, home, name) && (home == PRELUDE || !BUILT_IN.contains(&name))
            }
            _ => false,
        }
    }
}

fn declares(module: &Module, wanted: &str) -> bool {
    module.groups[module.top].declarations.iter().any(|(_, declaration)| match declaration {
        Declaration::Data(data) => *data.name == *wanted,
        Declaration::Synonym { name, .. } => **name == *wanted,
        _ => false,
    })
}
