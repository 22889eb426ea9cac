//! From the paths on the command line to analysed files.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, bail};
use ide::{ArgumentInfo, Disk as _, Effort, Error, FileId, Language, Snapshot, Workspace};
use indicatif::{ParallelProgressIterator, ProgressBar, ProgressFinish, ProgressStyle};
use rayon::prelude::*;

use super::excerpts;
use crate::disk::{self, Disk};
use crate::settings::Choices;

const ENDINGS: &str =
    "redarg reads files that end in .maude, .curry, .lcurry, .hs, .trs, .ari or .rec";

/// A path that names nothing that could be analysed.
pub struct Unreadable {
    pub path: PathBuf,
    pub message: String,
}

#[derive(Default)]
pub struct Inputs {
    files: Vec<(PathBuf, Language)>,
    pub unreadable: Vec<Unreadable>,
    /// As given.
    paths: Vec<PathBuf>,
    choices: Choices,
}

/// Files that are analysed together, as they may include each other.
pub struct Batch {
    pub snapshot: Snapshot,
    /// In the order of the command line.
    pub files: Vec<FileId>,
    /// For each of those, its place among all files and its path as given.
    given: HashMap<FileId, (usize, PathBuf)>,
}

impl Inputs {
    pub fn new(paths: &[PathBuf], flags: &Choices) -> Result<Inputs> {
        let choices = flags.with_file(paths)?;
        let mut inputs = Inputs { paths: paths.to_vec(), choices, ..Inputs::default() };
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
                    Some(_) if !seen.insert(Disk.canonical(&path)) => {}
                    Some(language) => inputs.files.push((path, language)),
                    None => {
                        inputs.unreadable.push(Unreadable { path, message: ENDINGS.to_owned() })
                    }
                }
            }
        }
        Ok(inputs)
    }

    pub fn count(&self) -> usize {
        self.files.len()
    }

    /// Analyses all files in parallel, and keeps what `digest` makes of each batch.
    pub fn analyze<T: Send>(&self, digest: impl Fn(Batch) -> T + Sync) -> Vec<T> {
        let (linked, single): (Vec<usize>, _) =
            (0..self.files.len()).partition(|&n| self.files[n].1.has_includes());
        let batches =
            (!linked.is_empty()).then_some(&linked[..]).into_iter().chain(single.chunks(1));
        let batches: Vec<&[usize]> = batches.collect();
        let analyze = |numbers: &[usize]| {
            let (path, language) = &self.files[numbers[0]];
            let scope =
                if language.has_includes() { &self.paths } else { std::slice::from_ref(path) };
            digest(self.batch(numbers, scope))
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

    fn batch(&self, numbers: &[usize], scope: &[PathBuf]) -> Batch {
        let mut workspace = Workspace::new(Arc::new(Disk));
        workspace.configure(self.choices.settings(&[PathBuf::new()], scope));
        let (mut files, mut given) = (Vec::new(), HashMap::new());
        for &number in numbers {
            let (path, language) = &self.files[number];
            let file = workspace.file(path, *language);
            files.push(file);
            given.insert(file, (number, path.clone()));
        }
        let snapshot =
            workspace.analyze(&files, Effort::Full, &|| false).expect("nothing cancels it");
        Batch { snapshot, files, given }
    }

    /// For a command that needs every path to be there.
    pub fn require_readable(&self) -> Result<()> {
        match self.unreadable.first() {
            Some(Unreadable { path, message }) => bail!("{}: {message}", path.display()),
            None => Ok(()),
        }
    }
}

impl Batch {
    pub fn is_given(&self, file: FileId) -> bool {
        self.given.contains_key(&file)
    }

    /// The place of a given file among all.
    pub fn order(&self, file: FileId) -> usize {
        self.given[&file].0
    }

    /// As given, or else from the current folder.
    pub fn path(&self, file: FileId) -> &Path {
        if let Some((_, path)) = self.given.get(&file) {
            return path;
        }
        let path = &self.snapshot.file(file).path;
        path.strip_prefix(Disk.canonical(Path::new("."))).unwrap_or(path)
    }

    pub fn errors(&self, file: FileId) -> Vec<Error> {
        self.snapshot.errors(file, &|other| self.is_given(other))
    }

    /// Prints the errors of a file, and tells whether it has any.
    pub fn complain(&self, file: FileId) -> bool {
        let errors = self.errors(file);
        errors.iter().for_each(|error| anstream::eprint!("{}", excerpts::error(self, error)));
        !errors.is_empty()
    }

    /// The arguments to list under a file. One that lies in another given file is listed there.
    pub fn arguments(&self, file: FileId, all: bool) -> Vec<ArgumentInfo> {
        let mut arguments =
            if all { self.snapshot.arguments(file) } else { self.snapshot.findings(file) };
        arguments.retain(|info| info.location.file == file || !self.is_given(info.location.file));
        arguments
    }
}
