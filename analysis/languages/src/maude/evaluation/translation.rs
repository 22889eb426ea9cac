//! Gives clauses other sorts and operators, as a renaming or an instance does.

use rustc_hash::FxHashMap;
use trs::{TermId, deep};

use super::clauses::{Label, Named, Store, Type, Usage};
use crate::maude::signature::flat::{Details, Flat, OperatorCopy};
use crate::maude::signature::kinds::Kinds;
use crate::maude::syntax::names::Name;

/// What becomes of an operator.
#[derive(Clone)]
pub(super) enum Image {
    /// Its kinds are translated with the sorts.
    Name(Name),
    /// With a hole for each argument, and already translated.
    Term(TermId),
    Unknown,
}

pub(super) struct Translation<'a> {
    sort: &'a dyn Fn(&Name) -> Name,
    /// Other operators keep their names.
    images: FxHashMap<Named, Image>,
    done: FxHashMap<TermId, Option<TermId>>,
}

impl Named {
    pub fn declarations<'a>(
        &self,
        flat: &'a Flat,
        kinds: &Kinds,
    ) -> Vec<(&'a OperatorCopy, &'a Details)> {
        let declares = |&(copy, details): &(&OperatorCopy, &Details)| {
            let fits = |index: usize| {
                details.attributes.polymorphic.contains(&((index + 1) % self.kinds.len()))
                    || kinds.kind_named(&copy.sorts[index].0)
                        == kinds.kind_named(&self.kinds[index])
            };
            copy.name == self.name
                && copy.sorts.len() == self.kinds.len()
                && (0..self.kinds.len()).all(fits)
        };
        flat.operators.iter().filter(declares).collect()
    }
}

impl<'a> Translation<'a> {
    pub fn new(sort: &'a dyn Fn(&Name) -> Name, images: FxHashMap<Named, Image>) -> Self {
        Translation { sort, images, done: FxHashMap::default() }
    }

    pub fn apply(&mut self, store: &mut Store, term: TermId) -> Option<TermId> {
        if let Some(&done) = self.done.get(&term) {
            return done;
        }
        let mut children = store.terms.args(term).to_vec();
        for child in &mut children {
            *child = deep(|| self.apply(store, *child))?;
        }
        let translated = self.node(store, store.label(term).clone(), &children);
        self.done.insert(term, translated);
        translated
    }

    fn node(&self, store: &mut Store, label: Label, children: &[TermId]) -> Option<TermId> {
        let label = match label {
            Label::Sort(Type { sort, is_kind }, demand) => {
                Label::Sort(Type { sort: (self.sort)(&sort), is_kind }, demand)
            }
            Label::Operator(named, usage) => {
                let kinds = named.kinds.iter().map(self.sort).collect();
                let named = match (self.images.get(&named), &usage) {
                    (None, _) => Named { name: named.name, kinds },
                    (Some(Image::Name(name)), _) => Named { name: name.clone(), kinds },
                    (Some(&Image::Term(body)), Usage::Call) => {
                        return Some(store.filled(body, children));
                    }
                    (Some(&Image::Term(body)), _) => store.plain_call(body)?.clone(),
                    (Some(Image::Unknown), _) => return None,
                };
                Label::Operator(named, usage)
            }
            other => other,
        };
        Some(store.make(label, children))
    }
}

impl Store {
    pub fn operators_in(&self, terms: impl IntoIterator<Item = TermId>) -> Vec<Named> {
        let named = |symbol| match self.meaning(symbol) {
            Label::Operator(named, _) => Some(named.clone()),
            _ => None,
        };
        self.terms.symbols(terms).into_iter().filter_map(named).collect()
    }

    /// The operator of a term that only passes on its holes.
    pub fn plain_call(&self, body: TermId) -> Option<&Named> {
        let Label::Operator(named, Usage::Call) = self.label(body) else { return None };
        let mut arguments = self.terms.args(body).iter().enumerate();
        arguments.all(|(index, &it)| *self.label(it) == Label::Hole(index)).then_some(named)
    }

    fn filled(&mut self, body: TermId, arguments: &[TermId]) -> TermId {
        if let &Label::Hole(index) = self.label(body) {
            return arguments[index];
        }
        let mut children = self.terms.args(body).to_vec();
        children.iter_mut().for_each(|child| *child = deep(|| self.filled(*child, arguments)));
        self.make(self.label(body).clone(), &children)
    }
}
