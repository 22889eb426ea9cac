//! What can tell two calls apart although their values are the same, and what makes a rule fail.

use crate::generator::draft::{Draft, scope_of};
use crate::{Condition, Profile, Relation, Rule, Term};

impl Draft {
    /// A function that calls another on awkward terms, and may compare the call or look inside it.
    pub(super) fn add_observer(&mut self) {
        let subject = self.pick(&self.subjects.clone());
        let scope = scope_of(&self.new_call(&[0, 1, 1, 2]));
        let depth = self.pick(&[0, 1, 1, 2]);
        let call = self.call(&subject, &scope, depth);
        let (sort, result) = (self.sort_of(&call), self.sort());
        let (patterns, args) = match self.pick(&[0, 0, 1, 1, 2, 3]) {
            0 => {
                self.define(call);
                return;
            }
            1 => (vec![self.variable(&sort); 2], vec![self.sibling(&call, &scope), call]),
            2 => (vec![self.left_side(&subject, 1)], vec![call]),
            _ => {
                let cases = self.cases(&sort);
                (vec![self.pick(&cases)], vec![call])
            }
        };
        let reader = self.declare("h", Profile { args: vec![sort; args.len()], result });
        let left = Term::app(reader.clone(), patterns);
        let right = self.answer(&left, &scope_of(&left));
        self.system.rules.push(Rule::new(left, right));
        if self.chance(0.75) {
            self.define(Term::app(reader, args));
        }
    }

    /// A rule for a call, or for a constructor that was declared late, in the place of a value. It
    /// stands anywhere among the others.
    pub(super) fn add_stray_rule(&mut self) {
        let subject = self.pick(&self.subjects.clone());
        let stray = self.pick(&[&self.callable[..], &self.data[self.data.len() - 1..]].concat());
        let (left, stray) = (self.left_side(&subject, 0), self.left_side(&stray, 1));
        let mut places = Vec::from_iter(0..left.args().len());
        places.retain(|&at| self.sort_of(&left.args()[at]) == self.sort_of(&stray));
        if !places.is_empty() {
            let left = left.with_arg(self.pick(&places), stray);
            let right = self.answer(&left, &scope_of(&left));
            let at = self.pick(&Vec::from_iter(0..=self.system.rules.len()));
            self.system.rules.insert(at, Rule::new(left, right));
        }
    }

    /// Makes a rule conditional, mostly with twins for the other outcomes.
    pub(super) fn add_guard(&mut self, relation: Relation) {
        let at = self.any_rule();
        let rule = self.system.rules.remove(at);
        let scope = scope_of(&rule.left);
        let test = match self.pick(&self.subjects.clone()) {
            _ if !scope.is_empty() && self.chance(0.3) => self.pick(&scope),
            subject => self.call(&subject, &scope, 0),
        };
        for (number, (relation, right)) in self.outcomes(&test, relation, &scope).enumerate() {
            let mut twin = rule.clone();
            if self.chance(0.25) {
                twin.right = self.answer(&rule.left, &[scope_of(&right), scope.clone()].concat());
            }
            twin.conditions.push(Condition { left: test.clone(), relation, right });
            if number == 0 || self.chance(0.9) {
                self.system.rules.insert(at, twin);
            }
        }
    }

    /// What `test` is held against in a rule and its twins.
    fn outcomes(
        &mut self,
        test: &Term,
        relation: Relation,
        scope: &[Term],
    ) -> impl Iterator<Item = (Relation, Term)> + use<> {
        let sort = self.sort_of(test);
        let mut rights = self.cases(&sort);
        let binds = relation == Relation::Reaches;
        if self.chance(0.4) || !binds && rights.iter().any(|it| it.variables().next().is_some()) {
            rights = vec![match self.pick(&[0, 1, 2]) {
                0 if binds => self.variable(&sort),
                0 | 1 => self.sibling(test, scope),
                _ => self.term(&sort, scope, 1),
            }];
        }
        let mut outcomes = Vec::from_iter(rights.iter().map(|it| (relation, it.clone())));
        if relation == Relation::DoesNotJoin {
            outcomes = vec![(relation, rights[0].clone()), (Relation::Joins, rights[0].clone())];
        }
        outcomes.into_iter()
    }

    /// Replaces a part of a right side or a condition by a variable that nothing binds.
    pub(super) fn add_extra_variable(&mut self) {
        let at = self.any_rule();
        let mut rule = self.system.rules[at].clone();
        let mut sides = Vec::from_iter(rule.sides_mut().skip(1));
        let number = self.pick(&Vec::from_iter(0..sides.len()));
        let old = self.pick(&Vec::from_iter(sides[number].subterms().cloned()));
        let new = self.variable(&self.sort_of(&old));
        *sides[number] = sides[number].replace(&mut |it| (*it == old).then(|| new.clone()));
        self.system.rules[at] = rule;
    }
}
