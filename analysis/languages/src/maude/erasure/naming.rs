//! What an operator is called once it has lost arguments.
//!
//! ```text
//! sum_logging_   without 2   sum_logging
//! <_,_>          without 1   <_>
//! size           in a clash  size'
//! ```

use rustc_hash::FxHashSet;
use trs::{Argument, OrderedMap, OrderedSet};

use crate::maude::lexer::is_special;
use crate::maude::literals::is_literal;
use crate::maude::model::Model;
use crate::maude::names::{HOLE, Name, join, pieces};
use crate::maude::symbols::family_of;

pub(in crate::maude) struct Respelled {
    pub name: String,
    /// For each piece of the old name, whether it stays. `None` for a new name in prefix form.
    pub kept: Option<Vec<bool>>,
}

/// What happens to one name of a family.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Change<'a> {
    pub erased: &'a [usize],
    pub name: &'a str,
    pub kept: Option<&'a [bool]>,
}

struct Entry {
    erased: Vec<usize>,
    names: OrderedMap<Name, Respelled>,
    is_renamed: bool,
}

pub(super) struct Naming {
    entries: OrderedMap<usize, Entry>,
    invented: FxHashSet<String>,
}

/// The name without the holes of some arguments. `None` if too little of it would be left.
pub(in crate::maude) fn respell(name: &str, erased: &[usize]) -> Option<Respelled> {
    let pieces = pieces(name);
    let mut kept = vec![true; pieces.len()];
    let holes = Vec::from_iter((0..pieces.len()).filter(|&at| pieces[at] == HOLE));
    let is_enclosed = pieces.first() != Some(&HOLE) && pieces.last() != Some(&HOLE);
    let separates = |piece: &str| {
        piece == ","
            || is_enclosed
                && !piece.contains(|c: char| c.is_alphanumeric() || c == '_' || is_special(c))
    };
    for &at in erased.iter().filter_map(|&index| holes.get(index)) {
        kept[at] = false;
        // A mark between two arguments goes with one of them.
        let mut before = (0..at).rev().filter(|&other| kept[other]);
        let mut after = (at + 1..pieces.len()).filter(|&other| kept[other]);
        let neighbours = [before.next().zip(before.next()), after.next().zip(after.next())];
        if let Some((mark, _)) = neighbours
            .into_iter()
            .flatten()
            .find(|&(mark, hole)| separates(pieces[mark]) && pieces[hole] == HOLE)
        {
            kept[mark] = false;
        }
    }
    let left = Vec::from_iter(
        pieces.iter().zip(&kept).filter(|(_, kept)| **kept).map(|(piece, _)| *piece),
    );
    let is_usable = match left[..] {
        _ if left.len() == pieces.len() => true,
        [] => false,
        [word] => word.contains(char::is_alphabetic) && !is_literal(word),
        _ => true,
    };
    is_usable.then(|| Respelled { name: join(left), kept: Some(kept) })
}

impl Naming {
    pub fn new(model: &Model, arguments: &OrderedSet<Argument>) -> Naming {
        let mut naming = Naming { entries: OrderedMap::default(), invented: FxHashSet::default() };
        for (family, index) in
            arguments.iter().filter_map(|a| Some((family_of(a.function)?, a.index)))
        {
            let new =
                || Entry { erased: Vec::new(), names: OrderedMap::default(), is_renamed: false };
            naming.entries.entry(family).or_insert_with(new).erased.push(index);
        }
        naming.entries.sort_keys();
        for family in naming.families() {
            naming.entries[&family].erased.sort_unstable();
            naming.name(model, family);
        }
        naming
    }

    pub fn families(&self) -> Vec<usize> {
        self.entries.keys().copied().collect()
    }

    pub fn erased(&self, family: usize) -> &[usize] {
        self.entries.get(&family).map_or(&[], |entry| &entry.erased)
    }

    pub fn change(&self, family: usize, name: &str) -> Option<Change<'_>> {
        let entry = self.entries.get(&family)?;
        let Respelled { name, kept } = entry.names.get(name)?;
        Some(Change { erased: &entry.erased, name, kept: kept.as_deref() })
    }

    /// Gives new names to those of the families that still have their own. Whether any had.
    pub fn rename(&mut self, model: &Model, families: &[usize]) -> bool {
        let mut renamed = false;
        for family in families {
            if self
                .entries
                .get_mut(family)
                .is_some_and(|entry| !std::mem::replace(&mut entry.is_renamed, true))
            {
                self.name(model, *family);
                renamed = true;
            }
        }
        renamed
    }

    fn name(&mut self, model: &Model, family: usize) {
        // A later renaming may hide a name from every signature.
        let renamings = model.program.units.iter().flat_map(|placed| {
            let hits = placed
                .elaborated
                .renamed
                .iter()
                .filter(|(_, source)| model.catalogue.number_of(*source) == Some(family));
            hits.filter_map(|(number, _)| placed.unit.body.renamings[*number].as_operator())
        });
        let mut names = model.catalogue.families[family].names.clone();
        names.extend(
            renamings.flat_map(|mapping| [mapping.from.name.clone(), mapping.to.name.clone()]),
        );
        for name in names {
            let entry = &self.entries[&family];
            let natural = respell(&name, &entry.erased).filter(|_| !entry.is_renamed);
            let respelled = natural
                .unwrap_or_else(|| Respelled { name: self.invent(model, &name), kept: None });
            self.entries[&family].names.insert(name, respelled);
        }
    }

    /// The words of the name, with as many primes as make it one that the program does not have.
    fn invent(&mut self, model: &Model, old: &str) -> String {
        let words = Vec::from_iter(
            pieces(old)
                .into_iter()
                .filter(|piece| piece.contains(char::is_alphabetic) && !is_literal(piece)),
        );
        let mut name = if words.is_empty() { "fun".to_owned() } else { words.join("-") };
        let occurs = |name: &str| {
            let scripts = model
                .program
                .files
                .values()
                .filter(|file| !file.is_library)
                .map(|file| &file.script);
            let mut tokens =
                scripts.flat_map(|script| script.tokens.iter().map(|token| token.of(&script.text)));
            tokens.any(|token| token.contains(name) && pieces(token).contains(&name))
                || model.catalogue.families.iter().any(|family| family.names.contains(name))
        };
        while self.invented.contains(&name) || occurs(&name) {
            name.push('\'');
        }
        self.invented.insert(name.clone());
        name
    }
}
