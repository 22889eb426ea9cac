//! The functions whose unevaluated calls can be compared.
//!
//! ```text
//! same(x, x) -> true
//! f(a, y) -> a                        never reads y, and yet
//! test(u, v) -> same(f(b, u), f(b, v))      tells the stuck calls apart by it
//! ```

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{
    Argument, Binding, Condition, Origin, Relation, Rule, Rules, SymbolId, System, Term, TermId,
    Terms, Var,
};

use crate::call_sites::{CallSites, defers_calls, opaque_mentions};
use crate::pass::View;

#[derive(Clone, Copy)]
pub(crate) struct Comparison {
    pub rule: Origin,
    /// Whether a call that has a value can be evaluated before it is compared.
    pub evaluates: bool,
}

/// What is compared: a term of a rule, or an argument of a function with an opaque rule.
#[derive(Clone, Copy)]
enum Source<'a> {
    Term(&'a Rule, TermId),
    Variable(&'a Rule, Var),
    Argument(Argument),
    Calls(SymbolId),
    Goal(TermId),
}

pub(crate) fn compared_functions(
    system: &System,
    terms: &mut Terms,
    view: View,
) -> FxHashMap<SymbolId, Comparison> {
    if system.any_sort().is_some() {
        return FxHashMap::default();
    }
    let converts = |c: &Condition| c.relation == Relation::Converts;
    // In a confluent system a conversion is a join. Elsewhere it can pass through any term.
    let backwards = system.rules().iter().any(|rule| rule.conditions.iter().any(converts))
        && !(system.opaque().is_empty()
            && properties::is_orthogonal(system, terms, system.rules()));
    let terms = &*terms;
    let (mut sources, mut conversions, mut observed) = (Vec::new(), Vec::new(), Vec::new());
    for rule in system.rules() {
        sources.extend(rule.repeated.iter().map(|&var| (Source::Variable(rule, var), rule.origin)));
        for (index, condition) in rule.conditions.iter().enumerate() {
            let sides =
                [condition.left, condition.right].map(|t| (Source::Term(rule, t), rule.origin));
            if backwards && converts(condition) {
                conversions.extend(sides);
            } else if compares(system, terms, rule, index) {
                sources.extend(sides);
            }
        }
    }
    for opaque in system.opaque() {
        let arguments = opaque.defines.into_iter().flat_map(|function| system.arguments(function));
        sources.extend(arguments.map(|argument| (Source::Argument(argument), opaque.origin)));
        let mentions = opaque.mentions.iter().filter(|_| opaque.observes);
        observed.extend(mentions.map(|&symbol| (Source::Calls(symbol), opaque.origin)));
    }

    let sites = OnceCell::new();
    let sites = || sites.get_or_init(|| CallSites::new(system, terms, |_| false));
    let observes =
        |&symbol: &SymbolId| system.traits(symbol).observes || system.traits(symbol).compares;
    for observer in system.symbols().filter(observes) {
        sources.extend(observed_by(system, terms, observer, sites()));
    }

    let reach = |sources: &[(Source<'_>, Origin)]| {
        let Some(&(_, first)) = sources.first() else { return FxHashMap::default() };
        if system.is_order_sorted() {
            let all = || system.functions().map(|function| (function, first)).collect();
            return by_flow(system, terms, sites(), sources).unwrap_or_else(all);
        }
        let mut reached = by_sort(system, terms, sources);
        if view == View::Values
            && let Some(flowing) = by_flow(system, terms, sites(), sources)
        {
            reached = flowing.into_iter().filter(|(s, _)| reached.contains_key(s)).collect();
        }
        reached
    };
    // A frozen call is compared as it stands.
    let mut frozen: Vec<_> =
        system.lazy_arguments().map(|argument| (Source::Argument(argument), Origin(0))).collect();
    // A transition inside a frozen argument leaves its right side there.
    let state = system.state().filter(|_| defers_calls(system, terms));
    frozen.extend(state.map(|state| (Source::Calls(state), Origin(0))));
    let active = frozen.is_empty() || system.is_order_sorted();
    let parked = if active { reach(&frozen) } else { FxHashMap::default() };
    let kinds = [
        (reach(&sources), active),
        (by_sort(system, terms, &conversions), active && view == View::AllTerms),
        (reach(&observed), system.is_order_sorted()),
    ];
    let label = |(reached, evaluates): (FxHashMap<SymbolId, Origin>, bool)| {
        let parked = &parked;
        reached.into_iter().map(move |(symbol, rule)| {
            (symbol, Comparison { rule, evaluates: evaluates && !parked.contains_key(&symbol) })
        })
    };
    kinds.into_iter().flat_map(label).collect()
}

/// What an observer is given, and the calls that its own rules look for.
fn observed_by<'a>(
    system: &'a System,
    terms: &Terms,
    observer: SymbolId,
    sites: &CallSites<'a>,
) -> Vec<(Source<'a>, Origin)> {
    let mut sources = Vec::new();
    for site in sites.of(observer) {
        let given = terms.args(site.call);
        let value = |&term: &TermId| terms.is_ground(term) && system.is_data(terms, term);
        if system.traits(observer).observes || !given.iter().any(value) {
            let source =
                |&term| site.rule.map_or(Source::Goal(term), |rule| Source::Term(rule, term));
            sources.extend(given.iter().map(|term| (source(term), site.origin)));
        }
    }
    for rule in system.of(observer).iter().filter(|_| system.traits(observer).external) {
        sources.extend(rule.matched.iter().map(|&symbol| (Source::Calls(symbol), rule.origin)));
    }
    sources
}

/// A condition that only matches a result against constructors cannot see inside a call.
fn compares(system: &System, terms: &Terms, rule: &Rule, index: usize) -> bool {
    let Condition { left, relation, right } = rule.conditions[index];
    let value = |term| terms.is_ground(term) && system.is_data(terms, term);
    if relation != Relation::Reaches {
        return !value(left) && !value(right);
    }
    let mut seen = FxHashSet::default();
    let fresh = |var| rule.bindings[&var] == Binding::Condition(index) && seen.insert(var);
    !(system.is_data(terms, right) && terms.occurrences(right).all(fresh))
}

/// The operators that some well-sorted term can put there.
fn by_sort(
    system: &System,
    terms: &Terms,
    sources: &[(Source<'_>, Origin)],
) -> FxHashMap<SymbolId, Origin> {
    let mut variable_sorts = FxHashMap::default();
    let mut sorts = Vec::new();
    for &(source, origin) in sources {
        let mut of_variable = |rule: &Rule, var| {
            let sorts = || system.variable_sorts(terms, rule);
            variable_sorts.entry((origin, rule.lhs)).or_insert_with(sorts).get(&var).copied()
        };
        let sort = match source {
            Source::Term(rule, term) => match terms.get(term) {
                Term::Var(var) => of_variable(rule, var),
                Term::App(symbol, _) => Some(system.profile(symbol).result),
            },
            Source::Variable(rule, var) => of_variable(rule, var),
            Source::Argument(argument) => Some(system.sort_of(argument)),
            Source::Calls(symbol) => Some(system.profile(symbol).result),
            Source::Goal(_) => None,
        };
        match sort {
            Some(sort) => sorts.push((sort, origin)),
            None => sorts.extend(system.sorts().map(|sort| (sort, origin))),
        }
    }
    system.symbols_within(sorts).collect()
}

/// The operators that the program can put there, starting from calls on values.
/// `None` if any term can get there.
fn by_flow<'a>(
    system: &'a System,
    terms: &Terms,
    sites: &CallSites<'a>,
    sources: &[(Source<'a>, Origin)],
) -> Option<FxHashMap<SymbolId, Origin>> {
    let values_rewrite =
        |rule: &std::sync::Arc<Rule>| rule.root.is_none_or(|s| !system.is_function(s));
    let mut rewritten: Vec<_> = system.rules().iter().filter(|rule| values_rewrite(rule)).collect();
    if !rewritten.is_empty() && !system.is_order_sorted() {
        return None;
    }
    let mentioned = opaque_mentions(system);
    let mut reached = FxHashMap::default();
    let (mut arguments, mut variables) = (FxHashSet::default(), FxHashSet::default());
    let mut stack: Vec<_> = sources.iter().rev().copied().collect();
    while let Some((source, origin)) = stack.pop() {
        let mut push = |source| stack.push((source, origin));
        match source {
            Source::Term(rule, term) => match terms.get(term) {
                Term::Var(var) => push(Source::Variable(rule, var)),
                Term::App(symbol, parts) => {
                    push(Source::Calls(symbol));
                    parts.iter().for_each(|&part| push(Source::Term(rule, part)));
                }
            },
            Source::Variable(rule, var) if variables.insert((rule.origin, rule.lhs, var)) => {
                match (rule.bindings[&var], rule.root?) {
                    (Binding::Free, _) => return None,
                    (Binding::Condition(i), _) => push(Source::Term(rule, rule.conditions[i].left)),
                    (Binding::Parameter(i), root) if system.theory(root).is_empty() => {
                        push(Source::Argument(root.argument(i)));
                    }
                    (Binding::Parameter(_), root) => {
                        push(Source::Calls(root));
                        system.arguments(root).for_each(|a| push(Source::Argument(a)));
                    }
                }
            }
            Source::Argument(argument) if arguments.insert(argument) => {
                let function = argument.function;
                let callers = |c: &&trs::Opaque| c.mentions.contains(&function);
                if sites.is_wild(function) || system.traits(function).wild {
                    return None;
                }
                // Any value may come in, and so whatever rules make of one.
                for rule in rewritten.drain(..) {
                    push(Source::Calls(rule.root?));
                }
                if mentioned.contains_key(&function) {
                    for opaque in system.opaque().iter().filter(callers) {
                        opaque.mentions.iter().for_each(|&symbol| push(Source::Calls(symbol)));
                        let given = opaque.defines.into_iter().flat_map(|f| system.arguments(f));
                        given.for_each(|argument| push(Source::Argument(argument)));
                    }
                }
                for site in sites.of(function) {
                    let passed = terms.args(site.call)[argument.index];
                    let source =
                        site.rule.map_or(Source::Goal(passed), |rule| Source::Term(rule, passed));
                    // What the library compares is told at the call, which a reader can change.
                    let is_fixed = system.traits(function).fixed;
                    stack.push((source, if is_fixed { site.origin } else { origin }));
                }
            }
            Source::Goal(term) => {
                terms.symbols([term]).into_iter().for_each(|symbol| push(Source::Calls(symbol)));
            }
            Source::Calls(symbol) if !reached.contains_key(&symbol) => {
                reached.insert(symbol, origin);
                for rule in system.of(symbol) {
                    if rule.free_variables().next().is_some() {
                        return None;
                    }
                    rule.symbols.iter().for_each(|&symbol| push(Source::Calls(symbol)));
                }
                if system.opaque_definition(symbol).is_some() {
                    let bodies = system.opaque().iter().filter(|c| c.defines == Some(symbol));
                    bodies.flat_map(|c| &c.mentions).for_each(|&s| push(Source::Calls(s)));
                }
            }
            _ => {}
        }
    }
    Some(reached)
}
