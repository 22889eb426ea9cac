//! The operators that compute without equations. Outside its domain, each leaves a call as it is.

mod floats;
mod numbers;
mod texts;

pub use floats::FloatOperation;
pub use numbers::NumberOperation;
pub use texts::TextOperation;

use crate::{Interpreter, Meaning, OperatorId, Run, Stop, Term};

/// The front end cannot tell what its language makes of a text.
pub struct Unsure;

type Conversion = Result<Option<Vec<u8>>, Unsure>;

/// The conversions that depend on how a language writes its literals.
#[derive(Clone, Copy)]
pub struct Spelling {
    pub read_float: fn(&[u8]) -> Option<f64>,
    pub write_float: fn(f64) -> String,
    /// The name of the identifier that a string stands for, if it does for any.
    pub identifier: fn(&[u8]) -> Conversion,
}

impl Interpreter<'_> {
    pub(crate) fn built_in(&mut self, term: Term) -> Run<Option<Term>> {
        let root = self.root(term);
        match (self.meaning(term), self.arguments(term)) {
            (Meaning::Unmodelled, _) => Err(Stop::Unmodelled(root)),
            (Meaning::Equality(same), &[left, right]) => self.truth(root, (left == right) == same),
            (Meaning::SortTest(sort), &[subject]) => {
                let holds = self.has_sort(subject, Some(sort))?;
                self.truth(root, holds)
            }
            (Meaning::Minus, &[operand]) => match self.integer(operand) {
                Some(number) => self.integer_term(root, -number).map(Some),
                None => Ok(None),
            },
            (Meaning::Division, &[above, below]) => self.cancel(root, above, below),
            (Meaning::Number(operation), _) => self.on_numbers(operation, term),
            (Meaning::Float(operation), _) => self.on_floats(operation, term),
            (Meaning::Text(operation), _) => self.on_texts(operation, term),
            _ => Ok(None),
        }
    }

    fn truth(&mut self, caller: OperatorId, holds: bool) -> Run<Option<Term>> {
        self.call(self.needed(caller, Meaning::Truth(holds))?, &[]).map(Some)
    }
}
