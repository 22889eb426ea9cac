//! Places in text, counted in bytes.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileId(pub u32);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// Offsets fit, as larger files are refused.
    #[inline]
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    /// The empty span at an offset.
    pub fn at(offset: usize) -> Span {
        Span::new(offset, offset)
    }

    #[inline]
    pub fn start(self) -> usize {
        self.start as usize
    }

    #[inline]
    pub fn end(self) -> usize {
        self.end as usize
    }

    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    #[inline]
    pub fn of(self, text: &str) -> &str {
        &text[self.range()]
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    #[inline]
    pub fn shifted(self, by: usize) -> Span {
        Span::new(self.start() + by, self.end() + by)
    }

    /// Whether the spans share an offset. A cursor at the end of a word still touches it.
    pub fn touches(self, other: Span) -> bool {
        self.start <= other.end && other.start <= self.end
    }

    pub fn contains(self, other: Span) -> bool {
        self.start <= other.start && other.end <= self.end
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Location {
    pub file: FileId,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Error {
    pub location: Location,
    pub message: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextEdit {
    pub span: Span,
    pub text: String,
}

impl TextEdit {
    /// Applies edits that are sorted and do not overlap.
    pub fn apply(edits: &[TextEdit], text: &str) -> String {
        TextEdit::apply_within(edits, text, Span::new(0, text.len()))
    }

    /// A part of the text, which holds all of the edits, with those applied.
    pub(crate) fn apply_within(edits: &[TextEdit], text: &str, part: Span) -> String {
        let mut result = String::with_capacity(part.range().len());
        let mut copied = part.start();
        for edit in edits {
            result += &text[copied..edit.span.start()];
            result += &edit.text;
            copied = edit.span.end();
        }
        result + &text[copied..part.end()]
    }
}

/// The lengths in bytes of the common start and the common end, which do not overlap.
pub fn shared_ends(old: &str, new: &str) -> (usize, usize) {
    const BLOCK: usize = 256;
    let (old, new) = (old.as_bytes(), new.as_bytes());
    let equal = |(a, b): &(&[u8], &[u8])| a == b;
    let blocks =
        old.chunks_exact(BLOCK).zip(new.chunks_exact(BLOCK)).take_while(equal).count() * BLOCK;
    let prefix =
        blocks + old[blocks..].iter().zip(&new[blocks..]).take_while(|(a, b)| a == b).count();
    let (old, new) = (&old[prefix..], &new[prefix..]);
    let blocks =
        old.rchunks_exact(BLOCK).zip(new.rchunks_exact(BLOCK)).take_while(equal).count() * BLOCK;
    let bytes = old.iter().rev().zip(new.iter().rev()).skip(blocks).take_while(|(a, b)| a == b);
    (prefix, blocks + bytes.count())
}
