//! The attributes of an operator, in square brackets.

use std::sync::Arc;

use super::{Parsed, Parser};
use crate::maude::syntax::names::operator_name;
use crate::maude::syntax::{AttributeList, Attributes, Hook, Identity};

pub(crate) const KEYWORDS: [&str; 38] = [
    "assoc",
    "associative",
    "comm",
    "commutative",
    "id:",
    "identity:",
    "idem",
    "idempotent",
    "iter",
    "iterated",
    "left",
    "right",
    "prec",
    "precedence",
    "gather",
    "metadata",
    "strat",
    "strategy",
    "frozen",
    "poly",
    "polymorphic",
    "ctor",
    "constructor",
    "special",
    "config",
    "configuration",
    "obj",
    "object",
    "msg",
    "message",
    "portal",
    "ditto",
    "memo",
    "format",
    "latex",
    "pconst",
    "rpo",
    "]",
];

impl Parser<'_> {
    pub(super) fn attributes(&mut self) -> Parsed<AttributeList> {
        let start = self.at;
        let (mut entries, mut meaning) = (Vec::new(), Attributes::default());
        if self.take("[") {
            while !self.take("]") {
                let first = self.at;
                self.attribute(&mut meaning)?;
                entries.push(first..self.at);
            }
        }
        Ok(AttributeList { tokens: start..self.at, entries, meaning: Arc::new(meaning) })
    }

    fn attribute(&mut self, meaning: &mut Attributes) -> Parsed<()> {
        let keyword = self.next();
        if !KEYWORDS.contains(&keyword) {
            return Err(self.expected("an attribute or `]`"));
        }
        self.at += 1;
        match keyword {
            "assoc" | "associative" => meaning.associative = true,
            "comm" | "commutative" => meaning.commutative = true,
            "idem" | "idempotent" => meaning.idempotent = true,
            "iter" | "iterated" => meaning.iterated = true,
            "ctor" | "constructor" => meaning.constructor = true,
            "config" | "configuration" | "obj" | "object" | "msg" | "message" => {
                meaning.scheduled = true
            }
            "ditto" => meaning.ditto = true,
            "id:" | "identity:" | "left" | "right" => {
                meaning.identity = Some(self.identity(keyword)?)
            }
            "prec" | "precedence" | "rpo" => {
                let number = self.next().parse().map_err(|_| self.expected("a number"))?;
                meaning.precedence = meaning.precedence.or((keyword != "rpo").then_some(number));
                self.at += 1;
            }
            "gather" => {
                let letters = self.bracketed()?;
                meaning.gather = self.words[letters].concat().chars().collect();
            }
            "strat" | "strategy" => meaning.strategy = Some(self.numbers()?),
            "poly" | "polymorphic" => meaning.polymorphic = self.numbers()?,
            "frozen" if self.next() == "(" => drop(self.numbers()?),
            "format" | "latex" => _ = self.bracketed()?,
            "metadata" => drop(self.name("a string")?),
            "special" => {
                let hooks = self.bracketed()?;
                let (name, detail) = match self.words[hooks] {
                    ["id-hook", name, "(", detail, ..] => (name, detail),
                    ["id-hook", name, ..] => (name, ""),
                    _ => ("", ""),
                };
                meaning.hook = Some(Hook { name: name.to_owned(), detail: detail.to_owned() });
            }
            _ => {}
        }
        Ok(())
    }

    fn identity(&mut self, keyword: &str) -> Parsed<Identity> {
        if !keyword.ends_with(':') && !self.take("identity:") {
            self.expect("id:")?;
        }
        // The term may have square brackets of its own, so only the last one ends it.
        let ends = |token: usize| match self.words[token] {
            "]" => token + 1 == self.limit,
            word => KEYWORDS.contains(&word),
        };
        let start = self.at;
        self.at = self.find(start, |token| token > start && ends(token)).unwrap_or(self.limit);
        let term = operator_name(self.words[start..self.at].iter().copied());
        Ok(Identity { term, left: keyword != "right", right: keyword != "left" })
    }

    fn numbers(&mut self) -> Parsed<Vec<usize>> {
        let number = |token: usize, parser: &Self| {
            parser.words[token]
                .parse()
                .map_err(|_| parser.failure(token..token + 1, "expected a number".to_owned()))
        };
        self.bracketed()?.map(|token| number(token, self)).collect()
    }
}
