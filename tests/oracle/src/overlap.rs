//! Whether two left sides overlap, whatever their conditions.

use rustc_hash::FxHashMap;

use crate::{Name, Rule, System, Term};

/// Two rules such that the second applies at a non-variable place of the first one's left side.
pub fn find(system: &System) -> Option<[&Rule; 2]> {
    let mut by_root: FxHashMap<&Name, Vec<&Rule>> = FxHashMap::default();
    for rule in &system.rules {
        by_root.entry(rule.left.name()).or_default().push(rule);
    }
    system.rules.iter().find_map(|outer| {
        outer.left.subterms().filter(|term| !term.is_var()).find_map(|place| {
            let mut others = by_root.get(place.name())?.iter();
            let overlaps = |left: &Term| !std::ptr::eq(left, place) && unifiable(place, left);
            others.find(|inner| overlaps(&inner.left)).map(|&inner| [outer, inner])
        })
    })
}

/// Whether the two have a common instance, once their variables are renamed apart.
pub fn unifiable(a: &Term, b: &Term) -> bool {
    Unifier::default().unify((0, a), (1, b))
}

/// A term with the number of its rule, which keeps the variables of the two rules apart.
type Tagged<'a> = (u8, &'a Term);

#[derive(Default)]
struct Unifier<'a>(FxHashMap<Tagged<'a>, Tagged<'a>>);

impl<'a> Unifier<'a> {
    fn resolve(&self, mut term: Tagged<'a>) -> Tagged<'a> {
        while let Some(&bound) = term.1.is_var().then(|| self.0.get(&term)).flatten() {
            term = bound;
        }
        term
    }

    fn occurs(&self, variable: Tagged<'a>, term: Tagged<'a>) -> bool {
        let (tag, term) = self.resolve(term);
        (tag, term) == variable || term.args().iter().any(|arg| self.occurs(variable, (tag, arg)))
    }

    fn unify(&mut self, a: Tagged<'a>, b: Tagged<'a>) -> bool {
        let (a, b) = (self.resolve(a), self.resolve(b));
        match (a.1, b.1) {
            (Term::App(f, xs), Term::App(g, ys)) => {
                f == g && xs.iter().zip(ys.iter()).all(|(x, y)| self.unify((a.0, x), (b.0, y)))
            }
            (Term::App(..), Term::Var(_)) => self.unify(b, a),
            (Term::Var(_), _) => a == b || !self.occurs(a, b) && self.0.insert(a, b).is_none(),
        }
    }
}
