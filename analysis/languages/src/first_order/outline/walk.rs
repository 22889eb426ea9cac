//! Goes over the start of a statement, as loosely as each grammar allows, to see what comes next.

use trs::SortId;

use super::Reading;
use super::surroundings::{Surroundings, Wanted};
use crate::first_order::cursor::{Kind, Token};
use crate::first_order::placed::Placed;
use crate::first_order::syntax::{Section, State, unquoted};
use crate::first_order::{ari, rec, wst};
use crate::{Language, Span};

const REC_SECTIONS: [&str; 7] = ["SORTS", "CONS", "OPNS", "VARS", "RULES", "EVAL", "END-SPEC"];

/// The tokens are those of an item within `span`, which ends at a cursor in `section`.
pub(super) fn walk<'a>(
    reading: Reading<'a>,
    placed: &'a Placed,
    section: Option<Section>,
    tokens: &[Token],
    span: Span,
) -> Surroundings<'a> {
    let found = Surroundings { span, ..Surroundings::default() };
    let mut walk = Walk { reading, text: &placed.file_text, open: Vec::new(), found };
    match reading.model.language {
        Language::Ari => walk.ari(tokens),
        Language::Rec => walk.rec(tokens, section),
        _ => walk.wst(tokens, placed),
    }
    walk.found
}

struct Walk<'a> {
    reading: Reading<'a>,
    text: &'a str,
    /// The calls that are not closed, each with the number of its argument at hand.
    open: Vec<(&'a str, usize)>,
    found: Surroundings<'a>,
}

impl<'a> Walk<'a> {
    fn word(&self, tokens: &[Token], index: usize) -> &'a str {
        tokens.get(index).map_or("", |token| token.span.of(self.text))
    }

    /// That of the next term, given the one that it has if it stands in no call.
    fn expected(&self, outermost: Option<SortId>) -> Option<SortId> {
        let Some(&(callee, index)) = self.open.last() else { return outermost };
        self.reading.profile(callee)?.arguments.get(index).copied()
    }

    /// Notes a name, and gives its sort.
    fn meet(&mut self, name: &'a str, outermost: Option<SortId>) -> Option<SortId> {
        let sort = self.reading.sort_of(name).or(self.expected(outermost));
        let known = self.found.seen.entry(unquoted(name)).or_default();
        *known = known.or(sort);
        *known
    }

    fn want(&mut self, wanted: Wanted, outermost: Option<SortId>) {
        (self.found.wanted, self.found.sort) = (wanted, self.expected(outermost));
        self.found.call = self.open.last().and_then(|&(callee, index)| {
            let name = self.reading.model.names.find(callee)?;
            Some((*self.reading.table.globals.get(&name)?, index))
        });
    }

    fn ari(&mut self, tokens: &[Token]) {
        match (self.word(tokens, 1), tokens.len()) {
            _ if self.word(tokens, 0) != "(" || depth(tokens) <= 0 => {}
            (_, 1) => self.found.keywords = &["format", "sort", "fun", "rule"],
            ("format", 2) => self.found.keywords = &ari::FORMATS,
            ("format", 3) if self.word(tokens, 2).ends_with("CTRS") => {
                self.found.keywords = &["oriented", "join", "semi-equational"]
            }
            ("fun", length @ 3..) if length == 3 || depth(tokens) == 2 => {
                let is_attribute = (3..length).any(|at| self.word(tokens, at).starts_with(':'));
                self.found.wanted = if is_attribute { Wanted::Nothing } else { Wanted::Sort };
            }
            ("rule", _) => self.ari_rule(&tokens[2..]),
            _ => {}
        }
    }

    fn ari_rule(&mut self, tokens: &[Token]) {
        // The sides of the rule, then those of its conditions. Each pair has one sort.
        let (mut sides, mut sort, mut applied) = (0, None, false);
        for token in tokens {
            let word = token.span.of(self.text);
            let is_complete = match token.kind {
                Kind::Name if applied && sides >= 2 && self.open.is_empty() && word == "=" => false,
                Kind::Name => {
                    let own = self.meet(word, sort);
                    sort = if self.open.is_empty() { own } else { sort };
                    self.open.extend(applied.then_some((word, 0)));
                    !applied
                }
                Kind::Close => self.open.pop().is_some(),
                _ => false,
            };
            applied = token.kind == Kind::Open;
            match self.open.last_mut() {
                Some((_, index)) => *index += usize::from(is_complete),
                None => sides += usize::from(is_complete),
            }
            sort = sort.filter(|_| sides % 2 == 1 || !self.open.is_empty());
        }
        let wanted = match sides {
            0 if self.open.is_empty() => Wanted::Head,
            0 => Wanted::Pattern,
            _ => Wanted::Result,
        };
        self.want(wanted, sort);
        self.found.applied = Some(applied);
    }

    fn rec(&mut self, tokens: &[Token], section: Option<Section>) {
        let since = Span::new(tokens.last().map_or(0, |it| it.span.end()), self.found.span.end());
        let on_new_line = tokens.is_empty() || since.of(self.text).contains(['\n', '\r']);
        let is_heading = rec::is_reserved(self.word(tokens, 0))
            || tokens.first().is_some_and(|first| first.kind == Kind::Include);
        let tokens = if is_heading { &[] } else { tokens };
        let is_unfinished = depth(tokens) > 0 || self.awaits_term(tokens);
        let starts = tokens.is_empty() || on_new_line && !is_unfinished;
        match section {
            Some(Section::Rules) if starts => self.found.wanted = Wanted::Head,
            Some(Section::Rules) if is_unfinished => self.prefix_terms(tokens, Wanted::Pattern),
            Some(Section::Rules) => {
                let has_if = (0..tokens.len()).any(|at| self.word(tokens, at) == "if");
                self.found.keywords = if has_if { &["and-if"] } else { &["if"] };
            }
            Some(Section::Eval) if is_unfinished => self.prefix_terms(tokens, Wanted::Result),
            Some(Section::Eval) => self.found.wanted = Wanted::Result,
            Some(Section::Constructors | Section::Operations | Section::Variables)
                if !starts && tokens.iter().any(|token| token.kind == Kind::Colon) =>
            {
                self.found.wanted = Wanted::Sort
            }
            _ => {}
        }
        if starts && on_new_line {
            self.found.keywords = if section.is_some() { &REC_SECTIONS } else { &["REC-SPEC"] };
        }
    }

    fn wst(&mut self, tokens: &[Token], placed: &Placed) {
        let item = placed.item();
        let is_past = placed.start + item.length <= self.found.span.end();
        let state = if is_past { item.after } else { item.before };
        let equations = (0..tokens.len()).rfind(|&at| self.word(tokens, at) == "EQUATIONS");
        match (self.word(tokens, 1), depth(tokens)) {
            _ if state == State::InRules => {
                if item.before == state && (depth(tokens) > 0 || self.awaits_term(tokens)) {
                    self.prefix_terms(tokens, Wanted::Pattern)
                } else {
                    self.found.wanted = Wanted::Head
                }
            }
            (_, ..=0) => {}
            ("", _) => self.found.keywords = &wst::SECTIONS,
            _ if equations.is_some() => {
                self.prefix_terms(&tokens[equations.unwrap_or_default() + 1..], Wanted::Pattern);
                self.found.wanted = Wanted::Pattern;
            }
            (section, 2) => {
                let starts_entry = self.word(tokens, tokens.len() - 1) == "(";
                match (section, starts_entry) {
                    ("SIG", false) => self.found.wanted = Wanted::Sort,
                    ("THEORY", true) => self.found.keywords = &["A", "C", "AC", "EQUATIONS"],
                    ("THEORY", false) | ("STRATEGY" | "REPLACEMENT-MAP", true) => {
                        self.found.wanted = Wanted::Operator
                    }
                    _ => {}
                }
            }
            ("STRATEGY", _) if tokens.len() == 2 => {
                self.found.keywords = &["INNERMOST", "OUTERMOST", "FULL", "CONTEXTSENSITIVE"]
            }
            ("CONDITIONTYPE", _) if tokens.len() == 2 => {
                self.found.keywords = &["ORIENTED", "JOIN", "SEMI-EQUATIONAL"]
            }
            _ => {}
        }
    }

    fn is_connective(&self, token: &Token) -> bool {
        self.reading.model.language == Language::Rec
            && ["if", "and-if"].contains(&token.span.of(self.text))
    }

    fn awaits_term(&self, tokens: &[Token]) -> bool {
        let last = tokens.last();
        last.is_some_and(|it| {
            !matches!(it.kind, Kind::Name | Kind::Close) || self.is_connective(it)
        })
    }

    /// Terms written `f(a, b)`, with arrows and conditions between them.
    fn prefix_terms(&mut self, tokens: &[Token], mut wanted: Wanted) {
        let extra_variables = self.reading.model.declarations.dialect.extra_variables;
        // The sort of the last whole term, and the one that the next must have.
        let (mut last, mut next, mut name) = (None, None, "");
        for token in tokens {
            match (token.kind, self.open.last_mut()) {
                (Kind::Open, _) => self.open.push((name, 0)),
                (Kind::Close, _) => drop(self.open.pop()),
                (Kind::Comma, Some((_, index))) => *index += 1,
                (Kind::Name, inside) => {
                    let is_outermost = inside.is_none();
                    name = token.span.of(self.text);
                    if !(is_outermost && self.is_connective(token)) {
                        let own = self.meet(name, next.take());
                        last = if is_outermost { own } else { last };
                    }
                }
                (Kind::Arrow | Kind::RelativeArrow | Kind::Joins | Kind::Differs, _) => {
                    self.open.clear();
                    (wanted, next) = (Wanted::Result, last);
                }
                (Kind::Equals, _) if extra_variables => (wanted, next) = (Wanted::Pattern, last),
                _ => {}
            }
        }
        self.want(wanted, next);
    }
}

/// How many brackets are left open.
fn depth(tokens: &[Token]) -> isize {
    let step =
        |it: &Token| isize::from(it.kind == Kind::Open) - isize::from(it.kind == Kind::Close);
    tokens.iter().map(step).sum()
}
