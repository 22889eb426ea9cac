//! The rules in the form that the search runs.

use std::cell::LazyCell;
use std::collections::BTreeSet;

use super::arena::{Arena, Head, Id};
use crate::{Name, Relation, Rule, Stock, System, Term, Universe};

pub enum Pattern {
    Var(usize),
    App(Head, Vec<Pattern>),
}

pub struct Variable {
    /// Rewriting what it stands for cannot wait until after the step.
    pub is_eager: bool,
    /// The terms that it tries if nothing binds it.
    pub guesses: Vec<Id>,
}

pub struct Clause {
    pub left: Pattern,
    pub right: Pattern,
    pub conditions: Vec<(Pattern, Relation, Pattern)>,
    pub variables: Vec<Variable>,
}

pub struct Program {
    clauses: Vec<Vec<Clause>>,
    /// The functions whose every rule leads to another of them, and so never to a constructor.
    pub barren: BTreeSet<Head>,
    pub freezes: bool,
}

const GUESSES: usize = 4;

impl Program {
    pub fn of(system: &System, arena: &mut Arena) -> Program {
        let universe = LazyCell::new(|| Universe::of(system));
        let mut clauses: Vec<Vec<Clause>> = arena.heads.iter().map(|_| Vec::new()).collect();
        for rule in system.rules.iter().chain(&system.axioms()) {
            let mut names = Vec::new();
            let mut compile = |term| pattern(term, arena, &mut names);
            let (left, right) = (compile(&rule.left), compile(&rule.right));
            let conditions = rule.conditions.iter();
            let conditions =
                conditions.map(|it| (compile(&it.left), it.relation, compile(&it.right))).collect();

            let eager = eager_variables(rule, system);
            let bound: BTreeSet<&Name> = rule.left.variables().collect();
            let sorts = LazyCell::new(|| universe.sorts.variables(rule));
            let variable = |name: &Name| {
                let sort = (!bound.contains(name)).then(|| sorts.get(name)).flatten();
                let terms = sort.map_or(&[][..], |&sort| universe.pool(Stock::Terms, sort));
                let guesses = terms.iter().take(GUESSES).map(|term| arena.import(term)).collect();
                Variable { is_eager: eager.contains(name), guesses }
            };
            let variables = names.iter().map(variable).collect();
            let clause = Clause { left, right, conditions, variables };
            clauses[arena.head(rule.left.name())].push(clause);
        }
        let freezes = system.symbols.values().any(|it| (0..it.arity).any(|at| !it.is_active(at)));
        Program {
            clauses,
            barren: system.barren().iter().map(|it| arena.head(it)).collect(),
            freezes,
        }
    }

    pub fn clauses(&self, head: Head) -> &[Clause] {
        self.clauses.get(head).map_or(&[], Vec::as_slice)
    }
}

fn pattern(term: &Term, arena: &mut Arena, names: &mut Vec<Name>) -> Pattern {
    match term {
        Term::Var(name) => {
            Pattern::Var(names.iter().position(|it| it == name).unwrap_or_else(|| {
                names.push(name.clone());
                names.len() - 1
            }))
        }
        Term::App(name, args) => {
            let args = args.iter().map(|arg| pattern(arg, arena, names)).collect();
            Pattern::App(arena.head(name), args)
        }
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
