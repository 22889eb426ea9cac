//! The method `dead-data`: the argument is only stored in fields that nothing reads.
//!
//! ```text
//! run(n, k)       -> fst(pair(n, k))
//! fst(pair(x, y)) -> x
//! ```
//!
//! Two terms that differ only where nothing is read take the same steps, as in the Variable Case.
//! The function's own result counts as read in full, so the proof holds for any caller. Only a
//! comparison could see such a field, inside a call that is not evaluated.

mod demand;
mod liveness;
mod positions;

use std::sync::Arc;

use trs::{Argument, Origin, Rules};

pub(crate) use liveness::Liveness;
pub use positions::{Unread, unread};

use crate::occurrences::enclosing;
use crate::pass::Pass;
use crate::{Proof, Reason};

#[derive(Debug)]
pub struct DeadData {
    /// The unread fields that the argument ends up in, each with the rule that puts it there.
    pub stores: Vec<(Origin, Argument)>,
    /// Whether even an eager run only carries it around, and never matches on it.
    pub(crate) passive: bool,
}

/// What it counts as to read a rule once.
const STEPS_PER_RULE: usize = 8;

impl<'a> Pass<'a, '_> {
    pub fn dead_data(&mut self, argument: Argument) -> Result<(), Option<Reason>> {
        let system = self.prover.system;
        if !self.is_only_passed(argument) || !self.is_dead(argument, system.is_order_sorted()) {
            return Err(None);
        }
        let (liveness, terms) = self.liveness(system.is_order_sorted());
        let (stores, selective) =
            (liveness.stores(terms, argument), liveness.selective_from(argument.function));
        // Without a field, the Variable Case has its reasons to say nothing.
        stores.first().ok_or(None)?;
        self.meet_objections(argument, false)?;
        for function in selective {
            self.check_uncompared(function, false)?;
        }
        let passive = system.any_sort().is_some() || self.is_passive(argument);

        self.record(
            argument,
            Proof::DeadData(Arc::new(DeadData { stores, passive })),
            Vec::new(),
            false,
        );
        Ok(())
    }

    fn is_passive(&mut self, argument: Argument) -> bool {
        self.is_dead(argument, true) && {
            let selective = self.liveness(true).0.selective_from(argument.function);
            selective.into_iter().all(|function| self.check_uncompared(function, false).is_ok())
        }
    }

    /// Whether the argument is a variable in each rule, and occurs only inside calls.
    fn is_only_passed(&self, argument: Argument) -> bool {
        let (system, terms) = (self.prover.system, &*self.prover.terms);
        system.of(argument.function).iter().all(|rule| {
            let own = terms.as_var(terms.args(rule.lhs)[argument.index]);
            let mut is_passed = own.is_some();
            if is_passed {
                let is_call = |outer: Argument| system.is_function(outer.function);
                enclosing(terms, rule, is_call, |var, call| {
                    is_passed &= Some(var) != own || call.is_some()
                });
            }
            is_passed
        })
    }

    fn is_dead(&mut self, argument: Argument, eager: bool) -> bool {
        self.questions += 1;
        let allowed = self.prover.cache.schedule.allow(usize::MAX) / STEPS_PER_RULE;
        let cancelled = self.cancelled;
        let (liveness, terms) = self.liveness(eager);
        let before = liveness.steps;
        let outcome = liveness.is_dead(terms, argument, &|steps| steps >= allowed || cancelled());
        let spent = liveness.steps - before;
        let schedule = &mut self.prover.cache.schedule;
        schedule.spend(spent * STEPS_PER_RULE);
        schedule.put_off += usize::from(outcome.is_err());
        outcome == Ok(true)
    }

    fn liveness(&mut self, eager: bool) -> (&mut Liveness<'a>, &trs::Terms) {
        let system = self.prover.system;
        let new = || Liveness::new(system, eager);
        (self.liveness[usize::from(eager)].get_or_insert_with(new), self.prover.terms)
    }
}
