//! A recursive descent that knows the layout rule: a token that starts a line no further right than
//! its block is not there for the item before it. An error costs one top-level declaration.

mod declarations;
mod expressions;
mod header;
mod types;

use std::sync::Arc;

use super::lexer::{Kind, Lexed, Token, lex_file};
use super::literate::BEGIN;
use super::syntax::{Block, Declaration, Group, GroupId, Module, Word};
use crate::messages::excerpt;
use crate::parse::{DEEPEST_TERM, TOO_DEEP};
use crate::{Language, Span};

type Parsed<T> = Result<T, (Span, String)>;

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    at: usize,
    /// The column of the innermost block, which is 0 between braces.
    indent: usize,
    /// The token that starts the current item, and so may stand in that column.
    first: usize,
    depth: usize,
    /// How many `forall`s and contexts it has read.
    quantifiers: usize,
    module: Module,
}

impl Module {
    pub(crate) fn new(language: Language, text: &Arc<str>) -> Module {
        let Lexed { tokens, comments, directives, errors } = lex_file(language, text);
        let mut module = Module {
            text: text.clone(),
            language: Some(language),
            is_curry: language != Language::Haskell,
            comments,
            errors,
            ..Module::default()
        };
        module.extensions = module.find_extensions(&directives);
        module.scopes_types =
            ["ScopedTypeVariables", "GHC2021"].iter().any(|it| module.has_extension(it));
        let mut parser =
            Parser { text, tokens, at: 0, indent: 0, first: 0, depth: 0, quantifiers: 0, module };
        parser.module();
        parser.module
    }

    pub(crate) fn refused(message: &str) -> Module {
        Module {
            errors: vec![(Span::default(), message.to_owned())],
            groups: vec![Group::default()],
            has_broken_links: true,
            ..Module::default()
        }
    }
}

impl<'a> Parser<'a> {
    fn module(&mut self) {
        if let Err(error) = self.header() {
            self.module.errors.push(error);
            (self.module.has_broken_links, self.indent) = (true, 0);
            let resumes =
                |token: &Token| token.kind == Kind::End || token.starts_line && token.column == 1;
            self.at = (1..self.tokens.len()).find(|&at| resumes(&self.tokens[at])).unwrap_or(0);
        }
        let is_braced = self.take("{");
        self.indent = if is_braced { 0 } else { self.tokens[self.at].column };
        let (mut group, mut starts) = (Group::default(), Vec::new());
        // A line inside such a block does not show that it is code.
        let has_blocks =
            self.module.language == Some(Language::LiterateCurry) && self.text.contains(BEGIN);
        while self.tokens[self.at].kind != Kind::End {
            self.first = self.at;
            if self.take(";") || is_braced && self.take("}") {
                continue;
            }
            let Token { span, column, .. } = self.tokens[self.at];
            starts.push(span.start());
            let before = self.module.text[..span.start()].trim_end_matches([' ', '\t', '>']);
            let is_cut = !has_blocks && column == self.indent && before.ends_with(['\n', '\r']);
            self.module.cuts.extend(is_cut.then_some(before.len()));
            group.declarations.push(self.top_level());
        }
        self.module.blocks.push(Block { items: starts, end: self.end() });
        self.module.blocks.retain(|block| !block.items.is_empty());
        self.module.blocks.sort_by_key(|block| block.items[0]);
        self.module.top = self.add_group(group);
    }

    fn top_level(&mut self) -> (Span, Declaration) {
        let (start, indent) = (self.at, self.indent);
        let sizes = (
            self.module.nodes.len(),
            self.module.blocks.len(),
            self.module.clauses.len(),
            self.module.groups.len(),
        );
        let parsed = self.top_declaration().and_then(|declaration| match self.sees_end() {
            true => Ok(declaration),
            false => Err(self.expected("the end of the declaration")),
        });
        let declaration = parsed.unwrap_or_else(|error| {
            self.module.errors.push(error);
            self.module.has_broken_links |= self.text_at(start) == "import";
            (self.indent, self.depth) = (indent, 0);
            self.module.nodes.truncate(sizes.0);
            self.module.blocks.truncate(sizes.1);
            self.module.clauses.truncate(sizes.2);
            self.module.groups.truncate(sizes.3);
            let resumes = |token: &Token| {
                token.kind == Kind::End || token.starts_line && token.column <= indent.max(1)
            };
            self.at = (start + 1..self.tokens.len())
                .find(|&at| resumes(&self.tokens[at]))
                .unwrap_or(start + 1);
            self.unread(start)
        });
        (self.since(start), declaration)
    }

    /// Each equation in it defines the name that it starts with, or an operator on its left side.
    fn unread(&self, start: usize) -> Declaration {
        let (mut defined, mut is_left, mut is_first) = (Vec::new(), true, true);
        for at in start..self.at {
            let (token, word) = (self.tokens[at], self.text_at(at));
            let is_named = is_first || matches!(self.text_at(at - 1), "`" | ",");
            if is_left && (token.kind == Kind::Operator || token.kind == Kind::Variable && is_named)
            {
                defined.push(self.word_of(token).name);
            }
            is_first = word == ";" || is_first && word == "(";
            is_left = is_first || is_left && !matches!(word, "=" | "|" | "::" | "where");
        }
        Declaration::Unread(defined)
    }

    fn add_group(&mut self, group: Group) -> GroupId {
        self.module.groups.push(group);
        self.module.groups.len() - 1
    }

    fn next(&self) -> Token {
        let token = self.tokens[self.at];
        let is_offside = token.starts_line && token.column <= self.indent && self.at != self.first;
        if is_offside { Token { kind: Kind::End, ..token } } else { token }
    }

    fn text_at(&self, token: usize) -> &'a str {
        self.tokens.get(token).map_or("", |token| token.span.of(self.text))
    }

    /// The text of a token that is this far ahead, whatever its column.
    fn ahead(&self, count: usize) -> &'a str {
        self.text_at(self.at + count)
    }

    /// Whether a top-level declaration ends here.
    fn sees_end(&self) -> bool {
        self.next().kind == Kind::End || self.sees(";") || self.indent == 0 && self.sees("}")
    }

    fn kind_ahead(&self, count: usize) -> Kind {
        self.tokens.get(self.at + count).map_or(Kind::End, |token| token.kind)
    }

    fn sees(&self, word: &str) -> bool {
        self.next().kind != Kind::End && self.ahead(0) == word
    }

    fn take(&mut self, word: &str) -> bool {
        let found = self.sees(word);
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, word: &str) -> Parsed<()> {
        if self.take(word) { Ok(()) } else { Err(self.expected(&format!("`{word}`"))) }
    }

    /// Takes a keyword that may stand in the column of the block, as `else` does after `do`.
    fn expect_aligned(&mut self, word: &str) -> Parsed<()> {
        self.at += usize::from(self.ahead(0) == ";" && self.ahead(1) == word);
        if self.ahead(0) == word && self.tokens[self.at].column >= self.indent {
            self.first = self.at;
        }
        self.expect(word)
    }

    fn expected(&self, what: &str) -> (Span, String) {
        match self.next() {
            Token { kind: Kind::End, .. } => {
                (self.tokens[self.at.saturating_sub(1)].span, format!("expected {what} after this"))
            }
            Token { span, .. } => {
                (span, format!("expected {what}, found {}", excerpt(self.ahead(0))))
            }
        }
    }

    /// The end of the last token taken.
    fn end(&self) -> usize {
        self.at.checked_sub(1).map_or(0, |last| self.tokens[last].span.end())
    }

    fn since(&self, start: usize) -> Span {
        let start = self.tokens[start].span.start();
        Span::new(start, self.end().max(start))
    }

    fn word_of(&self, token: Token) -> Word {
        let (qualifier, name) = token.span.of(self.text).split_at(token.qualifier);
        Word {
            qualifier: qualifier.strip_suffix('.').map(Into::into),
            name: name.into(),
            span: token.span,
        }
    }

    fn take_kind(&mut self, kind: Kind, what: &str) -> Parsed<Word> {
        let token = self.next();
        if token.kind != kind {
            return Err(self.expected(what));
        }
        self.at += 1;
        Ok(self.word_of(token))
    }

    /// A name, or an operator in brackets.
    fn name(&mut self) -> Option<Word> {
        let start = self.at;
        let (token, length) = match self.next().kind {
            Kind::Variable | Kind::Constructor => (self.next(), 1),
            _ if self.sees("(") && self.kind_ahead(1) == Kind::Operator && self.ahead(2) == ")" => {
                (self.tokens[start + 1], 3)
            }
            _ => return None,
        };
        self.at += length;
        Some(Word { span: self.since(start), ..self.word_of(token) })
    }

    /// An operator, or a name in backquotes.
    fn operator(&mut self) -> Option<Word> {
        let start = self.at;
        let (token, length) = match self.next().kind {
            Kind::Operator => (self.next(), 1),
            _ if self.sees("`") && self.ahead(2) == "`" => (self.tokens[start + 1], 3),
            _ => return None,
        };
        self.at += length;
        Some(Word { span: self.since(start), ..self.word_of(token) })
    }

    /// Parses one level of something that nests.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth > DEEPEST_TERM {
            return Err((self.next().span, TOO_DEEP.to_owned()));
        }
        self.depth += 1;
        let parsed = trs::deep(|| parse(self))?;
        self.depth -= 1;
        Ok(parsed)
    }

    /// Items with commas between them, up to a closing bracket.
    fn list<T>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        // Layout does not hold between braces.
        let (outer, mut items) = (self.indent, Vec::new());
        self.indent = if close == "}" { 0 } else { outer };
        while !self.take(close) {
            items.push(item(self)?);
            if !self.take(",") && !self.sees(close) {
                return Err(self.expected(&format!("`,` or `{close}`")));
            }
        }
        self.indent = outer;
        Ok(items)
    }

    /// To GHC a pragma is an item, and as the first it sets the column of its block.
    fn pragma_before(&self) -> Option<usize> {
        let comments = &self.module.comments;
        let later = comments[comments.partition_point(|it| it.start() < self.end())..].iter();
        let mut near = later.take_while(|it| it.start() < self.tokens[self.at].span.start());
        near.find(|it| it.of(self.text).starts_with("{-#")).map(|it| it.start())
    }

    /// The items after `where`, `let`, `do` or `of`.
    fn block<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let (outer, mut items, mut starts) = (self.indent, Vec::new(), Vec::new());
        let is_braced = self.ahead(0) == "{";
        if !is_braced && self.next().kind == Kind::End {
            return Ok(items);
        }
        self.indent = if is_braced { 0 } else { self.next().column };
        starts.extend(self.pragma_before());
        self.at += usize::from(is_braced);
        let mut is_separated = true;
        loop {
            let token = self.tokens[self.at];
            is_separated |= token.starts_line && token.column == self.indent;
            if token.starts_line && token.column < self.indent || token.kind == Kind::End {
                break;
            } else if self.ahead(0) == ";" {
                (self.at, is_separated) = (self.at + 1, true);
            } else if !is_separated
                || matches!(
                    self.ahead(0),
                    ")" | "]" | "}" | "," | "in" | "then" | "else" | "of" | "where"
                )
                || token.kind == Kind::Operator && !matches!(self.ahead(0), "-" | "!")
            {
                break;
            } else {
                (self.first, is_separated) = (self.at, false);
                starts.push(token.span.start());
                items.push(item(self)?);
            }
        }
        if is_braced {
            self.expect("}")?;
        } else {
            self.module.blocks.push(Block { items: starts, end: self.end() });
        }
        self.indent = outer;
        Ok(items)
    }
}
