//! Follows the files, and analyses the programs that they belong to.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use languages::{FileId, Language};
use rayon::prelude::*;
use redundancy::automata::Semantics;
use redundancy::{Assumptions, Cancelled, Effort, Verdict};
use rustc_hash::{FxHashMap, FxHashSet};
use trs::{OrderedMap, OrderedSet};

use crate::files::{Buffer, Files, Place};
use crate::includers::Includers;
use crate::program::{History, Inputs, Program};
use crate::{Disk, Document, Snapshot, SourceFile};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    pub assume: Assumptions,
    pub semantics: Semantics,
    /// Whether to report missing cases. `None` leaves it to the language.
    pub missing_cases: Option<bool>,
    /// The same for overlapping rules with different results.
    pub overlaps: Option<bool>,
    /// Further folders to look for includes in.
    pub include: Vec<PathBuf>,
    /// The folders that Maude's own files are looked for in.
    pub maude_library: Vec<PathBuf>,
    /// The files and folders that a fix or a rename may change.
    pub scope: Vec<PathBuf>,
}

impl Settings {
    /// The names that `semantics` is parsed from.
    pub const SEMANTICS: [&str; 4] = Semantics::NAMES;

    pub(crate) fn places(&self) -> Vec<Place> {
        self.scope.iter().map(|path| (path.clone(), usize::MAX)).collect()
    }
}

pub struct Workspace {
    pub(crate) files: Files,
    pub(crate) settings: Settings,
    /// By the file that the program starts from.
    pub(crate) histories: FxHashMap<FileId, History>,
    /// The files of the latest snapshot.
    analysed: OrderedSet<FileId>,
}

impl Workspace {
    pub fn new(disk: Arc<dyn Disk>) -> Workspace {
        Workspace {
            files: Files::new(disk),
            settings: Settings::default(),
            histories: FxHashMap::default(),
            analysed: OrderedSet::default(),
        }
    }

    pub fn configure(&mut self, mut settings: Settings) {
        for path in settings.scope.iter_mut().chain(&mut settings.maude_library) {
            *path = self.files.canonical(path);
        }
        self.settings = settings;
        self.files.forget_layout();
    }

    pub fn file(&mut self, path: &Path, language: Language) -> FileId {
        self.files.id(path, language)
    }

    /// With links and `..` resolved.
    pub fn path(&self, file: FileId) -> &Path {
        self.files.path(file)
    }

    /// Puts an editor's copy in the place of the file on disk.
    pub fn edit(&mut self, id: FileId, language: Language, document: Document, version: i32) {
        let file = self.files.get_mut(id);
        let earlier = std::mem::replace(&mut file.language, language);
        file.invalidate();
        if file.buffer.replace(Buffer { document, version }).is_none() || earlier != language {
            self.files.forget_layout();
        }
    }

    pub fn close(&mut self, id: FileId) {
        let file = self.files.get_mut(id);
        file.buffer = None;
        file.invalidate();
        self.files.forget_layout();
    }

    /// A file or folder was written, created or deleted.
    pub fn changed_on_disk(&mut self, path: &Path) {
        if let Some(id) = self.files.find(path).filter(|&id| self.files.get(id).buffer.is_none()) {
            self.files.get_mut(id).invalidate();
        }
        self.files.forget_layout();
    }

    /// Analyses every program that one of the files is part of, and every other that a finding in
    /// those concerns. A quick analysis looks for unreported changes only in the files of the last.
    pub fn analyze(
        &mut self,
        targets: &[FileId],
        effort: Effort,
        cancelled: &(dyn Fn() -> bool + Sync),
    ) -> Result<Snapshot, Cancelled> {
        match effort {
            Effort::Quick => self.analysed.iter().for_each(|&file| self.files.refresh(file)),
            Effort::Full => self.files.refresh_all(&self.settings, cancelled)?,
        }
        let mut includers = Includers::default();
        let mut programs: OrderedMap<FileId, Arc<Program>> = OrderedMap::default();
        let mut wanted: OrderedSet<FileId> = targets.iter().copied().collect();
        let mut asked = 0;
        while asked < wanted.len() {
            let mut roots = OrderedSet::default();
            for &file in wanted.iter().skip(asked) {
                roots.extend(
                    self.roots(file, &mut includers)
                        .into_iter()
                        .filter(|root| !programs.contains_key(root)),
                );
            }
            asked = wanted.len();
            for program in self.update(roots, effort, cancelled)? {
                if program.model.files().iter().any(|file| !wanted.contains(file)) {
                    wanted.extend(files_with_findings(&program));
                }
                programs.insert(program.root, program);
            }
        }
        self.histories.retain(|root, _| programs.contains_key(root));
        programs.sort_by(|a, _, b, _| self.files.path(*a).cmp(self.files.path(*b)));

        let included = programs
            .values()
            .flat_map(|program| [program.model.files(), program.model.library()].concat());
        let analysed: OrderedSet<FileId> = targets.iter().copied().chain(included).collect();
        let is_fresh = effort == Effort::Full
            || self.files.read_from_disk().all(|file| self.analysed.contains(&file));
        let describe = |&file: &FileId| {
            let mut source = self.source_file(file);
            source.stray_includer =
                wanted.get(&file).and_then(|_| self.stray_includer(file, &includers));
            (file, source)
        };
        let files = analysed.iter().map(describe).collect();
        self.analysed = analysed;
        Ok(Snapshot::new(files, programs.into_values().collect(), is_fresh))
    }

    pub(crate) fn source_file(&mut self, id: FileId) -> SourceFile {
        let text = self.files.parse(id).map(|parse| parse.text().clone());
        SourceFile::new(self.path(id), self.files.get(id), text, self.home(id))
    }

    pub(crate) fn inputs(&mut self, root: FileId) -> Inputs {
        let Settings { assume, semantics, .. } = self.settings;
        let mut inputs = Inputs {
            parses: OrderedMap::default(),
            includes: FxHashMap::default(),
            library: Vec::new(),
            assume,
            semantics,
        };
        let mut stack = vec![root];
        while let Some(file) = stack.pop() {
            if !inputs.parses.contains_key(&file) {
                inputs.parses.insert(file, self.files.parse(file));
                inputs.library.extend(self.files.is_library(file, &self.settings).then_some(file));
                for (path, included) in self.files.includes(file, &self.settings) {
                    inputs.includes.extend(included.map(|included| ((file, path), included)));
                    stack.extend(included);
                }
            }
        }
        inputs
    }

    fn update(
        &mut self,
        roots: OrderedSet<FileId>,
        effort: Effort,
        cancelled: &(dyn Fn() -> bool + Sync),
    ) -> Result<Vec<Arc<Program>>, Cancelled> {
        let mut jobs = Vec::new();
        for root in roots {
            let inputs = self.inputs(root);
            if let Ok(parse) = inputs.parses[&root].clone() {
                jobs.push((
                    (root, parse),
                    inputs,
                    self.histories.remove(&root).unwrap_or_default(),
                ));
            }
        }
        let run = |(root, inputs, mut history): ((FileId, _), Inputs, History)| {
            (root.0, history.update(root, inputs, effort, cancelled), history)
        };
        // A single program stays on this thread, and costs no hand-over.
        let done: Vec<_> = match jobs.len() {
            0 | 1 => jobs.into_iter().map(run).collect(),
            _ => jobs.into_par_iter().map(run).collect(),
        };
        let keep = |(root, program, history)| {
            self.histories.insert(root, history);
            program
        };
        Vec::from_iter(done.into_iter().map(keep)).into_iter().collect()
    }
}

/// Those that name a function with a finding. Any program with one of them has a say in it.
fn files_with_findings(program: &Program) -> impl Iterator<Item = FileId> {
    let findings = program.verdicts.iter().filter(|it| matches!(it.1, Verdict::Redundant(_)));
    let functions = FxHashSet::from_iter(findings.map(|(argument, _)| argument.function));
    let naming = program.model.files_naming_any(&functions);
    program.model.files().iter().copied().filter(move |file| naming.contains(file))
}
