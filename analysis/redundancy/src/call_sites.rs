//! Who calls a function, and what else can put terms into its arguments.

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{Argument, Origin, Rule, SymbolId, System, Term, TermId, Terms};

#[derive(Clone, Copy)]
pub(crate) struct CallSite<'a> {
    pub origin: Origin,
    /// `None` for a goal.
    pub rule: Option<&'a Rule>,
    pub call: TermId,
}

pub(crate) struct CallSites<'a> {
    sites: FxHashMap<SymbolId, Vec<CallSite<'a>>>,
    /// The operators that can occur in what an extra variable stands for.
    wild: FxHashSet<SymbolId>,
}

impl<'a> CallSites<'a> {
    /// Leaves out the calls inside `ignored` arguments.
    pub fn new(system: &'a System, terms: &Terms, ignored: impl Fn(Argument) -> bool) -> Self {
        let mut sites: FxHashMap<SymbolId, Vec<CallSite<'a>>> = FxHashMap::default();
        let mut seen = FxHashSet::default();
        let rules = system
            .rules()
            .iter()
            .flat_map(|rule| rule.body().map(move |term| (rule.origin, Some(&**rule), term)));
        let goals = system.goals().iter().map(|goal| (goal.origin, None, goal.term));
        for (origin, rule, term) in rules.chain(goals) {
            let mut stack = vec![term];
            while let Some(call) = stack.pop() {
                let Term::App(symbol, arguments) = terms.get(call) else { continue };
                // A ground call is the same wherever it stands.
                if terms.is_ground(call) && !seen.insert(call) {
                    continue;
                }
                if !system.is_free(symbol) {
                    sites.entry(symbol).or_default().push(CallSite { origin, rule, call });
                }
                let inside = arguments.iter().enumerate().rev();
                stack.extend(inside.filter(|(i, _)| !ignored(symbol.argument(*i))).map(|(_, t)| t));
            }
        }

        let mut sorts = Vec::new();
        for rule in system.rules().iter().filter(|rule| rule.free_variables().next().is_some()) {
            let known = system.variable_sorts(terms, rule);
            for var in rule.free_variables() {
                match known.get(&var) {
                    Some(&sort) => sorts.push((sort, ())),
                    None => sorts.extend(system.sorts().map(|sort| (sort, ()))),
                }
            }
        }
        CallSites { sites, wild: system.symbols_within(sorts).map(|(symbol, ())| symbol).collect() }
    }

    pub fn of(&self, function: SymbolId) -> &[CallSite<'a>] {
        self.sites.get(&function).map_or(&[], Vec::as_slice)
    }

    /// Whether an extra variable can stand for a call of the function on any arguments.
    pub fn is_wild(&self, function: SymbolId) -> bool {
        self.wild.contains(&function)
    }
}

/// The first opaque construct that mentions each operator.
pub(crate) fn opaque_mentions(system: &System) -> FxHashMap<SymbolId, Origin> {
    let constructs = system.opaque().iter().rev();
    constructs.flat_map(|c| c.mentions.iter().chain(&c.defines).map(|&s| (s, c.origin))).collect()
}

/// Whether any term can have an argument that is not evaluated.
pub(crate) fn defers_calls(system: &System, terms: &Terms) -> bool {
    let lazy: FxHashSet<SymbolId> =
        system.lazy_arguments().map(|argument| argument.function).collect();
    let bodies = system.rules().iter().flat_map(|rule| rule.body());
    let written = bodies.chain(system.goals().iter().map(|goal| goal.term));
    lazy.iter().any(|&symbol| !system.traits(symbol).fixed)
        || !lazy.is_empty() && terms.symbols(written).iter().any(|symbol| lazy.contains(symbol))
}
