//! All that a program says: its files, its modules with their signatures, and its statements.

pub(super) mod memory;
mod modules;
pub(super) mod passages;
pub(super) mod session;
mod views;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::OrderedMap;

use memory::Memory;
use passages::Passage;

use crate::maude::signature::elaboration::Elaborated;
use crate::maude::signature::flat::UnitId;
use crate::maude::signature::{Signature, Variables};
use crate::maude::syntax::names::Name;
use crate::maude::syntax::{Script, Unit};
use crate::{Error, FileId, Location, Parse};

/// All that a program says.
#[derive(Default)]
pub(crate) struct Program {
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

pub(crate) struct File {
    pub parse: Arc<Parse>,
    pub script: Arc<Script>,
    pub is_library: bool,
    /// The `load` in the first file that leads to it.
    pub entrance: Option<Location>,
}

/// A module or a view in its place.
pub(crate) struct Placed {
    pub id: UnitId,
    pub file: FileId,
    pub unit: Arc<Unit>,
    pub elaborated: Arc<Elaborated>,
    pub variables: Variables,
    /// The modules that it imports without naming them.
    pub unasked: Vec<Name>,
}

impl Program {
    pub fn is_library(&self, file: FileId) -> bool {
        self.files[&file].is_library
    }

    pub fn signatures(&self) -> Vec<&Arc<Signature>> {
        let elaborated = self.units.iter().map(|placed| &placed.elaborated);
        elaborated.flat_map(|unit| unit.theory.iter().chain([&unit.signature])).collect()
    }
}
