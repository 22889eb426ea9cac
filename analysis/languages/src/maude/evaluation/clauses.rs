//! Statements that name their operators and sorts, and so stand apart from any one signature.
//!
//! A clause is a hash-consed term over labels. One that several imports bring is there once.

use trs::{OrderedSet, SymbolId, TermId, Terms};

use crate::maude::sentences::tree::{Head, Notation, Tree};
use crate::maude::sentences::{Fragment, Sentence};
use crate::maude::signature::Signature;
use crate::maude::signature::kinds::{Kind, Kinds, Place};
use crate::maude::syntax::StatementKind;
use crate::maude::syntax::names::Name;

/// An operator with all its overloads.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Named {
    pub name: Name,
    /// Any sort of the kind of each argument, and of the result.
    pub kinds: Vec<Name>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Type {
    pub sort: Name,
    pub is_kind: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Label {
    Operator(Named, Usage),
    Sort(Type, Demand),
    Form(Form),
    /// An argument of the operator that a view maps to a term.
    Hole(usize),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Usage {
    /// With two arguments, if it is associative.
    Call,
    Iterated(usize),
    Literal(Name),
    /// A clause over the identity element.
    Identity,
    /// A clause that names the arguments, from 0.
    Frozen(Vec<usize>),
    /// A clause that says that a statement which we could not read may be about the operator.
    Opaque,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Demand {
    Variable(Name),
    /// Over the subject and the constant `true`.
    Test,
    /// A clause over the left side and the conditions.
    Membership,
    Condition,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Form {
    /// These three are clauses over both sides and the conditions.
    Equation,
    Otherwise,
    Rule,
    UnreadRule,
    /// Stands for a clause that is lost, and could have been about anything.
    Gap,
    Equal,
    Match,
    Rewrites,
}

#[derive(Default)]
pub(super) struct Store {
    labels: OrderedSet<Label>,
    pub terms: Terms,
}

impl Type {
    fn new(kinds: &Kinds, place: Place) -> Option<Type> {
        let (sort, is_kind) = match place {
            Place::Sort(sort) => (sort, false),
            _ => (kinds.top(kinds.kind_of(place)?), true),
        };
        Some(Type { sort: kinds.name(sort).clone(), is_kind })
    }
}

impl Named {
    fn new(kinds: &Kinds, name: &Name, rank: impl Iterator<Item = Kind>) -> Named {
        let sorts = rank.map(|kind| kinds.name(kinds.top(kind)).clone());
        Named { name: name.clone(), kinds: sorts.collect() }
    }

    /// `None` for a polymorphic operator, whose kinds only a call tells.
    pub fn of(signature: &Signature, operator: usize) -> Option<Named> {
        let operator = &signature.operators[operator];
        let rank: Option<Vec<Kind>> =
            operator.domain.iter().copied().chain([operator.range]).collect();
        Some(Named::new(&signature.kinds, &operator.name, rank?.into_iter()))
    }
}

impl Store {
    pub fn make(&mut self, label: Label, children: &[TermId]) -> TermId {
        let number = self.labels.insert_full(label).0;
        self.terms.app(SymbolId(number as u32), children)
    }

    pub fn form(&mut self, form: Form, children: &[TermId]) -> TermId {
        self.make(Label::Form(form), children)
    }

    pub fn label(&self, term: TermId) -> &Label {
        self.meaning(self.terms.root(term).expect("a variable is a label too"))
    }

    pub fn meaning(&self, symbol: SymbolId) -> &Label {
        &self.labels[symbol.0 as usize]
    }

    /// The variables that are among `holes` become holes.
    pub fn term(
        &mut self,
        signature: &Signature,
        tree: &Tree,
        root: usize,
        holes: &[Name],
    ) -> Option<TermId> {
        let (kinds, mut stack) = (&signature.kinds, Vec::new());
        for at in tree.subtree(root).rev() {
            let node = &tree.nodes[at];
            let mut children = stack.split_off(stack.len() - node.arity);
            children.reverse();
            let named = |operator: usize| {
                let operator = &signature.operators[operator];
                let arguments = tree.children(at).take(operator.domain.len());
                let rank = arguments.map(|child| tree.nodes[child].kind).chain([node.kind]);
                Named::new(kinds, &operator.name, rank)
            };
            let label = match &node.head {
                // The count was too large to be kept.
                Head::Operator(_, Notation::Iterated(usize::MAX)) => return None,
                &Head::Operator(operator, Notation::Iterated(count)) => {
                    Label::Operator(named(operator), Usage::Iterated(count))
                }
                &Head::Operator(operator, _) => Label::Operator(named(operator), Usage::Call),
                Head::Literal(operator, text, _) => {
                    Label::Operator(Named::of(signature, *operator)?, Usage::Literal(text.clone()))
                }
                Head::Variable(name, place) => match holes.iter().position(|hole| hole == name) {
                    Some(index) => Label::Hole(index),
                    None => Label::Sort(Type::new(kinds, *place)?, Demand::Variable(name.clone())),
                },
                &Head::SortTest(place) => {
                    children.push(self.truth(signature)?);
                    Label::Sort(Type::new(kinds, place)?, Demand::Test)
                }
            };
            while matches!(&label, Label::Operator(named, _) if children.len() >= named.kinds.len())
            {
                let pair = children.split_off(children.len() - 2);
                children.push(self.make(label.clone(), &pair));
            }
            stack.push(self.make(label, &children));
        }
        stack.pop()
    }

    fn truth(&mut self, signature: &Signature) -> Option<TermId> {
        let truth = Named::of(signature, signature.truth()?)?;
        Some(self.make(Label::Operator(truth, Usage::Call), &[]))
    }

    pub fn statement(
        &mut self,
        signature: &Signature,
        sentence: &Sentence,
        kind: StatementKind,
    ) -> Option<TermId> {
        let term = |store: &mut Store, root| store.term(signature, &sentence.tree, root, &[]);
        let mut children = Vec::new();
        for side in [sentence.left].into_iter().chain(sentence.right) {
            children.push(term(self, side)?);
        }
        for &fragment in &sentence.conditions {
            let (form, left, right) = match fragment {
                Fragment::True(left) => (Form::Equal, left, self.truth(signature)?),
                Fragment::Equal(left, right) => (Form::Equal, left, term(self, right)?),
                Fragment::Match(left, right) => (Form::Match, left, term(self, right)?),
                Fragment::Rewrites(left, right) => (Form::Rewrites, left, term(self, right)?),
                Fragment::HasSort(subject, place) => {
                    let (subject, sort) =
                        (term(self, subject)?, Type::new(&signature.kinds, place)?);
                    children.push(self.make(Label::Sort(sort, Demand::Condition), &[subject]));
                    continue;
                }
            };
            let left = term(self, left)?;
            children.push(self.form(form, &[left, right]));
        }
        let label = match (kind, sentence.sort) {
            (_, Some(place)) => {
                Label::Sort(Type::new(&signature.kinds, place)?, Demand::Membership)
            }
            (StatementKind::Rule { .. }, _) => Label::Form(Form::Rule),
            _ if sentence.otherwise => Label::Form(Form::Otherwise),
            _ => Label::Form(Form::Equation),
        };
        Some(self.make(label, &children))
    }
}
