//! A name has letters, digits, underscores and primes, and hyphens between them.

use crate::first_order::cursor::Kind;
use crate::text::run;

const PUNCTUATION: [(&str, Kind); 6] = [
    (":", Kind::Colon),
    ("-><-", Kind::Joins),
    ("->/<-", Kind::Differs),
    ("->", Kind::Arrow),
    // As later editions of the language spell the two conditions.
    ("=", Kind::Joins),
    ("<>", Kind::Differs),
];

#[inline]
fn in_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'' | '"')
}

pub(super) fn token(text: &str) -> (Kind, usize) {
    let mut end = run(text, in_name);
    if end > 0 {
        while text[end..].strip_prefix('-').is_some_and(|rest| rest.starts_with(in_name)) {
            end += 1 + run(&text[end + 1..], in_name);
        }
        return (Kind::Name, end);
    }
    if text.starts_with([',', ';']) {
        return (Kind::Comma, 1);
    }
    if let Some((mark, kind)) = PUNCTUATION.iter().copied().find(|(mark, _)| text.starts_with(mark))
    {
        return (kind, mark.len());
    }
    if text.starts_with("#include") {
        let line = &text[..text.find(['\n', '\r']).unwrap_or(text.len())];
        let closing_quote = line.match_indices('"').nth(1);
        return (Kind::Include, closing_quote.map_or(line.len(), |(at, _)| at + 1));
    }
    (Kind::Stray, text.chars().next().map_or(0, char::len_utf8))
}
