//! An explanation as Markdown, in which no name of the user's can become markup.

use ide::{Block, Inline, Location, Prose};
use lsp_types::{MarkupContent, MarkupKind};

use super::analyser::Analysis;

impl Analysis {
    pub fn markup(&self, blocks: &[Block]) -> MarkupContent {
        if !self.abilities.markdown {
            return MarkupContent { kind: MarkupKind::PlainText, value: Block::plain(blocks) };
        }
        let block = |block: &Block| match block {
            Block::Paragraph(prose) => self.prose(prose),
            Block::List(items) => {
                Vec::from_iter(items.iter().map(|item| format!("- {}", self.prose(item))))
                    .join("\n")
            }
            Block::Code(language, lines) => {
                let code = lines.join("\n");
                format!(
                    "{fence}{}\n{code}\n{fence}",
                    language.name(),
                    fence = backticks_around(&code, 3)
                )
            }
        };
        MarkupContent {
            kind: MarkupKind::Markdown,
            value: Vec::from_iter(blocks.iter().map(block)).join("\n\n"),
        }
    }

    fn prose(&self, prose: &Prose) -> String {
        let inline = |inline: &Inline| match inline {
            Inline::Words(words) => words.clone(),
            Inline::Quote(words) => quoted(words),
            Inline::Strong(words) => format!("**{words}**"),
            Inline::Code(code) if code.contains('`') => {
                format!("{fence} {code} {fence}", fence = backticks_around(code, 1))
            }
            Inline::Code(code) => format!("`{code}`"),
            Inline::Link(label, location) => self.link(label, *location),
        };
        prose.0.iter().map(inline).collect()
    }

    fn link(&self, label: &str, location: Location) -> String {
        let escape = |c: char| {
            (c.is_ascii_punctuation() && !".:-".contains(c)).then_some('\\').into_iter().chain([c])
        };
        let label: String = label.chars().flat_map(escape).collect();
        let Some(url) = self.url(location.file) else { return label };
        let (line, _) = self.snapshot.file(location.file).line_and_column(location.span.start());
        format!("[{label}]({}#L{line})", url.as_str().replace('(', "%28").replace(')', "%29"))
    }
}

/// More backticks than the text has in a row.
fn backticks_around(text: &str, least: usize) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}

/// Markdown lets any punctuation be escaped, and makes code of an indented line.
fn quoted(text: &str) -> String {
    let escape = |c: char| c.is_ascii_punctuation().then_some('\\').into_iter().chain([c]);
    let line = |line: &str| String::from_iter(line.trim().chars().flat_map(escape));
    Vec::from_iter(text.split(['\n', '\r']).map(line)).join("\n")
}
