//! The values of a ground term, from below and from above.
//!
//! ```text
//! from(x) -> cons(x, from(s(x)))      from(0) has endlessly many reducts, but in the merged graph
//!                                     each of them still has a call, so it has no value
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use crate::saturation::{Graph, Mode, Rewriter};
use crate::{OrderedSet, Term, TermId, deep};

/// Values that a term is shown to have.
#[derive(Clone, Debug, Default)]
pub struct LowerBound {
    /// The smallest first. Those that are equal modulo axioms may all be there.
    pub values: Vec<TermId>,
    /// Whether it has no others.
    pub complete: bool,
    /// It ran out of steps on what looked like one long computation.
    pub interrupted: bool,
}

/// A tree grammar that has every value of a term, and perhaps more.
pub struct UpperBound {
    /// The term, and all that its values are made of. Each has a list of forms.
    sets: Vec<Vec<Form>>,
}

enum Form {
    Any,
    /// With the numbers of the sets in its arguments.
    App(crate::SymbolId, Vec<usize>),
}

/// How many values are kept for each subterm.
const MOST_VALUES: usize = 6;

struct Harvest<'g, 'a> {
    graph: &'g Graph<'a>,
    /// `None` while the values of a term are being collected.
    known: FxHashMap<(TermId, bool), Option<Vec<TermId>>>,
    complete: bool,
}

impl<'a> Rewriter<'a> {
    pub fn lower_bound(&mut self, term: TermId, steps: usize) -> LowerBound {
        let graph = self.explore(term, Mode::Sure, steps);
        let complete = graph.is_saturated() && !graph.has_doubts;
        let mut harvest = Harvest { graph: &graph, known: FxHashMap::default(), complete };
        let values = self.harvest(&mut harvest, (term, true));
        let interrupted = !graph.is_saturated() && graph.forks.len() * 20 <= graph.nodes.len();
        LowerBound { values, complete: harvest.complete, interrupted }
    }

    /// The first `exact` of the steps merge no terms. `None` if the steps do not suffice.
    pub fn upper_bound(&mut self, term: TermId, exact: usize, steps: usize) -> Option<UpperBound> {
        let graph = self.explore(term, Mode::Possible { exact_until: self.spent + exact }, steps);
        if !graph.is_saturated() {
            return None;
        }
        let (mut places, mut sets) = (OrderedSet::from_iter([(term, true)]), Vec::new());
        while let Some(&place) = places.get_index(sets.len()) {
            let (heads, active) = self.constructor_heads(&graph, place);
            let form = |head| {
                let parts = self.parts(head, active).into_iter();
                let parts = parts.map(|part| places.insert_full(part).0).collect();
                self.terms.root(head).map_or(Form::Any, |root| Form::App(root, parts))
            };
            sets.push(heads.into_iter().map(form).collect());
        }
        Some(UpperBound { sets })
    }

    /// The calls and constructor terms that stand, not frozen, in the reducts of a ground term or
    /// of a condition that it tests. Those of the first few steps come first.
    pub fn arising(&mut self, term: TermId, steps: usize) -> OrderedSet<TermId> {
        let graph = self.explore(term, Mode::Sure, steps);
        let mut found = OrderedSet::default();
        let reached =
            graph.nodes.iter().flat_map(|(it, node)| [it].into_iter().chain(&node.successors));
        for &reached in [term].iter().chain(reached) {
            let mut stack = vec![reached];
            while let Some(term) = stack.pop() {
                if !self.is_inert(term) && found.insert(term) {
                    let parts = self.parts(term, true).into_iter().rev();
                    stack.extend(parts.filter_map(|(part, active)| active.then_some(part)));
                }
            }
        }
        found
    }

    /// The heads that can start a value, and whether their arguments may be rewritten.
    fn constructor_heads(
        &self,
        graph: &Graph<'a>,
        (term, active): (TermId, bool),
    ) -> (Vec<TermId>, bool) {
        let active = active || self.terms.root(term).is_none();
        let mut heads = match graph.nodes.get(&term) {
            Some(node) if active => node.heads.clone(),
            _ => vec![term],
        };
        heads.retain(|&head| self.operator(head).is_none_or(|operator| !operator.function));
        (heads, active)
    }

    fn harvest(&mut self, harvest: &mut Harvest<'_, 'a>, place: (TermId, bool)) -> Vec<TermId> {
        if self.is_inert(place.0) {
            return vec![place.0];
        }
        if let Some(known) = harvest.known.get(&place) {
            harvest.complete &= known.is_some();
            return known.clone().unwrap_or_default();
        }
        harvest.known.insert(place, None);
        let (heads, active) = self.constructor_heads(harvest.graph, place);
        let mut values = OrderedSet::default();
        for head in heads {
            let Term::App(symbol, _) = self.terms.get(head) else { continue };
            let mut rows = vec![Vec::new()];
            for part in self.parts(head, active) {
                let choices = deep(|| self.harvest(harvest, part));
                let longer = |&choice| rows.iter().map(move |row| [row, &[choice][..]].concat());
                harvest.complete &= rows.len() * choices.len() <= MOST_VALUES;
                rows = choices.iter().flat_map(longer).take(MOST_VALUES).collect();
            }
            self.spent += rows.len();
            values.extend(rows.iter().map(|row| self.terms.app(symbol, row)));
        }
        let mut values = Vec::from_iter(values);
        values.sort_by_key(|&value| self.terms.size(value));
        harvest.complete &= values.len() <= MOST_VALUES;
        values.truncate(MOST_VALUES);
        harvest.known.insert(place, Some(values.clone()));
        values
    }
}

impl UpperBound {
    /// If not, the term is proved not to have this value.
    pub fn admits(&self, terms: &crate::Terms, value: TermId) -> bool {
        self.has(terms, 0, value, &mut FxHashMap::default())
    }

    fn has(
        &self,
        terms: &crate::Terms,
        set: usize,
        value: TermId,
        known: &mut FxHashMap<(usize, TermId), bool>,
    ) -> bool {
        if let Some(&answer) = known.get(&(set, value)) {
            return answer;
        }
        let answer = self.sets[set].iter().any(|form| match form {
            Form::Any => true,
            Form::App(symbol, parts) => {
                let mut pairs = parts.iter().zip(terms.args(value));
                terms.root(value) == Some(*symbol)
                    && pairs.all(|(&set, &part)| deep(|| self.has(terms, set, part, known)))
            }
        });
        known.insert((set, value), answer);
        answer
    }

    /// Whether the term is proved to have no value.
    pub fn is_empty(&self) -> bool {
        let mut inhabited = FxHashSet::default();
        loop {
            let before = inhabited.len();
            for (set, forms) in self.sets.iter().enumerate().rev() {
                let is_inhabited = |form: &Form| match form {
                    Form::Any => true,
                    Form::App(_, parts) => parts.iter().all(|part| inhabited.contains(part)),
                };
                if forms.iter().any(is_inhabited) {
                    inhabited.insert(set);
                }
            }
            if inhabited.contains(&0) || inhabited.len() == before {
                return !inhabited.contains(&0);
            }
        }
    }
}
