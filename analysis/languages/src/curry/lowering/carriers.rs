//! A parameter whose value nothing reads can still choose the type of a local variable.
//!
//! ```text
//! label v = show (first 1 (n + v)) ++ show n where n = 1      "11" on 1, and "11.0" on 1.5
//! ```

use rustc_hash::FxHashMap;

use crate::Span;
use crate::curry::inference::Typing;
use crate::curry::program::Program;
use crate::curry::syntax::{EntityId, Expression};
use crate::curry::types::Ty;

pub(super) struct Carriers<'a> {
    program: &'a Program,
    typing: &'a Typing,
    uses: Vec<usize>,
    /// For each chosen type, the local names that can carry it from one of their uses to another.
    by_type: FxHashMap<Ty, Vec<EntityId>>,
}

impl<'a> Carriers<'a> {
    pub fn new(program: &'a Program, typing: &'a Typing) -> Carriers<'a> {
        let mut uses = vec![0; program.entities.len()];
        for node in program.sources.iter().flat_map(|source| &source.module.nodes) {
            if let Expression::Entity(entity) = node.expression
                && node.span != program.entities[entity].span
            {
                uses[entity] += 1;
            }
        }
        let mut found = Carriers { program, typing, uses, by_type: FxHashMap::default() };
        for (id, entity) in program.entities.iter().enumerate() {
            if !entity.is_top && found.uses[id] > 1 {
                for leaf in found.chosen_in(id) {
                    found.by_type.entry(leaf).or_default().push(id);
                }
            }
        }
        found
    }

    fn chosen_in(&self, entity: EntityId) -> Vec<Ty> {
        let types = &self.typing.types;
        let leaves = self.typing.entities[entity].into_iter().flat_map(|ty| types.variables(ty));
        leaves.filter(|&leaf| types.is_chosen(leaf)).collect()
    }

    /// Those of an equation's `parameters` that may choose the type of a name inside it.
    pub fn choosers(&self, parameters: &[EntityId], equation: Span) -> Vec<EntityId> {
        let is_inside = |carrier: &EntityId| {
            !parameters.contains(carrier) && equation.touches(self.program.entities[*carrier].span)
        };
        let is_carried = |leaf: &Ty| {
            self.by_type.get(leaf).is_some_and(|carriers| carriers.iter().any(is_inside))
        };
        let is_choosing = |parameter: &&EntityId| {
            self.uses[**parameter] > 0 && self.chosen_in(**parameter).iter().any(is_carried)
        };
        parameters.iter().filter(is_choosing).copied().collect()
    }
}
