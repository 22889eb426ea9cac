//! What an action prints, if it does nothing else.
//!
//! ```text
//! main = do print (1 + 1); putStrLn "done"      2; "done"
//! ```

use trs::OrderedSet;

use super::heap::Scope;
use super::machine::{Machine, Run, declined};
use crate::curry::syntax::{Expression, NodeId, Statement};

impl Machine<'_> {
    /// The values that it hands to `print` and its like. `None` if it is not such an action.
    pub fn output(
        &mut self,
        source: usize,
        node: NodeId,
        scope: &Scope,
    ) -> Run<Option<Vec<String>>> {
        let (program, module) = (self.program, self.program.module(source));
        let node = module.unbracketed(node);
        if let Expression::Do(statements) = module.expression(node) {
            return self.sequence(source, statements, scope.clone()).map(Some);
        }
        let is = |entity: usize, names: &[&str]| {
            names.iter().any(|it| program.entities[entity].is_prelude(it))
        };
        let (function, argument) = match module.call(node) {
            Some((function, _, &[Some(argument)], _)) => (Some(function), argument),
            Some((dollar, _, &[Some(function), Some(argument)], _)) if is(dollar, &["$"]) => {
                (module.entity(function), argument)
            }
            _ => return Ok(None),
        };
        if !function.is_some_and(|it| is(it, &["print", "putStr", "putStrLn"])) {
            return Ok(None);
        }
        let value = self.suspend(source, argument, scope);
        self.normalize(value)?;
        Ok(Some(vec![self.show(value, &mut OrderedSet::default())?]))
    }

    fn sequence(
        &mut self,
        source: usize,
        statements: &[Statement],
        mut scope: Scope,
    ) -> Run<Vec<String>> {
        const OTHER: &str = "a `do` that does more than print";
        let mut printed = Vec::new();
        for statement in statements {
            match *statement {
                Statement::Let(group) => scope = self.with_group(source, Some(group), scope)?,
                Statement::Plain(action) => {
                    let more = self.step(|machine| machine.output(source, action, &scope))?;
                    printed.extend(more.map_or_else(|| declined(OTHER), Ok)?);
                }
                Statement::Bind(..) => return declined(OTHER),
            }
        }
        Ok(printed)
    }
}
