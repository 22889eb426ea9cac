//! Reduction with the equations: innermost, or as the strategy of an operator says.
//!
//! A right side is evaluated under its bindings and not built first, and its root is a tail call.
//! Every call remembers its normal form.

use std::borrow::Cow;

use crate::matching::{Binding, Bindings, lookup};
use crate::statements::Class;
use crate::{Effect, Interpreter, Meaning, Run, Stop, Term};

enum Progress {
    Normal(Term),
    /// A term that is still to be evaluated, under the bindings so far or under new ones.
    To(Term, Option<Bindings>),
}

impl Interpreter<'_> {
    /// The normal form of a ground term.
    pub fn reduce(&mut self, term: Term) -> Run<Term> {
        self.evaluate(term, &[])
    }

    pub(crate) fn evaluate(&mut self, term: Term, bindings: &[Binding]) -> Run<Term> {
        let term = self.resolved(term, bindings)?;
        match self.node(term).normal_form {
            Some(normal) => Ok(normal),
            None => self.nested(|this| this.run(term, Cow::Borrowed(bindings))),
        }
    }

    fn resolved(&self, term: Term, bindings: &[Binding]) -> Run<Term> {
        match self.node(term).is_ground || !self.arguments(term).is_empty() {
            true => Ok(term),
            false => lookup(bindings, term).ok_or(Stop::Unmodelled(self.root(term))),
        }
    }

    fn run(&mut self, mut term: Term, mut bindings: Cow<'_, [Binding]>) -> Run<Term> {
        let mut passed = Vec::new();
        let normal = loop {
            self.spend(1)?;
            term = self.resolved(term, &bindings)?;
            if let Some(normal) = self.node(term).normal_form {
                break normal;
            }
            match self.step(term, &bindings, &mut passed)? {
                Progress::Normal(normal) => break normal,
                Progress::To(next, None) => term = next,
                Progress::To(next, Some(new)) => (term, bindings) = (next, Cow::Owned(new)),
            }
        };
        passed.into_iter().for_each(|earlier| self.remember(earlier, normal));
        // The conditions of memberships find the term reduced.
        self.sorts_of(normal)?;
        Ok(normal)
    }

    fn step(&mut self, term: Term, bindings: &[Binding], passed: &mut Vec<Term>) -> Run<Progress> {
        let root = self.root(term);
        let operator = self.signature.operators[root].clone();
        if let Some(strategy) = &operator.strategy {
            let term = self.instantiate(term, bindings)?;
            return match self.root(term) == root {
                true => self.follow(strategy, term, passed),
                false => Ok(Progress::To(term, None)),
            };
        }
        let mut arguments = self.arguments(term).to_vec();
        self.spend(arguments.len() / 8)?;
        for index in 0..arguments.len() {
            arguments[index] = self.evaluate(arguments[index], bindings)?;
            if let (Meaning::Branch, 0) = (operator.meaning, index)
                && let Meaning::Truth(holds) = self.meaning(arguments[0])
            {
                return Ok(Progress::To(arguments[if holds { 1 } else { 2 }], None));
            }
        }
        let call = self.with_arguments(term, &arguments)?;
        if let Some(normal) = self.node(call).normal_form {
            return Ok(Progress::Normal(normal));
        }
        passed.extend((call != term && self.node(term).is_ground).then_some(term));
        // Steps that came round to an earlier term would use up any allowance (Floyd).
        if passed.get(passed.len() / 2) == Some(&call) {
            return Err(Stop::Exhausted);
        }
        passed.push(call);
        Ok(self.at_root(call, true)?.unwrap_or(Progress::Normal(call)))
    }

    fn follow(
        &mut self,
        strategy: &[usize],
        mut term: Term,
        passed: &mut Vec<Term>,
    ) -> Run<Progress> {
        let root = self.root(term);
        let permute = self.operator(root).axioms.permute();
        passed.push(term);
        for (index, &step) in strategy.iter().enumerate() {
            if step == 0 {
                match self.at_root(term, index + 1 == strategy.len())? {
                    Some(progress) => return Ok(progress),
                    None => continue,
                }
            }
            let mut arguments = self.arguments(term).to_vec();
            for argument in
                if permute { &mut arguments[..] } else { &mut arguments[step - 1..step] }
            {
                *argument = self.reduce(*argument)?;
            }
            term = self.with_arguments(term, &arguments)?;
            if self.root(term) != root || arguments.contains(&term) {
                return Ok(Progress::To(term, None));
            }
        }
        passed.push(term);
        Ok(Progress::Normal(term))
    }

    /// One step at the root. An `Otherwise` equation waits for the last attempt of a strategy.
    fn at_root(&mut self, term: Term, is_last: bool) -> Run<Option<Progress>> {
        if let Some(result) = self.built_in(term)?.filter(|&result| result != term) {
            return Ok(Some(Progress::To(result, None)));
        }
        let mut bindings = Bindings::new();
        for equation in self.statements_for(Class::Equations, self.root(term))?.iter() {
            let right = match equation.effect {
                Effect::Equation(right) => right,
                Effect::Otherwise(right) if is_last => right,
                _ => break,
            };
            if self.matches(equation, term, &mut bindings, &mut |_, _| Ok(true))? {
                let is_partial =
                    bindings.iter().any(|it| [Term::BEFORE, Term::AFTER].contains(&it.0));
                return Ok(Some(match is_partial {
                    true => Progress::To(self.replacement(term, right, &bindings)?, None),
                    false => Progress::To(right, Some(bindings)),
                }));
            }
        }
        Ok(None)
    }
}
