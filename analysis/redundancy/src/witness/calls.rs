//! What the rules show without being run: which calls can have a value, and who makes them.

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{OrderedSet, SymbolId, System, TermId, Terms};

pub(super) struct Calls {
    fruitful: FxHashSet<SymbolId>,
    /// The functions whose rules call a function where that can bear on a value.
    callers: FxHashMap<SymbolId, OrderedSet<SymbolId>>,
}

/// How many functions are evaluated to see the calls of another arise.
const MOST_CALLERS: usize = 8;

/// The outermost subterms whose roots pass a test.
fn outermost(terms: &Terms, term: TermId, test: impl Fn(SymbolId) -> bool) -> Vec<TermId> {
    let (mut stack, mut found) = (vec![term], Vec::new());
    while let Some(term) = stack.pop() {
        match terms.root(term).is_some_and(&test) {
            true => found.push(term),
            false => stack.extend(terms.args(term).iter().rev()),
        }
    }
    found
}

impl Calls {
    pub fn new(system: &System, terms: &Terms) -> Calls {
        let fruitful = fruitful(system, terms);
        let mut callers: FxHashMap<_, OrderedSet<_>> = FxHashMap::default();
        for rule in system.rules() {
            let calls = rule.body().flat_map(|it| outermost(terms, it, |f| fruitful.contains(&f)));
            for callee in terms.symbols(calls).into_iter().filter(|&it| system.is_function(it)) {
                callers.entry(callee).or_default().extend(rule.root);
            }
        }
        Calls { fruitful, callers }
    }

    /// If not, no call of the function has one.
    pub fn may_have_value(&self, function: SymbolId) -> bool {
        self.fruitful.contains(&function)
    }

    /// The nearest functions that call this one, directly or not.
    pub fn leading_to(&self, function: SymbolId) -> Vec<SymbolId> {
        let callers = |symbol| self.callers.get(&symbol).into_iter().flatten().take(MOST_CALLERS);
        let mut found: OrderedSet<SymbolId> = callers(function).copied().collect();
        let mut next = 0;
        while let Some(&caller) = found.get_index(next).filter(|_| next < MOST_CALLERS) {
            found.extend(callers(caller));
            next += 1;
        }
        found.into_iter().take(MOST_CALLERS).collect()
    }
}

/// The least set of functions with a rule whose outermost calls are all in the set.
fn fruitful(system: &System, terms: &Terms) -> FxHashSet<SymbolId> {
    let is_unseen = |&f: &SymbolId| {
        system.opaque_definition(f).is_some()
            || system.traits(f).external
            || system.variable_rule().is_some()
    };
    let mut queue = Vec::from_iter(system.functions().filter(is_unseen));
    let mut waiting: FxHashMap<SymbolId, Vec<usize>> = FxHashMap::default();
    let mut missing = Vec::new();
    for (number, rule) in system.rules().iter().enumerate() {
        let calls = outermost(terms, rule.rhs, |symbol| !system.is_free(symbol));
        let callees = calls.into_iter().filter_map(|call| terms.root(call));
        let callees = OrderedSet::from_iter(callees.filter(|&it| system.is_function(it)));
        callees.iter().for_each(|&callee| waiting.entry(callee).or_default().push(number));
        missing.push(callees.len());
        queue.extend(rule.root.filter(|_| callees.is_empty()));
    }
    let mut fruitful = FxHashSet::default();
    while let Some(function) = queue.pop() {
        fruitful.insert(function);
        for number in waiting.remove(&function).unwrap_or_default() {
            missing[number] -= 1;
            queue.extend(system.rules()[number].root.filter(|_| missing[number] == 0));
        }
    }
    fruitful
}
