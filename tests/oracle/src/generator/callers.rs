//! Rules that feed the subjects awkward arguments, and that compare or inspect their results.

use super::draft::{Draft, scope_of};
use crate::{Condition, Name, Profile, Relation, Rule, Term};

impl Draft {
    pub fn add_caller(&mut self) {
        let subject = self.pick(&self.subjects.clone());
        let mut args = self.profile(&subject).args;
        args.retain(|_| self.chance(0.75));
        if self.chance(0.3) {
            args.push(self.sort());
        }
        let scope: Vec<Term> = args.iter().map(|sort| self.variable(sort)).collect();
        let depth = self.pick(&[0, 1, 1, 2]);
        let mut call = self.call(&subject, &scope, depth);
        if self.chance(0.3) {
            call = self.feed_awkwardly(&call, &scope);
        }
        let right = match self.pick(&[0, 0, 1, 2, 3]) {
            0 => call,
            1 => self.compare(call, &scope),
            2 => self.inspect(call),
            _ => self.pass_on(call, &scope),
        };
        let caller = self.declare("g", Profile { args, result: self.sort_of(&right) });
        self.system.rules.push(Rule::new(Term::app(caller.clone(), scope), right));
        self.callable.push(caller);
    }

    pub fn add_evaluated(&mut self) {
        for _ in 0..self.pick(&[1, 2]) {
            let subject = self.pick(&self.subjects.clone());
            let call = self.call(&subject, &[], 2);
            self.system.evaluated.push(call);
        }
    }

    fn feed_awkwardly(&mut self, call: &Term, scope: &[Term]) -> Term {
        let index = self.any_index(call);
        let source = self.pick(match &*self.sort_of(&call.args()[index]) {
            "Nat" => &["pred", "pred", "head", "stall", "coin", "pass"],
            "Bool" => &["small", "same", "spin", "maybe"],
            "List" => &["tail", "tail", "from"],
            "Pair" => &["stamp"],
            _ => &["warm"],
        });
        call.with_arg(index, self.call(&source.into(), scope, 0))
    }

    fn compare(&mut self, call: Term, scope: &[Term]) -> Term {
        let test = match &*self.sort_of(&call) {
            "Nat" => "same",
            "Bool" => "agree",
            "List" => "alike",
            _ => return call,
        };
        Term::app(test, [self.sibling(&call, scope), call])
    }

    /// Hands `call` to a new function that matches on its result, or on the call itself.
    fn inspect(&mut self, call: Term) -> Term {
        let (sort, result) = (self.sort_of(&call), self.sort());
        let mut patterns = self.cases(&sort);
        if self.chance(0.4) {
            let sorts = self.profile(call.name()).args;
            let open = Term::app(call.name().clone(), sorts.iter().map(|it| self.variable(it)));
            let index = self.any_index(&open);
            let cases = self.cases(&sorts[index]);
            patterns = vec![open.with_arg(index, self.pick(&cases))];
        }
        let reader = self.declare("h", Profile { args: vec![sort], result: result.clone() });
        for pattern in patterns {
            let right = self.term(&result, &scope_of(&pattern), 1);
            self.system.rules.push(Rule::new(Term::app(reader.clone(), [pattern]), right));
        }
        Term::app(reader, [call])
    }

    fn pass_on(&mut self, call: Term, scope: &[Term]) -> Term {
        let symbols = [&self.callable[..], &["twice", "cons"].map(Name::from)].concat();
        self.put_under(&symbols, &call, scope).unwrap_or(call)
    }

    /// Guards a rule by a test, mostly with a twin for the opposite outcome, or by a call.
    pub fn add_condition(&mut self, relation: Relation) {
        let at = self.any_rule();
        let mut rule = self.system.rules[at].clone();
        let scope = scope_of(&rule.left);
        let positive = if relation == Relation::Reaches { relation } else { Relation::Joins };
        if self.chance(0.3) {
            let subject = self.pick(&self.subjects.clone());
            let left = self.call(&subject, &scope, 1);
            let sort = self.sort_of(&left);
            let right = match relation {
                Relation::Reaches if self.chance(0.7) => self.variable(&sort),
                _ if self.chance(0.6) => self.sibling(&left, &scope),
                _ => self.term(&sort, &scope, 0),
            };
            if right.is_var() && sort == self.sort_of(&rule.left) {
                rule.right = right.clone();
            }
            rule.conditions.push(Condition { left, relation, right });
            self.system.rules[at] = rule;
            return;
        }
        let test = self.pick(&["even", "even", "leq", "leq", "not", "small", "maybe"]);
        let test = self.call(&test.into(), &scope, 0);
        let outcome = |relation, value| Condition {
            left: test.clone(),
            relation,
            right: Term::app(value, []),
        };
        self.system.rules[at].conditions.push(outcome(positive, "true"));
        if self.chance(0.85) {
            let opposite = if relation == Relation::DoesNotJoin { "true" } else { "false" };
            rule.conditions.push(outcome(relation, opposite));
            if self.chance(0.3) {
                rule.right = self.term(&self.sort_of(&rule.left), &scope, 1);
            }
            self.system.rules.insert(at + 1, rule);
        }
    }
}
