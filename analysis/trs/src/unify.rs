//! Syntactic unification.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{OrderedMap, Substitution, Term, TermId, Terms, Var, deep};

/// The most general unifier of all pairs. Where two variables meet, the left one's name survives.
pub fn unify(
    terms: &mut Terms,
    pairs: impl IntoIterator<Item = (TermId, TermId)>,
) -> Option<Substitution> {
    let mut pairs: Vec<_> = pairs.into_iter().collect();
    let mut bound = OrderedMap::default();
    // Shared subterms would otherwise be compared exponentially often.
    let mut compared = FxHashSet::default();
    while let Some((left, right)) = pairs.pop() {
        let (left, right) = (follow(terms, &bound, left), follow(terms, &bound, right));
        if left == right {
            continue;
        }
        match (terms.get(left), terms.get(right)) {
            (_, Term::Var(var)) => drop(bound.insert(var, left)),
            (Term::Var(var), _) => drop(bound.insert(var, right)),
            (Term::App(f, _), Term::App(g, _)) if f != g => return None,
            (Term::App(_, lefts), Term::App(_, rights)) => {
                if compared.insert((left, right)) {
                    pairs.extend(lefts.iter().copied().zip(rights.iter().copied()));
                }
            }
        }
    }
    let mut unifier = Substitution::default();
    let mut resolved = FxHashMap::default();
    for (&var, &term) in &bound {
        unifier.bind(var, resolve(terms, &bound, term, &mut resolved)?);
    }
    Some(unifier)
}

fn follow(terms: &Terms, bound: &OrderedMap<Var, TermId>, mut term: TermId) -> TermId {
    while let Some(&next) = terms.as_var(term).and_then(|var| bound.get(&var)) {
        term = next;
    }
    term
}

/// Applies the bindings exhaustively. Meeting a term inside itself is the occurs check failing.
fn resolve(
    terms: &mut Terms,
    bound: &OrderedMap<Var, TermId>,
    term: TermId,
    resolved: &mut FxHashMap<TermId, Option<TermId>>,
) -> Option<TermId> {
    let term = follow(terms, bound, term);
    let Term::App(symbol, arguments) = terms.get(term) else { return Some(term) };
    if terms.is_ground(term) {
        return Some(term);
    }
    if let Some(&result) = resolved.get(&term) {
        return result;
    }
    resolved.insert(term, None);
    let mut arguments = arguments.to_vec();
    for argument in &mut arguments {
        *argument = deep(|| resolve(terms, bound, *argument, resolved))?;
    }
    let result = terms.app(symbol, &arguments);
    resolved.insert(term, Some(result));
    Some(result)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SymbolId;

    #[test]
    fn unifies_through_chains_and_refuses_cycles() {
        let mut terms = Terms::default();
        let [x, y] = [0, 1].map(|name| terms.var(Var::named(name)));
        let a = terms.app(SymbolId(0), &[]);
        let [sx, sy, sa] = [x, y, a].map(|term| terms.app(SymbolId(1), &[term]));

        let unifier = unify(&mut terms, [(x, sy), (y, a)]).unwrap();
        assert_eq!(unifier.apply(&mut terms, x), sa);
        assert_eq!(unify(&mut terms, [(x, sy), (y, sx)]), None);
        assert_eq!(unify(&mut terms, [(sx, a)]), None);
    }
}
