//! From the address of a document to a path.

use std::path::{Path, PathBuf};

use lsp_types::Url;

/// `None` for any scheme but `file`, even if it has the path of one, as `git:` does.
pub fn file_path(url: &Url) -> Option<PathBuf> {
    url.to_file_path().ok().filter(|_| url.scheme() == "file")
}

/// A document that is no file gets a path in no folder that exists.
pub fn path_of(url: &Url) -> PathBuf {
    file_path(url).unwrap_or_else(|| {
        Path::new("/").join(format!("{}:", url.scheme())).join(url.as_str().replace('/', " "))
    })
}

/// Whether two addresses of files differ only in how they are spelled, as in `%2B` and `+`.
pub fn are_alike(one: &Url, other: &Url) -> bool {
    (one.query(), one.fragment()) == (other.query(), other.fragment())
        && file_path(one).is_some_and(|path| file_path(other) == Some(path))
}
