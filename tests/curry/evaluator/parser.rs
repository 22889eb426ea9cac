//! Recursive descent under the layout rule. Types are passed over.

use super::lexer::{self, Token, is_letter, is_symbol};
use super::syntax::{Definition, Definitions, Expression, Pattern, Rule};

const KEYWORDS: [&str; 8] = ["data", "else", "free", "if", "in", "let", "then", "where"];
/// With their precedence. All group to the right.
const OPERATORS: [(&str, u8); 5] = [("$", 0), ("?", 0), ("=:=", 4), (":", 5), (".", 9)];

type Parsed<T> = Result<T, String>;

struct Parser<'a> {
    tokens: Vec<Token<'a>>,
    at: usize,
    /// The first token of the innermost declaration. A line that starts no further right ends it.
    item: usize,
}

pub fn parse(text: &str) -> Parsed<Definitions> {
    let mut parser = Parser { tokens: lexer::tokens(text), at: 0, item: 0 };
    let definitions = parser.block(true)?;
    if parser.at < parser.tokens.len() { parser.fail("a declaration") } else { Ok(definitions) }
}

impl<'a> Parser<'a> {
    /// Empty at the end of a declaration.
    fn peek(&self) -> &'a str {
        let ends = |it: &Token| it.starts_line && it.column <= self.tokens[self.item].column;
        let token = self.tokens.get(self.at).filter(|it| self.at == self.item || !ends(it));
        token.map_or("", |it| it.text)
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.peek() == text;
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { self.fail(&format!("`{text}`")) }
    }

    fn fail<T>(&self, expected: &str) -> Parsed<T> {
        let token = &self.tokens[self.at.min(self.tokens.len() - 1)];
        Err(format!("line {}: expected {expected} at `{}`", token.line, token.text))
    }

    fn block(&mut self, top: bool) -> Parsed<Definitions> {
        let mut definitions = Definitions::new();
        if ["", "in"].contains(&self.peek()) {
            return Ok(definitions);
        }
        let (outer, column) = (self.item, self.tokens[self.at].column);
        loop {
            self.item = self.at;
            self.declaration(&mut definitions, top)?;
            let continues = |it: &Token| it.starts_line && it.column == column && it.text != "in";
            if !self.tokens.get(self.at).is_some_and(continues) {
                self.item = outer;
                return Ok(definitions);
            }
        }
    }

    fn declaration(&mut self, definitions: &mut Definitions, top: bool) -> Parsed<()> {
        if self.eat("data") {
            self.skip_type();
            return Ok(());
        }
        let mut names = vec![self.name()?];
        while self.eat(",") {
            names.push(self.name()?);
        }
        if self.eat("::") {
            self.skip_type();
            return Ok(());
        }
        if self.eat("free") {
            definitions.extend(names.into_iter().map(|name| (name, Definition::Free)));
            return Ok(());
        }
        let rule = Rule { patterns: self.patterns()?, body: self.right_side()? };
        let arity = rule.patterns.len();
        let name = names.remove(0);
        match definitions.get_mut(&name) {
            None => drop(definitions.insert(name, Definition::Rules(vec![rule]))),
            // A local name without arguments is a variable, and has one definition.
            Some(Definition::Rules(rules))
                if rules[0].patterns.len() == arity && (top || arity > 0) =>
            {
                rules.push(rule);
            }
            Some(_) => return Err(format!("the definitions of `{name}` do not fit together")),
        }
        Ok(())
    }

    fn name(&mut self) -> Parsed<String> {
        match self.atom()? {
            Some(Expression::Variable(name)) => Ok(name),
            _ => self.fail("a name"),
        }
    }

    fn skip_type(&mut self) {
        let mut depth = 0;
        loop {
            match self.peek() {
                "" => return,
                ")" | "]" | "," if depth == 0 => return,
                word if KEYWORDS.contains(&word) => return,
                "(" | "[" => depth += 1,
                ")" | "]" => depth -= 1,
                _ => {}
            }
            self.at += 1;
        }
    }

    fn patterns(&mut self) -> Parsed<Vec<Pattern>> {
        let mut patterns = Vec::new();
        while let Some(atom) = self.atom()? {
            patterns.push(atom.into_pattern().map_or_else(|| self.fail("a pattern"), Ok)?);
        }
        Ok(patterns)
    }

    fn right_side(&mut self) -> Parsed<Expression> {
        let body = match self.peek() {
            "|" => self.guards()?,
            _ => self.after("=")?,
        };
        Ok(if self.eat("where") { Expression::Let(self.block(false)?, body.into()) } else { body })
    }

    fn guards(&mut self) -> Parsed<Expression> {
        if self.peek() != "|" {
            return Ok(Expression::name("failed"));
        }
        Ok(Expression::call("ifThenElse", [self.after("|")?, self.after("=")?, self.guards()?]))
    }

    fn after(&mut self, text: &str) -> Parsed<Expression> {
        self.expect(text)?;
        self.expression()
    }

    fn expression(&mut self) -> Parsed<Expression> {
        let expression = self.operation(0)?;
        if self.eat("::") {
            self.skip_type();
        }
        Ok(expression)
    }

    fn operation(&mut self, lowest: u8) -> Parsed<Expression> {
        let mut left = self.operand()?;
        while let Some(&(name, level)) =
            OPERATORS.iter().find(|it| it.0 == self.peek() && it.1 >= lowest)
        {
            self.at += 1;
            let sides = [left, self.operation(level)?];
            left = if name == "=:=" {
                Expression::Unify(sides.into())
            } else {
                Expression::call(name, sides)
            };
        }
        Ok(left)
    }

    fn operand(&mut self) -> Parsed<Expression> {
        if self.eat("\\") {
            let rule = Rule { patterns: self.patterns()?, body: self.after("->")? };
            return Ok(Expression::Lambda(rule.into()));
        }
        if self.eat("let") {
            return Ok(Expression::Let(self.block(false)?, self.after("in")?.into()));
        }
        if self.eat("if") {
            let parts = [self.expression()?, self.after("then")?, self.after("else")?];
            return Ok(Expression::call("ifThenElse", parts));
        }
        let Some(mut call) = self.atom()? else { return self.fail("an expression") };
        while let Some(argument) = self.atom()? {
            call = call.apply(argument);
        }
        Ok(call)
    }

    fn atom(&mut self) -> Parsed<Option<Expression>> {
        let word = self.peek();
        if word.starts_with(is_letter) && !KEYWORDS.contains(&word) {
            self.at += 1;
            return Ok(Some(Expression::name(word)));
        }
        if self.eat("[") {
            let cons = |tail, head| Expression::call(":", [head, tail]);
            return Ok(Some(self.elements("]")?.into_iter().rfold(Expression::name("[]"), cons)));
        }
        if !self.eat("(") {
            return Ok(None);
        }
        let operator = self.peek();
        if operator.starts_with(is_symbol) && operator != "\\" {
            self.at += 1;
            self.expect(")")?;
            return Ok(Some(Expression::name(operator)));
        }
        let mut elements = self.elements(")")?;
        Ok(if elements.len() == 1 { elements.pop() } else { Some(Expression::call(",", elements)) })
    }

    fn elements(&mut self, closing: &str) -> Parsed<Vec<Expression>> {
        let mut elements = Vec::new();
        while !self.eat(closing) {
            elements.push(if elements.is_empty() { self.expression()? } else { self.after(",")? });
        }
        Ok(elements)
    }
}
