//! Maude's tokens. Only blanks and `( ) [ ] { } ,` end one, and a backquote takes that power from
//! the character after it.

use crate::Span;
use crate::scanning::is_blank;
use crate::text::shared_ends;

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Lexed {
    pub tokens: Vec<Span>,
    pub comments: Vec<Span>,
    /// The start of a bracketed comment that runs to the end of the text.
    pub unclosed: Option<Span>,
}

pub(crate) fn is_special(c: char) -> bool {
    matches!(c, '(' | ')' | '[' | ']' | '{' | '}' | ',')
}

pub(crate) fn lex(text: &str) -> Lexed {
    let mut lexed = Lexed::default();
    lexed.read(text, 0, |_| false);
    lexed
}

impl Lexed {
    /// Reads from an offset on, and gives the one at which it `stops` before the end.
    fn read(&mut self, text: &str, from: usize, stops: impl Fn(usize) -> bool) -> Option<usize> {
        let (mut rest, line_end) = (without_blanks(&text[from..]), line_end(text));
        while !rest.is_empty() {
            let start = text.len() - rest.len();
            if stops(start) {
                return Some(start);
            }
            let is_comment = rest.starts_with("***") || rest.starts_with("---");
            let length = if is_comment { comment(rest, line_end) } else { Some(token(rest)) };
            let length = length.unwrap_or_else(|| {
                self.unclosed = Some(Span::new(start, start + 3));
                rest.len()
            });
            let list = if is_comment { &mut self.comments } else { &mut self.tokens };
            list.push(Span::new(start, start + length));
            rest = without_blanks(&rest[length..]);
        }
        None
    }

    /// The tokens of a `new` text, if these are of the `old`. It reads from the line of the first
    /// difference to the first old token after the last.
    pub fn edited(&self, old: &str, new: &str) -> Lexed {
        if line_end(old) != line_end(new) {
            return lex(new);
        }
        let (head, tail) = shared_ends(old, new);
        let before = |spans: &[Span], at: usize| spans.partition_point(|span| span.start() < at);

        let starts = self.tokens[..before(&self.tokens, head)].iter().map(|token| token.start());
        let from = starts.rev().find(|&start| ends_line(&old[..start])).unwrap_or(0);
        let [tokens, comments] =
            [&self.tokens, &self.comments].map(|it| it[..before(it, from)].to_vec());
        let mut lexed = Lexed { tokens, comments, unclosed: None };

        let in_old = |at: usize| at + old.len() - new.len();
        let is_known = |at: usize| {
            at >= new.len() - tail
                && self.tokens.binary_search_by_key(&in_old(at), |token| token.start()).is_ok()
        };
        if let Some(rest) = lexed.read(new, from, is_known).map(in_old) {
            let in_new = |at: usize| at + new.len() - old.len();
            let moved = |span: &Span| Span::new(in_new(span.start()), in_new(span.end()));
            lexed.tokens.extend(self.tokens[before(&self.tokens, rest)..].iter().map(moved));
            lexed.comments.extend(self.comments[before(&self.comments, rest)..].iter().map(moved));
            lexed.unclosed = self.unclosed.as_ref().map(moved);
        }
        lexed
    }
}

/// Whether it ends with a line break that no string goes on over.
fn ends_line(text: &str) -> bool {
    let (code, blanks) = text.split_at(text.trim_end().len());
    blanks.contains(['\n', '\r']) && !code.ends_with('\\')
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
pub(crate) fn words(text: &str) -> Vec<&str> {
    lex(text).tokens.into_iter().map(|token| token.of(text)).collect()
}

/// Maude reads over a lone carriage return, so that ends a line only where nothing else does.
fn line_end(text: &str) -> char {
    if text.contains('\n') { '\n' } else { '\r' }
}

/// A comment whose first character is a bracket ends with that bracket, and not with its line.
fn comment(text: &str, line_end: char) -> Option<usize> {
    if !text[3..].trim_start_matches([' ', '\t']).starts_with('(') {
        return text.split(line_end).next().map(|line| line.trim_end_matches('\r').len());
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
pub(crate) fn string(text: &str) -> Option<usize> {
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
