//! What one reading of a program hands to the next, under a fingerprint of all that it rests on.

use std::hash::Hash;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use trs::{Fingerprint, OrderedSet};

use crate::FileId;
use crate::maude::sentences::{Sentence, Unreadable};
use crate::maude::signature::elaboration::Elaborated;
use crate::maude::signature::flat::UnitId;
use crate::maude::syntax::names::Name;

#[derive(Default)]
pub(crate) struct Memory {
    /// A unit goes by its file, its name, and how many of that name the file has up to it.
    ids: Arc<OrderedSet<(FileId, Name, usize)>>,
    pub units: FxHashMap<u128, Arc<Elaborated>>,
    pub sentences: FxHashMap<u128, Result<Arc<Sentence>, Unreadable>>,
    /// The tokens of the statements that are not read as terms.
    pub words: FxHashMap<u128, Arc<[Name]>>,
    /// How many statements had to be read.
    pub statements_read: usize,
}

impl Memory {
    /// Empty, but for the numbers of the units.
    pub fn successor(&self) -> Memory {
        let mut memory = Memory {
            ids: self.ids.clone(),
            statements_read: self.statements_read,
            ..Memory::default()
        };
        memory.sentences.reserve(self.sentences.len());
        memory
    }

    pub fn unit(&mut self, file: FileId, name: &Name, occurrence: usize) -> UnitId {
        let key = (file, name.clone(), occurrence);
        let number = self
            .ids
            .get_index_of(&key)
            .unwrap_or_else(|| Arc::make_mut(&mut self.ids).insert_full(key).0);
        UnitId(number as u32)
    }

    pub fn units_met(&self) -> usize {
        self.ids.len()
    }
}

pub(crate) fn fingerprint(value: impl Hash) -> u128 {
    Fingerprint::of(value).0
}
