//! What the tokens of a statement can name: sorts, variables and operators.

use super::Reader;
use crate::maude::sentences::literals::is_literal;
use crate::maude::sentences::tree::Notation;
use crate::maude::signature::kinds::Place;
use crate::maude::syntax::names::{Name, operator_name, sort_names};

impl<'a> Reader<'a> {
    /// The sorts or kinds whose name starts with `head`, and goes on at a token. Each with its end.
    pub fn places(&self, head: &str, at: usize) -> Vec<(Place, usize)> {
        let kinds = &self.signature.kinds;
        if head == "[" {
            let bracket =
                (at..self.words.len()).find(|&token| matches!(self.word(token), "[" | "]"));
            let close = bracket.filter(|&token| self.word(token) == "]");
            let sorts = self.places(self.word(at).trim_start_matches('['), at + 1).into_iter();
            let whole = sorts.filter(|&(_, end)| matches!(self.word(end), "]" | ","));
            return whole
                .filter_map(|(sort, _)| Some((Place::Kind(kinds.kind_of(sort)?), close? + 1)))
                .collect();
        }
        let place = |(name, length): (String, usize)| {
            let kind = name.strip_prefix('[').and_then(|name| name.strip_suffix(']'));
            let first = |inner: &'_ str| {
                kinds.place(inner, true).or_else(|| kinds.place(inner.split(',').next()?, true))
            };
            Some((kind.map_or_else(|| kinds.place(&name, false), first)?, at + length))
        };
        sort_names(head, self.words.get(at..).unwrap_or_default())
            .into_iter()
            .filter_map(place)
            .collect()
    }

    /// The variables that the tokens from one on can be, each with its end.
    pub fn variables_at(&self, start: usize) -> Vec<(Name, Place, usize)> {
        let word = self.word(start);
        let declared = self.variables.get_key_value(word);
        let mut variables =
            Vec::from_iter(declared.map(|(name, place)| (name.clone(), *place, start + 1)));
        if let Some((name, sort)) = word
            .rsplit_once(':')
            .filter(|(name, _)| !name.is_empty() && !name.starts_with(['\'', '"']))
        {
            let places = match (sort, self.word(start + 1)) {
                ("", "[") => self.places("[", start + 2),
                _ => self.places(sort, start + 1),
            };
            variables.extend(places.into_iter().map(|(place, end)| (name.into(), place, end)));
        }
        variables
    }

    /// The operators that a token names, with how often `f^3` applies them.
    pub fn operators_named(&self, word: &str) -> (&'a [usize], Notation) {
        let grammar = self.signature.grammar();
        let named = |word: &str| {
            let spelled =
                || word.contains('`').then(|| grammar.named.get(&operator_name([word]))).flatten();
            grammar
                .named
                .get(word)
                .filter(|_| !word.starts_with(crate::maude::syntax::lexer::is_special))
                .or_else(spelled)
                .map(Vec::as_slice)
        };
        let iterated = || {
            let (name, times) = word.rsplit_once('^')?;
            let is_number = !times.is_empty() && times.bytes().all(|byte| byte.is_ascii_digit());
            Some((
                named(name).filter(|_| is_number)?,
                Notation::Iterated(times.parse().unwrap_or(usize::MAX)),
            ))
        };
        named(word)
            .map(|numbers| (numbers, Notation::Prefix))
            .or_else(iterated)
            .unwrap_or((&[], Notation::Prefix))
    }

    /// Whether a term may start at a token.
    pub fn may_start_term(&self, at: usize) -> bool {
        let word = self.word(at);
        word == "("
            || is_literal(word)
            || self.signature.grammar().starting.contains_key(word)
            || !self.operators_named(word).0.is_empty()
            || !self.variables_at(at).is_empty()
    }

    /// For each token, whether the round brackets nearest around it may hold several arguments.
    pub fn argument_lists(&self) -> Vec<bool> {
        let takes_several = |&number: &usize| self.signature.operators[number].domain.len() > 1;
        let mut open = Vec::new();
        let mut inside = |at: usize| {
            match self.word(at) {
                "(" => open.push(
                    at > 0 && self.operators_named(self.word(at - 1)).0.iter().any(takes_several),
                ),
                ")" => _ = open.pop(),
                _ => {}
            }
            open.last() == Some(&true)
        };
        (0..self.words.len()).map(&mut inside).collect()
    }
}
