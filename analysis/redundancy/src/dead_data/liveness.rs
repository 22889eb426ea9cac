//! What a function reads of its arguments, given what is read of its result: a least fixed point,
//! computed for the questions that are asked.

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{
    Argument, OrderedMap, OrderedSet, Origin, OutOfSteps, Rule, RuleKind, Rules, SymbolId, System,
    Term, TermId, Terms, Var, closure, deep,
};

use super::demand::{Demand, Demands, Field};

/// A function is told apart under this many demands. Any further one counts as reading all.
const MOST_DEMANDS: usize = 16;

/// A function, and how much of its result is read.
type Question = (SymbolId, Demand);

struct Answer {
    arguments: Vec<Demand>,
    asks: OrderedSet<usize>,
    asked_by: OrderedSet<usize>,
}

pub(crate) struct Liveness<'a> {
    system: &'a System,
    /// Whether a call runs, and so matches on its arguments, even if its result is not read.
    eager: bool,
    /// The functions whose arguments more than their rules can see.
    exposed: FxHashSet<SymbolId>,
    answers: OrderedMap<Question, Answer>,
    demands: Demands,
    /// Under how many demands each function was asked about.
    asked: FxHashMap<SymbolId, usize>,
    due: OrderedSet<usize>,
    /// How many rules have been read.
    pub steps: usize,
}

/// Where a term stands in a rule that is being read.
#[derive(Clone, Copy)]
struct Place {
    demand: Demand,
    /// The outermost argument around it of which nothing is read, with the question for a call.
    dropped_by: Option<(Argument, Option<usize>)>,
}

impl<'a> Liveness<'a> {
    pub fn new(system: &'a System, eager: bool) -> Self {
        let is_exposed = |&function: &SymbolId| {
            let traits = system.traits(function);
            system.opaque_definition(function).is_some()
                || !system.theory(function).is_empty()
                || !system.symbol(function).sort_deciding.is_empty()
                || traits.fixed
                || traits.external
                || traits.irregular
                || system.is_inspected(function)
        };
        let mut exposed: FxHashSet<SymbolId> = system.functions().filter(is_exposed).collect();
        let axioms = system.rules().iter().filter(|rule| rule.kind == RuleKind::Axiom);
        exposed.extend(axioms.flat_map(|rule| &rule.symbols));
        let (answers, demands, asked, due, steps) = Default::default();
        Liveness { system, eager, exposed, answers, demands, asked, due, steps }
    }

    /// Whether nothing of the argument is read, though all of the function's result is.
    /// `stops` gets the steps so far. The work is taken up again at the next question.
    pub fn is_dead(
        &mut self,
        terms: &Terms,
        argument: Argument,
        stops: &dyn Fn(usize) -> bool,
    ) -> Result<bool, OutOfSteps> {
        let Some(number) = self.ask(argument.function, Demand::All) else { return Ok(false) };
        let before = self.steps;
        // Answers only grow, so one that reads the argument does so in the end.
        while self.answers[number].arguments[argument.index] == Demand::Nothing {
            if stops(self.steps - before) {
                return Err(OutOfSteps);
            }
            let Some(next) = self.due.pop() else { return Ok(true) };
            self.answer(terms, next);
        }
        Ok(false)
    }

    /// Follows a path down a term that is read in full. If nothing is read at its end, gives the
    /// step from which on that is so, and the selective functions that decide it.
    pub fn follow(
        &mut self,
        terms: &Terms,
        path: &[Option<Argument>],
    ) -> Option<(usize, OrderedSet<SymbolId>)> {
        let (mut demand, mut calls, mut dropped_at) = (Demand::All, OrderedSet::default(), 0);
        for (depth, &step) in path.iter().enumerate() {
            if demand != Demand::Nothing {
                dropped_at = depth;
            } else if !self.eager {
                break;
            }
            let call = step.and_then(|it| self.settle(terms, it.function, demand));
            calls.extend(call);
            demand = step.map_or(Demand::All, |argument| self.inside(demand, argument, call));
        }
        (demand == Demand::Nothing).then(|| (dropped_at, self.selective(calls)))
    }

    fn settle(&mut self, terms: &Terms, function: SymbolId, demand: Demand) -> Option<usize> {
        let number = self.ask(function, demand)?;
        while let Some(next) = self.due.pop() {
            self.answer(terms, next);
        }
        Some(number)
    }

    /// What is read of an argument, given that of the term around it and the question for a call.
    fn inside(&self, around: Demand, argument: Argument, call: Option<usize>) -> Demand {
        let Argument { function: symbol, index } = argument;
        match call {
            Some(call) => self.answers[call].arguments[index],
            None if self.system.is_free(symbol) => {
                self.demands.field(around, self.field(symbol, index))
            }
            None => Demand::All,
        }
    }

    /// The functions that a call of this one can reach, and that leave some part unread.
    pub fn selective_from(&self, function: SymbolId) -> OrderedSet<SymbolId> {
        self.selective(self.answers.get_index_of(&(function, Demand::All)))
    }

    fn selective(&self, questions: impl IntoIterator<Item = usize>) -> OrderedSet<SymbolId> {
        let reached = closure(questions, |it, found| found.extend(&self.answers[it].asks));
        let omits = |&it: &usize| self.answers[it].arguments.iter().any(|&it| it != Demand::All);
        reached.into_iter().filter(omits).map(|it| self.question(it).0).collect()
    }

    /// The unread fields that a dead argument ends up in, each with the rule that puts it there.
    pub fn stores(&mut self, terms: &Terms, argument: Argument) -> Vec<(Origin, Argument)> {
        let start = self.ask(argument.function, Demand::All);
        let mut stores = OrderedSet::default();
        closure(start.map(|number| (number, argument.index)), |(number, index), receivers| {
            for rule in self.system.of(self.question(number).0) {
                let own = FxHashSet::from_iter(terms.occurrences(terms.args(rule.lhs)[index]));
                for (_, place) in
                    self.read(terms, number, rule).iter().filter(|it| own.contains(&it.0))
                {
                    match place.dropped_by {
                        Some((receiver, Some(call))) => {
                            _ = receivers.insert((call, receiver.index))
                        }
                        Some((field, None)) => _ = stores.insert((rule.origin, field)),
                        None => {}
                    }
                }
            }
        });
        stores.into_iter().collect()
    }

    fn question(&self, number: usize) -> Question {
        *self.answers.get_index(number).expect("only questions asked have a number").0
    }

    /// `None` if the operator may read all of its arguments, whatever its rules say.
    fn ask(&mut self, function: SymbolId, demand: Demand) -> Option<usize> {
        if !self.system.is_function(function) || self.exposed.contains(&function) {
            return None;
        }
        let mut question = (function, demand);
        if !self.answers.contains_key(&question) {
            let asked = self.asked.entry(function).or_default();
            *asked += 1;
            if *asked > MOST_DEMANDS {
                question.1 = Demand::All;
            }
        }
        let entry = self.answers.entry(question);
        let number = entry.index();
        entry.or_insert_with(|| {
            self.due.insert(number);
            let arguments = vec![Demand::Nothing; self.system.symbol(function).arity];
            Answer { arguments, asks: OrderedSet::default(), asked_by: OrderedSet::default() }
        });
        Some(number)
    }

    fn answer(&mut self, terms: &Terms, number: usize) {
        let mut arguments = self.answers[number].arguments.clone();
        for rule in self.system.of(self.question(number).0) {
            self.steps += 1;
            let mut variables: FxHashMap<Var, Demand> =
                rule.repeated.iter().map(|&var| (var, Demand::All)).collect();
            for (var, place) in self.read(terms, number, rule) {
                let demand = variables.entry(var).or_insert(Demand::Nothing);
                *demand = self.demands.join(*demand, place.demand);
            }
            for (demand, &pattern) in arguments.iter_mut().zip(terms.args(rule.lhs)) {
                let read = self.of_pattern(terms, pattern, &variables);
                *demand = self.demands.join(*demand, read);
            }
        }
        let answer = &mut self.answers[number];
        if answer.arguments != arguments {
            answer.arguments = arguments;
            self.due.extend(&answer.asked_by);
        }
    }

    /// Each occurrence of a variable in the body of a rule. Conditions are read in full.
    fn read(&mut self, terms: &Terms, number: usize, rule: &Rule) -> Vec<(Var, Place)> {
        let demands = [self.question(number).1].into_iter().chain(std::iter::repeat(Demand::All));
        let places = demands.map(|demand| Place { demand, dropped_by: None });
        let mut stack: Vec<(TermId, Place)> = rule.body().zip(places).collect();
        let mut found = Vec::new();
        while let Some((term, place)) = stack.pop() {
            let (symbol, parts) = match terms.get(term) {
                Term::Var(var) => {
                    found.push((var, place));
                    continue;
                }
                Term::App(..) if terms.is_ground(term) => continue,
                Term::App(symbol, parts) => (symbol, parts),
            };
            let runs = self.eager || place.demand != Demand::Nothing;
            let call = runs.then(|| self.ask(symbol, place.demand)).flatten();
            if let Some(call) = call {
                self.answers[call].asked_by.insert(number);
                self.answers[number].asks.insert(call);
            }
            for (index, &part) in parts.iter().enumerate().rev() {
                let demand = match runs {
                    true => self.inside(place.demand, symbol.argument(index), call),
                    false => Demand::Nothing,
                };
                let drops = (demand == Demand::Nothing).then_some((symbol.argument(index), call));
                stack.push((part, Place { demand, dropped_by: place.dropped_by.or(drops) }));
            }
        }
        found
    }

    fn of_pattern(
        &mut self,
        terms: &Terms,
        pattern: TermId,
        variables: &FxHashMap<Var, Demand>,
    ) -> Demand {
        match terms.get(pattern) {
            Term::Var(var) => variables.get(&var).copied().unwrap_or(Demand::Nothing),
            Term::App(symbol, parts) if self.system.is_free(symbol) => {
                let fields = Vec::from_iter(parts.iter().enumerate().map(|(index, &part)| {
                    (self.field(symbol, index), deep(|| self.of_pattern(terms, part, variables)))
                }));
                self.demands.of_constructor(fields)
            }
            Term::App(..) => Demand::All,
        }
    }

    fn field(&self, constructor: SymbolId, index: usize) -> Field {
        (self.system.position(constructor).unwrap_or(usize::MAX), index)
    }
}
