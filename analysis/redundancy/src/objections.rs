//! What can notice an argument that no rule of its function reads.
//!
//! ```text
//! first(N:Nat, M:Nat) = N         M does not match 10 quo 0, which has no sort
//! key(0, N) = 0                   key(1, 2) == key(1, 3) tells two stuck calls apart
//! ```

use std::sync::Arc;

use properties::prove_complete;
use trs::{Argument, Origin, Rule, Rules, SymbolId};

use crate::analysis::Pass;
use crate::comparisons::Comparison;
use crate::flow::{Claim, Need};
use crate::{Evaluated, Reason};

impl Pass<'_, '_> {
    /// Shows that neither sorts nor comparisons read the argument. Gives a comparison that calls
    /// could reach, if they are evaluated before it, which is not tried for the Variable Case `alone`.
    pub fn meet_objections(
        &mut self,
        argument: Argument,
        alone: bool,
    ) -> Result<Option<(Origin, Evaluated)>, Reason> {
        let (system, function) = (self.prover.system, argument.function);
        if system.is_order_sorted() {
            let sorted = self.flow.prove(self.prover, Claim::Receives(argument, Need::HasSort));
            sorted.map_err(Reason::Unsorted)?;
            if system.symbol(function).sort_deciding.contains(&argument.index)
                && (alone
                    || system.lazy_arguments().next().is_some()
                    || self.evaluated(function).is_none())
            {
                return Err(Reason::DecidesSort);
            }
        }
        let Some(Comparison { rule, evaluates }) = self.comparison(function) else {
            return Ok(None);
        };
        let evaluated = (evaluates && !alone).then(|| self.evaluated(function)).flatten();
        evaluated.map(|evaluated| Some((rule, evaluated))).ok_or(Reason::Compared(rule))
    }

    fn evaluated(&mut self, function: SymbolId) -> Option<Evaluated> {
        if self.prover.system.is_order_sorted() && self.is_never_stuck(function) {
            return Some(Evaluated::NeverStuck);
        }
        self.check_evaluated(function).ok().map(Evaluated::Convergent)
    }

    /// Whether a rule without conditions applies to each call once its arguments are evaluated.
    fn is_never_stuck(&mut self, function: SymbolId) -> bool {
        let Pass { prover, flow, .. } = self;
        let system = prover.system;
        let sure = |rule: &&Arc<Rule>| {
            rule.conditions.is_empty() && rule.is_left_linear() && !rule.irregular
        };
        let mut rules: Vec<Arc<Rule>> = system.of(function).iter().filter(sure).cloned().collect();
        if let Some(general) = rules.iter().find(|rule| rule.matched.is_empty()) {
            rules = vec![general.clone()];
        }
        prove_complete(system, prover.terms, function, &rules).is_ok()
            && system.arguments(function).all(|argument| {
                let pattern = |rule: &Arc<Rule>| prover.terms.args(rule.lhs)[argument.index];
                let matched = rules.iter().any(|rule| prover.terms.root(pattern(rule)).is_some());
                let need = match (matched, system.is_frozen(argument)) {
                    (false, _) => Need::HasSort,
                    (true, false) => Need::HasValue,
                    (true, true) => Need::IsValue,
                };
                flow.prove(prover, Claim::Receives(argument, need)).is_ok()
            })
    }
}
