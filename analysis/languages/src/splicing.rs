//! The smallest edits to a text. Comments, layout and line ends stay.

use crate::lines::{after_line_break, line_break, line_start};
use crate::scanning::is_blank;
use crate::{Span, TextEdit};

pub(crate) struct Splicer<'a> {
    pub text: &'a str,
    /// Sorted.
    comments: &'a [Span],
    /// The characters that end a word without a blank.
    delimiters: &'static str,
    /// Those within comments, which go along if a comment moves.
    in_comments: Vec<TextEdit>,
    edits: Vec<TextEdit>,
}

impl<'a> Splicer<'a> {
    pub fn new(text: &'a str, comments: &'a [Span], delimiters: &'static str) -> Self {
        Splicer { text, comments, delimiters, in_comments: Vec::new(), edits: Vec::new() }
    }

    /// One for the same text, with no edits yet.
    pub fn fresh(&self) -> Splicer<'a> {
        Splicer::new(self.text, self.comments, self.delimiters)
    }

    /// Comes before all other edits, and in the order of the text.
    pub fn amend_comment(&mut self, span: Span, text: String) {
        self.in_comments.extend((span.of(self.text) != text).then_some(TextEdit { span, text }));
    }

    pub fn insert(&mut self, offset: usize, text: impl Into<String>) {
        let text = text.into();
        self.edits
            .extend((!text.is_empty()).then(|| TextEdit { span: Span::new(offset, offset), text }));
    }

    pub fn delete(&mut self, start: usize, end: usize) {
        self.replace(Span::new(start, end.max(start)), String::new());
    }

    fn comments_in(&self, span: Span) -> impl Iterator<Item = Span> + use<'a> {
        let later = &self.comments
            [self.comments.partition_point(|comment| comment.start() < span.start())..];
        later.iter().copied().take_while(move |&comment| span.contains(comment))
    }

    /// The comments inside the span follow the new text, each with the blanks around it.
    pub fn replace(&mut self, span: Span, mut text: String) {
        if span.of(self.text) == text {
            return;
        }
        let mut copied = span.start();
        for comment in self.comments_in(span) {
            let start = copied + self.text[copied..comment.start()].trim_end().len();
            copied = span.end() - self.text[comment.end()..span.end()].trim_start().len();
            text += &excerpt_with(self.text, Span::new(start, copied), &self.in_comments);
        }
        self.edits.push(TextEdit { span, text });
    }

    pub fn keep_only(&mut self, whole: Span, part: Span) {
        self.delete(whole.start(), part.start());
        self.delete(part.end(), whole.end());
    }

    /// Each run of elements takes one of the separators around it along. At least one element stays.
    pub fn remove_from_list(&mut self, elements: &[Span], goes: impl Fn(usize) -> bool) {
        let mut first = 0;
        while let Some(start) = (first..elements.len()).find(|&index| goes(index)) {
            let end = (start..elements.len()).find(|&index| !goes(index)).unwrap_or(elements.len());
            let before =
                start.checked_sub(1).map(|i| Span::new(elements[i].end(), elements[start].start()));
            let after =
                elements.get(end).map(|next| Span::new(elements[end - 1].end(), next.start()));
            // A line break, or REC's semicolon, groups the elements that stay.
            let groups = |separator: Span| separator.of(self.text).contains([';', '\n', '\r']);
            match (before, after) {
                (Some(before), Some(after))
                    if (groups(before) || before.range().is_empty()) && !groups(after) =>
                {
                    self.delete(before.end(), after.end())
                }
                (Some(before), _) => self.delete(before.start(), elements[end - 1].end()),
                (None, Some(after)) => self.delete(elements[start].start(), after.end()),
                (None, None) => {}
            }
            first = end;
        }
    }

    /// Takes its line with it if nothing else is there, and one of two blank lines around that.
    pub fn remove_statement(&mut self, span: Span) {
        if self.comments_in(span).next().is_some() {
            return self.delete(span.start(), span.end());
        }
        let before = self.text[..span.start()].trim_end_matches([' ', '\t']);
        let after = self.text[span.end()..].trim_start_matches([' ', '\t']);
        let previous_lines = before.strip_suffix("\r\n").or(before.strip_suffix(['\n', '\r']));
        let (start, rest) = match (previous_lines, after_line_break(after)) {
            (Some(previous), Some(rest)) => {
                let blank_before = previous.trim_end_matches([' ', '\t']).ends_with(['\n', '\r']);
                let after_blank =
                    after_line_break(rest.trim_start_matches([' ', '\t'])).filter(|_| blank_before);
                (before.len(), after_blank.unwrap_or(rest))
            }
            (None, _) if after.starts_with([')', '\n', '\r']) => (before.len(), after),
            _ => (span.start(), after),
        };
        self.delete(start, self.text.len() - rest.len());
    }

    /// The line end and the indentation that start a line like the one with this offset.
    pub fn new_line(&self, offset: usize) -> String {
        let line = &self.text[line_start(self.text, offset)..offset];
        let indent = &line[..line.len() - line.trim_start_matches([' ', '\t']).len()];
        format!("{}{indent}", line_break(self.text, offset))
    }

    /// Sorts the edits, joins those that meet, and keeps apart two words that a deletion would join.
    pub fn finish(mut self) -> Vec<TextEdit> {
        self.edits.append(&mut self.in_comments);
        self.edits.sort_by_key(|edit| edit.span);
        let mut tidied: Vec<TextEdit> = Vec::new();
        for edit in self.edits {
            match tidied.last_mut() {
                // A comment that moves has been copied with its edits already.
                Some(last) if last.span.contains(edit.span) && !edit.span.range().is_empty() => {}
                Some(last) if edit.span.start() <= last.span.end() => {
                    last.span = Span::new(last.span.start(), last.span.end().max(edit.span.end()));
                    last.text += &edit.text;
                }
                _ => tidied.push(edit),
            }
        }
        let in_word = |c: char| !is_blank(c) && !self.delimiters.contains(c);
        for edit in tidied.iter_mut().filter(|edit| edit.text.is_empty()) {
            if self.text[..edit.span.start()].ends_with(in_word)
                && self.text[edit.span.end()..].starts_with(in_word)
            {
                edit.text.push(' ');
            }
        }
        tidied
    }

    /// A part of the text with the edits in it made.
    pub fn render(self, span: Span) -> String {
        excerpt_with(self.text, span, &self.finish())
    }
}

fn excerpt_with(text: &str, span: Span, edits: &[TextEdit]) -> String {
    let relative = |edit: &TextEdit| TextEdit {
        span: Span::new(edit.span.start() - span.start(), edit.span.end() - span.start()),
        text: edit.text.clone(),
    };
    let inside = edits.iter().filter(|edit| span.contains(edit.span));
    TextEdit::apply(&Vec::from_iter(inside.map(relative)), span.of(text))
}
