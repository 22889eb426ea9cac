//! The search for a term whose results differ.
//!
//! ```text
//! f(a) -> c    f(b) -> d        f(Ω) reaches c, which f(b) does not; and a is what Ω stood for
//! ```
//!
//! The results of `C[f(Ω)]` are those of all `C[f(s)]` together, as no rule copies or compares. So
//! an argument is redundant exactly if no term gains a result by Ω in its place. Constructors must
//! have no rules.

use rustc_hash::FxHashMap;
use trs::{Argument, OutOfSteps, SortId, TermId, Terms};

use super::product::{Fork, Inputs, NARROW, Outputs, Pair, Pairs, WIDE};
use super::saturation::{Saturation, Transitions};
use super::states::Set;
use super::{Automaton, Head, Letter};
use crate::Semantics;

/// Which terms are looked at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Question {
    CallsOnValues,
    AllTerms,
}

/// Two terms that differ in one argument of one call, and a result of only the first.
#[derive(Clone, Copy, Debug)]
pub struct Difference {
    pub terms: [TermId; 2],
    pub result: TermId,
}

struct Search<'a> {
    automaton: &'a mut Automaton,
    inputs: Saturation<Inputs<'a>>,
    outputs: Saturation<Outputs<'a>>,
    /// The outputs of each sort.
    by_sort: FxHashMap<SortId, Vec<usize>>,
}

/// An input that reaches a result only in the wide way.
enum Gain<'a> {
    AtRoot { input: usize, output: usize },
    Below(Box<Saturation<Pairs<'a>>>, usize),
}

impl Automaton {
    /// `None` proves that the argument makes no difference to the terms in question.
    pub fn difference(
        &mut self,
        terms: &mut Terms,
        letters: &[Letter],
        argument: Argument,
        semantics: Semantics,
        question: Question,
    ) -> Result<Option<Difference>, OutOfSteps> {
        let on_values = question == Question::CallsOnValues;
        let call = letters.iter().position(|letter| letter.head == Head::Symbol(argument.function));
        let closure = self.all_rules.clone();
        let marked = call.map(|call| (call, argument.index));
        let omega = Set::default();
        let mut inputs = Inputs { letters, closures: [&closure; 2], marked, on_values, omega };
        inputs.omega = self.matched_by_any(Inputs { marked: None, ..inputs })?;
        let mut search = Search::new(self, inputs, semantics)?;
        search.gain()?.map(|gain| search.witness(terms, &gain)).transpose()
    }

    /// Whether every term has the same results by the rules that are `kept` as by all.
    pub fn suffice(
        &mut self,
        kept: &[bool],
        letters: &[Letter],
        semantics: Semantics,
    ) -> Result<bool, OutOfSteps> {
        let (narrow, wide) = (self.close(&|rule| kept[rule])?, self.all_rules.clone());
        let (closures, omega) = ([&narrow, &*wide], Set::default());
        let inputs = Inputs { letters, closures, marked: None, on_values: false, omega };
        let mut search = Search::new(self, inputs, semantics)?;
        if search.gain()?.is_some() {
            return Ok(false);
        }
        // A term that no longer has a step is a new normal form.
        let sets = &search.automaton.sets;
        let same_redexes = search.inputs.trees.iter().all(|tree| {
            let fires = |way: usize| closures[way].fired(sets, tree.fed.patterns[way]).next();
            fires(NARROW).is_some() == fires(WIDE).is_some()
        });
        Ok(same_redexes || semantics == Semantics::Values)
    }

    /// Leaves out the patterns that need a term of an empty sort.
    fn matched_by_any(&mut self, inputs: Inputs<'_>) -> Result<Set, OutOfSteps> {
        let mut all = Saturation::new(self, inputs);
        all.complete(self)?;
        let sets = all.trees.iter().map(|tree| self.sets.members(tree.state.patterns[WIDE]));
        let members = sets.flatten().copied().collect();
        Ok(self.sets.intern(members))
    }
}

impl<'a> Search<'a> {
    fn new(
        automaton: &'a mut Automaton,
        inputs: Inputs<'a>,
        semantics: Semantics,
    ) -> Result<Self, OutOfSteps> {
        let Inputs { letters, closures, .. } = inputs;
        let mut outputs = Saturation::new(automaton, Outputs { letters, closures, semantics });
        outputs.complete(automaton)?;
        let mut by_sort: FxHashMap<SortId, Vec<usize>> = FxHashMap::default();
        for (number, tree) in outputs.trees.iter().enumerate() {
            by_sort.entry(letters[tree.letter].result).or_default().push(number);
        }
        Ok(Search { inputs: Saturation::new(automaton, inputs), automaton, outputs, by_sort })
    }

    fn gain(&mut self) -> Result<Option<Gain<'a>>, OutOfSteps> {
        let (inputs, outputs) = (self.inputs.transitions, self.outputs.transitions);
        // A value shares its root only with a constructor, and then a smaller input gains too.
        let looks_below = outputs.semantics != Semantics::Values;
        let is_gain = |pair: Pair| pair.output.is_result && pair.reaches == [false, true];
        let mut forks = Vec::new();
        let mut input = 0;
        while let Some(tree) = self.inputs.tree(self.automaton, input)? {
            let Letter { head, result: sort, is_function, .. } = *inputs.letter(tree.letter);
            let may_gain = is_function && (tree.state.is_marked || inputs.marked.is_none());
            let forks_here = looks_below && inputs.profile(tree.letter).result.is_some();
            let numbers = self.by_sort.get(&sort).filter(|_| may_gain || forks_here);
            for &output in numbers.into_iter().flatten() {
                self.automaton.sets.step()?;
                let other = self.outputs.trees[output];
                if outputs.letters[other.letter].head != head {
                    let reaches = inputs.produce(self.automaton, tree.fed, other.state);
                    let state = Pair { input: tree.state, output: other.state, reaches };
                    if is_gain(state) {
                        return Ok(Some(Gain::AtRoot { input, output }));
                    }
                    let (size, trees) = (tree.size.saturating_add(other.size), (input, output));
                    forks.extend(forks_here.then_some(Fork { sort, state, size, trees }));
                }
            }
            input += 1;
        }
        if looks_below {
            let mut pairs = Saturation::new(self.automaton, Pairs { inputs, outputs, forks });
            let mut number = 0;
            while let Some(tree) = pairs.tree(self.automaton, number)? {
                if is_gain(tree.state) {
                    return Ok(Some(Gain::Below(Box::new(pairs), number)));
                }
                number += 1;
            }
        }
        Ok(None)
    }

    /// Finds what Ω stood for: a term that matches the right patterns, or else a part of the result.
    fn witness(&mut self, terms: &mut Terms, gain: &Gain<'_>) -> Result<Difference, OutOfSteps> {
        let inputs = self.inputs.transitions;
        let sort = inputs.marked.map(|(call, index)| inputs.letters[call].arguments[index]);
        let (result, part) = self.output(terms, gain);
        let lacking = self.input(terms, gain, None);
        let mut number = 0;
        while let Some(tree) = self.inputs.tree(self.automaton, number)? {
            if !tree.state.is_marked && Some(inputs.letter(tree.letter).result) == sort {
                self.automaton.sets.step()?;
                let candidate = self.input_tree(terms, number, None);
                let having = self.input(terms, gain, Some(candidate));
                if self.automaton.reaches(terms, having, result) {
                    return Ok(Difference { terms: [having, lacking], result });
                }
            }
            number += 1;
        }
        Ok(Difference { terms: [self.input(terms, gain, part), lacking], result })
    }

    fn input(&self, terms: &mut Terms, gain: &Gain<'_>, omega: Option<TermId>) -> TermId {
        match gain {
            Gain::AtRoot { input, .. } => self.input_tree(terms, *input, omega),
            Gain::Below(pairs, tree) => {
                pairs.term(*tree, &mut |letter, arguments| match pairs.transitions.fork(letter) {
                    Some(fork) => self.input_tree(terms, fork.trees.0, omega),
                    None => self.apply(terms, letter, arguments, omega),
                })
            }
        }
    }

    fn input_tree(&self, terms: &mut Terms, tree: usize, omega: Option<TermId>) -> TermId {
        self.inputs.term(tree, &mut |letter, arguments| self.apply(terms, letter, arguments, omega))
    }

    /// With its part in the place of the marked argument, if it has that place.
    fn output(&self, terms: &mut Terms, gain: &Gain<'_>) -> (TermId, Option<TermId>) {
        let mut part = None;
        let output = match gain {
            Gain::AtRoot { output, .. } => self.output_tree(terms, *output),
            Gain::Below(pairs, tree) => pairs.term(*tree, &mut |letter, arguments| {
                if let Some(fork) = pairs.transitions.fork(letter) {
                    return self.output_tree(terms, fork.trees.1);
                }
                part = part.or(self.inputs.transitions.resolve(letter).1.map(|i| arguments[i]));
                self.apply(terms, letter, arguments, None)
            }),
        };
        (output, part)
    }

    fn output_tree(&self, terms: &mut Terms, tree: usize) -> TermId {
        self.outputs.term(tree, &mut |letter, arguments| self.apply(terms, letter, arguments, None))
    }

    fn apply(
        &self,
        terms: &mut Terms,
        letter: usize,
        mut arguments: Vec<TermId>,
        omega: Option<TermId>,
    ) -> TermId {
        let inputs = &self.inputs.transitions;
        if let Some((index, omega)) = inputs.resolve(letter).1.zip(omega) {
            arguments[index] = omega;
        }
        inputs.letter(letter).head.apply(terms, &arguments)
    }
}
