//! What can be proved of the termination and the confluence of a function, with all that it calls.

use std::collections::BTreeSet;
use std::sync::Arc;

use properties::{Confluence, Termination, prove_terminating};
use trs::{Rule, Rules, SymbolId, System, Terms, closure};

use crate::convergence::{Prover, Standings, check_form};
use crate::{Assumptions, Cache, Flaw, Verdicts};

/// A proof names the method for the function's own rules. A flaw comes with the function that has it.
pub struct Behaviour {
    pub termination: Result<Termination, (SymbolId, Flaw)>,
    pub confluence: Result<Confluence, (SymbolId, Flaw)>,
    /// What it calls that no rules describe. Both proofs hold only if these behave as well.
    pub strangers: Vec<SymbolId>,
}

/// A function without rules may give any value.
struct WithStrangers<'a>(&'a System);

impl Rules for WithStrangers<'_> {
    fn of(&self, symbol: SymbolId) -> &[Arc<Rule>] {
        self.0.of(symbol)
    }

    fn is_primitive(&self, symbol: SymbolId) -> bool {
        self.0.is_primitive(symbol) || self.0.traits(symbol).external
    }
}

pub fn behaviour(
    system: &System,
    verdicts: &Verdicts,
    terms: &mut Terms,
    function: SymbolId,
) -> Behaviour {
    let groups = &verdicts.groups;
    // What is known to give one value needs no proof, whatever its rules are.
    let symbols = closure([function], |symbol, found| {
        found.extend(system.mentioned_by(symbol).filter(|&it| !system.is_primitive(it)));
    });
    // Callees have smaller numbers, so its own group comes last.
    let numbers = BTreeSet::from_iter(symbols.iter().filter_map(|&it| groups.number(it)));
    let own = groups.number(function);
    let blame = |number: usize, flaw| {
        (if Some(number) == own { function } else { groups.all[number].members[0] }, flaw)
    };

    let termination = numbers.iter().try_fold(Termination::NoCycle, |_, &number| {
        let group = &groups.all[number];
        check_form(system, terms, group).map_err(|flaw| blame(number, flaw))?;
        let proof = prove_terminating(terms, &group.rules, &WithStrangers(system));
        proof.map_err(|why| blame(number, Flaw::NotTerminating(why)))
    });

    let assumptions = Assumptions { confluence: false, termination: true };
    let (cache, standings) = (&mut Cache::default(), &mut Standings::new(groups));
    let mut prover = Prover { system, groups, terms, cache, assumptions, standings };
    let confluence = numbers.iter().try_fold(Confluence::Orthogonal, |_, &number| {
        let proof = prover.convergence(number).map_err(|flaw| blame(number, flaw))?.confluence;
        match (proof.expect("confluence is not assumed"), &termination) {
            // Newman's lemma needs termination.
            (Confluence::Joinable { .. }, Err(flaw)) => Err(flaw.clone()),
            (proof, _) => Ok(proof),
        }
    });

    let strangers = symbols.into_iter().filter(|&it| system.traits(it).external).collect();
    Behaviour { termination, confluence, strangers }
}
