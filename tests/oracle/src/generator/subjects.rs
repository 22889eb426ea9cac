//! Functions that match on, recurse over and pass on arguments that change nothing.

use super::draft::{Draft, scope_of};
use crate::{Name, Profile, Rule, Term};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// Split into cases and recursed over, with the same answer in the end.
    Countdown,
    /// Split into cases that answer differently.
    Decides,
    /// Updated by every recursive call and never read.
    Accumulator,
    /// Handed on as it is, for the answer to use.
    Payload,
}

/// One or two functions of one profile that call each other.
struct Family {
    members: Vec<Name>,
    roles: Vec<Role>,
    parameters: Vec<Term>,
    answer: Term,
}

impl Draft {
    pub fn add_subjects(&mut self) {
        use Role::*;
        let mut roles = vec![self.pick(&[Countdown, Countdown, Countdown, Decides])];
        for _ in 0..self.pick(&[0, 1, 1, 2]) {
            let role = self.pick(&[Countdown, Decides, Accumulator, Accumulator, Payload, Payload]);
            let splits = roles.iter().filter(|it| matches!(it, Countdown | Decides)).count();
            let at = self.pick(&[0, roles.len()]);
            roles.insert(at, if splits < 2 { role } else { Accumulator });
        }
        let args: Vec<Name> = roles.iter().map(|_| self.sort()).collect();
        let parameters: Vec<Term> = args.iter().map(|sort| self.variable(sort)).collect();
        let payload = parameters.iter().zip(&roles).filter(|(_, role)| **role == Payload);
        let payload: Vec<Term> = payload.map(|(parameter, _)| parameter.clone()).collect();
        let result = payload.first().map(|it| self.sort_of(it)).unwrap_or_else(|| self.sort());
        let depth = self.pick(&[0, 1, 1, 2]);
        let answer = self.term(&result, &payload, depth);

        let profile = Profile { args, result };
        let members =
            (0..self.pick(&[1, 1, 2])).map(|_| self.declare("f", profile.clone())).collect();
        let family = Family { members, roles, parameters, answer };
        for member in &family.members {
            for left in self.left_sides(member, &family) {
                let right = self.right_side(&left, &family);
                self.system.rules.push(Rule::new(left, right));
            }
        }
        self.subjects.extend(family.members.iter().cloned());
        self.callable.extend(family.members);
    }

    /// Left sides that cover every call on values, without overlap.
    fn left_sides(&mut self, function: &Name, family: &Family) -> Vec<Term> {
        let mut lefts = vec![Term::app(function.clone(), family.parameters.iter().cloned())];
        for (index, role) in family.roles.iter().enumerate() {
            if matches!(role, Role::Accumulator | Role::Payload) {
                continue;
            }
            let cases = self.cases(&self.sort_of(&family.parameters[index]));
            let is_first = lefts.len() == 1;
            for left in std::mem::take(&mut lefts) {
                if self.chance(if is_first { 0.9 } else { 0.6 }) {
                    lefts.extend(cases.iter().map(|case| left.with_arg(index, case.clone())));
                } else {
                    lefts.push(left);
                }
            }
        }
        lefts
    }

    fn right_side(&mut self, left: &Term, family: &Family) -> Term {
        let scope = scope_of(left);
        let result = self.sort_of(left);
        let decided = |(pattern, role): (&Term, &Role)| *role == Role::Decides && !pattern.is_var();
        let is_decided = left.args().iter().zip(&family.roles).any(decided);
        let can_recurse = left.args().iter().any(|pattern| !pattern.args().is_empty());
        let right = if can_recurse && self.chance(0.8) {
            self.recursive_call(left, family)
        } else if is_decided && self.chance(0.5) {
            self.term(&result, &[], 1)
        } else {
            family.answer.clone()
        };
        match &*result {
            "Nat" if is_decided && self.chance(0.4) => Term::app("s", [right]),
            "Bool" if is_decided && self.chance(0.4) => Term::app("not", [right]),
            _ if self.chance(0.2) => self.detour(right, &scope),
            _ => right,
        }
    }

    fn recursive_call(&mut self, left: &Term, family: &Family) -> Term {
        let scope = scope_of(left);
        let mut args = Vec::new();
        for (pattern, role) in left.args().iter().zip(&family.roles) {
            let sort = self.sort_of(pattern);
            args.push(match (role, pattern.args().last()) {
                (_, Some(smaller)) => smaller.clone(),
                (Role::Accumulator, _) => self.term(&sort, &scope, 2),
                (Role::Countdown, _) if self.chance(0.3) => self.term(&sort, &scope, 1),
                _ => pattern.clone(),
            });
        }
        let call = Term::app(self.pick(&family.members), args);
        let nestable = |&at: &usize| {
            family.roles[at] != Role::Payload
                && self.sort_of(&call.args()[at]) == self.sort_of(left)
        };
        match (0..family.roles.len()).find(nestable) {
            Some(at) if self.chance(0.12) => call.with_arg(at, call.clone()),
            _ => call,
        }
    }

    /// A longer way to say `term`, so that right sides are joinable without being equal.
    fn detour(&mut self, term: Term, scope: &[Term]) -> Term {
        let sort = self.sort_of(&term);
        let other = self.term(&sort, scope, 1);
        match (&*sort, self.pick(&[0, 1, 2, 3])) {
            ("Nat", 0) => Term::app("id", [term]),
            ("Nat", 1) => Term::app("first", [term, other]),
            ("Nat", 2) => Term::app("plus", [Term::app("z", []), term]),
            ("Nat", _) => Term::app("choose", [Term::app("true", []), term, other]),
            ("Bool", _) => Term::app("not", [Term::app("not", [term])]),
            ("List", _) => Term::app("tail", [Term::app("cons", [Term::app("z", []), term])]),
            _ => (0..3).fold(term, |term, _| Term::app("next", [term])),
        }
    }
}
