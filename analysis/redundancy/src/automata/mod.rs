//! The method `automata`, and the semantics that are finer than `eval`. `docs/semantics.md` gives
//! the arguments.

mod approximation;
mod decision;
mod finer;
mod parts;

use std::sync::Arc;

pub use properties::Semantics;
use rustc_hash::{FxHashMap, FxHashSet};
use trs::{Argument, Origin, SymbolId, System, TermId};

pub(crate) use self::decision::Answer;
pub use self::parts::Part;
use self::parts::Parts;
use crate::convergence::{Prover, Standings};
use crate::flow::{Claim, Flow, Need};
use crate::pass::{Pass, View, is_too_wide};
use crate::{Assumptions, Cancelled, Finding, Guarantee, Proof, Reason};

#[derive(Clone, Debug)]
pub enum Decision {
    /// All that can stand in a call or around it is right-ground, and no term tells.
    EveryTerm(Arc<Part>),
    /// What the function calls is right-ground, and its calls on values agree. Their results are
    /// finished once they have a constructor at the root, so no caller can copy a choice in them.
    EveryCall(Arc<Part>),
    /// The value of each rule under the `rg` approximation. They agree where two cover one call.
    Determined(Vec<(Origin, TermId)>),
}

#[derive(Clone, Debug)]
pub enum Obstacle {
    Differs(Witness),
    OutOfSteps,
    /// No value depends on the argument, and that proof does not carry over to this semantics.
    OnlyValues(Semantics, Gap),
}

/// Two terms that differ only in one argument of one call, and a result of only the first. A
/// variable in them is a value that no rule names.
#[derive(Clone, Copy, Debug)]
pub struct Witness {
    /// What the result is one of. It is then a result under each finer semantics too.
    pub semantics: Semantics,
    pub terms: [TermId; 2],
    pub result: TermId,
    on_values: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Gap {
    /// The model does not tell which terms can be rewritten.
    NotModelled,
    /// A call of this function, with the argument in it, may be left in a result.
    MayStay(SymbolId),
    /// This statement leaves a call unevaluated below the root.
    Nested(Origin),
    OwnReduct,
}

impl Obstacle {
    /// Two well-sorted calls on values, which show that the argument is needed.
    pub fn calls_on_values(&self) -> Option<&Witness> {
        match self {
            Obstacle::Differs(witness) if witness.on_values => Some(witness),
            _ => None,
        }
    }
}

impl Decision {
    pub(crate) fn part(&self) -> Option<&Arc<Part>> {
        match self {
            Decision::EveryTerm(part) | Decision::EveryCall(part) => Some(part),
            Decision::Determined(_) => None,
        }
    }
}

/// The verdicts while they are revised.
struct Revision<'a, 'r> {
    prover: &'r mut Prover<'a>,
    arguments: Vec<Argument>,
    findings: &'r mut FxHashMap<Argument, Finding>,
    reasons: &'r mut FxHashMap<Argument, Reason>,
    obstacles: FxHashMap<Argument, Obstacle>,
    parts: Parts<'a>,

    cancelled: &'r dyn Fn() -> bool,
}

/// Turns what the passes have shown for `eval` into verdicts under a semantics. It must come after
/// every other method.
pub(crate) fn conclude(
    prover: &mut Prover<'_>,
    semantics: Semantics,
    findings: &mut FxHashMap<Argument, Finding>,
    reasons: &mut FxHashMap<Argument, Reason>,
    mattering: &FxHashSet<Argument>,
    cancelled: &dyn Fn() -> bool,
) -> Result<FxHashMap<Argument, Obstacle>, Cancelled> {
    let system = prover.system;
    let is_finer = semantics != Semantics::Values;
    if system.hides_detail() {
        if is_finer {
            let reason = Reason::Automata(Obstacle::OnlyValues(semantics, Gap::NotModelled));
            reasons.extend(findings.drain().map(|(argument, _)| (argument, reason.clone())));
        }
        return Ok(FxHashMap::default());
    }
    let functions = system.functions().filter(|&function| !is_too_wide(system, function));
    let mut revision = Revision {
        parts: Parts::new(system, prover.terms),
        prover,
        arguments: functions.flat_map(|function| system.arguments(function)).collect(),
        findings,
        reasons,
        obstacles: FxHashMap::default(),

        cancelled,
    };
    revision.decide_every_term(Semantics::Values)?;
    revision.decide_every_call()?;
    revision.approximate(mattering)?;
    if is_finer {
        revision.carry_over(semantics)?;
        revision.decide_every_term(semantics)?;
        revision.refute_by_calls(semantics)?;
    }
    Ok(revision.obstacles)
}

impl Revision<'_, '_> {
    fn proceed(&self) -> Result<(), Cancelled> {
        if (self.cancelled)() { Err(Cancelled) } else { Ok(()) }
    }

    fn without_finding(&self) -> Vec<Argument> {
        self.arguments.iter().copied().filter(|it| !self.findings.contains_key(it)).collect()
    }

    fn record(&mut self, argument: Argument, decision: Decision, guarantee: Guarantee) {
        let proof = Proof::Automata(Arc::new(decision));
        self.findings.insert(argument, Finding { guarantee, proof, uses: Vec::new(), dead: false });
    }

    /// For each of the arguments, the strongest guarantee under which it passes a test.
    fn strongest(
        &mut self,
        arguments: &[Argument],
        mut holds: impl FnMut(&mut Pass<'_, '_>, Argument) -> bool,
    ) -> Result<FxHashMap<Argument, Guarantee>, Cancelled> {
        let (none, allowed) = (Assumptions::default(), self.prover.assumptions);
        let assumed =
            allowed.subsets().skip(1).map(|it| (View::Values, Guarantee::Assumed(it), it));
        let proved =
            [(View::AllTerms, Guarantee::Exact, none), (View::Values, Guarantee::OnValues, none)];
        let mut found = FxHashMap::default();
        for (view, guarantee, assumptions) in proved.into_iter().chain(assumed) {
            if found.len() == arguments.len() {
                break;
            }
            let Prover { system, groups, terms, cache, .. } = &mut *self.prover;
            let standings = &mut Standings::new(groups);
            let mut prover = Prover { system, groups, terms, cache, assumptions, standings };
            let dead = self.findings.iter().filter(|(_, it)| it.dead && it.guarantee <= guarantee);
            let flow = Flow::new(&prover, view, dead.map(|(&argument, _)| argument).collect());
            let mut pass = Pass::new(&mut prover, view, guarantee);
            pass.flow = flow;
            for &argument in arguments {
                if (self.cancelled)() {
                    return Err(Cancelled);
                }
                if !found.contains_key(&argument) && holds(&mut pass, argument) {
                    found.insert(argument, guarantee);
                }
            }
        }
        Ok(found)
    }
}

impl Pass<'_, '_> {
    fn receives_values(&mut self, argument: Argument) -> bool {
        self.flow.prove(self.prover, Claim::Receives(argument, Need::HasValue)).is_ok()
    }

    /// Whether each call that can arise has exactly one value, which all its reducts reach.
    fn calls_have_one_value(&mut self, function: SymbolId) -> bool {
        let system: &System = self.prover.system;
        self.flow.prove(self.prover, Claim::Total(function)).is_ok()
            && system
                .arguments(function)
                .all(|it| self.flow.is_dead(it) || self.receives_values(it))
    }
}
