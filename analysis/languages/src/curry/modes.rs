//! Comments that say how outside callers use a function: `redarg: mode lastnew(G, G, NG)`.

use crate::Span;
use crate::lines::lines;

pub(super) struct Mode<'a> {
    pub span: Span,
    pub function: &'a str,
    /// For each argument, whether it is ground. `None` if the comment says anything but `G` or `NG`.
    pub ground: Option<Vec<bool>>,
}

pub(super) fn modes<'a>(text: &'a str, comments: &'a [Span]) -> impl Iterator<Item = Mode<'a>> {
    comments.iter().flat_map(move |comment| {
        comment.of(text).match_indices("redarg:").filter_map(move |(at, mark)| {
            let rest = &comment.of(text)[at + mark.len()..];
            let declared = lines(rest.trim_start().strip_prefix("mode ")?).next()?.trim_start();
            let start = comment.end() - rest.trim_start()["mode ".len()..].trim_start().len();
            let open = declared
                .char_indices()
                .skip(1)
                .find(|&(_, c)| c == '(')
                .map_or(declared.len(), |(at, _)| at);
            let close = declared[open..].find(')').map(|length| open + length);
            let letter = |word: &str| {
                ["NG", "G"].iter().position(|known| *known == word.trim()).map(|index| index == 1)
            };
            Some(Mode {
                span: Span::new(
                    start,
                    start + close.map_or(declared.trim_end().len(), |close| close + 1),
                ),
                function: declared[..open].trim().trim_matches(['(', ')']),
                ground: close.and_then(|close| {
                    declared[open + 1..close].split_terminator(',').map(letter).collect()
                }),
            })
        })
    })
}
