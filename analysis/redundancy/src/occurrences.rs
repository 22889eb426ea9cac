//! Where the variables of a rule occur, and inside which arguments.

use trs::{Argument, Rule, Term, TermId, Terms, Var};

use crate::Reader;

/// Calls `found` on each occurrence of a variable, with a state that is handed down the path to it.
/// `enter` gives the state inside an argument, or `None` to pass over that argument.
pub(crate) fn walk<S: Copy>(
    terms: &Terms,
    term: TermId,
    state: S,
    mut enter: impl FnMut(S, Argument, TermId) -> Option<S>,
    mut found: impl FnMut(Var, S),
) {
    let mut stack = vec![(term, state)];
    while let Some((term, state)) = stack.pop() {
        match terms.get(term) {
            Term::Var(var) => found(var, state),
            Term::App(symbol, arguments) => {
                for (index, &argument) in arguments.iter().enumerate().rev() {
                    if !terms.is_ground(argument) {
                        let inside = enter(state, symbol.argument(index), argument);
                        stack.extend(inside.map(|state| (argument, state)));
                    }
                }
            }
        }
    }
}

/// The right side and the sides of the conditions, each with what reads it.
pub(crate) fn readers(rule: &Rule) -> impl Iterator<Item = (TermId, Reader)> {
    let readers = std::iter::once(Reader::Result).chain(std::iter::repeat(Reader::Condition));
    rule.body().zip(readers)
}

/// For each occurrence of a variable in the body of a rule, the outermost argument around it that
/// is `chosen`, if any is.
pub(crate) fn enclosing(
    terms: &Terms,
    rule: &Rule,
    chosen: impl Fn(Argument) -> bool,
    mut found: impl FnMut(Var, Option<Argument>),
) {
    for term in rule.body() {
        let enter = |outer: Option<Argument>, argument, _| {
            Some(outer.or_else(|| chosen(argument).then_some(argument)))
        };
        walk(terms, term, None, enter, &mut found);
    }
}
