//! A reduction whose first step is by a given equation.

use crate::matching::Bindings;
use crate::{Effect, Interpreter, Run, Statement, Term};

impl Interpreter<'_> {
    /// `None` if the equation is not one of the program's, or does not apply at the root.
    pub fn reduce_by(&mut self, equation: &Statement, call: Term) -> Run<Option<Term>> {
        let (Effect::Equation(right), true) =
            (equation.effect, self.statements.all.contains(equation))
        else {
            return Ok(None);
        };
        let arguments = self.arguments(call).to_vec().into_iter().map(|it| self.reduce(it));
        let arguments = arguments.collect::<Run<Vec<_>>>()?;
        let (call, mut bindings) = (self.with_arguments(call, &arguments)?, Bindings::new());
        if !self.matches(equation, call, &mut bindings, &mut |_, _| Ok(true))? {
            return Ok(None);
        }
        let reduct = self.replacement(call, right, &bindings)?;
        self.reduce(reduct).map(Some)
    }
}
