//! What a left side can match besides calls of its own operator.
//!
//! ```text
//! op _;_ : Soup Soup -> Soup [assoc comm id: none] .
//! eq tick(N) ; Rest = Rest .          with Rest = none, this rewrites tick(N)
//! ```

use rustc_hash::FxHashSet;
use trs::OrderedSet;

use crate::maude::sentences::literals::is_literal;
use crate::maude::sentences::tree::{Head, Tree};
use crate::maude::signature::kinds::Place;
use crate::maude::signature::{Operator, Signature};
use crate::maude::syntax::names::Name;

/// Each pattern that survives is lowered with a copy of the right side.
const MOST_PATTERNS: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Survivor {
    /// The part of the left side that is left.
    Pattern { node: usize, operator: usize },
    /// A variable or a literal is left, which may match any call of this operator.
    Any { operator: usize },
}

impl Survivor {
    pub fn operator(self) -> usize {
        let (Survivor::Pattern { operator, .. } | Survivor::Any { operator }) = self;
        operator
    }
}

pub(super) fn survivors(signature: &Signature, tree: &Tree, root: usize) -> OrderedSet<Survivor> {
    let kinds = &signature.kinds;
    let (mut found, mut places) = (OrderedSet::default(), FxHashSet::default());
    let mut stack = vec![root];
    while let Some(node) = stack.pop() {
        match tree.nodes[node].head {
            Head::Operator(operator, _) => {
                found.extend((node != root).then_some(match found.len() < MOST_PATTERNS {
                    true => Survivor::Pattern { node, operator },
                    false => Survivor::Any { operator },
                }));
                stack.extend(remains(signature, tree, node, operator));
            }
            Head::Literal(operator, ..) => _ = found.insert(Survivor::Any { operator }),
            Head::Variable(_, place) if places.insert(place) => {
                let overlaps = |result: Place| {
                    kinds.is_within(result, place) || kinds.is_within(place, result)
                };
                let operators = signature.operators.iter().enumerate().filter(|(_, operator)| {
                    operator.range == Some(tree.nodes[node].kind)
                        && operator.declarations.iter().any(|d| overlaps(d.result))
                });
                found.extend(operators.map(|(operator, _)| Survivor::Any { operator }));
            }
            Head::Variable(..) | Head::SortTest(_) => {}
        }
    }
    found
}

/// The variables of a pattern that matching may bind to an identity element other than a literal or
/// a constant that `is_value`. No call site hands such a term on, so nothing is known of it.
pub(super) fn identity_variables<'a>(
    signature: &Signature,
    tree: &'a Tree,
    root: usize,
    is_value: impl Fn(&Operator) -> bool,
) -> Vec<(&'a Name, Place)> {
    let is_doubtful = |operator: &Operator| match signature.identity(operator) {
        Some(identity) => !is_value(&signature.operators[identity]),
        None => operator.attributes.identity.as_ref().is_some_and(|it| !is_literal(&it.term)),
    };
    let calls = tree.subtree(root).filter(|&node| {
        tree.operator(node).is_some_and(|operator| is_doubtful(&signature.operators[operator]))
    });
    calls.flat_map(|node| tree.children(node)).filter_map(|node| tree.variable(node)).collect()
}

/// The arguments that can be all that is left of a pattern.
fn remains(signature: &Signature, tree: &Tree, root: usize, number: usize) -> Vec<usize> {
    let operator = &signature.operators[number];
    let attributes = &operator.attributes;
    if attributes.identity.is_none() && !attributes.idempotent {
        return Vec::new();
    }
    let (mut parts, mut stack) = (Vec::new(), Vec::from_iter(tree.children(root)));
    while let Some(node) = stack.pop() {
        match tree.operator(node) {
            Some(inner) if inner == number => stack.extend(tree.children(node)),
            _ => parts.push(node),
        }
    }
    let identity = signature.identity(operator);
    let can_vanish = |&node: &usize| match (&tree.nodes[node].head, identity) {
        _ if attributes.idempotent => true,
        (Head::Variable(_, place), Some(identity)) => signature.operators[identity]
            .declarations
            .iter()
            .any(|d| signature.kinds.is_within(d.result, *place)),
        (&Head::Operator(other, _), Some(identity)) => {
            other == identity || signature.operators[other].attributes.identity.is_some()
        }
        (_, identity) => identity.is_none(),
    };
    let solid: Vec<usize> = parts.iter().copied().filter(|node| !can_vanish(node)).collect();
    // A variable that occurs twice vanishes in both places, or in neither.
    let mut seen = FxHashSet::default();
    let variables = parts.iter().filter_map(|&node| tree.variable(node));
    let twice = FxHashSet::from_iter(variables.filter(|&it| !seen.insert(it)));
    let is_single = |&node: &usize| {
        attributes.idempotent || tree.variable(node).is_none_or(|it| !twice.contains(&it))
    };
    match solid[..] {
        [] => parts.iter().copied().filter(is_single).collect(),
        [only] => vec![only],
        _ => Vec::new(),
    }
}
