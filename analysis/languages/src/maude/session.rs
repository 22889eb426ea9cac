//! Goes through a program as Maude would: file by file, with a table of the modules so far.
//!
//! A module of the library is elaborated only if the program needs it. A signature or a statement
//! that an edit has left alone comes from the previous session.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{OrderedMap, OrderedSet};

use super::elaboration::Elaborated;
use super::flat::UnitId;
use super::memory::Memory;
use super::modules::Table;
use super::names::Name;
use super::passages::Passage;
use super::signature::{Signature, Variables};
use super::standard::{PRELUDE, is_standard_file};
use super::syntax::{Item, Script, Unit, Word};
use crate::text::excerpt;
use crate::{Error, FileId, Location, Parse, Sources, Span};

/// Files that load each other in layers would otherwise be read exponentially often.
const MOST_READINGS: usize = 32;

pub(super) struct File {
    pub parse: Arc<Parse>,
    pub script: Arc<Script>,
    pub is_library: bool,
    /// The `load` in the first file that leads to it.
    pub entrance: Option<Location>,
}

/// A module or a view in its place.
pub(super) struct Placed {
    pub id: UnitId,
    pub file: FileId,
    pub unit: Arc<Unit>,
    pub elaborated: Arc<Elaborated>,
    pub variables: Variables,
    /// The modules that it imports without naming them.
    pub unasked: Vec<Name>,
}

/// All that a program says.
#[derive(Default)]
pub(super) struct Program {
    /// The file that it starts from comes first.
    pub files: OrderedMap<FileId, File>,
    pub loads: FxHashMap<(FileId, String), FileId>,
    /// Each after those that it names.
    pub units: Vec<Arc<Placed>>,
    /// An `Origin` is a number in this list.
    pub passages: Vec<Passage>,
    pub errors: Vec<Error>,
    /// Passages that keep us from changing the operators of a signature, or else any operator.
    pub doubts: Vec<(usize, Option<Arc<Signature>>)>,
    /// The modules that were defined before one that they import was replaced.
    pub outdated: FxHashSet<Name>,
    pub memory: Memory,
}

pub(super) struct Session<'a> {
    pub program: Program,
    pub previous: &'a Memory,
    pub table: Table,
    pub unasked: OrderedSet<Name>,
    pub current: Option<Name>,
    /// Text that we could not read may have declared any module.
    pub forgiving: bool,
}

pub(super) fn run(
    root: FileId,
    parse: Arc<Parse>,
    sources: &mut dyn Sources,
    previous: &Memory,
) -> Program {
    let mut session = Session {
        program: Program { memory: previous.successor(), ..Program::default() },
        previous,
        table: Table::default(),
        unasked: OrderedSet::default(),
        current: None,
        forgiving: false,
    };
    session.open(root, parse, sources, None);
    session.read_files(root, sources);
    let mut program = session.program;
    program.errors = OrderedSet::from_iter(program.errors).into_iter().collect();
    program.errors.sort_by_key(|error| {
        (program.files.get_index_of(&error.location.file), error.location.span)
    });
    program
}

impl Session<'_> {
    pub fn error(&mut self, file: FileId, span: Span, message: String) {
        if !self.program.files[&file].is_library {
            self.program.errors.push(Error { location: Location { file, span }, message });
        }
    }

    pub fn error_at(&mut self, file: FileId, word: &Word, message: String) {
        self.error(file, self.program.files[&file].script.span(word.tokens.clone()), message);
    }

    fn open(
        &mut self,
        file: FileId,
        parse: Arc<Parse>,
        sources: &dyn Sources,
        entrance: Option<Location>,
    ) {
        let script = parse.script.clone();
        self.program.files.insert(
            file,
            File { parse, script: script.clone(), is_library: sources.is_library(file), entrance },
        );
        script.errors.iter().for_each(|(span, message)| self.error(file, *span, message.clone()));
    }

    fn doubt(&mut self, location: Location, signature: Option<&Arc<Signature>>) {
        self.program.doubts.push((self.program.passages.len(), signature.cloned()));
        self.program.passages.push(Passage::blank(location));
    }

    fn read_files(&mut self, root: FileId, sources: &mut dyn Sources) {
        // Each file being read, with its next item.
        let mut stack = vec![(root, 0)];
        stack.extend(
            self.load(root, PRELUDE, Span::default(), sources)
                .filter(|&prelude| prelude != root)
                .map(|prelude| (prelude, 0)),
        );
        let mut readings = FxHashMap::from_iter(stack.iter().map(|&(file, _)| (file, 1)));
        let mut first_modules = FxHashMap::default();
        while let Some((file, index)) = stack.pop() {
            let script = self.program.files[&file].script.clone();
            let Some(item) = script.items.get(index) else { continue };
            stack.push((file, index + 1));
            match item {
                Item::Load { span, path, once } => {
                    let Some(loaded) = self.load(file, path, *span, sources) else { continue };
                    let times = readings.entry(loaded).or_default();
                    if *times < if *once { 1 } else { MOST_READINGS }
                        && stack.iter().all(|&(open, _)| open != loaded)
                    {
                        *times += 1;
                        stack.push((loaded, 0));
                    }
                }
                Item::Unit(unit) => self.define(file, unit),
                Item::Select(module) => self.current = Some(module.clone()),
                Item::AutoImport { module, on: true } => _ = self.unasked.insert(module.clone()),
                Item::AutoImport { module, on: false } => _ = self.unasked.shift_remove(module),
                Item::Command { .. } if self.program.files[&file].is_library => {}
                Item::Command { module, statement } => {
                    let module = self.module_of_command(file, module.as_ref());
                    let signature =
                        module.as_ref().map(|module| module.elaborated.signature.clone());
                    match first_modules.insert((file, index), signature.clone()) {
                        None => self.read_statement(file, module.as_deref(), statement, false),
                        Some(earlier) => self.doubt_unless_same(
                            Location { file, span: script.span(statement.tokens.clone()) },
                            [earlier, signature],
                        ),
                    }
                }
            }
        }
    }

    /// One text cannot be edited for two readings.
    pub fn doubt_unless_same(
        &mut self,
        location: Location,
        signatures: [Option<Arc<Signature>>; 2],
    ) {
        let [first, second] =
            signatures.each_ref().map(|signature| signature.as_ref().map(|it| it.fingerprint));
        signatures
            .iter()
            .flatten()
            .filter(|_| first != second)
            .for_each(|signature| self.doubt(location, Some(signature)));
    }

    fn load(
        &mut self,
        from: FileId,
        path: &str,
        span: Span,
        sources: &mut dyn Sources,
    ) -> Option<FileId> {
        let (file, parse) = match sources.include(from, path) {
            Ok(found) => found,
            Err(why) => {
                self.forgiving = true;
                if !is_standard_file(path.rsplit('/').next().unwrap_or(path)) {
                    self.error(from, span, format!("cannot load {}: {why}", excerpt(path)));
                    // It could hold any equation.
                    self.doubt(Location { file: from, span }, None);
                }
                return None;
            }
        };
        self.program.loads.insert((from, path.to_owned()), file);
        let entrance = self.program.files[&from].entrance.unwrap_or(Location { file: from, span });
        if !self.program.files.contains_key(&file) {
            self.open(file, parse, sources, Some(entrance));
        }
        Some(file)
    }
}
