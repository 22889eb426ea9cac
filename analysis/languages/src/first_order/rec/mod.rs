//! The REC language of the Rewrite Engines Competition.
//!
//! ```text
//! OPNS   max : Nat Nat -> Nat
//! RULES  max(N, M) -> M if lt(N, M) -><- true
//! ```
//!
//! A fragment has no section headings of its own, so each statement is told by its shape alone.
//! Whether it stands in the right section is checked once the includes are in place.

mod lexer;
mod meta;

use trs::Relation;

pub(super) use self::lexer::after_include;
use crate::Span;
use crate::first_order::cursor::{Cursor, Failure, Grammar, Kind, Parsed, Token};
use crate::first_order::prefix_notation::{self, recover, starts_rule};
use crate::first_order::syntax::{ConditionSyntax, NodeId, Rank, RuleSyntax, Section, Statement};
use crate::lines::count_line_breaks;

pub(crate) const GRAMMAR: Grammar = Grammar {
    comment_marks: &["%", "#"],
    comment: lexer::comment,
    token: lexer::token,
    item,
    term,
};

/// Whether no name can be spelled so.
pub(super) fn is_reserved(word: &str) -> bool {
    section_named(word).is_some() || ["META", "END-META", "if", "and-if"].contains(&word)
}

fn section_named(word: &str) -> Option<Section> {
    Some(match word {
        "REC-SPEC" => Section::Header,
        "SORTS" => Section::Sorts,
        "CONS" => Section::Constructors,
        "OPNS" | "OPS" => Section::Operations,
        "VARS" => Section::Variables,
        "RULES" => Section::Rules,
        "EVAL" => Section::Eval,
        "END-SPEC" => Section::End,
        _ => return None,
    })
}

#[inline]
fn is_keyword(cursor: &Cursor<'_>, token: Token) -> bool {
    let is_heading = |word: &str| {
        word.as_bytes()[0].is_ascii_uppercase() && (section_named(word).is_some() || word == "META")
    };
    token.kind == Kind::Include || token.kind == Kind::Name && is_heading(cursor.word(token))
}

fn is_name(cursor: &Cursor<'_>, token: Token) -> bool {
    token.kind == Kind::Name && !is_keyword(cursor, token)
}

fn term(cursor: &mut Cursor<'_>) -> Parsed<NodeId> {
    prefix_notation::term(cursor, is_keyword)
}

fn item(cursor: &mut Cursor<'_>) {
    let first = cursor.next;
    let word = cursor.word(first);
    if first.kind == Kind::End {
    } else if let Some(section) = section_named(word) {
        heading(cursor, section);
    } else if first.kind == Kind::Include {
        include(cursor);
    } else if word == "META" {
        meta::block(cursor);
    } else {
        statement(cursor);
    }
}

fn heading(cursor: &mut Cursor<'_>, section: Section) {
    let keyword = cursor.take().span;
    cursor.push(keyword, Statement::Section(section));
    let on_line = |cursor: &Cursor<'_>| is_name(cursor, cursor.next) && !cursor.next.starts_line;
    if section == Section::Header && on_line(cursor) {
        cursor.take();
        // Later editions of the language name the specifications to import after a colon.
        let imports = cursor.take_if(Kind::Colon).is_some();
        while imports && on_line(cursor) {
            let name = cursor.take().span;
            let path = format!("{}.rec", name.of(cursor.text).to_lowercase());
            cursor.push(name, Statement::Include { path });
        }
    }
}

fn include(cursor: &mut Cursor<'_>) {
    let span = cursor.take().span;
    let quoted = after_include(span.of(cursor.text)).unwrap_or_default().trim();
    match quoted.strip_prefix('"').and_then(|path| path.strip_suffix('"')) {
        Some(path) => cursor.push(span, Statement::Include { path: path.to_owned() }),
        None => cursor.refuse(span, "expected a file name in quotes after `#include`".to_owned()),
    }
}

fn statement(cursor: &mut Cursor<'_>) {
    let first = cursor.next;
    let names: Vec<Token> = cursor.tokens_from(first).take_while(|&t| is_name(cursor, t)).collect();
    let follower = names.last().map_or(first, |&last| cursor.after(last));
    let words = names.iter().map(|&name| cursor.word(name));
    let outcome = match (follower.kind, names.len()) {
        (Kind::Colon, _) if words.eq(["get", "normal", "form", "for"]) => {
            cursor.move_to(follower.span.end());
            term(cursor).map(Statement::Goal)
        }
        (Kind::Colon, count @ 1..) => match declares_function(cursor, follower) {
            true if count > 1 => Ok(bare_names(cursor, &names[..count - 1])),
            true => return declaration(cursor, function),
            false => return declaration(cursor, variables),
        },
        (Kind::Name | Kind::Include | Kind::End, 1..) => Ok(bare_names(cursor, &names)),
        (_, count @ 2..) => Ok(bare_names(cursor, &names[..count - 1])),
        _ => rule_or_term(cursor),
    };
    match outcome {
        Ok(statement) => cursor.push(first.span, statement),
        Err(failure) => recover(cursor, first, failure, |cursor, token| {
            is_keyword(cursor, token)
                || starts_declaration(cursor, token)
                || starts_goal(cursor, first, token)
        }),
    }
}

fn starts_declaration(cursor: &Cursor<'_>, token: Token) -> bool {
    let mut line = cursor.tokens_from(token).skip(1).take_while(|token| !token.starts_line);
    line.find(|token| token.kind != Kind::Name).is_some_and(|token| token.kind == Kind::Colon)
}

/// Terms to evaluate have nothing to tell them apart but a blank line.
fn starts_goal(cursor: &Cursor<'_>, first: Token, token: Token) -> bool {
    // All from here to the cursor will be parsed again, and again after each failure in it.
    const FURTHEST_BACK: usize = 1_000;
    let before = &cursor.text[first.span.start()..token.span.start()];
    token.kind == Kind::Name
        && cursor.position() <= token.span.start() + FURTHEST_BACK
        && count_line_breaks(&before[before.trim_end().len()..]) > 1
}

fn bare_names(cursor: &mut Cursor<'_>, names: &[Token]) -> Statement {
    let node = |name: &Token| {
        cursor.move_to(name.span.end());
        cursor.start_node(name.span, name.span, &[]).ok()
    };
    Statement::Terms(names.iter().filter_map(node).collect())
}

fn declares_function(cursor: &Cursor<'_>, colon: Token) -> bool {
    let mut sorts = cursor.tokens_from(colon).skip(1);
    sorts.find(|&token| !is_name(cursor, token)).is_some_and(|token| token.kind == Kind::Arrow)
}

fn declaration(cursor: &mut Cursor<'_>, parse: fn(&mut Cursor<'_>) -> Parsed<Statement>) {
    let first = cursor.next;
    let ends_line = |cursor: &Cursor<'_>| cursor.next.starts_line || cursor.at(Kind::End);
    let outcome = parse(cursor).and_then(|statement| {
        let next = cursor.next;
        let ended =
            ends_line(cursor) || is_keyword(cursor, next) || starts_declaration(cursor, next);
        if ended {
            Ok(statement)
        } else {
            Err(Failure::Expected("the end of the declaration", next))
        }
    });
    let statement = outcome.unwrap_or_else(|failure| {
        while !ends_line(cursor) {
            cursor.take();
        }
        cursor.report(failure);
        Statement::BrokenDeclaration { names: cursor.names_since(first) }
    });
    cursor.push(first.span, statement);
}

/// A name that starts the next declaration is not the sort that this one lacks.
fn sort(cursor: &mut Cursor<'_>) -> Parsed<Span> {
    let next = cursor.next;
    if !is_name(cursor, next) || next.starts_line && starts_declaration(cursor, next) {
        return Err(Failure::Expected("a sort", next));
    }
    Ok(cursor.take().span)
}

fn function(cursor: &mut Cursor<'_>) -> Parsed<Statement> {
    let name = cursor.take().span;
    cursor.take();
    let arguments = cursor.take_names();
    let next = cursor.take().span;
    let rank = Rank::Sorts { arguments, result: sort(cursor)?, next, brackets: None };
    Ok(Statement::Function { name, rank })
}

fn variables(cursor: &mut Cursor<'_>) -> Parsed<Statement> {
    let names = cursor.take_names();
    cursor.take();
    Ok(Statement::Variables { names, sort: Some(sort(cursor)?) })
}

fn rule_or_term(cursor: &mut Cursor<'_>) -> Parsed<Statement> {
    let lhs = term(cursor)?;
    let statement = if cursor.take_if(Kind::Arrow).is_some() {
        let rhs = term(cursor)?;
        let mut conditions = Vec::new();
        let mut keyword = "if";
        while !starts_rule(cursor, cursor.next) && cursor.take_word(keyword) {
            conditions.push(condition(cursor)?);
            keyword = "and-if";
        }
        Statement::Rule(RuleSyntax { lhs, rhs, conditions, equation: false })
    } else {
        Statement::Terms(vec![lhs])
    };
    let next = cursor.next;
    let is_term = matches!(statement, Statement::Terms(_));
    let ended = match next.kind {
        Kind::Name => {
            is_term || next.starts_line || is_keyword(cursor, next) || starts_rule(cursor, next)
        }
        kind => matches!(kind, Kind::Include | Kind::End),
    };
    let expected =
        if is_term { "`->`, or the end of the term" } else { "`if`, or the end of the rule" };
    if ended { Ok(statement) } else { Err(Failure::Expected(expected, next)) }
}

fn condition(cursor: &mut Cursor<'_>) -> Parsed<ConditionSyntax> {
    let left = term(cursor)?;
    let relation = match cursor.next.kind {
        Kind::Joins => Relation::Joins,
        Kind::Differs => Relation::Differs,
        _ => return Err(Failure::Expected("`-><-` or `->/<-`", cursor.next)),
    };
    cursor.take();
    Ok(ConditionSyntax { left, relation: Some(relation), right: term(cursor)? })
}
