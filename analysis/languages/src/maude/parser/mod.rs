//! Reads the outline of a file: modules, views, declarations, and where each statement ends.

mod attributes;
mod commands;
mod declarations;
mod expressions;
mod reuse;
mod units;

use std::cell::Cell;
use std::sync::Arc;

use crate::Span;
use crate::maude::syntax::lexer::{is_special, lex};
use crate::maude::syntax::names::{operator_name, sort_names};
use crate::maude::syntax::{Script, Tokens, Type, Word};
use crate::messages::excerpt;

pub(super) use attributes::KEYWORDS as ATTRIBUTES;
pub(super) use commands::starts_item;
pub(super) use units::{is_import, starts_declaration, starts_unit};

type Parsed<T> = Result<T, (Span, String)>;

struct Parser<'a> {
    text: &'a str,
    script: Script,
    words: Vec<&'a str>,
    at: usize,
    /// The tokens from here on belong to another declaration, and are not to be taken.
    limit: usize,
    /// The stack of `pushd`, counted from the folder of the file.
    folders: Vec<String>,
    earlier: Option<reuse::Earlier<'a>>,
    /// The furthest token that a search has got to.
    reach: Cell<usize>,
}

impl Script {
    pub(crate) fn refused(message: &str) -> Script {
        let errors = vec![(Span::default(), message.to_owned())];
        Script { errors, is_refused: true, ..Script::default() }
    }

    pub(crate) fn new(text: &Arc<str>, previous: Option<&Script>) -> Script {
        let lexed = previous.map_or_else(|| lex(text), |old| old.lexed.edited(&old.text, text));
        let tokens = detach_periods(text, &lexed.tokens);
        let words: Vec<&str> = tokens.iter().map(|token| token.of(text)).collect();
        let message = "this comment starts with a bracket that is never closed";
        let errors = Vec::from_iter(lexed.unclosed.map(|span| (span, message.to_owned())));
        let script = Script { text: text.clone(), lexed, tokens, errors, ..Script::default() };
        let mut parser = Parser {
            text,
            script,
            limit: words.len(),
            words,
            folders: Vec::new(),
            at: 0,
            earlier: previous.map(reuse::Earlier::new),
            reach: Cell::new(0),
        };
        while parser.at < parser.words.len() {
            parser.limit = parser.words.len();
            parser.item();
        }
        parser.script
    }
}

/// Maude forgives a missing blank before the period that ends a declaration or a command.
fn detach_periods(text: &str, tokens: &[Span]) -> Vec<Span> {
    let mut detached = Vec::with_capacity(tokens.len());
    for (index, &token) in tokens.iter().enumerate() {
        let ends = matches!(&text.as_bytes()[token.range()], word @ [first, .., b'.'] if *first != b'\'' && word != b"s.t.")
            && tokens.get(index + 1).is_none_or(|next| {
                let next = next.of(text);
                units::starts_declaration(next) || commands::starts_item(next)
            });
        if ends {
            let period = token.end() - 1;
            detached.extend([Span::new(token.start(), period), Span::new(period, token.end())]);
        } else {
            detached.push(token);
        }
    }
    detached
}

impl<'a> Parser<'a> {
    fn word(&self, token: usize) -> &'a str {
        if token < self.limit { self.words[token] } else { "" }
    }

    fn next(&self) -> &'a str {
        self.word(self.at)
    }

    fn take(&mut self, word: &str) -> bool {
        let found = self.next() == word;
        self.at += usize::from(found);
        found
    }

    fn starts_line(&self, token: usize) -> bool {
        let tokens = &self.script.tokens;
        token == 0
            || token >= tokens.len()
            || self.text[tokens[token - 1].end()..tokens[token].start()].contains(['\n', '\r'])
    }

    fn failure(&self, tokens: Tokens, message: String) -> (Span, String) {
        (self.script.span(tokens), message)
    }

    fn expected(&self, what: &str) -> (Span, String) {
        let at = self.at;
        match self.next() {
            "" => self.failure(at..at, format!("expected {what} after this")),
            found => self.failure(at..at + 1, format!("expected {what}, found {}", excerpt(found))),
        }
    }

    fn expect(&mut self, word: &str) -> Parsed<()> {
        if self.take(word) { Ok(()) } else { Err(self.expected(&format!("`{word}`"))) }
    }

    fn name(&mut self, what: &str) -> Parsed<Word> {
        let word = self.next();
        if word.is_empty() || word.starts_with(is_special) {
            return Err(self.expected(what));
        }
        self.at += 1;
        Ok(Word { name: word.into(), tokens: self.at - 1..self.at })
    }

    fn sort(&mut self) -> Parsed<Word> {
        if matches!(self.next(), "->" | "~>" | "<" | ":" | ".") {
            return Err(self.expected("a sort"));
        }
        let head = self.name("a sort")?;
        if self.next() != "{" && !head.name.contains('`') {
            return Ok(head);
        }
        let (name, length) =
            sort_names(&head.name, &self.words[self.at..self.limit]).pop().unwrap_or_default();
        self.at += length;
        Ok(Word { name: name.into(), tokens: head.tokens.start..self.at })
    }

    fn sort_or_kind(&mut self) -> Parsed<Type> {
        let start = self.at;
        let mut kind = self.take("[");
        let mut sort = self.sort()?;
        if kind {
            while self.take(",") {
                self.sort()?;
            }
            self.expect("]")?;
        } else if let Some(inner) = sort.name.strip_prefix('[').and_then(|s| s.strip_suffix(']')) {
            (sort.name, kind) = (inner.into(), true);
        }
        Ok(Type { sort, kind, tokens: start..self.at })
    }

    /// The first token from `start` on that passes a test.
    fn scan(&self, start: usize, mut wanted: impl FnMut(usize) -> bool) -> Option<usize> {
        let found = (start..self.limit).find(|&token| wanted(token));
        self.reach.set(self.reach.get().max(found.unwrap_or(self.limit)));
        found
    }

    /// The first token from `start` on that passes a test and stands in no round brackets.
    fn find(&self, start: usize, wanted: impl Fn(usize) -> bool) -> Option<usize> {
        let mut depth = 0_usize;
        self.scan(start, |token| {
            let found = depth == 0 && wanted(token);
            match self.words[token] {
                "(" => depth += 1,
                ")" => depth = depth.saturating_sub(1),
                _ => {}
            }
            found
        })
    }

    /// Takes a pair of round brackets, and gives what is inside.
    fn bracketed(&mut self) -> Parsed<Tokens> {
        self.expect("(")?;
        let start = self.at;
        self.at = self.find(start, |token| self.words[token] == ")").unwrap_or(self.limit);
        self.expect(")")?;
        Ok(start..self.at - 1)
    }

    /// Takes the name of an operator up to a token that `ends` it. Brackets around it are not part.
    fn operator(&mut self, ends: impl Fn(&str) -> bool) -> Parsed<Word> {
        let start = self.at;
        let end = self.find(start, |token| token > start && ends(self.words[token]));
        self.at = end.unwrap_or(self.limit);
        if self.at == start {
            return Err(self.expected("the name of an operator"));
        }
        let closing = || self.find(start + 1, |token| self.words[token] == ")");
        let peeled =
            self.words[start] == "(" && self.at > start + 2 && closing() == Some(self.at - 1);
        let inner = start + usize::from(peeled)..self.at - usize::from(peeled);
        Ok(Word { name: operator_name(self.words[inner].iter().copied()), tokens: start..self.at })
    }
}
