//! Whether the conditions of equations with one left side leave no case out.
//!
//! ```text
//! ceq max(N, M) = N if N >= M .
//! ceq max(N, M) = M if N < M .
//! ```
//!
//! This takes for granted that each term of a condition comes to a value.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use trs::OrderedSet;

use crate::maude::sentences::tree::{Head, Tree};
use crate::maude::sentences::{Fragment, Sentence};
use crate::maude::signature::Signature;

enum Formula {
    /// Holds if the comparison with this number turns out in one of these ways.
    Compares(usize, Vec<Ordering>),
    Not(Box<Formula>),
    All(Vec<Formula>),
}

const MOST_COMPARISONS: usize = 6;
const LARGEST_CONDITION: usize = 256;

/// A term, as a key.
pub(crate) type Spelling<'a> = Vec<(&'a Head, usize)>;

struct Translator<'a> {
    signature: &'a Signature,
    /// A Boolean term of any other form is compared with nothing, and is true when `Equal`.
    comparisons: OrderedSet<(Spelling<'a>, Spelling<'a>)>,
}

pub(super) fn are_exhaustive(signature: &Signature, equations: &[&Sentence]) -> bool {
    let mut translator = Translator { signature, comparisons: OrderedSet::default() };
    let guards = Vec::from_iter(equations.iter().filter_map(|equation| translator.guard(equation)));
    let count = translator.comparisons.len();
    count <= MOST_COMPARISONS
        && (0..3_usize.pow(count as u32)).all(|case| {
            let outcome =
                |number: usize| [Less, Equal, Greater][case / 3_usize.pow(number as u32) % 3];
            guards.iter().any(|guard| guard.holds(&outcome))
        })
}

impl Formula {
    fn holds(&self, outcome: &dyn Fn(usize) -> Ordering) -> bool {
        match self {
            Formula::Compares(number, accepted) => accepted.contains(&outcome(*number)),
            Formula::Not(inner) => !inner.holds(outcome),
            Formula::All(parts) => parts.iter().all(|part| part.holds(outcome)),
        }
    }

    fn negated(self) -> Formula {
        Formula::Not(Box::new(self))
    }
}

impl<'a> Translator<'a> {
    fn guard(&mut self, equation: &'a Sentence) -> Option<Formula> {
        let tree = &equation.tree;
        let fragment = |fragment: &Fragment<usize>| match *fragment {
            Fragment::True(term) if tree.nodes[term].size <= LARGEST_CONDITION => {
                Some(self.truth(tree, term))
            }
            Fragment::Equal(left, right) if tree.nodes[left].size <= LARGEST_CONDITION => Some(
                match tree
                    .operator(right)
                    .and_then(|operator| self.signature.operators[operator].hook())
                {
                    Some("SystemTrue") if self.is_boolean(tree, left) => self.truth(tree, left),
                    Some("SystemFalse") if self.is_boolean(tree, left) => {
                        self.truth(tree, left).negated()
                    }
                    _ => self.compare(tree, [left, right], &[Equal]),
                },
            ),
            _ => None,
        };
        equation.conditions.iter().map(fragment).collect::<Option<_>>().map(Formula::All)
    }

    /// In a kind with larger sorts, a term that is not true need not be false.
    fn is_boolean(&self, tree: &Tree, node: usize) -> bool {
        let truth = self
            .signature
            .truth()
            .map(|truth| self.signature.operators[truth].declarations[0].result);
        truth.is_some_and(|place| {
            crate::maude::sentences::sorting::has_sort(self.signature, tree, node, place)
        })
    }

    fn truth(&mut self, tree: &'a Tree, node: usize) -> Formula {
        let operator = tree.operator(node).map(|operator| &self.signature.operators[operator]);
        let parts = Vec::from_iter(tree.children(node));
        let name = operator.map_or("", |operator| &operator.declarations[0].first_name);
        let is_connective = operator.is_some_and(|operator| self.signature.is_connective(operator));
        match (operator.and_then(|operator| operator.hook()), name, &parts[..]) {
            (Some("EqualitySymbol"), "_==_", &[left, right]) => {
                self.compare(tree, [left, right], &[Equal])
            }
            (Some("EqualitySymbol"), "_=/=_", &[left, right]) => {
                self.compare(tree, [left, right], &[Less, Greater])
            }
            (Some(_), "_<_", &[left, right]) => self.compare(tree, [left, right], &[Less]),
            (Some(_), "_<=_", &[left, right]) => self.compare(tree, [left, right], &[Less, Equal]),
            (Some(_), "_>_", &[left, right]) => self.compare(tree, [left, right], &[Greater]),
            (Some(_), "_>=_", &[left, right]) => {
                self.compare(tree, [left, right], &[Greater, Equal])
            }
            (_, "not_", &[inner]) if is_connective => self.truth(tree, inner).negated(),
            (_, "_and_", _) if is_connective => {
                Formula::All(parts.iter().map(|&part| self.truth(tree, part)).collect())
            }
            (_, "_or_", _) if is_connective => {
                Formula::All(parts.iter().map(|&part| self.truth(tree, part).negated()).collect())
                    .negated()
            }
            _ => Formula::Compares(
                self.comparisons.insert_full((spell(tree, node), Vec::new())).0,
                vec![Equal],
            ),
        }
    }

    fn compare(&mut self, tree: &'a Tree, sides: [usize; 2], accepted: &[Ordering]) -> Formula {
        let [left, right] = sides.map(|side| spell(tree, side));
        match self.comparisons.get_index_of(&(right.clone(), left.clone())) {
            Some(number) => Formula::Compares(
                number,
                accepted.iter().map(|ordering| ordering.reverse()).collect(),
            ),
            None => {
                Formula::Compares(self.comparisons.insert_full((left, right)).0, accepted.to_vec())
            }
        }
    }
}

pub(crate) fn spell(tree: &Tree, root: usize) -> Spelling<'_> {
    tree.nodes[tree.subtree(root)].iter().map(|node| (&node.head, node.arity)).collect()
}
