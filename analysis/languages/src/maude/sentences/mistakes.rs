//! Why a statement has no reading, told at the token that is most likely to blame.

use std::ops::Range;

use super::grammar::ANY;
use super::literals::is_literal;
use super::mixfix::{Offer, Reader};
use crate::maude::parser::starts_item;
use crate::maude::signature::kinds::{Kind, Place};
use crate::maude::syntax::StatementKind;
use crate::maude::syntax::names::holes;
use crate::messages::{count, excerpt};
use crate::suggestions::{closest, suggestion};

type Mistake = (Range<usize>, String);

const PUNCTUATION: [&str; 21] = [
    "(", ")", "[", "]", "{", "}", ",", "=", "=>", ":=", ":", "::", "/\\", "if", "=>1", "=>+",
    "=>*", "=>!", "such", "that", "s.t.",
];

pub(crate) fn explain(
    reader: &mut Reader<'_>,
    kind: StatementKind,
    tokens: Range<usize>,
) -> Mistake {
    let frontier = reader.frontier.min(tokens.end);
    let misfit =
        reader.last_offer.clone().filter(|it| it.tokens.end == frontier && it.kind != it.wanted);
    (unknown_word(reader, kind, tokens.clone()))
        .or_else(|| unbalanced(reader, tokens.clone()))
        .or_else(|| {
            let calls = bracketed_lists(reader, tokens.clone());
            calls.into_iter().find_map(|(name, arguments)| wrong_call(reader, name, &arguments))
        })
        .or_else(|| wrong_sides(reader, kind, tokens.clone()))
        .or_else(|| missing_condition(reader, kind, tokens.clone()))
        .or_else(|| {
            let Offer { tokens, kind, wanted } = misfit?;
            let [wanted, found] = [wanted, kind].map(|kind| kind_name(reader, kind));
            Some((tokens, format!("expected kind {wanted}, but this has kind {found}")))
        })
        .unwrap_or_else(|| match (reader.word(frontier), kind) {
            ("if", StatementKind::Equation { conditional: false }) => (
                frontier..frontier + 1,
                "an equation with a condition starts with `ceq`".to_owned(),
            ),
            ("if", StatementKind::Rule { conditional: false }) => {
                (frontier..frontier + 1, "a rule with a condition starts with `crl`".to_owned())
            }
            _ if frontier == tokens.end => {
                (frontier..frontier, "expected more of the term after this".to_owned())
            }
            (word, _) => (
                frontier..frontier + 1,
                format!("no reading of the text before {} can go on with it", excerpt(word)),
            ),
        })
}

fn unknown_word(reader: &Reader<'_>, kind: StatementKind, tokens: Range<usize>) -> Option<Mistake> {
    let (grammar, sorts) = (reader.signature.grammar(), &reader.signature.kinds.sorts);
    let mut at = tokens.start;
    while at < tokens.end {
        let word = reader.word(at);
        let variable = reader.variables_at(at).into_iter().map(|(_, _, end)| end);
        let sort = reader
            .places(word.strip_prefix('.').unwrap_or(word), at + 1)
            .into_iter()
            .map(|(_, end)| end);
        let known = PUNCTUATION.contains(&word)
            || grammar.words.contains(word)
            || !reader.operators_named(word).0.is_empty()
            || is_literal(word)
                && grammar.literals.iter().any(|&n| {
                    super::literals::sort_of(&reader.signature.operators[n], word).is_some()
                });
        let Some(next) = variable.chain(sort).max().or(known.then_some(at + 1)) else {
            if kind.is_command() && at > tokens.start && starts_item(word) {
                return Some((at - 1..at, "expected ` .` after this".to_owned()));
            }
            let message = match word.rsplit_once(':').filter(|(_, sort)| !sort.is_empty()) {
                _ if is_literal(word) => {
                    format!("{} is a literal of a module that is not imported", excerpt(word))
                }
                Some((_, sort)) => format!(
                    "the sort {} is not declared{}",
                    excerpt(sort),
                    suggestion(closest(sort, sorts.keys().map(|name| &**name)))
                ),
                None => {
                    let mut variables = Vec::from_iter(reader.variables.keys());
                    variables.sort_unstable();
                    // The nearest declarations come first, and win a tie.
                    let names = variables.into_iter().chain(grammar.words.iter().rev());
                    let names = names.map(|name| &**name);
                    format!("{} is not declared{}", excerpt(word), suggestion(closest(word, names)))
                }
            };
            return Some((at..at + 1, message));
        };
        at = next;
    }
    None
}

fn unbalanced(reader: &Reader<'_>, tokens: Range<usize>) -> Option<Mistake> {
    let mut open = Vec::new();
    for at in tokens {
        match reader.word(at) {
            "(" => open.push(at),
            ")" if open.pop().is_none() => {
                return Some((at..at + 1, "this bracket closes none".to_owned()));
            }
            _ => {}
        }
    }
    open.pop().map(|at| (at..at + 1, "this bracket is never closed".to_owned()))
}

/// The kinds of the readings of exactly these tokens.
fn kinds_of(reader: &mut Reader<'_>, tokens: &Range<usize>) -> Vec<Kind> {
    reader
        .terms(tokens.start, ANY)
        .iter()
        .filter(|term| term.end == tokens.end)
        .map(|term| term.kind)
        .collect()
}

fn kind_name(reader: &Reader<'_>, kind: Kind) -> String {
    excerpt(&reader.signature.kinds.spell(Place::Kind(kind)))
}

/// Each token before a round bracket, with the parts between the commas inside. Inner ones come first.
fn bracketed_lists(reader: &Reader<'_>, tokens: Range<usize>) -> Vec<(usize, Vec<Range<usize>>)> {
    let (mut open, mut lists) = (Vec::<(usize, Vec<Range<usize>>)>::new(), Vec::new());
    for at in tokens.clone() {
        match (reader.word(at), open.last_mut()) {
            ("(" | "[" | "{", _) => open.push((at, Vec::new())),
            (word @ ("," | ")" | "]" | "}"), Some((bracket, parts))) => {
                parts.push(parts.last().map_or(*bracket, |part| part.end) + 1..at);
                lists.extend(open.pop_if(|_| word != ","));
            }
            _ => {}
        }
    }
    lists.retain(|&(bracket, _)| bracket > tokens.start && reader.word(bracket) == "(");
    lists.into_iter().map(|(bracket, parts)| (bracket - 1, parts)).collect()
}

/// A call in prefix form that has no reading, though each of its arguments has one.
fn wrong_call(
    reader: &mut Reader<'_>,
    start: usize,
    arguments: &[Range<usize>],
) -> Option<Mistake> {
    let (signature, word) = (reader.signature, reader.word(start));
    let operators =
        Vec::from_iter(reader.operators_named(word).0.iter().map(|&n| &signature.operators[n]));
    let first = *operators.first()?;
    if holes(word) == 0 && signature.grammar().starting.contains_key(word)
        || first.domain.is_empty()
        || reader.terms(start, ANY).iter().any(|term| term.end > start + 1)
    {
        return None;
    }
    let kinds: Vec<Vec<Kind>> = arguments.iter().map(|tokens| kinds_of(reader, tokens)).collect();
    if kinds.iter().any(Vec::is_empty) {
        return None;
    }
    let Some(operator) = operators.iter().find(|operator| operator.domain.len() == arguments.len())
    else {
        let message = format!(
            "{} takes {}, but has {} here",
            excerpt(word),
            count(first.domain.len(), "argument"),
            arguments.len()
        );
        return Some((start..start + 1, message));
    };
    let index = (0..kinds.len())
        .find(|&i| operator.domain[i].is_some_and(|kind| !kinds[i].contains(&kind)))?;
    let wanted = excerpt(&signature.kinds.spell(operator.declarations[0].arguments[index]));
    Some((
        arguments[index].clone(),
        format!("expected sort {wanted}, but this has kind {}", kind_name(reader, kinds[index][0])),
    ))
}

fn missing_condition(
    reader: &Reader<'_>,
    kind: StatementKind,
    mut tokens: Range<usize>,
) -> Option<Mistake> {
    let keyword = match kind {
        StatementKind::Equation { conditional: true } => "ceq",
        StatementKind::Rule { conditional: true } => "crl",
        StatementKind::Membership { conditional: true } => "cmb",
        _ => return None,
    };
    let (end, message) =
        (tokens.end, format!("expected `if` after this, as `{keyword}` has a condition"));
    (reader.frontier >= end && tokens.all(|at| reader.word(at) != "if"))
        .then_some((end..end, message))
}

fn wrong_sides(
    reader: &mut Reader<'_>,
    kind: StatementKind,
    tokens: Range<usize>,
) -> Option<Mistake> {
    let mark = match kind {
        StatementKind::Equation { .. } => "=",
        StatementKind::Rule { .. } => "=>",
        _ => return None,
    };
    let Some(middle) = tokens.clone().find(|&at| reader.word(at) == mark) else {
        return Some((
            tokens.end..tokens.end,
            format!("expected `{mark}` and a right side after this"),
        ));
    };
    let left = kinds_of(reader, &(tokens.start..middle));
    let rights = reader.terms(middle + 1, ANY);
    let whole = Vec::from_iter(
        rights.iter().filter(|term| term.end == tokens.end || reader.word(term.end) == "if"),
    );
    let (&wanted, right) = left.first().zip(whole.first())?;
    let message = format!(
        "the left side has kind {}, but this has kind {}",
        kind_name(reader, wanted),
        kind_name(reader, right.kind)
    );
    whole.iter().all(|term| !left.contains(&term.kind)).then_some((middle + 1..right.end, message))
}
