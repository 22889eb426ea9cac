//! Expressions and patterns. Operators stay in a row until their fixities are known.

use super::{Parsed, Parser};
use crate::Span;
use crate::curry::lexer::Kind;
use crate::curry::syntax::{
    Clause, Expression, Form, Literal, NodeId, Operand, Statement, Word, tuple_name,
};

impl Parser<'_> {
    fn finish(&mut self, start: usize, expression: Expression) -> NodeId {
        self.module.add(self.since(start), expression)
    }

    pub(super) fn expression(&mut self) -> Parsed<NodeId> {
        let start = self.at;
        let chain = self.chain()?;
        self.typed(start, chain)
    }

    fn typed(&mut self, start: usize, node: NodeId) -> Parsed<NodeId> {
        if !self.take("::") {
            return Ok(node);
        }
        let scheme = self.scheme()?;
        Ok(self.finish(start, Expression::Typed(node, scheme)))
    }

    /// It ends before an operator that a bracket follows, which makes a section of it.
    pub(super) fn chain(&mut self) -> Parsed<NodeId> {
        self.nested(|parser| {
            let (mut operands, mut operators) = (Vec::new(), Vec::new());
            loop {
                let minus = parser.next().span.start();
                let minus = parser.sees_minus().then_some(minus);
                parser.at += usize::from(minus.is_some());
                operands.push(Operand { minus, node: parser.operand()? });
                let before = parser.at;
                match parser.operator() {
                    Some(word) if !parser.sees(")") => {
                        operators.push(parser.module.add(word.span, Expression::Name(word)))
                    }
                    _ => {
                        parser.at = before;
                        return Ok(parser.add_chain(operands, operators));
                    }
                }
            }
        })
    }

    pub(super) fn add_chain(&mut self, operands: Vec<Operand>, operators: Vec<NodeId>) -> NodeId {
        let (first, last) = (operands[0], operands[operands.len() - 1]);
        if operators.is_empty() && first.minus.is_none() {
            return first.node;
        }
        let span = Span::new(
            first.minus.unwrap_or(self.module.span(first.node).start()),
            self.module.span(last.node).end(),
        );
        self.module.add(span, Expression::Chain { operands, operators })
    }

    fn operand(&mut self) -> Parsed<NodeId> {
        let (start, keyword) =
            (self.at, if self.next().kind == Kind::Mark { self.ahead(0) } else { "" });
        self.at += 1;
        let expression = match keyword {
            "\\" => {
                let mut patterns = vec![self.atom()?];
                while !self.take("->") {
                    patterns.push(self.atom()?);
                }
                let branches = vec![(Vec::new(), self.expression()?)];
                Expression::Lambda(self.add_clause(Clause {
                    span: self.since(start),
                    patterns,
                    branches,
                    locals: None,
                }))
            }
            "let" => {
                self.at = start;
                let group = self.group()?;
                self.expect_aligned("in")?;
                Expression::Let(group, self.expression()?)
            }
            "if" => {
                let condition = self.expression()?;
                let then = self.expect_aligned("then").and_then(|()| self.expression())?;
                Expression::If([
                    condition,
                    then,
                    self.expect_aligned("else").and_then(|()| self.expression())?,
                ])
            }
            "case" | "fcase" => {
                let subject = self.expression()?;
                self.expect_aligned("of")?;
                let alternatives = self.block(|parser| {
                    let (start, pattern) = (parser.at, parser.chain()?);
                    parser.clause(start, vec![pattern], "->")
                })?;
                Expression::Case { subject, alternatives, flexible: keyword == "fcase" }
            }
            "do" => match self.block(Self::statement)? {
                statements if statements.is_empty() => return Err(self.expected("a statement")),
                statements => Expression::Do(statements),
            },
            _ => {
                self.at = start;
                let (head, mut arguments) = (self.atom()?, Vec::new());
                while self.starts_atom() {
                    arguments.push(Some(self.atom()?));
                }
                if arguments.is_empty() {
                    return Ok(head);
                }
                Expression::Call { head, arguments, form: Form::Prefix }
            }
        };
        Ok(self.finish(start, expression))
    }

    fn statement(&mut self) -> Parsed<Statement> {
        if self.sees("let") {
            let (start, group) = (self.at, self.group()?);
            if self.ahead(0) != "in" {
                return Ok(Statement::Let(group));
            }
            self.expect_aligned("in")?;
            let body = self.expression()?;
            return Ok(Statement::Plain(self.finish(start, Expression::Let(group, body))));
        }
        let first = self.expression()?;
        Ok(if self.take("<-") {
            Statement::Bind(first, self.expression()?)
        } else {
            Statement::Plain(first)
        })
    }

    pub(super) fn qualifiers(&mut self) -> Parsed<Vec<Statement>> {
        let mut statements = vec![self.statement()?];
        while self.take(",") {
            statements.push(self.statement()?);
        }
        Ok(statements)
    }

    fn sees_minus(&self) -> bool {
        self.sees("-") || self.module.is_curry && self.sees("-.")
    }

    /// In Haskell, an `@` with a blank only before it passes a type.
    fn takes_at(&mut self) -> bool {
        let span = self.next().span;
        let is_prefix =
            || self.end() < span.start() && self.tokens[self.at + 1].span.start() == span.end();
        self.sees("@") && (self.module.is_curry || !is_prefix()) && self.take("@")
    }

    /// As in GHC, `!` is a bang after a blank and right before a pattern, and otherwise an operator.
    fn sees_bang(&self) -> bool {
        let span = self.next().span;
        !self.module.is_curry
            && self.sees("!")
            && self.tokens[self.at + 1].span.start() == span.end()
            && self.ahead(1) != ")"
            && self.text[..span.start()].ends_with(|c: char| c.is_whitespace() || "([,".contains(c))
    }

    fn starts_atom(&self) -> bool {
        match self.next().kind {
            Kind::Mark => matches!(self.ahead(0), "(" | "[" | "_" | "~"),
            Kind::Operator => self.sees_bang(),
            kind => !matches!(kind, Kind::End | Kind::Stray),
        }
    }

    fn atom(&mut self) -> Parsed<NodeId> {
        let (start, token) = (self.at, self.next());
        if !self.starts_atom() {
            return Err(self.expected("an expression"));
        }
        let expression = if let Some(word) = self.name() {
            match self.takes_at() {
                true => Expression::As(
                    self.module.add(word.span, Expression::Name(word)),
                    self.nested(Self::atom)?,
                ),
                false => Expression::Name(word),
            }
        } else {
            self.at += 1;
            match (token.kind, token.span.of(self.text)) {
                (Kind::Integer, _) => Expression::Literal(Literal::Integer),
                (Kind::Fraction, _) => Expression::Literal(Literal::Fraction),
                (Kind::Character, _) => Expression::Literal(Literal::Character),
                (Kind::String, _) => Expression::Literal(Literal::String),
                (_, "_") => Expression::Wildcard,
                (_, "(") => self.in_round_brackets(start)?,
                (_, "[") => self.in_square_brackets()?,
                (_, mark) => {
                    Expression::Marked { pattern: self.nested(Self::atom)?, strict: mark == "!" }
                }
            }
        };
        let mut node = self.finish(start, expression);
        while self.take("{") {
            let fields = self.list("}", |parser| {
                let word = parser.name().ok_or_else(|| parser.expected("the name of a field"))?;
                parser.expect("=")?;
                Ok((parser.module.add(word.span, Expression::Name(word)), parser.expression()?))
            })?;
            node = self.finish(start, Expression::Record(node, fields));
        }
        Ok(node)
    }

    fn in_round_brackets(&mut self, start: usize) -> Parsed<Expression> {
        if self.sees(",") || self.sees(")") {
            while self.take(",") {}
            self.expect(")")?;
            return Ok(match self.at - start - 2 {
                0 => Expression::Tuple(Vec::new()),
                commas => Expression::Name(Word {
                    qualifier: None,
                    name: tuple_name(commas + 1),
                    span: self.since(start),
                }),
            });
        }
        let is_prefix = self.sees_minus() || self.sees_bang();
        let mut section = (!is_prefix).then(|| self.operator()).flatten().map(|word| (word, true));
        let first = self.at;
        let inner = self.chain()?;
        section = section.or_else(|| self.operator().map(|word| (word, false)));
        if let Some((word, is_right)) = section {
            self.expect(")")?;
            let head = self.module.add(word.span, Expression::Name(word));
            let arguments = if is_right { vec![None, Some(inner)] } else { vec![Some(inner)] };
            return Ok(Expression::Call { head, arguments, form: Form::Section });
        }
        let first = self.typed(first, inner)?;
        if self.take(",") {
            return Ok(Expression::Tuple(
                [vec![first], self.list(")", Self::expression)?].concat(),
            ));
        }
        self.expect(")").map(|()| Expression::Bracketed(first))
    }

    fn in_square_brackets(&mut self) -> Parsed<Expression> {
        let mut elements = Vec::new();
        while !self.sees("]") && (elements.is_empty() || self.take(",")) {
            elements.push(self.expression()?);
        }
        let expression = match elements[..] {
            [result] if self.take("|") => Expression::Comprehension(result, self.qualifiers()?),
            [_] | [_, _] if self.take("..") => {
                if !self.sees("]") {
                    elements.push(self.expression()?);
                }
                Expression::Range(elements)
            }
            _ => Expression::List(elements),
        };
        self.expect("]").map(|()| expression)
    }
}
