//! Splits the values of some arguments into cells, in each of which the same rules match.
//!
//! ```text
//! f(x, 0)    -> a          0:        rules 1 and 3
//! f(x, s(k)) -> b          s(..):    rules 2 and 3
//! f(0, k)    -> c
//! ```

use properties::Matrix;
use trs::{OrderedSet, OutOfSteps, Rules, Steps, SymbolId, System, Terms, deep};

/// Patterns that may be looked at.
const STEPS: usize = 1_000_000;

/// The numbers of the rules that match in each cell, in ascending order. `None` unless the rules
/// have only free constructors and variables in these columns.
pub(super) fn cells(
    system: &System,
    terms: &Terms,
    function: SymbolId,

    columns: &[usize],
) -> Option<Vec<Vec<usize>>> {
    let rows = system.of(function).iter();
    let rows = rows.map(|rule| columns.iter().map(|&index| terms.args(rule.lhs)[index]));
    if !rows.clone().flatten().all(|pattern| system.is_pattern(terms, pattern)) {
        return None;
    }
    let sorts = columns.iter().map(|&index| (system.sort_of(function.argument(index)), ()));
    let matrix = Matrix::new(system, terms, sorts.collect(), rows.enumerate());
    let (steps, cells) = (Steps(STEPS), OrderedSet::default());
    let mut splitter = Splitter { system, terms, steps, cells };
    splitter.split(matrix).ok()?;
    Some(splitter.cells.into_iter().collect())
}

struct Splitter<'a> {
    system: &'a System,
    terms: &'a Terms,
    steps: Steps,
    cells: OrderedSet<Vec<usize>>,
}

impl Splitter<'_> {
    fn split(&mut self, matrix: Matrix<(), usize>) -> Result<(), OutOfSteps> {
        let system = self.system;
        self.steps.spend(1 + matrix.size() + matrix.matching().count())?;
        let Some(column) = matrix.asked_columns().next() else {
            let mut cell = Vec::from_iter(matrix.matching().copied());
            cell.sort_unstable();
            self.cells.insert(cell);
            return Ok(());
        };

        let mut split = matrix.split(system, self.terms, column);
        for constructor in split.asked() {
            let fields = system.profile(constructor).arguments.iter().map(|&sort| (sort, ()));
            deep(|| self.split(split.case(constructor, fields.collect())))?;
        }
        let sort = system.sort(split.sort);
        let has_others = !sort.closed || sort.constructors.iter().any(|&it| !split.is_asked(it));
        if has_others { deep(|| self.split(split.default)) } else { Ok(()) }
    }
}
