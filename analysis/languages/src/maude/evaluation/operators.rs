//! An operator of a signature, as the interpreter wants it declared.

use interpreter::{Axioms, Datum, Declaration, Meaning, Operator, Sort};

use super::hooks;
use super::spelling::{Role, role};
use crate::maude::signature::kinds::{Kind, Kinds, Place};
use crate::maude::signature::{self, Signature};

pub(super) fn sort(place: Place) -> Option<Sort> {
    match place {
        Place::Sort(sort) => Some(sort),
        _ => None,
    }
}

/// `rank` has the kinds of the arguments and of the result, which a polymorphic one needs.
pub(super) fn operator(
    signature: &Signature,
    number: usize,
    rank: &[Kind],
    frozen: Vec<usize>,
) -> Operator {
    let (kinds, own) = (&signature.kinds, &signature.operators[number]);
    let (attributes, arity) = (&own.attributes, own.domain.len());
    let identity = attributes.identity.as_ref();
    let axioms = Axioms {
        associative: attributes.associative,
        commutative: attributes.commutative,
        idempotent: attributes.idempotent,
        left_identity: identity.is_some_and(|identity| identity.left),
        right_identity: identity.is_some_and(|identity| identity.right),
        iterated: attributes.iterated,
    };
    let is_well_formed = suits(axioms, rank);
    let meaning =
        if is_well_formed { hooks::meaning(signature, number) } else { Meaning::Unmodelled };
    let declarations = own.declarations.iter().enumerate();
    let declarations = match meaning {
        Meaning::Branch => branches(kinds, &own.declarations[0], rank[arity]),
        _ => declarations.filter_map(|(index, it)| declaration(own, meaning, index, it)).collect(),
    };
    Operator {
        domain: rank[..arity].iter().map(|&kind| kinds.top(kind)).collect(),
        range: kinds.top(rank[arity]),
        declarations,
        axioms: if is_well_formed { axioms } else { Axioms::default() },
        strategy: attributes.strategy.clone().filter(|_| meaning != Meaning::Branch),
        frozen,
        constructor: own.declarations.iter().any(|it| it.attributes.constructor),
        meaning,
    }
}

/// Whether the kinds allow the axioms. Maude warns of others.
fn suits(axioms: Axioms, rank: &[Kind]) -> bool {
    let same = |places: [usize; 2]| rank.len() == 3 && rank[places[0]] == rank[places[1]];
    let is_closed = same([0, 1]) && same([1, 2]);
    let demands = [
        (axioms.associative, is_closed && !axioms.idempotent),
        (axioms.commutative, same([0, 1])),
        (axioms.idempotent, is_closed),
        (axioms.left_identity, same([1, 2])),
        (axioms.right_identity, same([0, 2])),
        (axioms.iterated, rank.len() == 2 && rank[0] == rank[1]),
    ];
    demands.iter().all(|&(is_claimed, is_possible)| is_possible || !is_claimed)
}

/// A conditional has each sort that both of its branches have.
fn branches(kinds: &Kinds, generic: &signature::Declaration, kind: Kind) -> Vec<Declaration> {
    let sorts = (0..kinds.sorts.len()).filter(|&sort| kinds.kind(sort) == kind);
    let arguments = |result| vec![sort(generic.arguments[0]), Some(result), Some(result)];
    sorts.map(|result| Declaration { arguments: arguments(result), result, only: None }).collect()
}

fn declaration(
    operator: &signature::Operator,
    meaning: Meaning,
    index: usize,
    written: &signature::Declaration,
) -> Option<Declaration> {
    // The narrower sort of strings and floats is declared first.
    let is_narrow = index == 0 && operator.declarations.len() > 1;
    let detail = written.attributes.hook.as_ref().map_or("", |hook| &hook.detail);
    let only: Option<fn(&Datum) -> bool> = match (meaning, detail) {
        (Meaning::Floats, _) if is_narrow => {
            Some(|it| matches!(*it, Datum::Float(bits) if f64::from_bits(bits).is_finite()))
        }
        (Meaning::Strings, _) if is_narrow => {
            Some(|it| matches!(it, Datum::Text(text) if text.len() == 1))
        }
        (Meaning::Identifiers, "sortQid") => Some(|it| role(it) == Some(Role::Sort)),
        (Meaning::Identifiers, "kindQid") => Some(|it| role(it) == Some(Role::Kind)),
        (Meaning::Identifiers, "constantQid") => Some(|it| role(it) == Some(Role::Constant)),
        (Meaning::Identifiers, "variableQid") => Some(|it| role(it) == Some(Role::Variable)),
        _ => None,
    };
    let arguments = written.arguments.iter().copied().map(sort).collect();
    Some(Declaration { arguments, result: sort(written.result)?, only })
}
