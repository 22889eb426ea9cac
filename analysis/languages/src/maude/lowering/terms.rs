//! The terms and conditions of a sentence.
//!
//! ```text
//! 2              s(s(0))          P:NzNat        RETRACT(P)
//! 40             a constant       N :: Even      HAS_SORT(N, Even)
//! ```

use trs::{Condition, Relation, SymbolId, TermId, Var};

use super::collapse::identity_variables;
use super::symbols::{HAS_SORT, REPEATED, STATE, UNKNOWN, symbol_of};
use super::{Lowerer, Scope};
use crate::maude::sentences::Fragment;
use crate::maude::sentences::literals::SUCCESSOR;
use crate::maude::sentences::tree::{Head, Notation};
use crate::maude::signature::kinds::Place;
use crate::maude::signature::{Operator, Signature};
use crate::maude::syntax::names::Name;

/// A larger number is a constant of its own, and no stack of successors.
const LARGEST_NUMERAL: usize = 32;

impl Lowerer<'_> {
    pub(super) fn conditions(&mut self, scope: &mut Scope<'_>) -> Vec<Condition> {
        let truth = scope
            .signature
            .truth()
            .map(|truth| self.catalogue.symbol(&scope.signature.operators[truth]));
        let truth = self.terms.app(truth.unwrap_or(UNKNOWN), &[]);
        let holds = |left| Condition { left, relation: Relation::Joins, right: truth };
        let mut conditions = Vec::new();
        for &fragment in &scope.sentence.conditions {
            conditions.push(match fragment {
                Fragment::True(term) => holds(self.term(scope, term, false)),
                Fragment::Equal(left, right) => Condition {
                    right: self.term(scope, right, false),
                    ..holds(self.term(scope, left, false))
                },
                Fragment::HasSort(term, sort) => {
                    let term = self.term(scope, term, false);
                    holds(self.sort_test(scope, term, sort))
                }
                Fragment::Match(pattern, term) | Fragment::Rewrites(term, pattern) => {
                    let condition = Condition {
                        left: self.term(scope, term, false),
                        relation: Relation::Reaches,
                        right: self.pattern(scope, pattern),
                    };
                    match fragment {
                        Fragment::Match(..) => condition,
                        _ => condition.map(|side| self.terms.app(STATE, &[side])),
                    }
                }
            });
        }
        for (name, place) in scope.sentence.printed.iter().flatten() {
            let var = self.variable(name, Some(*place));
            let shown = self.terms.var(var);
            conditions
                .extend(scope.bound.contains(&var).then(|| holds(self.terms.app(STATE, &[shown]))));
        }
        conditions
    }

    pub(super) fn variable(&mut self, name: &Name, place: Option<Place>) -> Var {
        Var::named(self.variables.insert_full((name.clone(), place)).0 as u32)
    }

    fn literal(&mut self, spelling: Name, tag: u128) -> TermId {
        let (number, _) = self.usage.literals.insert_full((spelling, tag));
        self.terms.app(symbol_of(self.catalogue.families.len() + number), &[])
    }

    fn sort_test(&mut self, scope: &Scope<'_>, term: TermId, sort: Place) -> TermId {
        let name =
            self.literal(scope.signature.kinds.spell(sort).into(), scope.signature.fingerprint);
        self.terms.app(HAS_SORT, &[term, name])
    }

    pub(super) fn pattern(&mut self, scope: &mut Scope<'_>, root: usize) -> TermId {
        let pattern = self.term(scope, root, true);
        scope.bound.extend(self.terms.occurrences(pattern));
        let is_value = |constant: &Operator| {
            !constant.in_theory && !self.homes.is_defined(self.catalogue.number(constant))
        };
        for (name, place) in
            identity_variables(scope.signature, &scope.sentence.tree, root, is_value)
        {
            scope.unsettled.insert(self.variable(name, Some(place)));
        }
        pattern
    }

    pub(super) fn term(&mut self, scope: &Scope<'_>, root: usize, is_pattern: bool) -> TermId {
        let (signature, tree) = (scope.signature, &scope.sentence.tree);
        let (mut built, mut arguments) = (Vec::new(), Vec::new());
        for node in tree.subtree(root).rev().map(|node| &tree.nodes[node]) {
            arguments.clear();
            arguments.extend(built.drain(built.len() - node.arity..).rev());
            let term = match &node.head {
                Head::Variable(name, place) => {
                    match self.variable(name, (!scope.by_name).then_some(*place)) {
                        var if is_pattern || scope.bound.contains(&var) => self.terms.var(var),
                        _ => self.terms.app(UNKNOWN, &[]),
                    }
                }
                Head::Literal(operator, spelling, _) => {
                    self.numeral(signature, *operator, spelling).unwrap_or_else(|| {
                        self.literal(
                            spelling.clone(),
                            self.catalogue.number(&signature.operators[*operator]) as u128,
                        )
                    })
                }
                Head::SortTest(sort) => self.sort_test(scope, arguments[0], *sort),
                &Head::Operator(operator, notation) => {
                    self.call(signature, (operator, notation), &mut arguments, is_pattern)
                }
            };
            let is_doubtful = self.overrides.may_lose_sort(signature, &node.head)
                || self.terms.as_var(term).is_some_and(|var| scope.unsettled.contains(&var));
            built.push(if node.retract || is_doubtful && !is_pattern {
                self.terms.app(SymbolId::RETRACT, &[term])
            } else {
                term
            });
        }
        built[0]
    }

    fn call(
        &mut self,
        signature: &Signature,
        (operator, notation): (usize, Notation),
        arguments: &mut [TermId],
        is_pattern: bool,
    ) -> TermId {
        let operator = &signature.operators[operator];
        let number = self.catalogue.number(operator);
        let (symbol, family) = (symbol_of(number), &self.catalogue.families[number]);
        // An overload in another module or instance may take more than a variable here matches.
        if is_pattern && (family.copied || !family.is_all_in(operator)) {
            for (index, argument) in arguments.iter_mut().enumerate() {
                if family.varied[index.min(operator.domain.len() - 1)]
                    && self.terms.as_var(*argument).is_some()
                {
                    *argument = self.terms.app(SymbolId::RETRACT, &[*argument]);
                }
            }
        }
        let (first, rest) = arguments.split_at(operator.domain.len());
        let first = self.terms.app(symbol, first);
        let call = rest.iter().fold(first, |left, &right| self.terms.app(symbol, &[left, right]));
        match notation {
            Notation::Iterated(times @ ..=LARGEST_NUMERAL) => {
                (1..times).fold(call, |inner, _| self.terms.app(symbol, &[inner]))
            }
            Notation::Iterated(times) => {
                // Of a number that was too large to be kept, nothing says that it equals another.
                let tag = if times == usize::MAX { self.usage.literals.len() } else { 0 };
                let times = self.literal(format!("^{times}").into(), tag as u128);
                let inexact = self.terms.app(REPEATED, &[call, times]);
                self.terms.app(symbol, &[inexact])
            }
            _ => call,
        }
    }

    fn numeral(
        &mut self,
        signature: &Signature,
        successor: usize,
        spelling: &str,
    ) -> Option<TermId> {
        let successor = Some(&signature.operators[successor])
            .filter(|operator| operator.hook() == Some(SUCCESSOR))?;
        let number: usize = spelling.parse().ok().filter(|&number| number <= LARGEST_NUMERAL)?;
        let zero = self
            .terms
            .app(self.catalogue.symbol(&signature.operators[signature.zero(successor)?]), &[]);
        let successor = self.catalogue.symbol(successor);
        Some((0..number).fold(zero, |inner, _| self.terms.app(successor, &[inner])))
    }
}
