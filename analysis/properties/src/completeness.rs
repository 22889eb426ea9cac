//! Complete definedness: some rule applies to every call on values.
//!
//! ```text
//! half(0)       -> 0
//! half(s(s(x))) -> s(half(x))      no rule for half(s(0))
//! ```
//!
//! The call is split by constructors until a rule matches it, as in Maranget's check of pattern
//! matching. Rules that compare or look inside calls only add to what is covered, and are left out.

use std::sync::Arc;

use trs::{
    OrderedMap, OutOfSteps, Rule, SortId, Substitution, SymbolId, System, TermId, Terms, Var, deep,
};

use crate::conditions::{Guard, exhaustive};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Incomplete {
    /// No rule matches this call.
    Missing(TermId),
    /// Only conditional rules match this call, and all their conditions may fail.
    Unguarded(TermId),
    /// A rule matches on this constructor, whose sort is not known to have no other.
    OpenSort(SymbolId),
    OutOfSteps,
}

impl From<OutOfSteps> for Incomplete {
    fn from(_: OutOfSteps) -> Incomplete {
        Incomplete::OutOfSteps
    }
}

const STEPS: usize = 1_000_000;

/// For conditional rules, this takes for granted that each term of a condition has one value.
pub fn prove_complete(
    system: &System,
    terms: &mut Terms,
    function: SymbolId,
    rules: &[Arc<Rule>],
) -> Result<(), Incomplete> {
    let usable = |rule: &&Arc<Rule>| {
        !rule.irregular
            && rule.is_left_linear()
            && terms.args(rule.lhs).iter().all(|&t| system.is_pattern(terms, t))
    };
    let rows = (rules.iter().filter(usable))
        .map(|rule| Row { rule, patterns: constructors_in(terms, rule.lhs).collect() })
        .collect();
    let mut splitter = Splitter { system, terms, steps: STEPS, variables: 0 };
    let call = splitter.most_general(function);
    let columns = splitter.columns(function, call);
    splitter.cover(call, columns, rows)
}

/// The arguments of a pattern, with `None` for each that matches anything.
fn constructors_in(terms: &Terms, pattern: TermId) -> impl Iterator<Item = Option<TermId>> {
    let refutable = |term: &TermId| terms.root(*term).is_some_and(|root| root != SymbolId::HOLE);
    terms.args(pattern).iter().map(move |&term| Some(term).filter(refutable))
}

/// A rule that may still match, and what it asks of each variable of the call.
#[derive(Clone)]
struct Row<'a> {
    rule: &'a Rule,
    patterns: Vec<Option<TermId>>,
}

struct Splitter<'a> {
    system: &'a System,
    terms: &'a mut Terms,
    steps: usize,
    variables: u32,
}

impl Splitter<'_> {
    fn most_general(&mut self, symbol: SymbolId) -> TermId {
        let first = self.variables;
        self.variables += self.system.symbol(symbol).arity as u32;
        let variables: Vec<TermId> =
            (first..self.variables).map(|number| self.terms.var(Var::anonymous(number))).collect();
        self.terms.app(symbol, &variables)
    }

    /// The variables of a most general term, each with its sort.
    fn columns(&self, symbol: SymbolId, term: TermId) -> Vec<(TermId, SortId)> {
        let sorts = self.system.profile(symbol).arguments.iter().copied();
        self.terms.args(term).iter().copied().zip(sorts).collect()
    }

    fn refine(&mut self, call: TermId, variable: TermId, by: TermId) -> TermId {
        self.terms.replace(call, |_, term| (term == variable).then_some(by))
    }

    fn cover(
        &mut self,
        call: TermId,
        mut columns: Vec<(TermId, SortId)>,
        rows: Vec<Row<'_>>,
    ) -> Result<(), Incomplete> {
        let cost = self.terms.size(call) + rows.len() * columns.len();
        self.steps = self.steps.checked_sub(cost).ok_or(OutOfSteps)?;
        let matches = |row: &Row<'_>| row.patterns.iter().all(Option::is_none);
        if rows.iter().any(|row| matches(row) && row.rule.conditions.is_empty()) {
            return Ok(());
        }
        let Some(column) =
            rows.iter().find_map(|row| row.patterns.iter().position(Option::is_some))
        else {
            return self.cover_by_conditions(call, &rows);
        };

        let (variable, sort) = columns.remove(column);
        let mut by_constructor: OrderedMap<SymbolId, Vec<Row<'_>>> = OrderedMap::default();
        let mut others = Vec::new();
        for mut row in rows {
            match row.patterns.remove(column).and_then(|t| Some((t, self.terms.root(t)?))) {
                Some((pattern, root)) => {
                    row.patterns.extend(constructors_in(self.terms, pattern));
                    by_constructor.entry(root).or_default().push(row);
                }
                None => others.push(row),
            }
        }

        let seen = *by_constructor.keys().next().expect("the column has a constructor");
        let is_any = self.system.any_sort() == Some(sort);
        let sort = self.system.sort(if is_any { self.system.profile(seen).result } else { sort });
        let absent = sort.constructors.iter().find(|c| !by_constructor.contains_key(*c));
        if absent.is_some() || !sort.closed {
            let outcome = deep(|| self.cover(call, columns.clone(), others.clone()));
            outcome.map_err(|failure| match (failure, absent) {
                (Incomplete::Missing(call), Some(&constructor)) => {
                    let pattern = self.most_general(constructor);
                    Incomplete::Missing(self.refine(call, variable, pattern))
                }
                (Incomplete::Missing(_), None) => Incomplete::OpenSort(seen),
                _ => failure,
            })?;
        }
        for (constructor, mut rows) in by_constructor {
            let pattern = self.most_general(constructor);
            let columns = [&columns[..], &self.columns(constructor, pattern)].concat();
            rows.extend(others.iter().cloned().map(|mut row| {
                row.patterns.resize(columns.len(), None);
                row
            }));
            let call = self.refine(call, variable, pattern);
            deep(|| self.cover(call, columns, rows))?;
        }
        Ok(())
    }

    fn cover_by_conditions(&mut self, call: TermId, rows: &[Row<'_>]) -> Result<(), Incomplete> {
        if rows.is_empty() {
            return Err(Incomplete::Missing(call));
        }
        let mut guards = Vec::new();
        for (copy, row) in (1..).zip(rows) {
            // The copies keep apart the variables that conditions bind.
            let lhs = self.terms.renamed(row.rule.lhs, copy);
            let mut found = Substitution::default();
            for (&pattern, &term) in self.terms.args(lhs).iter().zip(self.terms.args(call)) {
                // Only a hole fails to match, and it binds nothing.
                found.extend_to_match(self.terms, pattern, term);
            }
            guards.extend(Guard::of(self.system, self.terms, row.rule, |terms, term| {
                let term = terms.renamed(term, copy);
                found.apply(terms, term)
            }));
        }
        let covered = exhaustive(self.system, &guards, &mut self.steps)?;
        if covered { Ok(()) } else { Err(Incomplete::Unguarded(call)) }
    }
}
