//! Passes over the groups that an earlier analysis found nothing in, whoever called them.
//!
//! Most groups have no finding, nor has anything that they call, and each method fails on their own
//! rules. Until one of those rules changes, all that is needed of them is their reasons.

use std::sync::Arc;

use trs::{Argument, Fingerprint};

use crate::Reason;
use crate::pass::Pass;

/// The reason for each argument of a group, and whether it was seen to matter.
pub(crate) type Recollection = Arc<[(Argument, Reason, bool)]>;

impl Pass<'_, '_> {
    fn recall_key(&self, number: usize) -> Option<Fingerprint> {
        // An equation of the theory pins what it mentions from outside.
        let is_local = self.candidates.is_none() && self.in_equations.is_empty();
        let Fingerprint(group) = self.prover.groups.all[number].fingerprint;
        is_local.then(|| Fingerprint::of((group, self.prover.assumptions)))
    }

    /// Takes over the earlier reasons, if there are any. They hold unless a callee has a finding.
    pub fn recall(&mut self, number: usize) -> bool {
        let known =
            self.recall_key(number).and_then(|key| self.prover.cache.recollections.get(key));
        for (argument, reason, matters) in known.iter().flat_map(|it| it.iter()) {
            self.reasons.insert(*argument, reason.clone());
            self.mattering.extend(matters.then_some(*argument));
        }
        known.is_some()
    }

    /// It grows with each question whose answer can depend on the rest of the program, or on effort.
    pub fn outside_questions(&self) -> usize {
        self.questions + self.flow.questions + self.prover.cache.schedule.put_off
    }

    /// For a group without findings at or below it, which has asked no such question.
    pub fn remember(&mut self, number: usize) {
        let Some(key) = self.recall_key(number) else { return };
        let (system, group) = (self.prover.system, &self.prover.groups.all[number]);
        let arguments = group.members.iter().flat_map(|&function| system.arguments(function));
        let recollection = Recollection::from_iter(arguments.filter_map(|argument| {
            let reason = self.failures.get(&argument).or(self.reasons.get(&argument))?;
            Some((argument, reason.clone(), self.mattering.contains(&argument)))
        }));
        self.prover.cache.recollections.get_or(key, || recollection);
    }
}
