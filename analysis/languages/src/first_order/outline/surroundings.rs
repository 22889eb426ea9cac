//! What the tokens before a cursor say of its place. The syntax tree would not do, as a statement
//! that is being typed has none.

use rustc_hash::FxHashMap;
use trs::{Profile, SortId};

use super::Reading;
use super::walk::walk;
use crate::first_order::cursor::{Cursor, Kind, Token};
use crate::first_order::grammar;
use crate::first_order::model::Model;
use crate::first_order::placed::Placed;
use crate::first_order::syntax::Statement;
use crate::outline::EntityId;
use crate::{FileId, Language, Model as _, Span};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Wanted {
    #[default]
    Nothing,
    Sort,
    /// The name of an operator, as in a theory.
    Operator,
    /// The root of a left side.
    Head,
    /// A term in which any variable may appear.
    Pattern,
    /// A term over the variables that the statement has so far.
    Result,
}

#[derive(Default)]
pub(super) struct Surroundings<'a> {
    pub wanted: Wanted,
    pub sort: Option<SortId>,
    /// In ARI, whether the name would be given arguments.
    pub applied: Option<bool>,
    /// With the number of the argument.
    pub call: Option<(EntityId, usize)>,
    /// The names in the statement so far, each with its sort or that of the place where it stood.
    pub seen: FxHashMap<&'a str, Option<SortId>>,
    /// From the start of the statement to the cursor.
    pub span: Span,
    pub keywords: &'static [&'static str],
}

impl Model {
    /// The tokens of an item that start before an offset, placed in the file.
    fn tokens_before(&self, placed: &Placed, offset: usize) -> Vec<Token> {
        let text = &placed.file_text[placed.start..];
        let cursor = Cursor::new(grammar(self.language), text, placed.item().before);
        let limit = offset.saturating_sub(placed.start).min(placed.item().length);
        let tokens = cursor.tokens_from(cursor.next).take_while(|it| it.span.start() < limit);
        tokens.map(|token| Token { span: token.span.shifted(placed.start), ..token }).collect()
    }

    pub(super) fn started_word(&self, file: FileId, offset: usize) -> Span {
        let placed = self.items_of(file).take_while(|placed| placed.start < offset).last();
        let last = placed.and_then(|placed| self.tokens_before(placed, offset).pop());
        let is_word = |token: &Token| {
            token.kind == Kind::Name
                || token.kind == Kind::Stray && token.span.of(self.text_of(file)).starts_with('|')
        };
        let word = last.filter(|token| is_word(token) && offset <= token.span.end());
        Span::new(word.map_or(offset, |token| token.span.start()), offset)
    }
}

impl<'a> Reading<'a> {
    pub fn surroundings(self, file: FileId, offset: usize) -> Surroundings<'a> {
        let model = self.model;
        let started = Vec::from_iter(model.items_of(file).take_while(|it| it.start <= offset));
        // The blanks after a statement belong to the next item.
        let mut readings = started.iter().rev().map(|&it| (it, model.tokens_before(it, offset)));
        let Some(&current) = started.last() else { return Surroundings::default() };
        let (placed, tokens) =
            readings.find(|(_, tokens)| !tokens.is_empty()).unwrap_or((current, Vec::new()));
        let is_inside = tokens.last().is_some_and(|last| offset < last.span.end());
        let is_script = placed.statements().any(|(span, statement)| {
            matches!(statement, Statement::Unmodelled { .. } | Statement::Refused)
                && offset < placed.start + span.end()
        });
        if is_inside || is_script || self.is_in_comment(file, offset) {
            return Surroundings::default();
        }
        let span = Span::new(tokens.first().map_or(offset, |first| first.span.start()), offset);
        walk(self, placed, current.section, &tokens, span)
    }

    fn is_in_comment(self, file: FileId, offset: usize) -> bool {
        let comments = self.comments(file);
        let started = &comments[..comments.partition_point(|comment| comment.start() < offset)];
        // A comment to the end of its line goes on with whatever is typed there.
        let open_end = usize::from(self.model.language != Language::Wst);
        started.last().is_some_and(|comment| {
            // WST skips a section with an unknown name, such as one that is half typed.
            let typed = &self.model.text_of(file)[comment.start()..];
            let names_section = offset == comment.start() + 1
                && typed.starts_with('(')
                && !typed.starts_with("(COMMENT");
            offset < comment.end() + open_end && !names_section
        })
    }

    /// Declared, or else inferred.
    pub fn profile(self, name: &str) -> Option<&'a Profile> {
        let (system, symbol) = (self.model.system(), self.model.names.find(name)?.symbol());
        system.position(symbol).map(|_| system.profile(symbol))
    }
}
