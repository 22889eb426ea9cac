//! Whether the order of a function's equations matters.
//!
//! ```text
//! isZero Z = True
//! isZero _ = False       Haskell takes the first that matches, and Curry takes both
//! ```

use rustc_hash::FxHashMap;
use trs::{SymbolId, Term, TermId, Terms};

/// What matching meets next, from left to right.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Step {
    Variable,
    Constructor(SymbolId),
    /// A pattern that we cannot tell to fail.
    Unclear,
}

#[derive(Clone, Copy, Default)]
struct Fork {
    /// Whether a left side has matched by now, for all that we can tell.
    may_match: bool,
    /// Whether a left side evaluates what comes next.
    evaluates: bool,
}

/// The left sides of a function so far, as a tree in which they share the steps that they start with.
pub(super) struct LeftSides {
    forks: Vec<Fork>,
    next: FxHashMap<(usize, Step), usize>,
}

impl LeftSides {
    pub fn new() -> LeftSides {
        LeftSides { forks: vec![Fork::default()], next: FxHashMap::default() }
    }

    /// Tells whether matching each earlier left side fails on every instance of this one, without
    /// evaluating anything that this one does not. Then each step by its equation is one that the
    /// language takes, and no other equation adds a result.
    pub fn add(&mut self, terms: &Terms, lhs: TermId, is_plain: &dyn Fn(SymbolId) -> bool) -> bool {
        let steps = steps(terms, lhs, is_plain);
        let is_apart = self.is_apart(&steps);
        let mut fork = 0;
        for &(step, _) in steps.iter().take_while(|(step, _)| *step != Step::Unclear) {
            self.forks[fork].evaluates |= step != Step::Variable;
            fork = *self.next.entry((fork, step)).or_insert_with(|| {
                self.forks.push(Fork::default());
                self.forks.len() - 1
            });
        }
        self.forks[fork].may_match = true;
        is_apart
    }

    fn is_apart(&self, steps: &[(Step, usize)]) -> bool {
        let mut pending = vec![(0, 0)];
        while let Some((fork, at)) = pending.pop() {
            let Fork { may_match, evaluates } = self.forks[fork];
            let follow = |step, to| self.next.get(&(fork, step)).map(|&fork| (fork, to));
            match steps.get(at) {
                _ if may_match => return false,
                Some(&(step @ Step::Constructor(_), _)) => pending.extend(follow(step, at + 1)),
                _ if evaluates => return false,
                _ => {}
            }
            pending.extend(steps.get(at).and_then(|(_, size)| follow(Step::Variable, at + size)));
        }
        true
    }
}

/// Each with the number of steps that its whole pattern has.
fn steps(terms: &Terms, lhs: TermId, is_plain: &dyn Fn(SymbolId) -> bool) -> Vec<(Step, usize)> {
    let (mut steps, mut stack) = (Vec::new(), Vec::from_iter(terms.args(lhs).iter().rev()));
    while let Some(&pattern) = stack.pop() {
        let step = match terms.get(pattern) {
            Term::Var(_) => Step::Variable,
            Term::App(symbol, _) if is_plain(symbol) => Step::Constructor(symbol),
            Term::App(..) => Step::Unclear,
        };
        steps.push((step, terms.size(pattern)));
        stack.extend(terms.args(pattern).iter().rev());
    }
    steps
}
