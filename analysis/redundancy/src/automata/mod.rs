//! The method `automata`, and the semantics that are finer than `eval`.

pub use properties::Semantics;
use rustc_hash::FxHashMap;
use trs::Argument;

use crate::convergence::Prover;
use crate::{Cancelled, Finding, Reason};

#[derive(Clone, Debug)]
pub enum Decision {}

#[derive(Clone, Debug)]
pub enum Obstacle {
    /// No value depends on the argument, and that proof does not carry over to this semantics.
    OnlyValues(Semantics),
}

/// Turns what the passes have shown for `eval` into verdicts under a semantics. It must come after
/// every other method.
pub(crate) fn conclude(
    _: &mut Prover<'_>,
    semantics: Semantics,
    findings: &mut FxHashMap<Argument, Finding>,
    reasons: &mut FxHashMap<Argument, Reason>,
    _: &dyn Fn() -> bool,
) -> Result<FxHashMap<Argument, Obstacle>, Cancelled> {
    if semantics != Semantics::Values {
        let reason = Reason::Automata(Obstacle::OnlyValues(semantics));
        reasons.extend(findings.drain().map(|(argument, _)| (argument, reason.clone())));
    }
    Ok(FxHashMap::default())
}
