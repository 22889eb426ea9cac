//! Which modules define each function, and whether one of them does so for all who call it.

use rustc_hash::{FxHashMap, FxHashSet};
use trs::OrderedSet;

use super::catalogue::Catalogue;
use crate::maude::program::Program;
use crate::maude::program::passages::{Content, Role};
use crate::maude::signature::Signature;
use crate::maude::signature::flat::UnitId;
use crate::maude::syntax::StatementKind;

pub(super) struct Homes {
    /// The modules with equations for each family.
    definers: FxHashMap<usize, OrderedSet<UnitId>>,
    /// The first of those, if each statement and command with a call is in a module that imports it.
    homes: FxHashMap<usize, UnitId>,
}

impl Homes {
    pub fn new(program: &Program, catalogue: &Catalogue) -> Homes {
        let read = || {
            program.passages.iter().filter_map(|passage| match &passage.content {
                Content::Read { signature, sentence, role } => {
                    Some((passage.unit, signature, sentence, role))
                }
                Content::Unread { .. } => None,
            })
        };
        let mut definers: FxHashMap<usize, OrderedSet<UnitId>> = FxHashMap::default();
        let mut homes = FxHashMap::default();
        // Each reading has a signature of its own, and none of them speaks for the others.
        let mut seen = FxHashSet::default();
        let read_twice = FxHashSet::from_iter(
            program.units.iter().map(|placed| placed.id).filter(|&id| !seen.insert(id)),
        );
        for (unit, signature, sentence, role) in
            read().filter(|(_, _, sentence, _)| !sentence.nonexec)
        {
            if let (Some(unit), Role::Statement(StatementKind::Equation { .. }), Some(root)) =
                (unit, role, sentence.tree.operator(0))
            {
                let (operator, family) =
                    (&signature.operators[root], catalogue.number(&signature.operators[root]));
                let units = definers.entry(family).or_default();
                // An instance does not have the equations of its theory.
                if signature.flat.is_theory || !units.insert(unit) || units.len() > 1 {
                    continue;
                }
                // A later module may join what are several operators here, and `poly` stands for many.
                let mut members =
                    signature.operators.iter().filter(|it| catalogue.number(it) == family);
                let is_one = (!catalogue.families[family].copied || members.nth(1).is_none())
                    && operator.attributes.polymorphic.is_empty();
                // Equations for one copy say nothing of another.
                let serves_all = catalogue.families[family].unit() == Some(unit)
                    || !catalogue.families[family].copied
                        && !catalogue.families[family].is_instantiated()
                        && catalogue.families[family].is_all_in(operator);
                homes.extend(
                    (is_one && serves_all && !read_twice.contains(&unit)).then_some((family, unit)),
                );
            }
        }
        if homes.iter().any(|(&family, &unit)| catalogue.families[family].unit() != Some(unit)) {
            for (_, signature, sentence, _) in read() {
                for operator in sentence.tree.operators() {
                    let family = catalogue.number(&signature.operators[operator]);
                    if homes.get(&family).is_some_and(|home| !signature.flat.units.contains(home)) {
                        homes.remove(&family);
                    }
                }
            }
        }
        Homes { definers, homes }
    }

    pub fn of(&self, family: usize) -> Option<UnitId> {
        self.homes.get(&family).copied()
    }

    /// Whether any module or theory has an equation for the family.
    pub fn is_defined(&self, family: usize) -> bool {
        self.definers.contains_key(&family)
    }

    /// Whether a module has a function without any of its equations, whose calls are values there.
    pub fn leaves_undefined(&self, catalogue: &Catalogue, signature: &Signature) -> bool {
        signature.operators.iter().any(|operator| {
            let definers = self.definers.get(&catalogue.number(operator));
            definers
                .is_some_and(|units| units.iter().all(|unit| !signature.flat.units.contains(unit)))
        })
    }
}
