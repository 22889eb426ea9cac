//! One version of a program: its rewrite system, and the map between that and its text.

use rustc_hash::FxHashSet;
use trs::{Argument, OrderedMap, OrderedSet, Origin, SortId, SymbolId, System, TermId, Terms, Var};

use crate::{Error, Evaluator, FileId, Language, Location, Printer, Span, TextEdit};

/// What happens to a rule, besides losing arguments.
pub enum Rewriting<'a> {
    Remove,
    Replace { variables: &'a [(Var, TermId)], rhs: Option<TermId> },
}

/// For each file, sorted and disjoint.
pub type Edits = OrderedMap<FileId, Vec<TextEdit>>;

/// Why an erasure cannot be written down.
#[derive(Clone, Copy, Debug)]
pub struct Refusal {
    pub place: Location,
    /// What follows "the text there".
    pub complaint: &'static str,
}

/// How many of a file's statements the analysis sees into.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Coverage {
    pub modelled: usize,
    pub opaque: usize,
}

/// A subterm of a right side, or of a term that the file evaluates.
pub struct Subterm {
    pub span: Span,
    /// The way down to it. `None` is a step into anything but a plain call or constructor.
    pub path: Vec<Option<Argument>>,
}

pub trait Model: crate::outline::Outline + crate::authoring::Authoring + Send + Sync {
    fn language(&self) -> Language;

    fn system(&self) -> &System;

    fn errors(&self) -> &[Error];

    /// The file that it starts from, then those that it includes.
    fn files(&self) -> &[FileId];

    /// The files that come with the language. They are not among the others, but places can name them.
    fn library(&self) -> &[FileId] {
        &[]
    }

    /// The include in the first file that leads to another.
    fn entrance(&self, file: FileId) -> Option<Location>;

    /// `None` where only a statement with an error is opaque.
    fn coverage(&self, _: FileId) -> Option<Coverage> {
        None
    }

    /// Whether a comment `redarg: keep` names the argument.
    fn is_kept(&self, argument: Argument) -> bool;

    /// Whether code outside the workspace may call the function.
    fn is_exported(&self, _: SymbolId) -> bool {
        false
    }

    /// Whether a symbol stands for syntax, such as `if` or an application, and has no name.
    fn is_construct(&self, _: SymbolId) -> bool {
        false
    }

    /// The type of a function, where its sorts do not tell. With whether it is declared.
    fn signature(&self, _: SymbolId) -> Option<(bool, String)> {
        None
    }

    /// Where callers can pass free variables, the arguments in which they must not, given those that
    /// rules match on. With whether the program declares it.
    fn modes(&self, _: SymbolId, _matched: &[usize]) -> Option<(bool, String)> {
        None
    }

    /// Unquoted.
    fn name(&self, symbol: SymbolId) -> &str;

    /// The function that is the same as one of another program, with which it shares a file.
    fn counterpart(&self, other: &dyn Model, function: SymbolId) -> Option<SymbolId>;

    /// `None` where sorts are inferred.
    fn sort_name(&self, sort: SortId) -> Option<&str>;

    fn printer(&self) -> Printer<'_>;

    fn location(&self, origin: Origin) -> Location;

    /// What a reader calls the statement that a rule comes from.
    fn word_for(&self, _: Origin) -> &'static str {
        self.language().word_for_rule()
    }

    /// Where an argument is reported: at its sort in the declaration, or else in the first rule.
    fn anchor(&self, argument: Argument) -> Option<Location>;

    /// What stands for the argument on the left side of each rule.
    fn patterns(&self, argument: Argument) -> Vec<Location>;

    /// The arguments of functions that touch a range, in declarations, rules and calls. Those
    /// around a cursor come from the outermost to the innermost.
    fn arguments_at(&self, place: Location) -> Vec<(Argument, Span)>;

    /// The innermost one that touches an offset.
    fn subterm_at(&self, file: FileId, offset: usize) -> Option<Subterm>;

    /// The name in the first declaration of an operator.
    fn declaration(&self, symbol: SymbolId) -> Option<Location>;

    /// The files that declare or use an operator.
    fn files_naming(&self, symbol: SymbolId) -> FxHashSet<FileId>;

    fn files_naming_any(&self, symbols: &FxHashSet<SymbolId>) -> FxHashSet<FileId> {
        symbols.iter().flat_map(|&symbol| self.files_naming(symbol)).collect()
    }

    fn evaluator(&self) -> Evaluator<'_>;

    /// The files that erasing these arguments changes, if that is sure to succeed and quick to tell.
    fn files_erased_in(&self, arguments: &OrderedSet<Argument>) -> Option<Vec<FileId>>;

    fn erase<'a>(
        &self,
        terms: &Terms,
        arguments: &OrderedSet<Argument>,
        rewriting: &dyn Fn(Origin) -> Option<Rewriting<'a>>,
    ) -> Result<Edits, Refusal>;
}
