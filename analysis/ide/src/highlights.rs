//! Marks the name under the cursor throughout its file.
//!
//! ```text
//! plus(s(M), N) -> s(plus(M, N))
//! ^^^^ definition    ^^^^ use
//! ```

use languages::{FileId, Span};

use crate::Snapshot;
use crate::names::{Role, occurrences};

/// An editor asks at each move of the cursor, and shows no more than a screen of them.
const MOST_HIGHLIGHTS: usize = 2_000;

impl Snapshot {
    /// In the order written. Of very many, those around the cursor.
    pub fn highlights(&self, file: FileId, offset: usize) -> Vec<(Span, Role)> {
        let Some(name) = self.names_at(file, offset).next() else { return Vec::new() };
        let all = Vec::from_iter(occurrences(name.model, file, name.occurrence.entity));
        let before = all.partition_point(|it| it.span.start() < offset);
        let first = before.saturating_sub(MOST_HIGHLIGHTS / 2);
        let first = first.min(all.len().saturating_sub(MOST_HIGHLIGHTS));
        all[first..].iter().take(MOST_HIGHLIGHTS).map(|it| (it.span, it.role)).collect()
    }
}
