//! Goes through a program as Maude would: file by file, with a table of the modules so far.
//!
//! A module of the library is elaborated only if the program needs it. A signature or a statement
//! that an edit has left alone comes from the previous session.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{OrderedMap, OrderedSet, deep};

use super::elaboration::{Elaborated, Key, Namespace, elaborate, references};
use super::flat::UnitId;
use super::memory::{Memory, fingerprint};
use super::names::Name;
use super::passages::Passage;
use super::signature::{Signature, Variables};
use super::standard::{PRELUDE, is_standard_file, is_standard_module};
use super::syntax::{Form, Item, Script, Unit, Word};
use crate::suggestions::{closest, suggestion};
use crate::text::{count, excerpt};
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

struct Definition {
    id: UnitId,
    file: FileId,
    unit: Arc<Unit>,
    unasked: Vec<Name>,
    state: State,
}

enum State {
    Waiting,
    Underway,
    Done(Arc<Placed>),
}

pub(super) struct Session<'a> {
    pub program: Program,
    pub previous: &'a Memory,
    definitions: OrderedMap<Key, Definition>,
    /// For each name, the elaborated units that refer to it.
    users: FxHashMap<Key, Vec<(Key, UnitId)>>,
    /// Where the units of one name in a file end.
    occurrences: FxHashMap<(FileId, Name), OrderedSet<usize>>,
    /// The latest signature of each unit.
    readings: FxHashMap<UnitId, Arc<Signature>>,
    unasked: OrderedSet<Name>,
    current: Option<Name>,
    /// Text that we could not read may have declared any module.
    forgiving: bool,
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
        definitions: OrderedMap::default(),
        users: FxHashMap::default(),
        occurrences: FxHashMap::default(),
        readings: FxHashMap::default(),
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
    fn doubt_unless_same(&mut self, location: Location, signatures: [Option<Arc<Signature>>; 2]) {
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

    fn define(&mut self, file: FileId, unit: &Arc<Unit>) {
        let name = unit.name.name.clone();
        let (occurrence, _) =
            self.occurrences.entry((file, name.clone())).or_default().insert_full(unit.end);
        let id = self.program.memory.unit(file, &name, occurrence);
        let namespace = if matches!(unit.form, Form::View { .. }) {
            Namespace::Views
        } else {
            Namespace::Modules
        };
        let unasked = self
            .unasked
            .iter()
            .filter(|&other| unit.form == Form::Module && *other != name)
            .cloned()
            .collect();
        let key = (namespace, name);
        // A file that is loaded again mostly says what is known already.
        if self.definitions.get(&key).is_none_or(|known| known.id != id) {
            self.outdate_users(&key);
            self.definitions.insert(
                key.clone(),
                Definition { id, file, unit: unit.clone(), unasked, state: State::Waiting },
            );
        }
        if !self.program.files[&file].is_library {
            self.elaborated(&key);
        }
        if namespace == Namespace::Modules {
            self.current = Some(key.1);
        }
    }

    /// Maude reads again what imports a module that is replaced, when it is next needed.
    fn outdate_users(&mut self, key: &Key) {
        let mut stack = self.users.remove(key).unwrap_or_default();
        while let Some((user, id)) = stack.pop() {
            let definition = &mut self.definitions[&user];
            if definition.id == id && matches!(definition.state, State::Done(_)) {
                definition.state = State::Waiting;
                self.program.outdated.insert(user.1.clone());
                stack.extend(self.users.remove(&user).unwrap_or_default());
            }
        }
    }

    fn module_of_command(&mut self, file: FileId, named: Option<&Word>) -> Option<Arc<Placed>> {
        let Some(word) = named else {
            return self.elaborated(&(Namespace::Modules, self.current.clone()?));
        };
        self.current = Some(word.name.clone());
        self.resolve(file, Namespace::Modules, word)
    }

    fn resolve(&mut self, file: FileId, namespace: Namespace, word: &Word) -> Option<Arc<Placed>> {
        let key = (namespace, word.name.clone());
        let found = self.elaborated(&key);
        if found.is_none() && !self.forgiving && !is_standard_module(&word.name) {
            let what = if namespace == Namespace::Views { "view" } else { "module" };
            let known = self
                .definitions
                .keys()
                .filter(|(other, _)| *other == namespace)
                .map(|(_, name)| &**name);
            let message = match self.definitions.contains_key(&key) {
                true => format!("{} imports itself", excerpt(&word.name)),
                false => format!(
                    "the {what} {} is not declared{}",
                    excerpt(&word.name),
                    suggestion(closest(&word.name, known))
                ),
            };
            self.error_at(file, word, message);
        }
        found
    }

    fn elaborated(&mut self, key: &Key) -> Option<Arc<Placed>> {
        let definition = self.definitions.get_mut(key)?;
        match &definition.state {
            State::Done(placed) => return Some(placed.clone()),
            State::Underway => return None,
            State::Waiting => {}
        }
        definition.state = State::Underway;
        let (id, file, unit, unasked) =
            (definition.id, definition.file, definition.unit.clone(), definition.unasked.clone());

        let mut named = FxHashMap::default();
        let mut prints = Vec::new();
        let implicit = Vec::from_iter(
            unasked
                .iter()
                .map(|name| Word { name: name.clone(), tokens: unit.name.tokens.clone() }),
        );
        let implicit = implicit.iter().map(|word| (Namespace::Modules, word, None));
        let mut seen = FxHashSet::default();
        for (namespace, word, arguments) in implicit.chain(references(&unit)) {
            let reference = (namespace, word.name.clone());
            let found = deep(|| self.resolve(file, namespace, word))
                .map(|placed| placed.elaborated.clone());
            let wanted = found.as_ref().map(|found| found.signature.flat.parameters.len());
            if let Some((given, wanted)) =
                arguments.zip(wanted).filter(|(given, wanted)| given != wanted)
            {
                self.error_at(
                    file,
                    word,
                    format!(
                        "{} has {}, but is given {given}",
                        excerpt(&word.name),
                        count(wanted, "parameter")
                    ),
                );
            }
            prints.push(found.as_ref().map(|found| found.signature.fingerprint));
            if seen.insert(reference.clone()) {
                self.users.entry(reference.clone()).or_default().push((key.clone(), id));
            }
            named.extend(found.map(|found| (reference, found)));
        }
        let print = fingerprint((id, unit.fingerprint, prints));
        let elaborated = self.previous.units.get(&print).cloned();
        let elaborated =
            elaborated.unwrap_or_else(|| Arc::new(elaborate(id, &unit, &unasked, &named, print)));
        self.program.memory.units.insert(print, elaborated.clone());

        let variables = self.check_declarations(file, &unit, &elaborated);
        let placed = Arc::new(Placed { id, file, unit, elaborated, variables, unasked });
        self.definitions[key].state = State::Done(placed.clone());
        let earlier = self.readings.insert(id, placed.elaborated.signature.clone());
        if earlier.as_ref().is_none_or(|earlier| earlier.fingerprint != print) {
            self.program.units.push(placed.clone());
            self.read_body(&placed);
        }
        if earlier.is_some() && !self.program.files[&file].is_library {
            let span = self.program.files[&file].script.span(placed.unit.name.tokens.clone());
            self.doubt_unless_same(
                Location { file, span },
                [earlier, Some(placed.elaborated.signature.clone())],
            );
        }
        Some(placed)
    }

    /// Reports the sorts that are not declared, and gives the unit's variables.
    fn check_declarations(
        &mut self,
        file: FileId,
        unit: &Unit,
        elaborated: &Elaborated,
    ) -> Variables {
        let (body, signature) =
            (&unit.body, elaborated.theory.as_ref().unwrap_or(&elaborated.signature));
        let sorts = &signature.kinds.sorts;
        let plain = body
            .operators
            .iter()
            .filter(|declaration| declaration.attributes.meaning.polymorphic.is_empty());
        let ranks = plain.flat_map(|declaration| {
            declaration.rank.arguments.iter().chain([&declaration.rank.result])
        });
        let types = ranks
            .chain(body.variables.iter().map(|(_, written)| written))
            .map(|written| &written.sort);
        for word in types.chain(body.subsorts.iter().flat_map(|(below, above)| [below, above])) {
            if !signature.flat.incomplete && !sorts.contains_key(&word.name) {
                let meant = closest(&word.name, sorts.keys().map(|name| &**name));
                self.error_at(
                    file,
                    word,
                    format!(
                        "the sort {} is not declared{}",
                        excerpt(&word.name),
                        suggestion(meant)
                    ),
                );
            }
        }
        let mut variables = Variables::default();
        for (word, written) in &body.variables {
            if let Some(place) = signature.kinds.place(&written.sort.name, written.kind) {
                variables.insert(word.name.clone(), place);
            }
        }
        variables
    }
}
