//! Evaluates a term, or the terms that a file asks for.

use languages::{BadRequest, Evaluator, FileId, LONGEST_EXCERPT, LONGEST_VALUE, Outcome, Printer};
use redundancy::evaluate;
use trs::{TermId, Terms};

use crate::Snapshot;
use crate::program::Program;

fn outcome(program: &Program, printer: &Printer<'_>, mut terms: Terms, term: TermId) -> Outcome {
    let found = evaluate(program.model.system(), &program.verdicts, &mut terms, term);
    let (long, short) =
        (printer.clone().at_most(LONGEST_VALUE), printer.clone().at_most(LONGEST_EXCERPT));
    Outcome {
        term: short.term(&terms, term),
        values: found.values.iter().map(|&value| long.term(&terms, value)).collect(),
        stuck: found.stuck.map(|term| short.term(&terms, term)),
        exhaustive: found.exhaustive,
        declined: None,
    }
}

impl Snapshot {
    /// The program that a file starts, or else the first that includes it.
    fn main_program(&self, file: FileId) -> Option<&Program> {
        self.programs_of(file).first().map(|&number| &*self.programs[number])
    }

    /// Evaluates a ground term of a file, or of one of its modules.
    pub fn evaluate(
        &self,
        file: FileId,
        module: Option<&str>,
        text: &str,
    ) -> Result<Outcome, BadRequest> {
        let no_module = |message: &str| BadRequest::Module(message.to_owned());
        let program =
            self.main_program(file).ok_or_else(|| no_module("the file cannot be read"))?;
        match program.model.evaluator() {
            Evaluator::Interpreter(interpreter) => interpreter.evaluate(file, module, text),
            Evaluator::Rewriting(_) if module.is_some() => {
                Err(no_module("only a Maude file has modules to choose from"))
            }
            Evaluator::Rewriting(reader) => {
                let mut terms = (*program.terms).clone();
                let read = reader.read_term(&mut terms, text);
                let (term, printer) = read.map_err(|(span, why)| BadRequest::Term(span, why))?;
                Ok(outcome(program, &printer, terms, term))
            }
        }
    }

    /// Each is evaluated when it is asked for.
    pub fn evaluate_goals(&self, file: FileId) -> impl Iterator<Item = Outcome> {
        self.main_program(file).into_iter().flat_map(move |program| {
            match program.model.evaluator() {
                Evaluator::Interpreter(interpreter) => interpreter.evaluate_commands(file),
                Evaluator::Rewriting(_) => {
                    Box::new(program.model.system().goals().iter().map(|goal| {
                        outcome(
                            program,
                            &program.model.printer(),
                            (*program.terms).clone(),
                            goal.term,
                        )
                    }))
                }
            }
        })
    }
}
