//! The side conditions of a group of functions, proved on demand.
//!
//! A group is *convergent* if it terminates and is confluent together with the convergent groups
//! that it calls. Any other function is inert in these proofs, like an unknown constructor, so it
//! costs only the findings that need its rules or its value.

use std::sync::Arc;

use properties::{Confluence, Incomplete, prove_complete, prove_confluent, prove_terminating};
use trs::{Fingerprint, Only, Relation, Rule, RuleKind, Rules, SymbolId, System, Terms};

use crate::cache::Cache;
use crate::groups::{Group, Groups};
use crate::{Assumptions, Convergence, Flaw};

/// A system, with what has been proved of its groups under some assumptions.
pub(crate) struct Prover<'a> {
    pub system: &'a System,
    pub groups: &'a Groups,
    pub terms: &'a mut Terms,
    pub cache: &'a mut Cache,
    pub assumptions: Assumptions,
    pub standings: &'a mut Standings,
}

/// For each group that has been judged, whether it is convergent.
pub(crate) struct Standings(Vec<Option<Result<Convergence, Flaw>>>);

impl Standings {
    pub fn new(groups: &Groups) -> Standings {
        Standings(vec![None; groups.all.len()])
    }

    /// Whether the operator's group was proved convergent, on any arguments unless `strict` ones do.
    pub fn admit(&self, groups: &Groups, symbol: SymbolId, strict: bool) -> bool {
        let standing = groups.number(symbol).and_then(|number| self.0[number].as_ref());
        matches!(standing, Some(Ok(convergence)) if strict || !convergence.strict)
    }

    /// Whether the operator's group is convergent on any arguments, with nothing assumed.
    pub fn is_proved(&self, groups: &Groups, symbol: SymbolId) -> bool {
        let standing = groups.number(symbol).and_then(|number| self.0[number].as_ref());
        matches!(
            standing,
            Some(Ok(Convergence { confluence: Some(_), termination: Some(_), strict: false }))
        )
    }
}

impl Prover<'_> {
    pub fn completeness(&mut self, function: SymbolId) -> Result<(), Incomplete> {
        let key =
            Fingerprint::of((self.groups.all[self.groups.of(function)].fingerprint, function));
        let rules = self.system.of(function);
        let prove = || prove_complete(self.system, self.terms, function, rules);
        self.cache.completeness.get_or(key, prove)
    }

    /// Whether the group's rules are unconditional, and confluent by their form alone.
    pub fn is_orthogonal(&mut self, number: usize) -> bool {
        let Group { rules, fingerprint, .. } = &self.groups.all[number];
        self.cache.orthogonality.get_or(*fingerprint, || {
            rules.iter().all(|rule| rule.conditions.is_empty())
                && properties::is_orthogonal(self.system, self.terms, rules)
        })
    }

    /// Judges the group, after every group that it calls.
    pub fn convergence(&mut self, number: usize) -> Result<Convergence, Flaw> {
        let mut stack = vec![number];
        loop {
            if let Some(standing) = &self.standings.0[number] {
                return standing.clone();
            }
            let top = stack[stack.len() - 1];
            let group = &self.groups.all[top];
            let waiting = stack.len();
            stack
                .extend(group.callees.iter().filter(|&&callee| self.standings.0[callee].is_none()));
            if stack.len() == waiting {
                stack.pop();
                self.standings.0[top] = Some(self.judge(top));
            }
        }
    }

    fn judge(&mut self, number: usize) -> Result<Convergence, Flaw> {
        let Prover { system, groups, terms, cache, assumptions, standings } = self;
        let group = &groups.all[number];
        let key = Fingerprint::of((group.fingerprint, *assumptions));
        cache.convergence.get_or(key, || {
            check_form(system, terms, group)?;
            let own = |symbol| groups.number(symbol) == Some(number);
            let rules =
                Only(*system, |symbol| own(symbol) || standings.admit(groups, symbol, true));

            let confluence = match prove_confluent(system, terms, &group.rules, &rules) {
                Err(why) if !assumptions.confluence => return Err(Flaw::NotConfluent(why)),
                outcome => outcome.ok(),
            };
            let joined_strictly = matches!(&confluence, Some(Confluence::Joinable { using })
                if using.iter().any(|&f| !own(f) && !standings.admit(groups, f, false)));
            let strict = joined_strictly || group.rules.iter().any(|rule| is_strict(system, rule));
            let inspects = |rule: &&Arc<Rule>| rule.matched.iter().any(|&s| !system.is_free(s));
            if let Some(rule) = group.rules.iter().find(inspects).filter(|_| strict) {
                return Err(Flaw::Inspects(rule.origin));
            }
            let termination = match prove_terminating(terms, &group.rules, &rules) {
                Err(why) if !assumptions.termination => return Err(Flaw::NotTerminating(why)),
                outcome => outcome.ok(),
            };
            Ok(Convergence { confluence, termination, strict })
        })
    }
}

/// Whether a step by the rule can be undone or changed by evaluating its arguments differently.
fn is_strict(system: &System, rule: &Rule) -> bool {
    system.is_order_sorted()
        || !rule.conditions.is_empty()
        || !rule.is_left_linear()
        || rule.symbols.iter().any(|&symbol| system.has_frozen_arguments(symbol))
}

/// Refuses the rules that the provers of confluence and termination do not speak of.
pub(crate) fn check_form(system: &System, terms: &Terms, group: &Group) -> Result<(), Flaw> {
    if let Some(origin) = system.variable_rule() {
        return Err(Flaw::Structural(origin));
    }
    if let Some(origin) = group.members.iter().find_map(|&f| system.opaque_definition(f)) {
        return Err(Flaw::Opaque(origin));
    }
    for rule in &group.rules {
        let mut matched = rule.root.iter().chain(&rule.matched);
        if rule.kind == RuleKind::Axiom
            || rule.root.is_some_and(|root| !system.is_function(root))
            || matched.any(|&symbol| !system.theory(symbol).is_empty())
        {
            return Err(Flaw::Structural(rule.origin));
        }
        if rule.irregular || rule.root.is_some_and(|root| system.traits(root).irregular) {
            return Err(Flaw::Irregular(rule.origin));
        }
        if rule.free_variables().next().is_some() {
            return Err(Flaw::ExtraVariable(rule.origin));
        }
        for condition in &rule.conditions {
            match condition.relation {
                Relation::Converts => return Err(Flaw::Conversion(rule.origin)),
                Relation::Reaches if !system.is_pattern(terms, condition.right) => {
                    return Err(Flaw::Inspects(rule.origin));
                }
                _ => {}
            }
        }
    }
    Ok(())
}
