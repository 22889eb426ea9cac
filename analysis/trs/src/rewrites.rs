//! How much rewriting a normal form took.

use crate::Normalizer;

impl Normalizer<'_> {
    /// The rules applied so far. A call that comes up again is not rewritten again.
    pub fn rewrites(&self) -> usize {
        self.heads.iter().filter(|(call, head)| call != head).count()
    }
}
