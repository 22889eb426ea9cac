//! Interned names. An operator's or a variable's id is that of its name, and so outlives edits.

use std::sync::Arc;

use trs::OrderedSet;

use crate::syntax::unquoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Name(pub u32);

impl Name {
    pub fn symbol(self) -> trs::SymbolId {
        trs::SymbolId(self.0)
    }
}

#[derive(Clone, Default)]
pub(crate) struct Names(Arc<OrderedSet<Arc<str>>>);

impl Names {
    pub fn intern(&mut self, written: &str) -> Name {
        self.find(written).unwrap_or_else(|| {
            Name(Arc::make_mut(&mut self.0).insert_full(unquoted(written).into()).0 as u32)
        })
    }

    pub fn find(&self, written: &str) -> Option<Name> {
        self.0.get_index_of(unquoted(written)).map(|index| Name(index as u32))
    }

    pub fn text(&self, name: Name) -> &str {
        &self.0[name.0 as usize]
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }
}

/// The candidate that `written` is most likely a slip for.
pub(crate) fn closest<'a>(
    written: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    const LONGEST: usize = 64;
    const MOST_CANDIDATES: usize = 2_000;
    let tolerance = written.len().div_ceil(4);
    let alike =
        |name: &&str| written.len() <= LONGEST && name.len().abs_diff(written.len()) <= tolerance;
    let distance =
        |name: &'a str| (strsim::osa_distance(&written.to_lowercase(), &name.to_lowercase()), name);
    let distances = candidates.into_iter().take(MOST_CANDIDATES).filter(alike).map(distance);
    let (distance, name) = distances.min_by_key(|(distance, _)| *distance)?;
    (distance <= tolerance && distance < written.len()).then_some(name)
}
