//! Compares the rules of one function, cell by cell, once some arguments are erased.
//!
//! ```text
//! f(x, 0)    -> g(x)        f(x) -> g(x)      the definition
//! f(x, s(k)) -> f(x, k)     f(x) -> f(x)      a countdown, which leads to another cell
//! ```
//!
//! One cell's rules are the definition. Every other cell has the same rules, or countdowns in their
//! place. Each original step is then an erased step or none. And each erased step can be followed
//! from any cell, by induction on the countdowns, which are proved to end.

use std::sync::Arc;

use properties::prove_terminating;
use rustc_hash::{FxHashMap, FxHashSet};
use trs::{
    Argument, Condition, Only, Rule, Substitution, SymbolId, System, Term, TermId, Terms, Var,
};

use super::cells::cells;
use crate::merging::{Erased, Overlay};

/// By their numbers among the function's rules.
pub(crate) struct LockStep {
    pub definition: Vec<usize>,
    /// Each other rule, with the one of the definition that it has become.
    pub twins: Vec<[usize; 2]>,
    pub countdowns: Vec<usize>,
}

pub(crate) enum Mismatch {
    /// Terms that should be the same differ below these arguments, the most likely first.
    Below(Vec<Argument>),
    Other,
}

pub(crate) struct Table {
    columns: Vec<usize>,
    cells: Vec<Vec<usize>>,
}

/// A rule, up to the names of its variables.
#[derive(PartialEq, Eq, Hash)]
struct Shape {
    lhs: TermId,
    rhs: TermId,
    conditions: Vec<Condition>,
    irregular: bool,
    otherwise: bool,
}

impl Table {
    /// `None` if the patterns on the erased arguments cannot be told apart by constructors alone.
    pub fn new(
        system: &System,
        terms: &Terms,
        function: SymbolId,
        is_erased: impl Fn(Argument) -> bool,
    ) -> Option<Table> {
        let erased = system.arguments(function).filter(|&argument| is_erased(argument));
        let matched = erased.filter(|&argument| system.is_matched(terms, argument));
        let columns: Vec<usize> = matched.map(|argument| argument.index).collect();
        let cells = cells(system, terms, function, &columns)?;
        Some(Table { columns, cells })
    }

    pub fn columns(&self) -> &[usize] {
        &self.columns
    }

    /// In a lazy language, a rule of another cell evaluates what it matches on before it fails in a
    /// column. Gives those arguments, unless the definition starts by evaluating just as much.
    pub fn forced(
        &self,
        system: &System,
        terms: &Terms,
        function: SymbolId,
        rules: &[Erased],
        first: usize,
    ) -> Vec<usize> {
        let pattern = |it: &Erased, index: usize| terms.args(it.original.lhs)[index];
        let is_matched = |index| system.is_matched(terms, function.argument(index));
        let before =
            0..self.columns.last().copied().filter(|_| system.any_sort().is_some()).unwrap_or(0);
        let forced =
            Vec::from_iter(before.filter(|&it| !self.columns.contains(&it) && is_matched(it)));
        let is_flat = |pattern| {
            system.is_pattern(terms, pattern)
                && terms.args(pattern).iter().all(|&it| terms.root(it).is_none())
        };
        let [only] = forced[..] else { return forced };
        let start = pattern(&rules[first], only);
        let asks_no_more = |it: &Erased| pattern(it, only) == start || is_flat(pattern(it, only));
        if terms.root(start).is_some() && rules.iter().all(asks_no_more) {
            Vec::new()
        } else {
            forced
        }
    }

    /// A glance at the roots of the right sides, which rules out most arguments.
    pub fn may_agree(&self, terms: &Terms, rules: &[Arc<Rule>]) -> bool {
        let roots = |cell: &Vec<usize>| {
            FxHashSet::from_iter(cell.iter().map(|&number| terms.root(rules[number].rhs)))
        };
        let own = rules.first().and_then(|rule| rule.root);
        let mut direct = self.cells.iter().map(roots).filter(|roots| !roots.contains(&own));
        let first = direct.next();
        self.cells.iter().all(|cell| !cell.is_empty()) && direct.all(|it| Some(it) == first)
    }

    pub fn compare(
        &self,
        system: &System,
        terms: &mut Terms,
        rules: &[Erased],
    ) -> Result<LockStep, Mismatch> {
        let shapes: Vec<Shape> = rules.iter().map(|rule| Shape::of(system, terms, rule)).collect();
        let counts = self.countdowns(system, terms, rules);
        let terms = &*terms;
        let real = |cell: &[usize]| cell.iter().filter(|&&number| !counts[number]).count();
        let cells = self.cells.iter().map(|cell| unshadowed(system, terms, rules, &counts, cell));
        let cells: Vec<&[usize]> = cells.collect();
        let working = cells.iter().rev().filter(|cell| real(cell) == cell.len());
        let definition = *working.max_by_key(|cell| cell.len()).ok_or(Mismatch::Other)?;

        // Where order can matter, so does the order in which rules force their arguments.
        let ordered = system.hides_detail();
        let mut twins = FxHashMap::default();
        let by_shape: FxHashMap<&Shape, usize> =
            definition.iter().map(|&number| (&shapes[number], number)).collect();
        let leads_to = |countdown: usize, wanted: usize| {
            let [general, special] = [countdown, wanted].map(|number| rules[number].rule.lhs);
            Substitution::matching(terms, general, special).is_some()
        };
        for &cell in &cells {
            let mut present = FxHashSet::default();
            for (place, &number) in cell.iter().enumerate().filter(|(_, number)| !counts[**number])
            {
                let twin = match ordered {
                    true => definition.get(place).filter(|&&it| shapes[it] == shapes[number]),
                    false => by_shape.get(&shapes[number]),
                };
                let &twin = twin.ok_or_else(|| blame(terms, &shapes, number, definition))?;
                present.insert(&shapes[twin]);
                twins.entry(number).or_insert(twin);
            }
            let countdowns = Vec::from_iter(cell.iter().copied().filter(|&number| counts[number]));
            let mut missing = definition.iter().filter(|&&it| !present.contains(&shapes[it]));
            let is_followed = missing.all(|&it| countdowns.iter().any(|&by| leads_to(by, it)));
            // With overlaps, a rule that is there twice gives its results twice.
            let is_aligned = match countdowns.len() {
                _ if !ordered => true,
                0 => cell.len() == definition.len(),
                _ if cell.len() == 1 => true,
                _ => cell.iter().chain(definition).all(|&number| is_apart(&rules[number].original)),
            };
            if !is_followed || !is_aligned {
                return Err(Mismatch::Other);
            }
        }

        let others = (0..rules.len()).filter(|number| definition.binary_search(number).is_err());
        Ok(LockStep {
            definition: definition.to_vec(),
            twins: others.filter_map(|number| Some([number, *twins.get(&number)?])).collect(),
            countdowns: (0..rules.len()).filter(|&number| counts[number]).collect(),
        })
    }

    /// Which rules only put other values in the columns. None does, unless together they end.
    fn countdowns(&self, system: &System, terms: &mut Terms, rules: &[Erased]) -> Vec<bool> {
        let hole = terms.app(SymbolId::HOLE, &[]);
        let mut project = |erased: &Erased| {
            let Erased { original, rule } = erased;
            if !erased.is_trivial() || !rule.conditions.is_empty() || rule.irregular {
                return None;
            }
            let outside = |argument: Argument| {
                Some(argument.function) == rule.root && !self.columns.contains(&argument.index)
            };
            let counter = original.map(terms, |terms, term| {
                terms.fill_arguments(term, |argument| outside(argument).then_some(hole))
            });
            let is_data = terms.args(counter.rhs).iter().all(|&it| system.is_pattern(terms, it));
            let is_bound = counter.free_variables().next().is_none();
            (is_data && is_bound && counter.lhs != counter.rhs).then(|| Arc::new(counter))
        };
        let counters: Vec<Option<Arc<Rule>>> = rules.iter().map(&mut project).collect();
        let all: Vec<Arc<Rule>> = counters.iter().flatten().cloned().collect();
        let own = FxHashMap::from_iter(all.first().and_then(|it| Some((it.root?, all.clone()))));
        let ends = prove_terminating(terms, &all, &Overlay(&own, &Only(system, |_| false))).is_ok();
        counters.iter().map(|counter| ends && counter.is_some()).collect()
    }
}

fn is_apart(rule: &Rule) -> bool {
    !rule.otherwise && !rule.irregular
}

/// The rules of a cell that can apply. A countdown for every call leaves none that only applies
/// otherwise.
fn unshadowed<'a>(
    system: &System,
    terms: &Terms,
    rules: &[Erased],
    counts: &[bool],
    cell: &'a [usize],
) -> &'a [usize] {
    let Some((&first, rest)) = cell.split_first() else { return cell };
    let Erased { original, rule } = &rules[first];
    let is_open = |&it: &TermId| terms.root(it).is_none_or(|root| root == SymbolId::HOLE);
    let shadows = counts[first]
        && rule.is_left_linear()
        && terms.args(rule.lhs).iter().all(is_open)
        && !(original.otherwise && system.is_order_sorted())
        && rest.iter().all(|&number| rules[number].original.otherwise);
    if shadows { &cell[..1] } else { cell }
}

impl Shape {
    fn of(system: &System, terms: &mut Terms, Erased { original, rule }: &Erased) -> Shape {
        let mut names = Substitution::default();
        // With subsorts, a variable stands for its sort too.
        for (&var, number) in rule.bindings.keys().zip(0..).filter(|_| !system.is_order_sorted()) {
            names.bind(var, terms.var(Var::anonymous(number)));
        }
        let mut rename = |term| names.apply(terms, term);
        Shape {
            lhs: rename(rule.lhs),
            rhs: rename(rule.rhs),
            conditions: rule.conditions.iter().map(|it| it.map(&mut rename)).collect(),
            irregular: original.irregular,
            // Where the first rule wins, the order of a cell says all.
            otherwise: original.otherwise && system.is_order_sorted(),
        }
    }

    fn body(&self) -> impl Iterator<Item = TermId> {
        self.conditions.iter().flat_map(|it| [it.left, it.right]).chain([self.rhs])
    }
}

/// Where a rule departs from the one of the definition that has its left side, or else from being
/// a countdown.
fn blame(terms: &Terms, shapes: &[Shape], number: usize, definition: &[usize]) -> Mismatch {
    let shape = &shapes[number];
    let rivals = definition.iter().map(|&it| &shapes[it]).filter(|rival| rival.lhs == shape.lhs);
    let pairs = rivals.filter_map(|rival| shape.body().zip(rival.body()).find(|(s, t)| s != t));
    let loops = [shape].into_iter().chain(definition.iter().map(|&it| &shapes[it]));
    let pairs = pairs.chain(loops.map(|it| (it.lhs, it.rhs)));
    Mismatch::Below(
        pairs.flat_map(|pair| path_to_difference(terms, pair).into_iter().rev()).collect(),
    )
}

fn path_to_difference(terms: &Terms, (mut left, mut right): (TermId, TermId)) -> Vec<Argument> {
    let mut path = Vec::new();
    while let (Term::App(f, lefts), Term::App(g, rights)) = (terms.get(left), terms.get(right))
        && f == g
        && let Some(index) = (0..lefts.len()).find(|&index| lefts[index] != rights[index])
    {
        path.push(f.argument(index));
        (left, right) = (lefts[index], rights[index]);
    }
    path
}
