//! Variables that lose their binding.
//!
//! ```text
//! f(x) -> g(x)    g(0) -> f(s(0))    g(s(y)) -> done
//! f -> g(0)       g(0) -> f          a value for x is harmless in g, and yet f now loops
//! ```

use std::cell::Cell;
use std::sync::Arc;

use trs::{
    Argument, Binding, OrderedMap, OrderedSet, Rule, SortId, Substitution, SymbolId, TermId, Var,
};

use super::{Planner, Setback};
use crate::Proof;
use crate::merging::Erased;
use crate::occurrences::{enclosing, walk};

/// An erased rule, with the values that stand for its unbound variables.
#[derive(Clone)]
pub(super) struct Filled {
    pub erased: Erased,
    pub values: Vec<(Var, TermId)>,
    /// The arguments that now get such a value, and that may take other steps for it.
    pub steered: Vec<Argument>,
}

impl Planner<'_> {
    pub(super) fn erase_rule(
        &mut self,
        original: &Arc<Rule>,
        arguments: &OrderedSet<Argument>,
    ) -> Result<Filled, Setback> {
        let (system, verdicts) = (self.prover.system, self.verdicts);
        let terms = &mut *self.prover.terms;
        let hole = terms.app(SymbolId::HOLE, &[]);
        let erase = |argument| arguments.contains(&argument).then_some(hole);
        let mut rule = original.map(terms, |terms, term| terms.fill_arguments(term, erase));
        let bound =
            |rule: &Rule, var: &Var| matches!(rule.bindings.get(var), Some(Binding::Parameter(_)));
        let is_orphan = |var: &Var| bound(original, var) && !bound(&rule, var);

        let dead = |argument| verdicts.finding(argument).is_some_and(|finding| finding.dead);
        let mut places: OrderedMap<Var, Vec<Option<Argument>>> = OrderedMap::default();
        let mut steers = OrderedSet::default();
        enclosing(
            terms,
            &rule,
            |a| verdicts.finding(a).is_some(),
            |var, place| {
                if is_orphan(&var) {
                    places.entry(var).or_default().push(place);
                }
            },
        );
        enclosing(terms, &rule, dead, |var, place| {
            steers.extend((is_orphan(&var) && place.is_none()).then_some(var));
        });

        for &var in places.keys() {
            steers.extend(self.is_inspected(&rule, var, arguments).then_some(var));
        }

        let terms = &mut *self.prover.terms;
        let mut filled = Filled {
            erased: Erased { original: original.clone(), rule: original.clone() },
            values: Vec::new(),
            steered: Vec::new(),
        };
        if !places.is_empty() {
            let sorts = system.variable_sorts(terms, original);
            let function = original.root.unwrap_or(SymbolId::HOLE);
            let mut substitution = Substitution::default();
            for (var, places) in places {
                let value = match self.proof_for(original, var) {
                    // These proofs hold for any value, wherever the variable stands.
                    Some(proof) if proof.equates_calls() || matches!(proof, Proof::DeadData(_)) => {
                        self.any_value(original, var, sorts[&var])?
                    }
                    _ => {
                        // A variable outside all redundant arguments was bound inside a call on the left.
                        let places: Vec<Argument> = places
                            .into_iter()
                            .collect::<Option<_>>()
                            .ok_or(Setback::MayLoop(function))?;
                        // Where even a dead argument is evaluated, a new value in it could make a call loop.
                        let value =
                            self.smallest_value(sorts[&var]).filter(|_| !system.hides_detail());
                        let value = value.ok_or_else(|| Setback::Needs(places.clone()))?;
                        filled.steered.extend(places.into_iter().filter(|_| steers.contains(&var)));
                        value
                    }
                };
                substitution.bind(var, value);
                filled.values.push((var, value));
            }
            let terms = &mut *self.prover.terms;
            rule = rule.map(terms, |terms, term| substitution.apply(terms, term));
        }
        filled.erased.rule = Arc::new(rule);
        Ok(filled)
    }

    /// The proof for the argument that binds a variable.
    fn proof_for(&self, rule: &Rule, var: Var) -> Option<&Proof> {
        let Binding::Parameter(index) = rule.bindings[&var] else { return None };
        Some(&self.verdicts.finding(rule.root?.argument(index))?.proof)
    }

    fn smallest_value(&mut self, sort: SortId) -> Option<TermId> {
        let (system, terms) = (self.prover.system, &mut *self.prover.terms);
        // The empty list would be an odd element of a list.
        let is_apart = |&&constant: &&SymbolId| {
            let siblings = &system.sort(system.profile(constant).result).constructors;
            siblings.iter().all(|&sibling| !system.profile(sibling).arguments.contains(&sort))
        };
        let constants = &self.usage.constants;
        let any = constants
            .iter()
            .filter(|_| system.sort(sort).parameter)
            .find(is_apart)
            .or(constants.first());
        let any = any.map(|&symbol| terms.app(symbol, &[]));
        system.smallest_value(terms, sort, any)
    }

    fn any_value(&mut self, rule: &Rule, var: Var, sort: SortId) -> Result<TermId, Setback> {
        let (system, function) = (self.prover.system, rule.root.unwrap_or(SymbolId::HOLE));
        // What nothing reads can still be matched on by an eager run, which could loop on a new value.
        if matches!(self.proof_for(rule, var), Some(Proof::DeadData(proof)) if !proof.passive)
            && !self.converges(self.verdicts.groups.of(function))
        {
            return Err(Setback::MayLoop(function));
        }
        if system.any_sort().is_some() {
            let terms = &*self.prover.terms;
            let whole = terms.args(rule.lhs).iter().position(|&it| terms.as_var(it) == Some(var));
            let fixed = match (self.proof_for(rule, var), whole) {
                (Some(Proof::Induction(proof)), Some(index)) => {
                    Some(terms.args(proof.theorem[1])[index])
                }
                _ => None,
            };
            let fixed = fixed.filter(|&it| terms.is_ground(it));
            return Ok(fixed.unwrap_or_else(|| self.prover.terms.app(SymbolId::HOLE, &[])));
        }
        // Without declared sorts, a field that nothing reads can hold any constant.
        let is_unsorted = system.symbol(function).profile.is_none()
            && matches!(self.proof_for(rule, var), Some(Proof::DeadData(_)));
        let constant = self.usage.constants.first().filter(|_| is_unsorted);
        let value =
            self.smallest_value(sort).or_else(|| Some(self.prover.terms.app(*constant?, &[])));
        value
            .filter(|&it| system.is_pattern(self.prover.terms, it))
            .ok_or(Setback::NoValue(function))
    }

    /// Whether a rule may come to match on what stands for the variable. Inside a dead argument
    /// that changes no result, but an eager run evaluates the argument, and could loop there.
    fn is_inspected(&mut self, rule: &Rule, var: Var, erased: &OrderedSet<Argument>) -> bool {
        let (system, terms) = (self.prover.system, &*self.prover.terms);
        let met_erased = Cell::new(false);
        // The innermost argument of a function around each occurrence.
        let follow = |rule: &Rule, var: Var, receivers: &mut OrderedSet<Option<Argument>>| {
            let enter = |outer, argument: Argument, _| {
                let receiver = system.is_function(argument.function).then_some(argument);
                met_erased.set(met_erased.get() || erased.contains(&argument));
                (!erased.contains(&argument)).then_some(receiver.or(outer))
            };
            for term in rule.body() {
                walk(terms, term, None, enter, |found, receiver| {
                    receivers.extend((found == var).then_some(receiver));
                });
            }
        };
        let mut receivers = OrderedSet::default();
        follow(rule, var, &mut receivers);
        met_erased.set(false);
        let mut next = 0;
        while let Some(&receiver) = receivers.get_index(next) {
            let is_dead =
                |&argument: &Argument| self.verdicts.finding(argument).is_some_and(|f| f.dead);
            let Some(Argument { function, index }) = receiver.filter(is_dead) else { return true };
            next += 1;
            if self.uninspected.contains(&function.argument(index)) {
                continue;
            }
            for rule in &self.usage.rules[&function] {
                for call in terms.subterms([rule.lhs]).filter(|&t| terms.root(t) == Some(function))
                {
                    for var in terms.occurrences(terms.args(call)[index]) {
                        follow(rule, var, &mut receivers);
                    }
                }
            }
        }
        if !met_erased.get() {
            self.uninspected.extend(receivers.into_iter().flatten());
        }
        false
    }
}
