//! The local variables that were used only in what an erasure removes.
//!
//! ```text
//! go (x:xs) n = go xs m where m = n + 1   =>   go (x:xs) = go xs
//! ```

use rustc_hash::FxHashSet;

use crate::Refusal;
use crate::curry::extent::Extent;
use crate::curry::inference::Removal;
use crate::curry::lexer::words;
use crate::curry::model::Model;
use crate::curry::program::{Entity, Program, Role};
use crate::curry::syntax::{ClauseId, Declaration, EntityId, Module, Part};

/// Fails where one that has to stay names a parameter that goes.
pub(super) fn remove_unused_variables(
    model: &Model,
    extent: &Extent,
    removal: &mut Removal,
) -> Result<(), Refusal> {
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
        let walk = Walk { program, number, module, extent };
        // One that was never used stays, unless it is in something that goes, and keeps what it uses.
        let mut useful = variables;
        for lazily in [false, true] {
            let lazy =
                FxHashSet::from_iter(useful.iter().filter(|_| lazily).filter_map(definition));
            let before = walk.used(&Removal::default(), &lazy);
            useful.retain(|id| before.contains(id));
        }
        let after = walk.used(removal, &useful.iter().filter_map(definition).collect());
        for id in useful.iter().filter(|id| !after.contains(id)) {
            match definition(id) {
                Some(clause) => removal.clauses.insert((number, clause)),
                None => removal.free_variables.insert(*id),
            };
        }
        if let Some(lost) = walk.lost_variable(removal) {
            let place = model.locate(number, program.entities[lost].span);
            return Err(Refusal {
                place,
                complaint: "binds a variable that a local definition would go on using",
            });
        }
    }
    Ok(())
}

/// The text of one module, as far as an erasure can change it.
struct Walk<'a> {
    program: &'a Program,
    number: usize,
    module: &'a Module,
    extent: &'a Extent,
}

impl Walk<'_> {
    /// One that the erased text names, and no longer binds.
    fn lost_variable(&self, removal: &Removal) -> Option<EntityId> {
        let used = self.used(removal, &FxHashSet::default());
        let erased = removal
            .arguments
            .iter()
            .filter(|it| self.program.entities[*it.0].module == self.number);
        let patterns = erased.flat_map(|(&id, indices)| {
            let clauses =
                self.program.entities[id].function().into_iter().flat_map(|it| &it.clauses);
            clauses.flat_map(move |&it| {
                indices.iter().filter_map(move |&index| self.module.clauses[it].patterns.get(index))
            })
        });
        let mut bound = patterns.flat_map(|&it| self.module.entities_in(it));
        bound.find(|id| {
            matches!(self.program.entities[*id].role, Role::Parameter) && used.contains(id)
        })
    }

    /// What the text names after a removal. The `lazy` definitions count only once they are named.
    fn used(&self, removal: &Removal, lazy: &FxHashSet<ClauseId>) -> FxHashSet<EntityId> {
        let Walk { program, number, module, extent } = *self;
        let (mut used, mut stack) = (FxHashSet::default(), vec![Part::Group(module.top)]);
        while let Some(part) = stack.pop() {
            match part {
                Part::Node(node) if removal.stand_ins.contains_key(&(number, node)) => {}
                Part::Node(node) | Part::Pattern(node) => match module.call(node) {
                    Some((entity, _, arguments, _)) => {
                        if used.insert(entity) {
                            let definition = program.entities[entity].binding();
                            stack.extend(
                                definition.filter(|it| lazy.contains(it)).map(Part::Clause),
                            );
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
                    stack.extend(numbers.filter_map(|it| {
                        match &module.groups[group].declarations[it].1 {
                            Declaration::Equation { clause, .. } | Declaration::Binding(clause) => {
                                (!lazy.contains(clause)).then_some(Part::Clause(*clause))
                            }
                            Declaration::Class { body, .. }
                            | Declaration::Instance { body, .. } => Some(Part::Group(*body)),
                            _ => None,
                        }
                    }))
                }
            }
        }
        used
    }
}
