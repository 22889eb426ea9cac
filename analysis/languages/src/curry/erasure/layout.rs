//! An edit moves what follows it on its line, and so a block that starts there. Its other lines
//! have to move with it.
//!
//! ```text
//! greet name _ = do putStr "Hello "     =>     greet name = do putStr "Hello "
//!                   putStrLn name                              putStrLn name
//! ```

use rustc_hash::FxHashSet;

use crate::curry::lexer::advance;
use crate::curry::syntax::{Block, Module};
use crate::{Language, Span, TextEdit};

/// The edits, with those that keep the layout. Fails with a place where the new text reads differently.
pub(crate) fn realign(
    module: &Module,
    language: Language,
    mut edits: Vec<TextEdit>,
    removed: &[Span],
) -> Result<Vec<TextEdit>, Span> {
    let text = &*module.text;
    let stays =
        |&offset: &usize| !removed.iter().any(|span| span.start() <= offset && offset < span.end());
    let mut done = FxHashSet::default();
    for block in &module.blocks {
        let Some(index) = block.items.iter().position(stays) else { continue };
        let first = block.items[index];
        let rest = &text[first..block.end];
        if !rest.contains(['\n', '\r']) {
            continue;
        }
        let column = new_column(text, &edits, first);
        let shift = column.cast_signed() - advance(1, line_before(text, first)).cast_signed();
        for start in rest.match_indices(['\n', '\r']).map(|(at, _)| first + at + 1) {
            let line = &text[start..];
            let margin = usize::from(language == Language::LiterateCurry);
            if margin == 1 && !line.starts_with('>') {
                continue;
            }
            let blanks = Span::new(
                start + margin,
                text.len() - line[margin..].trim_start_matches([' ', '\t']).len(),
            );
            let is_taken = |edit: &TextEdit| {
                edit.span != blanks
                    && edit.span.start() < blanks.end()
                    && blanks.start() < edit.span.end()
            };
            if text[blanks.end()..].starts_with(['\n', '\r'])
                || shift == 0 && !done.contains(&blanks)
                || edits.iter().any(is_taken)
            {
                continue;
            }
            // An inner block comes later, and its own shift takes the place of the outer one's.
            edits.retain(|edit| !done.contains(&blanks) || edit.span != blanks);
            let width = (advance(1, &text[start..blanks.end()]) - 1 - margin)
                .saturating_add_signed(shift)
                .max(margin);
            let place = edits.partition_point(|edit| edit.span.start() < blanks.start());
            edits.insert(place, TextEdit { span: blanks, text: " ".repeat(width) });
            done.insert(blanks);
        }
    }
    let edited = Module::new(language, &TextEdit::apply(&edits, text).into());
    let same = |block: &Block| {
        let items = Vec::from_iter(
            block.items.iter().copied().filter(stays).map(|offset| moved(&edits, offset)),
        );
        let last = items.last().copied();
        // An item may have got a signature before it, or have been split in two.
        last.is_none_or(|last| {
            edited.blocks.iter().any(|new| {
                new.items.len() >= items.len()
                    && is_like(new, &items, last, moved_end(&edits, block.end))
            })
        })
    };
    let differing = module
        .blocks
        .iter()
        .find(|block| !same(block))
        .map(|block| Span::new(block.items[0], block.end));
    match differing {
        None if edited.errors.len() > module.errors.len() => Err(edits[0].span),
        None => Ok(edits),
        Some(span) => Err(span),
    }
}

/// Whether a block starts an item at each of some places, and reaches no further than it should.
fn is_like(block: &Block, items: &[usize], last: usize, end: usize) -> bool {
    items.iter().all(|item| block.items.binary_search(item).is_ok())
        && last < block.end
        && block.end <= end
}

fn line_before(text: &str, offset: usize) -> &str {
    &text[text[..offset].rfind(['\n', '\r']).map_or(0, |end| end + 1)..offset]
}

/// Where the text from an offset on starts after the edits, which may have added to its start.
fn moved(edits: &[TextEdit], offset: usize) -> usize {
    let earlier =
        edits.iter().take_while(|edit| edit.span.end() <= offset && edit.span.start() < offset);
    earlier.fold(offset, |at, edit| at + edit.text.len() - edit.span.range().len())
}

/// Where the text up to an offset ends after the edits, at the latest.
fn moved_end(edits: &[TextEdit], offset: usize) -> usize {
    let earlier = edits.iter().take_while(|edit| edit.span.start() <= offset);
    earlier.fold(offset, |at, edit| {
        at + edit.text.len() - (edit.span.end().min(offset) - edit.span.start())
    })
}

fn new_column(text: &str, edits: &[TextEdit], offset: usize) -> usize {
    let earlier = &edits
        [..edits.partition_point(|edit| edit.span.end() <= offset && edit.span.start() < offset)];
    let mut start = offset - line_before(text, offset).len();
    // An edit may join lines.
    for edit in earlier.iter().rev() {
        if edit.span.end() < start {
            break;
        }
        start = start.min(edit.span.start() - line_before(text, edit.span.start()).len());
    }
    let near = earlier.iter().filter(|edit| edit.span.start() >= start);
    let relative = near.map(|edit| TextEdit {
        span: Span::new(edit.span.start() - start, edit.span.end() - start),
        text: edit.text.clone(),
    });
    advance(1, &TextEdit::apply(&Vec::from_iter(relative), &text[start..offset]))
}
