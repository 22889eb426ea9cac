//! The heart of the Pattern Case: some of the erased rules define a function that satisfies them all.
//!
//! ```text
//! last(nil, z)        -> z              last(z) -> z           the definition
//! last(cons(y, l), z) -> last(l, z)     last(z) -> last(z)     both sides come to z
//! ```
//!
//! Every step of the original rules is then a conversion in the new, confluent ones. So two calls
//! that erase to one term, and that each have a value, have the same value.
//!
//! The paper instead joins right sides in the *original* rules, with a constant in the argument.
//! That is unsound, as the join can lean on the very calls that differ: see
//! `a_join_that_leans_on_the_argument` among the tests of the `ide` crate.

use std::sync::Arc;

use properties::{Confluence, contradictory, prove_confluent, prove_terminating};
use rustc_hash::FxHashMap;
use trs::{
    Argument, Condition, Index, Normalizer, Only, OrderedSet, OutOfSteps, Rule, Rules, SortId,
    Substitution, SymbolId, System, TermId, Terms, unify,
};

use crate::groups::Group;
use crate::merging::{Erased, Overlay, is_case, matches_values, selections};
use crate::{Agreement, Case, Reason};

/// How far the rules of the functions that the group calls can be trusted.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Trust {
    /// Not at all. This only tells whether proving their side conditions is worth the while.
    Hopeful,
    /// They are convergent, unconditional and left-linear.
    AnyArguments,
    /// They are convergent on arguments that have a value.
    Strict,
}

pub(crate) struct Problem<'a> {
    pub system: &'a System,
    pub group: &'a Group,
    /// The arguments to prove redundant, with those of the group that are known to be.
    pub erased: &'a OrderedSet<Argument>,
    /// The redundant arguments of the functions that the group calls.
    pub known: &'a dyn Fn(Argument) -> bool,
    pub callees: &'a dyn Rules,
    pub trust: Trust,
    /// Whether rules may be applied to join two terms. A step can copy a choice, or drop a type.
    pub unfolds: bool,
}

const STEPS_PER_CASE: usize = 4_000;
/// How often normalising may alternate with forgetting redundant arguments.
const ROUNDS: usize = 8;

/// One function's erased rules, and the subsets of them that might define it.
struct Choices {
    function: SymbolId,
    rules: Vec<Erased>,
    selections: Vec<Vec<usize>>,
}

impl Problem<'_> {
    pub fn solve(&self, terms: &mut Terms) -> Result<Arc<Agreement>, Reason> {
        let members: OrderedSet<SymbolId> = self.group.members.iter().copied().collect();
        let choices: Option<Vec<Choices>> =
            members.iter().map(|&function| self.choices(terms, function, &members)).collect();
        let choices = choices.ok_or(Reason::NoDefinition)?;
        let mut failure = None;
        for attempt in 0..choices.iter().map(|c| c.selections.len()).max().unwrap_or(0) {
            match self.check(terms, &choices, attempt) {
                Ok(agreement) => return Ok(Arc::new(agreement)),
                Err(reason @ Reason::Disagrees { results: [left, right], .. })
                    if self.system.clash(terms, left, right) =>
                {
                    return Err(reason);
                }
                Err(reason) => drop(failure.get_or_insert(reason)),
            }
        }
        Err(failure.unwrap_or(Reason::NoDefinition))
    }

    fn choices(
        &self,
        terms: &mut Terms,
        function: SymbolId,
        members: &OrderedSet<SymbolId>,
    ) -> Option<Choices> {
        let originals = self.system.of(function);
        let matched = |&argument: &Argument| self.system.is_matched(terms, argument);
        let arguments = self.system.arguments(function).filter(|a| self.erased.contains(a));
        let merging: Vec<Argument> = arguments.filter(matched).collect();
        let erase = |original: &Arc<Rule>| Erased {
            original: original.clone(),
            rule: Arc::new(original.map(terms, |terms, term| self.forget(terms, term))),
        };
        let rules: Vec<Erased> = originals.iter().map(erase).collect();
        let mut selections = match merging.is_empty() {
            true => vec![(0..rules.len()).collect()],
            false => selections(self.system, terms, &rules, &merging, &|f| members.contains(&f)),
        };
        // The first is kept for the reason that it gives.
        let is_endless = |&number: &usize| self.grows_for_ever(terms, &rules[number].rule);
        let later = selections.split_off(selections.len().min(1));
        selections.extend(later.into_iter().filter(|selection| !selection.iter().any(is_endless)));
        (!selections.is_empty()).then_some(Choices { function, rules, selections })
    }

    /// Whether it calls itself below constructors alone, as in `f(y) -> s(f(y))`.
    fn grows_for_ever(&self, terms: &Terms, rule: &Rule) -> bool {
        let mut stack = Vec::from_iter(rule.conditions.is_empty().then_some(rule.rhs));
        while let Some(term) = stack.pop() {
            if terms.root(term).is_some_and(|root| self.system.is_free(root)) {
                stack.extend(terms.args(term));
            } else if Substitution::matching(terms, rule.lhs, term).is_some() {
                return true;
            }
        }
        false
    }

    /// Puts holes in the erased arguments, and one fixed term in each redundant one of a callee.
    fn forget(&self, terms: &mut Terms, term: TermId) -> TermId {
        let hole = terms.app(SymbolId::HOLE, &[]);
        let mut fillers = FxHashMap::default();
        for symbol in terms.symbols([term]).into_iter().filter(|&s| self.system.is_function(s)) {
            for argument in self.system.arguments(symbol) {
                if self.erased.contains(&argument) {
                    fillers.insert(argument, hole);
                } else if (self.known)(argument) && self.unfolds {
                    let sort = self.sort_of(terms, argument);
                    let value = self.system.smallest_value(terms, sort, Some(hole));
                    fillers.insert(argument, value.unwrap_or(hole));
                }
            }
        }
        terms.fill_arguments(term, |argument| fillers.get(&argument).copied())
    }

    /// Where sorts do not tell the type of an argument, its patterns do.
    fn sort_of(&self, terms: &Terms, argument: Argument) -> SortId {
        let declared = self.system.sort_of(argument);
        let mut rules = self
            .system
            .of(argument.function)
            .iter()
            .filter(|_| self.system.any_sort() == Some(declared));
        let matched = rules.find_map(|rule| terms.root(terms.args(rule.lhs)[argument.index]));
        matched.map_or(declared, |constructor| self.system.profile(constructor).result)
    }

    fn check(
        &self,
        terms: &mut Terms,
        choices: &[Choices],
        attempt: usize,
    ) -> Result<Agreement, Reason> {
        let selected = |choices: &Choices| -> Vec<usize> {
            choices.selections[attempt.min(choices.selections.len() - 1)].clone()
        };
        let definitions: FxHashMap<SymbolId, Vec<Arc<Rule>>> = (choices.iter())
            .map(|c| (c.function, selected(c).iter().map(|&n| c.rules[n].rule.clone()).collect()))
            .collect();
        let rules = Overlay(&definitions, self.callees);

        let mut cases = Vec::new();
        for choices in choices {
            let (definition, selected) = (&definitions[&choices.function], selected(choices));
            let index = Index::new(terms, definition.iter().map(|rule| rule.lhs));
            let ordered = choices.rules.iter().any(|erased| erased.original.otherwise);
            for (number, Erased { original, rule }) in choices.rules.iter().enumerate() {
                if selected.binary_search(&number).is_err()
                    && (ordered || !self.is_tied(terms, original))
                {
                    let rivals = index.candidates(terms, rule.lhs).into_iter();
                    let rivals: Vec<&Rule> = rivals.map(|number| &*definition[number]).collect();
                    cases.extend(self.satisfy(terms, &rules, rule, &rivals)?);
                }
            }
        }

        let all: Vec<Arc<Rule>> =
            choices.iter().flat_map(|c| &definitions[&c.function]).cloned().collect();
        if self.trust != Trust::Hopeful && !self.is_confluent(terms, &all, &rules) {
            return Err(Reason::NoDefinition);
        }
        Ok(Agreement { erased: self.erased.iter().copied().collect(), definition: all, cases })
    }

    /// The cases alone evaluate every call on values, so confluence ties to them any other rule that
    /// applies to one. It ties nothing to a rule that only applies otherwise.
    fn is_tied(&self, terms: &Terms, rule: &Rule) -> bool {
        let mut erased = self.erased.iter().filter(|it| Some(it.function) == rule.root);
        !is_case(self.system, terms, rule)
            && erased.all(|&it| matches_values(self.system, terms, (rule, it), |_| false))
    }

    /// Left-linear systems that do not overlap each other commute (Raoult and Vuillemin), so an
    /// orthogonal group needs no termination.
    fn is_confluent(&self, terms: &mut Terms, group: &[Arc<Rule>], rules: &dyn Rules) -> bool {
        match prove_confluent(self.system, terms, group, rules) {
            Err(_) => false,
            Ok(Confluence::Orthogonal | Confluence::WeaklyOrthogonal)
                if self.trust == Trust::AnyArguments =>
            {
                true
            }
            Ok(_) => prove_terminating(terms, group, rules).is_ok(),
        }
    }

    /// Joins the right side of a rule with that of each rule of the definition that it overlaps.
    /// These are the paper's triples. As the definition is complete, they cover the whole rule.
    fn satisfy(
        &self,
        terms: &mut Terms,
        rules: &dyn Rules,
        rule: &Rule,
        rivals: &[&Rule],
    ) -> Result<Vec<Case>, Reason> {
        if rule.lhs == rule.rhs {
            return Ok(vec![Case { rule: rule.origin, sides: [rule.lhs; 2], result: rule.lhs }]);
        }
        let mut cases = Vec::new();
        for rival in rivals {
            let rival = rival.map(terms, |terms, term| terms.renamed(term, 1));
            let Some(unifier) = unify(terms, [(rule.lhs, rival.lhs)]) else { continue };
            let conditions = [&rule.conditions[..], &rival.conditions].concat();
            let joined = self.join(terms, rules, &unifier, &conditions, [rule.rhs, rival.rhs]);
            let Some(results) = joined.map_err(|OutOfSteps| Reason::OutOfSteps)? else { continue };
            let [call, rhs] = [rule.lhs, rule.rhs].map(|side| unifier.apply(terms, side));
            if results[0] != results[1] {
                let erased = self.erased.iter().copied().collect();
                return Err(Reason::Disagrees { rule: rule.origin, erased, call, results });
            }
            cases.push(Case { rule: rule.origin, sides: [call, rhs], result: results[0] });
        }
        Ok(cases)
    }

    /// What the two terms come to under the conditions, or `None` if those cannot all hold.
    fn join(
        &self,
        terms: &mut Terms,
        rules: &dyn Rules,
        unifier: &Substitution,
        conditions: &[Condition],
        sides: [TermId; 2],
    ) -> Result<Option<[TermId; 2]>, OutOfSteps> {
        let rules = Only(rules, |_| self.unfolds);
        let mut normalizer = Normalizer::new(self.system, &rules, STEPS_PER_CASE);
        let mut assumed = Vec::new();
        for condition in conditions {
            let condition = condition.map(|side| unifier.apply(terms, side));
            assumed.push(normalizer.assume(terms, condition)?);
        }
        if contradictory(self.system, terms, &assumed) {
            return Ok(None);
        }
        let mut sides = sides.map(|side| unifier.apply(terms, side));
        for _ in 0..ROUNDS {
            let before = sides;
            for side in sides.iter_mut().filter(|_| before[0] != before[1]) {
                let normal = normalizer.normalize(terms, *side)?;
                *side = self.forget(terms, normal);
            }
            if sides == before {
                break;
            }
        }
        Ok(Some(sides))
    }
}
