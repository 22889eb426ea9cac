//! A rename as an edit, and a refusal as an error.

use lsp_types::{PrepareRenameResponse, WorkspaceEdit};
use tower_lsp::jsonrpc::{Error, Result};

use crate::lsp::requests::{Question, request_failed};

fn refusal(why: String) -> Error {
    request_failed(&format!("Cannot rename: {why}."))
}

pub fn prepare(question: &Question, offset: usize) -> Result<Option<PrepareRenameResponse>> {
    let (span, placeholder) =
        question.snapshot.prepare_rename(question.file, offset).map_err(refusal)?;
    Ok(Some(PrepareRenameResponse::RangeWithPlaceholder {
        range: question.range(span),
        placeholder,
    }))
}

pub fn at(question: &Question, offset: usize, name: &str) -> Result<Option<WorkspaceEdit>> {
    let survey = question.analysis.survey(question.cancelled);
    question.workspace_edit(survey.rename(question.file, offset, name).map_err(refusal)?).map(Some)
}
