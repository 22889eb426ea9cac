//! Maude's tokens. Only blanks and `( ) [ ] { } ,` end one, and a backquote takes that power from
//! the character after it.

use crate::Span;
use crate::text::is_blank;

#[derive(Default)]
pub(super) struct Lexed {
    pub tokens: Vec<Span>,
    pub comments: Vec<Span>,
    /// The start of a bracketed comment that runs to the end of the text.
    pub unclosed: Option<Span>,
}

pub(super) fn is_special(c: char) -> bool {
    matches!(c, '(' | ')' | '[' | ']' | '{' | '}' | ',')
}

pub(super) fn lex(text: &str) -> Lexed {
    let mut lexed = Lexed::default();
    let mut rest = without_blanks(text);
    while !rest.is_empty() {
        let start = text.len() - rest.len();
        let is_comment = rest.starts_with("***") || rest.starts_with("---");
        let length = if is_comment { comment(rest) } else { Some(token(rest)) };
        let length = length.unwrap_or_else(|| {
            lexed.unclosed = Some(Span::new(start, start + 3));
            rest.len()
        });
        let list = if is_comment { &mut lexed.comments } else { &mut lexed.tokens };
        list.push(Span::new(start, start + length));
        rest = without_blanks(&rest[length..]);
    }
    lexed
}

/// Nearly all text is ASCII, which needs no decoding.
fn without_blanks(text: &str) -> &str {
    let rest = text.trim_ascii_start();
    match rest.bytes().next() {
        Some(byte) if byte.is_ascii_graphic() => rest,
        _ => rest.trim_start_matches(is_blank),
    }
}

/// The tokens of a text that is not part of a file.
pub(super) fn words(text: &str) -> Vec<&str> {
    lex(text).tokens.into_iter().map(|token| token.of(text)).collect()
}

pub(super) fn line_length(text: &str) -> usize {
    text.bytes().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(text.len())
}

/// A comment whose first character is a bracket ends with that bracket, and not with its line.
fn comment(text: &str) -> Option<usize> {
    if !text[3..].trim_start_matches([' ', '\t']).starts_with('(') {
        return Some(line_length(text));
    }
    let (mut depth, mut escaped) = (0, false);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'(' if !escaped => depth += 1,
            b')' if !escaped && depth == 1 => return Some(at + 1),
            b')' if !escaped => depth -= 1,
            _ => {}
        }
        escaped = byte == b'`';
    }
    None
}

fn token(text: &str) -> usize {
    let is_plain =
        |&byte: &u8| matches!(byte, b'!' | b'#'..=b'_' | b'a'..=b'~') && !is_special(byte.into());
    let mut at = text.bytes().take_while(is_plain).count();
    match text.as_bytes().get(at) {
        Some(&byte) if is_special(byte.into()) => return at.max(1),
        Some(b' ' | b'\n') => return at,
        _ => {}
    }
    while let Some(c) = text[at..].chars().next().filter(|&c| !is_blank(c) && !is_special(c)) {
        at += match c {
            '`' if text[at + 1..].starts_with(is_special) => 2,
            '"' => string(&text[at..]).unwrap_or(1),
            _ => c.len_utf8(),
        };
    }
    at
}

/// The length of the string that the text starts with, if it is closed on its line.
pub(super) fn string(text: &str) -> Option<usize> {
    let mut escaped = false;
    for (at, byte) in text.bytes().enumerate().skip(1) {
        match byte {
            b'"' if !escaped => return Some(at + 1),
            b'\n' | b'\r' if !escaped => return None,
            _ => escaped = if escaped { byte == b'\r' } else { byte == b'\\' },
        }
    }
    None
}
