//! Groups a row of operators by their fixities. A row with an operator that we do not know stays.

use super::program::Entity;
use super::syntax::{Expression, Fixity, Form, Module, NodeId};
use crate::Span;

const DEFAULT: Fixity = Fixity { precedence: 9, rightwards: false };
const NEGATION: Fixity = Fixity { precedence: 6, rightwards: false };

enum Pending {
    Minus(usize),
    Infix(NodeId, NodeId),
}

pub(super) fn group_operators(module: &mut Module, chain: NodeId, entities: &[Entity]) {
    let Expression::Chain { operands, operators } = module.expression(chain).clone() else {
        return;
    };
    let is_alone = operators.len() == 1 && operands.iter().all(|operand| operand.minus.is_none());
    let fixity = |&operator: &NodeId| {
        module
            .entity(operator)
            .map(|entity| entities[entity].fixity.unwrap_or(DEFAULT))
            .or(is_alone.then_some(DEFAULT))
    };
    let Some(fixities) = operators.iter().map(fixity).collect::<Option<Vec<Fixity>>>() else {
        return;
    };

    let mut stack: Vec<(Pending, Fixity)> = Vec::new();
    for (index, operand) in operands.iter().enumerate() {
        stack.extend(operand.minus.map(|start| (Pending::Minus(start), NEGATION)));
        let (mut right, next) = (operand.node, fixities.get(index).copied());
        let binds_first = |(_, earlier): &mut (Pending, Fixity)| {
            next.is_none_or(|next| {
                earlier.precedence > next.precedence
                    || earlier.precedence == next.precedence && !next.rightwards
            })
        };
        while let Some((pending, _)) = stack.pop_if(binds_first) {
            let end = module.span(right).end();
            right = match pending {
                Pending::Minus(start) => {
                    module.add(Span::new(start, end), Expression::Negate(right))
                }
                Pending::Infix(left, operator) => module.add(
                    Span::new(module.span(left).start(), end),
                    call(module, entities, [left, operator, right]),
                ),
            };
        }
        match next {
            Some(fixity) => stack.push((Pending::Infix(right, operators[index]), fixity)),
            None => module.nodes[chain].expression = module.expression(right).clone(),
        }
    }
}

/// `f a $ b` is a call of `f` like any other.
fn call(module: &Module, entities: &[Entity], [left, operator, right]: [NodeId; 3]) -> Expression {
    if module.entity(operator).is_some_and(|operator| entities[operator].is_prelude("$"))
        && let Some((function, head, arguments, Form::Prefix)) = module.call(left)
        && entities[function].function().is_some_and(|function| arguments.len() < function.arity)
    {
        return Expression::Call {
            head,
            arguments: [arguments, &[Some(right)]].concat(),
            form: Form::Dollar,
        };
    }
    Expression::Call { head: operator, arguments: vec![Some(left), Some(right)], form: Form::Infix }
}
