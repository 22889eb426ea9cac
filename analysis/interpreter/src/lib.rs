//! Runs an order-sorted program: innermost rewriting modulo axioms. Internal to redarg.
//!
//! It knows no text and no modules: a front end declares the operators and statements of one
//! flat program. No verdict rests on it. All work is counted, so every run ends.
//!
//! | Step | Files |
//! |---|---|
//! | the program | `signature`, `statements` |
//! | terms modulo axioms | `terms`, `axioms`, `sorts` |
//! | matching | `matching`, `multisets`, `sequences` |
//! | running | `reduction`, `first_step`, `builtins`, `rules`, `tally` |

mod axioms;
mod builtins;
mod first_step;
mod matching;
mod multisets;
mod reduction;

mod rules;
mod sequences;
mod signature;
mod sorts;
mod statements;
mod tally;
mod terms;

pub use builtins::{FloatOperation, NumberOperation, Spelling, TextOperation, Unsure};
pub use num_bigint::{BigInt, BigUint};
pub use signature::{Axioms, Declaration, Kind, Meaning, Operator, OperatorId, Sort};
pub use statements::{Condition, Effect, Statement};
pub use terms::{Datum, Term};

/// A step is about one attempt to match, or one new term.
const STEPS: usize = 60_000_000;
const STEPS_PER_POLL: usize = 1 << 14;
/// How many evaluations may wait for each other, which bounds the memory of the stack.
const DEEPEST_DEMAND: usize = 400_000;

/// Why a run has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// Out of steps or of room.
    Exhausted,
    /// It came to a call of this operator, and we do not know what becomes of that.
    Unmodelled(OperatorId),
}

pub type Run<T> = Result<T, Stop>;

/// A program with its terms and one allowance of steps. After a [`Stop`] it can only be read.
#[derive(Clone)]
pub struct Interpreter<'a> {
    signature: signature::Signature,
    statements: statements::Statements,
    terms: terms::Terms,
    sorts: sorts::Sorts,
    spelling: Spelling,
    steps: usize,
    depth: usize,
    cancelled: &'a dyn Fn() -> bool,
}

impl<'a> Interpreter<'a> {
    /// `above` has, for each sort, itself and all sorts above it.
    pub fn new(above: Vec<fixedbitset::FixedBitSet>, spelling: Spelling) -> Self {
        Interpreter {
            signature: signature::Signature::default(),
            statements: statements::Statements::default(),
            terms: terms::Terms::default(),
            sorts: sorts::Sorts::new(above),
            spelling,
            steps: STEPS,
            depth: 0,
            cancelled: &|| false,
        }
    }

    /// Replaces what is left of its steps.
    pub fn allow(&mut self, steps: usize) {
        self.steps = steps;
    }

    /// Once `cancelled`, a run soon stops as if it were out of steps.
    pub fn stop_when(&mut self, cancelled: &'a dyn Fn() -> bool) {
        self.cancelled = cancelled;
    }

    fn spend(&mut self, steps: usize) -> Run<()> {
        let left = self.steps.checked_sub(steps).ok_or(Stop::Exhausted)?;
        if left / STEPS_PER_POLL < self.steps / STEPS_PER_POLL && (self.cancelled)() {
            return Err(Stop::Exhausted);
        }
        self.steps = left;
        Ok(())
    }

    /// One level of a recursion whose depth the program decides.
    fn nested<T>(&mut self, level: impl FnOnce(&mut Self) -> Run<T>) -> Run<T> {
        if self.depth == DEEPEST_DEMAND {
            return Err(Stop::Exhausted);
        }
        self.spend(1)?;
        self.depth += 1;
        let outcome = trs::deep(|| level(self));
        self.depth -= 1;
        outcome
    }
}
