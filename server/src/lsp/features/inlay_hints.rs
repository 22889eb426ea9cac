//! The label beside each redundant argument.

use ide::Span;
use lsp_types::{InlayHint, InlayHintLabel, InlayHintTooltip, Range};

use crate::lsp::requests::Question;

pub fn within(question: &Question, range: Range) -> Vec<InlayHint> {
    let converted = |hint: ide::InlayHint| InlayHint {
        position: question.range(Span::at(hint.offset)).start,
        label: InlayHintLabel::String(hint.label.to_owned()),
        tooltip: Some(InlayHintTooltip::String(hint.tooltip)),
        padding_left: Some(true),
        padding_right: None,
        kind: None,
        text_edits: None,
        data: None,
    };
    question.snapshot.inlay_hints(question.place(range)).into_iter().map(converted).collect()
}
