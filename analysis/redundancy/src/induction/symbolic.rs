//! Evaluation of terms with variables, and the case splits that let it go on.
//!
//! ```text
//! even(double(x))      waits for x, which is 0 or s(x')
//! ```

use rustc_hash::FxHashMap;
use trs::{
    Argument, Normalizer, OrderedSet, OutOfSteps, Rule, Rules, SortId, Steps, Substitution,
    SymbolId, System, Term, TermId, Terms, Var,
};

pub(super) type Equation = [TermId; 2];

/// What a proof may use.
#[derive(Clone, Copy)]
pub(super) struct Theory<'a> {
    pub system: &'a System,
    /// Confluent, so that convertible terms have the same values wherever they stand.
    pub rules: &'a dyn Rules,
    /// The functions that have a value on all values.
    pub is_total: &'a dyn Fn(SymbolId) -> bool,
    pub is_dead: &'a dyn Fn(Argument) -> bool,
    /// Ends the search as if its steps were used up.
    pub cancelled: &'a dyn Fn() -> bool,
}

#[derive(Clone, Copy)]
pub(super) struct Unknown {
    pub sort: SortId,
    /// Whether it stands for a value. Any other may be stuck, loop or choose, and is never split.
    pub is_value: bool,
    /// A variable of the source to show it as.
    pub name: Option<Var>,
}

/// A variable or a call that a rule needs the constructor of.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Blocker {
    pub term: TermId,
    pub sort: SortId,
}

pub(super) struct Symbolic<'a> {
    pub theory: Theory<'a>,
    pub terms: &'a mut Terms,
    /// Each proved for all values of its variables, and applied from left to right.
    pub lemmas: Vec<Equation>,
    /// By the number of an anonymous variable.
    unknowns: Vec<Unknown>,
    steps: Steps,
}

const STEPS_PER_TERM: usize = 1_000;
const LARGEST_TERM: usize = 200;
const MOST_CONSTRUCTORS: usize = 16;
/// How often normalising may alternate with the lemmas.
const ROUNDS: usize = 8;

impl<'a> Symbolic<'a> {
    pub fn new(theory: Theory<'a>, terms: &'a mut Terms, steps: usize) -> Self {
        Symbolic { theory, terms, lemmas: Vec::new(), unknowns: Vec::new(), steps: Steps(steps) }
    }

    pub fn fresh(&mut self, unknown: Unknown) -> TermId {
        self.unknowns.push(unknown);
        self.terms.var(Var::anonymous(self.unknowns.len() as u32 - 1))
    }

    pub fn unknown(&self, var: Var) -> Unknown {
        self.unknowns[var.number() as usize]
    }

    /// A new variable for the value of a term.
    pub fn fresh_for(&mut self, term: TermId) -> TermId {
        let name = self.terms.occurrences(term).find_map(|var| self.unknown(var).name);
        self.fresh(Unknown { sort: self.sort_of(term), is_value: true, name })
    }

    pub fn variables(&self, terms: impl IntoIterator<Item = TermId>) -> OrderedSet<Var> {
        self.terms.subterms(terms).filter_map(|term| self.terms.as_var(term)).collect()
    }

    pub fn replace(&mut self, within: TermId, old: TermId, new: TermId) -> TermId {
        self.terms.replace(within, |_, term| (term == old).then_some(new))
    }

    /// A hole has no sort.
    pub fn is_hole(&self, term: TermId) -> bool {
        self.terms.root(term) == Some(SymbolId::HOLE)
    }

    pub fn is_call(&self, term: TermId) -> bool {
        self.terms.root(term).is_some_and(|root| self.theory.system.is_function(root))
    }

    /// Whether the term has a value whatever its variables stand for. A hole is never evaluated.
    pub fn has_value(&self, term: TermId) -> bool {
        let system = self.theory.system;
        self.terms.subterms([term]).all(|term| match self.terms.get(term) {
            Term::Var(var) => self.unknown(var).is_value,
            Term::App(root, _) => {
                system.is_free(root) || system.is_primitive(root) || (self.theory.is_total)(root)
            }
        })
    }

    pub fn sort_of(&self, term: TermId) -> SortId {
        match self.terms.get(term) {
            Term::Var(var) => self.unknown(var).sort,
            Term::App(root, _) => self.theory.system.profile(root).result,
        }
    }

    /// Whether what was proved for a variable holds for a term in its place.
    pub fn may_instantiate(&self, var: Var, term: TermId) -> bool {
        let (system, Unknown { sort, is_value, .. }) = (self.theory.system, self.unknown(var));
        let is_member = |root| {
            system.sort(sort).symbols.contains(&root)
                && system.is_free(root)
                && system.symbol(root).sort_deciding.is_empty()
        };
        let has_sort = !system.sort(sort).inner
            || self.is_hole(term)
            || self.sort_of(term) == sort
            || self.terms.root(term).is_some_and(is_member);
        has_sort && (!is_value || self.has_value(term))
    }

    /// The normal form by the rules and lemmas, if it is found and of a fair size. Each fact gives
    /// the value of a call.
    pub fn simplify(
        &mut self,
        term: TermId,
        facts: &[Equation],
    ) -> Result<Option<TermId>, OutOfSteps> {
        let Theory { system, rules, is_dead, .. } = self.theory;
        let hole = self.terms.app(SymbolId::HOLE, &[]);
        let mut normalizer = Normalizer::new(system, rules, STEPS_PER_TERM).given(facts).in_order();
        let mut current = Some(term);
        for _ in 0..ROUNDS {
            let normal = current.and_then(|term| normalizer.normalize(self.terms, term).ok());
            let Some(normal) = normal.filter(|&it| self.terms.size(it) <= LARGEST_TERM) else {
                current = None;
                break;
            };
            let plain = self.terms.fill_arguments(normal, |it| is_dead(it).then_some(hole));
            current = Some(self.apply_lemma(plain).unwrap_or(plain));
            if current == Some(normal) {
                break;
            }
        }
        let steps = STEPS_PER_TERM - normalizer.steps_left() + 1;
        self.steps.spend(if (self.theory.cancelled)() { usize::MAX } else { steps })?;
        Ok(current)
    }

    pub fn simplify_both(
        &mut self,
        [left, right]: Equation,
        facts: &[Equation],
    ) -> Result<Option<Equation>, OutOfSteps> {
        let Some(left) = self.simplify(left, facts)? else { return Ok(None) };
        Ok(self.simplify(right, facts)?.map(|right| [left, right]))
    }

    fn apply_lemma(&mut self, within: TermId) -> Option<TermId> {
        self.lemmas.first()?;
        let (redex, found, result) = self.terms.subterms([within]).find_map(|term| {
            self.lemmas.iter().find_map(|&[left, right]| {
                let found = Substitution::matching(self.terms, left, term)?;
                let is_allowed =
                    |var| found.get(var).is_some_and(|it| self.may_instantiate(var, it));
                self.terms.occurrences(left).all(is_allowed).then_some((term, found, right))
            })
        })?;
        let result = found.apply(self.terms, result);
        Some(self.replace(within, redex, result))
    }

    /// What the calls in some normal forms wait for, outermost first.
    pub fn blockers(
        &mut self,
        within: &[TermId],
        facts: &[Equation],
    ) -> Result<Vec<Blocker>, OutOfSteps> {
        let mut calls = OrderedSet::from_iter(self.terms.subterms(within.iter().copied()));
        let (mut next, mut found) = (0, OrderedSet::default());
        while let Some(&call) = calls.get_index(next) {
            for rule in self.terms.root(call).map_or(&[][..], |root| self.theory.rules.of(root)) {
                self.steps.spend(1)?;
                let Some((bound, waiting)) = self.match_partly(rule, call) else { continue };
                let has_matched = waiting.is_empty();
                found.extend(waiting);
                for condition in rule.conditions.iter().filter(|_| has_matched) {
                    let is_bound = |var| bound.get(var).is_some();
                    if !self.terms.occurrences(condition.left).all(is_bound) {
                        break;
                    }
                    let test = bound.apply(self.terms, condition.left);
                    let Some(test) = self.simplify(test, facts)? else { break };
                    let wanted = self
                        .terms
                        .root(condition.right)
                        .filter(|&it| self.theory.system.is_free(it));
                    found.extend(wanted.and_then(|constructor| self.blocker(test, constructor)));
                    calls.extend(self.terms.subterms([test]));
                }
            }
            next += 1;
        }
        Ok(found.into_iter().filter(|blocker| self.may_split(*blocker)).collect())
    }

    /// `None` if no instance of the call matches the rule.
    fn match_partly(&self, rule: &Rule, call: TermId) -> Option<(Substitution, Vec<Blocker>)> {
        let (mut bound, mut waiting) = (Substitution::default(), Vec::new());
        let mut pairs = vec![(rule.lhs, call)];
        while let Some((pattern, term)) = pairs.pop() {
            match (self.terms.get(pattern), self.terms.get(term)) {
                (Term::Var(var), _) => bound.bind(var, term),
                (Term::App(f, patterns), Term::App(g, parts)) if f == g => {
                    pairs.extend(patterns.iter().copied().zip(parts.iter().copied()).rev());
                }
                (Term::App(constructor, _), _) => waiting.push(self.blocker(term, constructor)?),
            }
        }
        Some((bound, waiting))
    }

    fn blocker(&self, term: TermId, wanted: SymbolId) -> Option<Blocker> {
        let system = self.theory.system;
        let is_open = self.terms.root(term).is_none_or(|root| !system.is_free(root));
        (is_open && !self.is_hole(term))
            .then(|| Blocker { term, sort: system.matched_sort(self.sort_of(term), wanted) })
    }

    fn may_split(&self, Blocker { term, sort }: Blocker) -> bool {
        let system = self.theory.system;
        let sort = system.sort(sort);
        sort.closed
            && (1..=MOST_CONSTRUCTORS).contains(&sort.constructors.len())
            && sort.constructors.iter().all(|&constructor| system.is_free(constructor))
            && self.has_value(term)
    }

    /// A pattern for each constructor that the blocker's value can have, constants first.
    pub fn patterns(&mut self, Blocker { term, sort }: Blocker) -> Vec<TermId> {
        let system = self.theory.system;
        let name = self.terms.occurrences(term).find_map(|var| self.unknown(var).name);
        let mut constructors = system.sort(sort).constructors.clone();
        constructors.sort_by_key(|&constructor| system.symbol(constructor).arity);
        let pattern = |constructor| {
            let sorts = system.profile(constructor).arguments.iter();
            let fields = sorts.map(|&sort| self.fresh(Unknown { sort, is_value: true, name }));
            let fields: Vec<TermId> = fields.collect();
            self.terms.app(constructor, &fields)
        };
        constructors.into_iter().map(pattern).collect()
    }

    /// The equations between the fields, if both sides have one constructor at the root.
    pub fn decompose(&self, [left, right]: Equation) -> Option<Vec<Equation>> {
        let root = self.terms.root(left).filter(|&root| self.theory.system.is_free(root));
        root.and_then(|_| self.congruence([left, right]))
    }

    /// The equations between the arguments, if both sides have one operator at the root.
    pub fn congruence(&self, [left, right]: Equation) -> Option<Vec<Equation>> {
        let pairs = self.terms.args(left).iter().zip(self.terms.args(right));
        let differing =
            pairs.filter(|(left, right)| left != right).map(|(&left, &right)| [left, right]);
        (self.terms.root(left)? == self.terms.root(right)?).then(|| differing.collect())
    }

    /// The terms with variables of the source in place of the unknowns, told apart by primes.
    pub fn spelled<const N: usize>(
        &mut self,
        all: [TermId; N],
        fallback: Option<Var>,
    ) -> [TermId; N] {
        let (mut copies, mut names) = (FxHashMap::default(), Substitution::default());
        for var in self.variables(all) {
            let Some(name) = self.unknown(var).name.or(fallback) else { continue };
            let copy: &mut u32 = copies.entry(name).or_default();
            let plain = self.terms.var(name);
            names.bind(var, self.terms.renamed(plain, *copy));
            *copy += 1;
        }
        all.map(|term| names.apply(self.terms, term))
    }
}
