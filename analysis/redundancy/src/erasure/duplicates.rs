//! The erased rules that say nothing of their own.
//!
//! ```text
//! last(z) -> z    last(z) -> z    last(z) -> last(z)      =>      last(z) -> z
//! ```

use properties::Semantics;
use trs::{Index, SymbolId};

use super::Planner;
use super::orphans::Filled;
use crate::Proof;
use crate::merging::Erased;

impl Planner<'_> {
    /// Leaves out what the erasure made trivial, or an instance of another rule.
    pub(super) fn distinct(&self, function: SymbolId, rules: &[Filled]) -> Vec<usize> {
        let terms = &*self.prover.terms;
        let changed = |number: usize| {
            let Erased { original, rule } = &rules[number].erased;
            (original.lhs, original.rhs, &original.conditions)
                != (rule.lhs, rule.rhs, &rule.conditions)
        };
        // A value that steers may have made the rule trivial by mistake. And a call that looped must
        // not get stuck instead where a negative condition or a finer semantics would notice.
        let is_noticed =
            self.usage.negated.contains(&function) || self.verdicts.semantics != Semantics::Values;
        let idle = |number: usize| {
            changed(number)
                && rules[number].erased.is_trivial()
                && rules[number].steered.is_empty()
                && (!is_noticed || self.merges_cases(&rules[number]))
        };
        let mut stays: Vec<bool> = (0..rules.len()).map(|number| !idle(number)).collect();
        let index = Index::new(terms, rules.iter().map(|filled| filled.erased.rule.lhs));
        for general in 0..rules.len() {
            let rule = &rules[general].erased.rule;
            if stays[general] {
                for other in index.candidates(terms, rule.lhs) {
                    stays[other] &= other == general
                        || !(changed(general) || changed(other))
                        || !rule.subsumes(terms, &rules[other].erased.rule);
                }
            }
        }
        let staying: Vec<usize> = (0..rules.len()).filter(|&number| stays[number]).collect();
        // Without a rule the function would turn into a constructor.
        if staying.is_empty() { vec![0] } else { staying }
    }

    /// The same for the rules with these numbers.
    pub(super) fn distinct_among(
        &self,
        function: SymbolId,
        rules: &[Filled],
        numbers: &[usize],
    ) -> Vec<usize> {
        let chosen = Vec::from_iter(numbers.iter().map(|&number| rules[number].clone()));
        self.distinct(function, &chosen).into_iter().map(|place| numbers[place]).collect()
    }

    /// Whether the rule's function has a finding of the Pattern Case, and so never loops.
    fn merges_cases(&self, filled: &Filled) -> bool {
        let arguments =
            filled.erased.rule.root.into_iter().flat_map(|f| self.prover.system.arguments(f));
        let mut findings = arguments.filter_map(|argument| self.verdicts.finding(argument));
        findings.any(|finding| matches!(finding.proof, Proof::Pattern { .. }))
    }
}
