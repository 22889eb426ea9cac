//! Values of a sort: the smallest, those near a given one, and random ones.

use rustc_hash::FxHashMap;
use trs::{OrderedSet, SortId, Term, TermId, Terms, Vocabulary, deep};

use super::NoWitness;

pub(super) struct Samples<'a> {
    vocabulary: &'a Vocabulary,
    /// By sort and depth.
    smallest: FxHashMap<(SortId, usize), Vec<TermId>>,
    /// Each search starts from the same state, so that it finds the same on every run.
    random: u64,
}

const SMALL_VALUES: usize = 6;
const SMALL_DEPTH: usize = 4;
/// How many constructors of a sort, and arguments of a constructor, the small values draw on.
const WIDEST: usize = 8;
const MOST_VARIANTS: usize = 48;
const LARGEST_RANDOM: usize = 120;

impl<'a> Samples<'a> {
    pub fn new(vocabulary: &'a Vocabulary) -> Self {
        Samples { vocabulary, smallest: FxHashMap::default(), random: 0 }
    }

    pub fn is_inhabited(&self, sort: SortId) -> bool {
        !self.vocabulary.constructors(sort).is_empty()
    }

    /// Why calls on values give no witness for the argument with this index.
    pub fn obstacle(&mut self, terms: &mut Terms, sorts: &[SortId], index: usize) -> NoWitness {
        let mut indices = [index].into_iter().chain(0..sorts.len());
        if let Some(empty) = indices.find(|&at| !self.is_inhabited(sorts[at])) {
            return NoWitness::EmptySort(empty);
        }
        let smallest = self.small(terms, sorts[index])[0];
        match self.neighbours(terms, smallest, sorts[index]).is_empty() {
            true => NoWitness::SingleValue,
            false => NoWitness::NotFound,
        }
    }

    /// The first is the smallest.
    pub fn small(&mut self, terms: &mut Terms, sort: SortId) -> Vec<TermId> {
        self.within(terms, sort, SMALL_DEPTH)
    }

    /// Each differs from the smallest value with its root along one path of at most this length.
    fn within(&mut self, terms: &mut Terms, sort: SortId, depth: usize) -> Vec<TermId> {
        if let Some(known) = self.smallest.get(&(sort, depth)) {
            return known.clone();
        }
        let mut values = OrderedSet::default();
        for constructor in self.vocabulary.constructors(sort).iter().take(WIDEST) {
            let smallest = self.vocabulary.smallest(terms, constructor);
            values.insert(smallest);
            let places = constructor.arguments.iter().enumerate().rev();
            for (index, &sort) in places.take(if depth == 0 { 0 } else { WIDEST }) {
                for part in self.within(terms, sort, depth - 1) {
                    values.insert(terms.with_arg(smallest, index, part));
                }
            }
        }
        values.sort_by_key(|&value| terms.size(value));
        let values = Vec::from_iter(values.into_iter().take(SMALL_VALUES));
        self.smallest.insert((sort, depth), values.clone());
        values
    }

    /// The values that have another constructor in one place, the outermost places first.
    pub fn neighbours(&mut self, terms: &mut Terms, value: TermId, sort: SortId) -> Vec<TermId> {
        self.variants(terms, value, sort, &|vocabulary, terms, part, sort| {
            let root = terms.root(part);
            let others = vocabulary.constructors(sort).iter().filter(|it| Some(it.symbol) != root);
            let count = if part == value { WIDEST } else { 2 };
            others.take(count).map(|other| vocabulary.smallest(terms, other)).collect()
        })
    }

    /// The values in which one part has become the smallest of its sort, or a part of itself.
    pub fn simpler(&mut self, terms: &mut Terms, value: TermId, sort: SortId) -> Vec<TermId> {
        self.variants(terms, value, sort, &|vocabulary, terms, part, sort| {
            let smallest = vocabulary.smallest(terms, &vocabulary.constructors(sort)[0]);
            let sorts = terms.root(part).and_then(|root| vocabulary.arguments(sort, root));
            let inner = terms.args(part).iter().zip(sorts.unwrap_or_default());
            let inner = inner.filter(|(_, own)| **own == sort).map(|(&inner, _)| inner);
            [smallest].into_iter().chain(inner).filter(|&it| it != part).collect()
        })
    }

    fn variants(
        &self,
        terms: &mut Terms,
        value: TermId,
        sort: SortId,
        change: &impl Fn(&Vocabulary, &mut Terms, TermId, SortId) -> Vec<TermId>,
    ) -> Vec<TermId> {
        let mut variants = change(self.vocabulary, terms, value, sort);
        let sorts = terms.root(value).and_then(|root| self.vocabulary.arguments(sort, root));
        for (index, &sort) in sorts.unwrap_or_default().iter().enumerate() {
            if variants.len() < MOST_VARIANTS {
                let part = terms.args(value)[index];
                let parts = deep(|| self.variants(terms, part, sort, change));
                variants.extend(parts.into_iter().map(|part| terms.with_arg(value, index, part)));
            }
        }
        variants.truncate(MOST_VARIANTS);
        variants
    }

    /// A value of an inhabited sort that is an instance of the pattern, as far as that has the sort.
    /// `choose` tells which of the small values a new variable gets.
    pub fn instance(
        &mut self,
        terms: &mut Terms,
        (pattern, sort): (TermId, SortId),
        chosen: &mut FxHashMap<(TermId, SortId), TermId>,
        choose: &impl Fn(usize) -> usize,
    ) -> TermId {
        if let Some(&value) = chosen.get(&(pattern, sort)) {
            return value;
        }
        if let Term::App(symbol, parts) = terms.get(pattern)
            && let Some(sorts) = self.vocabulary.arguments(sort, symbol)
        {
            let places = Vec::from_iter(parts.iter().copied().zip(sorts.iter().copied()));
            let part = |place| deep(|| self.instance(terms, place, chosen, choose));
            let parts = Vec::from_iter(places.into_iter().map(part));
            return terms.app(symbol, &parts);
        }
        let small = self.small(terms, sort);
        let value = small[choose(chosen.len()) % small.len()];
        chosen.insert((pattern, sort), value);
        value
    }

    /// A value of an inhabited sort, which is the smallest that it can be below this depth.
    pub fn random(&mut self, terms: &mut Terms, sort: SortId, depth: usize) -> TermId {
        self.grow(terms, sort, depth, &mut { LARGEST_RANDOM })
    }

    fn grow(&mut self, terms: &mut Terms, sort: SortId, depth: usize, room: &mut usize) -> TermId {
        let constructors = self.vocabulary.constructors(sort);
        if depth == 0 || *room == 0 {
            return self.small(terms, sort)[0];
        }
        *room -= 1;
        let mut constructor = &constructors[self.below(constructors.len())];
        // Half of all lists would be empty otherwise.
        if constructor.arguments.is_empty() {
            constructor = &constructors[self.below(constructors.len())];
        }
        let part = |&sort: &SortId| self.grow(terms, sort, depth - 1, room);
        let parts = Vec::from_iter(constructor.arguments.iter().map(part));
        terms.app(constructor.symbol, &parts)
    }

    /// By Knuth's linear congruential generator.
    fn below(&mut self, bound: usize) -> usize {
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.random >> 33) as usize % bound
    }
}
