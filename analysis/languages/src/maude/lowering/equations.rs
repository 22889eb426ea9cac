//! An equation as a rule, with a further one for each term that its left side can shrink to.

use rustc_hash::FxHashSet;
use trs::{Condition, SymbolId, TermId, Var};

use super::collapse::{Survivor, survivors};
use super::symbols::{ANYWHERE, UNKNOWN, family_of, symbol_of};
use super::{Lowerer, Scope};
use crate::maude::signature::flat::UnitId;

impl Lowerer<'_> {
    pub(super) fn equation(
        &mut self,
        scope: &mut Scope<'_>,
        unit: Option<UnitId>,
        in_library: bool,
    ) {
        let Scope { signature, sentence, .. } = *scope;
        let (tree, Some(right)) = (&sentence.tree, sentence.right) else { return };
        let operator = tree.operator(sentence.left).map(|operator| &signature.operators[operator]);
        // The library's equations for built-ins only extend them to more numbers.
        if in_library && operator.is_some_and(|operator| operator.hook().is_some()) {
            return;
        }
        let lhs = self.pattern(scope, sentence.left);
        let conditions = self.conditions(scope);
        let mut rhs = self.term(scope, right, false);
        // The right side was checked against the overloads of this module, and the library's are right.
        let has_other_overloads = operator.is_some_and(|operator| {
            let family = self.catalogue.family(operator);
            match in_library {
                true => family.sources.iter().any(|it| !self.library.units.contains(&it.unit)),
                false => {
                    !family.is_all_in(operator)
                        || family.copied && family.varied[operator.domain.len()]
                }
            }
        });
        if has_other_overloads {
            rhs = self.terms.app(SymbolId::RETRACT, &[rhs]);
        } else if in_library
            && self.terms.root(rhs) == Some(SymbolId::RETRACT)
            && self.is_constructor(lhs)
        {
            rhs = self.terms.args(rhs)[0];
        }

        if let Some(number) = operator.map(|operator| self.catalogue.number(operator)) {
            self.usage.with_equations.insert(number);
            self.usage.extended.extend((!in_library).then_some(number));

            let irregular = self.homes.of(number) != unit || sentence.symbolic;
            if !irregular {
                self.equations
                    .entry(number)
                    .or_insert_with(|| (signature.clone(), Vec::new()))
                    .1
                    .push(sentence.clone());
            }
            // An equation that prints cannot stand in for another.
            self.add(
                scope,
                (lhs, rhs),
                conditions.clone(),
                irregular || sentence.printed.is_some(),
            );

            let rule = self.parts.rules.last().expect("it was just added");
            let mut families =
                rule.symbols.iter().filter_map(|&it| self.catalogue.families.get(family_of(it)?));
            if families.any(|family| family.conflated || family.copied && family.unit() != unit) {
                self.usage.irregular.insert(number);
            }
            if !in_library {
                let patterns = sentence.conditions.iter().filter_map(|fragment| fragment.roles().1);
                let nodes = patterns.chain([sentence.left]).flat_map(|root| tree.subtree(root));
                let matched = nodes.filter_map(|node| tree.operator(node));
                self.usage
                    .matched
                    .extend(matched.map(|it| self.catalogue.number(&signature.operators[it])));
            }
        }
        if !in_library {
            self.collapsed(scope, (lhs, rhs), &conditions);
        }
    }

    fn is_constructor(&self, term: TermId) -> bool {
        let number = self.terms.root(term).and_then(family_of);
        number
            .and_then(|number| self.catalogue.families.get(number))
            .is_some_and(|family| family.constructor)
    }

    /// An equation also rewrites what its left side can shrink to by an identity.
    fn collapsed(
        &mut self,
        scope: &mut Scope<'_>,
        (lhs, rhs): (TermId, TermId),
        conditions: &[Condition],
    ) {
        for survivor in survivors(scope.signature, &scope.sentence.tree, scope.sentence.left) {
            let operator = &scope.signature.operators[survivor.operator()];
            let number = self.catalogue.number(operator);
            self.usage.entangled.insert(number);
            let pattern = match survivor {
                Survivor::Pattern { node, .. } => self.term(scope, node, true),
                Survivor::Any { .. } => {
                    let arguments = Vec::from_iter(
                        (0..operator.domain.len())
                            .map(|n| self.terms.var(Var::anonymous(n as u32))),
                    );
                    let call = self.terms.app(symbol_of(number), &arguments);
                    let seen = self.terms.app(ANYWHERE, &[call]);
                    self.add(scope, (seen, call), Vec::new(), true);
                    call
                }
            };
            // What the other variables stand for comes in through the whole left side.
            let unknown = self.terms.app(UNKNOWN, &[]);
            let own: FxHashSet<Var> = self.terms.occurrences(pattern).collect();
            let mut closed = |term| {
                self.terms.replace(term, |terms, t| {
                    terms.as_var(t).filter(|var| !own.contains(var)).map(|_| unknown)
                })
            };
            let (rhs, conditions) =
                (closed(rhs), conditions.iter().map(|c| c.map(&mut closed)).collect());
            let rhs = self.terms.app(SymbolId::RETRACT, &[rhs]);
            self.add(scope, (pattern, rhs), conditions, true);
        }
        if scope.sentence.tree.operator(scope.sentence.left).is_none() {
            let seen = self.terms.app(ANYWHERE, &[lhs]);
            self.add(scope, (seen, rhs), conditions.to_vec(), true);
        }
    }
}
