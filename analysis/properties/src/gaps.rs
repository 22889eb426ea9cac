//! The calls on values that no rule matches.
//!
//! ```text
//! max(0, y)       -> y
//! max(s(x), s(y)) -> s(max(x, y))      max(s(_), 0)
//! ```
//!
//! A proof of completeness has to doubt each rule, and this search has to trust it: every condition
//! counts as true, and a pattern that is no free constructor as matching anything.

use trs::{OutOfSteps, Rules, SortId, Steps, SymbolId, System, TermId, Terms, deep};

use crate::Matrix;
use crate::open_calls::OpenCalls;

pub const MOST_GAPS: usize = 32;
const STEPS_PER_FUNCTION: usize = 500_000;

/// Disjoint calls, whose variables are anonymous. None are given if the steps run out.
pub fn gaps(
    system: &System,
    terms: &mut Terms,
    function: SymbolId,
    steps: &mut usize,
) -> Vec<TermId> {
    let mut calls = OpenCalls::new(system, terms);
    let (call, columns) = calls.most_general(function);
    let rows = system.of(function).iter().map(|it| ((), calls.terms.args(it.lhs).iter().copied()));
    let matrix = Matrix::new(system, calls.terms, columns, rows);
    let allowance = STEPS_PER_FUNCTION.min(*steps);
    let mut search = Search { calls, steps: Steps(allowance) };
    let found = search.uncovered(call, matrix).unwrap_or_default();
    *steps -= allowance - search.steps.0;
    found
}

struct Search<'a> {
    calls: OpenCalls<'a>,
    steps: Steps,
}

impl Search<'_> {
    /// Where some are declared as such, another operator without rules is only waiting for them.
    fn constructors(&mut self, sort: SortId) -> Result<Vec<SymbolId>, OutOfSteps> {
        let (system, all) = (self.calls.system, &self.calls.system.sort(sort).constructors);
        self.steps.spend(all.len())?;
        let are_declared = all.iter().any(|&it| system.symbol(it).constructor);
        let counts =
            |&it: &SymbolId| system.is_free(it) && system.symbol(it).constructor == are_declared;
        Ok(all.iter().copied().filter(counts).collect())
    }

    fn uncovered(
        &mut self,
        call: TermId,
        matrix: Matrix<TermId, ()>,
    ) -> Result<Vec<TermId>, OutOfSteps> {
        self.steps.spend(self.calls.terms.size(call) + matrix.size())?;
        if matrix.matching().next().is_some() {
            return Ok(Vec::new());
        }
        let Some(column) = matrix.asked_columns().min() else { return Ok(vec![call]) };
        let mut split = matrix.split(self.calls.system, self.calls.terms, column);
        let constructors = self.constructors(split.sort)?;
        let default = match constructors.iter().all(|&it| split.is_asked(it)) {
            true => Vec::new(),
            false => deep(|| self.uncovered(call, split.default.clone()))?,
        };

        let mut found = Vec::new();
        for constructor in constructors {
            if found.len() >= MOST_GAPS || !split.is_asked(constructor) && default.is_empty() {
                continue;
            }
            let (pattern, fields) = self.calls.most_general(constructor);
            let mut refine = |&call: &TermId| self.calls.refine(call, split.column, pattern);
            if split.is_asked(constructor) {
                let call = refine(&call);
                found.extend(deep(|| self.uncovered(call, split.case(constructor, fields)))?);
            } else {
                found.extend(default.iter().map(refine));
            }
        }
        found.truncate(MOST_GAPS);
        Ok(found)
    }
}
