//! The comment that belongs to a declaration: the lines right above it, or else the rest of its own.

use crate::Span;

/// `comments` are sorted. `unmark` takes the marks off one, or gives `None` if it is not prose.
pub(crate) fn remark_on(
    text: &str,
    comments: &[Span],
    declaration: Span,
    unmark: impl Fn(&str) -> Option<&str>,
) -> Option<String> {
    // The mark of a literate line counts as a blank.
    let is_blank = |gap: &str| gap.chars().all(|c| c.is_whitespace() || c == '>');
    let starts_line = |offset: usize| {
        let before = text[..offset].trim_end_matches([' ', '\t', '>', '\u{feff}']);
        before.is_empty() || before.ends_with(['\n', '\r'])
    };
    let earlier = comments.partition_point(|it| it.end() <= declaration.start());
    let (mut first, mut next) = (earlier, declaration.start());
    for comment in comments[..earlier].iter().rev() {
        let gap = &text[comment.end()..next];
        if !is_blank(gap) || gap.matches('\n').count() > 1 || !starts_line(comment.start()) {
            break;
        }
        (first, next) = (first - 1, comment.start());
    }
    let later = &comments[comments.partition_point(|it| it.start() < declaration.end())..];
    let is_beside =
        |it: &&Span| text[declaration.end()..it.start()].chars().all(|c| c == ' ' || c == '\t');
    let prose = |comments: &mut dyn Iterator<Item = &Span>| {
        let lines = comments.filter_map(|it| unmark(it.of(text))).flat_map(str::lines);
        let lines = Vec::from_iter(lines.map(str::trim).filter(|it| !it.starts_with("redarg:")));
        Some(lines.join("\n").trim().to_owned()).filter(|it| !it.is_empty())
    };
    prose(&mut comments[first..earlier].iter())
        .or_else(|| prose(&mut later.first().filter(is_beside).into_iter()))
}
