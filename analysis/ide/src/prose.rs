//! Explanations as structured text. A name is never markup, so it shows literally wherever it goes.

use languages::{Language, Location};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Block {
    Paragraph(Prose),
    List(Vec<Prose>),
    Code(Language, Vec<String>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Prose(pub Vec<Inline>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Inline {
    /// Our own words, never the user's.
    Words(String),
    /// The user's own words, as from a comment.
    Quote(String),
    Strong(&'static str),
    Code(String),
    Link(String, Location),
}

impl From<&str> for Prose {
    fn from(words: &str) -> Prose {
        words.to_owned().into()
    }
}

impl From<String> for Prose {
    fn from(words: String) -> Prose {
        Inline::Words(words).into()
    }
}

impl From<Inline> for Prose {
    fn from(inline: Inline) -> Prose {
        Prose(vec![inline])
    }
}

/// Joins words, code and other prose.
macro_rules! prose {
    ($($part:expr),* $(,)?) => {
        $crate::Prose([$($crate::Prose::from($part).0),*].concat())
    };
}
pub(crate) use prose;

impl std::fmt::Display for Prose {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.iter().try_for_each(|inline| match inline {
            Inline::Words(text) | Inline::Quote(text) | Inline::Link(text, _) => f.write_str(text),
            Inline::Strong(text) => f.write_str(text),
            Inline::Code(code) => write!(f, "`{code}`"),
        })
    }
}

impl Block {
    /// As plain text, with a blank line between blocks.
    pub fn plain(blocks: &[Block]) -> String {
        let plain = |block: &Block| match block {
            Block::Paragraph(prose) => prose.to_string(),
            Block::List(items) => {
                Vec::from_iter(items.iter().map(|item| format!("- {item}"))).join("\n")
            }
            Block::Code(_, lines) => {
                Vec::from_iter(lines.iter().map(|line| format!("    {line}"))).join("\n")
            }
        };
        Vec::from_iter(blocks.iter().map(plain)).join("\n\n")
    }
}

/// "a", "a and b", "a, b and c".
pub(crate) fn enumeration(items: Vec<Prose>) -> Prose {
    let last = items.len().saturating_sub(1);
    let separated = items.into_iter().enumerate().map(|(index, item)| match index {
        0 => item,
        _ if index == last => prose![" and ", item],
        _ => prose![", ", item],
    });
    Prose(separated.flat_map(|item| item.0).collect())
}

pub(crate) const LONGEST_TERM: usize = 120;

/// Ends in `…` after so many characters, if it has more.
pub(crate) fn shortened(text: &str, longest: usize) -> String {
    let end = text.char_indices().nth(longest);
    end.map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
