//! The search in a language whose rewrite system is fit only for the analysis.
//!
//! That system still steers the narrowing. But the values are those of the language's own types,
//! and only its evaluator says what a call comes to.

use rustc_hash::FxHashMap;
use trs::{Rewriter, SortId, SymbolId, System, TermId, Terms, Vocabulary};

use super::referee::{Judge, QUICK};
use super::samples::Samples;
use super::search::Search;
use super::{Finder, NoWitness};

/// A function with the types of its arguments. Its constructors are those of the system, as far as
/// the system has them.
pub struct Typed<'a> {
    pub function: SymbolId,
    pub arguments: &'a [SortId],
    pub vocabulary: &'a Vocabulary,
}

/// What a call comes to. Equal values are written alike.
#[derive(Clone, Debug, Default)]
pub struct Results {
    pub values: Vec<String>,
    /// Whether it has no other values.
    pub complete: bool,
}

/// Evaluates a call, within a number of steps of its own.
pub type Runner<'a> = dyn FnMut(&Terms, TermId) -> Results + 'a;

/// What one run counts as, and all runs for a function and for each of its arguments.
const STEPS_PER_RUN: usize = 300;
const STEPS: usize = 45_000;
const STEPS_PER_ARGUMENT: usize = 15_000;

impl Results {
    /// A value that only one of the two has.
    pub fn difference(pair: [&Results; 2]) -> Option<&str> {
        (0..2).filter(|side| pair[1 - side].complete).find_map(|side| {
            let own = pair[side].values.iter().find(|it| !pair[1 - side].values.contains(it));
            own.map(String::as_str)
        })
    }
}

struct Interpreter<'a, 'r> {
    runner: &'a mut Runner<'r>,
    known: FxHashMap<TermId, Results>,
    /// Whether the evaluator follows only one order of the equations.
    is_greedy: bool,
}

impl Interpreter<'_, '_> {
    fn run(&mut self, rewriter: &mut Rewriter<'_>, call: TermId) -> &Results {
        rewriter.spent += 1;
        self.known.entry(call).or_insert_with(|| {
            let mut results = (self.runner)(&rewriter.terms, call);
            if self.is_greedy && rewriter.lower_bound(call, QUICK).values.len() > 1 {
                results.complete = false;
            }
            rewriter.spent += STEPS_PER_RUN;
            results
        })
    }
}

impl Judge for Interpreter<'_, '_> {
    fn has_value(&mut self, rewriter: &mut Rewriter<'_>, call: TermId) -> bool {
        !self.run(rewriter, call).values.is_empty()
    }

    fn tells_apart(&mut self, rewriter: &mut Rewriter<'_>, pair: [TermId; 2]) -> bool {
        pair.iter().for_each(|&call| _ = self.run(rewriter, call));
        Results::difference(pair.map(|call| &self.known[&call])).is_some()
    }
}

impl Finder {
    /// For each of these arguments, two calls on values that the runner told apart. They are terms
    /// of the arena that comes with them, and are yet to be confirmed.
    pub fn propose(
        &self,
        system: &System,
        Typed { function, arguments, vocabulary }: Typed<'_>,
        indices: &[usize],
        runner: &mut Runner<'_>,
    ) -> (Terms, Vec<Result<[TermId; 2], NoWitness>>) {
        let (mut rewriter, samples) = (Rewriter::new(&self.clauses), &mut Samples::new(vocabulary));
        let is_greedy = system.is_order_sorted();
        let mut judge = Interpreter { runner, known: FxHashMap::default(), is_greedy };
        let mut search = Search::new(function, arguments, indices);
        let steps = STEPS + STEPS_PER_ARGUMENT * indices.len().min(8);
        search.run(&mut rewriter, samples, &mut judge, system.symbol(function).arity, steps);
        let is_silent = judge.known.values().all(|it| !it.complete && it.values.is_empty());
        let conclude = |(pair, &index): (&Option<[TermId; 2]>, &usize)| {
            pair.ok_or_else(|| match samples.obstacle(&mut rewriter.terms, arguments, index) {
                NoWitness::NotFound if is_silent => NoWitness::NotEvaluated,
                // Its types may have values that the evaluator cannot build.
                NoWitness::EmptySort(_) => NoWitness::NotEvaluated,
                NoWitness::SingleValue => NoWitness::NotFound,
                obstacle => obstacle,
            })
        };
        let pairs = search.found.iter().zip(indices).map(conclude).collect();
        (rewriter.terms, pairs)
    }
}
