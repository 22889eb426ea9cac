//! Integers and fractions of any size. They are ordinary terms, so patterns take them apart: a
//! natural number is a stack of successors, under a minus and a division where it needs those.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::{Interpreter, Meaning, OperatorId, Run, Stop, Term};

/// No power or shift gets longer than this.
const MOST_BITS: u64 = 1 << 22;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NumberOperation {
    Add,
    Subtract,
    Multiply,
    Quotient,
    Remainder,
    Power,
    ModularPower,
    Distance,
    Gcd,
    Lcm,
    Min,
    Max,
    Abs,
    Not,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    Divides,
    /// Holds for less, equal and greater as these say.
    Compare([bool; 3]),
}

pub(super) fn holds(outcomes: [bool; 3], order: std::cmp::Ordering) -> bool {
    outcomes[(order as i8 + 1) as usize]
}

fn words(number: &BigInt) -> usize {
    1 + number.bits() as usize / 64
}

impl Interpreter<'_> {
    pub fn natural(&self, term: Term) -> Option<&BigUint> {
        static ZERO: BigUint = BigUint::ZERO;
        match (self.meaning(term), self.arguments(term)) {
            (Meaning::Zero, _) => Some(&ZERO),
            (Meaning::Successor, &[base]) if self.meaning(base) == Meaning::Zero => {
                self.count(term)
            }
            _ => None,
        }
    }

    pub fn integer(&self, term: Term) -> Option<BigInt> {
        match (self.meaning(term), self.arguments(term)) {
            (Meaning::Minus, &[size]) => self
                .natural(size)
                .filter(|size| !size.is_zero())
                .map(|it| -BigInt::from(it.clone())),
            _ => self.natural(term).cloned().map(BigInt::from),
        }
    }

    /// Its numerator and denominator are as they stand in the term.
    pub fn rational(&self, term: Term) -> Option<BigRational> {
        match (self.meaning(term), self.arguments(term)) {
            (Meaning::Division, &[above, below]) => {
                let above = self.integer(above).filter(|above| !above.is_zero())?;
                Some(BigRational::new_raw(above, self.integer(below).filter(Signed::is_positive)?))
            }
            _ => self.integer(term).map(BigRational::from_integer),
        }
    }

    /// A number in the kind of the results of an operator.
    pub fn integer_term(&mut self, caller: OperatorId, number: BigInt) -> Run<Term> {
        let zero = self.call(self.needed(caller, Meaning::Zero)?, &[])?;
        let is_negative = number.is_negative();
        let successor = self.needed(caller, Meaning::Successor)?;
        let size = self.iterate(successor, number.into_parts().1, zero)?;
        if is_negative {
            self.call(self.needed(caller, Meaning::Minus)?, &[size])
        } else {
            Ok(size)
        }
    }

    pub(super) fn rational_term(
        &mut self,
        caller: OperatorId,
        above: BigInt,
        below: BigInt,
    ) -> Run<Term> {
        let above = self.integer_term(caller, above)?;
        if below.is_one() {
            return Ok(above);
        }
        let below = self.integer_term(caller, below)?;
        self.call(self.needed(caller, Meaning::Division)?, &[above, below])
    }

    pub(super) fn cancel(
        &mut self,
        root: OperatorId,
        above: Term,
        below: Term,
    ) -> Run<Option<Term>> {
        let above = self.integer(above).filter(|above| !above.is_zero());
        let Some((above, below)) = above.zip(self.integer(below).filter(Signed::is_positive))
        else {
            return Ok(None);
        };
        let common = self.gcd(&above, &below)?;
        self.rational_term(root, above / &common, below / &common).map(Some)
    }

    fn gcd(&mut self, left: &BigInt, right: &BigInt) -> Run<BigInt> {
        let (small, large) = if left.bits() < right.bits() { (left, right) } else { (right, left) };
        if small.is_zero() {
            return Ok(large.abs());
        }
        // The library's method takes a pass over both numbers for each bit of the larger.
        self.spend(words(small) * (words(large) / 16 + 4 * words(small)))?;
        Ok(small.gcd(&(large % small)))
    }

    pub(super) fn on_numbers(
        &mut self,
        operation: NumberOperation,
        term: Term,
    ) -> Run<Option<Term>> {
        use NumberOperation::*;
        let (root, mut numbers, mut others) = (self.root(term), Vec::new(), Vec::new());
        for &argument in self.arguments(term) {
            match self.integer(argument) {
                Some(number) => numbers.push(number),
                None => others.push(argument),
            }
        }
        self.spend(2 + numbers.iter().map(words).sum::<usize>() / 8)?;
        if self.operator(root).axioms.associative {
            let Some(mut result) = numbers.pop().filter(|_| !numbers.is_empty()) else {
                return Ok(None);
            };
            for number in &numbers {
                let Some(next) = self.binary(operation, &result, number)? else { return Ok(None) };
                result = next;
            }
            others.push(self.integer_term(root, result)?);
            return self.call(root, &others).map(Some);
        }
        let result = match (operation, &numbers[..]) {
            _ if !others.is_empty() => None,
            (Compare(outcomes), [left, right]) => {
                return self.truth(root, holds(outcomes, left.cmp(right)));
            }
            (Divides, [left, right]) => {
                let rest = self.binary(Remainder, right, left)?;
                return rest.map_or(Ok(None), |rest| self.truth(root, rest.is_zero()));
            }
            (Abs, [number]) => Some(number.abs()),
            (Not, [number]) => Some(!number),
            (ModularPower, [base, power, modulus])
                if !base.is_negative() && !power.is_negative() && modulus.is_positive() =>
            {
                let square = words(modulus).saturating_mul(words(modulus));
                self.spend(square.saturating_mul(4 * words(power)))?;
                Some(base.modpow(power, modulus))
            }
            (_, [left, right]) => self.binary(operation, left, right)?,
            _ => None,
        };
        result.map(|number| self.integer_term(root, number)).transpose()
    }

    fn binary(
        &mut self,
        operation: NumberOperation,
        left: &BigInt,
        right: &BigInt,
    ) -> Run<Option<BigInt>> {
        use NumberOperation::*;
        if matches!(operation, Multiply | Quotient | Remainder | Lcm) {
            self.spend(words(left).saturating_mul(words(right)) / 64)?;
        }
        let within = |bits: u64| {
            let small = right.to_u32().filter(|&n| bits.saturating_mul(n.into()) <= MOST_BITS);
            small.ok_or(Stop::Exhausted)
        };
        Ok(Some(match operation {
            Add => left + right,
            Subtract => left - right,
            Multiply => left * right,
            Quotient | Remainder if right.is_zero() => return Ok(None),
            Quotient => left / right,
            Remainder => left % right,
            Power | ShiftLeft | ShiftRight | Distance if right.is_negative() => return Ok(None),
            Power if right.is_zero() => BigInt::one(),
            Power if left.bits() <= 1 => left.pow(if right.is_even() { 2 } else { 1 }),
            Power => {
                let power = left.pow(within(left.bits())?);
                self.spend(words(&power).pow(2) / 1024)?;
                power
            }
            ShiftLeft if left.is_zero() => BigInt::ZERO,
            ShiftLeft => left << within(1)?,
            ShiftRight => left >> right.to_u64().unwrap_or(u64::MAX).min(left.bits()),
            Distance if !left.is_negative() => (left - right).abs(),
            Gcd => self.gcd(left, right)?,
            Lcm if left.is_zero() || right.is_zero() => BigInt::ZERO,
            Lcm => (left / self.gcd(left, right)? * right).abs(),
            Min => left.min(right).clone(),
            Max => left.max(right).clone(),
            And => left & right,
            Or => left | right,
            Xor => left ^ right,
            _ => return Ok(None),
        }))
    }
}
