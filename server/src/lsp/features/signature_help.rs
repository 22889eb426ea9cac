//! The signatures of the call at the cursor, with their parameters marked by offsets or by text.

use ide::names::Description;
use lsp_types::{ParameterInformation, ParameterLabel, SignatureHelp, SignatureInformation};
use tower_lsp::jsonrpc::Result;

use crate::lsp::analysis::Analysis;
use crate::lsp::markdown::documentation;
use crate::lsp::requests::Question;

pub fn at(question: &Question, offset: usize) -> Result<Option<SignatureHelp>> {
    Ok(question.snapshot.signature_help(question.file, offset).map(|help| SignatureHelp {
        signatures: help
            .signatures
            .into_iter()
            .map(|it| signature(question.analysis, it))
            .collect(),
        active_signature: Some(0),
        active_parameter: Some(help.argument as u32),
    }))
}

fn signature(analysis: &Analysis, description: Description) -> SignatureInformation {
    let Description { signature, parameters, comment } = description;
    // Where the last parameter ended, in bytes and in columns.
    let (mut end, mut column) = (0, 0);
    let mut column_at = |offset: usize| {
        column +=
            analysis.width(&signature[std::mem::replace(&mut end, offset).min(offset)..offset]);
        column
    };
    let parameters = parameters.into_iter().map(|range| ParameterInformation {
        label: match analysis.abilities.marks_parameters_by_offsets {
            true => ParameterLabel::LabelOffsets([range.start, range.end].map(&mut column_at)),
            false => ParameterLabel::Simple(signature[range].to_owned()),
        },
        documentation: None,
    });
    SignatureInformation {
        parameters: Some(parameters.collect()),
        label: signature,
        documentation: comment.map(|it| documentation(it, analysis.abilities.signature_format)),
        active_parameter: None,
    }
}
