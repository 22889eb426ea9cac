//! A module's operators, each with all its overloads, and its variables.

pub(super) mod elaboration;
pub(super) mod flat;
pub(super) mod kinds;

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;
use trs::OrderedMap;

use flat::{Flat, Owner, Source};
use kinds::{Kind, Kinds, Place};

use crate::maude::sentences::grammar::Grammar;
use crate::maude::syntax::names::Name;
use crate::maude::syntax::{Attributes, Hook};

pub(crate) struct Signature {
    /// Covers all that it was built from.
    pub fingerprint: u128,
    pub flat: Arc<Flat>,
    pub kinds: Kinds,
    pub operators: Vec<Arc<Operator>>,
    /// How many operators differ from another in nothing but the kind of their result.
    pub clashes: usize,
    /// The names of the declarations with a sort that the module lacks.
    pub left_out: Vec<Name>,
    truth: Option<usize>,
    grammar: OnceLock<Grammar>,
}

/// The declarations of one name in the same kinds.
#[derive(PartialEq)]
pub(crate) struct Operator {
    pub name: Name,
    /// `None` where it is polymorphic.
    pub domain: Vec<Option<Kind>>,
    pub range: Option<Kind>,
    pub declarations: Vec<Declaration>,
    /// Those of the first declaration that is no `ditto`.
    pub attributes: Arc<Attributes>,
    pub in_theory: bool,
    identity: Option<Source>,
}

#[derive(PartialEq)]
pub(crate) struct Declaration {
    pub source: Source,
    pub arguments: Vec<Place>,
    pub result: Place,
    pub attributes: Arc<Attributes>,
    pub first_name: Name,
}

pub(crate) type Variables = FxHashMap<Name, Place>;

impl Signature {
    /// Leaves out the declarations with a sort that the module lacks. An operator that is as in a
    /// signature that it `imports` is shared with that.
    pub fn new(flat: Arc<Flat>, fingerprint: u128, imports: &[&Signature]) -> Signature {
        let kinds = Kinds::new(&flat);
        let mut operators: OrderedMap<(Name, Vec<Option<Kind>>), Operator> = OrderedMap::default();
        let mut left_out = Vec::new();
        for (copy, details) in &flat.operators {
            let attributes = &details.attributes;
            let place = |(index, (sort, kind)): (usize, &(Name, bool))| {
                let is_result = index + 1 == copy.sorts.len();
                match attributes.polymorphic.contains(&if is_result { 0 } else { index + 1 }) {
                    true => Some(Place::Any),
                    false => kinds.place(sort, *kind || is_result && details.partial),
                }
            };
            let places: Option<Vec<Place>> = copy.sorts.iter().enumerate().map(place).collect();
            let Some((&result, arguments)) = places.as_deref().and_then(<[_]>::split_last) else {
                left_out.push(copy.name.clone());
                continue;
            };
            let key = arguments.iter().chain([&result]).map(|&place| kinds.kind_of(place));
            let operator =
                operators.entry((copy.name.clone(), key.collect())).or_insert_with(|| Operator {
                    name: copy.name.clone(),
                    domain: arguments.iter().map(|&place| kinds.kind_of(place)).collect(),
                    range: kinds.kind_of(result),
                    declarations: Vec::with_capacity(1),
                    attributes: attributes.clone(),
                    in_theory: false,
                    identity: None,
                });
            if operator.attributes.ditto {
                operator.attributes = attributes.clone();
            }
            operator.identity = operator.identity.or(details.identity);
            operator.in_theory |= copy.owner != Owner::Module;
            operator.declarations.push(Declaration {
                source: copy.source,
                arguments: arguments.to_vec(),
                result,
                attributes: attributes.clone(),
                first_name: details.first_name.clone(),
            });
        }
        let shared = |(number, operator): (usize, Operator)| {
            let mut known = imports.iter().filter_map(|it| it.operators.get(number));
            known.find(|it| ***it == operator).cloned().unwrap_or_else(|| Arc::new(operator))
        };
        let mut operators = Vec::from_iter(operators.into_values().enumerate().map(shared));
        operators.shrink_to_fit();
        let mut domains = rustc_hash::FxHashSet::default();
        let functions = operators.iter().filter(|operator| !operator.domain.is_empty());
        let clashes = functions
            .filter(|operator| !domains.insert((&operator.name, &operator.domain)))
            .count();
        Signature {
            truth: operators.iter().position(|operator| operator.hook() == Some("SystemTrue")),
            fingerprint,
            flat,
            kinds,
            operators,
            clashes,
            left_out,
            grammar: OnceLock::new(),
        }
    }

    pub fn grammar(&self) -> &Grammar {
        self.grammar.get_or_init(|| Grammar::new(self))
    }

    /// The constant that a condition has to come to.
    pub fn truth(&self) -> Option<usize> {
        self.truth
    }

    /// Whether it is one of the library's operators on truth values, under whatever name.
    pub fn is_connective(&self, operator: &Operator) -> bool {
        self.flat.connectives == Some(operator.source().unit)
    }

    /// The constant that the numerals of a successor count from.
    pub fn zero(&self, successor: &Operator) -> Option<usize> {
        self.operators.iter().position(|constant| {
            let first = &constant.declarations[0];
            constant.domain.is_empty()
                && &*first.first_name == "0"
                && first.source.unit == successor.source().unit
                && constant.range == successor.range
        })
    }

    /// The identity element of an operator, if that is a constant with only one copy in its kinds.
    pub fn identity(&self, operator: &Operator) -> Option<usize> {
        let source = operator.identity?;
        let mut copies = (0..self.operators.len()).filter(|&number| {
            let constant = &self.operators[number];
            constant.domain.is_empty()
                && operator.domain.contains(&constant.range)
                && constant.declarations.iter().any(|declaration| declaration.source == source)
        });
        copies.next().filter(|_| copies.next().is_none())
    }
}

impl Operator {
    /// The name of the built-in that evaluates it.
    pub fn hook(&self) -> Option<&str> {
        self.attributes.hook.as_ref().map(|Hook { name, .. }| name.as_str())
    }

    /// What stands for it wherever its declarations are copied.
    pub fn source(&self) -> Source {
        self.declarations[0].source
    }
}
