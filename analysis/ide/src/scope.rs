//! Which files a fix or a rename may change.
//!
//! ```text
//! /project/main.rec   #include "../lib.rec"     from main.rec, lib.rec is never changed,
//! /lib.rec                                      even while it is open
//! ```

use languages::FileId;

use crate::{SourceFile, Workspace};

/// Where a file really is, with links and `..` resolved.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Home {
    /// In the workspace's folders, or the paths given.
    Scope,
    Elsewhere,
    /// Programs read it without saying so, and so nobody knows all that depend on it.
    Library,
}

impl Workspace {
    pub(crate) fn home(&self, file: FileId) -> Home {
        if self.files.is_library(file, &self.settings) {
            Home::Library
        } else if self.settings.scope.iter().any(|scope| self.path(file).starts_with(scope)) {
            Home::Scope
        } else {
            Home::Elsewhere
        }
    }
}

impl SourceFile {
    /// Whoever works on a file outside the scope has the open files in its place.
    pub(crate) fn may_be_changed_from(&self, origin: &SourceFile) -> bool {
        match self.home {
            Home::Scope => true,
            Home::Elsewhere => self.version.is_some() && origin.home != Home::Scope,
            Home::Library => false,
        }
    }
}
