//! The operators of the rewrite system, each added when it is first met.

use rustc_hash::FxHashMap;
use trs::{OrderedMap, Profile, SortId, Symbol, SymbolId, Traits};

use super::program::{CONS, Program, Role};
use super::syntax::{EntityId, Name, tuple_name};

/// Whatever the patterns on an argument show its type to be.
pub(super) const ANY_SORT: SortId = SortId(0);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Entity(EntityId),
    Nil,
    Tuple(usize),
    /// Applies a term that is no call of a known function to one more.
    Apply,
    /// Holds two parts of a construct that only reads them.
    Both,
    /// An argument that a partial call lacks, or a free variable of an outside caller.
    Unknown,
    /// Any ground, deterministic value.
    Value,
    Literal(Name),
    /// A name from a module that we lack, or a construct, by its module and its text.
    Text(usize, Name),
    /// A construct that is too long to go by its text, by its module and its offset.
    Place(usize, usize),
    /// A construct that binds no name, by the words before each of its parts.
    Template(Vec<&'static str>),
}

#[derive(Default)]
pub(super) struct Symbols {
    pub all: OrderedMap<Key, Symbol>,
    /// By the first constructor of each type.
    pub sorts: FxHashMap<Key, SortId>,
    /// See `Program::has_own_numbers`.
    pub has_own_numbers: bool,
}

impl Symbols {
    pub fn key(&self, symbol: SymbolId) -> &Key {
        self.all.get_index(symbol.0 as usize).expect("symbols are numbered here").0
    }

    pub fn find(&self, entity: EntityId) -> Option<SymbolId> {
        self.find_key(&Key::Entity(entity))
    }

    pub fn find_key(&self, key: &Key) -> Option<SymbolId> {
        self.all.get_index_of(key).map(|number| SymbolId(number as u32))
    }

    pub fn get(&mut self, program: &Program, key: Key) -> SymbolId {
        if !self.all.contains_key(&key) {
            // A match is complete only with all the constructors of its type.
            let siblings = siblings(program, &key);
            for sibling in &siblings {
                let symbol = self.describe(program, sibling, &siblings[0]);
                self.all.insert(sibling.clone(), symbol);
            }
        }
        SymbolId(self.all.get_index_of(&key).unwrap_or_default() as u32)
    }

    fn describe(&mut self, program: &Program, key: &Key, first_sibling: &Key) -> Symbol {
        let unknown = Traits { fixed: true, external: true, contextual: true, ..Traits::default() };
        let value = Traits { fixed: true, primitive: true, ..Traits::default() };
        let (arity, traits) = match key {
            Key::Entity(entity) => match &program.entities[*entity].role {
                Role::Function(function) if program.entities[*entity].binding().is_none() => {
                    (function.arity, Traits::default())
                }
                Role::Constructor(data, index) => {
                    let constructor = &data.constructors[*index];
                    (
                        constructor.fields.len(),
                        if constructor.is_special { value } else { Traits::default() },
                    )
                }
                _ => (0, unknown),
            },
            Key::Nil => (0, Traits::default()),
            Key::Tuple(size) => (*size, Traits::default()),
            Key::Apply | Key::Both => (2, unknown),
            Key::Template(words) => (words.len(), unknown),
            Key::Value => (0, value),
            Key::Literal(_) if !self.has_own_numbers => (0, Traits { contextual: true, ..value }),
            _ => (0, unknown),
        };
        let constructor = match key {
            Key::Entity(entity) => matches!(program.entities[*entity].role, Role::Constructor(..)),
            _ => matches!(key, Key::Nil | Key::Tuple(_)),
        };
        let next = SortId(self.sorts.len() as u32 + 1);
        let result = if constructor {
            *self.sorts.entry(first_sibling.clone()).or_insert(next)
        } else {
            ANY_SORT
        };
        Symbol {
            arity,
            profile: Some(Profile { arguments: vec![ANY_SORT; arity], result }),
            constructor,
            traits,
            ..Symbol::default()
        }
    }

    pub fn name(&self, program: &Program, symbol: SymbolId) -> Name {
        match self.key(symbol) {
            Key::Entity(entity) => program.entities[*entity].name.clone(),
            Key::Nil => "[]".into(),
            Key::Tuple(size) => tuple_name(*size),
            Key::Literal(text) | Key::Text(_, text) => text.clone(),
            Key::Unknown | Key::Value => "_".into(),
            Key::Apply | Key::Both | Key::Place(..) | Key::Template(_) => "…".into(),
        }
    }
}

/// All the constructors of a constructor's type. For anything else, only itself.
fn siblings(program: &Program, key: &Key) -> Vec<Key> {
    match *key {
        Key::Nil | Key::Entity(CONS) => vec![Key::Nil, Key::Entity(CONS)],
        Key::Entity(entity) if program.entities[entity].constructor().is_some() => {
            program.siblings(entity).map(Key::Entity).collect()
        }
        _ => vec![key.clone()],
    }
}
