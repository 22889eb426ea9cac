//! Reads the edited program again, and compares it with the one that the erasure means.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::Origin;

use super::Draft;
use super::stand_ins::{Meaning, StandIn};
use crate::maude::program::passages::{Content, Passage, Role};
use crate::maude::sentences::literals::is_literal;
use crate::maude::signature::kinds::Place;
use crate::maude::syntax::names::{HOLE, pieces};

use crate::maude::lowering::symbols::symbol_of;
use crate::maude::sentences::tree::Head;
use crate::maude::signature::{Declaration, Operator, Signature};
use crate::maude::syntax::StatementKind;
use crate::{Edits, Location, Model as _};

pub(super) struct Fault {
    pub location: Location,
    /// The passages that read differently.
    pub passages: Vec<usize>,
    /// The families whose new syntax is most likely to blame.
    pub suspects: Vec<usize>,
}

pub(super) fn verify(draft: &Draft<'_>, edits: &Edits) -> Result<(), Fault> {
    let (model, before) = (draft.model, &draft.model.program);
    let declared = |suspects: Vec<usize>| {
        let first = suspects.first().copied().or(draft.naming.families().first().copied());
        let location = first.and_then(|family| model.declaration(symbol_of(family)));
        Fault {
            location: location.unwrap_or(before.passages[0].location),
            passages: Vec::new(),
            suspects,
        }
    };
    let clashing = Vec::from_iter(
        before
            .signatures()
            .into_iter()
            .flat_map(|signature| clashes(draft, signature))
            .chain(captures(draft)),
    );
    if !clashing.is_empty() {
        return Err(declared(clashing));
    }

    let after = model.reread(edits);

    let (old, new) = (before.signatures(), after.signatures());
    let has_its_operators = old.len() == new.len()
        && old.iter().zip(new).all(|(old, new)| is_as_meant(draft, old, new));
    let is_statement = |passage: &Passage| {
        !matches!(passage.content, Content::Unread { kind: StatementKind::Attribute, .. })
    };
    let stays = |(number, passage): &(usize, &Passage)| {
        is_statement(passage) && !(draft.removes)(Origin(*number as u32))
    };
    let old = Vec::from_iter(before.passages.iter().enumerate().filter(stays));
    let new = Vec::from_iter(after.passages.iter().filter(|passage| is_statement(passage)));
    if !has_its_operators || old.len() != new.len() {
        return Err(declared(Vec::new()));
    }

    let erased = |operator: &Operator| draft.naming.erased(model.catalogue.number(operator));
    let differing = old.iter().zip(new).filter(|((number, old), new)| {
        shape(old, &erased, draft.stand_ins.get(number)) != shape(new, &|_| &[], None)
    });
    let (passages, differing): (Vec<usize>, Vec<&Passage>) = differing.map(|(old, _)| *old).unzip();
    let Some(first) = differing.first() else {
        return if after.errors.len() > before.errors.len() {
            Err(declared(Vec::new()))
        } else {
            Ok(())
        };
    };
    let mut suspects = Vec::new();
    for passage in &differing {
        if let Content::Read { signature, sentence, .. } = &passage.content {
            let operators = sentence.tree.operators();
            suspects.extend(
                operators.map(|operator| model.catalogue.number(&signature.operators[operator])),
            );
        }
    }
    Err(Fault { location: first.location, passages, suspects })
}

/// Whether only the erased operators have changed. A renaming that is edited for one of them may
/// have served another too.
fn is_as_meant(draft: &Draft<'_>, old: &Signature, new: &Signature) -> bool {
    let is_same = |(old, new): (&Arc<Operator>, &Arc<Operator>)| match draft
        .naming
        .change(draft.model.catalogue.number(old), &old.name)
    {
        Some(change) => *new.name == *change.name,
        None => new.name == old.name && new.attributes == old.attributes,
    };
    let outline = |it: &Signature| (it.operators.len(), it.clashes, irregularities(it));
    outline(old) == outline(new) && old.operators.iter().zip(&new.operators).all(is_same)
}

/// The families whose shorter names could be read into text that is not modelled, where reading the
/// program again would not show it.
fn captures(draft: &Draft<'_>) -> Vec<usize> {
    let program = &draft.model.program;
    let mut found = Vec::new();
    for passage in &program.passages {
        if let Content::Unread { words, .. } = &passage.content
            && !program.is_library(passage.location.file)
        {
            let written = FxHashSet::from_iter(words.iter().flat_map(|word| pieces(word)));
            let is_written =
                |name: &str| pieces(name).iter().all(|&it| it == HOLE || written.contains(it));
            found.extend(draft.naming.new_names().filter(|it| is_written(it.1)).map(|it| it.0));
        }
    }
    found
}

/// The families that would newly share their name and arity with another operator or a literal. Even
/// in other kinds, that changes how Maude prints the other one.
fn clashes(draft: &Draft<'_>, signature: &Signature) -> Vec<usize> {
    let family = |operator: &Operator| draft.model.catalogue.number(operator);
    let form = |operator: &'_ Operator| (operator.name.clone(), operator.domain.len());
    let mut clashing = Vec::new();
    for operator in &signature.operators {
        let Some(change) = draft.naming.change(family(operator), &operator.name) else { continue };
        let becomes_alike = |other: &Operator| {
            let new = draft.naming.change(family(other), &other.name);
            let (name, erased) = new.map_or((&*other.name, 0), |new| (new.name, new.erased.len()));
            name == change.name
                && other.domain.len() - erased == operator.domain.len() - change.erased.len()
                && (form(other) != form(operator)
                    || family(other) != family(operator) && erased == operator.domain.len())
        };
        let is_literal = change.erased.len() == operator.domain.len() && is_literal(change.name);
        if is_literal || signature.operators.iter().any(|other| becomes_alike(other)) {
            clashing.push(family(operator));
        }
    }
    clashing
}

/// How many pairs of overloads can apply to one call, with results of which neither is the least.
fn irregularities(signature: &Signature) -> usize {
    let kinds = &signature.kinds;
    let below_both = |(a, b): (&Place, &Place)| {
        (0..kinds.sorts.len())
            .any(|sort| [a, b].iter().all(|&&it| kinds.is_within(Place::Sort(sort), it)))
    };
    let conflict = |(a, b): &(&Declaration, &Declaration)| {
        !kinds.is_within(a.result, b.result)
            && !kinds.is_within(b.result, a.result)
            && a.arguments.iter().zip(&b.arguments).all(below_both)
    };
    let overloads = signature.operators.iter().map(|operator| &operator.declarations);
    overloads
        .flat_map(|all| all.iter().flat_map(move |a| all.iter().map(move |b| (a, b))))
        .filter(conflict)
        .count()
}

#[derive(PartialEq)]
enum Mark<'a> {
    Call(usize, usize),
    Parameter(usize),
    Leaf(&'a Head),
}

/// The terms of a passage without some arguments, and whether it is an `owise`.
fn shape<'a, 'e>(
    passage: &'a Passage,
    erased: &dyn Fn(&Operator) -> &'e [usize],
    stand_ins: Option<&FxHashMap<usize, StandIn>>,
) -> Option<(Vec<Mark<'a>>, usize, bool)> {
    let Content::Read { signature, sentence, role } = &passage.content else { return None };
    let (tree, mut marks) = (&sentence.tree, Vec::new());
    let mut skipped = vec![false; tree.nodes.len()];
    for (number, node) in tree.nodes.iter().enumerate() {
        if skipped[number] {
            continue;
        }
        if let Some(StandIn { meaning, .. }) = stand_ins.and_then(|all| all.get(&number)) {
            skipped[tree.subtree(number)].fill(true);
            match meaning {
                Meaning::Variable(other) => marks.push(Mark::Leaf(&tree.nodes[*other].head)),
                Meaning::Value(operators) => marks.extend(
                    operators
                        .iter()
                        .map(|&it| Mark::Call(it, signature.operators[it].domain.len())),
                ),
            }
            continue;
        }
        marks.push(match (&node.head, role) {
            (&Head::Operator(operator, _), _) => {
                let erased = erased(&signature.operators[operator]);
                for (_, child) in
                    tree.children(number).enumerate().filter(|(index, _)| erased.contains(index))
                {
                    skipped[tree.subtree(child)].fill(true);
                }
                Mark::Call(operator, node.arity - erased.len())
            }
            (Head::Variable(name, _), Role::Link(link)) => {
                Mark::Parameter(link.variables.iter().position(|other| other == name)?)
            }
            (head, _) => Mark::Leaf(head),
        });
    }
    Some((marks, sentence.conditions.len(), sentence.otherwise))
}
