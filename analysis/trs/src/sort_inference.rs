//! The most general sorts under which every rule and goal is well-sorted.

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use crate::{Parts, Profile, SortId, SymbolId, Term, TermId, Terms, Var};

/// One slot for the result of each operator, followed by one for each of its arguments.
struct Inference<'a> {
    terms: &'a Terms,
    results: FxHashMap<SymbolId, usize>,
    classes: UnionFind<usize>,
    variables: FxHashMap<Var, usize>,
    /// The statement that last visited each term. Ground terms constrain all statements alike.
    visited: FxHashMap<TermId, usize>,
    statement: usize,
}

/// The profile of each of the symbols, in their order.
pub(crate) fn infer_profiles(terms: &Terms, parts: &Parts) -> Vec<Profile> {
    let mut slots = 0;
    let mut results = FxHashMap::default();
    for (&id, symbol) in &parts.symbols {
        results.insert(id, slots);
        slots += symbol.arity + 1;
    }
    let mut inference = Inference {
        terms,
        results,
        classes: UnionFind::new(slots),
        variables: FxHashMap::default(),
        visited: FxHashMap::default(),
        statement: 0,
    };
    inference.constrain(parts, slots);

    let mut sorts = FxHashMap::default();
    let mut sort_of = |slot: usize| {
        let next = SortId(sorts.len() as u32);
        *sorts.entry(inference.classes.find_mut(slot)).or_insert(next)
    };
    (parts.symbols.iter())
        .map(|(id, symbol)| {
            let result = inference.results[id];
            let arguments = (1..=symbol.arity).map(|index| sort_of(result + index)).collect();
            Profile { arguments, result: sort_of(result) }
        })
        .collect()
}

impl Inference<'_> {
    fn constrain(&mut self, parts: &Parts, slots: usize) {
        // An unsorted rule `x -> t` applies to every term, so no two sorts can be told apart.
        if parts.rules.iter().any(|rule| rule.root.is_none()) {
            (1..slots).for_each(|slot| _ = self.classes.union(0, slot));
            return;
        }
        for (id, symbol) in parts.symbols.iter().filter(|(_, symbol)| symbol.arity == 2) {
            let result = self.results[id];
            if !symbol.theory.is_empty() {
                self.classes.union(result + 1, result + 2);
            }
            if symbol.theory.associative {
                self.classes.union(result, result + 1);
            }
        }
        for rule in &parts.rules {
            self.statement += 1;
            self.variables.clear();
            let sides = rule.conditions.iter().map(|c| (c.left, c.right));
            for (left, right) in sides.chain([(rule.lhs, rule.rhs)]) {
                let (left, right) = (self.infer(left), self.infer(right));
                self.classes.union(left, right);
            }
        }
        for goal in &parts.goals {
            self.infer(goal.term);
        }
    }

    /// Constrains the inside of a term, and gives the slot of its sort.
    fn infer(&mut self, term: TermId) -> usize {
        let mut stack = vec![term];
        while let Some(term) = stack.pop() {
            let Term::App(symbol, arguments @ [_, ..]) = self.terms.get(term) else { continue };
            let visit = if self.terms.is_ground(term) { 0 } else { self.statement };
            if self.visited.insert(term, visit) == Some(visit) {
                continue;
            }
            let result = self.results[&symbol];
            for (index, &argument) in arguments.iter().enumerate() {
                let slot = self.slot(argument);
                self.classes.union(result + 1 + index, slot);
            }
            stack.extend(arguments);
        }
        self.slot(term)
    }

    fn slot(&mut self, term: TermId) -> usize {
        match self.terms.get(term) {
            Term::Var(var) => *self.variables.entry(var).or_insert_with(|| self.classes.new_set()),
            Term::App(symbol, _) => self.results[&symbol],
        }
    }
}
