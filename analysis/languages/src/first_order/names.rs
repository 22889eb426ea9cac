//! Interned names. An operator's or a variable's id is that of its name, and so outlives edits.

use std::sync::Arc;

use trs::OrderedSet;

use crate::first_order::syntax::unquoted;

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
    #[inline]
    pub fn intern(&mut self, written: &str) -> Name {
        self.find(written).unwrap_or_else(|| {
            Name(Arc::make_mut(&mut self.0).insert_full(unquoted(written).into()).0 as u32)
        })
    }

    #[inline]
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
