//! The subterm criterion (Hirokawa and Middeldorp): one argument of each function never grows.
//!
//! ```text
//! plus(s(x), y) -> s(plus(x, y))      the first argument shrinks
//! ```

use rustc_hash::FxHashMap;
use trs::{TermId, Terms};

use crate::circuit::Circuit;
use crate::dependency_pairs::Pair;

/// Which of the pairs of a cycle shrink the chosen argument, if some do and none grows it.
pub(crate) fn shrinking(terms: &Terms, pairs: &[Pair]) -> Option<Vec<bool>> {
    let mut circuit = Circuit::new();
    let mut choices = FxHashMap::default();
    let mut choice = |circuit: &mut Circuit, call: TermId| {
        let choose_one = || {
            let chosen = circuit.unknown_number(terms.args(call).len());
            let mut earlier = !circuit.yes;
            for &this in &chosen {
                circuit.require_any([!earlier, !this]);
                earlier = circuit.or(earlier, this);
            }
            circuit.require_any([earlier]);
            chosen
        };
        choices.entry(terms.root(call)).or_insert_with(choose_one).clone()
    };

    let mut strict = Vec::new();
    for pair in pairs {
        let (from, to) = (choice(&mut circuit, pair.caller), choice(&mut circuit, pair.callee));
        let mut places: FxHashMap<TermId, Vec<_>> = FxHashMap::default();
        for (&argument, &chosen) in terms.args(pair.callee).iter().zip(&to) {
            places.entry(argument).or_default().push(chosen);
        }
        let (mut keeps, mut shrinks) = (Vec::new(), Vec::new());
        for (&pattern, &chosen) in terms.args(pair.caller).iter().zip(&from) {
            for part in terms.subterms([pattern]) {
                for &receives in places.get(&part).into_iter().flatten() {
                    let both = circuit.and(chosen, receives);
                    keeps.push(both);
                    shrinks.extend((part != pattern).then_some(both));
                }
            }
        }
        circuit.require_any(keeps);
        strict.push(circuit.any(&shrinks));
    }
    circuit.solve_for_some(&strict)
}
