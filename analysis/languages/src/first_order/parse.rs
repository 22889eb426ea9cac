//! The items of a file, and how they follow an edit.

use std::sync::Arc;

use super::cursor::{Cursor, Kind};
use super::syntax::{Item, Section, State, Statement};
use super::{grammar, wst};
use crate::lines::{line_end, line_start};
use crate::{Language, Span, shared_ends};

/// An item with its offset.
type Row = (usize, Arc<Item>);

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Items(pub(super) Vec<Row>);

impl Items {
    pub fn refused(text: &str, message: &str) -> Items {
        let item = Item {
            length: text.len(),
            horizon: usize::MAX,
            statements: vec![(Span::default(), Statement::Refused)],
            errors: vec![(Span::default(), message.to_owned())],
            ..Item::default()
        };
        Items(vec![(0, Arc::new(item))])
    }

    /// Shares with `previous` every item that the difference between the texts cannot have changed.
    pub fn new(language: Language, text: &str, previous: Option<(&str, &Items)>) -> Items {
        if let Some(message) = (language == Language::Wst).then(|| wst::refusal(text)).flatten() {
            return Items::refused(text, message);
        }
        let reusable = previous.filter(|(_, items)| items.0[0].1.horizon != usize::MAX);
        let Some((old_text, Items(old))) = reusable else { return Items::first(language, text) };
        let (prefix, suffix) = shared_ends(old_text, text);
        let unaffected = old.iter().take_while(|(start, item)| start + item.horizon <= prefix);
        let mut items = Vec::with_capacity(old.len() + 1);
        items.extend(unaffected.cloned());
        let later = &old[old.partition_point(|(start, _)| *start < old_text.len() - suffix)..];
        let moved = |(start, item): &Row| (start + text.len() - old_text.len(), item.clone());
        Items::joined(language, text, items, later.iter().map(moved))
    }

    /// The halves of a long text are parsed at the same time. The second one starts from a guess.
    fn first(language: Language, text: &str) -> Items {
        const LONG: usize = 256 * 1024;
        let half = text.len() / 2;
        let middle = memchr::memchr(b'\n', &text.as_bytes()[half..]).map(|length| half + length);
        let Some(middle) = middle.filter(|_| text.len() >= LONG) else {
            return Items::joined(language, text, Vec::new(), []);
        };
        let guess = if language == Language::Wst { State::InRules } else { State::Top };
        let ends_early = |(start, item): &Row| start + item.length <= middle;
        let (earlier, later) = rayon::join(
            || Vec::from_iter(rows(language, text, 0, State::Top).take_while(ends_early)),
            || Vec::from_iter(rows(language, text, middle, guess)),
        );
        Items::joined(language, text, earlier, later)
    }

    /// Parses on from the first items of a text, until it meets one of the `later` ones at its
    /// offset and in its state. An item depends on nothing else before it, so the rest is known.
    fn joined(
        language: Language,
        text: &str,
        mut items: Vec<Row>,
        later: impl IntoIterator<Item = Row>,
    ) -> Items {
        let (start, state) =
            items.last().map_or((0, State::Top), |(start, item)| (start + item.length, item.after));
        let mut later = later.into_iter().peekable();
        for (start, item) in rows(language, text, start, state) {
            while later.next_if(|(at, _)| *at < start).is_some() {}
            if later.peek().is_some_and(|(at, known)| (*at, known.before) == (start, item.before)) {
                items.extend(later);
                break;
            }
            items.push((start, item));
        }
        Items(items)
    }

    pub(super) fn statements(&self) -> impl Iterator<Item = &Statement> {
        self.0.iter().flat_map(|(_, item)| &item.statements).map(|(_, statement)| statement)
    }

    /// The paths that a text includes, as written. Only the lines that can have one are parsed.
    pub fn includes(language: Language, text: &str) -> Vec<String> {
        let mut paths = Vec::new();
        let marks = ["REC-SPEC", "include"];
        let mut parsed_to = 0;
        let mut places: Vec<usize> = marks
            .iter()
            .flat_map(|mark| memchr::memmem::find_iter(text.as_bytes(), mark))
            .collect();
        places.sort_unstable();
        for at in places {
            if at >= parsed_to {
                let start = line_start(text, at);
                parsed_to = line_end(text, at);
                for statement in Items::new(language, &text[start..parsed_to], None).statements() {
                    if let Statement::Include { path } = statement {
                        paths.push(path.clone());
                    }
                }
            }
        }
        paths
    }

    pub fn has_header(&self) -> bool {
        self.statements().any(|statement| *statement == Statement::Section(Section::Header))
    }
}

/// The items from an offset on. The last one holds what follows the last token.
fn rows(language: Language, text: &str, start: usize, state: State) -> impl Iterator<Item = Row> {
    let mut next = Some((start, state));
    std::iter::from_fn(move || {
        let (start, state) = next?;
        let mut cursor = Cursor::new(grammar(language), &text[start..], state);
        let is_last = cursor.at(Kind::End);
        (grammar(language).item)(&mut cursor);
        if is_last {
            cursor.take();
        }
        let item = cursor.finish();
        next = (!is_last).then_some((start + item.length, item.after));
        Some((start, Arc::new(item)))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Parse;

    #[test]
    fn the_halves_of_a_long_text_fit_whatever_stands_in_the_middle() {
        let rules = "  f(x, y) -> g(x, s(s(y)))\n".repeat(6_000);
        for middle in ["", "(COMMENT\n a -> b\n\n c)\n", "g(x,\n y) ->\n s(\n x)\n", "g(x,\n\n"] {
            let text = format!("(RULES\n{rules}{middle}{rules})\n");
            let whole = Items(rows(Language::Wst, &text, 0, State::Top).collect());
            assert!(Items::first(Language::Wst, &text) == whole, "{middle}");
        }
    }

    #[test]
    fn an_edit_parses_only_the_items_near_it() {
        let rules = |middle: &str| {
            let around = "  f(x, y) -> g(x, s(s(y)))\n".repeat(500);
            Arc::from(format!("(VAR x y)\n(RULES\n{around}  {middle}\n{around})\n"))
        };
        let before = Parse::new(Language::Wst, rules("g(x, y) -> x"), None);
        for middle in ["g(x, y) -> y", "g(x, y) -> s(", "g(x, y)) -> x", ""] {
            let after = Parse::new(Language::Wst, rules(middle), Some(&before));
            assert_eq!(after, Parse::new(Language::Wst, rules(middle), None));
            let items = &after.items().unwrap().0;
            let shared = items.iter().filter(|(_, item)| Arc::strong_count(item) > 1);
            assert!(items.len() - shared.count() <= 4, "{middle}");
        }
    }
}
