//! Errors, findings and lints, with their severities and codes.

use ide::lints::Lints;
use ide::{DiagnosticKind, FileId};
use lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag,
    DocumentDiagnosticReport, DocumentDiagnosticReportResult, FullDocumentDiagnosticReport,
    NumberOrString, RelatedFullDocumentDiagnosticReport,
};

use crate::lsp::analysis::{Analysed, Analysis, Aside};

pub const MISSING_CASE: &str = "missing-case";

pub fn of(analysis: &Analysis, document: &Analysed, lints: Option<&Lints>) -> Vec<Diagnostic> {
    if let Some(why) = document.aside {
        return vec![notice(why)];
    }
    let (snapshot, file) = (&analysis.snapshot, document.file);
    let lints = lints.into_iter().flat_map(|lints| lints.diagnostics(snapshot, file));
    let all = snapshot.diagnostics(file).into_iter().chain(lints);
    all.map(|diagnostic| converted(analysis, file, diagnostic)).collect()
}

/// For a client that pulls them.
pub fn report(items: Vec<Diagnostic>) -> DocumentDiagnosticReportResult {
    let report = RelatedFullDocumentDiagnosticReport {
        related_documents: None,
        full_document_diagnostic_report: FullDocumentDiagnosticReport { result_id: None, items },
    };
    DocumentDiagnosticReport::Full(report).into()
}

fn notice(why: Aside) -> Diagnostic {
    let why = match why {
        Aside::Lost => "redarg could not follow an edit to it. Close it and open it again",
        Aside::Shadowed => "its file is also open under another name, with a later text",
        Aside::Failed => "redarg failed on it, and tries again when it changes. Its log has more",
    };
    Diagnostic {
        severity: Some(DiagnosticSeverity::WARNING),
        code: Some(NumberOrString::String("not-analysed".to_owned())),
        source: Some("redarg".to_owned()),
        message: format!("This document is not analysed: {why}"),
        ..Diagnostic::default()
    }
}

fn converted(analysis: &Analysis, file: FileId, diagnostic: ide::Diagnostic) -> Diagnostic {
    let (severity, code) = match diagnostic.kind {
        DiagnosticKind::Error => (DiagnosticSeverity::ERROR, None),
        DiagnosticKind::Finding => (DiagnosticSeverity::WARNING, Some("unused-argument")),
        DiagnosticKind::Faded => (DiagnosticSeverity::HINT, None),
        DiagnosticKind::MissingCase => (DiagnosticSeverity::INFORMATION, Some(MISSING_CASE)),
        DiagnosticKind::Overlap => (DiagnosticSeverity::WARNING, Some("overlap")),
    };
    let related = diagnostic.related.into_iter().filter(|_| analysis.abilities.links_diagnostics);
    let related = Vec::from_iter(related.filter_map(|(place, message)| {
        Some(DiagnosticRelatedInformation { location: analysis.location(place)?, message })
    }));
    Diagnostic {
        range: analysis.range(file, diagnostic.span),
        severity: Some(severity),
        code: code.map(|code| NumberOrString::String(code.to_owned())),
        source: Some("redarg".to_owned()),
        message: diagnostic.message,
        related_information: (!related.is_empty()).then_some(related),
        tags: (diagnostic.kind == DiagnosticKind::Faded).then(|| vec![DiagnosticTag::UNNECESSARY]),
        ..Diagnostic::default()
    }
}
