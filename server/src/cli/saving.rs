//! Writes new texts over files, in their own encoding. Either all are written, or none.

use std::fs;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use ide::{SourceFile, TextEdit};
use tempfile::{NamedTempFile, TempPath};

use crate::disk;
use crate::encoding::Encoding;

pub struct Revision<'a> {
    /// The path as the user knows it. That of the file leads through any links.
    pub shown: &'a Path,
    pub file: &'a SourceFile,
    pub text: String,
}

impl<'a> Revision<'a> {
    pub fn new(shown: &'a Path, file: &'a SourceFile, edits: &[TextEdit]) -> Self {
        Revision { shown, file, text: TextEdit::apply(edits, file.text()) }
    }

    fn encoding(&self) -> Result<Encoding> {
        let (current, encoding) = disk::read(&self.file.path).map_err(|why| anyhow!(why))?;
        ensure!(current == self.file.text(), "it has changed since it was read");
        Ok(encoding)
    }

    pub fn encoded(&self) -> Result<Vec<u8>> {
        self.encoding()?
            .encode(&self.text)
            .context("its encoding lacks a character of the new text")
    }

    pub fn diff(&self) -> Result<Vec<u8>> {
        let header = format!("--- {path}\n+++ {path}\n", path = self.shown.display());
        Ok([header.into_bytes(), self.encoding()?.diff(self.file.text(), &self.text)].concat())
    }

    /// Writes the new text beside the file.
    fn stage(&self) -> Result<TempPath> {
        let permissions = fs::metadata(&self.file.path)?.permissions();
        ensure!(!permissions.readonly(), "it is read-only");
        let mut staged =
            NamedTempFile::new_in(self.file.path.parent().context("it has no folder")?)?;
        staged.write_all(&self.encoded()?)?;
        staged.as_file().set_permissions(permissions)?;
        staged.as_file().sync_all()?;
        Ok(staged.into_temp_path())
    }
}

pub fn save(revisions: &[Revision<'_>]) -> Result<()> {
    let stage = |revision: &Revision<'_>| {
        revision.stage().with_context(|| {
            format!("nothing was changed: cannot write {}", revision.shown.display())
        })
    };
    let staged: Vec<TempPath> = revisions.iter().map(stage).collect::<Result<_>>()?;
    for (revision, staged) in revisions.iter().zip(staged) {
        staged
            .persist(&revision.file.path)
            .with_context(|| format!("cannot replace {}", revision.shown.display()))?;
    }
    Ok(())
}
