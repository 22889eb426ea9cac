//! Messages for a terminal, each with the line that it is about.

use annotate_snippets::{Level, Renderer, Snippet};
use ide::{Error, Location};

use super::batch::Batch;
use super::listed::Listed;
use super::terminal::{is_active, printable};

/// In bytes. A longer line is generated, and showing it helps no one.
const LONGEST_LINE: usize = 400;

pub fn error(batch: &Batch, error: &Error) -> String {
    render(batch, Level::Error, &error.message, (error.location, ""), &[])
}

pub fn argument(batch: &Batch, listed: &Listed) -> String {
    let level = if listed.info.is_finding() { Level::Warning } else { Level::Info };
    let label = if listed.info.claim.is_some() { "unused argument" } else { "" };
    render(batch, level, &listed.title(), (listed.info.location, label), &listed.notes())
}

/// In bytes. It stops once the line is too long to show, as one line can hold every finding.
fn rest_of_line(characters: impl Iterator<Item = char>) -> usize {
    let line = characters.take_while(|c| !matches!(c, '\n' | '\r'));
    line.take(LONGEST_LINE + 1).map(char::len_utf8).sum()
}

fn render(
    batch: &Batch,
    level: Level,
    title: &str,
    (location, label): (Location, &str),
    notes: &[String],
) -> String {
    let file = batch.snapshot.file(location.file);
    let (text, span) = (file.text(), location.span);
    let (line, column) = file.line_and_column(span.start());
    let (before, after) = text.split_at(span.start());
    let start = span.start() - rest_of_line(before.chars().rev());
    let end = span.start() + rest_of_line(after.chars());

    let path = batch.printable_path(location.file);
    let source = &text[start..end];
    let shown =
        source.len() <= LONGEST_LINE && !source.trim().is_empty() && !source.contains(is_active);
    let title = printable(&if shown {
        title.to_owned()
    } else {
        format!("{path}:{line}:{column}: {title}")
    });
    let notes: Vec<String> = notes.iter().map(|note| printable(note)).collect();
    let annotation = level.span(span.start() - start..span.end().min(end) - start).label(label);
    let snippet = Snippet::source(source).line_start(line).origin(&path).annotation(annotation);
    let message = level
        .title(&title)
        .snippets(shown.then_some(snippet))
        .footers(notes.iter().map(|note| Level::Note.title(note)));
    format!("{}\n\n", Renderer::styled().term_width(4 * LONGEST_LINE + 100).render(message))
}
