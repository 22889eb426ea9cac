//! Functions that store an argument in a pair or a list, hand that on, and then read a part of it.

use super::draft::Draft;
use crate::{Name, Profile, Rule, Term};

const BUILDERS: &[&str] = &["pair", "pair", "stamp", "stamp", "cons", "copies", "twice", "from"];
const ON_PAIRS: &[&str] = &["bump", "bump", "spill", "swap", "unpair"];
const ON_LISTS: &[&str] = &["append", "reverse", "onto", "shift", "tail", "survey", "trim"];
/// The later ones read the field in one case, compare it or match on it.
const PAIR_READERS: &[&str] = &["fst", "fst", "fst", "snd", "peek", "twins", "gate"];
const LIST_READERS: &[&str] = &["length", "length", "length", "null", "head", "third", "alike"];

impl Draft {
    pub fn add_fields(&mut self) {
        let scope = ["Nat", "Nat", "List"].map(|sort| self.variable(&sort.into()));
        let builder = Name::from(self.pick(BUILDERS));
        let depth = self.pick(&[0, 0, 0, 1]);
        let mut term = self.call(&builder, &scope, depth);
        if term.args().len() == 2 && &*builder != "cons" && self.chance(0.7) {
            term = term.with_arg(0, scope[0].clone());
            term = term.with_arg(1, self.term(&"Nat".into(), &scope[1..], depth));
        }
        for _ in 0..self.pick(&[0, 1, 1, 2]) {
            term = match self.pick(&[0, 0, 1, 2]) {
                0 => self.apply_to(term, [ON_PAIRS, ON_LISTS], &scope),
                1 => self.define(term),
                _ => self.relay(term, &scope[0]),
            };
        }
        term = self.apply_to(term, [PAIR_READERS, LIST_READERS], &scope);
        if self.chance(0.4) {
            self.adopt(&term);
        }
        let call = self.define(term);
        self.callable.push(call.name().clone());
    }

    fn apply_to(&mut self, data: Term, [pairs, lists]: [&[&str]; 2], scope: &[Term]) -> Term {
        let function = self.pick(if &*self.sort_of(&data) == "Pair" { pairs } else { lists });
        self.call(&function.into(), scope, 1).with_arg(0, data)
    }

    /// Hands `data` to a new function, which works on it `rounds` times.
    fn relay(&mut self, data: Term, rounds: &Term) -> Term {
        let sort = self.sort_of(&data);
        let profile = Profile { args: vec!["Nat".into(), sort.clone()], result: sort.clone() };
        let relay = self.declare("r", profile);
        let call = |rounds: &Term, data: Term| Term::app(relay.clone(), [rounds.clone(), data]);
        let held = self.variable(&sort);
        let changed = self.apply_to(held.clone(), [&["bump", "spill", "swap"], &["shift"]], &[]);
        let [zero, successor] = [Term::app("z", []), Term::app("s", [rounds.clone()])];
        self.system.rules.push(Rule::new(call(&zero, held.clone()), held.clone()));
        self.system.rules.push(Rule::new(call(&successor, held), call(rounds, changed)));
        call(rounds, data)
    }
}
