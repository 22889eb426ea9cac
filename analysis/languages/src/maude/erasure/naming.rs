//! What an operator is called once it has lost arguments.
//!
//! ```text
//! sum_logging_   without 2   sum_
//! <_,_>          without 1   <_>
//! size           in a clash  size'
//! ```

use rustc_hash::FxHashSet;
use trs::{Argument, OrderedMap, OrderedSet};

use crate::maude::lowering::symbols::family_of;
use crate::maude::model::Model;
use crate::maude::sentences::literals::is_literal;
use crate::maude::syntax::lexer::is_special;
use crate::maude::syntax::names::{HOLE, Name, join, pieces};

#[derive(Clone)]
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

/// From the best to the safest.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    Short,
    /// Keeps every word, which tells it from the operator that the short name belongs to.
    Long,
    Invented,
}

struct Entry {
    erased: Vec<usize>,
    names: OrderedMap<Name, Respelled>,
    style: Style,
}

pub(super) struct Naming {
    entries: OrderedMap<usize, Entry>,
    invented: FxHashSet<String>,
}

/// The name without the holes of some arguments, and without the words that introduce them.
/// `None` if too little of it would be left.
pub(in crate::maude) fn respell(name: &str, erased: &[usize]) -> Option<Respelled> {
    without_holes(name, erased, true).or_else(|| without_holes(name, erased, false))
}

fn without_holes(name: &str, erased: &[usize], drops_words: bool) -> Option<Respelled> {
    let pieces = pieces(name);
    let mut kept = vec![true; pieces.len()];
    let holes = Vec::from_iter((0..pieces.len()).filter(|&at| pieces[at] == HOLE));
    for (index, &at) in erased.iter().filter_map(|&index| Some((index, holes.get(index)?))) {
        kept[at] = false;
        let before = index.checked_sub(1).map(|previous| holes[previous] + 1..at);
        let after = holes.get(index + 1).map(|&next| at + 1..next);
        // What stands between two arguments belongs to the second, or to the first if it leads.
        let leads = (0..index).all(|earlier| erased.contains(&earlier));
        let Some(between) = (if leads { after } else { before }) else { continue };
        let is_mark = |piece: &&str| {
            *piece == ","
                || drops_words
                    && !piece.starts_with(is_special)
                    && !(leads && piece.contains(char::is_alphabetic))
        };
        if pieces[between.clone()].iter().all(is_mark) {
            kept[between].fill(false);
        } else if let [open, HOLE, close] = pieces[at.saturating_sub(1)..pieces.len().min(at + 2)]
            && drops_words
            && holes.len() > 1
            && [["(", ")"], ["[", "]"], ["{", "}"]].contains(&[open, close])
        {
            kept[at - 1..=at + 1].fill(false);
        }
    }
    let left = Vec::from_iter(
        pieces.iter().zip(&kept).filter(|(_, kept)| **kept).map(|(piece, _)| *piece),
    );
    let is_usable = match left[..] {
        _ if left.len() == pieces.len() => true,
        [] => false,
        _ if is_like_an_iteration(&join(left.clone())) => false,
        [word] => word.contains(char::is_alphabetic) && !is_literal(word),
        // Punctuation at the end of a term would read as if something were missing.
        [HOLE, mark] | [mark, HOLE] => ![".", ",", ":", ";", "|"].contains(&mark),
        _ => left.iter().any(|&piece| piece != HOLE),
    };
    is_usable.then(|| Respelled { name: join(left), kept: Some(kept) })
}

/// Maude reads `s_^2(N)` as two calls of `s_`.
fn is_like_an_iteration(name: &str) -> bool {
    let count = name.rsplit_once('^').map_or("", |(_, count)| count);
    !count.is_empty() && count.bytes().all(|byte| byte.is_ascii_digit())
}

impl Naming {
    pub fn new(model: &Model, arguments: &OrderedSet<Argument>) -> Naming {
        let mut naming = Naming { entries: OrderedMap::default(), invented: FxHashSet::default() };
        for (family, index) in
            arguments.iter().filter_map(|a| Some((family_of(a.function)?, a.index)))
        {
            let new =
                || Entry { erased: Vec::new(), names: OrderedMap::default(), style: Style::Short };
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

    /// Each with its family.
    pub fn new_names(&self) -> impl Iterator<Item = (usize, &str)> {
        self.entries
            .iter()
            .flat_map(|(&family, entry)| entry.names.values().map(move |it| (family, &*it.name)))
    }

    pub fn erased(&self, family: usize) -> &[usize] {
        self.entries.get(&family).map_or(&[], |entry| &entry.erased)
    }

    pub fn change(&self, family: usize, name: &str) -> Option<Change<'_>> {
        let entry = self.entries.get(&family)?;
        let Respelled { name, kept } = entry.names.get(name)?;
        Some(Change { erased: &entry.erased, name, kept: kept.as_deref() })
    }

    /// Names the families in a safer way. Whether there was one for any of them.
    pub fn rename(&mut self, model: &Model, families: &[usize]) -> bool {
        let mut renamed = false;
        for family in OrderedSet::from_iter(families) {
            let Some(entry) =
                self.entries.get_mut(family).filter(|entry| entry.style != Style::Invented)
            else {
                continue;
            };
            entry.style = if entry.style == Style::Short { Style::Long } else { Style::Invented };
            self.name(model, *family);
            renamed = true;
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
            let natural = match entry.style {
                Style::Short => respell(&name, &entry.erased),
                Style::Long => without_holes(&name, &entry.erased, false),
                Style::Invented => None,
            };
            let earlier = entry.names.get(&name).filter(|earlier| earlier.kept.is_none()).cloned();
            let respelled = natural
                .or(earlier)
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
        while self.invented.contains(&name) || occurs(&name) || is_like_an_iteration(&name) {
            name.push('\'');
        }
        self.invented.insert(name.clone());
        name
    }
}
