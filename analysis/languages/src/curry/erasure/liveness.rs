//! The local variables that were used only in what an erasure removes.
//!
//! ```text
//! go (x:xs) n = go xs m where m = n + 1   =>   go (x:xs) = go xs
//! ```

use rustc_hash::FxHashSet;

use crate::curry::extent::Extent;
use crate::curry::inference::Removal;
use crate::curry::lexer::words;
use crate::curry::model::Model;
use crate::curry::program::{Entity, Program};
use crate::curry::syntax::{Declaration, EntityId, Module, Part};

pub(super) fn remove_unused_variables(model: &Model, extent: &Extent, removal: &mut Removal) {
    let program = &model.program;
    for (number, source) in program.sources.iter().enumerate().skip(1) {
        let module = &source.module;
        // A fixity declaration or a pragma would be left without its variable.
        let in_pragmas = FxHashSet::from_iter(module.pragmas().flat_map(|it| words(it.rest)));
        let is_named = |it: &Entity| it.fixity.is_some() || in_pragmas.contains(&*it.name);
        let variables = Vec::from_iter(
            (extent.entities(program, number))
                .filter(|&id| program.entities[id].is_local_variable())
                .filter(|&id| !is_named(&program.entities[id]))
                // The `let` of a guard or a comprehension stands between commas, and is left as it is.
                .filter(|&id| !model.lookups().is_bound_in_qualifier(id)),
        );
        let definition = |&id: &EntityId| program.entities[id].binding();
        let definitions = FxHashSet::from_iter(variables.iter().filter_map(definition));
        let used = |removal: &Removal, roots: Vec<Part>| {
            used(program, (number, module), extent, &definitions, removal, roots)
        };
        let before = used(&Removal::default(), vec![Part::Group(source.module.top)]);
        // What was never used stays, unless it is in something that goes, and keeps what it uses.
        let idle = variables.iter().filter(|id| !before.contains(id)).filter_map(definition);
        let roots = idle.map(Part::Clause).chain([Part::Group(source.module.top)]);
        let after = used(removal, roots.collect());
        for id in variables.iter().filter(|id| before.contains(id) && !after.contains(id)) {
            match definition(id) {
                Some(clause) => removal.clauses.insert((number, clause)),
                None => removal.free_variables.insert(*id),
            };
        }
    }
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
                    if used.insert(entity) {
                        stack.extend(program.entities[entity].binding().map(Part::Clause));
                    }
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
