//! What the `special` attribute of an operator means to the interpreter.

use interpreter::{FloatOperation, Meaning, NumberOperation, TextOperation};

use crate::maude::sentences::literals::SUCCESSOR;
use crate::maude::signature::{Operator, Signature};
use crate::maude::syntax::Hook;

pub(super) fn meaning(signature: &Signature, number: usize) -> Meaning {
    let operator = &signature.operators[number];
    let (first_name, arity) = (&*operator.declarations[0].first_name, operator.domain.len());
    let Some(Hook { name, detail }) = &operator.attributes.hook else {
        return named_by_a_hook(signature, number, first_name);
    };
    let mut hooks = operator.declarations.iter().filter_map(|it| it.attributes.hook.as_ref());
    let meaning = match (name.as_str(), first_name, arity) {
        _ if hooks.any(|other| other.name != *name) => None,
        ("SystemTrue", _, 0) => Some(Meaning::Truth(true)),
        ("SystemFalse", _, 0) => Some(Meaning::Truth(false)),
        ("BranchSymbol", "if_then_else_fi", 3) => Some(Meaning::Branch),
        ("EqualitySymbol", "_==_", 2) => Some(Meaning::Equality(true)),
        ("EqualitySymbol", "_=/=_", 2) => Some(Meaning::Equality(false)),
        (SUCCESSOR, _, 1) if operator.attributes.iterated => Some(Meaning::Successor),
        ("MinusSymbol", _, 1) => Some(Meaning::Minus),
        ("DivisionSymbol", _, 2) => Some(Meaning::Division),
        ("FloatSymbol", _, 0) => Some(Meaning::Floats),
        ("StringSymbol", _, 0) => Some(Meaning::Strings),
        ("QuotedIdentifierSymbol", _, 0) => Some(Meaning::Identifiers),
        ("NumberOpSymbol" | "ACU_NumberOpSymbol" | "CUI_NumberOpSymbol", ..) => {
            on_numbers(detail).map(Meaning::Number)
        }
        ("FloatOpSymbol", ..) => on_floats(detail).map(Meaning::Float),
        ("StringOpSymbol" | "QuotedIdentifierOpSymbol", ..) => on_texts(detail).map(Meaning::Text),
        _ => None,
    };
    meaning.unwrap_or(Meaning::Unmodelled)
}

/// The constructors that built-ins make their results of go by their names in the library.
fn named_by_a_hook(signature: &Signature, number: usize, first_name: &str) -> Meaning {
    let unit = signature.operators[number].source().unit;
    let mut hooked = signature.operators.iter().filter(|other| other.hook().is_some());
    let beside = |other: &Operator, detail: &str| {
        other.source().unit == unit
            && other.attributes.hook.as_ref().is_some_and(|it| it.detail == detail)
    };
    let counts =
        |other: &Operator| other.hook() == Some(SUCCESSOR) && signature.zero(other) == Some(number);
    match (first_name, signature.operators[number].domain.len()) {
        ("0", 0) if hooked.any(|other| counts(other)) => Meaning::Zero,
        ("notFound", 0) if hooked.any(|other| beside(other, "find")) => Meaning::NotFound,
        ("<_,_,_>", 3) if hooked.any(|other| beside(other, "decFloat")) => Meaning::Digits,
        _ => Meaning::Free,
    }
}

fn comparison(detail: &str) -> Option<[bool; 3]> {
    matches!(detail, "<" | "<=" | ">" | ">=").then(|| ['<', '=', '>'].map(|it| detail.contains(it)))
}

fn on_numbers(detail: &str) -> Option<NumberOperation> {
    use NumberOperation::*;
    Some(match detail {
        "+" => Add,
        "-" => Subtract,
        "*" => Multiply,
        "quo" => Quotient,
        "rem" => Remainder,
        "^" => Power,
        "modExp" => ModularPower,
        "sd" => Distance,
        "gcd" => Gcd,
        "lcm" => Lcm,
        "min" => Min,
        "max" => Max,
        "abs" => Abs,
        "~" => Not,
        "&" => And,
        "|" => Or,
        "xor" => Xor,
        "<<" => ShiftLeft,
        ">>" => ShiftRight,
        "divides" => Divides,
        _ => Compare(comparison(detail)?),
    })
}

fn on_floats(detail: &str) -> Option<FloatOperation> {
    use FloatOperation::*;
    Some(match detail {
        "+" => Add,
        "-" => Subtract,
        "*" => Multiply,
        "/" => Divide,
        "rem" => Remainder,
        "^" => Power,
        "min" => Min,
        "max" => Max,
        "abs" => Abs,
        "floor" => Floor,
        "ceiling" => Ceiling,
        "sqrt" => Sqrt,
        "exp" => Exp,
        "log" => Log,
        "sin" => Sin,
        "cos" => Cos,
        "tan" => Tan,
        "asin" => Asin,
        "acos" => Acos,
        "atan" => Atan,
        "float" => FromRational,
        "rat" => ToRational,
        _ => Compare(comparison(detail)?),
    })
}

fn on_texts(detail: &str) -> Option<TextOperation> {
    use TextOperation::*;
    Some(match detail {
        "+" => Concatenate,
        "length" => Length,
        "substr" => Substring,
        "find" => Find,
        "rfind" => FindBackwards,
        "ascii" => Code,
        "char" => Character,
        "upperCase" => UpperCase,
        "lowerCase" => LowerCase,
        "string" => ToString,
        "float" => ToFloat,
        "rat" => ToRational,
        "qid" => ToIdentifier,
        "decFloat" => Decompose,
        _ => Compare(comparison(detail)?),
    })
}
