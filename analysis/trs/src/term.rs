//! Hash-consed terms: equal terms have equal ids.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::{OrderedSet, SymbolId, deep};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TermId(u32);

/// A variable. Copies of a name keep two rules apart, and print with primes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Var {
    name: u32,
    copy: u32,
}

impl Var {
    /// The names from here on are numbers.
    const ANONYMOUS: u32 = 1 << 31;

    pub fn named(name: u32) -> Var {
        Var { name, copy: 0 }
    }

    pub fn anonymous(number: u32) -> Var {
        Var { name: Var::ANONYMOUS | number, copy: 0 }
    }

    pub fn name(self) -> Option<u32> {
        (self.name < Var::ANONYMOUS).then_some(self.name)
    }

    /// What tells one anonymous variable from the others.
    pub fn number(self) -> u32 {
        self.name & !Var::ANONYMOUS
    }

    pub fn copy(self) -> u32 {
        self.copy
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Term<'a> {
    Var(Var),
    App(SymbolId, &'a [TermId]),
}

#[derive(Clone, Copy)]
enum Shape {
    Var(Var),
    App { symbol: SymbolId, first: u32, count: u32 },
}

#[derive(Clone, Copy)]
struct Node {
    shape: Shape,
    size: u32,
    ground: bool,
}

/// In a term of up to this size, a shared part costs less to visit again than to remember.
const SMALL: usize = 24;

/// The arena of all terms of one program. It only grows.
#[derive(Clone, Default)]
pub struct Terms {
    nodes: Vec<Node>,
    arguments: Vec<TermId>,
    table: HashTable<TermId>,
}

fn view<'a>(nodes: &[Node], arguments: &'a [TermId], term: TermId) -> Term<'a> {
    match nodes[term.0 as usize].shape {
        Shape::Var(var) => Term::Var(var),
        Shape::App { symbol, first, count } => {
            Term::App(symbol, &arguments[first as usize..][..count as usize])
        }
    }
}

impl Terms {
    /// How many distinct terms the arena holds.
    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    pub fn var(&mut self, var: Var) -> TermId {
        self.intern(Term::Var(var))
    }

    pub fn app(&mut self, symbol: SymbolId, arguments: &[TermId]) -> TermId {
        self.intern(Term::App(symbol, arguments))
    }

    fn intern(&mut self, term: Term<'_>) -> TermId {
        let Terms { nodes, arguments, table } = self;
        let hash = FxBuildHasher.hash_one(term);
        if let Some(&id) = table.find(hash, |&id| view(nodes, arguments, id) == term) {
            return id;
        }
        let node = match term {
            Term::Var(var) => Node { shape: Shape::Var(var), size: 1, ground: false },
            Term::App(symbol, children) => {
                let (first, count) = (arguments.len() as u32, children.len() as u32);
                arguments.extend_from_slice(children);
                let mut children = children.iter().map(|child| nodes[child.0 as usize]);
                Node {
                    shape: Shape::App { symbol, first, count },
                    size: children.clone().fold(1, |size, child| child.size.saturating_add(size)),
                    ground: children.all(|child| child.ground),
                }
            }
        };
        let id = TermId(nodes.len() as u32);
        nodes.push(node);
        table.insert_unique(hash, id, |&id| FxBuildHasher.hash_one(view(nodes, arguments, id)));
        id
    }

    pub fn get(&self, term: TermId) -> Term<'_> {
        view(&self.nodes, &self.arguments, term)
    }

    pub fn root(&self, term: TermId) -> Option<SymbolId> {
        match self.get(term) {
            Term::Var(_) => None,
            Term::App(symbol, _) => Some(symbol),
        }
    }

    pub fn as_var(&self, term: TermId) -> Option<Var> {
        match self.get(term) {
            Term::Var(var) => Some(var),
            Term::App(..) => None,
        }
    }

    pub fn args(&self, term: TermId) -> &[TermId] {
        match self.get(term) {
            Term::Var(_) => &[],
            Term::App(_, arguments) => arguments,
        }
    }

    pub fn is_ground(&self, term: TermId) -> bool {
        self.nodes[term.0 as usize].ground
    }

    /// The number of symbols in the term as written out, saturating.
    pub fn size(&self, term: TermId) -> usize {
        self.nodes[term.0 as usize].size as usize
    }

    /// The distinct subterms of some terms, outermost and leftmost first.
    pub fn subterms(
        &self,
        roots: impl IntoIterator<Item = TermId>,
    ) -> impl Iterator<Item = TermId> {
        let mut stack: Vec<TermId> = roots.into_iter().collect();
        stack.reverse();
        let size: usize = stack.iter().map(|&root| self.size(root).min(SMALL)).sum();
        let mut seen = FxHashSet::with_capacity_and_hasher(size, FxBuildHasher);
        std::iter::from_fn(move || {
            let term = std::iter::from_fn(|| stack.pop()).find(|&term| seen.insert(term))?;
            stack.extend(self.args(term).iter().rev());
            Some(term)
        })
    }

    /// The distinct operators of some terms, in the order written.
    pub fn symbols(&self, roots: impl IntoIterator<Item = TermId>) -> OrderedSet<SymbolId> {
        self.subterms(roots).filter_map(|term| self.root(term)).collect()
    }

    /// Every occurrence of a variable, from left to right. Takes time in the written size.
    pub fn occurrences(&self, term: TermId) -> impl Iterator<Item = Var> {
        let mut stack = vec![term];
        std::iter::from_fn(move || {
            while let Some(term) = stack.pop() {
                match self.get(term) {
                    Term::Var(var) => return Some(var),
                    Term::App(_, arguments) => {
                        stack.extend(arguments.iter().rev().filter(|&&t| !self.is_ground(t)));
                    }
                }
            }
            None
        })
    }

    pub fn with_arg(&mut self, term: TermId, index: usize, argument: TermId) -> TermId {
        let Term::App(symbol, arguments) = self.get(term) else { return term };
        let mut arguments = arguments.to_vec();
        arguments[index] = argument;
        self.app(symbol, &arguments)
    }

    /// Replaces the outermost subterms for which `replace` gives a term.
    pub fn replace(
        &mut self,
        term: TermId,
        mut replace: impl FnMut(&mut Terms, TermId) -> Option<TermId>,
    ) -> TermId {
        self.rebuild(term, &mut replace, &mut |_| None, &mut FxHashMap::default())
    }

    /// Puts the term that `fill` gives in every argument for which it gives one.
    pub fn fill_arguments(
        &mut self,
        term: TermId,
        mut fill: impl FnMut(crate::Argument) -> Option<TermId>,
    ) -> TermId {
        self.rebuild(term, &mut |_, _| None, &mut fill, &mut FxHashMap::default())
    }

    fn rebuild(
        &mut self,
        term: TermId,
        replace: &mut impl FnMut(&mut Terms, TermId) -> Option<TermId>,
        fill: &mut impl FnMut(crate::Argument) -> Option<TermId>,
        done: &mut FxHashMap<TermId, TermId>,
    ) -> TermId {
        if let Some(result) = done.get(&term).copied().or_else(|| replace(self, term)) {
            return result;
        }
        let Term::App(symbol, arguments @ [_, ..]) = self.get(term) else { return term };
        let mut arguments = SmallVec::<[TermId; 8]>::from_slice(arguments);
        for (index, argument) in arguments.iter_mut().enumerate() {
            *argument = fill(symbol.argument(index))
                .unwrap_or_else(|| deep(|| self.rebuild(*argument, replace, fill, done)));
        }
        let result =
            if *arguments == *self.args(term) { term } else { self.app(symbol, &arguments) };
        done.extend((self.size(term) > SMALL).then_some((term, result)));
        result
    }

    /// The term with each variable replaced by its copy of this number.
    pub fn renamed(&mut self, term: TermId, copy: u32) -> TermId {
        self.replace(term, |terms, term| match terms.get(term) {
            Term::Var(var) => Some(terms.var(Var { copy, ..var })),
            Term::App(..) => terms.is_ground(term).then_some(term),
        })
    }
}
