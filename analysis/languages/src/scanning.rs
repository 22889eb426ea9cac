//! The classes and runs of characters that the lexers share.

/// The length of the longest start of the text whose characters all belong. ASCII, which is nearly
/// all of any program, is not decoded.
#[inline]
pub(crate) fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    match text.bytes().position(|byte| !(byte.is_ascii() && belongs(char::from(byte)))) {
        Some(end) if text.as_bytes()[end].is_ascii() => end,
        Some(_) => text.find(|c| !belongs(c)).unwrap_or(text.len()),
        None => text.len(),
    }
}

/// White space, a byte-order mark, or the Ctrl-Z that ends a file from DOS.
#[inline]
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{1a}')
}
