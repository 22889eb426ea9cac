//! States of the subset construction: sets of the subterms that occur in rules.

use rustc_hash::FxHashMap;
use trs::{OrderedSet, OutOfSteps, Steps, SymbolId, Term, TermId, Terms};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Set(u32);

/// Holds each set once, and counts all work.
pub(super) struct Sets {
    all: OrderedSet<Vec<usize>>,
    steps: Steps,
}

impl Sets {
    pub fn new(steps: usize) -> Sets {
        Sets { all: OrderedSet::from_iter([Vec::new()]), steps: Steps(steps) }
    }

    pub fn intern(&mut self, mut members: Vec<usize>) -> Set {
        self.charge(members.len());
        members.sort_unstable();
        members.dedup();
        Set(self.all.insert_full(members).0 as u32)
    }

    pub fn members(&self, set: Set) -> &[usize] {
        &self.all[set.0 as usize]
    }

    pub fn has(&self, set: Set, member: usize) -> bool {
        self.members(set).binary_search(&member).is_ok()
    }

    pub fn charge(&mut self, steps: usize) {
        self.steps.0 = self.steps.0.saturating_sub(steps);
    }

    pub fn step(&mut self) -> Result<(), OutOfSteps> {
        self.steps.spend(1)
    }
}

/// The subterms of some terms, numbered in the order written.
pub(super) struct Shapes {
    numbers: OrderedSet<TermId>,
    pub all: Vec<Shape>,
    by_root: FxHashMap<SymbolId, Set>,
}

pub(super) struct Shape {
    pub root: SymbolId,
    /// `None` is a variable, which fits anything.
    pub parts: Vec<Option<usize>>,
    pub parents: Vec<usize>,
}

impl Shapes {
    pub fn new(terms: &Terms, roots: impl Iterator<Item = TermId>, sets: &mut Sets) -> Shapes {
        let numbers: OrderedSet<TermId> =
            terms.subterms(roots).filter(|&term| terms.root(term).is_some()).collect();
        let mut parents = vec![Vec::new(); numbers.len()];
        let mut by_root: FxHashMap<SymbolId, Vec<usize>> = FxHashMap::default();
        let mut all = Vec::new();
        for (number, &term) in numbers.iter().enumerate() {
            let Term::App(root, arguments) = terms.get(term) else { continue };
            let parts = Vec::from_iter(arguments.iter().map(|part| numbers.get_index_of(part)));
            parts.iter().flatten().for_each(|&part| parents[part].push(number));
            by_root.entry(root).or_default().push(number);
            all.push(Shape { root, parts, parents: Vec::new() });
        }
        all.iter_mut().zip(parents).for_each(|(shape, parents)| shape.parents = parents);
        let by_root = by_root.into_iter().map(|(root, all)| (root, sets.intern(all))).collect();
        Shapes { numbers, all, by_root }
    }

    pub fn number(&self, term: TermId) -> Option<usize> {
        self.numbers.get_index_of(&term)
    }

    pub fn rooted(&self, root: Option<SymbolId>) -> Set {
        root.and_then(|root| self.by_root.get(&root)).copied().unwrap_or_default()
    }

    /// The candidates that have one of `parts` in this argument.
    pub fn fitting(&self, sets: &mut Sets, candidates: Set, index: usize, parts: Set) -> Set {
        let fits = |&n: &usize| self.all[n].parts[index].is_none_or(|part| sets.has(parts, part));
        let members = sets.members(candidates);
        let (before, fitting) =
            (members.len(), Vec::from_iter(members.iter().copied().filter(fits)));
        sets.charge(before);
        if fitting.len() == before { candidates } else { sets.intern(fitting) }
    }

    /// Only these matter to a term further up.
    pub fn is_inner(&self, number: usize) -> bool {
        !self.all[number].parents.is_empty()
    }
}
