//! Whether a pair of terms is a witness, wherever it came from.

use rustc_hash::FxHashSet;
use trs::{Argument, Rewriter, SortId, System, Term, TermId, Terms};

use super::referee::{LONG, QUICK, Referee};
use super::{Finder, Side, Witness, arising, copy};

/// A ground term that is proposed as one side of a witness.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Candidate {
    pub term: TermId,
    /// Unless it is a call on values: such a call, or a term of the file, in which it arises.
    pub from: Option<TermId>,
}

impl Finder {
    /// The pair as a witness, if it is shown to be one. Its terms are those of `arena`, which may
    /// be the arena of the program.
    pub fn check(
        &self,
        (system, terms): (&System, &Terms),
        argument: Argument,
        arena: &Terms,
        pair: [Candidate; 2],
    ) -> Option<Witness> {
        let rewriter = &mut Rewriter::new(&self.clauses);
        let mut own = |term| copy(arena, &mut rewriter.terms, term);
        let pair = pair.map(|it| Candidate { term: own(it.term), from: it.from.map(&mut own) });
        let both = pair.map(|candidate| candidate.term);
        let mut is_allowed = |&Candidate { term, from }: &Candidate| {
            let start = from.unwrap_or(term);
            let is_goal = |rewriter: &mut Rewriter<'_>| {
                system
                    .goals()
                    .iter()
                    .any(|goal| copy(terms, &mut rewriter.terms, goal.term) == start)
            };
            (is_call_on_values(system, &rewriter.terms, start) || is_goal(rewriter))
                && (start == term || arising::arises(system, rewriter, start, term))
        };
        if !pair.iter().all(&mut is_allowed) || !differ_only_in(&rewriter.terms, argument, both) {
            return None;
        }
        let (mut referee, (holder, value)) = [QUICK, LONG].into_iter().find_map(|steps| {
            let mut referee = Referee::new(steps);
            referee.difference(rewriter, both).map(|difference| (referee, difference))
        })?;
        let mut shown = Terms::default();
        let sides = pair.map(|Candidate { term, from }| {
            let bound = referee.lower(rewriter, term).clone();
            let complete = bound.complete || referee.has_no_value(rewriter, term);
            let mut show = |term| copy(&rewriter.terms, &mut shown, term);
            let candidate = Candidate { term: show(term), from: from.map(&mut show) };
            Side { candidate, values: bound.values.into_iter().map(show).collect(), complete }
        });
        let value = copy(&rewriter.terms, &mut shown, value);
        Some(Witness { terms: shown, sides, holder, value })
    }
}

/// Whether some call of the function holds all that differs, and holds it in this argument.
fn differ_only_in(terms: &Terms, argument: Argument, mut pair: [TermId; 2]) -> bool {
    while let [Term::App(f, left), Term::App(g, right)] = pair.map(|term| terms.get(term))
        && f == g
        && let [index] = Vec::from_iter((0..left.len()).filter(|&at| left[at] != right[at]))[..]
    {
        if f.argument(index) == argument {
            return true;
        }
        pair = [left[index], right[index]];
    }
    false
}

/// Whether it is well-sorted too. Any constant fills a type parameter.
pub(super) fn is_call_on_values(system: &System, terms: &Terms, call: TermId) -> bool {
    let places = |term| -> Option<Vec<(TermId, SortId)>> {
        let root = terms.root(term).filter(|&root| system.position(root).is_some())?;
        let sorts = system.profile(root).arguments.iter().copied();
        Some(terms.args(term).iter().copied().zip(sorts).collect())
    };
    let is_call = terms.root(call).is_some_and(|root| system.is_function(root));
    let Some(mut stack) = places(call).filter(|_| is_call) else { return false };
    let mut seen = FxHashSet::default();
    while let Some((term, sort)) = stack.pop() {
        let Some((root, parts)) = terms.root(term).zip(places(term)) else { return false };
        let fills = system.sort(sort).parameter && parts.is_empty();
        if system.is_function(root) || !fills && system.profile(root).result != sort {
            return false;
        }
        stack.extend(parts.into_iter().filter(|&place| seen.insert(place)));
    }
    true
}
