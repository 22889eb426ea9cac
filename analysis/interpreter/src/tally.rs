//! How much rewriting the reductions so far took.

use crate::{Interpreter, Term};

impl Interpreter<'_> {
    /// The calls that an equation or a built-in has rewritten. One that comes up again is not
    /// rewritten again.
    pub fn rewrites(&self) -> usize {
        let is_normal = |term: Term| self.node(term).normal_form == Some(term);
        // Any other term got its normal form by way of its arguments.
        let was_redex = |&term: &Term| {
            let strategy = self.operator(self.root(term)).strategy.as_ref();
            let is_eager = |place: usize| {
                strategy
                    .is_none_or(|it| it.iter().take_while(|&&it| it != 0).any(|&it| it == place))
            };
            self.node(term).normal_form.is_some_and(|normal| normal != term)
                && (1..).zip(self.arguments(term)).all(|(at, &it)| is_normal(it) || !is_eager(at))
        };
        (0..self.terms.nodes.len() as u32).map(Term).filter(was_redex).count()
    }
}
