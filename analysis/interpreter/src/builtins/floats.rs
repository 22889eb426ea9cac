//! Double-precision numbers. There is no NaN: a call that would give one stays as it is.

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::numbers::holds;
use crate::{Datum, Interpreter, Meaning, OperatorId, Run, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FloatOperation {
    Add,
    /// Negates, given one argument.
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Min,
    Max,
    Abs,
    Floor,
    Ceiling,
    Sqrt,
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    /// Of one number, or of a quotient given as two.
    Atan,
    /// Holds for less, equal and greater as these say.
    Compare([bool; 3]),
    /// Rounds towards zero.
    FromRational,
    ToRational,
}

fn truncated(exact: &BigRational) -> Option<f64> {
    let nearest = exact.to_f64()?;
    let is_beyond = BigRational::from_float(nearest).is_some_and(|near| near.abs() > exact.abs());
    Some(if is_beyond { f64::from_bits(nearest.to_bits() - 1) } else { nearest })
}

fn compute(operation: FloatOperation, operands: &[f64]) -> Option<f64> {
    use FloatOperation::*;
    Some(match (operation, operands) {
        (Add, &[x, y]) => x + y,
        (Subtract, &[x, y]) => x - y,
        (Subtract, &[x]) => -x,
        (Multiply, &[x, y]) => x * y,
        (Divide, &[x, y]) if y != 0.0 => x / y,
        (Remainder, &[x, y]) => x % y,
        (Power, &[x, y]) if x == 0.0 && y < 0.0 => return None,
        // A negative base has a power only where the sign of that is clear, or the power is zero.
        (Power, &[x, y]) if x < 0.0 && y.fract() != 0.0 => {
            return Some(x.powf(y)).filter(|&it| it == 0.0);
        }
        (Power, &[x, y]) => x.powf(y),
        (Min, &[x, y]) => x.min(y),
        (Max, &[x, y]) => x.max(y),
        (Abs, &[x]) => x.abs(),
        (Floor, &[x]) => x.floor(),
        (Ceiling, &[x]) => x.ceil(),
        (Sqrt, &[x]) => x.sqrt(),
        (Exp, &[x]) => x.exp(),
        (Log, &[x]) => x.ln(),
        (Sin, &[x]) => x.sin(),
        (Cos, &[x]) => x.cos(),
        (Tan, &[x]) => x.tan(),
        (Asin, &[x]) => x.asin(),
        (Acos, &[x]) => x.acos(),
        (Atan, &[x]) => x.atan(),
        (Atan, &[x, y]) => x.atan2(y),
        _ => return None,
    })
}

impl Interpreter<'_> {
    pub(super) fn float(&self, term: Term) -> Option<f64> {
        match self.datum(term)? {
            &Datum::Float(bits) => Some(f64::from_bits(bits)),
            _ => None,
        }
    }

    pub(super) fn float_term(
        &mut self,
        caller: OperatorId,
        number: Option<f64>,
    ) -> Run<Option<Term>> {
        let Some(number) = number.filter(|number| !number.is_nan()) else { return Ok(None) };
        self.literal(self.needed(caller, Meaning::Floats)?, Datum::float(number)).map(Some)
    }

    pub(super) fn on_floats(&mut self, operation: FloatOperation, term: Term) -> Run<Option<Term>> {
        let (root, arguments) = (self.root(term), self.arguments(term));
        if let (FloatOperation::FromRational, &[exact]) = (operation, arguments) {
            let number = self.rational(exact).as_ref().and_then(truncated);
            self.spend(64)?;
            return self.float_term(root, number);
        }
        let operands: Option<Vec<f64>> = arguments.iter().map(|&it| self.float(it)).collect();
        match (operation, operands.as_deref()) {
            (_, None) => Ok(None),
            (FloatOperation::Compare(outcomes), Some([x, y])) => {
                self.truth(root, holds(outcomes, x.total_cmp(y)))
            }
            (FloatOperation::ToRational, Some(&[x])) => {
                let exact = BigRational::from_float(x).map(BigRational::into_raw);
                self.spend(64)?;
                exact.map(|(above, below)| self.rational_term(root, above, below)).transpose()
            }
            (_, Some(operands)) => self.float_term(root, compute(operation, operands)),
        }
    }
}
