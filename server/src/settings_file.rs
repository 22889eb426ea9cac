//! Finds and reads a `redarg.toml`.

use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};

use ide::{Document, Encoding};

use crate::disk;
use crate::encoding::with_line_feeds;
use crate::settings::Choices;

pub const NAME: &str = "redarg.toml";

/// Shown as `PATH:LINE:COLUMN: MESSAGE`.
#[derive(Clone, Debug, PartialEq)]
pub struct BadFile {
    pub path: PathBuf,
    /// Both count from 1, the column in characters.
    pub line: usize,
    pub column: usize,
    pub message: String,
}

/// The nearest file in a folder that holds all of the paths. So what one project assumes never
/// reaches the files of another.
pub fn find(paths: &[PathBuf]) -> Option<PathBuf> {
    let absolute = |path| Some(disk::canonical(&std::path::absolute(path).ok()?));
    let paths: Vec<PathBuf> = paths.iter().filter_map(absolute).collect();
    let holds_all = |folder: &&Path| paths.iter().all(|path| path.starts_with(folder));
    let folders = paths.first()?.ancestors().filter(holds_all);
    folders.map(|folder| folder.join(NAME)).find(|file| file.symlink_metadata().is_ok())
}

/// Relative folders count from the file's own.
pub fn read(path: &Path) -> Result<Choices, BadFile> {
    let bad = |text: &str, span: Option<Range<usize>>, message: &str| {
        let offset = span.map_or(0, |span| span.start);
        let at = Document::new(text).position(offset, Encoding::Characters);
        let (path, message) = (path.to_owned(), message.trim_end().replace('\n', ": "));
        BadFile { path, line: at.line + 1, column: at.column + 1, message }
    };
    let (text, _) = disk::read(path).map_err(|why| bad("", None, &why))?;
    // TOML has no line that ends in CR alone.
    let text = with_line_feeds(&text);
    let choices: Choices =
        toml::from_str(&text).map_err(|error| bad(&text, error.span(), error.message()))?;
    Ok(choices.anchored(path.parent().unwrap_or(path)))
}

impl fmt::Display for BadFile {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let BadFile { path, line, column, message } = self;
        write!(formatter, "{}:{line}:{column}: {message}", path.display())
    }
}

impl std::error::Error for BadFile {}
