//! The items of a file, and how they follow an edit.

use std::sync::Arc;

use super::cursor::{Cursor, Kind};
use super::grammar;
use super::syntax::{Item, Section, State, Statement};
use crate::{Language, Span};

/// Each with its offset.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Items(pub(super) Vec<(usize, Arc<Item>)>);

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
        let reusable = previous.filter(|(_, items)| items.0[0].1.horizon != usize::MAX);
        let (old_text, old) = reusable.map_or(("", &[][..]), |(text, items)| (text, &items.0));
        let (prefix, suffix) = shared_ends(old_text.as_bytes(), text.as_bytes());
        let unaffected = |(start, item): &&(usize, Arc<Item>)| start + item.horizon <= prefix;
        let mut items: Vec<_> = old.iter().take_while(unaffected).cloned().collect();
        loop {
            let (start, state) = items
                .last()
                .map_or((0, State::Top), |(start, item)| (start + item.length, item.after));
            let rest = text.len() - start;
            if rest <= suffix
                && let Ok(first) = old.binary_search_by_key(&(old_text.len() - rest), |(at, _)| *at)
                && old[first].1.before == state
            {
                let moved = |(at, item): &(usize, Arc<Item>)| {
                    (at + text.len() - old_text.len(), item.clone())
                };
                items.extend(old[first..].iter().map(moved));
                break;
            }
            let mut cursor = Cursor::new(grammar(language), &text[start..], state);
            let last = cursor.at(Kind::End);
            (grammar(language).item)(&mut cursor);
            if last {
                cursor.take();
            }
            items.push((start, Arc::new(cursor.finish())));
            if last {
                break;
            }
        }
        Items(items)
    }

    pub(super) fn statements(&self) -> impl Iterator<Item = &Statement> {
        self.0.iter().flat_map(|(_, item)| &item.statements).map(|(_, statement)| statement)
    }

    /// The paths that a text includes, as written. Only the lines that can have one are parsed.
    pub fn includes(language: Language, text: &str) -> Vec<String> {
        let mut paths = Vec::new();
        let marks = ["REC-SPEC", "#include"];
        let mut parsed_to = 0;
        let mut places: Vec<usize> =
            marks.iter().flat_map(|mark| text.match_indices(mark)).map(|(at, _)| at).collect();
        places.sort_unstable();
        for at in places {
            if at >= parsed_to {
                let start = text[..at].rfind(['\n', '\r']).map_or(0, |end| end + 1);
                parsed_to = text[at..].find(['\n', '\r']).map_or(text.len(), |length| at + length);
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

/// The lengths of the common start and the common end, which do not overlap.
fn shared_ends(old: &[u8], new: &[u8]) -> (usize, usize) {
    const BLOCK: usize = 256;
    let equal = |(a, b): &(&[u8], &[u8])| a == b;
    let blocks =
        old.chunks_exact(BLOCK).zip(new.chunks_exact(BLOCK)).take_while(equal).count() * BLOCK;
    let prefix =
        blocks + old[blocks..].iter().zip(&new[blocks..]).take_while(|(a, b)| a == b).count();
    let (old, new) = (&old[prefix..], &new[prefix..]);
    let blocks =
        old.rchunks_exact(BLOCK).zip(new.rchunks_exact(BLOCK)).take_while(equal).count() * BLOCK;
    let bytes = old.iter().rev().zip(new.iter().rev()).skip(blocks).take_while(|(a, b)| a == b);
    (prefix, blocks + bytes.count())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Parse;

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
            let shared = after.items.0.iter().filter(|(_, item)| Arc::strong_count(item) > 1);
            assert!(after.items.0.len() - shared.count() <= 4, "{middle}");
        }
    }
}
