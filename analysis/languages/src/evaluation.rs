//! How the terms of a program are evaluated, and what comes of that.

use trs::{Origin, SortId, SymbolId, TermId, Terms, Vocabulary};

use crate::{FileId, Location, Printer, Span};

/// In bytes. A few rules can double a term until no one could print it.
pub const LONGEST_VALUE: usize = 256 * 1024 * 1024;
pub const LONGEST_EXCERPT: usize = 200;

pub enum Evaluator<'a> {
    /// The program is its rewrite system, so its terms only have to be read.
    Rewriting(&'a dyn TermReader),
    /// Its rewrite system is fit only for the analysis.
    Interpreter(&'a dyn Interpreter),
}

pub trait TermReader {
    /// Reads a ground term in the program's syntax, or says where in `text` it is wrong. Where
    /// constructors need no declaration, its arguments may have new ones, which the printer knows.
    fn read_term(
        &self,
        terms: &mut Terms,
        text: &str,
    ) -> Result<(TermId, Printer<'_>), (Span, String)>;
}

pub trait Interpreter {
    /// Evaluates a ground term in a module, by default the last one of the file.
    fn evaluate(
        &self,
        file: FileId,
        module: Option<&str>,
        text: &str,
    ) -> Result<Outcome, BadRequest>;

    /// Each is evaluated when it is asked for.
    fn evaluate_commands(&self, file: FileId) -> Box<dyn Iterator<Item = Outcome> + '_>;

    /// Evaluates one of the file's goals. Once `cancelled`, its outcome means nothing.
    fn run(&self, goal: Location, cancelled: &dyn Fn() -> bool) -> Option<Measurement>;

    /// Its calls are written for a reader of this file.
    fn trials(&self, file: FileId) -> Box<dyn Trials + '_>;
}

/// What the searches for witnesses share, where only an interpreter knows what a call comes to.
pub trait Trials {
    /// `None` if no term can call the function. No earlier trial has any bearing on this one.
    fn of(&mut self, function: SymbolId) -> Option<Trial<'_>>;
}

pub struct Trial<'a> {
    /// The language's own types, by their numbers in the vocabulary.
    pub arguments: Vec<SortId>,
    pub vocabulary: &'a Vocabulary,
    /// Where the calls are evaluated, if not where `eval` would by default.
    pub module: Option<String>,
    pub calls: Box<dyn Calls + 'a>,
}

/// Calls of one function on values of a vocabulary.
pub trait Calls {
    /// Takes few steps, and may cut a value short.
    fn try_out(&mut self, terms: &Terms, call: TermId) -> Outcome;
    /// The values that it is found to have, in few steps, if this rule is the one to rewrite it.
    fn by_rule(&mut self, terms: &Terms, call: TermId, rule: Origin) -> Vec<String>;
    /// Writes the call down, and evaluates that text afresh.
    fn confirm(&mut self, terms: &Terms, call: TermId) -> Option<Outcome>;
}

/// The symbols of a vocabulary that the system does not have are numbered from here.
pub(crate) const FIRST_STRANGER: u32 = u32::MAX / 2;

/// In the file's own syntax.
#[derive(Debug, Default)]
pub struct Outcome {
    pub term: String,
    pub values: Vec<String>,
    /// A normal form that is no value, if no value was found.
    pub stuck: Option<String>,
    /// Whether the term is known to have no other values.
    pub exhaustive: bool,
    /// Why nothing is known of its values, if it leaves what is modelled.
    pub declined: Option<String>,
}

pub struct Measurement {
    pub outcome: Outcome,
    /// How many rewrite steps it took, if they came to an end.
    pub rewrites: Option<usize>,
}

#[derive(Debug)]
pub enum BadRequest {
    /// With the place in its text where it is no ground term of the program.
    Term(Span, String),
    /// There is no such module to evaluate it in.
    Module(String),
}
