//! A cursor over words and punctuation, and the terms that WST and REC write alike.

use std::collections::{BTreeSet, VecDeque};

use crate::{Name, Profile, Term, Theory};

#[derive(Default)]
pub struct Tokens(VecDeque<Name>);

impl Tokens {
    pub fn push(&mut self, token: &str) {
        self.0.push_back(token.into());
    }

    /// Appends `text`, split at white space and around `marks`. The first mark that fits wins.
    pub fn split(&mut self, text: &str, marks: &[&str]) {
        for mut word in text.split_whitespace() {
            while !word.is_empty() {
                let mark_at = |at: usize| marks.iter().find(|&&mark| word[at..].starts_with(mark));
                let next_mark = || word.char_indices().find(|&(at, _)| mark_at(at).is_some());
                let length = match mark_at(0) {
                    Some(mark) => mark.len(),
                    None => next_mark().map_or(word.len(), |(at, _)| at),
                };
                self.push(&word[..length]);
                word = &word[length..];
            }
        }
    }

    pub fn peek(&self) -> Option<&str> {
        self.0.front().map(|token| &**token)
    }

    pub fn eat(&mut self, token: &str) -> bool {
        self.peek() == Some(token) && self.0.pop_front().is_some()
    }

    pub fn expect(&mut self, token: &str) -> Result<(), String> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(token)) }
    }

    pub fn expected(&self, what: &str) -> String {
        format!("expected {what} before `{}`", super::spaced(self.0.iter().take(8)).trim())
    }

    pub fn word(&mut self) -> Result<Name, String> {
        if matches!(self.peek(), Some("(" | ")" | ",")) {
            return Err(self.expected("a name"));
        }
        self.0.pop_front().ok_or_else(|| "the text ends too early".to_owned())
    }

    /// The words before `end`, which is consumed too.
    pub fn words_until(&mut self, end: &str) -> Result<Vec<Name>, String> {
        let mut words = Vec::new();
        while !self.eat(end) {
            words.push(self.word()?);
        }
        Ok(words)
    }

    pub fn numbers_until(&mut self, end: &str) -> Result<Vec<usize>, String> {
        let number = |word: &Name| word.parse().map_err(|_| format!("`{word}` is no number"));
        self.words_until(end)?.iter().map(number).collect()
    }

    pub fn theory(&mut self) -> Result<Theory, String> {
        match &*self.word()? {
            "A" => Ok(Theory::A),
            "C" => Ok(Theory::C),
            "AC" => Ok(Theory::AC),
            other => Err(format!("unknown theory `{other}`")),
        }
    }

    /// `Nat List -> List`
    pub fn profile(&mut self) -> Result<Profile<Name>, String> {
        Ok(Profile { args: self.words_until("->")?, result: self.word()? })
    }

    /// `f(x, g(y))`
    pub fn term(&mut self, variables: &BTreeSet<Name>) -> Result<Term, String> {
        let name = self.word()?;
        let mut args = Vec::new();
        if self.eat("(") && !self.eat(")") {
            args.push(self.term(variables)?);
            while self.eat(",") || self.eat(";") {
                args.push(self.term(variables)?);
            }
            self.expect(")")?;
        }
        let is_variable = args.is_empty() && variables.contains(&name);
        Ok(if is_variable { Term::Var(name) } else { Term::app(name, args) })
    }

    pub fn finish<T>(self, result: T) -> Result<T, String> {
        if self.0.is_empty() { Ok(result) } else { Err(self.expected("the end")) }
    }
}
