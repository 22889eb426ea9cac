//! Witnesses: two terms that show an argument to be needed.
//!
//! ```text
//! pred(s(x)) -> x         pred(s(0)) has the value 0,
//!                         and pred(0) has none
//! ```
//!
//! The search only proposes. Each pair goes through [`Finder::check`], which trusts nothing of it.

mod arising;
mod calls;
mod check;
mod interpreted;
pub mod overlaps;
mod referee;
mod samples;
mod search;

use trs::{Clauses, Rewriter, SymbolId, System, TermId, Terms};

use self::calls::Calls;
pub use self::check::Candidate;
pub use self::interpreted::{Results, Runner, Typed};
use self::referee::{LONG, QUICK, Referee};
use self::samples::Samples;
use self::search::Search;

/// Only [`Finder::check`] can build one.
#[non_exhaustive]
pub struct Witness {
    /// The arena of its terms, which is not that of the program.
    pub terms: Terms,
    pub sides: [Side; 2],
    /// The side that has `value`, which the other is proved not to have.
    pub holder: usize,
    pub value: TermId,
}

pub struct Side {
    pub candidate: Candidate,
    pub values: Vec<TermId>,
    /// Whether it is proved to have no others.
    pub complete: bool,
}

/// Why an argument has no witness.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoWitness {
    /// No call of the function has a value.
    NoValue,
    /// The sort of the argument with this index has no value.
    EmptySort(usize),
    /// The sort of the argument has only one.
    SingleValue,
    /// The language's evaluator cannot be given a call, or declined those that it was given.
    NotEvaluated,
    NotFound,
}

/// What all searches in one version of a system share.
pub struct Finder {
    clauses: Clauses,
    calls: Calls,
}

/// The steps of each stage of a search, and what each argument adds to those of the first.
const SEARCH_STEPS: usize = 60_000;
const STEPS_PER_ARGUMENT: usize = 20_000;
const LONG_SEARCH_STEPS: usize = 1_500_000;

impl Finder {
    pub fn new(system: &System, terms: &Terms) -> Finder {
        Finder { clauses: Clauses::new(system, terms), calls: Calls::new(system, terms) }
    }

    /// Looks for a witness for each of these arguments of a function, counted from 0.
    pub fn find(
        &self,
        (system, terms): (&System, &Terms),
        function: SymbolId,
        indices: &[usize],
    ) -> Vec<Result<Witness, NoWitness>> {
        let (rewriter, referee) = (&mut Rewriter::new(&self.clauses), &mut Referee::new(QUICK));
        let samples = &mut Samples::new(self.clauses.vocabulary());
        let sorts = &system.profile(function).arguments;
        let mut search = Search::new(function, sorts, indices);
        if self.calls.may_have_value(function) {
            let steps = SEARCH_STEPS + STEPS_PER_ARGUMENT * indices.len().min(32);
            search.run(rewriter, samples, referee, sorts.len(), steps);
            if referee.is_mostly_interrupted() {
                search.run_long(rewriter, samples, &mut Referee::new(LONG), LONG_SEARCH_STEPS);
            }
        }
        let on_values = |pair: [TermId; 2]| pair.map(|term| Candidate { term, from: None });
        let mut pairs = Vec::from_iter(search.found.iter().map(|pair| pair.map(on_values)));
        let open = pairs.iter_mut().zip(indices).filter(|(pair, _)| pair.is_none());
        let mut open = Vec::from_iter(open.map(|(pair, &index)| (index, pair)));
        if !open.is_empty() {
            let sources = self.calls.leading_to(function);
            let mut arising = arising::Search { system, function, rewriter, samples, referee };
            arising.run(terms, &sources, &mut open);
        }
        let conclude = |(pair, &index): (Option<[Candidate; 2]>, &usize)| {
            let argument = function.argument(index);
            let witness =
                pair.and_then(|it| self.check((system, terms), argument, &rewriter.terms, it));
            witness.ok_or_else(|| match self.calls.may_have_value(function) {
                true => samples.obstacle(&mut rewriter.terms, sorts, index),
                false => NoWitness::NoValue,
            })
        };
        pairs.into_iter().zip(indices).map(conclude).collect()
    }
}

/// The same term in another arena.
fn copy(from: &Terms, to: &mut Terms, term: TermId) -> TermId {
    let mut copies = rustc_hash::FxHashMap::default();
    let mut stack = vec![term];
    while let Some(&top) = stack.last() {
        let waiting = stack.len();
        stack.extend(from.args(top).iter().filter(|part| !copies.contains_key(*part)));
        if stack.len() == waiting {
            let parts = Vec::from_iter(from.args(top).iter().map(|part| copies[part]));
            let copy = match from.get(top) {
                trs::Term::Var(var) => to.var(var),
                trs::Term::App(symbol, _) => to.app(symbol, &parts),
            };
            copies.insert(top, copy);
            stack.pop();
        }
    }
    copies[&term]
}
