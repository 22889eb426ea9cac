//! The rules in the form that the search runs.

use std::cell::LazyCell;
use std::collections::BTreeSet;

use super::conversion::Conversion;
use crate::arena::{Arena, Head, Id};
use crate::clause::Clause;
use crate::{Name, Relation, Rigour, Rule, Stock, Symbol, System, Term, Universe};

pub struct Variable {
    /// Rewriting what it stands for cannot wait until after the step.
    pub is_eager: bool,
    /// The terms that it tries if nothing binds it.
    pub guesses: Vec<Id>,
}

/// A rule, with what the search needs to know of its variables.
pub struct Step {
    pub clause: Clause,
    pub variables: Vec<Variable>,
}

pub struct Program {
    steps: Vec<Vec<Step>>,
    /// The functions whose every rule leads to another of them, and so never to a constructor.
    pub barren: BTreeSet<Head>,
    pub freezes: bool,
    /// Only if a condition is semi-equational.
    pub conversion: Option<Conversion>,
}

const GUESSES: usize = 4;

impl Program {
    pub fn of(system: &System, arena: &mut Arena) -> Program {
        let universe = LazyCell::new(|| Universe::with(system, Rigour::LIGHT));
        let mut steps: Vec<Vec<Step>> = arena.heads.iter().map(|_| Vec::new()).collect();
        for rule in system.rules.iter().chain(&system.axioms()) {
            let clause = Clause::of(rule, arena);
            let eager = eager_variables(rule, system);
            let bound: BTreeSet<&Name> = rule.left.variables().collect();
            let sorts = LazyCell::new(|| universe.sorts.variables(rule));
            let variable = |name: &Name| {
                let sort = (!bound.contains(name)).then(|| sorts.get(name)).flatten();
                let terms = sort.map_or(&[][..], |&sort| universe.pool(Stock::Terms, sort));
                let guesses = terms.iter().take(GUESSES).map(|term| arena.import(term)).collect();
                Variable { is_eager: eager.contains(name), guesses }
            };
            let variables = clause.variables.iter().map(variable).collect();
            steps[arena.head(rule.left.name())].push(Step { clause, variables });
        }
        let freezes = system.symbols.values().any(Symbol::freezes);
        let converts = system.conditions().any(|it| it.relation == Relation::Converts);
        Program {
            steps,
            barren: system.barren().iter().map(|it| arena.head(it)).collect(),
            freezes,
            conversion: converts.then(|| Conversion::of(system, arena)),
        }
    }

    pub fn steps(&self, head: Head) -> &[Step] {
        self.steps.get(head).map_or(&[], Vec::as_slice)
    }
}

/// A step inside a variable can be made after the rule instead of before it, unless a pattern
/// compares the variable, the rule freezes it, or a condition asks for a failure on it.
fn eager_variables<'a>(rule: &'a Rule, system: &System) -> BTreeSet<&'a Name> {
    let mut eager = BTreeSet::new();
    let mut seen = BTreeSet::new();
    eager.extend(rule.left.variables().filter(|&name| !seen.insert(name)));
    let mut built = vec![&rule.right];
    for condition in &rule.conditions {
        let (left, right) = (&condition.left, &condition.right);
        seen.extend(left.variables());
        built.push(left);
        match condition.relation {
            Relation::Reaches => eager.extend(right.variables().filter(|&it| !seen.insert(it))),
            Relation::Joins | Relation::Converts => built.push(right),
            Relation::DoesNotJoin => eager.extend(left.variables().chain(right.variables())),
        }
        seen.extend(right.variables());
    }
    for term in built.into_iter().flat_map(Term::subterms) {
        for (index, arg) in term.args().iter().enumerate() {
            if !system.symbols[term.name()].is_active(index) {
                eager.extend(arg.variables());
            }
        }
    }
    eager
}
