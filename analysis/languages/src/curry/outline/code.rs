//! A module as tokens. The tree has no place for every name, and none for text with an error.

use std::ops::Range;

use crate::curry::lexer::{Kind, Token, lex_file};
use crate::curry::syntax::{Declaration, Module, Name};
use crate::{Language, Span};

#[derive(Clone, Copy)]
pub(super) struct Code<'a> {
    pub module: &'a Module,
    /// The last one is the end of the text.
    pub tokens: &'a [Token],
}

pub(super) fn tokens(module: &Module) -> Vec<Token> {
    lex_file(module.language.unwrap_or(Language::Curry), &module.text).tokens
}

impl<'a> Code<'a> {
    pub fn word(self, token: usize) -> &'a str {
        self.tokens.get(token).map_or("", |it| it.span.of(&self.module.text))
    }

    pub fn before(self, token: usize) -> &'a str {
        token.checked_sub(1).map_or("", |it| self.word(it))
    }

    pub fn is_name(self, token: usize) -> bool {
        matches!(self.tokens[token].kind, Kind::Variable | Kind::Constructor | Kind::Operator)
    }

    /// Without its qualifier.
    pub fn name(self, token: usize) -> &'a str {
        &self.word(token)[self.tokens[token].qualifier..]
    }

    pub fn name_span(self, token: usize) -> Span {
        let Token { span, qualifier, .. } = self.tokens[token];
        Span::new(span.start() + qualifier, span.end())
    }

    /// What a scope has it under.
    pub fn key(self, token: usize) -> (Option<Name>, Name) {
        let qualifier = &self.word(token)[..self.tokens[token].qualifier];
        (qualifier.strip_suffix('.').map(Name::from), self.name(token).into())
    }

    /// The first token that ends after an offset.
    pub fn at(self, offset: usize) -> usize {
        self.tokens.partition_point(|it| it.span.end() <= offset).min(self.tokens.len() - 1)
    }

    pub fn within(self, span: Span) -> Range<usize> {
        self.at(span.start())..self.at(span.end())
    }

    /// The name among the brackets or backquotes of a word.
    pub fn name_in(self, span: Span) -> Option<usize> {
        self.within(span).find(|&token| self.is_name(token))
    }

    pub fn declarations(self) -> &'a [(Span, Declaration)] {
        &self.module.groups[self.module.top].declarations
    }

    /// The tokens before the first declaration.
    pub fn header(self) -> Range<usize> {
        0..self.declarations().first().map_or(self.tokens.len() - 1, |it| self.at(it.0.start()))
    }

    /// The line of a token goes on with the type of the line before.
    fn continues_type(self, token: usize) -> bool {
        matches!(self.before(token), "::" | "->" | "=>" | "," | "(")
            || matches!(self.word(token), "->" | "=>")
    }

    /// For each token of a declaration, and for the place after them, whether a type belongs there.
    /// That place may be on a `new_line`.
    pub fn type_places(self, tokens: Range<usize>, new_line: bool) -> Vec<bool> {
        let is_data = matches!(self.word(tokens.start), "data" | "newtype");
        let mut is_head = is_data
            || matches!(self.word(tokens.start), "type" | "class" | "instance" | "deriving");
        // The depth of the `::` that is in force.
        let (mut since, mut depth, mut places) = (None, 0_usize, Vec::new());
        for token in tokens.start..=tokens.end {
            let starts_line =
                if token < tokens.end { self.tokens[token].starts_line } else { new_line };
            since = since.filter(|_| !starts_line || self.continues_type(token));
            let declares = is_data
                && (matches!(self.before(token), "=" | "|" | "{") || self.word(token + 1) == "::");
            places.push(token > tokens.start && (since.is_some() || is_head && !declares));
            match self.word(token) {
                "::" => since = Some(depth),
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => {
                    since = since.filter(|&it| it < depth);
                    depth = depth.saturating_sub(1);
                }
                "," => since = since.filter(|&it| it < depth),
                "where" => (since, is_head) = (None, false),
                "=" | "<-" | "|" | ";" | "in" | "of" | "then" | "else" => since = None,
                _ => {}
            }
        }
        places
    }
}
