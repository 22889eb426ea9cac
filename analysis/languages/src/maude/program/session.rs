//! Goes through a program as Maude would: file by file, with a table of the modules so far.
//!
//! A module of the library is elaborated only if the program needs it. A signature or a statement
//! that an edit has left alone comes from the previous session.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use trs::OrderedSet;

use super::memory::Memory;
use super::modules::Table;
use super::passages::Passage;
use super::{File, Program};
use crate::maude::signature::Signature;
use crate::maude::standard::{PRELUDE, is_standard_file};
use crate::maude::syntax::names::Name;
use crate::maude::syntax::{Item, Word};
use crate::messages::excerpt;
use crate::{Error, FileId, Location, Parse, Sources, Span};

/// Files that load each other in layers are read exponentially often. This counts the items that are
/// read again, and the statements in them that have to be.
const MOST_READ_AGAIN: usize = 1_000_000;
const READ_TOO_OFTEN: &str =
    "what is loaded again and again is beyond the limit of 1,000,000 modules and statements";

pub(super) struct Session<'a> {
    pub program: Program,
    pub previous: &'a Memory,
    pub table: Table,
    pub unasked: OrderedSet<Name>,
    pub current: Option<Name>,
    /// Text that we could not read may have declared any module.
    pub forgiving: bool,
}

/// A file that is being read.
struct Reading {
    file: FileId,
    next_item: usize,
    /// Whether it is read for the first time.
    is_first: bool,
    /// Whether `sload` asked for it, which will not do so again.
    once: bool,
}

pub(crate) fn run(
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

/// Whether loading a file would come back to this load for ever, with no `sload` on the way.
fn is_endless(stack: &[Reading], loaded: FileId) -> bool {
    stack.iter().rfind(|it| it.file == loaded || it.once).is_some_and(|it| it.file == loaded)
}

impl Session<'_> {
    pub fn error(&mut self, file: FileId, span: Span, message: String) {
        if !self.program.is_library(file) {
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
        let script = parse.script();
        self.program.files.insert(
            file,
            File { parse, script: script.clone(), is_library: sources.is_library(file), entrance },
        );
        script.errors.iter().for_each(|(span, message)| self.error(file, *span, message.clone()));
    }

    /// Reports what keeps us from reading a part of the program, which could hold any equation.
    pub fn give_up(&mut self, location: Location, message: String) {
        self.forgiving = true;
        self.error(location.file, location.span, message);
        self.doubt(location, None);
    }

    fn doubt(&mut self, location: Location, signature: Option<&Arc<Signature>>) {
        self.program.doubts.push((self.program.passages.len(), signature.cloned()));
        self.program.passages.push(Passage::blank(location));
    }

    fn read_files(&mut self, root: FileId, sources: &mut dyn Sources) {
        let prelude = self.load(root, PRELUDE, Span::default(), sources);
        let mut visited = OrderedSet::from_iter([root].into_iter().chain(prelude));
        let first = |file| Reading { file, next_item: 0, is_first: true, once: false };
        let mut stack = Vec::from_iter(visited.iter().copied().map(first));
        let (mut first_modules, mut read_again) = (FxHashMap::default(), 0);
        while let Some(reading) = stack.pop() {
            let Reading { file, next_item: index, is_first, .. } = reading;
            let script = self.program.files[&file].script.clone();
            let Some(item) = script.items.get(index) else { continue };
            stack.push(Reading { next_item: index + 1, ..reading });
            let passages = self.program.passages.len();
            match item {
                &Item::Load { span, ref path, once } => {
                    let Some(loaded) = self.load(file, path, span, sources) else { continue };
                    match visited.insert(loaded) {
                        true => stack.push(Reading { once, ..first(loaded) }),
                        false if once => {}
                        false if is_endless(&stack, loaded) => {
                            self.error(file, span, format!("{} loads itself", excerpt(path)))
                        }
                        false if read_again > MOST_READ_AGAIN => {
                            self.give_up(Location { file, span }, READ_TOO_OFTEN.to_owned());
                            stack.retain(|reading| reading.is_first);
                        }
                        false => stack.push(Reading { is_first: false, ..first(loaded) }),
                    }
                }
                Item::Unit(unit) => self.define(file, unit),
                Item::Select(module) => self.current = Some(module.clone()),
                Item::AutoImport { module, on: true } => _ = self.unasked.insert(module.clone()),
                Item::AutoImport { module, on: false } => _ = self.unasked.shift_remove(module),
                Item::Command { .. } if self.program.is_library(file) => {}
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
            if !is_first {
                read_again += 1 + self.program.passages.len() - passages;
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
        if let Some(&file) = self.program.loads.get(&(from, path.to_owned())) {
            return Some(file);
        }
        // After a `cd`, or on another machine, a file of the library is not where the path says.
        let standard = path.rsplit('/').next().filter(|name| is_standard_file(name));
        let found =
            sources.include(from, path).or_else(|why| sources.include(from, standard.ok_or(why)?));
        let (file, parse) = match found {
            Ok(found) => found,
            Err(_) if standard.is_some() => {
                self.forgiving = true;
                return None;
            }
            Err(why) => {
                self.give_up(
                    Location { file: from, span },
                    format!("cannot load {}: {why}", excerpt(path)),
                );
                return None;
            }
        };
        if parse.script().is_refused {
            self.forgiving = true;
            self.doubt(Location { file: from, span }, None);
        }
        self.program.loads.insert((from, path.to_owned()), file);
        let entrance = self.program.files[&from].entrance.unwrap_or(Location { file: from, span });
        if !self.program.files.contains_key(&file) {
            self.open(file, parse, sources, Some(entrance));
        }
        Some(file)
    }
}
