//! Whether two calls of a Curry function could give different results.
//!
//! ```text
//! coin _ = 0 ? 1        and so could whatever calls it, or calls a function that it was given
//! ```

use rustc_hash::FxHashSet;

use super::Plan;
use crate::curry::inference::Typing;
use crate::curry::program::{PRELUDE, Role};
use crate::curry::syntax::{Declaration, EntityId, Expression, Part};
use crate::curry::types::{Cell, Ty, UNSEEN};

/// What in Curry's Prelude can have several results on the same arguments.
const CHOICES: [&str; 4] = ["?", "anyOf", "unknown", "aValue"];

impl Plan<'_> {
    /// `typing` is that of the erased program.
    pub(super) fn may_choose(&self, typing: &Typing, function: EntityId) -> bool {
        // An instance of the program's own can make a choice of whatever is overloaded.
        let has_instances = self.model.program.instances().next().is_some();
        let (mut seen, mut pending) = (FxHashSet::from_iter([function]), vec![function]);
        while let Some(id) = pending.pop() {
            let named = self.named_by(id, has_instances);
            match named.filter(|_| !self.is_choice(typing, id, has_instances)) {
                Some(named) => pending.extend(named.into_iter().filter(|&it| seen.insert(it))),
                None => return true,
            }
        }
        false
    }

    /// Whatever its right sides say.
    fn is_choice(&self, typing: &Typing, id: EntityId, has_instances: bool) -> bool {
        let (entity, symbols) = (&self.model.program.entities[id], &self.model.symbols);
        let is_touched = self.extent.has(entity.module, entity.span);
        let Typing { types, entities, .. } = if is_touched { typing } else { &self.model.typing };
        let holds_function = |ty: Ty| {
            types.leaves(ty).into_iter().any(|leaf| match types.cell(leaf) {
                Cell::Constructor(name) => &**name == "->",
                cell => matches!(cell, Cell::Variable { marks, .. } if marks & UNSEEN != 0),
            })
        };
        match &entity.role {
            Role::Function(_) => {
                let symbol = symbols.find(id).filter(|_| entity.binding().is_none());
                symbol.is_some_and(|it| symbols.all[it.0 as usize].traits.contextual)
            }
            Role::External => {
                let is_overloaded =
                    entity.signature.as_ref().is_none_or(|it| it.1.context.is_some());
                entity.module != PRELUDE
                    || CHOICES.contains(&&*entity.name)
                    || has_instances && is_overloaded
            }
            Role::Free | Role::Method(_) => true,
            Role::Parameter | Role::Variable(_) => entities[id].is_some_and(holds_function),
            Role::Constructor(..) => false,
            Role::Field(_) => {
                entities[id].and_then(|ty| types.arrow(ty)).is_none_or(|it| holds_function(it.1))
            }
        }
    }

    /// The entities in its right sides. `None` if a construct there may choose.
    fn named_by(&self, id: EntityId, has_instances: bool) -> Option<Vec<EntityId>> {
        let entity = &self.model.program.entities[id];
        let (module, mut named) = (self.model.program.module(entity.module), Vec::new());
        let clauses = entity.function().into_iter().flat_map(|function| &function.clauses);
        let mut stack = Vec::from_iter(clauses.copied().map(Part::Clause));
        while let Some(part) = stack.pop() {
            match part {
                Part::Node(node) => match module.expression(node) {
                    Expression::Name(_)
                    | Expression::Wildcard
                    | Expression::Case { flexible: true, .. } => return None,
                    Expression::Do(_) | Expression::Range(_) if has_instances => return None,
                    Expression::Literal(_) | Expression::Negate(_)
                        if self.model.symbols.has_own_numbers =>
                    {
                        return None;
                    }
                    Expression::Entity(other) => named.push(*other),
                    _ => stack.extend(module.parts(node)),
                },
                Part::Pattern(_) => {}
                Part::Clause(clause) => stack.extend(module.clauses[clause].body()),
                Part::Group(group) => {
                    for (_, declaration) in &module.groups[group].declarations {
                        if let Declaration::Binding(clause) = declaration {
                            stack.push(Part::Clause(*clause));
                        }
                    }
                }
            }
        }
        Some(named)
    }
}
