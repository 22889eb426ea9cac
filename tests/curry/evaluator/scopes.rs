//! Every variable is bound. Lazy evaluation alone would miss one that is never needed.

use super::syntax::{Definition, Definitions, Expression, Pattern, Rule};

pub fn check(program: &Definitions) -> Result<(), String> {
    block(program, &mut Vec::new())
}

/// Leaves the names of `definitions` in `scope`.
fn block<'p>(definitions: &'p Definitions, scope: &mut Vec<&'p str>) -> Result<(), String> {
    scope.extend(definitions.keys().map(String::as_str));
    definitions.values().try_for_each(|definition| match definition {
        Definition::Free => Ok(()),
        Definition::Rules(rules) => rules.iter().try_for_each(|it| rule(it, scope)),
    })
}

fn rule<'p>(rule: &'p Rule, outer: &[&'p str]) -> Result<(), String> {
    let mut scope = outer.to_vec();
    let mut pending = Vec::from_iter(&rule.patterns);
    while let Some(pattern) = pending.pop() {
        match pattern {
            Pattern::Variable(name) => scope.extend((name != "_").then_some(name.as_str())),
            Pattern::Constructor(_, fields) => pending.extend(fields),
        }
    }
    expression(&rule.body, &scope)
}

fn expression<'p>(it: &'p Expression, scope: &[&'p str]) -> Result<(), String> {
    match it {
        Expression::Variable(name) if !scope.contains(&name.as_str()) => {
            Err(format!("`{name}` is not in scope"))
        }
        Expression::Variable(_) | Expression::Constructor(_) => Ok(()),
        Expression::Apply(parts) | Expression::Unify(parts) => {
            parts.iter().try_for_each(|part| expression(part, scope))
        }
        Expression::Lambda(lambda) => rule(lambda, scope),
        Expression::Let(definitions, body) => {
            let mut scope = scope.to_vec();
            block(definitions, &mut scope)?;
            expression(body, &scope)
        }
    }
}
