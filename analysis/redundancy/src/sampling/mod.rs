//! Runs a function on a few values, to spare the slow methods the arguments that plainly matter.
//!
//! ```text
//! xor(0, 0) gives 0, and xor(1, 0) gives 1       so nothing need be tried on argument 1
//! ```
//!
//! No verdict rests on this. A run is eager, and takes the first rule that applies. Two runs that
//! `induction`, `dead-data` or the `rg` approximation would equate cannot end in different values.

mod machine;

use std::sync::Arc;

use trs::{Argument, Fingerprint, OutOfSteps, SymbolId};

pub(crate) use self::machine::Operators;
use self::machine::{Machine, Stop};
use crate::convergence::Prover;
use crate::pass::Pass;

/// In symbols looked at, which cost a tenth of a step of the provers.
#[derive(Clone, Copy, Hash)]
pub(crate) enum Patience {
    /// For every function.
    Short = 12_000,
    /// Before a search for a proof, which would cost far more.
    Long = 400_000,
}

const SYMBOLS_PER_STEP: usize = 10;
const ROUNDS: u64 = 10;

impl Pass<'_, '_> {
    /// Whether two runs were seen that differ only in the argument, and in their values.
    pub fn plainly_matters(&mut self, argument: Argument, patience: Patience) -> bool {
        let function = argument.function;
        let seen = match (&self.sampled, patience) {
            (Some((known, seen)), Patience::Short) if *known == function => seen.clone(),
            _ => self.sample(function, patience),
        };
        self.sampled = Some((function, seen.clone()));
        self.mattering.extend(seen.get(argument.index).filter(|it| **it).map(|_| argument));
        self.mattering.contains(&argument)
    }

    fn sample(&mut self, function: SymbolId, patience: Patience) -> Arc<[bool]> {
        let key = Fingerprint::of((self.key(self.prover.groups.of(function)), function, patience));
        let Pass { prover, flow, operators, .. } = self;
        let Prover { system, terms, cache, .. } = &mut **prover;
        let steps = patience as usize / SYMBOLS_PER_STEP;
        let sample = |allowed: usize| {
            let is_dead = |argument| flow.is_dead(argument);
            let machine =
                &mut Machine::new(system, terms, operators, &is_dead, allowed * SYMBOLS_PER_STEP);
            let mut seen = Vec::from_iter(system.arguments(function).map(|_| false));
            let open = Vec::from_iter(system.arguments(function).filter(|&it| !is_dead(it)));
            let outcome = (0..ROUNDS).try_for_each(|round| vary(machine, &open, round, &mut seen));
            let spent = allowed - machine.steps / SYMBOLS_PER_STEP;
            let is_cut_short = outcome == Err(Stop::OutOfSteps) && allowed < steps;
            (if is_cut_short { Err(OutOfSteps) } else { Ok(seen.into()) }, spent)
        };
        cache.samples.metered(&mut cache.schedule, (key, steps), sample).unwrap_or_default()
    }
}

/// In the first round all arguments are alike, as a test of equality needs.
fn vary(
    machine: &mut Machine<'_, '_>,
    open: &[Argument],
    round: u64,
    seen: &mut [bool],
) -> Result<(), Stop> {
    let Some(first) = open.iter().find(|it| !seen[it.index]) else { return Ok(()) };
    let function = first.function;
    let seed = |index: usize| round << 32 | (round * index as u64);
    let mut values = Vec::from_iter(
        (0..seen.len()).map(|at| machine.any_value(function.argument(at), seed(at), 0)),
    );
    let Some(usual) = machine.run(function, &values)? else { return Ok(()) };
    for &argument @ Argument { index, .. } in open {
        if !seen[index] {
            let other = machine.any_value(argument, seed(index), 1);
            let own = std::mem::replace(&mut values[index], other);
            let result = machine.run(function, &values)?;
            seen[index] = result.is_some_and(|result| machine.differ(usual, result) == Ok(true));
            values[index] = own;
        }
    }
    Ok(())
}
