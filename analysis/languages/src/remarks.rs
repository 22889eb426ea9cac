//! The comment that belongs to a declaration: the lines right above it, or the rest of its own.

use crate::Span;
use crate::lines::{count_line_breaks, lines};

/// Takes the marks off a comment, or gives `None` if it is not prose.
type Unmark = fn(&str) -> Option<&str>;

/// Here and below, `comments` are sorted.
pub(crate) fn remark_on(
    text: &str,
    comments: &[Span],
    declaration: Span,
    unmark: Unmark,
) -> Option<String> {
    remark_above(text, comments, declaration.start(), unmark)
        .or_else(|| remark_beside(text, comments, declaration.end(), unmark))
}

/// The comments on lines of their own, with no blank line between them and an offset.
pub(crate) fn remark_above(
    text: &str,
    comments: &[Span],
    mut offset: usize,
    unmark: Unmark,
) -> Option<String> {
    let earlier = &comments[..comments.partition_point(|it| it.end() <= offset)];
    let is_attached = |comment: &&Span| {
        let gap = &text[comment.end()..std::mem::replace(&mut offset, comment.start())];
        // The mark of a literate line counts as a blank.
        let before = text[..comment.start()].trim_end_matches([' ', '\t', '>', '\u{feff}']);
        gap.chars().all(|c| c.is_whitespace() || c == '>')
            && count_line_breaks(gap) <= 1
            && (before.is_empty() || before.ends_with(['\n', '\r']))
    };
    let attached = earlier.iter().rev().take_while(is_attached).count();
    prose(text, &earlier[earlier.len() - attached..], unmark)
}

pub(crate) fn remark_beside(
    text: &str,
    comments: &[Span],
    offset: usize,
    unmark: Unmark,
) -> Option<String> {
    let next = *comments.get(comments.partition_point(|it| it.start() < offset))?;
    let is_beside = text[offset..next.start()].chars().all(|c| c == ' ' || c == '\t');
    is_beside.then(|| prose(text, &[next], unmark))?
}

fn prose(text: &str, comments: &[Span], unmark: Unmark) -> Option<String> {
    let all = comments.iter().filter_map(|it| unmark(it.of(text))).flat_map(lines);
    let kept = Vec::from_iter(all.map(str::trim).filter(|it| !it.starts_with("redarg:")));
    Some(kept.join("\n").trim().to_owned()).filter(|it| !it.is_empty())
}
