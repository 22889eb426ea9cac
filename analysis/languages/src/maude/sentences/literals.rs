//! Numbers, strings and quoted identifiers, which are constants of built-in operators.

use crate::maude::signature::kinds::Place;
use crate::maude::signature::{Declaration, Operator};
use crate::maude::syntax::lexer;

pub(crate) const SUCCESSOR: &str = "SuccSymbol";

pub(crate) fn has_literals(hook: &str) -> bool {
    matches!(
        hook,
        SUCCESSOR
            | "MinusSymbol"
            | "DivisionSymbol"
            | "FloatSymbol"
            | "StringSymbol"
            | "QuotedIdentifierSymbol"
            | "SMT_NumberSymbol"
    )
}

fn is_natural(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_positive(word: &str) -> bool {
    is_natural(word) && word.bytes().any(|byte| byte != b'0')
}

fn unsigned(word: &str) -> &str {
    word.strip_prefix('-').unwrap_or(word)
}

fn is_fraction(word: &str) -> bool {
    unsigned(word)
        .split_once('/')
        .is_some_and(|(above, below)| is_natural(above) && is_positive(below))
}

fn is_float(word: &str) -> bool {
    let digits = word.strip_prefix(['-', '+']).unwrap_or(word);
    digits == "Infinity"
        || digits.starts_with(|c: char| c.is_ascii_digit() || c == '.')
            && !is_natural(digits)
            && digits.parse::<f64>().is_ok()
}

/// Whether the token would be a literal in a module that had them all.
pub(crate) fn is_literal(word: &str) -> bool {
    is_natural(unsigned(word))
        || is_fraction(word)
        || is_float(word)
        || word.starts_with(['"', '\''])
}

/// The sort that the token surely has, if it is a literal of the operator.
pub(crate) fn sort_of(operator: &Operator, word: &str) -> Option<Place> {
    let declarations = &operator.declarations;
    let hook = operator.attributes.hook.as_ref()?;
    // The narrower sort of strings and floats is declared first.
    let (is_one, narrow) = match hook.name.as_str() {
        SUCCESSOR => (is_positive(word), true),
        "MinusSymbol" => (word.strip_prefix('-').is_some_and(is_positive), true),
        // Only `Rat NzRat -> Rat` takes a zero, and only it keeps the sort of its first argument alone.
        "DivisionSymbol" if is_fraction(word) && word.starts_with("0/") => {
            let takes_zero = |d: &&Declaration| matches!(d.arguments[..], [above, below] if above == d.result && above != below);
            return declarations.iter().find(takes_zero).map(|declaration| declaration.result);
        }
        "DivisionSymbol" => (is_fraction(word), true),
        "FloatSymbol" => (is_float(word), word.parse().is_ok_and(f64::is_finite)),
        "StringSymbol" => {
            (word.starts_with('"') && lexer::string(word) == Some(word.len()), word.len() == 3)
        }
        "SMT_NumberSymbol" if hook.detail == "reals" => (is_fraction(word), true),
        "SMT_NumberSymbol" => (is_natural(unsigned(word)), true),
        _ => {
            let role = quoted_role(word.strip_prefix('\'')?);
            let has = |detail| {
                declarations
                    .iter()
                    .find(|d| d.attributes.hook.as_ref().is_some_and(|hook| hook.detail == detail))
            };
            return Some(has(role).or(has("")).unwrap_or(&declarations[0]).result);
        }
    };
    is_one.then(|| declarations[usize::from(!narrow).min(declarations.len() - 1)].result)
}

/// What the metalevel takes a quoted identifier for, where that is plain.
fn quoted_role(name: &str) -> &'static str {
    let plain =
        |part: &str| !part.is_empty() && part.chars().all(|c| c.is_alphanumeric() || c == '-');
    let has =
        |mark: char| name.split_once(mark).is_some_and(|(left, right)| plain(left) && plain(right));
    match () {
        () if has(':') => "variableQid",
        () if has('.') => "constantQid",
        () if plain(name) => "sortQid",
        () => "",
    }
}
