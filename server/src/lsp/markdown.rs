//! Explanations and comments as Markdown, in which no text of the user's can become markup.

use ide::{Block, Inline, Location, Prose};
use lsp_types::{Documentation, MarkupContent, MarkupKind};
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use super::analysis::Analysis;
use super::capabilities::Format;

/// What would end the address of a link, or be read as an escape or an entity in it.
const IN_ADDRESS: &AsciiSet =
    &CONTROLS.add(b' ').add(b'(').add(b')').add(b'<').add(b'>').add(b'\\').add(b'&').add(b'`');

/// Some clients render a bare string as Markdown, so one that knows formats is told which it is.
pub fn documentation(comment: String, format: Option<Format>) -> Documentation {
    let (kind, value) = match format {
        None => return Documentation::String(comment),
        Some(Format::Plain) => (MarkupKind::PlainText, comment),
        Some(Format::Markdown) => (MarkupKind::Markdown, quoted(&comment)),
    };
    Documentation::MarkupContent(MarkupContent { kind, value })
}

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
                let fence = backticks_around(&code, 3);
                format!("{fence}{}\n{code}\n{fence}", language.name())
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
            Inline::Code(code) => code_span(code),
            Inline::Link(label, location) => self.link(label, *location),
        };
        prose.0.iter().map(inline).collect()
    }

    fn link(&self, label: &str, location: Location) -> String {
        let label = escaped(&on_one_line(label), ".:-");
        let Some(mut url) = self.url(location.file) else { return label };
        let (line, _) = self.snapshot.file(location.file).line_and_column(location.span.start());
        url.set_fragment(Some(&format!("L{line}")));
        format!("[{label}]({})", utf8_percent_encode(url.as_str(), IN_ADDRESS))
    }
}

/// A new line could start a new block, even inside a span of code or a link.
fn on_one_line(text: &str) -> String {
    text.replace(['\n', '\r'], " ")
}

/// Markdown drops one blank at each end of a span that has anything else, and has no empty spans.
fn code_span(code: &str) -> String {
    let (code, fence) = (on_one_line(code), backticks_around(code, 1));
    let is_blank = code.trim_matches(' ').is_empty();
    match code.contains('`') || code.starts_with(' ') && !is_blank {
        true => format!("{fence} {code} {fence}"),
        false => format!("`{code:1}`"),
    }
}

/// More backticks than the text has in a row.
fn backticks_around(text: &str, least: usize) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}

/// Markdown makes code of an indented line.
fn quoted(text: &str) -> String {
    Vec::from_iter(text.split(['\n', '\r']).map(|line| escaped(line.trim(), ""))).join("\n")
}

/// Markdown lets any punctuation be escaped.
fn escaped(text: &str, harmless: &str) -> String {
    let escape = |c: char| {
        (c.is_ascii_punctuation() && !harmless.contains(c)).then_some('\\').into_iter().chain([c])
    };
    text.chars().flat_map(escape).collect()
}
