//! The terms of an item, each in prefix order. Being flat, they can be of any depth.
//!
//! A generated file has a million nodes and few names, so nodes that start alike share an opening,
//! and whatever depends only on that is done once for each.

use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::Span;

/// A name applied to the terms that follow it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Node {
    pub span: Span,
    pub name: Span,
    pub arity: u32,
    /// The nodes of the term, this one included.
    pub size: u32,
}

pub(crate) type NodeId = usize;

const WIDE: u32 = 64;

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Nodes {
    packed: Box<[Packed]>,
    /// The first node for each text up to the end of a name, with each number of arguments.
    openings: Box<[Node]>,
    /// The children of each node that has too many to count through, in the order of the nodes.
    wide: Box<[(NodeId, Box<[NodeId]>)]>,
}

#[derive(Debug, PartialEq)]
struct Packed {
    span: Span,
    size: u32,
    opening: u32,
}

impl Nodes {
    pub fn new(nodes: &[Node], text: &str) -> Nodes {
        let mut numbers = FxHashMap::with_capacity_and_hasher(nodes.len().min(64), FxBuildHasher);
        let mut openings = Vec::new();
        let pack = |node: &Node| {
            let written = &text.as_bytes()[node.span.to(node.name).range()];
            let opening = *numbers.entry((written, node.arity)).or_insert_with(|| {
                openings.push(*node);
                openings.len() as u32 - 1
            });
            Packed { span: node.span, size: node.size, opening }
        };
        let packed = nodes.iter().map(pack).collect();
        let mut new = Nodes { packed, openings: openings.into(), wide: Box::default() };
        if new.openings.iter().any(|node| node.arity >= WIDE) {
            let wide = new.ids().filter(|&node| nodes[node].arity >= WIDE);
            new.wide = wide.map(|node| (node, new.children(node).collect())).collect();
        }
        new
    }

    pub fn ids(&self) -> Range<NodeId> {
        0..self.packed.len()
    }

    #[inline]
    pub fn get(&self, node: NodeId) -> Node {
        let Packed { span, size, opening } = self.packed[node];
        let first = self.openings[opening as usize];
        let name = first.name.shifted(span.start() - first.span.start());
        Node { span, name, arity: first.arity, size }
    }

    pub fn openings(&self) -> &[Node] {
        &self.openings
    }

    /// The place of a node's opening among them.
    #[inline]
    pub fn opening(&self, node: NodeId) -> usize {
        self.packed[node].opening as usize
    }

    pub fn children(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let next = |&child: &NodeId| self.packed.get(child).map(|it| child + it.size as usize);
        std::iter::successors(Some(node + 1), next).take(self.get(node).arity as usize)
    }

    pub fn child(&self, node: NodeId, index: usize) -> Option<NodeId> {
        match self.wide.binary_search_by_key(&node, |(wide, _)| *wide) {
            Ok(at) => self.wide[at].1.get(index).copied(),
            Err(_) => self.children(node).nth(index),
        }
    }

    pub fn subtree(&self, node: NodeId) -> Range<NodeId> {
        node..node + self.packed[node].size as usize
    }
}
