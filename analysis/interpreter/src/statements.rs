//! Equations, memberships and rules, and which of them can apply to the calls of an operator.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use trs::OrderedSet;

use crate::{Interpreter, Meaning, OperatorId, Run, Sort, Term};

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Statement {
    pub left: Term,
    pub effect: Effect,
    pub conditions: Vec<Condition>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Effect {
    Equation(Term),
    /// An equation that applies only if no other does.
    Otherwise(Term),
    Membership(Sort),
    Rule(Term),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Condition {
    Equal(Term, Term),
    /// A pattern, and the term whose normal form it has to match.
    Match(Term, Term),
    HasSort(Term, Option<Sort>),
    /// A term, and a pattern that rules have to take it to.
    Rewrites(Term, Term),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Class {
    Equations,
    Memberships,
    Rules,
}

type List = Rc<[Rc<Statement>]>;

#[derive(Clone, Default)]
pub(crate) struct Statements {
    pub all: OrderedSet<Rc<Statement>>,
    /// For each operator and class, once it has been asked for.
    lists: Vec<[Option<List>; 3]>,
    /// For each operator, the rule whose turn it is.
    pub turns: FxHashMap<OperatorId, usize>,
}

impl Effect {
    fn class(self) -> Class {
        match self {
            Effect::Equation(_) | Effect::Otherwise(_) => Class::Equations,
            Effect::Membership(_) => Class::Memberships,
            Effect::Rule(_) => Class::Rules,
        }
    }
}

impl Interpreter<'_> {
    /// Statements are tried in the order in which they are added, all before the first run.
    pub fn add(&mut self, statement: Statement) {
        self.statements.all.insert(Rc::new(statement));
    }

    /// Whether a reduced term has a sort, and only constructors: the operators that are declared
    /// so, and those that nothing defines.
    pub fn is_value(&self, term: Term) -> bool {
        let equations = self.statements.all.iter().filter(|s| s.effect.class() == Class::Equations);
        let defined = OrderedSet::from_iter(equations.map(|equation| self.root(equation.left)));
        let parts = trs::try_closure([term], |part, parts| {
            let operator = self.operator(self.root(part));
            let is_inert = match operator.meaning {
                Meaning::Free => !defined.contains(&self.root(part)),
                meaning => {
                    matches!(meaning, Meaning::Floats | Meaning::Strings | Meaning::Identifiers)
                }
            };
            parts.extend(self.arguments(part));
            (operator.constructor || is_inert).then_some(())
        });
        parts.is_some() && self.least_sort(term).is_some()
    }

    pub(crate) fn statements_for(&mut self, class: Class, operator: OperatorId) -> Run<List> {
        if let Some(Some(list)) = self.statements.lists.get(operator).map(|it| &it[class as usize])
        {
            return Ok(list.clone());
        }
        let (mut list, kind) = (Vec::new(), self.operator(operator).range);
        for index in 0..self.statements.all.len() {
            let statement = self.statements.all[index].clone();
            let root = self.root(statement.left);
            if statement.effect.class() == class
                && self.operator(root).range == kind
                && (root == operator || self.may_collapse(statement.left, class)?)
            {
                list.push(statement);
            }
        }
        list.sort_by_key(|statement| matches!(statement.effect, Effect::Otherwise(_)));
        let (list, lists) = (List::from(list), &mut self.statements.lists);
        lists.resize(lists.len().max(operator + 1), Default::default());
        lists[operator][class as usize] = Some(list.clone());
        Ok(list)
    }

    /// Whether a pattern may match a term with another root.
    fn may_collapse(&mut self, pattern: Term, class: Class) -> Run<bool> {
        let root = self.root(pattern);
        let axioms = self.operator(root).axioms;
        let Some(identity) = self.signature.identities[root].filter(|_| !axioms.idempotent) else {
            return Ok(axioms.idempotent || matches!(self.meaning(pattern), Meaning::Variable(_)));
        };
        let mut staying = 0;
        for argument in self.arguments(pattern).to_vec() {
            // The sort of the identity is not known until the memberships are.
            let vanishes = class == Class::Memberships && self.arguments(argument).is_empty()
                || self.may_match(argument, identity)?;
            staying += usize::from(!vanishes);
        }
        Ok(staying <= 1)
    }
}
