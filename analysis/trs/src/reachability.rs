//! The values of a ground term, found by trying every step. This serves any system: one with
//! choices, with structural axioms, or with loops that a normaliser would fall into.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::{
    Condition, OrderedSet, Relation, Rule, Rules, Substitution, System, Term, TermId, Terms, deep,
};

pub struct Search {
    /// One value of each class of values that the structural axioms make equal.
    pub values: Vec<TermId>,
    /// Whether every reduct was visited, so that there are no other values.
    pub exhaustive: bool,
}

/// How deeply conditions may call on conditions.
const DEEPEST_CONDITION: usize = 64;

pub fn search_values(system: &System, terms: &mut Terms, term: TermId, steps: usize) -> Search {
    let mut explorer = Explorer::new(system, terms, steps);
    let reducts = explorer.reducts(term, steps);
    let exhaustive = explorer.exhaustive;
    let mut known = FxHashMap::default();
    let mut values = Vec::new();
    let mut covered = OrderedSet::default();
    let mut axioms = Explorer { axioms_only: true, ..Explorer::new(system, terms, steps) };
    for reduct in reducts {
        if is_value(system, axioms.terms, reduct, &mut known) && !covered.contains(&reduct) {
            covered.extend(axioms.reducts(reduct, steps));
            values.push(reduct);
        }
    }
    Search { values, exhaustive }
}

fn is_value(
    system: &System,
    terms: &Terms,
    term: TermId,
    known: &mut FxHashMap<TermId, bool>,
) -> bool {
    if let Some(&answer) = known.get(&term) {
        return answer;
    }
    let answer = terms.root(term).is_some_and(|root| !system.is_function(root))
        && terms.args(term).iter().all(|&t| deep(|| is_value(system, terms, t, known)));
    known.insert(term, answer);
    answer
}

struct Explorer<'a> {
    system: &'a System,
    terms: &'a mut Terms,
    steps: usize,
    depth: usize,
    exhaustive: bool,
    axioms_only: bool,
    successors: FxHashMap<TermId, Vec<TermId>>,
}

impl<'a> Explorer<'a> {
    fn new(system: &'a System, terms: &'a mut Terms, steps: usize) -> Self {
        let successors = FxHashMap::default();
        let exhaustive = system.opaque().iter().all(|opaque| opaque.defines.is_none());
        Explorer { system, terms, steps, depth: 0, exhaustive, axioms_only: false, successors }
    }

    /// Visits small terms first, which leaves infinite data for last.
    fn reducts(&mut self, term: TermId, allowance: usize) -> OrderedSet<TermId> {
        let floor = self.steps.saturating_sub(allowance);
        let mut seen = OrderedSet::from_iter([term]);
        let mut queue = BinaryHeap::from([Reverse((0, 0))]);
        while let Some(Reverse((_, index))) = queue.pop() {
            if self.steps <= floor {
                self.exhaustive = false;
                break;
            }
            for next in self.successors(seen[index]) {
                if let (index, true) = seen.insert_full(next) {
                    queue.push(Reverse((self.terms.size(next), index)));
                }
            }
        }
        seen
    }

    fn successors(&mut self, term: TermId) -> Vec<TermId> {
        if let Some(known) = self.successors.get(&term) {
            return known.clone();
        }
        let Term::App(symbol, arguments) = self.terms.get(term) else { return Vec::new() };
        if self.steps == 0 {
            self.exhaustive = false;
            return Vec::new();
        }
        let arguments = arguments.to_vec();
        let mut found = self.rearrangements(term);
        let system = self.system;
        if !self.axioms_only {
            let anywhere = system.variable_rule().into_iter().flat_map(|_| system.rules());
            for rule in system.of(symbol).iter().chain(anywhere.filter(|r| r.root.is_none())) {
                self.apply(rule, term, &mut found);
            }
        }
        for (index, &argument) in arguments.iter().enumerate() {
            if !system.is_frozen(symbol.argument(index)) {
                for next in deep(|| self.successors(argument)) {
                    found.push(self.terms.with_arg(term, index, next));
                }
            }
        }
        self.steps = self.steps.saturating_sub(found.len() + 1);
        self.successors.insert(term, found.clone());
        found
    }

    /// What one use of associativity or commutativity at the root gives.
    fn rearrangements(&mut self, term: TermId) -> Vec<TermId> {
        let terms = &mut *self.terms;
        let Term::App(f, &[left, right]) = terms.get(term) else { return Vec::new() };
        let theory = self.system.theory(f);
        let mut found = Vec::new();
        if theory.commutative {
            found.push(terms.app(f, &[right, left]));
        }
        let operands = |terms: &Terms, term| match terms.get(term) {
            Term::App(g, &[x, y]) if g == f && theory.associative => Some((x, y)),
            _ => None,
        };
        if let Some((x, y)) = operands(terms, left) {
            let inner = terms.app(f, &[y, right]);
            found.push(terms.app(f, &[x, inner]));
        }
        if let Some((y, z)) = operands(terms, right) {
            let inner = terms.app(f, &[left, y]);
            found.push(terms.app(f, &[inner, z]));
        }
        found
    }

    fn apply(&mut self, rule: &Rule, term: TermId, found: &mut Vec<TermId>) {
        let mut solutions = Vec::from_iter(Substitution::matching(self.terms, rule.lhs, term));
        for &condition in &rule.conditions {
            solutions = solutions.iter().flat_map(|found| self.solve(condition, found)).collect();
        }
        for solution in solutions {
            match solution.apply(self.terms, rule.rhs) {
                result if self.terms.is_ground(result) => found.push(result),
                _ => self.exhaustive = false,
            }
        }
    }

    fn solve(&mut self, condition: Condition, found: &Substitution) -> Vec<Substitution> {
        let Condition { left, relation, right } = condition.map(|t| found.apply(self.terms, t));
        if !self.terms.is_ground(left) || self.depth == DEEPEST_CONDITION {
            self.exhaustive = false;
            return Vec::new();
        }
        let binds = relation == Relation::Reaches || !self.terms.is_ground(right);
        let so_far = std::mem::replace(&mut self.exhaustive, true);
        self.depth += 1;
        let lefts = self.reducts(left, self.steps / 2);
        let rights = if binds {
            OrderedSet::from_iter([right])
        } else {
            self.reducts(right, self.steps / 2)
        };
        self.depth -= 1;

        let mut solutions: Vec<Substitution> = if binds {
            let extend = |reduct: &TermId| {
                let mut more = found.clone();
                more.extend_to_match(self.terms, right, *reduct).then_some(more)
            };
            lefts.iter().filter_map(extend).collect()
        } else {
            Vec::from_iter((!lefts.is_disjoint(&rights)).then(|| found.clone()))
        };
        // Instances of extra variables, and conversions that go backwards, are not searched.
        let searched = self.exhaustive && (relation == Relation::Reaches || !binds);
        let settled = match solutions.is_empty() {
            true => searched && relation != Relation::Converts,
            false => searched || self.terms.is_ground(right),
        };
        if relation == Relation::Differs {
            solutions = Vec::from_iter((settled && solutions.is_empty()).then(|| found.clone()));
        }
        self.exhaustive = so_far && settled;
        solutions
    }
}
