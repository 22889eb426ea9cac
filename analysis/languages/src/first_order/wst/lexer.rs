//! A name is any run of characters without a blank, a bracket, a comma, a bar or an arrow.

use super::SECTIONS;
use crate::first_order::cursor::Kind;
use crate::text::is_blank;

const PUNCTUATION: [(&str, Kind); 8] = [
    ("(", Kind::Open),
    (")", Kind::Close),
    (",", Kind::Comma),
    ("|", Kind::Bar),
    ("-><-", Kind::Joins),
    ("->=", Kind::RelativeArrow),
    ("->", Kind::Arrow),
    ("==", Kind::Equals),
];

pub(super) fn token(text: &str) -> (Kind, usize) {
    // Some systems have a function of this name.
    if text.starts_with("==(") {
        return (Kind::Name, 2);
    }
    let punctuation =
        |text: &str| PUNCTUATION.iter().copied().find(|(mark, _)| text.starts_with(mark));
    if let Some((mark, kind)) = punctuation(text) {
        return (kind, mark.len());
    }
    let ends = |&(at, c): &(usize, char)| {
        !c.is_ascii_alphanumeric() && (is_blank(c) || punctuation(&text[at..]).is_some())
    };
    (Kind::Name, text.char_indices().find(ends).map_or(text.len(), |(at, _)| at))
}

/// Brackets nest in a comment. One that leaves a bracket open ends before the next section.
pub(super) fn comment(text: &str) -> Option<(usize, usize)> {
    if text["(COMMENT".len()..].starts_with(|c: char| c.is_alphanumeric() || c == '_') {
        return None;
    }
    let mut open = Vec::new();
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'(' => open.push(at),
            b')' if open.pop() == Some(0) => return Some((at + 1, at + 1)),
            _ => {}
        }
    }
    // The open comments right after it are part of it, or each would read to the end again.
    let mut end = next_section(text);
    while text[end..].starts_with("(COMMENT") && open.binary_search(&end).is_ok() {
        end += next_section(&text[end..]);
    }
    Some((text[..end].trim_end().len(), text.len()))
}

/// The offset of the first section that starts a later line, or else the end of the text.
pub(super) fn next_section(text: &str) -> usize {
    let lines = text.match_indices(['\n', '\r']).map(|(at, _)| at + 1);
    let starts_section = |&at: &usize| {
        text[at..]
            .strip_prefix('(')
            .is_some_and(|rest| SECTIONS.iter().any(|s| rest.starts_with(s)))
    };
    lines.into_iter().find(starts_section).unwrap_or(text.len())
}
