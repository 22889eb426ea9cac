//! What is left of a program once guards, `if`, lists and operators are spelt as applications.

use std::collections::BTreeMap;

pub type Definitions = BTreeMap<String, Definition>;

pub enum Definition {
    Free,
    /// At least one, all with the same number of patterns.
    Rules(Vec<Rule>),
}

pub struct Rule {
    pub patterns: Vec<Pattern>,
    pub body: Expression,
}

pub enum Pattern {
    Variable(String),
    Constructor(String, Vec<Pattern>),
}

pub enum Expression {
    Variable(String),
    Constructor(String),
    Apply(Box<[Expression; 2]>),
    Unify(Box<[Expression; 2]>),
    Lambda(Box<Rule>),
    Let(Definitions, Box<Expression>),
}

impl Expression {
    pub fn name(name: &str) -> Expression {
        match name
            .starts_with(|it: char| it.is_uppercase() || it.is_numeric() || ":[,".contains(it))
        {
            true => Expression::Constructor(name.to_owned()),
            false => Expression::Variable(name.to_owned()),
        }
    }

    pub fn apply(self, argument: Expression) -> Expression {
        Expression::Apply(Box::new([self, argument]))
    }

    pub fn call(name: &str, arguments: impl IntoIterator<Item = Expression>) -> Expression {
        arguments.into_iter().fold(Expression::name(name), Expression::apply)
    }

    /// Patterns are parsed as expressions, whose grammar includes theirs.
    pub fn into_pattern(self) -> Option<Pattern> {
        match self {
            Expression::Variable(name) => Some(Pattern::Variable(name)),
            Expression::Constructor(name) => Some(Pattern::Constructor(name, Vec::new())),
            Expression::Apply(parts) => {
                let [head, last] = *parts;
                let Pattern::Constructor(name, mut fields) = head.into_pattern()? else {
                    return None;
                };
                fields.push(last.into_pattern()?);
                Some(Pattern::Constructor(name, fields))
            }
            _ => None,
        }
    }
}
