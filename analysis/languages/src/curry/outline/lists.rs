//! The names in a module's header and imports.

use std::ops::Range;

use super::names::{Collector, Stray};
use crate::curry::lexer::Kind;
use crate::curry::syntax::{Import, Name};
use crate::outline::Role;

/// An import, with the number of its module if that was found. `None` for the export list.
type Origin<'a> = Option<(&'a Import, Option<usize>)>;

impl Collector<'_> {
    pub fn lists(&mut self) {
        let (code, source) = (self.code, &self.program.sources[self.source]);
        self.list(code.header(), None);
        for (import, &found) in code.module.imports.iter().zip(&source.imported) {
            let declarations = code.declarations();
            let own = declarations.partition_point(|(span, _)| span.end() < import.span.end());
            let Some(&(span, _)) = declarations.get(own) else { continue };
            if let Some(module) = found.and_then(|it| self.all.modules[it].entity) {
                self.mention(code.at(import.span.start()), module, Role::Use);
            }
            self.list(code.within(span), Some((import, found)));
        }
    }

    fn list(&mut self, tokens: Range<usize>, origin: Origin<'_>) {
        let (code, mut depth, mut owner) = (self.code, 0_usize, None);
        for token in tokens {
            // The brackets around an operator open no list.
            let is_operator = code.tokens[token].kind == Kind::Operator;
            match (code.word(token), depth.saturating_sub(usize::from(is_operator))) {
                ("(", _) => depth += 1,
                (")", _) => depth = depth.saturating_sub(1),
                (_, 0) => {}
                _ if !code.is_name(token) => {}
                _ if code.before(token) == "module" => self.reexport(token),
                (_, 1) => owner = self.entry(token, origin),
                _ => self.part(token, owner, origin),
            }
            self.claimed[token] = true;
        }
    }

    fn reexport(&mut self, token: usize) {
        let (name, source) = (self.code.word(token), &self.program.sources[self.source]);
        let mut imports = source.module.imports.iter().zip(&source.imported);
        let imported = imports.find(|(it, _)| *it.module == *name).and_then(|(_, &found)| found);
        if let Some(module) = imported.and_then(|it| self.all.modules[it].entity) {
            self.mention(token, module, Role::Use);
        }
    }

    /// Gives the type, if it is one.
    fn entry(&mut self, token: usize, origin: Origin<'_>) -> Option<usize> {
        let (key, sources) = (self.code.key(token), &self.program.sources);
        let (value, sort) = match origin {
            None => (sources[self.source].scope.get(&key), self.own.types.get(&key)),
            Some((_, Some(other))) => (
                sources[other].exports.get(&key.1),
                self.all.modules[other].exported_types.get(&key.1),
            ),
            Some((_, None)) => (None, None),
        };
        let is_capital = self.code.tokens[token].kind == Kind::Constructor;
        // Only `hiding` can name a constructor without its type.
        let is_hiding = origin.is_some_and(|(import, _)| import.hiding);
        let (value, sort) = (value.copied().filter(|_| !is_capital || is_hiding), sort.copied());
        if let Some(both) = value.zip(sort) {
            self.own.twofold.push((both.into(), self.code.tokens[token].span));
        }
        match sort.or(value) {
            Some(entity) => self.mention(token, entity, Role::Use),
            None => self.unknown_entry(token, is_capital, origin),
        }
        sort
    }

    fn part(&mut self, token: usize, owner: Option<usize>, origin: Origin<'_>) {
        let key = (None, Name::from(self.code.name(token)));
        let home = owner.map(|it| &self.program.sources[self.all.facts[it].source]);
        match home.and_then(|it| it.scope.get(&key)) {
            Some(&entity) => self.mention(token, entity, Role::Use),
            None => self.unknown_entry(token, false, origin),
        }
    }

    /// It matters if it brings a name into scope, or would hide one of ours that came to have it.
    fn unknown_entry(&mut self, token: usize, is_type: bool, origin: Origin<'_>) {
        let matters = origin
            .is_none_or(|(it, found)| if it.hiding { found.is_some() } else { !it.qualified });
        self.own.strays.extend(matters.then_some(Stray { token, is_type, is_listed: true }));
    }
}
