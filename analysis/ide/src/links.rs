//! Leads from an include, a load or an import to its file.
//!
//! ```text
//! #include "numbers.rec"
//!           ^^^^^^^^^^^
//! ```

use languages::FileId;
pub use languages::outline::Link;

use crate::Snapshot;

impl Snapshot {
    /// In the order written.
    pub fn links(&self, file: FileId) -> Vec<Link> {
        let mut links = self.models_of(file).next().map(|it| it.links(file)).unwrap_or_default();
        links.retain(|link| self.files.get(&link.target).is_some_and(|it| !it.is_built_in()));
        links.sort_by_key(|link| link.span);
        links.dedup();
        links
    }
}
