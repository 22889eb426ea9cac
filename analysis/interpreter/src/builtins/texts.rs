//! Strings of bytes, identifiers, and conversions between them and numbers.

use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::numbers::holds;
use crate::{Datum, Interpreter, Meaning, OperatorId, Run, Stop, Term};

/// Enough for the exact decimal form of any float.
const MOST_DIGITS: usize = 1100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TextOperation {
    Concatenate,
    Length,
    Substring,
    Find,
    FindBackwards,
    Code,
    Character,
    UpperCase,
    LowerCase,
    /// Holds for less, equal and greater as these say.
    Compare([bool; 3]),
    /// Of a float, of an identifier, or of a fraction in a base.
    ToString,
    ToFloat,
    ToRational,
    ToIdentifier,
    /// The sign, so many digits and the exponent of a float. Asked for none, it gives all.
    Decompose,
}

enum Operand {
    Text(Rc<[u8]>),
    /// A natural number, or the largest index if it is beyond that.
    Index(usize),
    Other,
}

/// An integer or a fraction, with no plus sign and no leading zero.
fn read_rational(text: &[u8], base: u32) -> Option<(BigInt, BigInt)> {
    let positive = |digits: &[u8]| {
        let is_plain =
            digits.first() != Some(&b'0') && digits.iter().all(u8::is_ascii_alphanumeric);
        BigInt::parse_bytes(digits, base).filter(|_| is_plain)
    };
    if text == b"0" {
        return Some((BigInt::ZERO, BigInt::one()));
    }
    let (sign, text) = text.strip_prefix(b"-").map_or((1, text), |rest| (-1, rest));
    let mut parts = text.splitn(2, |&byte| byte == b'/');
    Some((sign * positive(parts.next()?)?, parts.next().map_or(Some(BigInt::one()), positive)?))
}

/// The digits after the point, and the exponent of ten.
fn decimal(number: f64, wanted: usize) -> (String, i32) {
    if number == 0.0 {
        return ("0".repeat(wanted), 0);
    }
    let precision = if wanted == 0 { MOST_DIGITS } else { wanted - 1 };
    let written = format!("{:.precision$e}", number.abs());
    let Some((digits, exponent)) = written.split_once('e') else { return ("Infinity".into(), 0) };
    let digits = if wanted == 0 { digits.trim_end_matches('0') } else { digits };
    (digits.replace('.', ""), exponent.parse().unwrap_or(0) + 1)
}

impl Interpreter<'_> {
    fn operand(&self, term: Term) -> Operand {
        match (self.datum(term), self.natural(term)) {
            (Some(Datum::Text(text)), _) => Operand::Text(text.clone()),
            (_, Some(number)) => Operand::Index(number.to_usize().unwrap_or(usize::MAX)),
            _ => Operand::Other,
        }
    }

    fn string_term(&mut self, caller: OperatorId, text: &[u8]) -> Run<Term> {
        self.literal(self.needed(caller, Meaning::Strings)?, Datum::Text(text.into()))
    }

    pub(super) fn on_texts(&mut self, operation: TextOperation, term: Term) -> Run<Option<Term>> {
        use Operand::{Index, Text};
        use TextOperation::*;
        let (root, arguments) = (self.root(term), self.arguments(term).to_vec());
        // Strings and identifiers may share a kind, and yet no operation takes both.
        let is_identifier = |&it: &Term| self.meaning(it) == Meaning::Identifiers;
        if operation != ToString && arguments.iter().any(is_identifier) {
            return Ok(None);
        }
        let operands = Vec::from_iter(arguments.iter().map(|&argument| self.operand(argument)));
        let text = match (operation, &operands[..]) {
            (Concatenate, [Text(left), Text(right)]) => [&left[..], right].concat(),
            (Substring, [Text(text), Index(start), Index(length)]) => {
                let rest = text.get(*start..).unwrap_or_default();
                rest[..rest.len().min(*length)].to_vec()
            }
            (Character, &[Index(code @ ..256)]) => vec![code as u8],
            (UpperCase, [Text(text)]) => text.to_ascii_uppercase(),
            (LowerCase, [Text(text)]) => text.to_ascii_lowercase(),
            (ToString, [Text(name)]) if is_identifier(&arguments[0]) => name.to_vec(),
            (ToString, [_]) => match self.float(arguments[0]) {
                Some(number) => (self.spelling.write_float)(number).into_bytes(),
                None => return Ok(None),
            },
            (ToString, &[_, Index(base @ 2..=36)]) => {
                let Some(number) = self.rational(arguments[0]) else { return Ok(None) };
                let words = (number.numer().bits() + number.denom().bits()) as usize / 64;
                self.spend(words.saturating_mul(words) / 64)?;
                let [above, below] =
                    [number.numer(), number.denom()].map(|it| it.to_str_radix(base as u32));
                if below == "1" { above } else { format!("{above}/{below}") }.into_bytes()
            }
            (Decompose, &[_, Index(digits)]) => return self.decomposed(root, arguments[0], digits),
            _ => return self.read_text(operation, root, &operands),
        };
        self.string_term(root, &text).map(Some)
    }

    /// The operations that take a string to something else.
    fn read_text(
        &mut self,
        operation: TextOperation,
        root: OperatorId,
        operands: &[Operand],
    ) -> Run<Option<Term>> {
        use Operand::{Index, Text};
        use TextOperation::*;
        let [Text(text), rest @ ..] = operands else { return Ok(None) };
        self.spend(if operation == Length { 0 } else { text.len() / 16 })?;
        match (operation, rest) {
            (Length, []) => self.integer_term(root, text.len().into()).map(Some),
            (Code, []) if text.len() == 1 => self.integer_term(root, text[0].into()).map(Some),
            (Compare(outcomes), [Text(other)]) => {
                self.truth(root, holds(outcomes, text.cmp(other)))
            }
            (Find | FindBackwards, [Text(wanted), Index(start)]) => {
                self.spend(text.len().saturating_mul(wanted.len()) / 1024)?;
                let is_at = |&at: &usize| text[at..].starts_with(wanted);
                let place = match operation {
                    Find => (*start..=text.len()).find(is_at),
                    _ => (0..=text.len().min(*start)).rfind(is_at),
                };
                match place {
                    Some(place) => self.integer_term(root, place.into()).map(Some),
                    None => self.call(self.needed(root, Meaning::NotFound)?, &[]).map(Some),
                }
            }
            (ToFloat, []) => self.float_term(root, (self.spelling.read_float)(text)),
            (ToRational, &[Index(base @ 2..=36)]) => {
                self.spend(text.len().saturating_mul(text.len()) / 4096)?;
                let number = read_rational(text, base as u32);
                number.map(|(above, below)| self.rational_term(root, above, below)).transpose()
            }
            (ToIdentifier, []) => {
                let name = (self.spelling.identifier)(text).map_err(|_| Stop::Unmodelled(root))?;
                let identifiers = self.needed(root, Meaning::Identifiers)?;
                name.map(|name| self.literal(identifiers, Datum::Text(name.into()))).transpose()
            }
            _ => Ok(None),
        }
    }

    fn decomposed(&mut self, root: OperatorId, float: Term, wanted: usize) -> Run<Option<Term>> {
        let Some(number) = self.float(float) else { return Ok(None) };
        let triple = self.needed(root, Meaning::Digits)?;
        let in_place = |index: usize, meaning| {
            let kind = self.operator(triple).domain.get(index);
            kind.and_then(|&kind| self.meaning_in(kind, meaning)).ok_or(Stop::Unmodelled(root))
        };
        let (numbers, strings) = (in_place(2, Meaning::Zero)?, in_place(1, Meaning::Strings)?);
        if wanted > MOST_DIGITS {
            return Err(Stop::Exhausted);
        }
        self.spend(MOST_DIGITS)?;
        let (digits, exponent) = decimal(number, wanted);
        let parts = [
            self.integer_term(numbers, (number.total_cmp(&0.0) as i8).into())?,
            self.string_term(strings, digits.as_bytes())?,
            self.integer_term(numbers, exponent.into())?,
        ];
        self.call(triple, &parts).map(Some)
    }
}
