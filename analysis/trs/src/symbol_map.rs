//! A map from operators that needs no hashing, as front ends number them from 0 with few gaps.

use std::ops::{Index, IndexMut};

use crate::SymbolId;

/// Iterates in the order of insertion.
pub(crate) struct SymbolMap<T> {
    entries: Vec<(SymbolId, T)>,
    /// For each slot the place of its entry, or a place past the last.
    places: Vec<u32>,
}

/// The two reserved ids come first.
fn slot(symbol: SymbolId) -> usize {
    symbol.0.wrapping_add(2) as usize
}

impl<T> SymbolMap<T> {
    pub fn get_index_of(&self, symbol: &SymbolId) -> Option<usize> {
        Some(*self.places.get(slot(*symbol))? as usize).filter(|&place| place < self.entries.len())
    }

    pub fn get(&self, symbol: &SymbolId) -> Option<&T> {
        self.get_index_of(symbol).map(|place| &self.entries[place].1)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&SymbolId, &T)> {
        self.entries.iter().map(|(symbol, entry)| (symbol, entry))
    }

    pub fn keys(&self) -> impl Iterator<Item = &SymbolId> {
        self.iter().map(|(symbol, _)| symbol)
    }
}

/// The operators must all differ.
impl<T> FromIterator<(SymbolId, T)> for SymbolMap<T> {
    fn from_iter<I: IntoIterator<Item = (SymbolId, T)>>(entries: I) -> Self {
        let entries = Vec::from_iter(entries);
        let slots = entries.iter().map(|(symbol, _)| slot(*symbol));
        let mut places = vec![u32::MAX; slots.clone().max().map_or(0, |last| last + 1)];
        slots.zip(0..).for_each(|(slot, place)| places[slot] = place);
        SymbolMap { entries, places }
    }
}

impl<T> Index<&SymbolId> for SymbolMap<T> {
    type Output = T;

    fn index(&self, symbol: &SymbolId) -> &T {
        &self.entries[self.places[slot(*symbol)] as usize].1
    }
}

impl<T> IndexMut<&SymbolId> for SymbolMap<T> {
    fn index_mut(&mut self, symbol: &SymbolId) -> &mut T {
        &mut self.entries[self.places[slot(*symbol)] as usize].1
    }
}
