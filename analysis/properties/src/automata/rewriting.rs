//! The transitions that rewriting adds to plain matching.

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{OrderedSet, OutOfSteps, TermId, Terms, deep};

use super::states::{Set, Sets, Shapes};

/// A variable on a right side is the paper's Ω, which rewrites to any term. Only
/// [`Automaton::values`] allows for one.
pub struct Automaton {
    pub(super) sets: Sets,
    /// The subterms of left sides.
    pub(super) patterns: Shapes,
    /// The subterms of right sides.
    pub(super) results: Shapes,
    /// For each rule, its left side among the patterns and its right side among the results.
    pub(super) rules: Vec<(Option<usize>, Option<usize>)>,
    /// What a term matches that can become any other.
    pub(super) anything: Set,
    pub(super) all_rules: std::rc::Rc<Closure>,
}

/// What some of the rules do to the right sides.
#[derive(Default)]
pub(super) struct Closure {
    /// For each pattern, the rules that have it as their left side.
    rules: Vec<Vec<usize>>,
    /// For each result, the patterns that it comes to match by steps in its arguments.
    pub matched: Vec<Set>,
    /// For each result, the inner patterns that it comes to match by any steps.
    reached: Vec<Set>,
    /// For each result, those that one more step at their root turns into it.
    pub sources: Vec<OrderedSet<usize>>,
}

impl Closure {
    pub fn fired<'a>(&'a self, sets: &'a Sets, matched: Set) -> impl Iterator<Item = usize> {
        sets.members(matched).iter().flat_map(|&pattern| &self.rules[pattern]).copied()
    }
}

impl Automaton {
    /// A variable that a left side repeats is taken as two. All later questions share the `steps`.
    pub fn new(
        terms: &Terms,
        rules: &[(TermId, TermId)],
        steps: usize,
    ) -> Result<Automaton, OutOfSteps> {
        let size = rules.iter().map(|&(lhs, rhs)| terms.size(lhs) + terms.size(rhs)).sum();
        let mut sets = Sets::new(steps.checked_sub(size).ok_or(OutOfSteps)?);
        let patterns = Shapes::new(terms, rules.iter().map(|rule| rule.0), &mut sets);
        let results = Shapes::new(terms, rules.iter().map(|rule| rule.1), &mut sets);
        let rules = rules.iter().map(|&(lhs, rhs)| (patterns.number(lhs), results.number(rhs)));
        let rules = rules.collect();
        let anything =
            sets.intern((0..patterns.all.len()).filter(|&p| patterns.is_inner(p)).collect());
        let all_rules = Default::default();
        let mut automaton = Automaton { sets, patterns, results, rules, anything, all_rules };
        automaton.all_rules = automaton.close(&|_| true)?.into();
        Ok(automaton)
    }

    /// The least fixed point, as a result matches more whenever one that it depends on does.
    pub(super) fn close(&mut self, kept: &dyn Fn(usize) -> bool) -> Result<Closure, OutOfSteps> {
        let count = self.results.all.len();
        let mut closure = Closure {
            rules: vec![Vec::new(); self.patterns.all.len()],
            matched: vec![Set::default(); count],
            reached: vec![Set::default(); count],
            sources: vec![OrderedSet::default(); count],
        };
        for (rule, &(lhs, _)) in self.rules.iter().enumerate().filter(|&(rule, _)| kept(rule)) {
            lhs.into_iter().for_each(|lhs| closure.rules[lhs].push(rule));
        }
        let mut due: OrderedSet<usize> = (0..count).collect();
        while let Some(result) = due.pop() {
            self.sets.step()?;
            let shape = &self.results.all[result];
            let mut matched = self.patterns.rooted(Some(shape.root));
            for (index, part) in shape.parts.iter().enumerate() {
                let parts = part.map_or(self.anything, |part| closure.reached[part]);
                matched = self.patterns.fitting(&mut self.sets, matched, index, parts);
            }
            closure.matched[result] = matched;
            for target in Vec::from_iter(self.targets(&closure, matched)).into_iter().flatten() {
                closure.sources[target].insert(result);
            }
            let reached = self.reached(&closure, matched);
            if std::mem::replace(&mut closure.reached[result], reached) != reached {
                due.extend(self.results.all[result].parents.iter().chain(&closure.sources[result]));
            }
        }
        Ok(closure)
    }

    /// The right sides of the rules that fire.
    pub(super) fn targets<'a>(
        &'a self,
        closure: &'a Closure,
        matched: Set,
    ) -> impl Iterator<Item = Option<usize>> {
        closure.fired(&self.sets, matched).map(|rule| self.rules[rule].1)
    }

    /// The inner patterns that a term comes to match, given those that it does below its root.
    pub(super) fn reached(&mut self, closure: &Closure, matched: Set) -> Set {
        let own = self.sets.members(matched).iter().filter(|&&p| self.patterns.is_inner(p));
        let targets = self.targets(closure, matched);
        let later = targets.map(|target| target.map_or(self.anything, |t| closure.reached[t]));
        let all = own.chain(later.flat_map(|set| self.sets.members(set))).copied().collect();
        self.sets.intern(all)
    }

    /// The results that rewrite to a term, given those that do so below their root.
    pub(super) fn origins(&mut self, closure: &Closure, fitting: Set) -> Set {
        let origins = trs::closure(self.sets.members(fitting).to_vec(), |origin, origins| {
            self.sets.charge(closure.sources[origin].len());
            origins.extend(&closure.sources[origin]);
        });
        self.sets.intern(origins.into_iter().collect())
    }

    /// Whether an input reaches an output by way of a step at its root.
    pub(super) fn produces(&mut self, closure: &Closure, matched: Set, origins: Set) -> bool {
        self.sets.charge(self.sets.members(matched).len());
        self.targets(closure, matched).flatten().any(|target| self.sets.has(origins, target))
    }

    /// For each rule, whether its right side starts an endless run by the rules that are `kept`.
    /// A term ends if its arguments do, and the right side of every rule that can fire at its root.
    pub fn looping(&mut self, kept: &[bool]) -> Result<Vec<bool>, OutOfSteps> {
        let closure = self.close(&|rule| kept[rule])?;
        let count = self.results.all.len();
        let users = |n: usize| self.results.all[n].parents.iter().chain(&closure.sources[n]);
        let mut open = vec![0_usize; count];
        (0..count).flat_map(users).for_each(|&user| open[user] += 1);
        let mut ending = Vec::from_iter((0..count).filter(|&result| open[result] == 0));
        while let Some(result) = ending.pop() {
            for &user in users(result) {
                open[user] -= 1;
                ending.extend((open[user] == 0).then_some(user));
            }
        }
        Ok(self.rules.iter().map(|&(_, rhs)| rhs.is_none_or(|rhs| open[rhs] > 0)).collect())
    }

    /// Whether the right side of one of these rules reaches a term whose root passes the test.
    pub fn reaches_root(
        &self,
        rules: impl Iterator<Item = usize>,
        wanted: impl Fn(trs::SymbolId) -> bool,
    ) -> bool {
        let mut stack: Vec<usize> = rules.filter_map(|rule| self.rules[rule].1).collect();
        let mut seen = FxHashSet::default();
        while let Some(result) = stack.pop() {
            if wanted(self.results.all[result].root) {
                return true;
            }
            if seen.insert(result) {
                let matched = self.all_rules.matched[result];
                stack.extend(self.targets(&self.all_rules, matched).flatten());
            }
        }
        false
    }

    /// Whether one term rewrites to another.
    pub fn reaches(&mut self, terms: &Terms, from: TermId, to: TermId) -> bool {
        let closure = self.all_rules.clone();
        let (matched, origins, pairs) = Default::default();
        Membership { automaton: self, closure: &closure, terms, matched, origins, pairs }
            .reaches(from, to)
    }
}

/// A run on two given terms, which visits a shared subterm once.
struct Membership<'a> {
    automaton: &'a mut Automaton,
    closure: &'a Closure,
    terms: &'a Terms,
    matched: FxHashMap<TermId, Set>,
    origins: FxHashMap<TermId, Set>,
    pairs: FxHashMap<(TermId, TermId), bool>,
}

impl Membership<'_> {
    fn reaches(&mut self, from: TermId, to: TermId) -> bool {
        if let Some(&known) = self.pairs.get(&(from, to)) {
            return known;
        }
        let (terms, matched, origins) = (self.terms, self.matched(from), self.origins(to));
        let mut parts = terms.args(from).iter().zip(terms.args(to));
        let reaches = from == to
            || self.automaton.produces(self.closure, matched, origins)
            || terms.root(from).is_some_and(|root| terms.root(to) == Some(root))
                && parts.all(|(&from, &to)| deep(|| self.reaches(from, to)));
        self.pairs.insert((from, to), reaches);
        reaches
    }

    fn matched(&mut self, term: TermId) -> Set {
        if let Some(&known) = self.matched.get(&term) {
            return known;
        }
        let mut matched = self.automaton.patterns.rooted(self.terms.root(term));
        for (index, &part) in self.terms.args(term).iter().enumerate() {
            let part = deep(|| self.matched(part));
            let parts = self.automaton.reached(self.closure, part);
            let Automaton { patterns, sets, .. } = self.automaton;
            matched = patterns.fitting(sets, matched, index, parts);
        }
        self.matched.insert(term, matched);
        matched
    }

    fn origins(&mut self, term: TermId) -> Set {
        if let Some(&known) = self.origins.get(&term) {
            return known;
        }
        let mut fitting = self.automaton.results.rooted(self.terms.root(term));
        for (index, &part) in self.terms.args(term).iter().enumerate() {
            let parts = deep(|| self.origins(part));
            let Automaton { results, sets, .. } = self.automaton;
            fitting = results.fitting(sets, fitting, index, parts);
        }
        let origins = self.automaton.origins(self.closure, fitting);
        self.origins.insert(term, origins);
        origins
    }
}
