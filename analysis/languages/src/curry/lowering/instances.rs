//! Arguments that count as read, whatever the callee does with them, because they fix a type.
//!
//! ```text
//! like x _ = x        label y = show (like 1 y)        "1" on an Int, and "1.0" on a Double
//! ```

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use super::Lowerer;
use crate::curry::program::Program;
use crate::curry::syntax::{EntityId, Expression, NodeId};
use crate::curry::types::{Cell, Ty, Types};

impl Lowerer<'_> {
    /// Whether the instance of a class can depend on the type of the argument, in a way that the
    /// analysis would not see. It takes care of a fixed type in a call that is not recursive.
    pub(super) fn selects_instance(
        &mut self,
        argument: NodeId,
        callee: EntityId,
        index: usize,
    ) -> bool {
        let types = &self.typing.types;
        let Some(&given) = self.typing.nodes.get(&(self.source, argument)) else { return false };
        let Some(mut rest) = self.typing.entities[callee] else { return false };
        let mut parts = Vec::new();
        while let Some((parameter, result)) = types.arrow(rest) {
            parts.push(parameter);
            rest = result;
        }
        let Some(parameter) = (index < parts.len()).then(|| parts.remove(index)) else {
            return false;
        };
        let mut own = Vec::from_iter(types.variables(parameter));
        own.retain(|&leaf| matches!(types.cell(leaf), Cell::Variable { .. }));
        if own.is_empty() {
            return false;
        }
        let mut others = parts.into_iter().chain([rest]).flat_map(|part| types.variables(part));
        let is_shared = others.any(|leaf| own.contains(&leaf));
        // One part of the argument can fix the type of another.
        let has_parts = self.module().entity(self.module().unbracketed(argument)).is_none()
            && own.iter().any(|&leaf| types.is_chosen(leaf));

        let entity = &self.program.entities[callee];
        if self.function == Some(callee) || self.inner.contains(&callee) {
            let first = entity.function().and_then(|it| it.clauses.first());
            let pattern = first.and_then(|&it| self.module().clauses[it].patterns.get(index));
            let taken = pattern.and_then(|&it| self.typing.nodes.get(&(self.source, it)));
            let is_same = taken.is_some_and(|&it| are_alike(types, [given, it], |a, b| a == b));
            return (is_shared || has_parts) && entity.signature.is_some() && !is_same;
        }
        let passes_on = types.has_variable(given, &|it| types.is_chosen(it), &mut self.chosen);
        (is_shared || has_parts)
            && (passes_on
                || entity.signature.is_some()
                    && !are_alike(types, [given, parameter], |_, _| true)
                    && self.may_call_back(callee))
    }

    fn may_call_back(&self, callee: EntityId) -> bool {
        let Some(caller) = self.function else { return false };
        let is_top = |id: EntityId| self.program.entities[id].is_top;
        let circle = |id: EntityId| self.circles.get_or_init(|| circles(self.program))[id];
        !is_top(caller) || !is_top(callee) || circle(caller) == circle(callee)
    }
}

/// Whether two types have the same constructors, and variables that pass a test.
fn are_alike(types: &Types, pair: [Ty; 2], test: impl Fn(Ty, Ty) -> bool) -> bool {
    let (mut pairs, mut seen) = (vec![pair], rustc_hash::FxHashSet::default());
    while let Some([left, right]) = pairs.pop().map(|pair| pair.map(|ty| types.find(ty))) {
        match (types.cell(left), types.cell(right)) {
            _ if !seen.insert((left, right)) => {}
            (&Cell::Apply(f, x), &Cell::Apply(g, y)) => pairs.extend([[f, g], [x, y]]),
            (Cell::Constructor(f), Cell::Constructor(g)) if f == g => {}
            (Cell::Variable { .. } | Cell::Rigid(_), Cell::Variable { .. } | Cell::Rigid(_))
                if test(left, right) => {}
            _ => return false,
        }
    }
    true
}

/// For each entity a number, which functions at the top of a module share if they call each other.
fn circles(program: &Program) -> Vec<usize> {
    let mut clauses = Vec::new();
    for (id, entity) in program.entities.iter().enumerate().filter(|(_, it)| it.is_top) {
        let own = entity.function().into_iter().flat_map(|function| &function.clauses);
        clauses.extend(
            own.map(|&it| (entity.module, program.module(entity.module).clauses[it].span, id)),
        );
    }
    clauses.sort_unstable();
    let mut graph = DiGraph::<(), ()>::new();
    program.entities.iter().for_each(|_| _ = graph.add_node(()));
    for (number, source) in program.sources.iter().enumerate() {
        for node in &source.module.nodes {
            let Expression::Entity(callee) = node.expression else { continue };
            let before =
                clauses.partition_point(|it| (it.0, it.1.start()) <= (number, node.span.start()));
            let around = clauses[..before].last().filter(|it| it.0 == number);
            graph.extend_with_edges(around.map(|&(.., caller)| (caller as u32, callee as u32)));
        }
    }
    let mut numbers = vec![0; program.entities.len()];
    for (number, circle) in kosaraju_scc(&graph).into_iter().enumerate() {
        circle.into_iter().for_each(|member| numbers[member.index()] = number);
    }
    numbers
}
