//! Termination, by breaking every cycle of the dependency graph.

use std::sync::Arc;

use trs::{Origin, OutOfSteps, Rule, Rules, Steps, TermId, Terms};

use crate::dependency_pairs::{cycles, dependency_pairs};
use crate::{interpretation, subterm_criterion};

/// The strongest argument that a proof needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Termination {
    NoCycle,
    Subterm,
    Interpretation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotTerminating {
    /// Nothing was found to decrease at this call.
    Call {
        rule: Origin,
        callee: TermId,
    },
    OutOfSteps,
}

impl From<OutOfSteps> for NotTerminating {
    fn from(_: OutOfSteps) -> NotTerminating {
        NotTerminating::OutOfSteps
    }
}

/// Symbols and edges that may be looked at, over all rounds.
const STEPS: usize = 2_000_000;
const SEARCHES: usize = 32;

/// Judges `group`, whose functions may call each other. `rules` has the group, and the terminating
/// rules that it calls. Proofs for several groups add up to one for their union.
pub fn prove_terminating(
    terms: &mut Terms,
    group: &[Arc<Rule>],
    rules: &dyn Rules,
) -> Result<Termination, NotTerminating> {
    let (mut steps, mut searches) = (Steps(STEPS), Steps(SEARCHES));
    let mut strongest = Termination::NoCycle;
    let mut problems = vec![dependency_pairs(terms, group)];
    while let Some(pairs) = problems.pop() {
        if pairs.is_empty() {
            continue;
        }
        for cycle in cycles(terms, rules, &pairs, &mut steps)? {
            let (method, broken) = match subterm_criterion::shrinking(terms, &cycle) {
                Some(broken) => (Termination::Subterm, broken),
                None => {
                    searches.spend(1)?;
                    let search = |bits| interpretation::decreasing(terms, rules, &cycle, bits);
                    let suspect = cycle.iter().max_by_key(|pair| terms.size(pair.callee));
                    let suspect = suspect.expect("a cycle has a pair");
                    let stuck = NotTerminating::Call { rule: suspect.rule, callee: suspect.callee };
                    (Termination::Interpretation, search(1).or_else(|| search(2)).ok_or(stuck)?)
                }
            };
            strongest = strongest.max(method);
            let rest = cycle.into_iter().zip(broken).filter(|(_, broken)| !broken);
            problems.push(rest.map(|(pair, _)| pair).collect());
        }
    }
    Ok(strongest)
}
