//! The inside of a `RULES` section, where each rule is an item.

use trs::Relation;

use super::SECTIONS;
use crate::first_order::cursor::{Cursor, Failure, Kind, Parsed, Token};
use crate::first_order::prefix_notation::{self, recover, starts_rule};
use crate::first_order::syntax::{ConditionSyntax, NodeId, RuleSyntax, State, Statement};

pub(super) fn starts_section(cursor: &Cursor<'_>, token: Token) -> bool {
    token.kind == Kind::Open
        && token.starts_line
        && SECTIONS.contains(&cursor.word(cursor.after(token)))
}

pub(super) fn term(cursor: &mut Cursor<'_>) -> Parsed<NodeId> {
    prefix_notation::term(cursor, starts_section)
}

/// A closing bracket with more rules after it is one too many, and does not end the section.
fn ends_section(cursor: &Cursor<'_>, token: Token) -> bool {
    token.kind == Kind::Close && matches!(cursor.after(token).kind, Kind::Open | Kind::End)
}

pub(super) fn rule_or_end(cursor: &mut Cursor<'_>) {
    let first = cursor.next;
    if first.kind == Kind::End || starts_section(cursor, first) {
        cursor.item.after = State::Top;
        let place = if first.kind == Kind::End { crate::Span::default() } else { first.span };
        return cursor.report(Failure::Message(place, "expected `)` to close `RULES`".to_owned()));
    }
    if first.kind == Kind::Close && !starts_rule(cursor, cursor.after(first)) {
        cursor.item.after = State::Top;
        cursor.take();
        return;
    }
    match rule(cursor) {
        Ok(rule) => cursor.push(first.span, Statement::Rule(rule)),
        Err(failure) => recover(cursor, first, failure, |cursor, token| {
            starts_section(cursor, token) || ends_section(cursor, token)
        }),
    }
}

fn rule(cursor: &mut Cursor<'_>) -> Parsed<RuleSyntax> {
    let lhs = term(cursor)?;
    if cursor.take_if(Kind::RelativeArrow).is_none() {
        cursor.expect(Kind::Arrow, "`->`")?;
    }
    let rhs = term(cursor)?;
    let mut conditions = Vec::new();
    let mut separator = Kind::Bar;
    while cursor.take_if(separator).is_some() {
        conditions.push(condition(cursor)?);
        separator = Kind::Comma;
    }
    let next = cursor.next;
    let ended = match next.kind {
        Kind::Name => next.starts_line || starts_rule(cursor, next),
        Kind::Close => next.starts_line || ends_section(cursor, next),
        Kind::End => true,
        _ => starts_section(cursor, next),
    };
    if !ended {
        return Err(Failure::Expected("the end of the rule", next));
    }
    Ok(RuleSyntax { lhs, rhs, conditions, equation: false })
}

fn condition(cursor: &mut Cursor<'_>) -> Parsed<ConditionSyntax> {
    let left = term(cursor)?;
    let relation = match cursor.next.kind {
        Kind::Arrow => Some(Relation::Reaches),
        Kind::Joins => Some(Relation::Joins),
        Kind::Equals => None,
        _ => return Err(Failure::Expected("`==`, `->` or `-><-`", cursor.next)),
    };
    cursor.take();
    Ok(ConditionSyntax { left, relation, right: term(cursor)? })
}
