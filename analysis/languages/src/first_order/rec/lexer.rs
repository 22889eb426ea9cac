//! A name has letters, digits, underscores and primes, and hyphens between them.

use crate::first_order::cursor::{Kind, line_comment};
use crate::lines::line_end;
use crate::scanning::run;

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

/// What follows the `#include` that the text starts with.
pub(crate) fn after_include(text: &str) -> Option<&str> {
    let spaced = text.strip_prefix('#')?.trim_start_matches([' ', '\t']).strip_prefix("include");
    let has_path = |rest: &&str| rest.trim_start_matches([' ', '\t']).starts_with('"');
    text.strip_prefix("#include").or(spaced.filter(has_path))
}

/// Later editions of the language start a comment with `#`. Earlier ones went through the C
/// preprocessor, whose directives must not pass for comments.
pub(super) fn comment(before: &str, text: &str) -> Option<(usize, usize)> {
    const DIRECTIVES: [&str; 8] =
        ["#if", "#ifdef", "#ifndef", "#elif", "#else", "#endif", "#define", "#undef"];
    let word = &text[..1 + run(&text[1..], in_name)];
    let is_directive = DIRECTIVES.contains(&word) || after_include(text).is_some();
    line_comment(before, text).filter(|_| !is_directive)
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
    if after_include(text).is_some() {
        let line = &text[..line_end(text, 0)];
        let closing_quote = line.match_indices('"').nth(1);
        return (Kind::Include, closing_quote.map_or(line.len(), |(at, _)| at + 1));
    }
    (Kind::Stray, text.chars().next().map_or(0, char::len_utf8))
}
