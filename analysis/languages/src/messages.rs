//! The wording that error messages share.

/// Text to quote in a message, cut short if it is long.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let kept: String = text.chars().take(LONGEST).collect();
    let printable = kept.replace(char::is_control, "\u{fffd}");
    if kept.len() < text.len() { format!("`{printable}…`") } else { format!("`{printable}`") }
}

pub(crate) fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}
