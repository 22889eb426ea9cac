//! Every section but the rules, each as one item.

use trs::{Relation, Theory};

use super::rules::{starts_section, term};
use super::{SECTIONS, comments};
use crate::Span;
use crate::first_order::cursor::{Cursor, Failure, Kind, Parsed, Token};
use crate::first_order::syntax::{Rank, RuleSyntax, State, Statement, theory_named};
use crate::messages::excerpt;
use crate::scanning::is_blank;
use crate::suggestions::closest;

pub(super) fn section(cursor: &mut Cursor<'_>) {
    let first = cursor.next;
    if first.kind == Kind::End || continue_comment(cursor) {
        return;
    }
    let Err(failure) = well_formed(cursor) else { return };
    let Some(names) = cursor.skip_item(first, failure, starts_section) else { return };
    if names.first().is_some_and(|name| name.of(cursor.text) == "CONDITIONTYPE") {
        // Of all that it may have meant, this lets the least be proved.
        cursor.push(first.span, Statement::ConditionType(Relation::Converts));
    }
    cursor.push(first.span, Statement::BrokenDeclaration { names });
}

/// Prose closes brackets that it never opened, as in "1) first".
fn continue_comment(cursor: &mut Cursor<'_>) -> bool {
    let start = cursor.next.span.start();
    if cursor.at(Kind::Open) || cursor.text[..start].chars().all(is_blank) {
        return false;
    }
    let Some(end) = comments::rest_of_comment(cursor) else { return false };
    cursor.item.comments.push(Span::new(start, end));
    cursor.move_to(end);
    true
}

fn well_formed(cursor: &mut Cursor<'_>) -> Parsed<()> {
    let first = cursor.next;
    cursor.expect(Kind::Open, "a section, such as `(RULES`")?;
    let keyword = cursor.expect(Kind::Name, "the name of a section")?;
    match keyword.of(cursor.text) {
        "RULES" => {
            cursor.item.after = State::InRules;
            return Ok(());
        }
        "VAR" => {
            let names = cursor.take_names();
            cursor.push(keyword, Statement::Variables { names, sort: None });
        }
        "SIG" => entries(cursor, declaration)?,
        "THEORY" => entries(cursor, theory)?,
        "EQUATIONS" => equations(cursor)?,
        "REPLACEMENT-MAP" => entries(cursor, replacement)?,
        "STRATEGY" => strategy(cursor)?,
        "CONDITIONTYPE" => {
            let relation = match cursor.word(cursor.next) {
                "ORIENTED" => Relation::Reaches,
                "JOIN" => Relation::Joins,
                "SEMI-EQUATIONAL" => Relation::Converts,
                _ => {
                    return Err(Failure::Expected(
                        "`ORIENTED`, `JOIN` or `SEMI-EQUATIONAL`",
                        cursor.next,
                    ));
                }
            };
            cursor.take();
            cursor.push(keyword, Statement::ConditionType(relation));
        }
        _ => return other_section(cursor, first, keyword),
    }
    cursor.expect(Kind::Close, "`)`").map(drop)
}

/// A list of bracketed entries, each of which starts with a name.
fn entries(cursor: &mut Cursor<'_>, entry: fn(&mut Cursor<'_>, Span) -> Parsed<()>) -> Parsed<()> {
    while cursor.at(Kind::Open) && !starts_section(cursor, cursor.next) || starts_equations(cursor)
    {
        cursor.take();
        let name = cursor.expect(Kind::Name, "a name")?;
        entry(cursor, name)?;
        cursor.expect(Kind::Close, "`)`")?;
    }
    Ok(())
}

fn starts_equations(cursor: &Cursor<'_>) -> bool {
    cursor.at(Kind::Open) && cursor.word(cursor.after(cursor.next)) == "EQUATIONS"
}

fn declaration(cursor: &mut Cursor<'_>, name: Span) -> Parsed<()> {
    let sorted = cursor.tokens_from(cursor.next).find(|token| token.kind != Kind::Name);
    let rank = if sorted.is_some_and(|token| token.kind == Kind::Arrow) {
        let arguments = cursor.take_names();
        let next = cursor.take().span;
        let result = cursor.expect(Kind::Name, "a sort")?;
        Rank::Sorts { arguments, result, next, brackets: None }
    } else {
        Rank::Arity(cursor.number("an arity, or sorts with `->`")?)
    };
    cursor.push(name, Statement::Function { name, rank });
    if let Some(theory) = theory_named(cursor.word(cursor.next)) {
        cursor.take();
        cursor.push(name, Statement::Theory { name, theory });
    }
    Ok(())
}

fn theory(cursor: &mut Cursor<'_>, keyword: Span) -> Parsed<()> {
    let word = keyword.of(cursor.text);
    if word == "EQUATIONS" {
        return equations(cursor);
    }
    let theory: Theory = theory_named(word).ok_or_else(|| {
        let message = format!("expected `A`, `C`, `AC` or `EQUATIONS`, found {}", excerpt(word));
        Failure::Message(keyword, message)
    })?;
    for name in cursor.take_names() {
        cursor.push(name, Statement::Theory { name, theory });
    }
    Ok(())
}

fn equations(cursor: &mut Cursor<'_>) -> Parsed<()> {
    while cursor.at(Kind::Name) {
        let start = cursor.next.span;
        let lhs = term(cursor)?;
        cursor.expect(Kind::Equals, "`==`")?;
        let rhs = term(cursor)?;
        cursor.push(
            start,
            Statement::Rule(RuleSyntax { lhs, rhs, conditions: Vec::new(), equation: true }),
        );
    }
    Ok(())
}

fn replacement(cursor: &mut Cursor<'_>, name: Span) -> Parsed<()> {
    let mut active = Vec::new();
    while !cursor.at(Kind::Close) {
        active.push(cursor.number("the number of an argument")?);
        cursor.take_if(Kind::Comma);
    }
    cursor.push(name, Statement::ReplacementMap { name, active });
    Ok(())
}

/// The order of evaluation is no part of what a finding promises, so only the map matters.
fn strategy(cursor: &mut Cursor<'_>) -> Parsed<()> {
    if cursor.take_word("CONTEXTSENSITIVE") {
        return entries(cursor, replacement);
    }
    let known = ["INNERMOST", "OUTERMOST", "FULL"].iter().any(|word| cursor.take_word(word));
    let expected = "`INNERMOST`, `OUTERMOST`, `FULL` or `CONTEXTSENSITIVE`";
    if known { Ok(()) } else { Err(Failure::Expected(expected, cursor.next)) }
}

/// The format allows sections of any name. One may pose a question about what it names.
fn other_section(cursor: &mut Cursor<'_>, first: Token, keyword: Span) -> Parsed<()> {
    let word = keyword.of(cursor.text);
    if let Some(meant) = closest(&word.to_uppercase(), SECTIONS)
        .filter(|&meant| meant != "COMMENT" && word != "CONDITION")
    {
        let message = format!("unknown section {}; did you mean `{meant}`?", excerpt(word));
        return Err(Failure::Message(keyword, message));
    }
    let start = first.span.start();
    let Some(length) = comments::unknown_section(&cursor.text[start..]) else {
        return Err(Failure::Message(keyword, format!("expected `)` to close {}", excerpt(word))));
    };
    let contents = cursor.next;
    cursor.move_to(start + length);
    let names = cursor.names_since(contents);
    if word != "CONDITION" {
        cursor.item.comments.push(Span::new(start, start + length));
    }
    match (word, cursor.word(contents)) {
        ("PROBLEM", "COMMUTATION") => cursor.push(first.span, Statement::SeveralSystems),
        _ if names.is_empty() || word.eq_ignore_ascii_case("COMMENT") => {}
        _ => cursor.push(first.span, Statement::Unmodelled { names }),
    }
    Ok(())
}
