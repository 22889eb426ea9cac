//! An item with its names looked up, and at its place in a program.

use std::sync::Arc;

use trs::{OrderedSet, Origin};

use crate::first_order::names::{Name, Names};
use crate::first_order::syntax::{Item, NodeId, Section, Statement};
use crate::{FileId, Location, Span};

/// An item, with what stays true of it whatever the rest of the program says.
pub(crate) struct Source {
    pub item: Arc<Item>,
    /// That of its first statement. The others count on from there.
    origin: Origin,
    /// The name of each opening.
    pub names: Box<[Name]>,
    /// Each name with each number of arguments that it is given.
    pub uses: Box<[(Name, usize)]>,
}

impl Source {
    pub fn new(item: Arc<Item>, text: &str, origin: Origin, table: &mut Names) -> Source {
        let openings = item.nodes.openings();
        let names = Box::from_iter(openings.iter().map(|it| table.intern(it.name.of(text))));
        let arities = openings.iter().map(|it| it.arity as usize);
        let uses = OrderedSet::from_iter(names.iter().copied().zip(arities)).into_iter().collect();
        Source { item, origin, names, uses }
    }

    #[inline]
    pub fn name(&self, node: NodeId) -> Name {
        self.names[self.item.nodes.opening(node)]
    }

    pub fn statements(&self) -> impl Iterator<Item = (Origin, Span, &Statement)> {
        let statements = (self.origin.0..).zip(&self.item.statements);
        statements.map(|(origin, (span, statement))| (Origin(origin), *span, statement))
    }
}

/// An item at its place in one version of a program.
pub(crate) struct Placed {
    pub file: FileId,
    pub start: usize,
    pub section: Option<Section>,
    pub source: Arc<Source>,
    pub file_text: Arc<str>,
}

impl Placed {
    pub fn item(&self) -> &Item {
        &self.source.item
    }

    pub fn statements(&self) -> impl Iterator<Item = (Span, &Statement)> {
        self.item().statements.iter().map(|(span, statement)| (*span, statement))
    }

    pub fn text(&self, span: Span) -> &str {
        span.shifted(self.start).of(&self.file_text)
    }

    pub fn locate(&self, span: Span) -> Location {
        Location { file: self.file, span: span.shifted(self.start) }
    }
}
