//! Shows users' text so that it stays text. No file or file name may send an escape sequence to the
//! terminal, start a line of its own, or reorder the words around it.

use std::io::Write;
use std::path::Path;

use annotate_snippets::{Level, Renderer};

/// Whether it acts on a display, and is not just shown.
pub fn is_active(c: char) -> bool {
    let sets_direction = matches!(
        c,
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
    );
    c.is_control() && c != '\t' || sets_direction || matches!(c, '\u{2028}' | '\u{2029}')
}

/// One line, with each active character spelled out, as in `\u{1b}`.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if is_active(c) { shown.extend(c.escape_unicode()) } else { shown.push(c) }
    }
    shown
}

/// The same for a text of several lines.
pub fn printable_lines(text: &str) -> String {
    Vec::from_iter(text.split('\n').map(printable)).join("\n")
}

pub fn printable_path(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// Writes to standard error. If that is closed, there is no one left to tell.
pub fn report(rendered: &str) {
    _ = anstream::stderr().write_all(rendered.as_bytes());
}

pub fn remark(line: &str) {
    report(&(printable(line) + "\n"));
}

pub fn complain(message: &str) {
    report(&format!(
        "{}\n",
        Renderer::styled().render(Level::Error.title(&printable_lines(message)))
    ));
}
