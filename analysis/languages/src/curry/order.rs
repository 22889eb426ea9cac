//! Whether the order of a function's equations matters.
//!
//! ```text
//! isZero Z = True
//! isZero _ = False       Haskell takes the first that matches, and Curry takes both
//! ```

use trs::{SymbolId, Term, TermId, Terms};

/// Whether matching `earlier` from left to right fails on every instance of `later`, without
/// evaluating anything that `later` does not. If that holds of all earlier left sides, each step
/// by the later equation is one that the language takes, and no other equation adds a result.
pub(super) fn is_apart(
    terms: &Terms,
    earlier: TermId,
    later: TermId,
    is_plain: &dyn Fn(SymbolId) -> bool,
) -> bool {
    let mut pairs = Vec::from_iter(terms.args(earlier).iter().zip(terms.args(later)).rev());
    while let Some((&pattern, &other)) = pairs.pop() {
        match (terms.get(pattern), terms.get(other)) {
            (Term::Var(_), _) => {}
            (Term::App(f, patterns), Term::App(g, others)) if is_plain(f) && is_plain(g) => {
                if f != g {
                    return true;
                }
                pairs.extend(patterns.iter().zip(others).rev());
            }
            _ => return false,
        }
    }
    false
}
