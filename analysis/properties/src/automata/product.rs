//! The automata on inputs, on outputs and on both at once, each for two ways of rewriting.
//!
//! The *wide* way can do all that the *narrow* one can. Either it has more rules, or it reads Ω in
//! the one argument of the input that is *marked*.

use trs::SortId;

use super::rewriting::Closure;
use super::saturation::{Profile, Transitions};
use super::states::Set;
use super::{Automaton, Letter};
use crate::Semantics;

pub(super) const NARROW: usize = 0;
pub(super) const WIDE: usize = 1;

#[derive(Clone, Copy)]
pub(super) struct Inputs<'a> {
    pub letters: &'a [Letter],
    pub closures: [&'a Closure; 2],
    /// One more letter follows the others: a copy of this one, with Ω in this argument.
    pub marked: Option<(usize, usize)>,
    /// Whether the input is the marked call on values. Ω then stands for values too.
    pub on_values: bool,
    /// The patterns that Ω comes to match.
    pub omega: Set,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Input {
    pub patterns: [Set; 2],
    pub is_marked: bool,
}

impl<'a> Inputs<'a> {
    /// The number of the letter in the alphabet, and its marked argument.
    pub fn resolve(&self, letter: usize) -> (usize, Option<usize>) {
        let marked = self.marked.filter(|_| letter == self.letters.len());
        marked.map_or((letter, None), |(letter, index)| (letter, Some(index)))
    }

    pub fn letter(&self, letter: usize) -> &'a Letter {
        &self.letters[self.resolve(letter).0]
    }
}

impl Transitions for Inputs<'_> {
    type State = Input;

    fn letters(&self) -> usize {
        self.letters.len() + usize::from(self.marked.is_some())
    }

    fn profile(&self, letter: usize) -> Profile<'_> {
        let Letter { head, arguments, result, is_function } = self.letter(letter);
        let result = (!(self.on_values && *is_function)).then_some(*result);
        Profile { arguments, result, size: head.size() }
    }

    fn start(&self, automaton: &Automaton, letter: usize) -> Option<Input> {
        let (is_marked, letter) = (self.resolve(letter).1.is_some(), self.letter(letter));
        let patterns = [automaton.patterns.rooted(letter.head.symbol()); 2];
        (is_marked || !(self.on_values && letter.is_function))
            .then_some(Input { patterns, is_marked })
    }

    fn feed(
        &self,
        Automaton { patterns, sets, .. }: &mut Automaton,
        (letter, index): (usize, usize),
        so_far: Input,
        mut argument: Input,
    ) -> Option<Input> {
        if so_far.is_marked && argument.is_marked {
            return None;
        }
        if self.resolve(letter).1 == Some(index) {
            argument.patterns[WIDE] = self.omega;
        }
        let fit = |way: usize| {
            patterns.fitting(sets, so_far.patterns[way], index, argument.patterns[way])
        };
        let is_marked = so_far.is_marked || argument.is_marked;
        Some(Input { patterns: [NARROW, WIDE].map(fit), is_marked })
    }

    fn finish(&self, automaton: &mut Automaton, _: usize, fed: Input) -> Option<Input> {
        let reached = |way: usize| automaton.reached(self.closures[way], fed.patterns[way]);
        Some(Input { patterns: [NARROW, WIDE].map(reached), ..fed })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Outputs<'a> {
    pub letters: &'a [Letter],
    pub closures: [&'a Closure; 2],
    pub semantics: Semantics,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Output {
    pub origins: [Set; 2],
    /// What it comes to match, where the semantics asks whether it can be rewritten.
    patterns: Set,
    is_value: bool,
    /// Whether the semantics counts it.
    pub is_result: bool,
}

impl Transitions for Outputs<'_> {
    type State = Output;

    fn letters(&self) -> usize {
        self.letters.len()
    }

    fn profile(&self, letter: usize) -> Profile<'_> {
        let Letter { head, arguments, result, .. } = &self.letters[letter];
        Profile { arguments, result: Some(*result), size: head.size() }
    }

    fn start(&self, automaton: &Automaton, letter: usize) -> Option<Output> {
        let Letter { head, is_function, .. } = self.letters[letter];
        let patterns = match self.semantics {
            Semantics::Values if is_function => return None,
            Semantics::Values | Semantics::Reducts => Set::default(),
            _ => automaton.patterns.rooted(head.symbol()),
        };
        let origins = [automaton.results.rooted(head.symbol()); 2];
        Some(Output { origins, patterns, is_value: !is_function, is_result: true })
    }

    fn feed(
        &self,
        Automaton { patterns, results, sets, .. }: &mut Automaton,
        (_, index): (usize, usize),
        so_far: Output,
        argument: Output,
    ) -> Option<Output> {
        let fit =
            |way: usize| results.fitting(sets, so_far.origins[way], index, argument.origins[way]);
        Some(Output {
            origins: [NARROW, WIDE].map(fit),
            patterns: patterns.fitting(sets, so_far.patterns, index, argument.patterns),
            is_value: so_far.is_value && argument.is_value,
            is_result: true,
        })
    }

    fn finish(&self, automaton: &mut Automaton, _: usize, fed: Output) -> Option<Output> {
        let is_result = self.closures[WIDE].fired(&automaton.sets, fed.patterns).next().is_none();
        if !is_result && self.semantics == Semantics::NormalForms {
            return None;
        }
        let origins = |way: usize| automaton.origins(self.closures[way], fed.origins[way]);
        let origins = [NARROW, WIDE].map(origins);
        let patterns = automaton.reached(self.closures[WIDE], fed.patterns);
        Some(Output { origins, patterns, is_result, ..fed })
    }
}

/// Reads an input and an output together as far as their roots agree. The letters are those of the
/// inputs, and then one for each way of going on where they do not.
pub(super) struct Pairs<'a> {
    pub inputs: Inputs<'a>,
    pub outputs: Outputs<'a>,
    pub forks: Vec<Fork>,
}

pub(super) struct Fork {
    pub sort: SortId,
    pub state: Pair,
    pub size: usize,
    /// The numbers of the input's tree and of the output's.
    pub trees: (usize, usize),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Pair {
    pub input: Input,
    pub output: Output,
    pub reaches: [bool; 2],
}

impl Pairs<'_> {
    pub fn fork(&self, letter: usize) -> Option<&Fork> {
        self.forks.get(letter.checked_sub(self.inputs.letters())?)
    }
}

impl Transitions for Pairs<'_> {
    type State = Pair;

    fn letters(&self) -> usize {
        self.inputs.letters() + self.forks.len()
    }

    fn profile(&self, letter: usize) -> Profile<'_> {
        match self.fork(letter) {
            Some(fork) => Profile { arguments: &[], result: Some(fork.sort), size: fork.size },
            None => self.inputs.profile(letter),
        }
    }

    fn start(&self, automaton: &Automaton, letter: usize) -> Option<Pair> {
        if let Some(fork) = self.fork(letter) {
            return Some(fork.state);
        }
        let input = self.inputs.start(automaton, letter)?;
        let output = self.outputs.start(automaton, self.inputs.resolve(letter).0)?;
        Some(Pair { input, output, reaches: [true; 2] })
    }

    fn feed(
        &self,
        automaton: &mut Automaton,
        place @ (letter, index): (usize, usize),
        so_far: Pair,
        mut argument: Pair,
    ) -> Option<Pair> {
        if self.inputs.resolve(letter).1 == Some(index) {
            argument.reaches[WIDE] = argument.output.is_value || !self.inputs.on_values;
        }
        Some(Pair {
            input: self.inputs.feed(automaton, place, so_far.input, argument.input)?,
            output: self.outputs.feed(automaton, place, so_far.output, argument.output)?,
            reaches: [NARROW, WIDE].map(|way| so_far.reaches[way] && argument.reaches[way]),
        })
    }

    fn finish(&self, automaton: &mut Automaton, letter: usize, fed: Pair) -> Option<Pair> {
        if self.fork(letter).is_some() {
            return Some(fed);
        }
        let output = self.outputs.finish(automaton, letter, fed.output)?;
        let at_root = self.inputs.produce(automaton, fed.input, output);
        let reaches = [NARROW, WIDE].map(|way| fed.reaches[way] || at_root[way]);
        Some(Pair { input: self.inputs.finish(automaton, letter, fed.input)?, output, reaches })
    }
}

impl Inputs<'_> {
    /// Whether each way leads to the output through a step at the root.
    pub fn produce(&self, automaton: &mut Automaton, fed: Input, output: Output) -> [bool; 2] {
        [NARROW, WIDE].map(|way| {
            automaton.produces(self.closures[way], fed.patterns[way], output.origins[way])
        })
    }
}
