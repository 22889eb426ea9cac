//! The rules of a function that apply to one value of some arguments.
//!
//! ```text
//! f(x, 0)    -> a          for x = 0:       rules 1 and 2
//! f(0, y)    -> b          for x = s(0):    rules 1 and 3
//! f(s(x), y) -> c
//! ```

use trs::{Argument, OrderedMap, Rule, Substitution, System, Term, TermId, Terms, Var, deep};

use crate::merging::{Erased, MOST_SELECTIONS};

/// How many constructors may be added to a call before every rule matches it or misses it.
const MOST_REFINEMENTS: usize = 16;

/// For some values of the erased arguments, the rules that apply, and a call with those values.
pub(crate) fn specialisations(
    system: &System,
    terms: &mut Terms,
    rules: &[Erased],
    erased: &[Argument],
) -> OrderedMap<Vec<usize>, TermId> {
    let left_sides = Vec::from_iter(rules.iter().map(|it| it.original.lhs));
    let mut found = OrderedMap::default();
    for sample in rules.iter().take(4 * MOST_SELECTIONS) {
        if found.len() < MOST_SELECTIONS {
            let instance = smallest_instance(system, terms, &sample.original);
            let is_value = |it: &Argument| system.is_pattern(terms, terms.args(instance)[it.index]);
            if erased.iter().all(is_value)
                && let Some(call) = decided(system, terms, instance, &left_sides, erased)
            {
                let applies = |&number: &usize| covers(terms, left_sides[number], call, erased);
                found.entry((0..rules.len()).filter(applies).collect()).or_insert(call);
            }
        }
    }
    found
}

/// The left side with the smallest value for each variable. Where sorts do not tell types, it keeps
/// variables.
fn smallest_instance(system: &System, terms: &mut Terms, rule: &Rule) -> TermId {
    let any = terms.var(Var::anonymous(0));
    let mut smallest = Substitution::default();
    for (var, sort) in system.variable_sorts(terms, rule) {
        smallest.bind(var, system.smallest_value(terms, sort, Some(any)).unwrap_or(any));
    }
    smallest.apply(terms, rule.lhs)
}

/// An instance of the call in which no left side depends on a variable of these arguments.
fn decided(
    system: &System,
    terms: &mut Terms,
    mut call: TermId,
    left_sides: &[TermId],
    arguments: &[Argument],
) -> Option<TermId> {
    for _ in 0..MOST_REFINEMENTS {
        let is_open = |&&lhs: &&TermId| {
            !covers(terms, lhs, call, arguments) && !misses(terms, lhs, call, arguments)
        };
        let Some(&open) = left_sides.iter().find(is_open) else { return Some(call) };
        call = arguments.iter().find_map(|it| refine_at(system, terms, open, call, it.index))?;
    }
    None
}

/// Gives a constructor to the first variable of an argument that the pattern asks about: another
/// than the one asked for, if its sort has one.
fn refine_at(
    system: &System,
    terms: &mut Terms,
    pattern: TermId,
    term: TermId,
    index: usize,
) -> Option<TermId> {
    let (pattern, part) = (terms.args(pattern)[index], terms.args(term)[index]);
    let asked = terms.root(pattern)?;
    let refined = if terms.root(part).is_some() {
        let mut indices = 0..terms.args(part).len();
        indices.find_map(|index| deep(|| refine_at(system, terms, pattern, part, index)))?
    } else {
        let all = system.sort(system.profile(asked).result).constructors.iter().copied();
        let free = all.filter(|&it| system.is_free(it));
        let constructor = free.min_by_key(|&it| (it == asked, system.symbol(it).arity))?;
        terms.app(constructor, &vec![part; system.symbol(constructor).arity])
    };
    Some(terms.with_arg(term, index, refined))
}

/// Whether a left side matches a call in these arguments.
pub(crate) fn covers(terms: &Terms, lhs: TermId, call: TermId, arguments: &[Argument]) -> bool {
    arguments.iter().all(|&Argument { index, .. }| {
        Substitution::matching(terms, terms.args(lhs)[index], terms.args(call)[index]).is_some()
    })
}

/// Whether a left side matches no instance of a call on values, as they differ in these arguments.
fn misses(terms: &Terms, lhs: TermId, call: TermId, arguments: &[Argument]) -> bool {
    let pair = |it: &Argument| (terms.args(lhs)[it.index], terms.args(call)[it.index]);
    let mut pairs = Vec::from_iter(arguments.iter().map(pair));
    while let Some((pattern, term)) = pairs.pop() {
        if let (Term::App(f, patterns), Term::App(g, parts)) = (terms.get(pattern), terms.get(term))
        {
            if f != g {
                return true;
            }
            pairs.extend(patterns.iter().copied().zip(parts.iter().copied()));
        }
    }
    false
}
