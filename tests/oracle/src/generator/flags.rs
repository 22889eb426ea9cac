//! Idle flags, counters and countdowns, in functions that get stuck, loop, choose or have conditions.

use super::Feature;
use super::draft::{Draft, LIBRARY};
use crate::{Layout, Name, Planting, Rule, Term};

const HOSTS: &[&str] = &[
    "plus", "addto", "even", "reverse", "pred", "minus", "halve", "last", "drop", "stall", "spin",
    "from", "steps", "steps", "coin", "either", "same",
];

impl Draft {
    pub fn add_flagged(&mut self, feature: Feature) {
        let known = self.subjects.len();
        if self.chance(0.3) {
            self.add_subjects();
        } else {
            self.copy_host();
        }
        if let Feature::Conditions(relation) = feature {
            self.add_condition(relation);
        }
        if self.chance(0.25) {
            self.mutate();
        }
        let planting = self.planting(self.subjects[known..].to_vec());
        planting.apply(&mut self.system, &mut self.random);
        self.learn_variables();
        if self.chance(0.3) {
            self.spoil(&planting);
        }
    }

    /// One copy of a library function, or two that call each other.
    fn copy_host(&mut self) {
        let host = self.pick(HOSTS);
        let rules = LIBRARY.rules.iter().filter(|it| &**it.left.name() == host);
        let count = self.pick(&[1, 1, 2]);
        let copies: Vec<Name> = (0..count).map(|_| self.declare("f", self.profile(host))).collect();
        for (copy, next) in copies.iter().zip(copies.iter().cycle().skip(1)) {
            for rule in rules.clone() {
                let Rule { left, right, .. } = self.rename_apart(rule);
                let rule = Rule::new(redirect(&left, host, copy), redirect(&right, host, next));
                self.system.rules.push(rule);
            }
        }
        self.subjects.extend(copies.iter().cloned());
        self.callable.extend(copies);
    }

    fn planting(&mut self, functions: Vec<Name>) -> Planting {
        use Layout::*;
        let sort = self.sort();
        let (total, awkward): (&[&str], &[&str]) = match &*sort {
            "Nat" => (&["s", "double", "half"], &["pred", "stall", "halve"]),
            "Bool" => (&["not"], &[]),
            "List" => (&["reverse"], &["tail"]),
            _ => (&["next"], &["warm"]),
        };
        let is_awkward = self.chance(0.15) && !awkward.is_empty();
        let update = self.pick(if is_awkward { awkward } else { total });
        let mut place = |function: Name| {
            let places: Vec<usize> = (0..=self.system.symbols[&function].arity).collect();
            (function, self.pick(&places))
        };
        let places = functions.into_iter().map(&mut place).collect();
        // A constant is built from constructors alone, as the hosts' profiles are about to change.
        let callable = std::mem::take(&mut self.callable);
        let constants = (0..3).map(|_| self.term(&sort, &[], 2)).collect();
        self.callable = callable;
        Planting {
            places,
            cases: self.cases(&sort),
            layout: self.pick(&[ByRule, ByRule, ByCase, Countdown, Countdown, CountdownByRule]),
            constants,
            updates: vec![update.into()],
            variable_stem: format!("K{}x", self.variables.len()).into(),
            sort,
        }
    }

    /// Makes one case stand still, count up, or count down through a term that may have no value.
    fn spoil(&mut self, planting: &Planting) {
        let rules = 0..self.system.rules.len();
        let is_planted =
            |&at: &usize| planting.places.contains_key(self.system.rules[at].left.name());
        let at = self.pick(&rules.filter(is_planted).collect::<Vec<_>>());
        let Rule { left, .. } = self.system.rules[at].clone();
        let place = planting.places[left.name()];
        let case = left.args()[place].clone();
        let smaller = case.args().last().unwrap_or(&case).clone();
        let next = match (&*planting.sort, self.pick(&[0, 1, 2, 3])) {
            (_, 0) => return self.drop_rule(at),
            ("Nat", 1) => Term::app("s", [case]),
            ("Nat", 2) => Term::app(self.pick(&["pred", "double", "stall"]), [smaller]),
            ("List", 1) => Term::app("cons", [Term::app("z", []), case]),
            ("List", 2) => Term::app("tail", [smaller]),
            _ => case,
        };
        self.system.rules[at].right = left.with_arg(place, next);
    }
}

fn redirect(term: &Term, old: &str, new: &Name) -> Term {
    let Term::App(name, args) = term else { return term.clone() };
    let name = if &**name == old { new } else { name };
    Term::app(name.clone(), args.iter().map(|arg| redirect(arg, old, new)))
}
