//! A discrimination tree, which finds the terms that may unify with a query without trying all.

use rustc_hash::FxHashMap;

use crate::{SymbolId, Term, TermId, Terms};

/// One symbol of a term written in prefix order, with its arity. `None` is any variable.
type Letter = (Option<SymbolId>, usize);

#[derive(Default)]
struct Branch {
    children: Vec<(Letter, usize)>,
    entries: Vec<usize>,
}

pub struct Index {
    branches: Vec<Branch>,
    edges: FxHashMap<(usize, Option<SymbolId>), usize>,
}

/// The letters of a term, each with the position just past its subterm.
fn spell(terms: &Terms, term: TermId) -> Vec<(Letter, usize)> {
    let mut letters = Vec::new();
    let mut stack = vec![term];
    while let Some(term) = stack.pop() {
        let letter = match terms.get(term) {
            Term::Var(_) => (None, 0),
            Term::App(symbol, arguments) => (Some(symbol), arguments.len()),
        };
        letters.push((letter, letters.len() + terms.size(term)));
        stack.extend(terms.args(term).iter().rev());
    }
    letters
}

impl Index {
    /// Takes time in the written size of the terms.
    pub fn new(terms: &Terms, entries: impl IntoIterator<Item = TermId>) -> Index {
        let mut index = Index { branches: vec![Branch::default()], edges: FxHashMap::default() };
        for (number, entry) in entries.into_iter().enumerate() {
            let mut at = 0;
            for (letter, _) in spell(terms, entry) {
                at = *index.edges.entry((at, letter.0)).or_insert_with(|| {
                    let child = index.branches.len();
                    index.branches[at].children.push((letter, child));
                    index.branches.push(Branch::default());
                    child
                });
            }
            index.branches[at].entries.push(number);
        }
        index
    }

    /// The numbers of the entries that unify with `query` if all variables are taken as distinct,
    /// in ascending order.
    pub fn candidates(&self, terms: &Terms, query: TermId) -> Vec<usize> {
        let letters = spell(terms, query);
        let mut found = Vec::new();
        // A branch, a position in the query, and the subterms of the entry still to be skipped.
        let mut stack = vec![(0, 0, 0)];
        while let Some((at, position, skip)) = stack.pop() {
            let branch = &self.branches[at];
            if skip > 0 {
                let children = branch.children.iter();
                stack.extend(children.map(|&((_, arity), to)| (to, position, skip + arity - 1)));
                continue;
            }
            match letters.get(position) {
                None => found.extend(&branch.entries),
                Some(((None, _), _)) => stack.push((at, position + 1, 1)),
                Some(&((symbol, _), end)) => {
                    stack.extend(self.edges.get(&(at, symbol)).map(|&to| (to, position + 1, 0)));
                    stack.extend(self.edges.get(&(at, None)).map(|&to| (to, end, 0)));
                }
            }
        }
        found.sort_unstable();
        found
    }
}
