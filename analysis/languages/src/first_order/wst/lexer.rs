//! A name is any run of characters without a blank, a bracket, a comma, a bar or an arrow.

use crate::first_order::cursor::Kind;
use crate::scanning::is_blank;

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
