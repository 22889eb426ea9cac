//! A parameter whose value nothing reads can still choose the type of a local variable.
//!
//! ```text
//! label v = show (first 1 (n + v)) ++ show n where n = 1      "11" on 1, and "11.0" on 1.5
//! ```

use rustc_hash::FxHashMap;

use super::inference::Typing;
use super::program::Program;
use super::syntax::{EntityId, Expression};
use super::types::{Cell, GENERIC, Ty, Types};
use crate::Span;

pub(super) struct Witnesses<'a> {
    program: &'a Program,
    typing: &'a Typing,
    uses: Vec<usize>,
    /// For each chosen type, the local names that can carry it from one of their uses to another.
    carriers: FxHashMap<Ty, Vec<EntityId>>,
}

/// Whether callers choose this variable, and with it the instance of a class.
pub(super) fn is_chosen(types: &Types, leaf: Ty) -> bool {
    matches!(types.cell(leaf), Cell::Rigid(1..) | Cell::Variable { level: GENERIC, marks: 1.. })
}

impl<'a> Witnesses<'a> {
    pub fn new(program: &'a Program, typing: &'a Typing) -> Witnesses<'a> {
        let mut uses = vec![0; program.entities.len()];
        for node in program.sources.iter().flat_map(|source| &source.module.nodes) {
            if let Expression::Entity(entity) = node.expression
                && node.span != program.entities[entity].span
            {
                uses[entity] += 1;
            }
        }
        let mut witnesses = Witnesses { program, typing, uses, carriers: FxHashMap::default() };
        for (id, entity) in program.entities.iter().enumerate() {
            if !entity.is_top && witnesses.uses[id] > 1 {
                for leaf in witnesses.chosen_in(id) {
                    witnesses.carriers.entry(leaf).or_default().push(id);
                }
            }
        }
        witnesses
    }

    fn chosen_in(&self, entity: EntityId) -> Vec<Ty> {
        let types = &self.typing.types;
        let leaves = self.typing.entities[entity].into_iter().flat_map(|ty| types.leaves(ty));
        leaves.filter(|&leaf| is_chosen(types, leaf)).collect()
    }

    /// Those of an equation's `parameters` that may choose the type of a name inside it.
    pub fn among(&self, parameters: &[EntityId], equation: Span) -> Vec<EntityId> {
        let is_inside = |carrier: &EntityId| {
            !parameters.contains(carrier) && equation.touches(self.program.entities[*carrier].span)
        };
        let is_carried = |leaf: &Ty| {
            self.carriers.get(leaf).is_some_and(|carriers| carriers.iter().any(is_inside))
        };
        let is_witness = |parameter: &&EntityId| {
            self.uses[**parameter] > 0 && self.chosen_in(**parameter).iter().any(is_carried)
        };
        parameters.iter().filter(is_witness).copied().collect()
    }
}
