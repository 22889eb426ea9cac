//! Gives each argument of a system the strongest verdict that a pass can prove.

use rustc_hash::FxHashMap;
use trs::{Argument, OrderedMap, System, Terms};

use crate::automata::{self, Obstacle, Semantics};
use crate::cache::{Cache, Effort};
use crate::convergence::{Prover, Standings};
use crate::groups::Groups;
use crate::pass::{Pass, View};
use crate::{Assumptions, Finding, Guarantee, Verdict};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cancelled;

#[derive(Clone, Copy)]
pub struct Task {
    pub assume: Assumptions,
    pub semantics: Semantics,
    pub effort: Effort,
}

/// A verdict for each argument of each function.
pub struct Verdicts {
    verdicts: OrderedMap<Argument, Verdict>,
    pub(crate) groups: Groups,
    pub(crate) assumptions: Assumptions,
    pub semantics: Semantics,
    /// If not, slow proofs were put off. Each finding holds all the same.
    pub is_final: bool,
    /// What the decision procedure has against an argument, whatever its verdict.
    pub obstacles: FxHashMap<Argument, Obstacle>,
}

impl Verdicts {
    /// In the order of the source.
    pub fn iter(&self) -> impl Iterator<Item = (Argument, &Verdict)> {
        self.verdicts.iter().map(|(argument, verdict)| (*argument, verdict))
    }

    pub fn get(&self, argument: Argument) -> Option<&Verdict> {
        self.verdicts.get(&argument)
    }

    pub fn finding(&self, argument: Argument) -> Option<&Finding> {
        match self.get(argument)? {
            Verdict::Redundant(finding) => Some(finding),
            Verdict::Unknown(_) => None,
        }
    }
}

/// Each finding gets the strongest guarantee under which it can be proved.
pub fn analyze(
    system: &System,
    terms: &mut Terms,
    Task { assume: allowed, semantics, effort }: Task,
    cache: &mut Cache,
    cancelled: &dyn Fn() -> bool,
) -> Result<Verdicts, Cancelled> {
    cache.begin(effort);
    let groups = Groups::new(system, terms);
    let mut findings = FxHashMap::default();
    let (mut reasons, mut mattering) = Default::default();
    for assumptions in allowed.subsets() {
        let standings = &mut Standings::new(&groups);
        let mut prover = Prover { system, groups: &groups, terms, cache, assumptions, standings };
        let assumes = assumptions != Assumptions::default();
        let guarantee = if assumes { Guarantee::Assumed(assumptions) } else { Guarantee::OnValues };
        let mut pass = Pass::new(&mut prover, View::Values, guarantee);
        pass.run(cancelled)?;
        let weaker;
        (weaker, reasons, mattering) = (pass.findings, pass.reasons, pass.mattering);
        // With subsorts comes an equality on all terms, which a new term can apply to stuck calls.
        if !assumes && !weaker.is_empty() && !system.is_order_sorted() {
            let mut pass = Pass::new(&mut prover, View::AllTerms, Guarantee::Exact);
            pass.candidates = Some(weaker.keys().copied().collect());
            pass.run(cancelled)?;
            findings = pass.findings;
        }
        for (argument, finding) in weaker {
            findings.entry(argument).or_insert(finding);
        }
    }
    let (assumptions, standings) = (allowed, &mut Standings::new(&groups));
    let mut prover = Prover { system, groups: &groups, terms, cache, assumptions, standings };
    let obstacles = automata::conclude(
        &mut prover,
        semantics,
        &mut findings,
        &mut reasons,
        &mattering,
        cancelled,
    )?;
    cache.end(findings.keys().copied());

    let functions = system.functions().filter(|&function| !system.traits(function).fixed);
    let arguments = functions.flat_map(|function| system.arguments(function));
    let verdicts = arguments.filter_map(|argument| {
        let redundant = findings.remove(&argument).map(Verdict::Redundant);
        Some((argument, redundant.or_else(|| reasons.remove(&argument).map(Verdict::Unknown))?))
    });
    Ok(Verdicts {
        verdicts: verdicts.collect(),
        groups,
        assumptions: allowed,
        semantics,
        is_final: cache.schedule.put_off == 0,
        obstacles,
    })
}
