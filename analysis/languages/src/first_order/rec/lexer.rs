//! A name has letters, digits, underscores and primes, and hyphens between them.

use crate::first_order::cursor::Kind;

const PUNCTUATION: [(&str, Kind); 10] = [
    ("(", Kind::Open),
    (")", Kind::Close),
    (",", Kind::Comma),
    (";", Kind::Comma),
    (":", Kind::Colon),
    ("-><-", Kind::Joins),
    ("->/<-", Kind::Differs),
    ("->", Kind::Arrow),
    // As later editions of the language spell the two conditions.
    ("=", Kind::Joins),
    ("<>", Kind::Differs),
];

pub(super) fn token(text: &str) -> (Kind, usize) {
    let in_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\'' | '"');
    if text.starts_with(in_name) {
        let ends = |&(at, c): &(usize, char)| {
            !(in_name(c) || c == '-' && text[at + 1..].starts_with(in_name))
        };
        return (Kind::Name, text.char_indices().find(ends).map_or(text.len(), |(at, _)| at));
    }
    if let Some((mark, kind)) = PUNCTUATION.into_iter().find(|(mark, _)| text.starts_with(mark)) {
        return (kind, mark.len());
    }
    if text.starts_with("#include") {
        let line = &text[..text.find(['\n', '\r']).unwrap_or(text.len())];
        let closing_quote = line.match_indices('"').nth(1);
        return (Kind::Include, closing_quote.map_or(line.len(), |(at, _)| at + 1));
    }
    (Kind::Stray, text.chars().next().map_or(0, char::len_utf8))
}
