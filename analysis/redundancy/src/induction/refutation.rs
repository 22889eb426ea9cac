//! Tries an equation on small values, so that no steps go into proving a false one.

use std::collections::VecDeque;

use trs::{OutOfSteps, TermId};

use super::symbolic::{Blocker, Equation, Symbolic};

/// How many cases are looked at.
const CASES: usize = 40;

impl Symbolic<'_> {
    /// Whether some case was seen to hold, and none to fail or to be beyond proof.
    pub fn is_plausible(&mut self, conjecture: Equation) -> Result<bool, OutOfSteps> {
        let mut open = VecDeque::from([conjecture]);
        let mut has_held = false;
        for _ in 0..CASES {
            let Some(case) = open.pop_front() else { break };
            let Some(case) = self.simplify_both(case, &[])? else { return Ok(false) };
            if case[0] == case[1] {
                has_held = true;
            } else if self.theory.system.clash(self.terms, case[0], case[1]) {
                return Ok(false);
            } else if let Some(parts) = self.decompose(case) {
                parts.into_iter().for_each(|part| open.push_front(part));
            } else if let Some(blocker) = self.blocking_variable(&case)? {
                for pattern in self.patterns(blocker) {
                    open.push_back(case.map(|side| self.replace(side, blocker.term, pattern)));
                }
            } else if !self.may_wait_for_a_call(&case)? {
                return Ok(false);
            }
        }
        Ok(has_held)
    }

    /// What a term comes to on the smallest values, if that is a value.
    pub fn sample(&mut self, mut term: TermId) -> Result<Option<TermId>, OutOfSteps> {
        for _ in 0..CASES {
            let Some(normal) = self.simplify(term, &[])? else { break };
            let Some(blocker) = self.blocking_variable(&[normal])? else {
                let is_value = self.terms.is_ground(normal)
                    && self.theory.system.is_pattern(self.terms, normal);
                return Ok(is_value.then_some(normal));
            };
            let smallest = self.patterns(blocker)[0];
            term = self.replace(normal, blocker.term, smallest);
        }
        Ok(None)
    }

    /// The oldest, so that no variable waits for ever behind the parts of another.
    fn blocking_variable(&mut self, within: &[TermId]) -> Result<Option<Blocker>, OutOfSteps> {
        let blockers = self.blockers(within, &[])?.into_iter();
        let variables = blockers.filter_map(|it| Some((self.terms.as_var(it.term)?.number(), it)));
        Ok(variables.min_by_key(|(age, _)| *age).map(|(_, blocker)| blocker))
    }

    /// A built-in test has no rules to unfold, and yet a proof can split on its outcome.
    fn may_wait_for_a_call(&mut self, within: &[TermId]) -> Result<bool, OutOfSteps> {
        Ok(!self.blockers(within, &[])?.is_empty())
    }
}
