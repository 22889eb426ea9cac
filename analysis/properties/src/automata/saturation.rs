//! The states that a deterministic bottom-up automaton can reach, each by its smallest term.
//!
//! This is Knuth's generalisation of Dijkstra's algorithm. A letter takes its arguments one at a
//! time, so that tuples which have come to the same state are continued only once.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{OutOfSteps, SortId, TermId, deep};

use super::Automaton;

/// `None` rejects the term, and every term around it.
pub(super) trait Transitions {
    type State: Copy + Eq + Hash;

    fn letters(&self) -> usize;
    fn profile(&self, letter: usize) -> Profile<'_>;
    fn start(&self, automaton: &Automaton, letter: usize) -> Option<Self::State>;
    fn feed(
        &self,
        automaton: &mut Automaton,
        place: (usize, usize),
        so_far: Self::State,
        argument: Self::State,
    ) -> Option<Self::State>;
    fn finish(
        &self,
        automaton: &mut Automaton,
        letter: usize,
        fed: Self::State,
    ) -> Option<Self::State>;
}

pub(super) struct Profile<'a> {
    pub arguments: &'a [SortId],
    /// `None` if nothing stands around it.
    pub result: Option<SortId>,
    pub size: usize,
}

/// A letter with its first arguments.
#[derive(Clone, Copy)]
struct Stem<S> {
    letter: usize,
    given: usize,
    state: S,
    size: usize,
    /// The stem before the last argument, and the tree in that argument.
    last: Option<(usize, usize)>,
}

/// The smallest term with its root and with its state before `finish`.
#[derive(Clone, Copy)]
pub(super) struct Tree<S> {
    pub letter: usize,
    pub fed: S,
    pub state: S,
    pub size: usize,
    stem: usize,
}

pub(super) struct Saturation<T: Transitions> {
    pub transitions: T,
    /// The smallest first.
    pub trees: Vec<Tree<T::State>>,
    stems: Vec<Stem<T::State>>,
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    smallest: FxHashMap<(usize, usize, T::State), usize>,
    reached: FxHashSet<(SortId, T::State)>,
    /// For each sort, a tree of each state and the stems that take it next.
    sorts: FxHashMap<SortId, (Vec<usize>, Vec<usize>)>,
}

/// What a new stem costs, which bounds the memory too.
const STEM_STEPS: usize = 8;

impl<T: Transitions> Saturation<T> {
    pub fn new(automaton: &mut Automaton, transitions: T) -> Self {
        let (trees, stems, queue, smallest, reached, sorts) = Default::default();
        let mut run = Saturation { transitions, trees, stems, queue, smallest, reached, sorts };
        for letter in 0..run.transitions.letters() {
            if let Some(state) = run.transitions.start(automaton, letter) {
                let size = run.transitions.profile(letter).size;
                run.push(automaton, Stem { letter, given: 0, state, size, last: None });
            }
        }
        run
    }

    /// The tree of this number, if there are so many. The search goes no further than it must.
    pub fn tree(
        &mut self,
        automaton: &mut Automaton,
        number: usize,
    ) -> Result<Option<Tree<T::State>>, OutOfSteps> {
        while self.trees.len() <= number {
            let Some(Reverse((_, stem))) = self.queue.pop() else { return Ok(None) };
            automaton.sets.step()?;
            self.settle(automaton, stem)?;
        }
        Ok(Some(self.trees[number]))
    }

    pub fn complete(&mut self, automaton: &mut Automaton) -> Result<(), OutOfSteps> {
        self.tree(automaton, usize::MAX).map(drop)
    }

    fn settle(&mut self, automaton: &mut Automaton, number: usize) -> Result<(), OutOfSteps> {
        let Stem { letter, given, state: fed, size, .. } = self.stems[number];
        if self.smallest[&(letter, given, fed)] < size {
            return Ok(());
        }
        let Profile { arguments, result, .. } = self.transitions.profile(letter);
        if let Some(&sort) = arguments.get(given) {
            let (trees, stems) = self.sorts.entry(sort).or_default();
            stems.push(number);
            return trees.clone().into_iter().try_for_each(|t| self.extend(automaton, number, t));
        }
        let Some(state) = self.transitions.finish(automaton, letter, fed) else { return Ok(()) };
        let tree = self.trees.len();
        self.trees.push(Tree { letter, fed, state, size, stem: number });
        let Some(sort) = result.filter(|&sort| self.reached.insert((sort, state))) else {
            return Ok(());
        };
        let (trees, stems) = self.sorts.entry(sort).or_default();
        trees.push(tree);
        stems.clone().into_iter().try_for_each(|stem| self.extend(automaton, stem, tree))
    }

    fn extend(
        &mut self,
        automaton: &mut Automaton,
        stem: usize,
        tree: usize,
    ) -> Result<(), OutOfSteps> {
        automaton.sets.step()?;
        let (Stem { letter, given, state, size, .. }, argument) =
            (self.stems[stem], self.trees[tree]);
        if let Some(state) =
            self.transitions.feed(automaton, (letter, given), state, argument.state)
        {
            let (size, last) = (size.saturating_add(argument.size), Some((stem, tree)));
            self.push(automaton, Stem { letter, given: given + 1, state, size, last });
        }
        Ok(())
    }

    fn push(&mut self, automaton: &mut Automaton, stem: Stem<T::State>) {
        let key = (stem.letter, stem.given, stem.state);
        if self.smallest.get(&key).is_none_or(|&size| stem.size < size) {
            automaton.sets.charge(STEM_STEPS);
            self.smallest.insert(key, stem.size);
            self.queue.push(Reverse((stem.size, self.stems.len())));
            self.stems.push(stem);
        }
    }

    /// Writes a tree out, with `apply` for each letter and its arguments.
    pub fn term(&self, tree: usize, apply: &mut dyn FnMut(usize, Vec<TermId>) -> TermId) -> TermId {
        self.write(tree, apply, &mut FxHashMap::default())
    }

    fn write(
        &self,
        tree: usize,
        apply: &mut dyn FnMut(usize, Vec<TermId>) -> TermId,
        written: &mut FxHashMap<usize, TermId>,
    ) -> TermId {
        if let Some(&term) = written.get(&tree) {
            return term;
        }
        let (mut stem, mut arguments) = (self.trees[tree].stem, Vec::new());
        while let Some((before, argument)) = self.stems[stem].last {
            arguments.push(deep(|| self.write(argument, apply, written)));
            stem = before;
        }
        arguments.reverse();
        let term = apply(self.trees[tree].letter, arguments);
        written.insert(tree, term);
        term
    }
}
