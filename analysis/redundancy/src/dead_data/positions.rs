//! Redundant positions: the places in a right side that no result depends on.
//!
//! ```text
//! size(x) -> length(cons(square(x), nil))
//!                        ^ `length` never reads this field, so any value could stand here
//! ```
//!
//! By the paper every place inside a redundant argument is one, and that takes no more than the
//! verdict. This file finds those that only the calls around them make so.

use rustc_hash::FxHashSet;
use trs::{Argument, SymbolId, System, Terms};

use super::Liveness;
use crate::automata::Semantics;
use crate::comparisons::compared_functions;
use crate::convergence::{Prover, Standings};
use crate::flow::{Claim, Flow, Need};
use crate::pass::View;
use crate::{Cache, Verdicts};

#[derive(Clone, Copy, Debug)]
pub struct Unread {
    /// The field or the argument that holds the place.
    pub holder: Argument,
    /// The nearest function around that, which reads only other parts.
    pub reader: SymbolId,
}

/// `path` leads from the root of a right side to the place. `None` is a step into a construct that
/// may read all of its parts.
pub fn unread(
    system: &System,
    verdicts: &Verdicts,
    terms: &Terms,
    path: &[Option<Argument>],
) -> Option<Unread> {
    let is_call = |step: &&Argument| system.is_function(step.function);
    path.split_last()?.1.iter().flatten().find(is_call)?;
    if verdicts.semantics != Semantics::Values || system.variable_rule().is_some() {
        return None;
    }
    let (depth, selective) = Liveness::new(system, system.is_order_sorted()).follow(terms, path)?;
    let reader = path[..depth].iter().flatten().rfind(is_call)?.function;
    let (groups, assumptions, terms) = (&verdicts.groups, verdicts.assumptions, &mut terms.clone());
    let compared = compared_functions(system, terms, View::Values);
    // Where rules match by sort, even a part that nothing reads must have one.
    let (cache, standings) = (&mut Cache::default(), &mut Standings::new(groups));
    let prover = &mut Prover { system, groups, terms, cache, assumptions, standings };
    let mut flow = Flow::new(prover, View::Values, FxHashSet::default());
    for &argument in path.iter().flatten().filter(is_call).filter(|_| system.is_order_sorted()) {
        flow.prove(prover, Claim::Receives(argument, Need::HasSort)).ok()?;
    }
    let is_hidden = selective.iter().all(|function| !compared.contains_key(function));
    is_hidden.then_some(Unread { holder: path[depth]?, reader })
}
