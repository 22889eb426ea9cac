//! A parsed file, and how it follows an edit.

use std::sync::Arc;

use crate::cursor::Cursor;
use crate::syntax::{Item, Section, State, Statement};
use crate::{Language, Span};

/// In bytes.
pub const LARGEST_FILE: usize = 64 * 1024 * 1024;

#[derive(Debug, PartialEq)]
pub struct Parse {
    language: Language,
    text: Arc<str>,
    /// Each with its offset.
    pub(crate) items: Vec<(usize, Arc<Item>)>,
}

impl Parse {
    /// Shares with `previous` every item that the difference between the texts cannot have changed.
    pub fn new(language: Language, text: Arc<str>, previous: Option<&Parse>) -> Parse {
        let refusal = if text.len() > LARGEST_FILE {
            Some("this file is larger than the limit of 64 MiB")
        } else {
            text.contains('\0').then_some("this is not a text file")
        };
        if let Some(message) = refusal {
            let item = Item {
                length: text.len(),
                horizon: usize::MAX,
                statements: vec![(Span::default(), Statement::Refused)],
                errors: vec![(Span::default(), message.to_owned())],
                ..Item::default()
            };
            return Parse { language, text, items: vec![(0, Arc::new(item))] };
        }

        let reusable =
            |parse: &&Parse| parse.language == language && parse.items[0].1.horizon != usize::MAX;
        let (old_text, old) =
            previous.filter(reusable).map_or(("", &[][..]), |p| (&*p.text, &p.items));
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
            let mut cursor = Cursor::new(language.grammar(), &text[start..], state);
            let last = cursor.at(crate::cursor::Kind::End);
            (language.grammar().item)(&mut cursor);
            if last {
                cursor.take();
            }
            items.push((start, Arc::new(cursor.finish())));
            if last {
                break;
            }
        }
        Parse { language, text, items }
    }

    pub fn language(&self) -> Language {
        self.language
    }

    pub fn text(&self) -> &Arc<str> {
        &self.text
    }

    pub(crate) fn statements(&self) -> impl Iterator<Item = &Statement> {
        self.items.iter().flat_map(|(_, item)| &item.statements).map(|(_, statement)| statement)
    }

    /// The paths that a text includes, as written. Only the lines that can have one are parsed.
    pub fn includes(language: Language, text: &str) -> Vec<String> {
        let mut paths = Vec::new();
        let marks = if language.has_includes() { &["REC-SPEC", "#include"][..] } else { &[] };
        let mut parsed_to = 0;
        let mut places: Vec<usize> =
            marks.iter().flat_map(|mark| text.match_indices(mark)).map(|(at, _)| at).collect();
        places.sort_unstable();
        for at in places {
            if at >= parsed_to {
                let start = text[..at].rfind(['\n', '\r']).map_or(0, |end| end + 1);
                parsed_to = text[at..].find(['\n', '\r']).map_or(text.len(), |length| at + length);
                for statement in
                    Parse::new(language, text[start..parsed_to].into(), None).statements()
                {
                    if let Statement::Include { path } = statement {
                        paths.push(path.clone());
                    }
                }
            }
        }
        paths
    }

    /// Whether the file is meant to be included by others, rather than to stand alone.
    pub fn is_fragment(&self) -> bool {
        self.language.has_includes()
            && !self.statements().any(|statement| *statement == Statement::Section(Section::Header))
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
            let shared = after.items.iter().filter(|(_, item)| Arc::strong_count(item) > 1);
            assert!(after.items.len() - shared.count() <= 4, "{middle}");
        }
    }
}
