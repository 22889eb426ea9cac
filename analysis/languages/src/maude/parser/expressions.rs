//! Module expressions: sums, renamings and instances.

use super::{Parsed, Parser};
use crate::maude::syntax::{Body, Expression, Mapping, OperatorMapping, ViewExpression};

const DEEPEST_EXPRESSION: usize = 200;

impl Parser<'_> {
    pub(super) fn expression(&mut self, body: &mut Body) -> Parsed<Expression> {
        self.sum(body, 0)
    }

    fn descend(&self, depth: usize) -> Parsed<usize> {
        let message = || format!("this is nested deeper than the limit of {DEEPEST_EXPRESSION}");
        (depth < DEEPEST_EXPRESSION)
            .then_some(depth + 1)
            .ok_or_else(|| self.failure(self.at..self.at, message()))
    }

    fn sum(&mut self, body: &mut Body, depth: usize) -> Parsed<Expression> {
        let mut summands = vec![self.summand(body, depth)?];
        while self.take("+") {
            summands.push(self.summand(body, depth)?);
        }
        Ok(if summands.len() == 1 { summands.remove(0) } else { Expression::Sum(summands) })
    }

    fn summand(&mut self, body: &mut Body, mut depth: usize) -> Parsed<Expression> {
        let mut expression = if self.take("(") {
            let inner = self.sum(body, self.descend(depth)?)?;
            self.expect(")")?;
            inner
        } else {
            Expression::Named(self.name("the name of a module")?)
        };
        loop {
            depth = self.descend(depth)?;
            expression = if self.next() == "{" {
                Expression::Instance(Box::new(expression), self.views(depth)?)
            } else if self.take("*") {
                let first = body.renamings.len();
                self.renaming(body)?;
                Expression::Renamed(Box::new(expression), first..body.renamings.len())
            } else {
                return Ok(expression);
            };
        }
    }

    fn views(&mut self, depth: usize) -> Parsed<Vec<ViewExpression>> {
        let mut views = Vec::new();
        let mut separator = "{";
        while self.take(separator) {
            let name = self.name("the name of a view or a parameter")?;
            let mut arguments = Vec::new();
            while self.next() == "{" {
                arguments.push(self.views(self.descend(depth)?)?);
            }
            views.push(ViewExpression { name, arguments });
            separator = ",";
        }
        self.expect("}")?;
        Ok(views)
    }

    fn renaming(&mut self, body: &mut Body) -> Parsed<()> {
        let (inside, outer_limit) = (self.bracketed()?, self.limit);
        self.at = inside.start;
        let mut outcome = Ok(());
        while self.at < inside.end && outcome.is_ok() {
            self.limit = inside.end;
            let starts =
                |word| matches!(word, "sort" | "op" | "label" | "strat" | "class" | "attr" | "msg");
            let comma = self
                .find(self.at, |token| self.words[token] == "," && starts(self.word(token + 1)));
            self.limit = comma.unwrap_or(inside.end);
            outcome = self.mapping().and_then(|mapping| {
                body.renamings.extend(mapping);
                if self.at < self.limit { Err(self.expected("`,` or `)`")) } else { Ok(()) }
            });
            self.at = self.limit + 1;
        }
        (self.at, self.limit) = (inside.end + 1, outer_limit);
        outcome
    }

    /// `None` for a mapping of what we do not model.
    pub(super) fn mapping(&mut self) -> Parsed<Option<Mapping>> {
        let start = self.at;
        if self.take("sort") {
            let from = self.sort()?;
            self.expect("to")?;
            return Ok(Some(Mapping::Sort(from, self.sort()?)));
        }
        if matches!(self.next(), "label" | "strat" | "class" | "attr" | "msg") {
            self.at = self.limit;
            return Ok(None);
        }
        if !self.take("op") {
            return Err(self.expected("`sort`, `op` or `label`"));
        }
        let from = self.operator(|word| word == ":" || word == "to")?;
        let rank = if self.take(":") { Some(self.rank()?) } else { None };
        self.expect("to")?;
        let starts_attributes = |token: usize| {
            self.words[token] == "["
                && matches!(
                    self.word(token + 1),
                    "prec" | "precedence" | "gather" | "format" | "latex"
                )
        };
        let limit = self.limit;
        self.limit = self.find(self.at, starts_attributes).unwrap_or(limit);
        let to = self.operator(|_| false);
        self.limit = limit;
        let (to, attributes) = (to?, self.attributes()?);
        Ok(Some(Mapping::Operator(OperatorMapping {
            tokens: start..self.at,
            from,
            rank,
            to,
            attributes,
        })))
    }
}
