//! Where sorts can decide what happens, which is where a statement gets its retracts.
//!
//! ```text
//! eq sign(‹P:NzNat›) = 1                  matches only some naturals
//! eq safe(N) = ‹first(N, ‹10 quo N›)›     may have no sort
//! ```
//!
//! Importing a module only adds to the sorts of a term, so what holds here holds in all importers.

use super::tree::{Head, Notation, Tree};
use super::{Fragment, Sentence};
use crate::maude::signature::kinds::{Kinds, Place, Sorts, fits};
use crate::maude::signature::{Declaration, Operator, Signature};
use crate::maude::syntax::StatementKind;

/// An operator applied this often has gone through all the sorts that it will.
const MOST_ITERATIONS: usize = 64;

pub(super) fn place_retracts(signature: &Signature, sentence: &mut Sentence, kind: StatementKind) {
    let is_command = kind.is_command();
    let (mut evaluated, mut patterns) = (Vec::new(), Vec::new());
    if is_command { &mut evaluated } else { &mut patterns }.push(sentence.left);
    if is_command { &mut patterns } else { &mut evaluated }.extend(sentence.right);
    for (terms, pattern) in sentence.conditions.iter().map(|fragment| fragment.roles()) {
        evaluated.extend(terms);
        patterns.extend(pattern);
    }

    let tree = &sentence.tree;
    let mut retracts: Vec<usize> =
        patterns.iter().flat_map(|&root| narrow_variables(signature, tree, root)).collect();
    for root in evaluated {
        sorts_of(signature, tree, root, &[], &mut |node| retracts.push(node));
    }
    for fragment in &sentence.conditions {
        if let Fragment::Match(pattern, term) = *fragment
            && let Some((_, place)) = tree.variable(pattern)
            && !has_sort(signature, tree, term, place)
        {
            retracts.push(pattern);
        }
    }
    if let (StatementKind::Equation { .. }, Some(right), Some(operator)) =
        (kind, sentence.right, tree.operator(sentence.left))
    {
        let declarations = &signature.operators[operator].declarations;
        let keeps = |declaration: &Declaration| {
            keeps_sort(signature, tree, (sentence.left, right), declaration)
        };
        retracts.extend((!declarations.iter().all(keeps)).then_some(right));
    }
    retracts.into_iter().for_each(|node| sentence.tree.nodes[node].retract = true);
}

/// What a declaration asks of each argument of a call, which may have more if it is associative.
fn wanted(declaration: &Declaration, index: usize) -> Place {
    declaration.arguments[index.min(declaration.arguments.len() - 1)]
}

/// The variables of a pattern that do not match every well-sorted term in their place.
fn narrow_variables(signature: &Signature, tree: &Tree, root: usize) -> Vec<usize> {
    let mut narrow = Vec::new();
    for node in tree.subtree(root) {
        let Some(operator) = tree.operator(node) else { continue };
        let declarations = &signature.operators[operator].declarations;
        for (index, child) in tree.children(node).enumerate() {
            let covers = |place| {
                declarations.iter().all(|d| signature.kinds.is_within(wanted(d, index), place))
            };
            narrow.extend(tree.variable(child).filter(|&(_, place)| !covers(place)).map(|_| child));
        }
    }
    narrow
}

/// Whether the right side has the sort that the declaration gives to the calls that it is for.
fn keeps_sort(
    signature: &Signature,
    tree: &Tree,
    (left, right): (usize, usize),
    declaration: &Declaration,
) -> bool {
    let mut known = Vec::new();
    // Modulo axioms, an argument as written need not be an argument of the call.
    let attributes =
        &signature.operators[tree.operator(left).expect("it has a declaration")].attributes;
    let is_plain =
        !attributes.associative && !attributes.commutative && attributes.identity.is_none();
    let children = Vec::from_iter(tree.children(left));
    let is_same = matches!(children[..], [first, second] if tree.nodes[first].head == tree.nodes[second].head && tree.variable(first).is_some());
    let is_single = !matches!(tree.nodes[left].head, Head::Operator(_, Notation::Iterated(_)));
    for (index, child) in
        children.into_iter().enumerate().filter(|_| is_single && (is_plain || is_same))
    {
        known.extend(tree.variable(child).map(|_| (child, wanted(declaration, index))));
    }
    fits(&sorts_of(signature, tree, right, &known, &mut |_| {}), declaration.result)
}

/// The sorts that every instance of a term has, where the variables at some nodes are `known` to
/// fit a further place. Tells of each node that may not fit its own.
fn sorts_of(
    signature: &Signature,
    tree: &Tree,
    root: usize,
    known: &[(usize, Place)],
    misfit: &mut dyn FnMut(usize),
) -> Sorts {
    let kinds = &signature.kinds;
    let (mut stack, mut arguments) = (Vec::<Sorts>::new(), Vec::new());
    for node in tree.subtree(root).rev() {
        arguments.clear();
        arguments.extend(stack.drain(stack.len() - tree.nodes[node].arity..).rev());
        let sorts = match &tree.nodes[node].head {
            head @ Head::Variable(_, place) => {
                let more = known.iter().filter(|&&(other, _)| tree.nodes[other].head == *head);
                more.fold(kinds.sorts_of(*place), |sorts, &(_, place)| {
                    &sorts | &kinds.sorts_of(place)
                })
            }
            Head::Literal(_, _, place) => kinds.sorts_of(*place),
            Head::SortTest(_) => signature
                .truth()
                .map_or(kinds.none(), |truth| call(kinds, &signature.operators[truth], &[])),
            &Head::Operator(operator, notation) => {
                let operator = &signature.operators[operator];
                let times = if let Notation::Iterated(times) = notation { times } else { 1 };
                let sorts = repeated(kinds, operator, &arguments, times);
                let declarations = &operator.declarations;
                let takes =
                    |d: &Declaration, index: usize| fits(&arguments[index], wanted(d, index));
                let applies =
                    declarations.iter().any(|d| (0..arguments.len()).all(|index| takes(d, index)));
                for (index, child) in tree.children(node).enumerate().filter(|_| !applies) {
                    if !declarations.iter().all(|d| takes(d, index)) {
                        misfit(child);
                    }
                }
                if sorts.is_clear() {
                    misfit(node);
                }
                sorts
            }
        };
        stack.push(sorts);
    }
    stack.pop().unwrap_or_default()
}

fn repeated(kinds: &Kinds, operator: &Operator, arguments: &[Sorts], times: usize) -> Sorts {
    let (first, rest) = arguments.split_at(operator.domain.len().min(arguments.len()));
    let mut sorts = call(kinds, operator, first);
    for argument in rest {
        sorts = call(kinds, operator, &[sorts, argument.clone()]);
    }
    for _ in 1..times.min(MOST_ITERATIONS) {
        sorts = call(kinds, operator, &[sorts]);
    }
    if times > MOST_ITERATIONS && sorts != call(kinds, operator, std::slice::from_ref(&sorts)) {
        kinds.none()
    } else {
        sorts
    }
}

/// The sorts of a call, from those of its arguments.
pub(crate) fn call(kinds: &Kinds, operator: &Operator, arguments: &[Sorts]) -> Sorts {
    let mut sorts = kinds.none();
    for declaration in &operator.declarations {
        let takes = |(sorts, place): (&Sorts, &Place)| fits(sorts, *place);
        let places = &declaration.arguments;
        let swapped =
            operator.attributes.commutative && arguments.iter().rev().zip(places).all(takes);
        if arguments.iter().zip(places).all(takes) || swapped {
            match (arguments, declaration.result) {
                ([_, yes, no], _) if operator.hook() == Some("BranchSymbol") => sorts |= yes & no,
                (_, Place::Sort(sort)) => sorts |= kinds.above(sort),
                _ => {}
            }
        }
    }
    sorts
}

/// Whether every instance of a term fits a place.
pub(crate) fn has_sort(signature: &Signature, tree: &Tree, node: usize, place: Place) -> bool {
    fits(&sorts_of(signature, tree, node, &[], &mut |_| {}), place)
}
