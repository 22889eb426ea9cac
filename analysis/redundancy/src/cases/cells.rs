//! Splits the values of some arguments into cells, in each of which the same rules match.
//!
//! ```text
//! f(x, 0)    -> a          0:        rules 1 and 3
//! f(x, s(k)) -> b          s(..):    rules 2 and 3
//! f(0, k)    -> c
//! ```

use trs::{OrderedMap, OrderedSet, SortId, SymbolId, System, TermId, Terms, deep};

/// Patterns that may be looked at.
const STEPS: usize = 1_000_000;

/// The numbers of the rules that match in each cell, in ascending order. `None` unless the rules
/// have only free constructors and variables in these columns.
pub(super) fn cells(
    system: &System,
    terms: &Terms,
    function: SymbolId,
    left_sides: impl Iterator<Item = TermId>,
    columns: &[usize],
) -> Option<Vec<Vec<usize>>> {
    let patterns = |lhs| Vec::from_iter(columns.iter().map(|&index| Some(terms.args(lhs)[index])));
    let rows: Vec<Row> = left_sides.map(patterns).enumerate().collect();
    let mut written = rows.iter().flat_map(|(_, patterns)| patterns.iter().flatten());
    if !written.all(|&pattern| system.is_pattern(terms, pattern)) {
        return None;
    }
    let sorts = columns.iter().map(|&index| system.sort_of(function.argument(index))).collect();
    let mut splitter = Splitter { system, terms, steps: STEPS, cells: OrderedSet::default() };
    splitter.split(sorts, rows)?;
    Some(splitter.cells.into_iter().collect())
}

/// The number of a rule, and what it still asks of each column.
type Row = (usize, Vec<Option<TermId>>);

struct Splitter<'a> {
    system: &'a System,
    terms: &'a Terms,
    steps: usize,
    cells: OrderedSet<Vec<usize>>,
}

impl Splitter<'_> {
    fn split(&mut self, mut sorts: Vec<SortId>, rows: Vec<Row>) -> Option<()> {
        let (system, terms) = (self.system, self.terms);
        self.steps = self.steps.checked_sub((rows.len() + 1) * (sorts.len() + 1))?;
        let root = |pattern: &Option<TermId>| pattern.and_then(|pattern| terms.root(pattern));
        let asks = |(_, patterns): &Row| patterns.iter().position(|it| root(it).is_some());
        let Some(column) = rows.iter().find_map(asks) else {
            let mut cell: Vec<usize> = rows.into_iter().map(|(number, _)| number).collect();
            cell.sort_unstable();
            self.cells.insert(cell);
            return Some(());
        };

        let mut by_constructor: OrderedMap<SymbolId, Vec<Row>> = OrderedMap::default();
        let mut others = Vec::new();
        for (number, mut patterns) in rows {
            let pattern = patterns.remove(column);
            match pattern.zip(root(&pattern)) {
                Some((pattern, constructor)) => {
                    patterns.extend(terms.args(pattern).iter().copied().map(Some));
                    by_constructor.entry(constructor).or_default().push((number, patterns));
                }
                None => others.push((number, patterns)),
            }
        }

        let sort =
            system.sort(system.matched_sort(sorts.remove(column), *by_constructor.first()?.0));
        let is_open =
            !sort.closed || sort.constructors.iter().any(|c| !by_constructor.contains_key(c));
        for (constructor, mut rows) in by_constructor {
            let sorts = [&sorts[..], &system.profile(constructor).arguments].concat();
            rows.extend(others.iter().cloned());
            rows.iter_mut().for_each(|(_, patterns)| patterns.resize(sorts.len(), None));
            deep(|| self.split(sorts, rows))?;
        }
        if is_open { deep(|| self.split(sorts, others)) } else { Some(()) }
    }
}
