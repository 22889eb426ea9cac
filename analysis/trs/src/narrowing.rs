//! The calls of a function that its rules tell apart, found by lazy narrowing.
//!
//! ```text
//! f(x, y) -> g(lt(s(0), x), y)        f(x, y), then f(0, y) and f(s(x), y),
//!                                     then f(s(0), y) and f(s(s(x)), y)
//! ```
//!
//! A call is evaluated with variables for its values. The first variable that a rule asks about is
//! given each constructor that was asked for, so nothing is enumerated that no rule looks at.

use std::collections::VecDeque;

use crate::saturation::{Mode, Rewriter};
use crate::{OrderedSet, SymbolId, TermId, Var};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Need {
    /// This constructor, with this arity.
    Root(SymbolId, usize),
    Equal(TermId),
}

pub struct Narrowing {
    /// Those that took the fewest bindings come first.
    calls: VecDeque<TermId>,
    variables: u32,
}

const STEPS_PER_CALL: usize = 1_500;

impl Narrowing {
    pub fn new(rewriter: &mut Rewriter<'_>, function: SymbolId, arity: usize) -> Narrowing {
        let mut narrowing = Narrowing { calls: VecDeque::new(), variables: 0 };
        let call = narrowing.most_general(rewriter, function, arity);
        narrowing.calls.push_back(call);
        narrowing
    }

    fn most_general(
        &mut self,
        rewriter: &mut Rewriter<'_>,
        root: SymbolId,
        arity: usize,
    ) -> TermId {
        let names = self.variables..self.variables + arity as u32;
        self.variables = names.end;
        let variables = Vec::from_iter(names.map(|name| rewriter.terms.var(Var::named(name))));
        rewriter.terms.app(root, &variables)
    }

    /// The next call, whose arguments are made of constructors and variables.
    pub fn next(&mut self, rewriter: &mut Rewriter<'_>) -> Option<TermId> {
        let call = self.calls.pop_front()?;
        rewriter.explore(call, Mode::Narrowing, STEPS_PER_CALL);
        let mut needs = OrderedSet::from_iter(std::mem::take(&mut rewriter.needs));
        needs.retain(|&(variable, need)| match need {
            Need::Root(..) => true,
            Need::Equal(other) => rewriter.terms.subterms([other]).all(|part| {
                part != variable && rewriter.operator(part).is_none_or(|it| !it.function)
            }),
        });
        let first = needs.first().map(|&(variable, _)| variable);
        for (variable, need) in needs.into_iter().filter(|&(it, _)| Some(it) == first) {
            let binding = match need {
                Need::Root(symbol, arity) => self.most_general(rewriter, symbol, arity),
                Need::Equal(other) => other,
            };
            let bind = |_: &mut _, term| (term == variable).then_some(binding);
            self.calls.push_back(rewriter.terms.replace(call, bind));
            rewriter.spent += rewriter.terms.size(call).min(STEPS_PER_CALL);
        }
        Some(call)
    }
}
