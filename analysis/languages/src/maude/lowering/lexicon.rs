//! Finds the operators of a program by their words, in text that could not be read as terms.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use trs::OrderedSet;

use super::catalogue::Catalogue;
use crate::maude::syntax::names::{HOLE, Name, operator_name, pieces};

pub(crate) struct Lexicon {
    pub catalogue: Arc<Catalogue>,
    /// The words of each name with its family, under the first of them.
    names: FxHashMap<Name, Vec<(Vec<Name>, usize)>>,
    /// What the attributes of declarations mention. They change only with the catalogue.
    attributes: FxHashMap<Arc<[Name]>, OrderedSet<usize>>,
}

impl Lexicon {
    pub fn new(catalogue: Arc<Catalogue>) -> Self {
        let mut names: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (number, family) in catalogue.families.iter().enumerate() {
            for name in &family.names {
                let words = pieces(name).into_iter().filter(|&piece| piece != HOLE);
                let words = Vec::from_iter(words.map(Name::from));
                let first = words.first().cloned().unwrap_or_default();
                names.entry(first).or_default().push((words, number));
            }
        }
        Lexicon { catalogue, names, attributes: FxHashMap::default() }
    }

    pub fn mentioned_in_attribute(&mut self, tokens: &Arc<[Name]>) -> OrderedSet<usize> {
        self.attributes.get(tokens).cloned().unwrap_or_else(|| {
            let families = self.mentioned(tokens);
            self.attributes.insert(tokens.clone(), families.clone());
            families
        })
    }

    /// The families with a name whose words are all among those of the tokens.
    pub fn mentioned(&self, tokens: &[Name]) -> OrderedSet<usize> {
        let words: OrderedSet<&str> = tokens
            .iter()
            .flat_map(|token| [&**token, token.rsplit_once('^').map_or("", |(name, _)| name)])
            .flat_map(pieces)
            .collect();
        let candidates =
            words.iter().chain(&[""]).filter_map(|&word| self.names.get(word)).flatten();
        candidates
            .filter(|(needed, _)| needed.iter().all(|word| words.contains(&**word)))
            .map(|(_, family)| *family)
            .collect()
    }

    /// The families that can be at the root of a left side.
    pub fn roots(&self, left: &[Name]) -> OrderedSet<usize> {
        let head = head(left);
        let mut roots = self.mentioned(head);
        let families = &self.catalogue.families;
        // Juxtaposition has no words, but `f(x)` is none unless `f` can be a term by itself.
        if let [name] = head {
            let is_named = |&family: &usize| families[family].names.contains(name);
            let mut named = roots.iter().filter(|family| is_named(family)).peekable();
            if named.peek().is_some() && named.all(|&n| !families[n].operator().domain.is_empty()) {
                let has_words = |name: &Name| pieces(name).iter().any(|&piece| piece != HOLE);
                roots.retain(|family| {
                    is_named(family) || families[*family].names.iter().any(has_words)
                });
            }
        }
        roots
    }

    /// The families that a quoted identifier or a string can name.
    pub fn quoted(&self, token: &str) -> Vec<usize> {
        let Some(text) = unquoted(token) else {
            return Vec::new();
        };
        let shortened =
            ['.', '^'].into_iter().filter_map(|mark| text.rsplit_once(mark)).map(|(name, _)| name);
        let named = |name: Name| {
            let first = pieces(&name).into_iter().find(|&piece| piece != HOLE).unwrap_or_default();
            let families = self.names.get(first).into_iter().flatten().map(|(_, family)| *family);
            Vec::from_iter(
                families.filter(|&family| self.catalogue.families[family].names.contains(&name)),
            )
        };
        shortened.chain([text]).flat_map(|text| named(operator_name([text]))).collect()
    }
}

pub(super) fn unquoted(token: &str) -> Option<&str> {
    token.strip_prefix('\'').or_else(|| token.strip_prefix('"')?.strip_suffix('"'))
}

/// The name of a left side that is plainly one call in prefix form, or else all of it.
fn head(left: &[Name]) -> &[Name] {
    let left = match left {
        [open, _, close, colon, rest @ ..] if [&**open, &**close, &**colon] == ["[", "]", ":"] => {
            rest
        }
        _ => left,
    };
    let mut depth = 0;
    let mut inside = |word: &Name| {
        depth += isize::from(&**word == "(") - isize::from(&**word == ")");
        depth > 0
    };
    match left {
        [_, within @ .., _] if !within.is_empty() && within.iter().all(&mut inside) => &left[..1],
        _ => left,
    }
}
