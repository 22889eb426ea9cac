//! The lines that an editor can hide: modules, sections, the rules of a function, comments.
//!
//! ```text
//! plus(zero, N) -> N                    plus(zero, N) -> N ...
//! plus(s(M), N) -> s(plus(M, N))   =>
//! ```

use std::cmp::Reverse;

use languages::FileId;
pub use languages::outline::FoldKind;

use crate::{Encoding, Snapshot};

/// Lines count from 0. The first stays in view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    pub first_line: usize,
    pub last_line: usize,
    pub kind: FoldKind,
}

impl Snapshot {
    /// In the order written. No two start on one line, and any two are nested or apart.
    pub fn folds(&self, file: FileId) -> Vec<Fold> {
        let source = self.file(file);
        let line = |offset| source.document().position(offset, Encoding::Utf8).line;
        let mut spans = self.models_of(file).next().map(|it| it.folds(file)).unwrap_or_default();
        spans.sort_by_key(|fold| fold.span);

        let mut folds: Vec<Fold> = Vec::new();
        // Whether the last is of comments that have their lines to themselves.
        let mut is_block = false;
        for languages::outline::Fold { span, kind } in spans {
            let written = span.of(source.text()).trim_end();
            if kind != FoldKind::Comment && !written.contains(['\n', '\r']) {
                continue;
            }
            let (first_line, last_line) = (line(span.start()), line(span.start() + written.len()));
            let before = source.text()[..span.start()].trim_end_matches([' ', '\t', '\u{feff}']);
            let was_block = is_block;
            is_block =
                kind == FoldKind::Comment && (before.is_empty() || before.ends_with(['\n', '\r']));
            match folds.last_mut() {
                Some(block) if was_block && is_block && block.last_line + 1 == first_line => {
                    block.last_line = last_line
                }
                _ => folds.push(Fold { first_line, last_line, kind }),
            }
        }
        folds.retain(|fold| fold.first_line < fold.last_line);
        folds.sort_by_key(|fold| (fold.first_line, Reverse(fold.last_line)));
        folds.dedup_by_key(|fold| fold.first_line);
        nested(folds)
    }
}

/// Drops each fold that starts within another and ends beyond it.
fn nested(mut folds: Vec<Fold>) -> Vec<Fold> {
    let mut ends: Vec<usize> = Vec::new();
    folds.retain(|fold| {
        while ends.pop_if(|end| *end < fold.first_line).is_some() {}
        let fits = ends.last().is_none_or(|&end| fold.last_line <= end);
        ends.extend(fits.then_some(fold.last_line));
        fits
    });
    folds
}
