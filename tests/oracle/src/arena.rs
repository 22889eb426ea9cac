//! Ground terms, each stored once, so that what is known about one is known about all its copies.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::{Name, Symbol, System, Term};

pub type Id = usize;
pub type Head = usize;

pub struct HeadInfo {
    name: Name,
    pub symbol: Symbol,
    pub is_constructor: bool,
    pub has_rules: bool,
}

pub struct Node {
    pub head: Head,
    pub args: Rc<[Id]>,
    pub size: usize,
    pub is_value: bool,
    /// No symbol in it has a rule, so it is its only reduct.
    pub is_inert: bool,
    pub has_unknown: bool,
}

#[derive(Default)]
pub struct Arena {
    pub heads: Vec<HeadInfo>,
    head_by_name: FxHashMap<Name, Head>,
    nodes: Vec<Node>,
    ids: FxHashMap<(Head, Rc<[Id]>), Id>,
}

/// Stands for whatever term an extra variable became. A search that never looks into it holds for
/// every such term, and one that does is cut.
pub const UNKNOWN: Id = 0;

const LARGEST_EXPORT: usize = 1_000;

impl Arena {
    pub fn of(system: &System) -> Arena {
        let mut arena = Arena::default();
        let head = arena.head(&"<unknown>".into());
        arena.heads[head].has_rules = true;
        arena.heads[head].is_constructor = false;
        arena.app(head, Vec::new());
        arena.nodes[UNKNOWN].has_unknown = true;

        let functions = system.functions();
        for (name, symbol) in &system.symbols {
            let head = arena.head(name);
            arena.heads[head].symbol = symbol.clone();
            arena.heads[head].is_constructor = !functions.contains(name);
            arena.heads[head].has_rules = symbol.theory.is_some();
        }
        for rule in &system.rules {
            let head = arena.head(rule.left.name());
            arena.heads[head].has_rules = true;
        }
        arena
    }

    /// A name that the system lacks is a constructor: an erasure can take its last mention away.
    pub fn head(&mut self, name: &Name) -> Head {
        *self.head_by_name.entry(name.clone()).or_insert_with(|| {
            let (name, symbol) = (name.clone(), Symbol::default());
            self.heads.push(HeadInfo { name, symbol, is_constructor: true, has_rules: false });
            self.heads.len() - 1
        })
    }

    pub fn app(&mut self, head: Head, args: Vec<Id>) -> Id {
        *self.ids.entry((head, args.into())).or_insert_with_key(|(_, args)| {
            let below = || args.iter().map(|&arg| &self.nodes[arg]);
            let node = Node {
                head,
                args: args.clone(),
                size: below().fold(1, |size, arg| arg.size.saturating_add(size)),
                is_value: self.heads[head].is_constructor && below().all(|arg| arg.is_value),
                is_inert: !self.heads[head].has_rules && below().all(|arg| arg.is_inert),
                has_unknown: below().any(|arg| arg.has_unknown),
            };
            self.nodes.push(node);
            self.nodes.len() - 1
        })
    }

    pub fn root(&self, id: Id) -> &HeadInfo {
        &self.heads[self[id].head]
    }

    pub fn import(&mut self, term: &Term) -> Id {
        let head = self.head(term.name());
        let args = term.args().iter().map(|arg| self.import(arg)).collect();
        self.app(head, args)
    }

    /// Shared subterms let a term be exponentially larger than the search that found it.
    pub fn export_if_small(&self, id: Id) -> Option<Term> {
        (self[id].size <= LARGEST_EXPORT).then(|| self.export(id))
    }

    pub fn export(&self, id: Id) -> Term {
        Term::app(self.root(id).name.clone(), self[id].args.iter().map(|&arg| self.export(arg)))
    }
}

impl std::ops::Index<Id> for Arena {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.nodes[id]
    }
}
