//! Which lines of a literate Curry file are code.
//!
//! ```text
//! > one = 1             \begin{code}
//!                       two = 2
//! This is prose.        \end{code}
//! ```

use crate::Span;

/// The blank that stands for the `>` at the start of a line. Like that, it takes no column.
pub(super) const TRACK: char = '\x0b';
pub(super) const BEGIN: &str = "\\begin{code}";
const END: &str = "\\end{code}";

pub(super) struct Unlit {
    /// The text with `TRACK` for each `>` that marks code.
    pub tracked: String,
    /// That, with blanks for the prose.
    pub code: String,
    pub prose: Vec<Span>,
}

pub(super) fn unlit(text: &str) -> Unlit {
    let body = text.trim_start_matches('\u{feff}');
    let marks = &text[..text.len() - body.len()];
    let mut unlit = Unlit { tracked: marks.to_owned(), code: marks.to_owned(), prose: Vec::new() };
    let mut is_in_block = false;
    for line in body.split_inclusive(['\n', '\r']) {
        let (start, content) = (unlit.code.len(), line.trim_end_matches(['\n', '\r']));
        is_in_block &= content.trim_end() != END;
        match line.strip_prefix('>').filter(|_| !is_in_block) {
            Some(rest) => [&mut unlit.tracked, &mut unlit.code].into_iter().for_each(|it| {
                it.push(TRACK);
                it.push_str(rest);
            }),
            None if is_in_block || content.trim().is_empty() => {
                unlit.tracked += line;
                unlit.code += line;
            }
            None => {
                unlit.prose.push(Span::new(start, start + content.len()));
                unlit.tracked += line;
                unlit.code.extend([&" ".repeat(content.len()), &line[content.len()..]]);
            }
        }
        is_in_block |= content.trim_end() == BEGIN;
    }
    unlit
}
