//! What a view puts for an operator of its theory, as a rule for that operator.
//!
//! ```text
//! op weight(X) to term size(X, 0) .          weight(X) -> size(X, 0)
//! ```

use std::sync::Arc;

use rustc_hash::FxHashSet;
use trs::{Rule, SymbolId, TermId, Var};

use super::catalogue::Family;
use super::symbols::family_of;
use super::{Lowerer, Scope};
use crate::maude::program::Program;
use crate::maude::program::passages::{Content, Link, Passage, Role};

impl Lowerer<'_> {
    pub(super) fn link(&mut self, scope: &mut Scope<'_>, link: &Link) {
        let variables: Vec<Var> =
            link.variables.iter().map(|name| self.variable(name, None)).collect();
        scope.bound.extend(&variables);
        scope.unsettled.extend(variables.iter().filter(|_| link.takes_more));
        let arguments: Vec<TermId> = variables.into_iter().map(|var| self.terms.var(var)).collect();
        let function = self.catalogue.symbol(&link.theory.operators[link.operator]);
        let sides =
            (self.terms.app(function, &arguments), self.term(scope, scope.sentence.left, false));
        self.add(scope, sides, Vec::new(), true);
    }

    /// A statement of a parameterised module that matches on an operator of its theory matches on
    /// what views put for that. So does an operator that has one as its identity element.
    pub(super) fn entangle_view_targets(&mut self, program: &Program) {
        let in_module = |rule: &&Arc<Rule>| {
            let Passage { content: Content::Read { signature, role, .. }, .. } =
                &program.passages[rule.origin.0 as usize]
            else {
                return false;
            };
            matches!(role, Role::Statement(_)) && !signature.flat.is_theory
        };
        let rules = &self.parts.rules;
        let matched =
            rules.iter().filter(in_module).flat_map(|rule| rule.root.iter().chain(&rule.matched));
        let is_abstract = |symbol: &SymbolId| {
            family_of(*symbol)
                .and_then(|n| self.catalogue.families.get(n))
                .is_some_and(|f| f.in_theory)
        };
        let identities =
            self.catalogue.families.iter().filter(|it| !it.in_theory).filter_map(Family::identity);
        let identities = identities.map(|constant| self.catalogue.symbol(constant));
        let (mut reversed, mut opaque) = (Vec::new(), Vec::new());
        trs::closure(matched.copied().chain(identities).filter(is_abstract), |symbol, pending| {
            let (own, links): (Vec<_>, Vec<_>) =
                rules.iter().filter(|rule| rule.root == Some(symbol)).partition(in_module);
            for link in links {
                let targets = self.terms.symbols([link.rhs]);
                pending.extend(targets.iter().copied().filter(is_abstract));
                let families = targets
                    .into_iter()
                    .filter_map(family_of)
                    .filter(|&n| n < self.catalogue.families.len());
                self.usage.entangled.extend(families);
                let mut seen = FxHashSet::default();
                let is_linear = self.terms.occurrences(link.rhs).all(|var| seen.insert(var));
                let is_call =
                    self.terms.root(link.rhs).is_some_and(|root| root != SymbolId::RETRACT);
                // As a pattern, the target compares any two terms, or rewrites any term.
                if !is_linear || !is_call && !own.is_empty() {
                    opaque.push(link.origin);
                } else if !own.is_empty() {
                    reversed.push(link.clone());
                }
            }
        });
        for link in reversed {
            let rhs = self.terms.app(SymbolId::RETRACT, &[link.lhs]);
            self.add_irregular(link.origin, (link.rhs, rhs));
        }
        self.parts.opaque.extend(
            opaque.into_iter().map(|origin| super::opaque::everything(self.catalogue, origin)),
        );
    }
}
