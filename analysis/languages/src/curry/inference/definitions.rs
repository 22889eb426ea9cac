//! The types of definitions without a signature, and when those become polymorphic.
//!
//! ```text
//! ping k [] = k                   They call each other, and so are inferred together:
//! ping k (_ : l) = pong l         each `k` is an `Int`, in all calls of `ping`.
//! pong l = ping (1 :: Int) l
//! ```

use rustc_hash::FxHashSet;

use super::{Inference, Place, Reading, Typing};
use crate::curry::program::Function;
use crate::curry::syntax::EntityId;
use crate::curry::types::{Cell, DEFAULTED, GENERIC, Marks, OTHER_CLASS, Ty, UNSEEN};

/// The definitions of one group that are not generalised yet, as Gabow's search for strongly
/// connected components keeps them.
#[derive(Default)]
pub(super) struct Unfinished {
    members: Vec<EntityId>,
    /// Where each circle starts among the members, and the level around its first one.
    circles: Vec<(usize, usize)>,
}

impl Inference<'_> {
    /// The group that defines it, and the level there.
    fn home(&self, id: EntityId) -> (Place, usize) {
        let source = self.program.entities[id].module;
        let top = (self.program.module(source).top, 0);
        let (group, level) = self.homes.get(&id).copied().unwrap_or(top);
        ((source, group), level)
    }

    pub(super) fn level_of(&self, id: EntityId) -> usize {
        self.home(id).1
    }

    /// A use of an unfinished definition ties it to all that was started after it.
    pub(super) fn close_circle(&mut self, id: EntityId) {
        let Some(&place) = self.unfinished_at.get(&id) else { return };
        let circles = &mut self.unfinished.entry(self.home(id).0).or_default().circles;
        circles.truncate(circles.partition_point(|&(start, _)| start <= place));
    }

    /// It is inferred when it is first needed, one level deeper than what needs it.
    pub(super) fn definition(&mut self, id: EntityId, function: &Function) -> Ty {
        let (outer, group) = (self.level, self.home(id).0);
        let unfinished = self.unfinished.entry(group).or_default();
        let place = unfinished.members.len();
        unfinished.members.push(id);
        unfinished.circles.push((place, outer));
        self.unfinished_at.insert(id, place);

        self.level += 1;
        let ty = self.fresh(0);
        self.typing.entities[id] = Some(ty);
        function.clauses.iter().for_each(|&clause| self.equation(Some(id), clause, ty));
        self.level = outer;
        if self.program.is_named_unseen(id) {
            self.typing.types.mark(ty, UNSEEN);
        }

        let Unfinished { members, circles } = self.unfinished.entry(group).or_default();
        if circles.pop_if(|(start, _)| *start == place).is_some() {
            let circle = members.split_off(place);
            self.generalise(&circle);
        } else if let Some(&(_, around)) = circles.last() {
            self.typing.types.update(ty, |level, _| *level = (around + 1).min(*level));
        }
        ty
    }

    fn generalise(&mut self, circle: &[EntityId]) {
        let (entities, is_curry) = (&self.program.entities, self.module().is_curry);
        let (outer, home) = (self.level, self.level_of(circle[0]));
        let has_variable =
            circle.iter().any(|&id| entities[id].function().is_some_and(|it| it.arity == 0));
        // The monomorphism restriction. In Curry it is for local variables, and for all their types.
        let is_sure = |marks: Marks| marks & UNSEEN == 0 || self.reading == Reading::Restricted;
        let is_shared = |marks: Marks| match is_curry {
            true => has_variable && !entities[circle[0]].is_top,
            false => has_variable && marks != 0 && is_sure(marks),
        };
        for id in circle {
            self.unfinished_at.remove(id);
            let Some(ty) = self.typing.entities[*id] else { continue };
            self.typing.types.update(ty, |level, marks| {
                if *level > outer && *level != GENERIC {
                    self.typing.is_ambiguous |= has_variable && !is_curry && *marks & UNSEEN != 0;
                    *level = if is_shared(*marks) { home } else { GENERIC };
                }
            });
        }
        if circle.iter().any(|&id| !self.removal.of(id).is_empty()) {
            self.note_polymorphism(circle);
        }
    }

    /// If a member becomes a variable, the restriction holds for its whole circle.
    fn note_polymorphism(&mut self, circle: &[EntityId]) {
        let (is_curry, Typing { types, entities, polymorphic_in, .. }) =
            (self.module().is_curry, &mut self.typing);
        let restricted = |ty: Ty| {
            let is_generic = |it: &Ty| matches!(*types.cell(*it), Cell::Variable { level: GENERIC, marks } if is_curry || marks != 0);
            types.variables(ty).filter(is_generic)
        };
        let typed = || circle.iter().filter_map(|&id| Some((id, entities[id]?)));
        let all = FxHashSet::from_iter(typed().flat_map(|(_, ty)| restricted(ty)));
        for (id, ty) in typed().filter(|(id, _)| !self.removal.of(*id).is_empty()) {
            let mut marks = types.generic_variables(ty);
            marks.extend((restricted(ty).count() < all.len()).then_some(OTHER_CLASS));
            polymorphic_in.insert(id, marks);
        }
    }

    /// What the restriction has left open gets its default when the module ends. No importer has a
    /// say in it.
    pub(super) fn end_module(&mut self) {
        for &id in self.program.sources[self.source].exports.values() {
            let Some(ty) = self.typing.entities[id] else { continue };
            self.typing.types.update(ty, |level, _| *level = DEFAULTED.max(*level));
        }
    }
}
