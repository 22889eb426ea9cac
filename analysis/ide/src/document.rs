//! A text that can be edited, and its lines and columns.

use std::ops::Range;

use ropey::Rope;

/// What a column counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Characters,
}

/// Both count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

/// Cheap to clone.
#[derive(Clone)]
pub struct Document(Rope);

impl Document {
    pub fn new(text: &str) -> Document {
        Document(Rope::from_str(text))
    }

    pub fn text(&self) -> String {
        String::from(&self.0)
    }

    pub fn replace(&mut self, range: Range<Position>, text: &str, encoding: Encoding) {
        let [start, end] =
            [range.start, range.end].map(|position| self.character(position, encoding));
        self.0.remove(start.min(end)..start.max(end));
        self.0.insert(start.min(end), text);
    }

    pub fn offset(&self, position: Position, encoding: Encoding) -> usize {
        self.0.char_to_byte(self.character(position, encoding))
    }

    /// A position past the end of its line, or of the text, stands for that end.
    fn character(&self, position: Position, encoding: Encoding) -> usize {
        let Some(line) = self.0.get_line(position.line) else { return self.0.len_chars() };
        let line_end =
            line.chars_at(line.len_chars()).reversed().take_while(|c| matches!(c, '\n' | '\r'));
        let line = line.slice(..line.len_chars() - line_end.count());
        let column = match encoding {
            Encoding::Utf8 => line.byte_to_char(position.column.min(line.len_bytes())),
            Encoding::Utf16 => line.utf16_cu_to_char(position.column.min(line.len_utf16_cu())),
            Encoding::Characters => position.column.min(line.len_chars()),
        };
        self.0.line_to_char(position.line) + column
    }

    pub fn position(&self, offset: usize, encoding: Encoding) -> Position {
        let character = self.0.byte_to_char(offset.min(self.0.len_bytes()));
        let line = self.0.char_to_line(character);
        let before = self.0.slice(self.0.line_to_char(line)..character);
        let column = match encoding {
            Encoding::Utf8 => before.len_bytes(),
            Encoding::Utf16 => before.len_utf16_cu(),
            Encoding::Characters => before.len_chars(),
        };
        Position { line, column }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_in_each_encoding_and_stop_at_the_line_end() {
        let document = Document::new("a\r\n𝑓é x\ry");
        for (encoding, column) in
            [(Encoding::Utf8, 7), (Encoding::Utf16, 4), (Encoding::Characters, 3)]
        {
            assert_eq!(document.position(10, encoding), Position { line: 1, column });
            assert_eq!(document.offset(Position { line: 1, column }, encoding), 10);
            assert_eq!(document.offset(Position { line: 0, column: 99 }, encoding), 1);
            assert_eq!(document.offset(Position { line: 99, column: 0 }, encoding), 13);
        }
    }
}
