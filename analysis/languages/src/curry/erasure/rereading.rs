//! Parses the edited declarations of a module again, to see that their blocks, and the tokens that
//! no edit touches, are still the same.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::curry::lexer::{Kind, Token, lex_file};
use crate::curry::syntax::{Block, Module};
use crate::{Span, TextEdit};

/// Fails with a place where the new text reads differently. `stays` tells the items that remain.
pub(super) fn check(
    module: &Module,
    edits: &[TextEdit],
    stays: &dyn Fn(&usize) -> bool,
) -> Result<(), Span> {
    let check = |(range, own)| Passage::new(range, own).check(module, stays);
    passages(module, edits).try_for_each(check)
}

/// The runs of declarations that have edits, with those. Each takes in the declarations before and
/// after it, which show that the top level is still in line.
pub(super) fn passages<'a>(
    module: &Module,
    edits: &'a [TextEdit],
) -> impl Iterator<Item = (Range<usize>, &'a [TextEdit])> {
    let cuts = &module.cuts;
    let after = move |offset| cuts.partition_point(|&cut| cut <= offset);
    let start =
        move |edit: &TextEdit| after(edit.span.start()).checked_sub(2).map_or(0, |it| cuts[it]);
    let end = move |edit: &TextEdit| {
        cuts.get(after(edit.span.end()) + 1).map_or(module.text.len(), |it| *it)
    };
    let runs = edits.chunk_by(move |edit, next| start(next) < end(edit));
    runs.map(move |own| (start(&own[0])..end(&own[own.len() - 1]), own))
}

/// The blocks that start in a range, without that of the top level, which is the first.
pub(super) fn inner_blocks(module: &Module, range: Range<usize>) -> &[Block] {
    let inner = module.blocks.get(1..).unwrap_or_default();
    let before = |offset| inner.partition_point(|block| block.items[0] < offset);
    &inner[before(range.start)..before(range.end)]
}

/// Whole declarations, and the edits in them.
struct Passage<'a> {
    range: Range<usize>,
    edits: &'a [TextEdit],
    /// For each number of edits, the offset after the last of them in the old text of the module
    /// and in the new text of the passage.
    marks: Vec<(usize, usize)>,
}

impl<'a> Passage<'a> {
    fn new(range: Range<usize>, edits: &'a [TextEdit]) -> Self {
        let mut marks = vec![(range.start, 0)];
        for (number, TextEdit { span, text }) in edits.iter().enumerate() {
            let (old, new) = marks[number];
            marks.push((span.end(), new + span.start() - old + text.len()));
        }
        Passage { range, edits, marks }
    }

    fn check(&self, module: &Module, stays: &dyn Fn(&usize) -> bool) -> Result<(), Span> {
        let Range { start, end } = self.range;
        let text = TextEdit::apply_within(self.edits, &module.text, Span::new(start, end));
        let Some(language) = module.language else { return Ok(()) };
        self.check_tokens(
            [&module.text[start..end], &text].map(|it| lex_file(language, it).tokens),
        )?;
        let edited = Module::new(language, &text.into());
        let by_item = FxHashMap::from_iter(
            edited.blocks.iter().flat_map(|block| block.items.iter().map(move |&it| (it, block))),
        );
        // An item may have got a signature before it, or have been split in two.
        let is_same = |block: &&Block| {
            let before = |offset| block.items.partition_point(|&item| item < offset);
            let own = block.items[before(start)..before(end)].iter().copied();
            let items = Vec::from_iter(own.filter(stays).map(|item| self.moved(item)));
            items.last().is_none_or(|last| {
                by_item.get(last).is_some_and(|new| {
                    items.iter().all(|item| new.items.binary_search(item).is_ok())
                        && *last < new.end
                        && new.end <= self.moved_end(block.end.min(end))
                })
            })
        };
        let mut blocks = module.blocks.iter().take(1).chain(inner_blocks(module, start..end));
        let errors = module.errors.iter().filter(|(span, _)| self.range.contains(&span.start()));
        match blocks.find(|block| !is_same(block)) {
            Some(block) => Err(Span::new(block.items[0], block.end)),
            None if edited.errors.len() > errors.count() => Err(self.edits[0].span),
            None => Ok(()),
        }
    }

    /// An edit could join two of them, or leave one behind the start of a comment.
    fn check_tokens(&self, [old, new]: [Vec<Token>; 2]) -> Result<(), Span> {
        let is_lost = |span: &Span| {
            let earlier = self.edits.partition_point(|edit| edit.span.end() <= span.start());
            let (from, to) = self.marks[earlier];
            let moved = Span::new(to + span.start() - from, to + span.end() - from);
            self.edits.get(earlier).is_none_or(|next| span.end() <= next.span.start())
                && new.binary_search_by_key(&moved, |token| token.span).is_err()
        };
        let old = old.iter().filter(|token| token.kind != Kind::End);
        old.map(|token| token.span.shifted(self.range.start)).find(is_lost).map_or(Ok(()), Err)
    }

    /// Where the text from an offset on starts after the edits, which may have added to its start.
    fn moved(&self, offset: usize) -> usize {
        let is_earlier = |edit: &TextEdit| edit.span.end() <= offset && edit.span.start() < offset;
        let (old, new) = self.marks[self.edits.partition_point(is_earlier)];
        new + offset - old
    }

    /// Where the text up to an offset ends after the edits, at the latest.
    fn moved_end(&self, offset: usize) -> usize {
        let (old, new) = self.marks[self.edits.partition_point(|edit| edit.span.start() <= offset)];
        new + offset.saturating_sub(old)
    }
}
