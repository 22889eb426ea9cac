//! The names of a program: what each stands for, where it is written, and where it is in scope.
//!
//! A front end says what is so in one program. `ide` does the rest for every language: it joins the
//! programs that share a file, ranks completions, nests symbols and checks the outcome of a rename.
//! All of it is asked on half-typed text, and at any offset from 0 to the length of the file.

use std::ops::Range;

use rustc_hash::FxHashMap;
use trs::SymbolId;

use crate::{Edits, FileId, Location, Span};

pub trait Outline {
    /// Built by the first call and kept, as in a `OnceLock`: an analysis never pays for it.
    fn index(&self) -> &Index;

    /// Asked of every entity that a list shows, so it must not search the program.
    fn describe(&self, entity: EntityId) -> Description;

    /// What could be written in place of the word that starts at an offset. That word may be empty
    /// or unknown, and its statement unfinished. Nothing is in scope in a comment or a string.
    fn scope_at(&self, file: FileId, offset: usize) -> Scope;

    /// The part of a name that has been typed before a cursor, which a completion replaces. It ends
    /// at the cursor, and is empty if no name has been started.
    fn word_before(&self, file: FileId, offset: usize) -> Span;

    /// The innermost call that a cursor is among the arguments of, even if it is not closed yet.
    fn call_at(&self, file: FileId, offset: usize) -> Option<Call>;

    /// In any order. `ide` drops those within one line, and joins comments on adjacent lines.
    fn folds(&self, file: FileId) -> Vec<Fold>;

    /// The includes, loads and imports that name a file which was found.
    fn links(&self, file: FileId) -> Vec<Link>;

    /// The edits to all files of the program that give an entity another name, in `redarg: keep`
    /// comments too. They keep the number and order of the occurrences, and what layout means.
    ///
    /// It refuses a name that is invalid or taken, and whenever results might change: where a name
    /// would be captured, or text that was not understood has the old or the new name in it.
    ///
    /// `ide` has refused an entity that is `built_in`, or declared in a file that it may not change.
    /// It asks every program that shares the entity. Then it reads the edited programs, and refuses
    /// if they have more errors, or if any occurrence has come to mean another entity.
    fn rename(&self, entity: EntityId, name: &str) -> Result<Edits, Objection>;
}

/// A number in [`Index::entities`]. It means nothing in another program or version: there, the same
/// entity is found by the place of an occurrence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EntityId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// Also a theory, a view or a specification. It cannot be renamed.
    Module,
    /// Also a type or a class.
    Sort,
    Constructor,
    Function,
    /// Also a type variable.
    Variable,
}

impl Kind {
    pub fn noun(self) -> &'static str {
        match self {
            Kind::Module => "module",
            Kind::Sort => "sort",
            Kind::Constructor => "constructor",
            Kind::Function => "function",
            Kind::Variable => "variable",
        }
    }
}

/// What has to be renamed as one: overloaded declarations of one operator are one entity, and so are
/// all uses of a declared variable. A variable that a rule binds is an entity of that rule alone.
/// The new name that a renaming gives is an entity of its own, declared there.
#[derive(Clone, Debug)]
pub struct Entity {
    pub kind: Kind,
    /// Unquoted and unqualified, as a rename would be given it: `0`, `_+_`, `++`.
    pub name: String,
    /// The name in its first declaration, or else where it is first defined, bound or used. There is
    /// an occurrence at this place. `None` if it is in no file.
    pub declaration: Option<Location>,
    /// What a list of symbols takes it to span, around `declaration` and in the same file: a whole
    /// module, a declaration, or a function with the rules that follow.
    pub extent: Span,
    /// The module that declares it, the type of a constructor, or the function of a local one.
    pub parent: Option<EntityId>,
    /// It is known only within a statement, and so is left out of lists of symbols.
    pub local: bool,
    /// It comes with the language or its library.
    pub built_in: bool,
    /// What it is in the rewrite system.
    pub symbol: Option<SymbolId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// In a declaration or a type signature, or where a variable is bound.
    Declaration,
    /// At the root of a left side.
    Definition,
    Use,
    /// A later token of a mixfix name, such as `then`, whose first token has the role.
    Continuation,
}

/// One token that names an entity, without a qualifier, a sort suffix, backquotes or parentheses,
/// but with the quotes that belong to a name. In a declaration it is the whole name, `if_then_fi`.
/// In a statement that could not be read, list the tokens whose meaning is plain all the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    pub span: Span,
    pub entity: EntityId,
    pub role: Role,
}

#[derive(Debug, Default)]
pub struct Index {
    entities: Vec<Entity>,
    occurrences: FxHashMap<FileId, Vec<Occurrence>>,
    of_symbol: FxHashMap<SymbolId, EntityId>,
}

impl Index {
    /// Occurrences may come in any order. Of those that overlap, the one that starts first stays,
    /// and of two that start together the one given first. A library needs only its declarations.
    pub fn new(
        entities: Vec<Entity>,
        found: impl IntoIterator<Item = (FileId, Occurrence)>,
    ) -> Index {
        let mut occurrences: FxHashMap<FileId, Vec<Occurrence>> = FxHashMap::default();
        for (file, occurrence) in found {
            occurrences.entry(file).or_default().push(occurrence);
        }
        for list in occurrences.values_mut() {
            list.retain(|it| it.span.start() < it.span.end());
            list.sort_by_key(|it| it.span.start());
            list.dedup_by(|later, earlier| later.span.start() < earlier.span.end());
        }
        let numbered = entities.iter().enumerate().rev();
        let of_symbol = numbered.filter_map(|(at, it)| Some((it.symbol?, EntityId(at as u32))));
        Index { of_symbol: of_symbol.collect(), entities, occurrences }
    }

    pub fn entity(&self, id: EntityId) -> &Entity {
        &self.entities[id.0 as usize]
    }

    pub fn entities(&self) -> impl ExactSizeIterator<Item = (EntityId, &Entity)> {
        self.entities.iter().enumerate().map(|(at, entity)| (EntityId(at as u32), entity))
    }

    pub fn entity_of(&self, symbol: SymbolId) -> Option<EntityId> {
        self.of_symbol.get(&symbol).copied()
    }

    /// In the order written.
    pub fn occurrences(&self, file: FileId) -> &[Occurrence] {
        self.occurrences.get(&file).map_or(&[], Vec::as_slice)
    }

    /// The one under a cursor, or else the one that ends there.
    pub fn occurrence_at(&self, file: FileId, offset: usize) -> Option<Occurrence> {
        let list = self.occurrences(file);
        let started = list.partition_point(|it| it.span.start() <= offset);
        list[..started].last().copied().filter(|it| offset <= it.span.end())
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Description {
    /// One line in the language's own syntax, with the name in it: `plus : Nat Nat -> Nat`.
    pub signature: String,
    /// The bytes of `signature` that stand for each argument.
    pub parameters: Vec<Range<usize>>,
    /// The comment on its declaration, as plain text without comment marks.
    pub comment: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Scope {
    /// Each once, without those that are shadowed or of a kind that cannot stand here.
    pub candidates: Vec<Candidate>,
    /// The reserved words that can stand here.
    pub keywords: Vec<&'static str>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidate {
    pub entity: EntityId,
    /// How it is written here: with quotes or a qualifier, or the first token of a mixfix name.
    pub text: String,
    pub fit: Fit,
}

/// How the sort of a candidate compares with that of the place. The best comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Fits,
    Unknown,
    /// It is still offered, last: it may start a longer term, as `N` does in `N < 3`.
    Differs,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    pub callee: EntityId,
    /// The argument that the cursor is in, from 0.
    pub argument: usize,
    /// If it is overloaded, each declaration, with the likeliest first. Else empty.
    pub overloads: Vec<Description>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    pub span: Span,
    pub kind: FoldKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FoldKind {
    /// A module, a section, the rules of a function, or a statement.
    Code,
    Comment,
    Imports,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    /// The path or the module's name.
    pub span: Span,
    pub target: FileId,
}

/// Why a rename is refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Objection {
    /// A clause in lower case without a full stop: "`g` is already a function".
    pub reason: String,
    /// What stands in the way. `ide` adds its file and line to the reason.
    pub place: Option<Location>,
}
