//! The rules that stay when automata have decided an argument.
//!
//! ```text
//! f(a) -> c    f(a) -> d                              f -> c
//! f(b) -> g    g -> c      g -> d      =>             f -> d
//! ```
//!
//! All erased rules together give each term the results that it had. Rules can be choices, so
//! covering every call is not enough for a subset: the automata compare it with the whole. The
//! functions of one part are chosen for together, as each could otherwise rely on the other.

use std::sync::Arc;

use properties::automata::{Automaton, Head, Letter};
use properties::prove_complete;
use trs::{
    Argument, OrderedMap, OrderedSet, OutOfSteps, Rule, Rules, SortId, SymbolId, System, Terms,
};

use super::{Planner, Setback};
use crate::Proof;
use crate::automata::{Part, Semantics};
use crate::merging::{Erased, overlap};

const STEPS: usize = 16_000_000;
const MOST_SAMPLES: usize = 8;
/// The sort of erased arguments, whose only term is the hole.
const ERASED: SortId = SortId(u32::MAX);

impl Planner<'_> {
    /// The rules of the function that stay, or `None` where the general way applies.
    pub(super) fn decided_selection(
        &mut self,
        function: SymbolId,
        erased: &OrderedSet<Argument>,
    ) -> Result<Option<Vec<usize>>, Setback> {
        let parts = self.decided_parts(function, erased);
        if parts.is_empty() {
            return Ok(None);
        }
        let (system, semantics) = (self.prover.system, self.verdicts.semantics);
        let chooser = Chooser::new(system, self.prover.terms, &parts, erased, semantics);
        let chosen = chooser.and_then(|chooser| chooser.choose(function));
        chosen.ok().flatten().map(Some).ok_or(Setback::MayLoop(function))
    }

    /// The parts in which the function's erased arguments were decided, and those that meet them.
    fn decided_parts(&self, function: SymbolId, erased: &OrderedSet<Argument>) -> Vec<Arc<Part>> {
        let decided = |argument: &Argument| match &self.verdicts.finding(*argument)?.proof {
            Proof::Automata(decision) => Some((argument.function, decision.part()?.clone())),
            _ => None,
        };
        let all: OrderedMap<SymbolId, Arc<Part>> = erased.iter().filter_map(decided).collect();
        let mut met = OrderedSet::from_iter(all.contains_key(&function).then_some(function));
        let mut known = 0;
        let meets = |part: &Part, met: &OrderedSet<SymbolId>| {
            part.rules.iter().any(|rule| rule.root.is_some_and(|root| met.contains(&root)))
        };
        while std::mem::replace(&mut known, met.len()) < met.len() {
            for part in all.values() {
                if meets(part, &met) {
                    met.extend(part.rules.iter().filter_map(|rule| rule.root));
                }
            }
        }
        all.into_values().filter(|part| meets(part, &met)).collect()
    }
}

struct Chooser<'a> {
    system: &'a System,
    terms: &'a mut Terms,
    erased: &'a OrderedSet<Argument>,
    semantics: Semantics,
    rules: Vec<Erased>,
    letters: Vec<Letter>,
    automaton: Automaton,
    /// Whether each original rule starts an endless run.
    looped: Vec<bool>,
}

impl<'a> Chooser<'a> {
    fn new(
        system: &'a System,
        terms: &'a mut Terms,
        parts: &[Arc<Part>],
        erased: &'a OrderedSet<Argument>,
        semantics: Semantics,
    ) -> Result<Self, OutOfSteps> {
        let hole = terms.app(SymbolId::HOLE, &[]);
        let fill = |argument| erased.contains(&argument).then_some(hole);
        let originals = parts.iter().flat_map(|part| &part.rules);
        let originals =
            OrderedMap::from_iter(originals.map(|it| ((it.origin, it.lhs, it.rhs), it)));
        let erase = |original: &Arc<Rule>| {
            let rule = original.map(terms, |terms, term| terms.fill_arguments(term, fill));
            Erased { original: original.clone(), rule: Arc::new(rule) }
        };
        let rules: Vec<Erased> = originals.into_values().map(erase).collect();

        let letters = parts.iter().flat_map(|part| &part.letters);
        let letters = OrderedMap::from_iter(letters.map(|it| ((it.head, it.result), it)));
        let mut letters: Vec<Letter> = letters.into_values().cloned().collect();
        for letter in &mut letters {
            for (index, sort) in letter.arguments.iter_mut().enumerate() {
                if matches!(letter.head, Head::Symbol(it) if erased.contains(&it.argument(index))) {
                    *sort = ERASED;
                }
            }
        }
        let head = Head::Symbol(SymbolId::HOLE);
        letters.push(Letter { head, arguments: Vec::new(), result: ERASED, is_function: false });

        let build = |side: fn(&Erased) -> &Rule| {
            let sides = Vec::from_iter(rules.iter().map(|it| (side(it).lhs, side(it).rhs)));
            Automaton::new(terms, &sides, STEPS)
        };
        let looped = build(|it| &it.original)?.looping(&vec![true; rules.len()])?;
        let automaton = build(|it| &it.rule)?;
        Ok(Chooser { system, terms, erased, semantics, rules, letters, automaton, looped })
    }

    /// Numbers the rules of the function from 0.
    fn choose(mut self, function: SymbolId) -> Result<Option<Vec<usize>>, OutOfSteps> {
        // A caller's rule that has become trivial is dropped by the general way.
        let is_idle = |it: &Erased| it.is_trivial() && it.original.lhs != it.original.rhs;
        let drops = self.semantics == Semantics::Values;
        let mut kept = Vec::from_iter(self.rules.iter().map(|it| !(drops && is_idle(it))));
        for other in OrderedSet::from_iter(self.erased.iter().map(|argument| argument.function)) {
            kept = self.narrow(&self.rules_of(other), kept)?;
        }
        let own = self.rules_of(function);
        let chosen = Vec::from_iter((0..own.len()).filter(|&place| kept[own[place]]));
        let looping = self.looping(&kept)?;
        let is_good = !chosen.is_empty()
            && self.looped_before(&own, &looping)
            && (looping.is_empty() || self.is_never_stuck(function))
            && !self.adds_overlap(&own, &kept);
        Ok(is_good.then_some(chosen))
    }

    fn rules_of(&self, function: SymbolId) -> Vec<usize> {
        (0..self.rules.len()).filter(|&n| self.rules[n].rule.root == Some(function)).collect()
    }

    /// Tries the rules for one case of the erased arguments, and else drops rules one by one.
    fn narrow(&mut self, own: &[usize], kept: Vec<bool>) -> Result<Vec<bool>, OutOfSteps> {
        let looping = self.automaton.looping(&kept)?;
        let mut order = Vec::from_iter(own.iter().copied().filter(|&rule| kept[rule]));
        order.sort_by_key(|&number| {
            let rule = &self.rules[number].rule;
            (looping[number], self.terms.size(rule.lhs), self.terms.size(rule.rhs))
        });
        for &sample in order.iter().take(MOST_SAMPLES) {
            let chosen = self.case_of(sample, &order);
            let mut fewer = kept.clone();
            own.iter().for_each(|&rule| fewer[rule] = chosen.contains(&rule));
            if self.suffice(&fewer)? {
                let looping = self.automaton.looping(&fewer)?;
                let fewer =
                    self.without(order.iter().rev().filter(|&&rule| looping[rule]), own, fewer)?;
                let looping = self.looping(&fewer)?;
                if self.looped_before(own, &looping) {
                    return Ok(fewer);
                }
            }
        }
        self.without(order.iter().rev(), own, kept)
    }

    /// The rules that go with the sample come first. Others fill the calls that those leave open.
    fn case_of(&mut self, sample: usize, order: &[usize]) -> Vec<usize> {
        let (system, rules, terms) = (self.system, &self.rules, &*self.terms);
        let pattern = |rule: usize, index: usize| terms.args(rules[rule].original.lhs)[index];
        let erased = self.erased.iter().filter(|it| rules[sample].rule.root == Some(it.function));
        let is_apart = |&rule: &usize| {
            let clash = |it: &Argument| {
                system.clash(terms, pattern(rule, it.index), pattern(sample, it.index))
            };
            (rule != sample, erased.clone().any(clash))
        };
        let mut order = order.to_vec();
        order.sort_by_cached_key(is_apart);
        let mut chosen: Vec<usize> = Vec::new();
        for rule in order {
            if !self.rules[rule].is_trivial()
                && chosen.iter().all(|&it| !self.subsumes(it, rule) && !self.overlap_anew(it, rule))
            {
                chosen.retain(|&other| !self.subsumes(rule, other));
                chosen.push(rule);
            }
        }
        chosen
    }

    /// Drops each of the rules that the others make up for. A function keeps its last.
    fn without<'r>(
        &mut self,
        rules: impl Iterator<Item = &'r usize>,
        own: &[usize],
        mut kept: Vec<bool>,
    ) -> Result<Vec<bool>, OutOfSteps> {
        for &rule in rules {
            if std::mem::take(&mut kept[rule]) {
                kept[rule] = own.iter().all(|&other| !kept[other]) || !self.suffice(&kept)?;
            }
        }
        Ok(kept)
    }

    fn suffice(&mut self, kept: &[bool]) -> Result<bool, OutOfSteps> {
        self.automaton.suffice(kept, &self.letters, self.semantics)
    }

    /// The rules that stay and start an endless run.
    fn looping(&mut self, kept: &[bool]) -> Result<Vec<usize>, OutOfSteps> {
        let looping = self.automaton.looping(kept)?;
        Ok((0..kept.len()).filter(|&rule| kept[rule] && looping[rule]).collect())
    }

    /// A rule that loops must have done so before, and so must the cases that it now stands for.
    fn looped_before(&mut self, own: &[usize], looping: &[usize]) -> bool {
        let old = Vec::from_iter(own.iter().copied().filter(|&rule| self.looped[rule]));
        looping.iter().filter(|rule| own.contains(rule)).all(|&rule| {
            self.looped[rule]
                && own.iter().all(|&other| {
                    !self.overlap_anew(rule, other)
                        || old.iter().any(|&it| self.overlapped(it, other))
                })
        })
    }

    /// Otherwise a rule that loops may now apply to a call that had no rule, or to its result.
    fn is_never_stuck(&mut self, function: SymbolId) -> bool {
        prove_complete(self.system, self.terms, function, self.system.of(function)).is_ok()
    }

    /// Where the function had choices, the erased one may have them among other rules.
    fn adds_overlap(&mut self, own: &[usize], kept: &[bool]) -> bool {
        let pairs =
            || own.iter().flat_map(|&a| own.iter().filter(move |&&b| a < b).map(move |&b| (a, b)));
        pairs().any(|(a, b)| kept[a] && kept[b] && self.overlap_anew(a, b))
            && !pairs().any(|(a, b)| self.overlapped(a, b))
    }

    fn subsumes(&self, general: usize, other: usize) -> bool {
        self.rules[general].rule.subsumes(self.terms, &self.rules[other].rule)
    }

    fn overlapped(&mut self, a: usize, b: usize) -> bool {
        a == b || overlap(self.system, self.terms, &self.rules[a].original, &self.rules[b].original)
    }

    fn overlap_anew(&mut self, a: usize, b: usize) -> bool {
        overlap(self.system, self.terms, &self.rules[a].rule, &self.rules[b].rule)
            && !self.overlapped(a, b)
    }
}
