//! The lines of a text. Each ends in LF, CRLF or a lone CR, and one text may mix them.

const BREAKS: [char; 2] = ['\n', '\r'];

/// Without their line breaks.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let (line, later) = rest?.split_at(line_end(rest?, 0));
        rest = after_line_break(later);
        Some(line)
    })
}

pub(crate) fn count_line_breaks(text: &str) -> usize {
    lines(text).count() - 1
}

pub(crate) fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind(BREAKS).map_or(0, |end| end + 1)
}

/// Before its line break.
pub(crate) fn line_end(text: &str, offset: usize) -> usize {
    let length = memchr::memchr2(b'\n', b'\r', &text.as_bytes()[offset..]);
    length.map_or(text.len(), |length| offset + length)
}

/// What follows the line break that the text starts with.
pub(crate) fn after_line_break(text: &str) -> Option<&str> {
    text.strip_prefix("\r\n").or(text.strip_prefix(BREAKS))
}

/// The one that ends the line at an offset, or else the line before it.
pub(crate) fn line_break(text: &str, offset: usize) -> &'static str {
    let (earlier, later) = (&text[..line_start(text, offset)], &text[line_end(text, offset)..]);
    let is_used = |mark: &&str| match later {
        "" => earlier.ends_with(mark),
        _ => later.starts_with(mark),
    };
    ["\r\n", "\r"].into_iter().find(is_used).unwrap_or("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_line_has_a_break_of_its_own() {
        let text = "a\nb\r\nc\rd";
        assert_eq!(Vec::from_iter(lines(text)), ["a", "b", "c", "d"]);
        assert_eq!([0, 2, 5, 7].map(|at| line_break(text, at)), ["\n", "\r\n", "\r", "\r"]);
    }
}
