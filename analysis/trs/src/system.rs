//! A rewrite system: the one model that every language is lowered to.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::sort_inference::infer_profiles;
use crate::sorts::build_sorts;
use crate::symbol_map::SymbolMap;
use crate::{
    Argument, Covered, OrderedMap, OrderedSet, Origin, Profile, Rule, RuleKind, Sort, SortId,
    Subsorts, Symbol, SymbolId, Term, TermId, Terms, Traits, Var, closure,
};

/// A ground term that the source asks to evaluate.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    pub origin: Origin,
    pub term: TermId,
}

/// A construct that the front end could not model. It may call what it mentions on any terms.
#[derive(Clone, Debug)]
pub struct Opaque {
    pub origin: Origin,
    /// The function that it gives a rule, if it is known to be one.
    pub defines: Option<SymbolId>,
    pub mentions: Vec<SymbolId>,
    /// Whether it may tell apart any two calls of what it mentions.
    pub observes: bool,
}

/// What a front end hands over, each list in the order of the source.
#[derive(Default)]
pub struct Parts {
    pub symbols: OrderedMap<SymbolId, Symbol>,
    pub rules: Vec<Arc<Rule>>,
    pub goals: Vec<Goal>,
    pub opaque: Vec<Opaque>,
    /// The declared sorts that may have constructors beyond those in `symbols`.
    pub open_sorts: Vec<SortId>,
    /// With these, rules match by sort and arguments are evaluated before a call.
    pub subsorts: Option<Subsorts>,
    /// The operator that stands around each state, and around both sides of each transition.
    pub state: Option<SymbolId>,
    /// In a lazy language with types of its own, the sort of each argument: its patterns tell which
    /// type it has. No term is compared there before it is evaluated.
    pub any_sort: Option<SortId>,
    /// Which functions are complete, where that takes the sorts and axioms of their own modules.
    pub coverage: Option<Coverage>,
}

type Coverage = Box<dyn Fn(SymbolId) -> Option<Covered> + Send + Sync>;

/// Rules, looked up by the operator at the root of their left side.
pub trait Rules {
    fn of(&self, symbol: SymbolId) -> &[Arc<Rule>];
    /// Whether a term with this root can become any value by means other than these rules.
    fn is_primitive(&self, symbol: SymbolId) -> bool;
}

/// The rules of those operators that pass a test. All others are inert.
pub struct Only<'a, F>(pub &'a dyn Rules, pub F);

impl<F: Fn(SymbolId) -> bool> Rules for Only<'_, F> {
    fn of(&self, symbol: SymbolId) -> &[Arc<Rule>] {
        if (self.1)(symbol) { self.0.of(symbol) } else { &[] }
    }

    fn is_primitive(&self, symbol: SymbolId) -> bool {
        self.0.is_primitive(symbol)
    }
}

struct Entry {
    symbol: Symbol,
    profile: Profile,
    rules: Vec<Arc<Rule>>,
    function: bool,
    inspected: bool,
    opaque: Option<Origin>,
}

pub struct System {
    entries: SymbolMap<Entry>,
    sorts: Vec<Sort>,
    rules: Vec<Arc<Rule>>,
    goals: Vec<Goal>,
    opaque: Vec<Opaque>,
    variable_rule: Option<Origin>,
    order_sorted: bool,
    any_sort: Option<SortId>,
    state: Option<SymbolId>,
    coverage: Option<Coverage>,
}

impl Rules for System {
    fn of(&self, symbol: SymbolId) -> &[Arc<Rule>] {
        self.entries.get(&symbol).map_or(&[], |entry| &entry.rules)
    }

    fn is_primitive(&self, symbol: SymbolId) -> bool {
        self.traits(symbol).primitive
    }
}

impl System {
    /// Every operator of the rules, goals and opaque constructs must be among the symbols.
    pub fn new(terms: &Terms, parts: Parts) -> System {
        let declared: Option<Vec<Profile>> =
            parts.symbols.values().map(|symbol| symbol.profile.clone()).collect();
        let inferred = declared.is_none();
        let profiles = declared.unwrap_or_else(|| infer_profiles(terms, &parts));
        let Parts {
            symbols,
            rules,
            goals,
            opaque,
            open_sorts,
            subsorts,
            state,
            any_sort,
            coverage,
        } = parts;

        let mut entries: SymbolMap<Entry> = (symbols.into_iter().zip(profiles))
            .map(|((id, symbol), profile)| {
                let function = symbol.traits.external;
                let (rules, inspected, opaque) = Default::default();
                (id, Entry { symbol, profile, rules, function, inspected, opaque })
            })
            .collect();
        for rule in &rules {
            rule.matched.iter().for_each(|symbol| entries[symbol].inspected = true);
            if let Some(root) = rule.root {
                let entry = &mut entries[&root];
                entry.rules.push(rule.clone());
                entry.function |= rule.kind == RuleKind::Definition && !entry.symbol.constructor;
            }
        }
        for construct in &opaque {
            if let Some(defined) = construct.defines {
                let entry = &mut entries[&defined];
                entry.opaque.get_or_insert(construct.origin);
                entry.function |= !entry.symbol.constructor;
            }
        }
        let variable_rule = rules.iter().find(|rule| rule.root.is_none()).map(|rule| rule.origin);
        let (sorts, order_sorted) = (Vec::new(), subsorts.is_some());
        let mut system = System {
            entries,
            sorts,
            rules,
            goals,
            opaque,
            variable_rule,
            order_sorted,
            any_sort,
            state,
            coverage,
        };
        system.sorts = build_sorts(&system, inferred, &open_sorts, subsorts);
        system
    }

    /// All operators, in the order of the source.
    pub fn symbols(&self) -> impl Iterator<Item = SymbolId> {
        self.entries.keys().copied()
    }

    /// The operator's place among `symbols`, by which results are ordered.
    pub fn position(&self, symbol: SymbolId) -> Option<usize> {
        self.entries.get_index_of(&symbol)
    }

    pub fn functions(&self) -> impl Iterator<Item = SymbolId> {
        self.entries.iter().filter(|(_, entry)| entry.function).map(|(id, _)| *id)
    }

    pub fn arguments(&self, symbol: SymbolId) -> impl Iterator<Item = Argument> + use<> {
        (0..self.symbol(symbol).arity).map(move |index| symbol.argument(index))
    }

    pub fn rules(&self) -> &[Arc<Rule>] {
        &self.rules
    }

    /// Whether some rule matches on the operator. For a function, that looks inside its calls.
    pub fn is_inspected(&self, symbol: SymbolId) -> bool {
        self.entries.get(&symbol).is_some_and(|entry| entry.inspected)
    }

    pub fn goals(&self) -> &[Goal] {
        &self.goals
    }

    pub fn opaque(&self) -> &[Opaque] {
        &self.opaque
    }

    /// A rule whose left side is a variable, and which therefore rewrites values too.
    pub fn variable_rule(&self) -> Option<Origin> {
        self.variable_rule
    }

    /// Whether rules match by sort, and arguments are evaluated before a call.
    pub fn is_order_sorted(&self) -> bool {
        self.order_sorted
    }

    /// The operator that stands around each state, and around both sides of each transition.
    pub fn state(&self) -> Option<SymbolId> {
        self.state
    }

    pub fn any_sort(&self) -> Option<SortId> {
        self.any_sort
    }

    /// Whether sorts, types or order tell apart rules that look alike here. An erasure then does
    /// not compare rules, and writes a term of its own only where nothing else will do.
    pub fn hides_detail(&self) -> bool {
        self.order_sorted || self.any_sort.is_some()
    }

    pub fn coverage(&self, function: SymbolId) -> Option<Covered> {
        self.coverage.as_ref()?(function)
    }

    pub fn traits(&self, symbol: SymbolId) -> Traits {
        self.entries.get(&symbol).map(|entry| entry.symbol.traits).unwrap_or_default()
    }

    pub fn symbol(&self, symbol: SymbolId) -> &Symbol {
        &self.entries[&symbol].symbol
    }

    /// Whether rules define the operator, and it is not declared as a constructor.
    pub fn is_function(&self, symbol: SymbolId) -> bool {
        self.entries.get(&symbol).is_some_and(|entry| entry.function)
    }

    /// Whether the operator is a constructor that no rule or axiom can change at the root.
    pub fn is_free(&self, symbol: SymbolId) -> bool {
        self.variable_rule.is_none()
            && self.entries.get(&symbol).is_none_or(|entry| {
                let Traits { external, primitive, irregular, .. } = entry.symbol.traits;
                entry.rules.is_empty()
                    && entry.opaque.is_none()
                    && entry.symbol.theory.is_empty()
                    && !(external || primitive || irregular)
            })
    }

    /// Whether the term has only free constructors and variables.
    pub fn is_pattern(&self, terms: &Terms, term: TermId) -> bool {
        terms.subterms([term]).filter_map(|term| terms.root(term)).all(|root| self.is_free(root))
    }

    /// Whether the term has only variables, and constructors that nothing turns into a call.
    pub fn is_data(&self, terms: &Terms, term: TermId) -> bool {
        let plain = |s| {
            s == SymbolId::RETRACT
                || self.is_free(s)
                || self.is_primitive(s) && !self.is_function(s)
        };
        terms.symbols([term]).into_iter().all(plain)
    }

    /// The first opaque construct that defines the operator.
    pub fn opaque_definition(&self, symbol: SymbolId) -> Option<Origin> {
        self.entries.get(&symbol)?.opaque
    }

    pub fn is_frozen(&self, argument: Argument) -> bool {
        let entry = self.entries.get(&argument.function);
        entry.is_some_and(|entry| entry.symbol.frozen.contains(&argument.index))
    }

    pub fn has_frozen_arguments(&self, symbol: SymbolId) -> bool {
        self.entries.get(&symbol).is_some_and(|entry| !entry.symbol.frozen.is_empty())
    }

    /// The arguments in which a call can stay unevaluated. An external function only hands them on.
    pub fn lazy_arguments(&self) -> impl Iterator<Item = Argument> {
        let own = self.entries.iter().filter(|(_, entry)| !entry.symbol.traits.external);
        own.flat_map(|(id, entry)| entry.symbol.frozen.iter().map(|&index| id.argument(index)))
    }

    pub fn theory(&self, symbol: SymbolId) -> crate::Theory {
        self.entries.get(&symbol).map(|entry| entry.symbol.theory).unwrap_or_default()
    }

    /// The declared or inferred sorts of the operator.
    pub fn profile(&self, symbol: SymbolId) -> &Profile {
        &self.entries[&symbol].profile
    }

    pub fn sort_of(&self, argument: Argument) -> SortId {
        self.profile(argument.function).arguments[argument.index]
    }

    /// The sort that a pattern with this constructor tells a place to have.
    pub fn matched_sort(&self, declared: SortId, constructor: SymbolId) -> SortId {
        if self.any_sort == Some(declared) { self.profile(constructor).result } else { declared }
    }

    /// The arguments of the operator in which some rule has more than a variable.
    pub fn matched_arguments(&self, terms: &Terms, symbol: SymbolId) -> Vec<Argument> {
        self.arguments(symbol).filter(|&argument| self.is_matched(terms, argument)).collect()
    }

    /// Whether some rule has more than a variable in the argument.
    pub fn is_matched(&self, terms: &Terms, argument: Argument) -> bool {
        let mut patterns =
            self.of(argument.function).iter().map(|rule| terms.args(rule.lhs)[argument.index]);
        patterns.any(|pattern| terms.root(pattern).is_some())
    }

    pub fn sort(&self, sort: SortId) -> &Sort {
        &self.sorts[sort.0 as usize]
    }

    pub fn sorts(&self) -> impl Iterator<Item = SortId> + use<> {
        (0..self.sorts.len() as u32).map(SortId)
    }

    /// These operators, and all that their rules can bring in.
    pub fn reachable(&self, symbols: impl IntoIterator<Item = SymbolId>) -> OrderedSet<SymbolId> {
        closure(symbols, |symbol, found| found.extend(self.mentioned_by(symbol)))
    }

    /// The operators in the rules of this one, some more than once.
    pub fn mentioned_by(&self, symbol: SymbolId) -> impl Iterator<Item = SymbolId> {
        self.of(symbol).iter().flat_map(|rule| rule.symbols.iter().copied())
    }

    /// The sort of each variable of a rule, except those that meet only other variables. It is that
    /// of its first place, as the right side may put it where a larger sort is taken.
    pub fn variable_sorts(&self, terms: &Terms, rule: &Rule) -> FxHashMap<Var, SortId> {
        let mut sorts = FxHashMap::default();
        for term in terms.subterms([rule.lhs].into_iter().chain(rule.body())) {
            let Term::App(symbol, arguments) = terms.get(term) else { continue };
            for (index, &argument) in arguments.iter().enumerate() {
                if let Some(var) = terms.as_var(argument) {
                    sorts.entry(var).or_insert(self.sort_of(symbol.argument(index)));
                }
            }
        }
        let pairs = rule.conditions.iter().map(|c| (c.left, c.right)).chain([(rule.lhs, rule.rhs)]);
        for (side, other) in pairs.flat_map(|(left, right)| [(left, right), (right, left)]) {
            let sort = match terms.get(other) {
                Term::Var(var) => sorts.get(&var).copied(),
                Term::App(symbol, _) => Some(self.profile(symbol).result),
            };
            if let Some((var, sort)) = terms.as_var(side).zip(sort) {
                sorts.entry(var).or_insert(sort);
            }
        }
        sorts
    }

    /// Whether no instances of the two terms can ever be equal, as they differ in a free
    /// constructor that has only free constructors above it.
    pub fn clash(&self, terms: &Terms, left: TermId, right: TermId) -> bool {
        let mut pairs = vec![(left, right)];
        let mut seen = FxHashSet::default();
        while let Some((left, right)) = pairs.pop() {
            if let (Term::App(f, lefts), Term::App(g, rights)) = (terms.get(left), terms.get(right))
                && left != right
                && ![f, g].contains(&SymbolId::HOLE)
                && self.is_free(f)
                && self.is_free(g)
                && seen.insert((left, right))
            {
                if f != g {
                    return true;
                }
                pairs.extend(lefts.iter().copied().zip(rights.iter().copied()));
            }
        }
        false
    }
}
