//! The ways to define one more function.

use crate::generator::draft::{Draft, scope_of};
use crate::{Layout, Name, Planting, Profile, Rule, Term};

impl Draft {
    /// Any function, for later ones to call.
    pub(super) fn add_helper(&mut self) {
        let ways = [Self::add_random, Self::add_total, Self::add_total, Self::add_awkward];
        let way = self.pick(&ways);
        self.add_by(way);
    }

    /// A function that is likely to have a redundant argument.
    pub(super) fn add_subject(&mut self) {
        let alone = [
            Self::add_agreeing,
            Self::add_agreeing,
            Self::add_planted,
            Self::add_planted,
            Self::add_ground,
        ];
        let on_others = [Self::add_composed, Self::add_storing];
        let builds = !self.callable.is_empty() && self.chance(0.4);
        let way = if builds { self.pick(&on_others) } else { self.pick(&alone) };
        self.add_by(way);
    }

    pub(super) fn add_by(&mut self, way: fn(&mut Self) -> Name) {
        let function = way(self);
        self.subjects.push(function.clone());
        self.callable.push(function);
    }

    /// Gives some functions a parameter that they only hand to each other.
    pub(super) fn add_idle_parameter(&mut self) {
        let mut functions = self.subjects.clone();
        functions.retain(|_| self.chance(0.7));
        self.plant(functions, false);
    }

    /// A call of a new function on new variables.
    pub(super) fn new_call(&mut self, arities: &[usize]) -> Term {
        let args: Vec<Name> = (0..self.pick(arities)).map(|_| self.sort()).collect();
        let parameters: Vec<Term> = args.iter().map(|sort| self.variable(sort)).collect();
        let result = self.sort();
        Term::app(self.declare("f", Profile { args, result }), parameters)
    }

    /// A term that could stand on the right of `left`.
    pub(super) fn answer(&mut self, left: &Term, scope: &[Term]) -> Term {
        let depth = self.pick(&[0, 1, 1, 2]);
        self.term(&self.sort_of(left), scope, depth)
    }

    /// Mostly of constructors, and now and then with a call inside.
    fn pattern(&mut self, sort: &Name, depth: usize) -> Term {
        if depth == 0 || self.chance(0.45) {
            return self.variable(sort);
        }
        let mut symbols = self.callable.clone();
        symbols.retain(|name| self.profile(name).result == *sort);
        if symbols.is_empty() || self.chance(0.85) {
            symbols = self.constructors(sort);
        }
        let symbol = self.pick(&symbols);
        self.left_side(&symbol, depth - 1)
    }

    pub(super) fn left_side(&mut self, symbol: &Name, depth: usize) -> Term {
        let sorts = self.profile(symbol).args;
        Term::app(symbol.clone(), sorts.iter().map(|sort| self.pattern(sort, depth)))
    }

    /// `call` in each case of the argument at `index`.
    fn split(&mut self, call: &Term, index: usize) -> Vec<Term> {
        let cases = self.cases(&self.sort_of(&call.args()[index]));
        cases.into_iter().map(|case| call.with_arg(index, case)).collect()
    }

    /// The same call on a part of the argument at `index`, in which another argument may change.
    fn descend(&mut self, left: &Term, index: usize) -> Option<Term> {
        let pattern = &left.args()[index];
        let smaller = pattern.args().last().filter(|it| self.sort_of(it) == self.sort_of(pattern));
        let mut call = left.clone();
        if self.chance(0.3) {
            call = self.sibling(left, &scope_of(left));
        }
        Some(call.with_arg(index, smaller?.clone()))
    }

    /// Puts `term` under one more symbol of its sort, if there is any.
    fn wrap(&mut self, term: Term, scope: &[Term]) -> Term {
        let sort = self.sort_of(&term);
        let mut symbols = [&self.callable[..], &self.data].concat();
        symbols.retain(|name| self.profile(name).result == sort);
        self.put_under(&symbols, &term, scope).unwrap_or(term)
    }

    fn add_random(&mut self) -> Name {
        let function = self.new_call(&[1, 2, 2, 3]).name().clone();
        self.callable.push(function.clone());
        for _ in 0..self.pick(&[1, 2, 2, 3]) {
            let left = self.left_side(&function, 2);
            let right = self.answer(&left, &scope_of(&left));
            self.system.rules.push(Rule::new(left, right));
        }
        self.callable.pop();
        function
    }

    /// One that gets stuck, chooses, compares or makes endless data.
    fn add_awkward(&mut self) -> Name {
        let kind = self.pick(&[0, 0, 1, 2, 3]);
        let call = self.new_call([&[1][..], &[0, 0, 1, 2], &[2], &[0, 1]][kind]);
        let lefts = match (kind, call.args()) {
            (0, _) => {
                let cases = self.split(&call, 0);
                vec![self.pick(&cases)]
            }
            (1, _) => vec![call.clone(); 2],
            (2, [x, y]) if self.sort_of(x) == self.sort_of(y) => vec![call.with_arg(1, x.clone())],
            _ => vec![call.clone()],
        };
        for left in lefts {
            let scope = scope_of(&left);
            let right = match kind {
                3 => self.wrap(call.clone(), &scope),
                _ => self.answer(&left, &scope),
            };
            self.system.rules.push(Rule::new(left, right));
        }
        call.name().clone()
    }

    /// By structural recursion. It is what later functions compose, and is often constant itself.
    fn add_total(&mut self) -> Name {
        let call = self.new_call(&[1, 1, 2]);
        let index = self.any_index(&call);
        for left in self.split(&call, index) {
            let scope = scope_of(&left);
            let right = match self.descend(&left, index).filter(|_| self.chance(0.6)) {
                Some(call) if self.chance(0.7) => self.wrap(call, &scope),
                Some(call) => call,
                None => self.answer(&left, &scope),
            };
            self.system.rules.push(Rule::new(left, right));
        }
        call.name().clone()
    }

    /// Each case gives one answer, or leads to another case.
    fn add_agreeing(&mut self) -> Name {
        let call = self.new_call(&[1, 2, 2, 2, 3]);
        let index = self.any_index(&call);
        let mut others = scope_of(&call);
        others.remove(index);
        let answer = self.answer(&call, &others);
        for left in self.split(&call, index) {
            let scope = scope_of(&left);
            let right = match self.descend(&left, index).filter(|_| self.chance(0.8)) {
                Some(call) => call,
                None if self.chance(0.15) => {
                    let other = self.term(&self.sort_of(&left.args()[index]), &scope, 1);
                    left.with_arg(index, other)
                }
                None => answer.clone(),
            };
            let right = if self.chance(0.2) { self.wrap(right, &scope) } else { right };
            self.system.rules.push(Rule::new(left, right));
        }
        call.name().clone()
    }

    /// Any function, with an idle flag or a countdown.
    fn add_planted(&mut self) -> Name {
        let function = self.pick(&[Self::add_random, Self::add_awkward, Self::add_total])(self);
        self.plant(vec![function.clone()], true);
        function
    }

    fn plant(&mut self, functions: Vec<Name>, is_matched: bool) {
        use Layout::*;
        // A planting takes the last part of a case to be of its sort, as that of a pair is not.
        let mut constants = self.data.clone();
        constants.retain(|name| self.system.symbols[name].arity == 0);
        let constant = self.pick(&constants);
        let sort = self.profile(&constant).result;
        let callable = self.callable.clone();
        self.callable.retain(|name| !functions.contains(name));
        let mut updates = [&self.callable[..], &self.data].concat();
        let unary = Profile { args: vec![sort.clone()], result: sort.clone() };
        updates.retain(|name| self.profile(name) == unary);
        let place = |function: Name| {
            let place = self.pick(&[0, self.system.symbols[&function].arity]);
            (function, place)
        };
        let planting = Planting {
            places: functions.into_iter().map(place).collect(),
            cases: if is_matched { self.cases(&sort) } else { vec![self.variable(&sort)] },
            layout: self.pick(&[ByRule, ByRule, ByCase, Countdown, CountdownByRule]),
            constants: (0..2).map(|_| self.term(&sort, &[], 1)).collect(),
            updates,
            variable_stem: format!("K{}x", self.variables.len()).into(),
            sort,
        };
        planting.apply(&mut self.system, &mut self.random);
        self.learn_variables();
        self.callable = callable;
    }

    /// Ground right sides, which are often the same or the same choice.
    pub(super) fn add_ground(&mut self) -> Name {
        let call = self.new_call(&[1, 1, 2]);
        let index = self.any_index(&call);
        let usual = [self.answer(&call, &[]), self.answer(&call, &[])];
        let mut lefts = match self.chance(0.5) {
            true => self.split(&call, index),
            false => vec![call.clone()],
        };
        lefts.push(self.left_side(call.name(), 2));
        for left in lefts {
            let right = usual[usize::from(self.chance(0.3))].clone();
            self.system.rules.push(Rule::new(left, right));
        }
        call.name().clone()
    }

    /// `f(x) -> g(h(x))`
    fn add_composed(&mut self) -> Name {
        let callable = self.callable.clone();
        let inner = self.pick(&callable);
        self.define_around(&inner, &callable)
    }

    /// `f(x) -> g(s(x))`
    fn add_storing(&mut self) -> Name {
        let last = self.data.last().expect("there is data").clone();
        self.define_around(&last, &self.callable.clone())
    }

    fn define_around(&mut self, inner: &Name, outer: &[Name]) -> Name {
        let mut sorts = self.profile(inner).args;
        sorts.dedup_by(|a, b| a == b && self.chance(0.4));
        let scope: Vec<Term> = sorts.iter().map(|sort| self.variable(sort)).collect();
        let mut right = self.call(inner, &scope, 0);
        for _ in 0..self.pick(&[1, 1, 2]) {
            right = self.put_under(outer, &right, &scope).unwrap_or(right);
        }
        self.define(right).name().clone()
    }
}
