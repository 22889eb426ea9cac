//! Maranget's matrix of patterns: a row for each rule, and a column for each part of a call that
//! is not yet split by constructors.
//!
//! ```text
//! max(0, y)         0      _         for 0:        _
//! max(s(x), s(y))   s(_)   s(_)      for s(..):    _   s(_)
//! ```

use trs::{OrderedMap, SortId, SymbolId, System, TermId, Terms};

/// Each column has a sort and a label `C`, and each row a label `R`.
#[derive(Clone)]
pub struct Matrix<C, R> {
    columns: Vec<(SortId, C)>,
    rows: Vec<Row<R>>,
}

#[derive(Clone)]
struct Row<R> {
    label: R,
    /// `None` matches anything.
    patterns: Vec<Option<TermId>>,
}

/// A matrix, taken apart by what its rows ask of one column.
pub struct Split<C, R> {
    pub column: C,
    pub sort: SortId,
    asking: OrderedMap<SymbolId, Vec<Row<R>>>,
    /// What is left for a constructor that no row asks for.
    pub default: Matrix<C, R>,
}

/// A pattern that is no free constructor is taken to match anything.
fn refutable(system: &System, terms: &Terms, pattern: TermId) -> Option<TermId> {
    let root = terms.root(pattern).filter(|&root| root != SymbolId::HOLE)?;
    system.is_free(root).then_some(pattern)
}

impl<C: Clone, R: Clone> Matrix<C, R> {
    pub fn new<P: IntoIterator<Item = TermId>>(
        system: &System,
        terms: &Terms,
        columns: Vec<(SortId, C)>,
        rows: impl Iterator<Item = (R, P)>,
    ) -> Self {
        let row = |(label, patterns): (R, P)| {
            let patterns = patterns.into_iter().map(|it| refutable(system, terms, it));
            Row { label, patterns: patterns.collect() }
        };
        Matrix { columns, rows: rows.map(row).collect() }
    }

    /// The steps that a split takes.
    pub fn size(&self) -> usize {
        self.rows.len() * self.columns.len()
    }

    /// The rows that match whatever the columns hold.
    pub fn matching(&self) -> impl Iterator<Item = &R> {
        let rows = self.rows.iter().filter(|row| row.patterns.iter().all(Option::is_none));
        rows.map(|row| &row.label)
    }

    /// For each row that still asks for a constructor, the first column in which it does.
    pub fn asked_columns(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().filter_map(|row| row.patterns.iter().position(Option::is_some))
    }

    /// `column` must be one of `asked_columns`.
    pub fn split(mut self, system: &System, terms: &Terms, column: usize) -> Split<C, R> {
        let mut asking: OrderedMap<SymbolId, Vec<Row<R>>> = OrderedMap::default();
        for mut row in std::mem::take(&mut self.rows) {
            match row.patterns.remove(column).and_then(|it| Some((it, terms.root(it)?))) {
                Some((pattern, root)) => {
                    let fields = terms.args(pattern).iter().map(|&it| refutable(system, terms, it));
                    row.patterns.splice(..0, fields);
                    asking.entry(root).or_default().push(row);
                }
                None => self.rows.push(row),
            }
        }
        let (sort, column) = self.columns.remove(column);
        let (&seen, _) = asking.first().expect("a row asks about the column");
        Split { column, sort: system.matched_sort(sort, seen), asking, default: self }
    }
}

impl<C: Clone, R: Clone> Split<C, R> {
    /// The constructors that rows ask for, in the order of the rows.
    pub fn asked(&self) -> Vec<SymbolId> {
        self.asking.keys().copied().collect()
    }

    pub fn is_asked(&self, constructor: SymbolId) -> bool {
        self.asking.contains_key(&constructor)
    }

    /// What is left for a constructor, with its `fields` as the first columns. It is given once.
    pub fn case(&mut self, constructor: SymbolId, mut fields: Vec<(SortId, C)>) -> Matrix<C, R> {
        let mut rows = self.asking.get_mut(&constructor).map(std::mem::take).unwrap_or_default();
        rows.extend(self.default.rows.iter().cloned().map(|mut row| {
            row.patterns.splice(..0, fields.iter().map(|_| None));
            row
        }));
        fields.extend_from_slice(&self.default.columns);
        Matrix { columns: fields, rows }
    }
}
