//! Evaluates a term, or the terms that a file asks for.

use languages::{FileId, Printer, Span};
use redundancy::evaluate;
use trs::{TermId, Terms};

use crate::Snapshot;
use crate::program::Program;

/// In the file's own syntax.
#[derive(Debug)]
pub struct Outcome {
    pub term: String,
    pub values: Vec<String>,
    /// A normal form that is no value, if no value was found.
    pub stuck: Option<String>,
    /// Whether the term is known to have no other values.
    pub exhaustive: bool,
}

/// In bytes. A few rules can double a term until no one could print it.
const LONGEST_VALUE: usize = 256 * 1024 * 1024;
const LONGEST_EXCERPT: usize = 200;

fn outcome(program: &Program, printer: &Printer<'_>, mut terms: Terms, term: TermId) -> Outcome {
    let found = evaluate(program.model.system(), &program.verdicts, &mut terms, term);
    let (long, short) =
        (printer.clone().at_most(LONGEST_VALUE), printer.clone().at_most(LONGEST_EXCERPT));
    Outcome {
        term: short.term(&terms, term),
        values: found.values.iter().map(|&value| long.term(&terms, value)).collect(),
        stuck: found.stuck.map(|term| short.term(&terms, term)),
        exhaustive: found.exhaustive,
    }
}

impl Snapshot {
    /// The program that a file starts, or else the first that includes it.
    fn main_program(&self, file: FileId) -> Option<&Program> {
        self.programs_of(file).first().map(|&number| &*self.programs[number])
    }

    /// Fails with the place in `text` where it is not a ground term of the file.
    pub fn evaluate(&self, file: FileId, text: &str) -> Result<Outcome, (Span, String)> {
        let program = self
            .main_program(file)
            .ok_or((Span::default(), "the file cannot be read".to_owned()))?;
        let mut terms = (*program.terms).clone();
        let (term, printer) = program.model.read_term(&mut terms, text)?;
        Ok(outcome(program, &printer, terms, term))
    }

    /// Each is evaluated when it is asked for.
    pub fn evaluate_goals(&self, file: FileId) -> impl Iterator<Item = Outcome> {
        self.main_program(file).into_iter().flat_map(|program| {
            let goals = program.model.system().goals().iter();
            goals.map(|goal| {
                outcome(program, &program.model.printer(), (*program.terms).clone(), goal.term)
            })
        })
    }
}
