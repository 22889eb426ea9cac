//! An edit moves what follows it on its line, and so a block that starts there. Its other lines
//! have to move with it.
//!
//! ```text
//! greet name _ = do putStr "Hello "     =>     greet name = do putStr "Hello "
//!                   putStrLn name                              putStrLn name
//! ```

use std::collections::BTreeSet;

use super::rereading::{self, inner_blocks, passages};
use crate::curry::lexer::advance;
use crate::curry::syntax::Module;
use crate::lines::{line_end, line_start};
use crate::{Language, Span, TextEdit};

/// The edits, with those that keep the layout. Fails with a place where the new text reads differently.
pub(crate) fn realign(
    module: &Module,
    edits: Vec<TextEdit>,
    mut removed: Vec<Span>,
) -> Result<Vec<TextEdit>, Span> {
    removed.sort_unstable();
    let stays = |&offset: &usize| {
        let next = removed.get(removed.partition_point(|span| span.end() <= offset));
        next.is_none_or(|span| offset < span.start())
    };
    let edits = shift_blocks(module, edits, &stays);
    rereading::check(module, &edits, &stays).map(|()| edits)
}

fn shift_blocks(
    module: &Module,
    given: Vec<TextEdit>,
    stays: &dyn Fn(&usize) -> bool,
) -> Vec<TextEdit> {
    let text = &*module.text;
    let near = passages(module, &given).flat_map(|(range, _)| inner_blocks(module, range));
    let blocks = Vec::from_iter(module.blocks.iter().take(1).chain(near));
    // The given edits are taken only as they are reached, so that new ones go in near the end.
    let (mut given, mut edits) = (given.into_iter().peekable(), Vec::new());
    let mut reach = |edits: &mut Vec<TextEdit>, offset: usize| {
        edits.extend(std::iter::from_fn(|| given.next_if(|edit| edit.span.start() <= offset)))
    };
    let (mut shifted, mut one_line) = (BTreeSet::new(), 0..0);
    for block in blocks {
        let Some(first) = block.items.iter().copied().find(stays) else { continue };
        let rest = &text[first..block.end];
        if !one_line.contains(&first) {
            one_line = first..line_end(text, first);
        }
        if block.end <= one_line.end {
            continue;
        }
        reach(&mut edits, first);
        let column = new_column(text, &edits, first);
        let shift = column.cast_signed() - advance(1, line_before(text, first)).cast_signed();
        if shift == 0 && shifted.range(first..).next().is_none() {
            continue;
        }
        reach(&mut edits, block.end);
        for start in rest.match_indices(['\n', '\r']).map(|(at, _)| first + at + 1) {
            let line = &text[start..];
            let is_literate = module.language == Some(Language::LiterateCurry);
            let margin = usize::from(is_literate && line.starts_with('>'));
            if is_literate && module.comments.binary_search_by_key(&start, |it| it.start()).is_ok()
            {
                continue;
            }
            let blanks = Span::new(
                start + margin,
                text.len() - line[margin..].trim_start_matches([' ', '\t']).len(),
            );
            let later = &edits[edits.partition_point(|edit| edit.span.end() <= blanks.start())..];
            let mut overlapping = later.iter().take_while(|edit| edit.span.start() < blanks.end());
            if text[blanks.end()..].starts_with(['\n', '\r'])
                || shift == 0 && !shifted.contains(&start)
                || overlapping.any(|edit| edit.span != blanks)
            {
                continue;
            }
            let width = (advance(1, &text[start..blanks.end()]) - 1)
                .saturating_add_signed(shift)
                .max(margin);
            let place = edits.partition_point(|edit| edit.span.start() < blanks.start());
            let edit = TextEdit { span: blanks, text: " ".repeat(width) };
            // An inner block comes later, and its own shift takes the place of the outer one's.
            match shifted.insert(start) {
                true => edits.insert(place, edit),
                false => edits[place] = edit,
            }
        }
    }
    reach(&mut edits, text.len());
    edits
}

/// The text of its line before a place.
pub(super) fn line_before(text: &str, offset: usize) -> &str {
    &text[line_start(text, offset)..offset]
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
    let near = &earlier[earlier.partition_point(|edit| edit.span.start() < start)..];
    advance(1, &TextEdit::apply_within(near, text, Span::new(start, offset)))
}
