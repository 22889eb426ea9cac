//! Keeps the layout of a module under edits, one declaration at a time. A rename can touch every
//! line, and realigning all at once takes time that grows with the edits times the blocks.

use super::code::Code;
use crate::curry::erasure::layout::realign;
use crate::curry::syntax::Module;
use crate::{Language, Span, TextEdit};

/// The sorted edits, with those that keep the layout. Fails with a place where none does.
pub(super) fn aligned(
    code: Code<'_>,
    language: Language,
    edits: &[TextEdit],
) -> Result<Vec<TextEdit>, Span> {
    let (text, starts) = (&*code.module.text, stretches(code));
    let stretch = |edit: &TextEdit| starts.partition_point(|&it| it <= edit.span.start()) - 1;
    let mut all = Vec::new();
    for own in edits.chunk_by(|a, b| stretch(a) == stretch(b)) {
        let number = stretch(&own[0]);
        let (start, end) = (starts[number], starts.get(number + 1).copied().unwrap_or(text.len()));
        let relative = own.iter().map(|TextEdit { span, text }| TextEdit {
            span: Span::new(span.start() - start, span.end() - start),
            text: text.clone(),
        });
        let part = Module::new(language, &text[start..end].into());
        let done =
            realign(&part, language, relative.collect(), &[]).map_err(|it| it.shifted(start))?;
        all.extend(done.into_iter().map(|it| TextEdit { span: it.span.shifted(start), ..it }));
    }
    Ok(all)
}

/// The starts of the lines from which the text can be parsed anew, with 0 first.
fn stretches(code: Code<'_>) -> Vec<usize> {
    let first = code.header().end;
    let is_braced = code.before(first) == "{";
    let line_of = |span: Span| {
        let before = code.module.text[..span.start()].trim_end_matches([' ', '\t', '>']);
        let is_aligned = code.tokens[code.at(span.start())].column == code.tokens[first].column;
        (is_aligned && !is_braced && before.ends_with(['\n', '\r'])).then_some(before.len())
    };
    [0].into_iter().chain(code.declarations().iter().filter_map(|it| line_of(it.0))).collect()
}
