//! Has the binary erase the findings of a file in every way, and the oracle judge each result.

use std::fs;
use std::path::Path;

use oracle::{Audit, Finding, Format, Request, Rigour, Summary};

use crate::binary;

/// Audits a file that includes no other.
pub fn file(path: &Path, findings: &[Finding]) -> Result<Summary, String> {
    let system =
        oracle::read(path).map_err(|error| format!("the oracle cannot read it: {error}"))?;
    let format = Format::of(path).expect("the oracle read it");
    let mut audit = Audit::of(&system, findings, Rigour::FULL)?;
    let results = tempfile::tempdir().expect("a temporary folder");
    let mut partly_erased = 0;
    for (number, request) in Request::all(findings).enumerate() {
        let erased = binary::erase(&request, path)?;
        partly_erased += usize::from(request.check_complete(&erased.arguments, findings).is_err());
        if audit.text(&request, &erased, format)? {
            let name = format!("{number}.{}", format.extension());
            fs::write(results.path().join(name), erased.text).expect("the folder is writable");
        }
    }
    reread(results.path())?;
    Ok(Summary { partly_erased, ..audit.summary(path.file_name().unwrap_or_default().display()) })
}

/// redarg finds no error in what it wrote.
pub fn reread(folder: &Path) -> Result<(), String> {
    match binary::check(folder)?.iter().find(|report| !report.errors.is_empty()) {
        Some(report) => {
            let text = fs::read_to_string(&report.path).unwrap_or_default();
            Err(format!("redarg rejects its own output: {}\n{text:.4000}", report.errors[0]))
        }
        None => Ok(()),
    }
}

/// Runs `work` with stacks that hold the oracle's recursion over the deepest terms of the corpora.
pub fn in_parallel<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().stack_size(256 << 20).build().expect("threads").install(work)
}
