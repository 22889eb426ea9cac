//! The lines that can be hidden, up to the client's limit.

use ide::folding::FoldKind;
use lsp_types::{FoldingRange, FoldingRangeKind};

use crate::lsp::requests::Question;

pub fn all(question: &Question) -> Vec<FoldingRange> {
    let folds = question.snapshot.folds(question.file).into_iter().map(|fold| FoldingRange {
        start_line: fold.first_line as u32,
        end_line: fold.last_line as u32,
        kind: match fold.kind {
            FoldKind::Code => None,
            FoldKind::Comment => Some(FoldingRangeKind::Comment),
            FoldKind::Imports => Some(FoldingRangeKind::Imports),
        },
        ..FoldingRange::default()
    });
    let limit = question.analysis.abilities.most_folds;
    folds.take(limit.map_or(usize::MAX, |limit| limit as usize)).collect()
}
