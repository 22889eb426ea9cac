//! A label beside each redundant argument.
//!
//! ```text
//! first(x, y) -> x
//! first(x, y ‹unused argument›) -> x
//! ```

use languages::Location;

use crate::Snapshot;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InlayHint {
    pub offset: usize,
    pub label: &'static str,
    pub tooltip: String,
}

impl Snapshot {
    pub fn inlay_hints(&self, within: Location) -> Vec<InlayHint> {
        let findings = self.findings(within.file).into_iter();
        findings
            .filter(|finding| {
                finding.location.file == within.file && finding.location.span.touches(within.span)
            })
            .map(|finding| InlayHint {
                offset: finding.location.span.end(),
                label: "unused argument",
                tooltip: finding.headline(),
            })
            .collect()
    }
}
