//! How a file spells its text, so that it can be written back the same way.

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use similar::TextDiff;

#[derive(Clone, Copy)]
pub struct Encoding {
    charset: &'static encoding_rs::Encoding,
    byte_order_mark: bool,
}

/// Text that has no byte-order mark and is not UTF-8 is read as Latin-1, which keeps every byte.
pub fn decode(bytes: Vec<u8>) -> Result<(String, Encoding), String> {
    if let Some((charset, length)) = encoding_rs::Encoding::for_bom(&bytes) {
        let text = charset.decode_without_bom_handling_and_without_replacement(&bytes[length..]);
        let text =
            text.ok_or_else(|| format!("this file is marked as {}, but is not", charset.name()))?;
        return Ok((text.into_owned(), Encoding { charset, byte_order_mark: true }));
    }
    let unmarked = |charset| Encoding { charset, byte_order_mark: false };
    // Every language starts with ASCII, whose zero bytes give UTF-16 away.
    let wide = match bytes[..] {
        [1..=127, 0, 1..=127, 0, ..] => Some(UTF_16LE),
        [0, 1..=127, 0, 1..=127, ..] => Some(UTF_16BE),
        _ => None,
    };
    if let Some(charset) = wide
        && let Some(text) = charset.decode_without_bom_handling_and_without_replacement(&bytes)
    {
        return Ok((text.into_owned(), unmarked(charset)));
    }
    Ok(match String::from_utf8(bytes) {
        Ok(text) => (text, unmarked(UTF_8)),
        Err(error) => (
            WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned(),
            unmarked(WINDOWS_1252),
        ),
    })
}

impl Encoding {
    /// The hunks of a unified diff, in the bytes that `patch` will find in the file. It cannot
    /// read UTF-16, so there they are in UTF-8, for people.
    pub fn diff(self, old: &str, new: &str) -> Vec<u8> {
        let mark = if self.byte_order_mark && self.charset == UTF_8 { "\u{feff}" } else { "" };
        let [old, new] = [old, new].map(|text| format!("{mark}{text}"));
        let hunks = TextDiff::from_lines(&old, &new).unified_diff().to_string();
        self.charset.encode(&hunks).0.into_owned()
    }

    /// `None` if the encoding lacks one of the characters.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let text = format!("{}{text}", if self.byte_order_mark { "\u{feff}" } else { "" });
        if self.charset == UTF_16LE || self.charset == UTF_16BE {
            let unit = if self.charset == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            return Some(text.encode_utf16().flat_map(unit).collect());
        }
        let (bytes, _, lossy) = self.charset.encode(&text);
        (!lossy).then(|| bytes.into_owned())
    }
}
