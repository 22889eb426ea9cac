//! Eager evaluation on values that are made up only as far as patterns look into them.

use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};
use trs::{Argument, Relation, Rule, Rules, SortId, SymbolId, System, Term, TermId, Terms};

/// A place among the cells of a machine.
pub(super) type Value = usize;

#[derive(Clone, Copy)]
enum Cell {
    /// With the place of its first field.
    Data(SymbolId, usize),
    /// Two with one seed come to the same, except that a `shift` moves on to other constructors.
    Open { sort: SortId, seed: u64, shift: u8, depth: u8 },
    /// What stands in a dead argument.
    Unread,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    /// The run is stuck, or has met what plain rewriting does not cover.
    NoValue,
    TooDeep,
    OutOfSteps,
}

#[derive(Clone, Copy)]
enum Role<'a> {
    Constructor,
    /// With a bit for each of the first arguments that is dead.
    Function(&'a [Arc<Rule>], u64),
    Other,
}

/// What the machines of one pass have looked up.
#[derive(Default)]
pub(crate) struct Operators<'a>(FxHashMap<SymbolId, Role<'a>>);

/// Of a run, which also keeps it within any stack.
const DEEPEST_RUN: usize = 150;
/// Below this, a value that is made up takes the constructor with the fewest fields.
const DEEPEST_CHOICE: u8 = 4;

pub(super) struct Machine<'a, 'm> {
    system: &'a System,
    terms: &'m Terms,
    operators: &'m mut Operators<'a>,
    is_dead: &'m dyn Fn(Argument) -> bool,
    pub steps: usize,
    cells: Vec<Cell>,
    fields: Vec<Value>,
    /// The arguments that have been evaluated, of all calls under way.
    stack: Vec<Value>,
    /// The variables of all rules under way.
    bindings: Vec<(TermId, Value)>,
    depth: usize,
}

impl<'a, 'm> Machine<'a, 'm> {
    pub fn new(
        system: &'a System,
        terms: &'m Terms,
        operators: &'m mut Operators<'a>,
        is_dead: &'m dyn Fn(Argument) -> bool,
        steps: usize,
    ) -> Self {
        let (fields, stack, bindings, depth) = Default::default();
        let cells = vec![Cell::Unread];
        Machine { system, terms, operators, is_dead, steps, cells, fields, stack, bindings, depth }
    }

    pub fn any_value(&mut self, argument: Argument, seed: u64, shift: u8) -> Value {
        self.add(Cell::Open { sort: self.system.sort_of(argument), seed, shift, depth: 0 })
    }

    /// `None` if this call has no value here, though another may.
    pub fn run(&mut self, function: SymbolId, arguments: &[Value]) -> Result<Option<Value>, Stop> {
        self.bindings.clear();
        self.stack.splice(.., arguments.iter().copied());
        self.depth = 0;
        let Role::Function(rules, _) = self.role(function) else { return Err(Stop::NoValue) };
        match self.call(rules, 0) {
            Err(Stop::NoValue) => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    pub fn differ(&mut self, left: Value, right: Value) -> Result<bool, Stop> {
        let mut pairs = vec![(left, right)];
        while let Some((left, right)) = pairs.pop() {
            self.spend()?;
            if left == right {
                continue;
            }
            // No rule has looked at one of them, so it could have been any value.
            let [Ok((f, lefts)), Ok((g, rights))] = [left, right].map(|it| self.force(it, None))
            else {
                return Ok(true);
            };
            if f != g {
                return Ok(true);
            }
            let field = |index| (self.fields[lefts + index], self.fields[rights + index]);
            pairs.extend((0..self.system.symbol(f).arity).map(field));
        }
        Ok(false)
    }

    fn add(&mut self, cell: Cell) -> Value {
        self.cells.push(cell);
        self.cells.len() - 1
    }

    fn spend(&mut self) -> Result<(), Stop> {
        self.steps = self.steps.checked_sub(1).ok_or(Stop::OutOfSteps)?;
        Ok(())
    }

    fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T, Stop>) -> Result<T, Stop> {
        self.depth = Some(self.depth + 1).filter(|&it| it < DEEPEST_RUN).ok_or(Stop::TooDeep)?;
        let result = work(self)?;
        self.depth -= 1;
        Ok(result)
    }

    fn role(&mut self, symbol: SymbolId) -> Role<'a> {
        let (system, is_dead) = (self.system, self.is_dead);
        *self.operators.0.entry(symbol).or_insert_with(|| {
            let is_plain = system.theory(symbol).is_empty()
                && system.opaque_definition(symbol).is_none()
                && !system.has_frozen_arguments(symbol)
                && !system.traits(symbol).external;
            match (system.is_free(symbol), system.is_function(symbol)) {
                (true, _) if is_plain => Role::Constructor,
                (_, true) if is_plain => {
                    let dead = system.arguments(symbol).take(64).filter(|&it| is_dead(it));
                    Role::Function(system.of(symbol), dead.map(|it| 1 << it.index).sum())
                }
                _ => Role::Other,
            }
        })
    }

    /// The constructor of a value, and its first field. Where sorts do not tell types, a pattern does.
    fn force(
        &mut self,
        value: Value,
        pattern: Option<SymbolId>,
    ) -> Result<(SymbolId, usize), Stop> {
        let (sort, seed, shift, depth) = match self.cells[value] {
            Cell::Data(symbol, fields) => return Ok((symbol, fields)),
            Cell::Open { sort, seed, shift, depth } => (sort, seed, shift, depth),
            Cell::Unread => return Err(Stop::NoValue),
        };
        let system = self.system;
        let sort = system.sort(pattern.map_or(sort, |it| system.matched_sort(sort, it)));
        let all = if sort.closed { &sort.constructors[..] } else { &[] };
        let chosen = match depth < DEEPEST_CHOICE && !all.is_empty() {
            true => all.get(
                ((FxBuildHasher.hash_one(seed) >> 8 & 0xffff_ffff) as usize + usize::from(shift))
                    % all.len(),
            ),
            false => all.iter().min_by_key(|&&it| system.symbol(it).arity),
        };
        let &symbol = chosen.filter(|&&it| system.is_free(it)).ok_or(Stop::NoValue)?;
        let first = self.fields.len();
        for (index, &sort) in system.profile(symbol).arguments.iter().enumerate() {
            let (seed, depth) = (FxBuildHasher.hash_one((seed, index, 1)), depth.saturating_add(1));
            let field = self.add(Cell::Open { sort, seed, shift, depth });
            self.fields.push(field);
        }
        self.cells[value] = Cell::Data(symbol, first);
        Ok((symbol, first))
    }

    /// Takes the arguments off the stack, on which they start at `first`.
    fn call(&mut self, rules: &'a [Arc<Rule>], first: usize) -> Result<Value, Stop> {
        let scope = self.bindings.len();
        // Where the first rule wins, they are in order already.
        let is_late = |rule: &&Arc<Rule>| rule.otherwise && self.system.is_order_sorted();
        let late = Vec::from_iter(rules.iter().filter(is_late));
        let early = rules.iter().filter(|rule| late.is_empty() || !rule.otherwise);
        for rule in early.chain(late.iter().copied()) {
            if self.applies(rule, first, scope)? {
                self.stack.truncate(first);
                let result = self.evaluate(rule.rhs, scope);
                self.bindings.truncate(scope);
                return result;
            }
            self.bindings.truncate(scope);
        }
        Err(Stop::NoValue)
    }

    fn applies(&mut self, rule: &Rule, first: usize, scope: usize) -> Result<bool, Stop> {
        if rule.irregular && self.system.is_order_sorted() || !rule.is_left_linear() {
            return Err(Stop::NoValue);
        }
        for (index, &pattern) in self.terms.args(rule.lhs).iter().enumerate() {
            if !self.matches(pattern, self.stack[first + index])? {
                return Ok(false);
            }
        }
        for condition in &rule.conditions {
            // Only a test for one value cannot take two values that are still open for different.
            if !self.terms.is_ground(condition.right) {
                return Err(Stop::NoValue);
            }
            let tested = self.evaluate(condition.left, scope)?;
            if self.matches(condition.right, tested)? == (condition.relation == Relation::Differs) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn matches(&mut self, pattern: TermId, value: Value) -> Result<bool, Stop> {
        self.spend()?;
        let Term::App(wanted, parts) = self.terms.get(pattern) else {
            self.bindings.push((pattern, value));
            return Ok(true);
        };
        let Role::Constructor = self.role(wanted) else { return Err(Stop::NoValue) };
        let (symbol, first) = self.force(value, Some(wanted))?;
        for (index, &part) in parts.iter().enumerate().filter(|_| symbol == wanted) {
            if !self.deeper(|it| it.matches(part, it.fields[first + index]))? {
                return Ok(false);
            }
        }
        Ok(symbol == wanted)
    }

    /// Its variables are bound from `scope` on.
    fn evaluate(&mut self, term: TermId, scope: usize) -> Result<Value, Stop> {
        self.spend()?;
        let Term::App(symbol, parts) = self.terms.get(term) else {
            let bound = self.bindings[scope..].iter().find(|(variable, _)| *variable == term);
            return bound.map(|(_, value)| *value).ok_or(Stop::NoValue);
        };
        let (rules, dead) = match self.role(symbol) {
            Role::Constructor => (None, 0),
            Role::Function(rules, dead) => (Some(rules), dead),
            Role::Other => return Err(Stop::NoValue),
        };
        self.deeper(|it| {
            let first = it.stack.len();
            for (index, &part) in parts.iter().enumerate() {
                let is_dead = index < 64 && dead >> index & 1 == 1;
                let value = if is_dead { 0 } else { it.evaluate(part, scope)? };
                it.stack.push(value);
            }
            if let Some(rules) = rules {
                return it.call(rules, first);
            }
            let cell = Cell::Data(symbol, it.fields.len());
            it.fields.extend(it.stack.drain(first..));
            Ok(it.add(cell))
        })
    }
}
