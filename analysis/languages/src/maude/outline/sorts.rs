//! The names inside a written sort or kind.
//!
//! ```text
//! [List{Nat}]      the sort List, and the view Nat
//! X$Elt            the parameter X, and the sort Elt of its theory
//! ```

use std::ops::Range;

use super::collector::{Collector, Key};
use crate::Span;
use crate::maude::signature::elaboration::Namespace;
use crate::maude::signature::kinds::Kinds;
use crate::maude::syntax::Tokens;
use crate::maude::syntax::lexer::is_special;
use crate::maude::syntax::names::Name;
use crate::outline::Role;

/// The part of a sort's name that instances leave alone, and that a rename changes.
pub(super) fn stem(name: &str) -> Range<usize> {
    let end = name.find(['{', '`']).unwrap_or(name.len());
    let parameter = name[..end].rfind('$').filter(|&at| at > 0 && at + 1 < end);
    parameter.map_or(0, |at| at + 1)..end
}

/// One for each declaration of a sort.
pub(super) fn sort_keys<'a>(kinds: &'a Kinds, name: &'a str) -> impl Iterator<Item = Key> + 'a {
    let sources = kinds.sorts.get(name).into_iter().flatten();
    sources.map(|&source| Key::Sort(source, name[stem(name)].into()))
}

impl Collector<'_> {
    /// The span of the stem of a sort that starts at a token.
    pub fn stem_at(&self, token: usize) -> Span {
        let span = self.script.tokens[token];
        let Range { start, end } = stem(span.of(&self.script.text));
        Span::new(start, end).shifted(span.start())
    }

    /// The sort or kind that some tokens start with, after so many bytes of the first.
    pub fn written_sort(&mut self, kinds: &Kinds, tokens: Tokens, skipped: usize) {
        let script = self.script;
        let Some(start) = script.tokens.get(tokens.start).map(|it| it.start() + skipped) else {
            return;
        };
        let spans = tokens.filter_map(|token| script.tokens.get(token));
        let spans = spans.map(|span| Span::new(span.start().max(start), span.end()));
        let mut parts = spans.flat_map(|span| parts(&script.text, span)).peekable();
        let text = |span: &Span| span.of(&script.text);
        let is_kind = parts.next_if(|it| text(it) == "[").is_some();
        while let Some(head) = parts.next() {
            let (mut name, mut depth) = (text(&head).to_owned(), 0);
            while let Some(part) = parts.next_if(|it| depth > 0 || text(it) == "{") {
                depth += i32::from(text(&part) == "{") - i32::from(text(&part) == "}");
                name += text(&part);
                self.view_or_parameter(part, self.unit.map_or(0, |unit| unit + 1));
            }
            let Range { start, end } = stem(text(&head));
            if start > 0 {
                self.view_or_parameter(Span::new(0, start - 1).shifted(head.start()), 0);
            }
            for key in sort_keys(kinds, &name) {
                self.mention(Span::new(start, end).shifted(head.start()), key, Role::Use);
            }
            if !is_kind || parts.next_if(|it| text(it) == ",").is_none() {
                break;
            }
        }
    }

    /// A parameter of the unit, or else a view among the first so many units.
    pub fn view_or_parameter(&mut self, span: Span, known: usize) {
        let name = Name::from(span.of(&self.script.text));
        let has_it = |&unit: &usize| {
            self.sequence.units[unit].unit.body.parameters.iter().any(|(it, _)| it.name == name)
        };
        let parameter = self.unit.filter(has_it).map(|unit| Key::Parameter(unit, name.clone()));
        let view = || self.sequence.find(Namespace::Views, &name, known).map(Key::Unit);
        if let Some(key) = parameter.or_else(view) {
            self.mention(span, key, Role::Use);
        }
    }
}

/// A token as words and brackets, since backquotes can put a whole sort in one.
fn parts(text: &str, token: Span) -> Vec<Span> {
    let (mut parts, mut start) = (Vec::new(), token.start());
    for (at, mark) in token.of(text).match_indices(|c| c == '`' || is_special(c)) {
        let at = token.start() + at;
        parts.push(Span::new(start, at));
        parts.extend((mark != "`").then(|| Span::new(at, at + 1)));
        start = at + 1;
    }
    parts.push(Span::new(start, token.end()));
    parts.retain(|it| it.start() < it.end());
    parts
}
