//! The terms of one statement. Its tokens count from the start of its body, so it can move.

use std::ops::Range;

use crate::maude::signature::kinds::{Kind, Place};
use crate::maude::syntax::names::Name;

/// Each term in prefix order. Being flat, it can be of any depth.
#[derive(Debug, Default)]
pub(crate) struct Tree {
    pub nodes: Vec<Node>,
}

#[derive(Debug)]
pub(crate) struct Node {
    pub head: Head,
    pub kind: Kind,
    pub tokens: Range<usize>,
    /// With the brackets around it.
    pub outer: Range<usize>,
    /// More than two for an associative operator in prefix form.
    pub arity: usize,
    /// The nodes of the term, this one included.
    pub size: usize,
    /// Whether it gets a `SymbolId::RETRACT`.
    pub retract: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Head {
    /// With its number in the signature.
    Operator(usize, Notation),
    Variable(Name, Place),
    /// With the operator that it is a constant of, its spelling and its sort.
    Literal(usize, Name, Place),
    SortTest(Place),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Notation {
    Prefix,
    Mixfix,
    /// `f^3(x)`
    Iterated(usize),
}

impl Node {
    /// For a term that no text has.
    pub fn unwritten(head: Head, kind: Kind, arity: usize, size: usize) -> Node {
        Node { head, kind, tokens: 0..0, outer: 0..0, arity, size, retract: false }
    }
}

impl Tree {
    pub fn children(&self, node: usize) -> impl Iterator<Item = usize> {
        let next = |&child: &usize| self.nodes.get(child).map(|n| child + n.size);
        std::iter::successors(Some(node + 1), next).take(self.nodes[node].arity)
    }

    /// The first node with more than this many above it.
    pub fn deeper_than(&self, limit: usize) -> Option<usize> {
        let mut ends = Vec::new();
        (0..self.nodes.len()).find(|&node| {
            ends.truncate(ends.partition_point(|&end| end > node));
            ends.push(self.subtree(node).end);
            ends.len() > limit + 1
        })
    }

    pub fn subtree(&self, node: usize) -> Range<usize> {
        node..node + self.nodes[node].size
    }

    pub fn operator(&self, node: usize) -> Option<usize> {
        match self.nodes[node].head {
            Head::Operator(operator, _) => Some(operator),
            _ => None,
        }
    }

    /// Those of all its terms.
    pub fn operators(&self) -> impl Iterator<Item = usize> {
        (0..self.nodes.len()).filter_map(|node| self.operator(node))
    }

    pub fn variable(&self, node: usize) -> Option<(&Name, Place)> {
        match &self.nodes[node].head {
            Head::Variable(name, place) => Some((name, *place)),
            _ => None,
        }
    }
}
