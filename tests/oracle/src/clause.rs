//! A rule over the heads of an arena, with numbered variables.

use crate::arena::{Arena, Head, Id};
use crate::{Name, Relation, Rule, Term};

pub enum Pattern {
    Var(usize),
    App(Head, Vec<Pattern>),
}

pub struct Clause {
    pub left: Pattern,
    pub right: Pattern,
    pub conditions: Vec<(Pattern, Relation, Pattern)>,
    /// The name that goes with each number.
    pub variables: Vec<Name>,
}

pub type Binding = Vec<Option<Id>>;

impl Clause {
    pub fn of(rule: &Rule, arena: &mut Arena) -> Clause {
        let mut variables = Vec::new();
        let mut compile = |term| Pattern::of(term, arena, &mut variables);
        let (left, right) = (compile(&rule.left), compile(&rule.right));
        let conditions = rule.conditions.iter();
        let conditions =
            conditions.map(|it| (compile(&it.left), it.relation, compile(&it.right))).collect();
        Clause { left, right, conditions, variables }
    }
}

impl Pattern {
    fn of(term: &Term, arena: &mut Arena, names: &mut Vec<Name>) -> Pattern {
        match term {
            Term::Var(name) => {
                Pattern::Var(names.iter().position(|it| it == name).unwrap_or_else(|| {
                    names.push(name.clone());
                    names.len() - 1
                }))
            }
            Term::App(name, args) => {
                let args = args.iter().map(|arg| Pattern::of(arg, arena, names)).collect();
                Pattern::App(arena.head(name), args)
            }
        }
    }

    pub fn build(&self, binding: &Binding, arena: &mut Arena) -> Id {
        match self {
            &Pattern::Var(variable) => binding[variable].expect("it was matched or guessed"),
            Pattern::App(head, args) => {
                let args = args.iter().map(|arg| arg.build(binding, arena)).collect();
                arena.app(*head, args)
            }
        }
    }
}
