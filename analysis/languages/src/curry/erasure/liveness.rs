//! The local variables that were used only in what an erasure removes.
//!
//! ```text
//! go (x:xs) n = go xs m where m = n + 1   =>   go (x:xs) = go xs
//! ```

use rustc_hash::FxHashSet;

use crate::curry::extent::Extent;
use crate::curry::inference::Removal;
use crate::curry::model::Model;
use crate::curry::program::{Entity, Program};
use crate::curry::syntax::{Declaration, EntityId, Module, Part};

pub(super) fn remove_unused_variables(model: &Model, extent: &Extent, removal: &mut Removal) {
    let program = &model.program;
    for (number, source) in program.sources.iter().enumerate().skip(1) {
        let module = &source.module;
        let variables = Vec::from_iter(
            (extent.entities(program, number))
                .filter(|&id| !is_named_elsewhere(module, &program.entities[id]))
                // The `let` of a guard or a comprehension stands between commas, and is left as it is.
                .filter(|&id| !model.lookups().is_bound_in_qualifier(id))
                .filter_map(|id| Some((id, program.entities[id].binding()?))),
        );
        let definitions = FxHashSet::from_iter(variables.iter().map(|(_, clause)| *clause));
        let used = |removal: &Removal, roots: Vec<Part>| {
            used(program, (number, module), extent, &definitions, removal, roots)
        };
        let before = used(&Removal::default(), vec![Part::Group(source.module.top)]);
        // What was never used stays, unless it is in something that goes, and keeps what it uses.
        let idle = variables
            .iter()
            .filter(|(id, _)| !before.contains(id))
            .map(|(_, clause)| Part::Clause(*clause));
        let after = used(removal, idle.chain([Part::Group(source.module.top)]).collect());
        removal.clauses.extend(
            variables
                .iter()
                .filter(|(id, _)| before.contains(id) && !after.contains(id))
                .map(|(_, clause)| (number, *clause)),
        );
    }
}

/// A fixity declaration or a pragma would be left without its variable.
fn is_named_elsewhere(module: &Module, entity: &Entity) -> bool {
    let names = |pragma: &str| {
        pragma.split_whitespace().any(|word| *word.trim_matches(['(', ')']) == *entity.name)
    };
    entity.binding().is_some() && (entity.fixity.is_some() || module.pragmas().any(names))
}

fn used(
    program: &Program,
    (number, module): (usize, &Module),
    extent: &Extent,
    definitions: &FxHashSet<usize>,
    removal: &Removal,
    mut stack: Vec<Part>,
) -> FxHashSet<EntityId> {
    let mut used = FxHashSet::default();
    while let Some(part) = stack.pop() {
        match part {
            Part::Node(node) | Part::Pattern(node) => match module.call(node) {
                Some((entity, _, arguments, _)) => {
                    stack.extend(
                        program.entities[entity]
                            .binding()
                            .filter(|_| used.insert(entity))
                            .map(Part::Clause),
                    );
                    let staying = arguments
                        .iter()
                        .enumerate()
                        .filter(|(index, _)| !removal.of(entity).contains(index));
                    stack.extend(staying.filter_map(|(_, argument)| argument.map(Part::Node)));
                }
                None => stack.extend(module.parts(node)),
            },
            Part::Clause(clause) if removal.clauses.contains(&(number, clause)) => {}
            Part::Clause(clause) => stack.extend(module.clauses[clause].body()),
            Part::Group(group) => {
                let numbers = extent.declarations(program, number, group).into_iter();
                stack.extend(numbers.filter_map(
                    |it| match &module.groups[group].declarations[it].1 {
                        Declaration::Equation { clause, .. } | Declaration::Binding(clause) => {
                            (!definitions.contains(clause)).then_some(Part::Clause(*clause))
                        }
                        Declaration::Class { body, .. } | Declaration::Instance { body, .. } => {
                            Some(Part::Group(*body))
                        }
                        _ => None,
                    },
                ))
            }
        }
    }
    used
}
