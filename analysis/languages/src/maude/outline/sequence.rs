//! The modules, views and commands in the order in which Maude meets them, which decides what the
//! name of a module means. Unlike a session, it also has the units of the library that nothing uses.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::OrderedMap;

use crate::FileId;
use crate::maude::program::{Placed, Program};
use crate::maude::signature::elaboration::{Key, Namespace};
use crate::maude::standard::PRELUDE;
use crate::maude::syntax::names::Name;
use crate::maude::syntax::{Item, Tokens, Unit, Word};

#[derive(Default)]
pub(super) struct Sequence {
    pub units: Vec<Entry>,
    pub commands: Vec<Command>,
    /// For each name, the numbers of the units that have had it.
    definitions: OrderedMap<Key, Vec<usize>>,
}

pub(super) struct Entry {
    pub file: FileId,
    pub unit: Arc<Unit>,
    /// `None` if the program does not need it.
    pub placed: Option<Arc<Placed>>,
}

pub(super) struct Command {
    pub file: FileId,
    pub tokens: Tokens,
    /// What follows its `in`.
    pub named: Option<Word>,
    pub module: Option<usize>,
    /// How many units come before it.
    pub known: usize,
}

impl Sequence {
    pub fn new(program: &Program, root: FileId) -> Sequence {
        let placed = program.units.iter().rev().map(|it| ((it.file, it.unit.end), it));
        let placed: FxHashMap<_, _> = placed.collect();
        let (mut sequence, mut current) = (Sequence::default(), None);
        let mut seen = FxHashSet::from_iter([root]);
        let mut open = |from: FileId, path: &str| {
            let &file = program.loads.get(&(from, path.to_owned()))?;
            seen.insert(file).then_some((file, 0))
        };
        let mut stack = Vec::from_iter([(root, 0)].into_iter().chain(open(root, PRELUDE)));
        while let Some((file, index)) = stack.pop() {
            let Some(item) = program.files[&file].script.items.get(index) else { continue };
            stack.push((file, index + 1));
            let known = sequence.units.len();
            match item {
                Item::Load { path, .. } => stack.extend(open(file, path)),
                Item::Unit(unit) => {
                    let key = unit.key();
                    current = if key.0 == Namespace::Views { current } else { Some(known) };
                    sequence.definitions.entry(key).or_default().push(known);
                    let placed = placed.get(&(file, unit.end)).map(|&it| it.clone());
                    sequence.units.push(Entry { file, unit: unit.clone(), placed });
                }
                Item::Select(name) => current = sequence.find(Namespace::Modules, name, known),
                Item::AutoImport { .. } => {}
                Item::Command { module, statement } => {
                    if let Some(word) = module {
                        current = sequence.find(Namespace::Modules, &word.name, known);
                    }
                    let (tokens, named) = (statement.tokens.clone(), module.clone());
                    sequence.commands.push(Command { file, tokens, named, module: current, known });
                }
            }
        }
        sequence
    }

    /// The last unit of a name among the first so many.
    pub fn find(&self, namespace: Namespace, name: &Name, known: usize) -> Option<usize> {
        last_below(self.definitions.get(&(namespace, name.clone()))?, known)
    }

    /// The same for every name.
    pub fn all(&self, namespace: Namespace, known: usize) -> impl Iterator<Item = usize> {
        let named = self.definitions.iter().filter(move |((own, _), _)| *own == namespace);
        named.filter_map(move |(_, numbers)| last_below(numbers, known))
    }

    pub fn placed(&self, unit: Option<usize>) -> Option<&Placed> {
        self.units[unit?].placed.as_deref()
    }
}

fn last_below(numbers: &[usize], bound: usize) -> Option<usize> {
    numbers[..numbers.partition_point(|&it| it < bound)].last().copied()
}
