//! The calls on values that no rule matches.
//!
//! ```text
//! max(0, y)       -> y
//! max(s(x), s(y)) -> s(max(x, y))      max(s(_), 0)
//! ```
//!
//! A proof of completeness has to doubt each rule, and this search has to trust it: every condition
//! counts as true, and a pattern that is no free constructor as matching anything.

use trs::{OrderedMap, OutOfSteps, Rules, SortId, SymbolId, System, TermId, Terms, Var, deep};

pub const MOST_GAPS: usize = 32;
const STEPS_PER_FUNCTION: usize = 500_000;

/// What a rule asks of each variable of the call. `None` is nothing.
type Row = Vec<Option<TermId>>;

/// Disjoint calls, whose variables are anonymous. None are given if the steps run out.
pub fn gaps(
    system: &System,
    terms: &mut Terms,
    function: SymbolId,
    steps: &mut usize,
) -> Vec<TermId> {
    let allowance = STEPS_PER_FUNCTION.min(*steps);
    let mut search = Search { system, terms, steps: allowance, variables: 0 };
    let rows = system.of(function).iter().map(|rule| search.row(rule.lhs)).collect();
    let (call, columns) = search.most_general(function);
    let found = search.uncovered(call, columns, rows).unwrap_or_default();
    *steps -= allowance - search.steps;
    found
}

struct Search<'a> {
    system: &'a System,
    terms: &'a mut Terms,
    steps: usize,
    variables: u32,
}

impl Search<'_> {
    fn spend(&mut self, steps: usize) -> Result<(), OutOfSteps> {
        self.steps = self.steps.checked_sub(steps).ok_or(OutOfSteps)?;
        Ok(())
    }

    fn row(&self, pattern: TermId) -> Row {
        let is_free =
            |&term: &TermId| self.terms.root(term).is_some_and(|it| self.system.is_free(it));
        self.terms.args(pattern).iter().map(|&term| Some(term).filter(is_free)).collect()
    }

    /// With its variables and their sorts.
    fn most_general(&mut self, symbol: SymbolId) -> (TermId, Vec<(TermId, SortId)>) {
        let sorts = &self.system.profile(symbol).arguments;
        let numbers = self.variables..self.variables + sorts.len() as u32;
        self.variables = numbers.end;
        let variables =
            Vec::from_iter(numbers.map(|number| self.terms.var(Var::anonymous(number))));
        (
            self.terms.app(symbol, &variables),
            variables.into_iter().zip(sorts.iter().copied()).collect(),
        )
    }

    fn refine(&mut self, call: TermId, variable: TermId, by: TermId) -> TermId {
        self.terms.replace(call, |_, term| (term == variable).then_some(by))
    }

    /// Where some are declared as such, another operator without rules is only waiting for them.
    fn constructors(&mut self, sort: SortId) -> Result<Vec<SymbolId>, OutOfSteps> {
        let (system, all) = (self.system, &self.system.sort(sort).constructors);
        self.spend(all.len())?;
        let are_declared = all.iter().any(|&it| system.symbol(it).constructor);
        let counts =
            |&it: &SymbolId| system.is_free(it) && system.symbol(it).constructor == are_declared;
        Ok(all.iter().copied().filter(counts).collect())
    }

    fn uncovered(
        &mut self,
        call: TermId,
        mut columns: Vec<(TermId, SortId)>,
        rows: Vec<Row>,
    ) -> Result<Vec<TermId>, OutOfSteps> {
        self.spend(self.terms.size(call) + rows.len() * columns.len())?;
        let Some(first) = rows.iter().map(|row| row.iter().position(Option::is_some)).min() else {
            return Ok(vec![call]);
        };
        let Some(column) = first else { return Ok(Vec::new()) };

        let (variable, sort) = columns.remove(column);
        let mut matching: OrderedMap<SymbolId, Vec<Row>> = OrderedMap::default();
        let mut others = Vec::new();
        for mut row in rows {
            match row.remove(column).and_then(|it| Some((it, self.terms.root(it)?))) {
                Some((pattern, root)) => {
                    matching.entry(root).or_default().push([self.row(pattern), row].concat())
                }
                None => others.push(row),
            }
        }
        let seen = *matching.keys().next().expect("the column has a constructor");
        let constructors = self.constructors(self.system.matched_sort(sort, seen))?;
        let default = match constructors.iter().all(|it| matching.contains_key(it)) {
            true => Vec::new(),
            false => deep(|| self.uncovered(call, columns.clone(), others.clone()))?,
        };

        let mut found = Vec::new();
        for constructor in constructors {
            let rows = matching.swap_remove(&constructor);
            if found.len() >= MOST_GAPS || rows.is_none() && default.is_empty() {
                continue;
            }
            let (pattern, inner) = self.most_general(constructor);
            let Some(mut rows) = rows else {
                found.extend(default.iter().map(|&call| self.refine(call, variable, pattern)));
                continue;
            };
            rows.extend(others.iter().map(|row| [&vec![None; inner.len()][..], row].concat()));
            let (call, columns) =
                (self.refine(call, variable, pattern), [inner, columns.clone()].concat());
            found.extend(deep(|| self.uncovered(call, columns, rows))?);
        }
        found.truncate(MOST_GAPS);
        Ok(found)
    }
}
