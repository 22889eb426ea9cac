//! Where a comment ends, or a section of an unknown name.
//!
//! Brackets nest in both, except within a string. But prose has lone quotes and lone brackets, as
//! in `5"` and `1)`, and must never be taken to run on over a section that follows it.

use super::SECTIONS;
use crate::first_order::cursor::Cursor;
use crate::scanning::is_blank;

pub(super) const MARK: &str = "(COMMENT";

/// How many bytes tell whether a section starts.
const SECTION_LOOKAHEAD: usize = "(REPLACEMENT-MAP".len() + 4;

/// A bracket, with how many are open after it.
struct Bracket {
    end: usize,
    open: isize,
    open_outside_strings: isize,
}

/// A string ends with its line at the latest.
fn brackets(text: &str) -> impl Iterator<Item = Bracket> {
    let (mut open, mut open_outside_strings, mut in_string) = (0, 0, false);
    text.bytes().enumerate().filter_map(move |(at, byte)| {
        in_string = (in_string ^ (byte == b'"')) && !matches!(byte, b'\n' | b'\r');
        let step = isize::from(byte == b'(') - isize::from(byte == b')');
        open += step;
        open_outside_strings += if in_string { 0 } else { step };
        (step != 0).then_some(Bracket { end: at + 1, open, open_outside_strings })
    })
}

fn starts_section(text: &str) -> bool {
    let rest = |name| text.strip_prefix('(')?.strip_prefix(name);
    SECTIONS.iter().filter_map(rest).any(|it| !it.starts_with(|c: char| c.is_alphanumeric()))
}

/// The offset of the first section after the start of the text, or else its end.
fn next_section(text: &str) -> usize {
    let mut places = memchr::memchr_iter(b'(', text.as_bytes());
    places.find(|&at| at > 0 && starts_section(&text[at..])).unwrap_or(text.len())
}

/// One that leaves a bracket open ends before the next section.
pub(super) fn comment(before: &str, text: &str) -> Option<(usize, usize)> {
    let rest = text.strip_prefix(MARK)?;
    let is_argument =
        before.ends_with(|c| !is_blank(c) && !"(),|".contains(c)) && !rest.starts_with(is_blank);
    if is_argument || rest.starts_with(|c: char| c.is_alphanumeric() || c == '_') {
        return None;
    }
    let closed = brackets(text).find_map(|Bracket { end, open, open_outside_strings }| {
        match (open, open_outside_strings) {
            (0, 0) => Some((end, end)),
            (0, _) => {
                let read = end - 1 + next_section(&text[end - 1..]) + SECTION_LOOKAHEAD;
                Some((unknown_section(text).map_or(end, |later| later.max(end)), read))
            }
            (_, 0) => {
                let after = text[end..].trim_start();
                let read = text.len() - after.len() + SECTION_LOOKAHEAD;
                (after.is_empty() || starts_section(after)).then_some((end, read))
            }
            _ => None,
        }
    });
    closed.or_else(|| Some((text[..next_section(text)].trim_end().len(), text.len())))
}

/// A comment that was closed too early runs on to the last bracket before the next section.
pub(super) fn rest_of_comment(cursor: &Cursor<'_>) -> Option<usize> {
    let start = cursor.next.span.start();
    let limit = start + next_section(&cursor.text[start..]);
    cursor.look_to(limit + SECTION_LOOKAHEAD);
    let rest = cursor.text[start..limit].trim_end();
    rest.ends_with(')').then_some(start + rest.len())
}

/// The length of the section that the text starts with, if it is closed before a known one.
pub(super) fn unknown_section(text: &str) -> Option<usize> {
    let mut inside = brackets(text).skip(1).take_while(|it| !starts_section(&text[it.end - 1..]));
    let closes = |it: &Bracket| match (it.open, it.open_outside_strings) {
        (0, 0) => true,
        (0, _) | (_, 0) => text[it.end..].trim_start().chars().next().is_none_or(|c| c == '('),
        _ => false,
    };
    inside.find(closes).map(|it| it.end)
}

/// Each comment that is left open is read to the end of the text, so there must be few.
pub(super) fn too_many_open(text: &str) -> bool {
    const MOST: usize = 20;
    if memchr::memmem::find_iter(text.as_bytes(), MARK).nth(MOST).is_none() {
        return false;
    }
    // How many brackets were open at the start of each comment that still is.
    let mut comments = Vec::new();
    for Bracket { end, open, .. } in brackets(text) {
        comments.pop_if(|inside| *inside > open);
        comments.extend(text[end - 1..].starts_with(MARK).then_some(open));
    }
    comments.len() > MOST
}
