//! Evaluates a term, or the terms that a file asks for.

use languages::{
    BadRequest, Evaluator, FileId, LONGEST_EXCERPT, LONGEST_VALUE, Location, Measurement, Outcome,
    Printer,
};
use redundancy::{Cancelled, Evaluation, evaluate, measure};
use trs::{TermId, Terms};

use crate::Snapshot;
use crate::program::Program;

fn described(found: Evaluation, printer: &Printer<'_>, terms: &Terms, term: TermId) -> Outcome {
    let short = printer.clone().at_most(LONGEST_EXCERPT);
    Outcome {
        term: short.term(terms, term),
        values: found.values.iter().map(|&value| printer.term(terms, value)).collect(),
        stuck: found.stuck.map(|term| short.term(terms, term)),
        exhaustive: found.exhaustive,
        ..Outcome::default()
    }
}

fn outcome(program: &Program, printer: &Printer<'_>, mut terms: Terms, term: TermId) -> Outcome {
    let found = evaluate(program.model.system(), &program.verdicts, &mut terms, term);
    // Each symbol takes a byte, and another to part it from the next.
    let symbols = found.values.iter().map(|&it| terms.size(it)).fold(0, usize::saturating_add);
    if symbols > LONGEST_VALUE / 2 {
        return Outcome {
            term: printer.clone().at_most(LONGEST_EXCERPT).term(&terms, term),
            declined: Some(format!("its value is longer than {} MiB", LONGEST_VALUE >> 20)),
            ..Outcome::default()
        };
    }
    described(found, &printer.clone().at_most(LONGEST_VALUE), &terms, term)
}

impl Snapshot {
    /// The program that a file starts, or else the first that includes it.
    pub(crate) fn main_program(&self, file: FileId) -> Option<&Program> {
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

    /// Evaluates one of the goals of a program, and counts its steps. It may cut values short.
    pub(crate) fn measure(
        &self,
        program: &Program,
        goal: Location,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Option<Measurement>, Cancelled> {
        let reader = match program.model.evaluator() {
            Evaluator::Rewriting(reader) => reader,
            Evaluator::Interpreter(interpreter) => {
                let outcome = interpreter.run(goal, cancelled);
                return if cancelled() { Err(Cancelled) } else { Ok(outcome) };
            }
        };
        let (mut terms, text) =
            ((*program.terms).clone(), goal.span.of(self.file(goal.file).text()));
        let (term, printer) = match reader.read_term(&mut terms, text) {
            Ok(read) => read,
            Err((_, why)) => {
                let outcome =
                    Outcome { term: text.to_owned(), declined: Some(why), ..Outcome::default() };
                return Ok(Some(Measurement { outcome, rewrites: None }));
            }
        };
        let (found, rewrites) =
            measure(program.model.system(), &program.verdicts, &mut terms, term, cancelled)?;
        let printer = printer.at_most(2 * LONGEST_EXCERPT);
        Ok(Some(Measurement { outcome: described(found, &printer, &terms, term), rewrites }))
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
