//! Gives functions one more argument, which changes nothing as long as values flow into it.
//!
//! `f(x) -> g(f(x))` becomes `f(x, z) -> g(f(x, s(z)))` and `f(x, s(k)) -> g(f(x, k))`, or with a
//! countdown `f(x, z) -> g(f(x, s(z)))` and `f(x, s(k)) -> f(x, k)`.

use std::collections::BTreeMap;

use rand::Rng;
use rand::seq::IndexedRandom;

use crate::{Name, Relation, Rule, System, Term};

pub struct Planting {
    /// The functions, each with the place of its new argument, counted from 0.
    pub places: BTreeMap<Name, usize>,
    /// Only a function with declared sorts needs it.
    pub sort: Name,
    /// Patterns that cover the sort. A single variable does.
    pub cases: Vec<Term>,
    pub layout: Layout,
    /// What any call may pass.
    pub constants: Vec<Term>,
    /// Unary symbols, which a rule may apply to what it was given before it hands that on.
    pub updates: Vec<Name>,
    /// No name of the system starts with it.
    pub variable_stem: Name,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// Each rule is written for all cases in turn.
    ByRule,
    /// All rules are written for the first case, then all for the next.
    ByCase,
    /// The rules are those of the first case. Each other case has one, which steps towards it.
    Countdown,
    /// Likewise, with such a step for each left side.
    CountdownByRule,
}

impl Planting {
    pub fn apply(&self, system: &mut System, random: &mut impl Rng) {
        let mut rules: Vec<(usize, Rule)> = Vec::new();
        let mut waiting = self.places.clone();
        for rule in &system.rules {
            let function = rule.left.name();
            if !self.places.contains_key(function) {
                rules.push((0, self.rule(rule, None, random)));
                continue;
            }
            for (number, case) in self.cases.iter().enumerate() {
                let new = match self.layout {
                    Layout::Countdown if number > 0 && !waiting.contains_key(function) => continue,
                    Layout::Countdown if number > 0 => self.step(&self.general(&rule.left), number),
                    Layout::CountdownByRule if number > 0 => self.step(&rule.left, number),
                    _ => self.rule(rule, Some(case), random),
                };
                rules.push((number, new));
            }
            waiting.remove(function);
        }
        if self.layout == Layout::ByCase {
            rules.sort_by_key(|(number, _)| *number);
        }
        system.rules = rules.into_iter().map(|(_, rule)| rule).collect();
        for term in &mut system.evaluated {
            *term = self.extend(term, &mut || self.argument(None, random));
        }
        for (function, &place) in &self.places {
            let symbol = system.symbols.get_mut(function).expect("the function is declared");
            symbol.arity += 1;
            symbol.profile.iter_mut().for_each(|it| it.args.insert(place, self.sort.clone()));
            if let Some(map) = &mut symbol.replacement_map {
                map.iter_mut().for_each(|index| *index += usize::from(*index > place));
                map.push(place + 1);
                map.sort_unstable();
            }
        }
    }

    fn rule(&self, rule: &Rule, case: Option<&Term>, random: &mut impl Rng) -> Rule {
        let mut wildcards = self.wildcards();
        let mut argument = || self.argument(case, random);
        let mut new = rule.clone();
        new.left = self.left_side(&rule.left, case, &mut wildcards);
        new.right = self.extend(&rule.right, &mut argument);
        for condition in &mut new.conditions {
            condition.left = self.extend(&condition.left, &mut argument);
            condition.right = match condition.relation {
                Relation::Reaches => self.extend(&condition.right, &mut wildcards),
                _ => self.extend(&condition.right, &mut argument),
            };
        }
        new
    }

    /// From the case of this number to its last part, or else to the case before.
    fn step(&self, left: &Term, number: usize) -> Rule {
        let case = &self.cases[number];
        let smaller = case.args().last().unwrap_or(&self.cases[number - 1]);
        let side = |case| self.left_side(left, Some(case), &mut self.wildcards());
        Rule::new(side(case), side(smaller))
    }

    fn general(&self, left: &Term) -> Term {
        // REC gives a name one sort, so no two functions share these variables.
        let number = self.places.keys().take_while(|&function| function != left.name()).count();
        let variable = |at| Term::Var(format!("{}{number}p{at}", self.variable_stem).into());
        Term::app(left.name().clone(), (0..left.args().len()).map(variable))
    }

    fn wildcards(&self) -> impl FnMut() -> Term {
        let mut count = 0;
        move || {
            count += 1;
            Term::Var(format!("{}w{count}", self.variable_stem).into())
        }
    }

    fn left_side(
        &self,
        left: &Term,
        case: Option<&Term>,
        wildcards: &mut impl FnMut() -> Term,
    ) -> Term {
        let mut args: Vec<Term> = left.args().iter().map(|it| self.extend(it, wildcards)).collect();
        if let Some(case) = case {
            args.insert(self.places[left.name()], case.clone());
        }
        Term::app(left.name().clone(), args)
    }

    fn extend(&self, term: &Term, argument: &mut impl FnMut() -> Term) -> Term {
        let Term::App(name, args) = term else { return term.clone() };
        let mut args: Vec<Term> = args.iter().map(|it| self.extend(it, argument)).collect();
        if let Some(&place) = self.places.get(name) {
            args.insert(place, argument());
        }
        Term::app(name.clone(), args)
    }

    /// What a call passes, in a rule that has the pattern `case`.
    fn argument(&self, case: Option<&Term>, random: &mut impl Rng) -> Term {
        let Some(case) = case.filter(|case| case.is_var() || random.random_bool(0.75)) else {
            return self.constants.choose(random).expect("there is a constant").clone();
        };
        let given = case.args().last().filter(|_| random.random_bool(0.6)).unwrap_or(case).clone();
        match self.updates.choose(random) {
            Some(update) if random.random_bool(0.5) => Term::app(update.clone(), [given]),
            _ => given,
        }
    }
}
