//! One system, from its text to the oracle's verdict.

use std::panic::catch_unwind;
use std::path::Path;

use oracle::{Audit, Generated, Request, Rigour, Summary};

use crate::product::Analysis;

/// The oracle reads every erased text. For redarg to read one again costs a second analysis.
const REREAD_ONE_IN: usize = 8;

/// A system without a finding adds nothing. A failure is printed at once, as the run may be long.
pub fn examine(seed: u64, generated: &Generated) -> Summary {
    let result = catch_unwind(|| audit(seed, generated)).unwrap_or_else(|_| Err("a panic".into()));
    result.unwrap_or_else(|fault| {
        let Generated { format, text, .. } = generated;
        let report = format!("==== seed-{seed}.{}\n{text}---- {fault}", format.extension());
        println!("{report}");
        Summary::failure(report)
    })
}

fn audit(seed: u64, &Generated { format, ref text, .. }: &Generated) -> Result<Summary, String> {
    let analysis = Analysis::of(text, format)?;
    let mut eraser = analysis.eraser();
    let findings = eraser.findings();
    if findings.is_empty() {
        return Ok(Summary::default());
    }
    let system = format.parse(text, Path::new(""))?;
    let mut audit = Audit::of(&system, &findings, Rigour::LIGHT)?;
    let alone = &findings[seed as usize % findings.len()..][..usize::from(findings.len() > 1)];
    let (mut texts, mut partly_erased) = (Vec::new(), 0);
    for request in Request::all(alone) {
        let erased = eraser.erase(&request).map_err(|why| format!("{request}: {why}"))?;
        partly_erased += usize::from(request.check_complete(&erased.arguments, &findings).is_err());
        if audit.text(&request, &erased, format)? {
            texts.push(erased.text);
        }
    }
    if let Some(text) = texts.get(seed as usize % REREAD_ONE_IN) {
        Analysis::reread(text, format)
            .map_err(|why| format!("in redarg's own output, {why}\n{text}"))?;
    }
    Ok(Summary { partly_erased, ..audit.summary(format_args!("seed {seed}")) })
}
