//! The state of a workspace at one moment.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use languages::{Coverage, Error, FileId, Language, Location, Span};
use rustc_hash::FxHashMap;
use trs::OrderedSet;

use crate::files::{FALLBACK, File};
use crate::program::Program;
use crate::scope::Home;
use crate::{Document, Encoding, Position};

pub struct SourceFile {
    pub path: PathBuf,
    pub language: Language,
    /// The editor's version, if the file is open in one.
    pub version: Option<i32>,
    text: Result<Arc<str>, String>,
    document: OnceLock<Document>,
    pub(crate) home: Home,
    /// The path of a file that may include it, and that a fix would not reach.
    pub(crate) stray_includer: Option<String>,
}

impl SourceFile {
    pub(crate) fn new(
        path: &Path,
        file: &File,
        text: Result<Arc<str>, String>,
        home: Home,
    ) -> Self {
        let buffer = file.buffer.as_ref();
        SourceFile {
            path: path.to_owned(),
            language: file.language,
            version: buffer.map(|buffer| buffer.version),
            text,
            document: buffer.map_or_else(OnceLock::new, |buffer| buffer.document.clone().into()),
            home,
            stray_includer: None,
        }
    }

    /// Empty if the file cannot be read.
    pub fn text(&self) -> &str {
        self.text.as_deref().unwrap_or_default()
    }

    /// Whether it is part of redarg, so that no editor can open it.
    pub(crate) fn is_built_in(&self) -> bool {
        self.path == Path::new(FALLBACK)
    }

    /// The last part of its path.
    pub fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub fn document(&self) -> &Document {
        self.document.get_or_init(|| Document::new(self.text()))
    }

    /// As people count: from 1, and in characters.
    pub fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let Position { line, column } = self.document().position(offset, Encoding::Characters);
        (line + 1, column + 1)
    }
}

pub struct Snapshot {
    pub(crate) files: FxHashMap<FileId, SourceFile>,
    pub(crate) programs: Vec<Arc<Program>>,
    /// The numbers of the programs that each file is part of.
    memberships: FxHashMap<FileId, Vec<usize>>,
    /// Whether every file that was ever read has been compared with the disk.
    is_fresh: bool,
}

impl Snapshot {
    pub(crate) fn new(
        files: FxHashMap<FileId, SourceFile>,
        programs: Vec<Arc<Program>>,
        is_fresh: bool,
    ) -> Snapshot {
        let mut memberships: FxHashMap<FileId, Vec<usize>> = FxHashMap::default();
        for (number, program) in programs.iter().enumerate() {
            for &file in program.model.files() {
                let numbers = memberships.entry(file).or_default();
                // A file's own program comes first.
                numbers.insert(if file == program.root { 0 } else { numbers.len() }, number);
            }
        }
        Snapshot { files, programs, memberships, is_fresh }
    }

    /// Any file that was analysed, or that a location from this snapshot names.
    pub fn file(&self, file: FileId) -> &SourceFile {
        &self.files[&file]
    }

    /// If not, slow proofs or a look at the disk were put off, and a full analysis may find more.
    pub fn is_final(&self) -> bool {
        self.is_fresh && self.programs.iter().all(|program| program.verdicts.is_final)
    }

    pub(crate) fn programs_of(&self, file: FileId) -> &[usize] {
        self.memberships.get(&file).map_or(&[], Vec::as_slice)
    }

    /// How many of a file's equations are modelled, in a language where valid ones may not be.
    pub fn coverage(&self, file: FileId) -> Option<Coverage> {
        self.programs[*self.programs_of(file).first()?].model.coverage(file)
    }

    /// The errors in a file. One in a file that it includes shows at the include, unless that
    /// file is `shown` by itself.
    pub fn errors(&self, file: FileId, shown: &dyn Fn(FileId) -> bool) -> Vec<Error> {
        if let Err(message) = &self.file(file).text {
            return vec![Error {
                location: Location { file, span: Span::default() },
                message: message.clone(),
            }];
        }
        let mut errors = OrderedSet::default();
        for program in self.programs_of(file).iter().map(|&number| &self.programs[number]) {
            for error in program.model.errors() {
                let Location { file: other, span } = error.location;
                if other == file {
                    errors.insert(error.clone());
                } else if let Some(location) =
                    program.model.entrance(other).filter(|l| l.file == file && !shown(other))
                {
                    let (line, column) = self.file(other).line_and_column(span.start());
                    let message = format!(
                        "in {}:{line}:{column}: {}",
                        self.file(other).name(),
                        error.message
                    );
                    errors.insert(Error { location, message });
                }
            }
        }
        errors.sort_by_key(|error| error.location.span);
        errors.into_iter().collect()
    }
}
