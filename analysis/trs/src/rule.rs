//! Conditional rewrite rules, with the facts about their variables that every analysis needs.

use std::sync::OnceLock;

use crate::sort_inference::Links;
use crate::{OrderedMap, OrderedSet, Substitution, SymbolId, TermId, Terms, Var};

/// Names a statement of the source. Only the front end can tell where it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Origin(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RuleKind {
    /// Defines the operator at the root of its left side.
    Definition,
    /// One direction of an equation that rewriting is done modulo. It defines nothing.
    Axiom,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// The left side rewrites to the right side, whose new variables it binds.
    Reaches,
    /// Both sides rewrite to one term.
    Joins,
    /// The sides do not join.
    Differs,
    /// The sides are equal by the rules, read in both directions.
    Converts,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Condition {
    pub left: TermId,
    pub relation: Relation,
    pub right: TermId,
}

impl Condition {
    pub fn map(self, mut f: impl FnMut(TermId) -> TermId) -> Condition {
        Condition { left: f(self.left), relation: self.relation, right: f(self.right) }
    }
}

/// Where a variable of a rule gets its term from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binding {
    /// This argument of the left side.
    Parameter(usize),
    /// The right side of this condition.
    Condition(usize),
    /// Nowhere: an extra variable, or one that is a whole left side. It stands for any term.
    Free,
}

#[derive(Debug)]
#[non_exhaustive]
pub struct Rule {
    pub origin: Origin,
    pub kind: RuleKind,
    pub lhs: TermId,
    pub rhs: TermId,
    pub conditions: Vec<Condition>,
    /// It applies only where no other rule of its function does.
    pub otherwise: bool,
    /// It may not apply everywhere that it matches, or may not mean what it says there. What it
    /// reads still counts as read.
    pub irregular: bool,
    /// The operator at the root of the left side, unless that is a variable.
    pub root: Option<SymbolId>,
    /// Every operator of the rule.
    pub symbols: Box<[SymbolId]>,
    /// The operators that the rule matches on: inside its left side, or as a condition's target.
    pub matched: Box<[SymbolId]>,
    pub bindings: OrderedMap<Var, Binding>,
    /// The variables that the left side has more than once.
    pub repeated: OrderedSet<Var>,
    pub(crate) links: OnceLock<Links>,
}

impl Rule {
    pub fn new(
        terms: &Terms,
        origin: Origin,
        kind: RuleKind,
        (lhs, rhs): (TermId, TermId),
        conditions: Vec<Condition>,
    ) -> Rule {
        let mut bindings = OrderedMap::default();
        let mut repeated = OrderedSet::default();
        for (index, &pattern) in terms.args(lhs).iter().enumerate() {
            for var in terms.occurrences(pattern) {
                if bindings.contains_key(&var) {
                    repeated.insert(var);
                } else {
                    bindings.insert(var, Binding::Parameter(index));
                }
            }
        }
        let mut bind = |term: TermId, binding: Binding| {
            for var in terms.occurrences(term) {
                bindings.entry(var).or_insert(binding);
            }
        };
        if terms.root(lhs).is_none() {
            bind(lhs, Binding::Free);
        }
        for (index, condition) in conditions.iter().enumerate() {
            let binds = condition.relation == Relation::Reaches;
            bind(condition.left, Binding::Free);
            bind(condition.right, if binds { Binding::Condition(index) } else { Binding::Free });
        }
        bind(rhs, Binding::Free);

        let sides = conditions.iter().flat_map(|condition| [condition.left, condition.right]);
        let targets = conditions.iter().filter(|c| c.relation == Relation::Reaches);
        let patterns = terms.args(lhs).iter().copied().chain(targets.map(|c| c.right));
        Rule {
            origin,
            kind,
            lhs,
            rhs,
            root: terms.root(lhs),
            symbols: terms.symbols([lhs, rhs].into_iter().chain(sides)).into_iter().collect(),
            matched: terms.symbols(patterns).into_iter().collect(),
            conditions,
            otherwise: false,
            irregular: false,
            bindings,
            repeated,
            links: OnceLock::new(),
        }
    }

    /// The right side, and both sides of each condition.
    pub fn body(&self) -> impl Iterator<Item = TermId> {
        let sides = self.conditions.iter().flat_map(|c| [c.left, c.right]);
        std::iter::once(self.rhs).chain(sides)
    }

    pub fn is_left_linear(&self) -> bool {
        self.repeated.is_empty()
    }

    pub fn free_variables(&self) -> impl Iterator<Item = Var> {
        self.bindings.iter().filter(|(_, binding)| **binding == Binding::Free).map(|(var, _)| *var)
    }

    /// The rule with `f` applied to each of its terms. It no longer yields to other rules, as they
    /// may now apply elsewhere.
    pub fn map(&self, terms: &mut Terms, mut f: impl FnMut(&mut Terms, TermId) -> TermId) -> Rule {
        let sides = (f(terms, self.lhs), f(terms, self.rhs));
        let conditions = self.conditions.iter().map(|c| c.map(|side| f(terms, side))).collect();
        let rule = Rule::new(terms, self.origin, self.kind, sides, conditions);
        Rule { irregular: self.irregular, ..rule }
    }

    /// Whether one substitution turns both sides and all conditions of this rule into `other`'s.
    pub fn subsumes(&self, terms: &Terms, other: &Rule) -> bool {
        let relations =
            |rule: &Rule| rule.conditions.iter().map(|c| c.relation).collect::<Vec<_>>();
        let mut substitution = Substitution::default();
        relations(self) == relations(other)
            && substitution.extend_to_match(terms, self.lhs, other.lhs)
            && self.body().zip(other.body()).all(|(s, t)| substitution.extend_to_match(terms, s, t))
    }
}
