//! From the paths on the command line to analysed files.

use std::collections::{BTreeSet, HashSet};
use std::fmt;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use ide::Language;
use indicatif::{ParallelProgressIterator, ProgressBar, ProgressFinish, ProgressStyle};
use rayon::prelude::*;

use super::batch::{Batch, Given};
use super::terminal::printable_path;
use crate::disk;
use crate::settings::Choices;

const ENDINGS: &str =
    "redarg reads files that end in .maude, .curry, .lcurry, .hs, .trs, .ari or .rec";

/// A path that names nothing that could be analysed.
pub struct Unreadable {
    pub path: PathBuf,
    pub message: String,
}

impl fmt::Display for Unreadable {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}: {}", printable_path(&self.path), self.message)
    }
}

#[derive(Default)]
pub struct Inputs {
    /// The files that may include each other.
    linked: Vec<Given>,
    single: Vec<Given>,
    pub unreadable: Vec<Unreadable>,
    /// The paths given, canonical. A fix may change only what really lies there, and so not the
    /// target of a link that leads out of a folder.
    scope: BTreeSet<PathBuf>,
    choices: Choices,
}

impl Inputs {
    pub fn new(paths: &[PathBuf], flags: &Choices) -> Result<Inputs> {
        let scope = paths.iter().map(|path| disk::canonical(path)).collect();
        let mut inputs = Inputs { scope, choices: flags.with_file(paths)?, ..Inputs::default() };
        let mut seen = HashSet::new();
        for root in paths {
            for entry in disk::walk(root, usize::MAX) {
                let path = match entry {
                    Ok(path) => path,
                    Err(error) => {
                        let message =
                            error.io_error().map_or_else(|| error.to_string(), disk::describe);
                        let path = error.path().unwrap_or(root).to_owned();
                        inputs.unreadable.push(Unreadable { path, message });
                        continue;
                    }
                };
                match Language::from_path(&path) {
                    // Most Haskell is no rewrite system, so a folder does not stand for its files.
                    Some(Language::Haskell) | None if path != *root => {}
                    Some(_) if !seen.insert(disk::canonical(&path)) => {}
                    Some(language) => inputs.add(path, language),
                    None => {
                        inputs.unreadable.push(Unreadable { path, message: ENDINGS.to_owned() })
                    }
                }
            }
        }
        Ok(inputs)
    }

    /// For a command that needs every path to be there.
    pub fn complete(paths: &[PathBuf], flags: &Choices) -> Result<Inputs> {
        let inputs = Inputs::new(paths, flags)?;
        match inputs.unreadable.first() {
            Some(unreadable) => bail!("{unreadable}"),
            None => Ok(inputs),
        }
    }

    fn add(&mut self, path: PathBuf, language: Language) {
        let given = Given { order: self.count(), path, language };
        if language.has_includes() { self.linked.push(given) } else { self.single.push(given) }
    }

    pub fn count(&self) -> usize {
        self.linked.len() + self.single.len()
    }

    /// Analyses all files in parallel, and keeps what `digest` makes of each batch.
    pub fn analyze<T: Send>(&self, digest: impl Fn(Batch) -> T + Sync) -> Vec<T> {
        let linked = (!self.linked.is_empty()).then_some(&self.linked[..]);
        let batches = Vec::from_iter(linked.into_iter().chain(self.single.chunks(1)));
        let analyze = |files: &[Given]| {
            let settings = self.choices.settings(&[PathBuf::new()], &self.scope_of(&files[0]));
            digest(Batch::analyze(files, settings))
        };
        if let [only] = batches[..] {
            return vec![analyze(only)];
        }
        // It draws only on a terminal.
        let style =
            ProgressStyle::with_template("{bar:40} {percent}%").expect("the template is valid");
        let bar = ProgressBar::new(batches.len() as u64)
            .with_style(style)
            .with_finish(ProgressFinish::AndClear);
        batches.into_par_iter().with_max_len(1).map(analyze).progress_with(bar).collect()
    }

    /// The part of the scope that concerns the batch of this file. There may be a path for each file.
    fn scope_of(&self, file: &Given) -> Vec<PathBuf> {
        if file.language.has_includes() {
            return self.scope.iter().cloned().collect();
        }
        let path = disk::canonical(&file.path);
        path.ancestors().filter(|&it| self.scope.contains(it)).map(Path::to_owned).collect()
    }
}
