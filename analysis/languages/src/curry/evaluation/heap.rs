//! What a run keeps: shared cells, and the scopes that name them.

use std::rc::Rc;

use crate::curry::syntax::{ClauseId, EntityId, NodeId};

pub(super) type Address = usize;

/// Why a run ends without a value.
pub(super) enum Stop {
    /// It has met a choice, between this many ways, that its list does not decide.
    Choice(usize),
    Failure,
    OutOfSteps,
    Declined(String),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tag {
    Nil,
    /// Constructors compare in the order of their declaration, and so of their numbers.
    Constructor(EntityId),
    Tuple,
    Integer(i128),
    Character(char),
}

#[derive(Clone)]
pub(super) enum Callee {
    Function(EntityId, Scope),
    /// With the number of its module.
    Lambda(usize, ClauseId, Scope),
    /// An operator, and the right operand of its section.
    Section(Address, Address),
    /// A constructor, a field, or what the Prelude has built in.
    Primitive(EntityId),
}

#[derive(Clone)]
pub(super) enum Cell {
    /// An expression of the module with this number.
    Suspended(usize, NodeId, Scope),
    /// The right side of a local definition.
    Definition(usize, ClauseId, Scope),
    /// A variable in the pattern of a definition, with the cell of that definition's right side.
    Selection(EntityId, ClauseId, Address),
    /// It is being evaluated.
    Busy,
    Free,
    Same(Address),
    Data(Tag, Rc<[Address]>),
    Partial(Callee, Rc<[Address]>),
}

pub(super) type Scope = Option<Rc<Frame>>;

pub(super) struct Frame {
    pub bindings: Vec<(EntityId, Address)>,
    pub outer: Scope,
}

pub(super) fn within(outer: &Scope, bindings: Vec<(EntityId, Address)>) -> Scope {
    if bindings.is_empty() {
        return outer.clone();
    }
    Some(Rc::new(Frame { bindings, outer: outer.clone() }))
}

/// Scopes nest as deeply as terms do.
impl Drop for Frame {
    fn drop(&mut self) {
        while let Some(mut outer) = self.outer.take().and_then(Rc::into_inner) {
            self.outer = outer.outer.take();
        }
    }
}

/// With the number of bindings that were looked at.
pub(super) fn find(scope: &Scope, entity: EntityId) -> Option<(usize, Address)> {
    let frames = std::iter::successors(scope.as_deref(), |frame| frame.outer.as_deref());
    let mut bindings = frames.flat_map(|frame| &frame.bindings).enumerate();
    bindings.find(|(_, (bound, _))| *bound == entity).map(|(count, (_, address))| (count, *address))
}
