//! A function that loses its last argument becomes a variable, and variables have rules of their own.
//!
//! ```text
//! big _ = 2 ^ 64                 would be of one type only
//! where coin _ = 0 ? 1           would be one choice for all its uses
//! ```

use rustc_hash::FxHashSet;

use super::Plan;
use crate::Refusal;
use crate::curry::inference::Typing;
use crate::curry::program::{PRELUDE, Role};
use crate::curry::syntax::{Declaration, EntityId, Expression, Part};
use crate::curry::types::{Cell, GENERIC, OTHER_CLASS, UNSEEN};

/// What in Curry's Prelude can have several results on the same arguments.
const CHOICES: [&str; 4] = ["?", "anyOf", "unknown", "aValue"];

impl Plan<'_> {
    pub(super) fn check_constants(&mut self, typing: &Typing) -> Result<(), Refusal> {
        let (program, types) = (&self.model.program, &typing.types);
        for (&id, erased) in &self.removal.arguments {
            let entity = &program.entities[id];
            let Some((function, ty)) = entity
                .function()
                .filter(|function| function.arity == erased.len())
                .zip(typing.entities[id])
            else {
                continue;
            };
            let is_curry = program.module(entity.module).is_curry;
            let refuse = |complaint| {
                Err(Refusal { place: self.model.locate(entity.module, entity.span), complaint })
            };
            let generic =
                Vec::from_iter(types.leaves(ty).into_iter().filter_map(
                    |leaf| match types.cell(leaf) {
                        Cell::Variable { level: GENERIC, marks } => Some(*marks),
                        _ => None,
                    },
                ));
            let marks = generic.iter().fold(0, |all, marks| all | marks);
            let equations = function
                .clauses
                .iter()
                .filter(|&&clause| !self.removal.clauses.contains(&(entity.module, clause)))
                .count();
            if is_curry && entity.is_top {
                continue;
            } else if equations > 1 {
                return refuse("would become a variable with several equations");
            } else if is_curry && self.may_choose(typing, id) {
                return refuse("would become one choice that all its uses share");
            } else if is_curry && !generic.is_empty() {
                return refuse("would become monomorphic");
            } else if !is_curry && entity.signature.is_none() && marks != 0 {
                let is_known = marks & (UNSEEN | OTHER_CLASS) == 0
                    && self.is_in_scope(entity.module, types, ty);
                let is_closed = types.leaves(ty).into_iter().all(|leaf| {
                    matches!(
                        types.cell(leaf),
                        Cell::Constructor(_) | Cell::Variable { level: GENERIC, .. }
                    )
                });
                let Some(signature) = types.spell(ty).filter(|_| is_known && is_closed) else {
                    return refuse("would become monomorphic");
                };
                self.signatures.insert(id, signature);
            }
        }
        Ok(())
    }

    /// Whether two calls of a function could give different results.
    fn may_choose(&self, typing: &Typing, function: EntityId) -> bool {
        let program = &self.model.program;
        // An instance of the program's own can make a choice of whatever is overloaded.
        let has_instances = program.instances().next().is_some();
        let (mut seen, mut pending) = (FxHashSet::from_iter([function]), vec![function]);
        while let Some(id) = pending.pop() {
            let entity = &program.entities[id];
            let is_touched = self.extent.has(entity.module, entity.span);
            let typing = if is_touched { typing } else { &self.model.typing };
            let types = &typing.types;
            let (module, symbol) = (program.module(entity.module), self.model.symbols.find(id));
            let is_function = |leaf| {
                matches!(types.cell(leaf), Cell::Constructor(name) if &**name == "->")
                    || matches!(types.cell(leaf), Cell::Variable { marks, .. } if marks & UNSEEN != 0)
            };
            let chooses = match &entity.role {
                Role::Function(_) => {
                    entity.binding().is_none()
                        && symbol.is_some_and(|symbol| {
                            self.model.symbols.all[symbol.0 as usize].traits.contextual
                        })
                }
                Role::External => {
                    entity.module != PRELUDE
                        || CHOICES.contains(&&*entity.name)
                        || has_instances
                            && entity.signature.as_ref().is_none_or(|(_, it)| it.context.is_some())
                }
                Role::Free | Role::Method(_) => true,
                Role::Parameter | Role::Variable(_) => typing.entities[id]
                    .is_some_and(|ty| types.leaves(ty).into_iter().any(is_function)),
                Role::Constructor(..) => false,
                Role::Field(_) => typing.entities[id]
                    .and_then(|ty| types.arrow(ty))
                    .is_none_or(|(_, field)| types.leaves(field).into_iter().any(is_function)),
            };
            if chooses {
                return true;
            }
            let mut stack = Vec::from_iter(
                entity
                    .function()
                    .into_iter()
                    .flat_map(|function| &function.clauses)
                    .copied()
                    .map(Part::Clause),
            );
            while let Some(part) = stack.pop() {
                match part {
                    Part::Node(node) => match module.expression(node) {
                        Expression::Name(_)
                        | Expression::Wildcard
                        | Expression::Case { flexible: true, .. } => return true,
                        Expression::Do(_) | Expression::Range(_) if has_instances => return true,
                        Expression::Literal(_) | Expression::Negate(_)
                            if self.model.symbols.has_own_numbers =>
                        {
                            return true;
                        }
                        Expression::Entity(other) => {
                            pending.extend(seen.insert(*other).then_some(*other))
                        }
                        _ => stack.extend(module.parts(node)),
                    },
                    Part::Pattern(_) => {}
                    Part::Clause(clause) => stack.extend(module.clauses[clause].body()),
                    Part::Group(group) => stack.extend(
                        module.groups[group].declarations.iter().filter_map(|(_, it)| {
                            if let Declaration::Binding(clause) = it {
                                Some(Part::Clause(*clause))
                            } else {
                                None
                            }
                        }),
                    ),
                }
            }
        }
        false
    }
}
