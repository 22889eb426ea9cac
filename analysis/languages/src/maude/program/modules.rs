//! The table of the modules and views so far, each elaborated when it is first needed.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{OrderedMap, OrderedSet, deep};

use super::Placed;
use super::memory::fingerprint;
use super::session::Session;
use crate::maude::signature::elaboration::{Elaborated, Key, Namespace, elaborate, references};
use crate::maude::signature::flat::{TOO_LARGE, UnitId};
use crate::maude::signature::{Signature, Variables};
use crate::maude::standard::is_standard_module;
use crate::maude::syntax::names::Name;
use crate::maude::syntax::{Form, Unit, Word};
use crate::messages::{count, excerpt};
use crate::suggestions::{closest, suggestion};
use crate::{FileId, Location};

/// Each module counts with all that it imports, so a chain of imports grows with its square.
const LARGEST_PROGRAM: usize = 3_000_000;
const PROGRAM_TOO_LARGE: &str = "with what each of them imports, the modules up to here are beyond the limit of 3,000,000 declarations";

#[derive(Default)]
pub(super) struct Table {
    definitions: OrderedMap<Key, Definition>,
    /// For each name, the elaborated units that refer to it.
    users: FxHashMap<Key, Vec<(Key, UnitId)>>,
    /// Where the units of one name in a file end.
    occurrences: FxHashMap<(FileId, Name), OrderedSet<usize>>,
    /// The latest signature of each unit.
    readings: FxHashMap<UnitId, Arc<Signature>>,
    /// That of all signatures so far.
    size: usize,
    /// A limit has been reported, and nothing is elaborated any more.
    is_full: bool,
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

impl Session<'_> {
    pub fn define(&mut self, file: FileId, unit: &Arc<Unit>) {
        let name = unit.name.name.clone();
        let (occurrence, _) =
            self.table.occurrences.entry((file, name.clone())).or_default().insert_full(unit.end);
        let id = self.program.memory.unit(file, &name, occurrence);

        let unasked = self
            .unasked
            .iter()
            .filter(|&other| unit.form == Form::Module && *other != name)
            .cloned()
            .collect();
        let key = unit.key();
        // A file that is loaded again mostly says what is known already.
        if self
            .table
            .definitions
            .get(&key)
            .is_none_or(|known| known.id != id || known.unasked != unasked)
        {
            self.outdate_users(&key);
            self.table.definitions.insert(
                key.clone(),
                Definition { id, file, unit: unit.clone(), unasked, state: State::Waiting },
            );
        }
        if !self.program.is_library(file) {
            self.elaborated(&key);
        }
        if key.0 == Namespace::Modules {
            self.current = Some(key.1);
        }
    }

    /// Maude reads again what imports a module that is replaced, when it is next needed.
    fn outdate_users(&mut self, key: &Key) {
        let mut stack = self.table.users.remove(key).unwrap_or_default();
        while let Some((user, id)) = stack.pop() {
            let definition = &mut self.table.definitions[&user];
            if definition.id == id && matches!(definition.state, State::Done(_)) {
                definition.state = State::Waiting;
                self.program.outdated.insert(user.1.clone());
                stack.extend(self.table.users.remove(&user).unwrap_or_default());
            }
        }
    }

    pub fn module_of_command(&mut self, file: FileId, named: Option<&Word>) -> Option<Arc<Placed>> {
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
                .table
                .definitions
                .keys()
                .filter(|(other, _)| *other == namespace)
                .map(|(_, name)| &**name);
            let message = match self.table.definitions.contains_key(&key) {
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
        let definition = self.table.definitions.get_mut(key)?;
        match &definition.state {
            State::Done(placed) => return Some(placed.clone()),
            State::Underway => return None,
            State::Waiting if self.table.is_full => return None,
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
                self.table.users.entry(reference.clone()).or_default().push((key.clone(), id));
            }
            named.extend(found.map(|found| (reference, found)));
        }
        let print = fingerprint((id, unit.fingerprint, prints));
        let elaborated = self.previous.units.get(&print).cloned();
        let elaborated =
            elaborated.unwrap_or_else(|| Arc::new(elaborate(id, &unit, &unasked, &named, print)));
        self.program.memory.units.insert(print, elaborated.clone());

        self.check_size(file, &unit, &elaborated.signature);
        let variables = self.check_declarations(file, &unit, &elaborated);
        let placed = Arc::new(Placed { id, file, unit, elaborated, variables, unasked });
        self.table.definitions[key].state = State::Done(placed.clone());
        let earlier = self.table.readings.insert(id, placed.elaborated.signature.clone());
        if earlier.as_ref().is_none_or(|earlier| earlier.fingerprint != print) {
            self.program.units.push(placed.clone());
            self.read_body(&placed);
        }
        if earlier.is_some() && !self.program.is_library(file) {
            let span = self.program.files[&file].script.span(placed.unit.name.tokens.clone());
            self.doubt_unless_same(
                Location { file, span },
                [earlier, Some(placed.elaborated.signature.clone())],
            );
        }
        Some(placed)
    }

    fn check_size(&mut self, file: FileId, unit: &Unit, signature: &Signature) {
        self.table.size += signature.flat.size();
        let message = match signature.flat.too_large {
            _ if self.table.is_full => return,
            true => TOO_LARGE,
            false if self.table.size > LARGEST_PROGRAM => PROGRAM_TOO_LARGE,
            false => return,
        };
        self.table.is_full = true;
        let span = self.program.files[&file].script.span(unit.name.tokens.clone());
        self.give_up(Location { file, span }, message.to_owned());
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
