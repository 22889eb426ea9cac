//! A new text for a file, in the file's own encoding.

use std::fs::{self, Metadata};
use std::path::PathBuf;

use anyhow::{Context, Error, Result, ensure};

use crate::{disk, encoding};

const CHANGED: &str = "it has changed since it was read";

pub struct Revision {
    /// The path as the user knows it.
    pub shown: String,
    /// It leads through no link.
    pub path: PathBuf,
    pub metadata: Metadata,
    pub old: Vec<u8>,
    pub new: Vec<u8>,
}

impl Revision {
    pub fn new(shown: String, path: PathBuf, old_text: &str, new_text: &str) -> Result<Revision> {
        let old = disk::read_bytes(&path).map_err(Error::msg)?;
        let (text, encoding) = encoding::decode(old.clone()).map_err(Error::msg)?;
        ensure!(text == old_text, CHANGED);
        let lack =
            || format!("its encoding, {}, lacks a character of the new text", encoding.name());
        let new = encoding.encode(new_text).with_context(lack)?;
        Ok(Revision { shown, metadata: fs::metadata(&path)?, path, old, new })
    }

    pub fn require_current(&self) -> Result<()> {
        ensure!(disk::read_bytes(&self.path).is_ok_and(|bytes| bytes == self.old), CHANGED);
        Ok(())
    }
}
