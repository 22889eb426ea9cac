//! How a file spells its text, so that it can be written back the same way.

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

type Charset = &'static encoding_rs::Encoding;

const BYTE_ORDER_MARK: &str = "\u{feff}";
/// Ctrl-Z, with which DOS tools end a file or fill its last block.
const END_MARK: &str = "\u{1a}";

#[derive(Clone, Copy)]
pub struct Encoding {
    charset: Charset,
    byte_order_mark: bool,
    end_marks: usize,
}

/// The text comes without the marks at its start and its end.
pub fn decode(bytes: Vec<u8>) -> Result<(String, Encoding), String> {
    let mark = encoding_rs::Encoding::for_bom(&bytes);
    let (mut text, charset) = match mark {
        Some((charset, length)) => {
            let lie = || format!("this file is marked as {}, but is not", charset.name());
            (strictly(charset, &bytes[length..]).ok_or_else(lie)?, charset)
        }
        None => unmarked(bytes),
    };
    let end_marks = text.len() - text.trim_end_matches(END_MARK).len();
    text.truncate(text.len() - end_marks);
    Ok((text, Encoding { charset, byte_order_mark: mark.is_some(), end_marks }))
}

fn strictly(charset: Charset, bytes: &[u8]) -> Option<String> {
    charset.decode_without_bom_handling_and_without_replacement(bytes).map(String::from)
}

/// What is no Unicode is read as Windows-1252, which extends Latin-1 and keeps every byte.
fn unmarked(bytes: Vec<u8>) -> (String, Charset) {
    wide(&bytes).unwrap_or_else(|| match String::from_utf8(bytes) {
        Ok(text) => (text, UTF_8),
        Err(error) => {
            (WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into(), WINDOWS_1252)
        }
    })
}

/// Only in UTF-16 does a text have zero bytes: one beside each ASCII character, and few elsewhere.
fn wide(bytes: &[u8]) -> Option<(String, Charset)> {
    if !bytes.contains(&0) {
        return None;
    }
    let [even, odd] =
        [0, 1].map(|first| bytes.iter().skip(first).step_by(2).filter(|&&it| it == 0).count());
    let charset = if odd > even { UTF_16LE } else { UTF_16BE };
    // One stray zero byte must not turn a program into Chinese prose, which has no ASCII.
    let is_program = |text: &String| 20 * text.chars().filter(char::is_ascii).count() > bytes.len();
    Some((strictly(charset, bytes).filter(is_program)?, charset))
}

/// The same lines, each ending in LF.
pub fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

impl Encoding {
    /// As IANA has it.
    pub fn name(self) -> &'static str {
        if self.byte_order_mark && self.charset != UTF_8 { "UTF-16" } else { self.charset.name() }
    }

    /// `None` if the encoding lacks one of the characters.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let start = if self.byte_order_mark { BYTE_ORDER_MARK } else { "" };
        let text = [start, text, &END_MARK.repeat(self.end_marks)].concat();
        // `encoding_rs` reads UTF-16, but does not write it.
        if self.charset == UTF_16LE || self.charset == UTF_16BE {
            let unit = if self.charset == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            return Some(text.encode_utf16().flat_map(unit).collect());
        }
        let (bytes, _, lossy) = self.charset.encode(&text);
        (!lossy).then(|| bytes.into_owned())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whatever_is_read_is_written_back_byte_for_byte() {
        let starts: [&[u8]; 5] = [b"", b"a\0", b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"];
        let mut read = 0;
        for start in starts {
            for pair in (0..=u16::MAX).map(u16::to_le_bytes) {
                let bytes = [start, &pair].concat();
                let Ok((text, encoding)) = decode(bytes.clone()) else { continue };
                assert_eq!(encoding.encode(&text), Some(bytes));
                read += 1;
            }
        }
        assert!(read > 4 * usize::from(u16::MAX), "{read}");
    }

    #[test]
    fn a_stray_zero_byte_is_no_sign_of_utf_16() {
        let text = "(VAR x y) (RULES first(x, y) -> x)\n\0";
        assert_eq!(decode(text.into()).unwrap().0, text);
    }
}
