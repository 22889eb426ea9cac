//! The names in a declaration with an error, which has no tree. It is the one being typed.
//!
//! ```text
//! area (Rect w h) = let half = w / 2 in half * (       binds w, h and half
//! ```

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::names::{Class, Collector};
use crate::Span;
use crate::curry::lexer::Kind as TokenKind;
use crate::curry::syntax::Declaration;
use crate::outline::{Kind, Role};

impl Collector<'_> {
    pub fn guesses(&mut self) {
        let unread = self.code.declarations().iter();
        let unread = unread.filter(|(_, it)| matches!(it, Declaration::Unread(_))).map(|it| it.0);
        unread.clone().for_each(|span| self.guess_definitions(span));
        unread.for_each(|span| self.guess_uses(span));
    }

    fn known(&self, token: usize) -> Option<usize> {
        let resolved = self.program.sources[self.source].scope.get(&self.code.key(token));
        self.own.guessed.get(self.code.word(token)).or(resolved).copied()
    }

    /// The function that it starts with, or its constructors.
    fn guess_definitions(&mut self, span: Span) {
        let (code, tokens) = (self.code, self.code.within(span));
        let is_data = matches!(code.word(tokens.start), "data" | "newtype");
        for token in tokens.clone() {
            let kind = match code.tokens[token].kind {
                TokenKind::Constructor if is_data && matches!(code.before(token), "=" | "|") => {
                    Kind::Constructor
                }
                TokenKind::Variable if token == tokens.start && self.starts_equation(&tokens) => {
                    Kind::Function
                }
                _ => continue,
            };
            match self.known(token).filter(|&it| self.all.facts[it].source == self.source) {
                Some(entity) => self.mention(token, entity, Role::Definition),
                None => {
                    let entity = self.introduce(token, kind, Class::Guess(None), span);
                    self.own.guessed.insert(code.name(token).into(), entity);
                }
            }
        }
    }

    /// A lone word is as likely to become anything else.
    fn starts_equation(&self, tokens: &Range<usize>) -> bool {
        let second = tokens.start + 1;
        tokens.len() > 1
            && self.code.word(tokens.start) != "foreign"
            && self.code.word(second) != "`"
            && self.code.tokens[second].kind != TokenKind::Operator
    }

    fn guess_uses(&mut self, span: Span) {
        let (code, tokens) = (self.code, self.code.within(span));
        if matches!(code.word(tokens.start), "import" | "foreign") {
            return self.claimed[tokens].fill(true);
        }
        let is_type = code.type_places(tokens.clone(), false);
        let is_value = |token: usize| code.is_name(token) && !is_type[token - tokens.start];
        let function = self.known(tokens.start).filter(|_| self.claimed[tokens.start]);
        let mut locals = FxHashMap::default();
        for (token, argument) in self.binders(tokens.clone()) {
            if is_value(token) && !self.claimed[token] && !locals.contains_key(code.word(token)) {
                let class = Class::Guess(function.zip(argument));
                locals.insert(code.word(token), self.introduce(token, Kind::Variable, class, span));
            }
        }
        for token in tokens.clone().filter(|&it| is_value(it)) {
            let entity = locals.get(code.word(token)).copied().or_else(|| self.known(token));
            match entity.filter(|_| !self.claimed[token]) {
                Some(entity) => self.mention(token, entity, Role::Use),
                None => self.claimed[token] = true,
            }
        }
    }

    /// The variables that stand where patterns do, each with the argument that it is the whole of.
    fn binders(&self, tokens: Range<usize>) -> Vec<(usize, Option<usize>)> {
        let code = self.code;
        let (mut binders, mut pending) = (Vec::new(), Vec::new());
        // What opened the stretch so far, which is "" for a new line.
        let (mut opener, mut depth, mut arguments) = ("", 0_usize, Some(0_usize));
        for token in tokens.clone() {
            let (word, own) = (code.word(token), code.tokens[token]);
            if own.starts_line
                && token > tokens.start
                && depth == 0
                && !matches!(word, "=" | "|" | "->")
            {
                (opener, arguments) = ("", None);
                pending.clear();
            }
            let binds = match word {
                "=" | "->" => !matches!(opener, "|" | "{" | "=" | "::"),
                "|" => matches!(opener, "" | "let" | "where" | "of" | ";"),
                "<-" | "free" => true,
                // The next qualifier of a comprehension.
                "," if depth == 0 && opener == "<-" => false,
                "(" | "[" | ")" | "]" | "@" | "~" | "`" | "," | "_" => {
                    let closes = matches!(word, ")" | "]");
                    depth = (depth + usize::from(matches!(word, "(" | "[")))
                        .saturating_sub(usize::from(closes));
                    arguments =
                        arguments.map(|it| it + usize::from(depth == 0 && (closes || word == "_")));
                    arguments = arguments.filter(|_| !matches!(word, "@" | "`"));
                    continue;
                }
                _ if own.kind == TokenKind::Mark => false,
                _ => {
                    let argument =
                        arguments.filter(|_| depth == 0).and_then(|it| it.checked_sub(1));
                    let is_plain = own.kind == TokenKind::Variable
                        && own.qualifier == 0
                        && code.before(token) != "`";
                    pending.extend(is_plain.then_some((token, argument)));
                    arguments = arguments.map(|it| it + usize::from(depth == 0));
                    continue;
                }
            };
            binders.extend(pending.drain(..).filter(|_| binds));
            (opener, depth, arguments) = (word, 0, None);
        }
        binders
    }
}
