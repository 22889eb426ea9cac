//! The parts of a system that are left-linear and right-ground.
//!
//! ```text
//! flip(on) -> off    flip(off) -> on       no term of this sort holds a number,
//! plus(0, y) -> y    ...                   and no number holds one of them
//! ```

use std::sync::Arc;

use properties::automata::{Head, Letter};
use rustc_hash::{FxHashMap, FxHashSet};
use trs::{
    Fingerprint, OrderedSet, Rule, RuleKind, Rules, SortId, SymbolId, System, Terms, Traits, Var,
    try_closure,
};

/// Rules that call nothing outside them, and the signature of the terms that are looked at.
#[derive(Debug)]
pub struct Part {
    pub rules: Vec<Arc<Rule>>,
    pub(crate) letters: Vec<Letter>,
    pub(super) fingerprint: Fingerprint,
}

/// In operators and rules. Every function of a larger part would pay for collecting it.
const LARGEST_PART: usize = 4_000;

pub(super) struct Parts<'a> {
    system: &'a System,
    /// Free constructors, and the functions whose rules are all left-linear and right-ground.
    ground: FxHashSet<SymbolId>,
    /// The operators that take an argument of each sort.
    takers: FxHashMap<SortId, Vec<SymbolId>>,
    /// The sorts of which a condition builds terms, and so puts them where no context is.
    tested: FxHashSet<SortId>,
    /// What stands for the values of a type parameter.
    constants: Vec<SymbolId>,
    around: FxHashMap<SortId, Option<Arc<Part>>>,
    below: FxHashMap<SymbolId, Option<Arc<Part>>>,
}

/// Whether plain rewriting by the operator's rules is all that happens to it.
pub(super) fn is_plain(system: &System, symbol: SymbolId) -> bool {
    (system.is_free(symbol) || system.is_function(symbol))
        && system.traits(symbol) == Traits::default()
        && system.theory(symbol).is_empty()
        && system.opaque_definition(symbol).is_none()
}

impl<'a> Parts<'a> {
    pub fn new(system: &'a System, terms: &Terms) -> Self {
        let is_ground = |rule: &Arc<Rule>| {
            terms.is_ground(rule.rhs)
                && rule.is_left_linear()
                && rule.conditions.is_empty()
                && rule.kind == RuleKind::Definition
                && !(rule.otherwise || rule.irregular)
        };
        let mut ground: FxHashSet<SymbolId> = (system.symbols())
            .filter(|&symbol| system.of(symbol).iter().all(is_ground) && is_plain(system, symbol))
            .filter(|&symbol| {
                !system.has_frozen_arguments(symbol) && system.variable_rule().is_none()
            })
            .collect();
        for symbol in system.opaque().iter().flat_map(|opaque| &opaque.mentions) {
            if system.is_function(*symbol) {
                ground.remove(symbol);
            }
        }
        let mut takers: FxHashMap<SortId, Vec<SymbolId>> = FxHashMap::default();
        for symbol in system.symbols() {
            for &sort in &system.profile(symbol).arguments {
                takers.entry(sort).or_default().push(symbol);
            }
        }
        let mut tested = FxHashSet::default();
        for rule in system.rules().iter().filter(|rule| !rule.conditions.is_empty()) {
            let symbols = terms.symbols(rule.body().skip(1));
            tested.extend(symbols.into_iter().map(|symbol| system.profile(symbol).result));
        }
        let is_constant =
            |&symbol: &SymbolId| system.symbol(symbol).arity == 0 && system.is_free(symbol);
        let constants = system.symbols().filter(is_constant).take(2).collect();
        let (around, below) = Default::default();
        Parts { system, ground, takers, tested, constants, around, below }
    }

    /// Every operator of a well-sorted term that has a call of the function in it.
    pub fn around(&mut self, terms: &mut Terms, function: SymbolId) -> Option<Arc<Part>> {
        let sort = self.system.profile(*self.ground.get(&function)?).result;
        if !self.around.contains_key(&sort) {
            let part = self
                .holders(sort)
                .and_then(|sorts| self.fill(terms, OrderedSet::default(), sorts, true));
            self.around.insert(sort, part);
        }
        self.around[&sort].clone()
    }

    /// What the function calls, and the constructors of all values that they can meet.
    pub fn below(&mut self, terms: &mut Terms, function: SymbolId) -> Option<Arc<Part>> {
        if !self.below.contains_key(self.ground.get(&function)?) {
            let system = self.system;
            let called = callees(system, function, LARGEST_PART, |it| self.ground.contains(&it));
            let part = called.and_then(|symbols| {
                let profiles = symbols.iter().map(|&symbol| system.profile(symbol));
                let sorts = profiles.flat_map(|it| it.arguments.iter().chain([&it.result]));
                let sorts = sorts.copied().collect();
                self.fill(terms, symbols, sorts, false)
            });
            self.below.insert(function, part);
        }
        self.below[&function].clone()
    }

    /// The sorts whose terms can hold one of this sort.
    fn holders(&self, sort: SortId) -> Option<OrderedSet<SortId>> {
        try_closure([sort], |sort, sorts| {
            for taker in self.takers.get(&sort).into_iter().flatten() {
                sorts.insert(self.system.profile(*self.ground.get(taker)?).result);
            }
            (!self.tested.contains(&sort) && sorts.len() <= LARGEST_PART).then_some(())
        })
    }

    /// Adds what the terms of the sorts are made of, or only their values.
    fn fill(
        &self,
        terms: &mut Terms,
        mut symbols: OrderedSet<SymbolId>,
        sorts: OrderedSet<SortId>,
        with_functions: bool,
    ) -> Option<Arc<Part>> {
        let system = self.system;
        let mut size = 0;
        let sorts = try_closure(sorts, |sort, sorts| {
            let sort = system.sort(sort);
            for symbol in if with_functions { &sort.symbols } else { &sort.constructors } {
                size += 1 + system.of(*self.ground.get(symbol)?).len();
                symbols.insert(Some(*symbol).filter(|_| size <= LARGEST_PART)?);
                sorts.extend(&system.profile(*symbol).arguments);
            }
            Some(())
        })?;
        symbols.sort_by_cached_key(|&symbol| system.position(symbol));

        let letter = |&symbol: &SymbolId| Letter {
            head: Head::Symbol(symbol),
            arguments: system.profile(symbol).arguments.clone(),
            result: system.profile(symbol).result,
            is_function: system.is_function(symbol),
        };
        let mut letters: Vec<Letter> = symbols.iter().map(letter).collect();
        letters.extend(sorts.iter().flat_map(|&sort| self.unnamed_values(terms, sort)));
        let rules: Vec<Arc<Rule>> = symbols.iter().flat_map(|&it| system.of(it)).cloned().collect();

        // Sorts are numbered anew for each version of a system.
        let shape = |letter: &Letter| {
            let profile = letter.arguments.iter().chain([&letter.result]);
            let profile = Vec::from_iter(profile.map(|sort| sorts.get_index_of(sort)));
            (letter.head, letter.is_function, profile)
        };
        let sides = Vec::from_iter(rules.iter().map(|rule| (rule.lhs, rule.rhs)));
        let fingerprint = Fingerprint::of((sides, Vec::from_iter(letters.iter().map(shape))));
        Some(Arc::new(Part { rules, letters, fingerprint }))
    }

    /// Two more values for a sort whose constructors are not all that it has. No rule can tell
    /// such values apart, so two stand for any number.
    fn unnamed_values(&self, terms: &mut Terms, sort: SortId) -> Vec<Letter> {
        let (system, any) = (self.system, terms.var(Var::anonymous(0)));
        if system.sort(sort).closed && system.smallest_value(terms, sort, Some(any)).is_some() {
            return Vec::new();
        }
        let constants = self.constants.iter().filter(|_| system.sort(sort).parameter);
        let strangers = (0..).map(|number| Head::Stranger(Var::anonymous(number)));
        let heads = constants.copied().map(Head::Symbol).chain(strangers).take(2);
        heads
            .map(|head| Letter { head, arguments: Vec::new(), result: sort, is_function: false })
            .collect()
    }
}

/// The function and all that its rules bring in, if each is admitted and they are not too many.
pub(super) fn callees(
    system: &System,
    function: SymbolId,
    largest: usize,
    admits: impl Fn(SymbolId) -> bool,
) -> Option<OrderedSet<SymbolId>> {
    let mut size = 0;
    try_closure([function], |symbol, found| {
        size += 1 + system.of(symbol).len();
        (size <= largest && admits(symbol)).then(|| found.extend(system.mentioned_by(symbol)))
    })
}
