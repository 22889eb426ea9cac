//! Keeps a name from becoming markup in the fields that the protocol takes for plain text.
//!
//! VS Code finds links and icons in some of them. It has no escape that other editors would hide,
//! so a blank goes where it would.

/// For a message, where `[x](command:y)` would be a link that runs a command.
pub fn without_links(text: &str) -> String {
    spaced(text, "](", |rest| {
        rest.trim_start_matches(|c: char| c.is_ascii_alphabetic()).starts_with(':')
    })
}

/// For a lens or an entry in a list, where `$(x)` would be an icon.
pub fn without_icons(text: &str) -> String {
    let in_name = |c: char| c.is_ascii_alphanumeric() || "-~".contains(c);
    spaced(text, "$(", |rest| rest.trim_start_matches(in_name).starts_with(')'))
}

/// Parts the two characters of a mark, wherever the text after it passes a test.
fn spaced(text: &str, mark: &str, is_markup: impl Fn(&str) -> bool) -> String {
    let mut parts = text.split(mark);
    let (first, parted) = (parts.next().unwrap_or_default(), mark.replace('(', " ("));
    let others = parts.flat_map(|part| [if is_markup(part) { &parted } else { mark }, part]);
    std::iter::once(first).chain(others).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_would_become_markup_gets_a_blank() {
        let text = "a[i](x) [x](command:y) [x](HTTPS://y) $(zap) $(sync~spin) $(x, y)";
        assert_eq!(without_links(text), text.replace("[x](", "[x] ("));
        assert_eq!(without_icons(text), text.replacen("$(", "$ (", 2));
    }
}
