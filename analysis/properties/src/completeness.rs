//! Complete definedness: some rule applies to every call on values.
//!
//! ```text
//! half(0)       -> 0
//! half(s(s(x))) -> s(half(x))      no rule for half(s(0))
//! ```
//!
//! The call is split by constructors until a rule matches it. Rules that compare or look inside
//! calls only add to what is covered, and are left out.

use std::sync::Arc;

use trs::{OutOfSteps, Rule, Steps, Substitution, SymbolId, System, TermId, Terms, deep};

use crate::Matrix;
use crate::conditions::{Guard, exhaustive};
use crate::open_calls::OpenCalls;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Incomplete {
    /// No rule matches this call.
    Missing(TermId),
    /// Only conditional rules match this call, and all their conditions may fail.
    Unguarded(TermId),
    /// A rule matches on this constructor, whose sort is not known to have no other.
    OpenSort(SymbolId),
    OutOfSteps,
}

impl From<OutOfSteps> for Incomplete {
    fn from(_: OutOfSteps) -> Incomplete {
        Incomplete::OutOfSteps
    }
}

const STEPS: usize = 1_000_000;

/// For conditional rules, this takes for granted that each term of a condition has one value.
pub fn prove_complete(
    system: &System,
    terms: &mut Terms,
    function: SymbolId,
    rules: &[Arc<Rule>],
) -> Result<(), Incomplete> {
    let usable = |rule: &&Arc<Rule>| {
        !rule.irregular
            && rule.is_left_linear()
            && terms.args(rule.lhs).iter().all(|&t| system.is_pattern(terms, t))
    };
    let usable = Vec::from_iter(rules.iter().filter(usable).map(|rule| &**rule));
    let mut calls = OpenCalls::new(system, terms);
    let (call, columns) = calls.most_general(function);
    let rows = usable.into_iter().map(|rule| (rule, calls.terms.args(rule.lhs).iter().copied()));
    let matrix = Matrix::new(system, calls.terms, columns, rows);
    Proof { calls, steps: Steps(STEPS) }.cover(call, matrix)
}

struct Proof<'a> {
    calls: OpenCalls<'a>,
    steps: Steps,
}

impl Proof<'_> {
    fn cover(&mut self, call: TermId, matrix: Matrix<TermId, &Rule>) -> Result<(), Incomplete> {
        let system = self.calls.system;
        self.steps.spend(self.calls.terms.size(call) + matrix.size())?;
        if matrix.matching().any(|rule| rule.conditions.is_empty()) {
            return Ok(());
        }
        let Some(column) = matrix.asked_columns().next() else {
            return self.cover_by_conditions(call, &Vec::from_iter(matrix.matching().copied()));
        };

        let mut split = matrix.split(system, self.calls.terms, column);
        let (sort, asked) = (system.sort(split.sort), split.asked());
        let absent = sort.constructors.iter().find(|&&it| !split.is_asked(it));
        if absent.is_some() || !sort.closed {
            let outcome = deep(|| self.cover(call, split.default.clone()));
            outcome.map_err(|failure| match (failure, absent) {
                (Incomplete::Missing(call), Some(&constructor)) => {
                    let (pattern, _) = self.calls.most_general(constructor);
                    Incomplete::Missing(self.calls.refine(call, split.column, pattern))
                }
                (Incomplete::Missing(_), None) => Incomplete::OpenSort(asked[0]),
                _ => failure,
            })?;
        }
        for constructor in asked {
            let (pattern, fields) = self.calls.most_general(constructor);
            let call = self.calls.refine(call, split.column, pattern);
            deep(|| self.cover(call, split.case(constructor, fields)))?;
        }
        Ok(())
    }

    fn cover_by_conditions(&mut self, call: TermId, rules: &[&Rule]) -> Result<(), Incomplete> {
        if rules.is_empty() {
            return Err(Incomplete::Missing(call));
        }
        let (system, terms) = (self.calls.system, &mut *self.calls.terms);
        let mut guards = Vec::new();
        for (copy, rule) in (1..).zip(rules) {
            // The copies keep apart the variables that conditions bind.
            let lhs = terms.renamed(rule.lhs, copy);
            let mut found = Substitution::default();
            for (&pattern, &term) in terms.args(lhs).iter().zip(terms.args(call)) {
                // Only a hole fails to match, and it binds nothing.
                found.extend_to_match(terms, pattern, term);
            }
            guards.extend(Guard::of(system, terms, rule, |terms, term| {
                let term = terms.renamed(term, copy);
                found.apply(terms, term)
            }));
        }
        let covered = exhaustive(system, &guards, &mut self.steps)?;
        if covered { Ok(()) } else { Err(Incomplete::Unguarded(call)) }
    }
}
