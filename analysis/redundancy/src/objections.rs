//! What can notice an argument that no rule of its function reads.
//!
//! ```text
//! first(N:Nat, M:Nat) = N         M does not match 10 quo 0, which has no sort
//! key(0, N) = 0                   key(1, 2) == key(1, 3) tells two stuck calls apart
//! ```

use trs::{Argument, Origin, SymbolId};

use crate::comparisons::Comparison;
use crate::flow::{Claim, Need};
use crate::pass::Pass;
use crate::{Evaluated, Reason};

impl Pass<'_, '_> {
    /// Shows that neither sorts nor comparisons read the argument. Gives a comparison that calls
    /// could reach, if they are evaluated before it, which is not tried for the Variable Case `alone`.
    pub fn meet_objections(
        &mut self,
        argument: Argument,
        alone: bool,
    ) -> Result<Option<(Origin, Evaluated)>, Reason> {
        let function = argument.function;
        self.check_sorted(argument)?;
        self.check_sort_unseen(argument, |pass| !alone && pass.evaluated(function).is_some())?;
        self.check_uncompared(function, alone)
    }

    /// Where overloads differ in the argument, shows that no rule meets a call before it is evaluated.
    pub fn check_sort_unseen(
        &mut self,
        argument: Argument,
        is_evaluated: impl FnOnce(&mut Self) -> bool,
    ) -> Result<(), Reason> {
        let system = self.prover.system;
        let is_seen = system.symbol(argument.function).sort_deciding.contains(&argument.index)
            && (system.lazy_arguments().next().is_some() || !is_evaluated(self));
        if is_seen { Err(Reason::DecidesSort) } else { Ok(()) }
    }

    /// Where rules match by sort, shows that all that flows into the argument has its sort.
    pub fn check_sorted(&mut self, argument: Argument) -> Result<(), Reason> {
        if !self.prover.system.is_order_sorted() {
            return Ok(());
        }
        self.flow
            .prove(self.prover, Claim::Receives(argument, Need::HasSort))
            .map_err(Reason::Unsorted)
    }

    pub fn check_uncompared(
        &mut self,
        function: SymbolId,
        alone: bool,
    ) -> Result<Option<(Origin, Evaluated)>, Reason> {
        let Some(Comparison { rule, evaluates }) = self.comparison(function) else {
            return Ok(None);
        };
        let evaluated = (evaluates && !alone).then(|| self.evaluated(function)).flatten();
        evaluated.map(|evaluated| Some((rule, evaluated))).ok_or(Reason::Compared(rule))
    }

    fn evaluated(&mut self, function: SymbolId) -> Option<Evaluated> {
        if self.prover.system.is_order_sorted()
            && self.flow.prove(self.prover, Claim::NeverStuck(function)).is_ok()
        {
            return Some(Evaluated::NeverStuck);
        }
        self.check_evaluated(function).ok().map(Evaluated::Convergent)
    }
}
