//! The ARI format of the termination and confluence competitions. Each top-level list is an item.
//!
//! ```text
//! (format CSTRS)
//! (fun cons 2 :replacement-map (1))
//! (rule (from x) (cons x (from (s x))))
//! ```

use trs::Relation;

use crate::Span;
use crate::first_order::cursor::{Cursor, Failure, Grammar, Kind, Parsed, Token, line_comment};
use crate::first_order::syntax::{
    ConditionSyntax, Head, NodeId, Rank, RuleSyntax, Statement, theory_named,
};
use crate::messages::excerpt;
use crate::scanning::{is_blank, run};

pub(crate) const GRAMMAR: Grammar =
    Grammar { comment_marks: &[";"], comment: line_comment, token, item, term };

pub(super) const FORMATS: [&str; 6] = ["TRS", "MSTRS", "CTRS", "CSTRS", "CSCTRS", "ETRS"];

fn token(text: &str) -> (Kind, usize) {
    let closing = |mark: char| {
        text[1..].find([mark, '\n', '\r']).map(|at| (at + 1, text[at + 1..].starts_with(mark)))
    };
    match text.as_bytes()[0] {
        mark @ (b'|' | b'"') => match closing(char::from(mark)) {
            Some((at, true)) => (Kind::Name, at + 1),
            Some((at, false)) => (Kind::Stray, at),
            None => (Kind::Stray, text.len()),
        },
        _ => (Kind::Name, run(text, |c| !is_blank(c) && !matches!(c, '(' | ')' | ';' | '|'))),
    }
}

/// Whether a name can be written without bars.
pub(crate) fn is_simple(name: &str) -> bool {
    const RESERVED: [&str; 8] =
        ["fun", "rule", "format", "sort", "theory", "define-fun", "prule", "->"];
    name.chars().all(|c| c.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(c))
        && !name.starts_with(|c: char| c.is_ascii_digit())
        && !RESERVED.contains(&name)
}

/// A keyword at the start of a line starts an item even inside an unclosed one.
fn starts_item(cursor: &Cursor<'_>, token: Token) -> bool {
    token.kind == Kind::Open
        && token.starts_line
        && match cursor.word(cursor.after(token)) {
            "rule" | "fun" => true,
            // Some files have functions of these names.
            "sort" | "format" => cursor.text[..token.span.start()].ends_with(['\n', '\r']),
            _ => false,
        }
}

fn item(cursor: &mut Cursor<'_>) {
    let first = cursor.next;
    if first.kind == Kind::End {
        return;
    }
    let Err(failure) = well_formed(cursor) else { return };
    let Some(names) = cursor.skip_item(first, failure, starts_item) else { return };
    let statement = match names.split_first() {
        Some((keyword, names)) if keyword.of(cursor.text) == "rule" => {
            let defines = names.first().map(|&name| Head { name, certain: names.len() > 1 });
            Statement::Broken { defines, names: names.to_vec() }
        }
        Some((keyword, names)) if ["fun", "sort"].contains(&keyword.of(cursor.text)) => {
            Statement::BrokenDeclaration { names: names.to_vec() }
        }
        _ => {
            let defines = names.get(1).map(|&name| Head { name, certain: false });
            Statement::Broken { defines, names }
        }
    };
    cursor.push(first.span, statement);
}

fn well_formed(cursor: &mut Cursor<'_>) -> Parsed<()> {
    const KEYWORDS: &str = "`format`, `sort`, `fun` or `rule`";
    let first = cursor.next;
    cursor.expect(Kind::Open, "`(`")?;
    let keyword = cursor.next;
    cursor.expect(Kind::Name, KEYWORDS)?;
    let statement = match cursor.word(keyword) {
        "format" => return format(cursor),
        "sort" => Some(Statement::Sort(cursor.expect(Kind::Name, "the name of a sort")?)),
        "fun" => function(cursor).map(|()| None)?,
        "rule" => Some(Statement::Rule(rule(cursor)?)),
        "meta-info" => skip_arguments(cursor).map(|()| None)?,
        "infeasible?" => {
            skip_arguments(cursor)?;
            Some(Statement::Unmodelled { names: cursor.names_since(first) })
        }
        _ => return Err(Failure::Expected(KEYWORDS, keyword)),
    };
    cursor.expect(Kind::Close, "`)`")?;
    // What follows on its line is a sign that a bracket closed it too early.
    if !cursor.next.starts_line && !cursor.at(Kind::End) {
        let keyword = cursor.word(cursor.after(cursor.next));
        if !cursor.at(Kind::Open) || !["sort", "fun", "rule", "infeasible?"].contains(&keyword) {
            return Err(Failure::Expected("the end of the line", cursor.next));
        }
    }
    if let Some(statement) = statement {
        cursor.push(first.span, statement);
    }
    Ok(())
}

fn skip_arguments(cursor: &mut Cursor<'_>) -> Parsed<()> {
    let mut depth = 0;
    while depth > 0 || !cursor.at(Kind::Close) {
        if cursor.at(Kind::End) || starts_item(cursor, cursor.next) {
            return Err(Failure::Expected("`)`", cursor.next));
        }
        let kind = cursor.take().kind;
        depth += isize::from(kind == Kind::Open) - isize::from(kind == Kind::Close);
    }
    Ok(())
}

fn format(cursor: &mut Cursor<'_>) -> Parsed<()> {
    let name = cursor.expect(Kind::Name, "the name of a format")?;
    let format = name.of(cursor.text);
    if !FORMATS.contains(&format) {
        let message = format!(
            "the format {} is not supported: redarg reads first-order rewriting ({})",
            excerpt(format),
            FORMATS.join(", ")
        );
        cursor.refuse(name, message);
        return Ok(());
    }
    if format.ends_with("CTRS") {
        let relation = match cursor.word(cursor.next) {
            "oriented" => Relation::Reaches,
            "join" => Relation::Joins,
            "semi-equational" => Relation::Converts,
            _ => {
                return Err(Failure::Expected(
                    "`oriented`, `join` or `semi-equational`",
                    cursor.next,
                ));
            }
        };
        cursor.push(name, Statement::ConditionType(relation));
    }
    while cursor.at(Kind::Name) {
        let attribute = cursor.take();
        if cursor.word(attribute) == ":number" {
            system_number(cursor)?;
        }
    }
    skip_arguments(cursor)?;
    cursor.take();
    Ok(())
}

/// How many systems the file has, or which of them a rule belongs to.
fn system_number(cursor: &mut Cursor<'_>) -> Parsed<()> {
    let number = cursor.number("a number")?;
    if number.value != 1 {
        cursor.push(number.span, Statement::SeveralSystems);
    }
    Ok(())
}

fn function(cursor: &mut Cursor<'_>) -> Parsed<()> {
    let name = cursor.expect(Kind::Name, "the name of a function")?;
    let rank = if cursor.word(cursor.next).starts_with(|c: char| c.is_ascii_digit()) {
        Rank::Arity(cursor.number("an arity")?)
    } else if cursor.at(Kind::Open) && !starts_item(cursor, cursor.next) {
        let open = cursor.take().span;
        if !cursor.take_word("->") {
            return Err(Failure::Expected("`->`", cursor.next));
        }
        let mut arguments = cursor.take_names();
        let result = arguments.pop().ok_or(Failure::Expected("a sort", cursor.next))?;
        let close = cursor.expect(Kind::Close, "a sort or `)`")?;
        Rank::Sorts { arguments, result, next: result, brackets: Some(open.to(close)) }
    } else {
        let result = cursor.expect(Kind::Name, "an arity or a sort")?;
        Rank::Sorts { arguments: Vec::new(), result, next: result, brackets: None }
    };
    cursor.push(name, Statement::Function { name, rank });
    while cursor.at(Kind::Name) {
        attribute(cursor, name)?;
    }
    Ok(())
}

fn attribute(cursor: &mut Cursor<'_>, name: Span) -> Parsed<()> {
    if cursor.take_word(":theory") {
        let theory = theory_named(cursor.word(cursor.next));
        let theory = theory.ok_or(Failure::Expected("`A`, `C` or `AC`", cursor.next))?;
        cursor.take();
        cursor.push(name, Statement::Theory { name, theory });
    } else if cursor.take_word(":replacement-map") {
        cursor.expect(Kind::Open, "`(`")?;
        let mut active = Vec::new();
        while cursor.take_if(Kind::Close).is_none() {
            active.push(cursor.number("the number of an argument")?);
        }
        cursor.push(name, Statement::ReplacementMap { name, active });
    } else {
        return Err(Failure::Expected("`:theory`, `:replacement-map` or `)`", cursor.next));
    }
    Ok(())
}

fn rule(cursor: &mut Cursor<'_>) -> Parsed<RuleSyntax> {
    let (lhs, rhs) = (term(cursor)?, term(cursor)?);
    let mut conditions = Vec::new();
    while !cursor.at(Kind::Close) {
        if cursor.take_word(":cost") {
            cursor.number("a number")?;
        } else if cursor.take_word(":index") {
            system_number(cursor)?;
        } else if cursor.at(Kind::Open) && cursor.word(cursor.after(cursor.next)) == "=" {
            cursor.take();
            cursor.take();
            conditions.push(ConditionSyntax {
                left: term(cursor)?,
                relation: None,
                right: term(cursor)?,
            });
            cursor.expect(Kind::Close, "`)`")?;
        } else {
            return Err(Failure::Expected("`)`", cursor.next));
        }
    }
    Ok(RuleSyntax { lhs, rhs, conditions, equation: false })
}

fn term(cursor: &mut Cursor<'_>) -> Parsed<NodeId> {
    let root = cursor.nodes.len();
    let mut open = Vec::new();
    loop {
        let first = cursor.next;
        match (first.kind, open.last()) {
            (Kind::Name, _) => drop(cursor.start_node(first.span, first.span, &open)?),
            (Kind::Open, _) if !starts_item(cursor, first) => {
                cursor.take();
                if !cursor.at(Kind::Name) {
                    return Err(Failure::Expected("the name of a function", cursor.next));
                }
                open.push(cursor.start_node(first.span, cursor.next.span, &open)?);
            }
            (Kind::Close, Some(&node)) => {
                cursor.finish_node(node, first.span);
                open.pop();
            }
            (_, Some(_)) => return Err(Failure::Expected("a term or `)`", first)),
            (_, None) => return Err(Failure::Expected("a term", first)),
        }
        cursor.take();
        if open.is_empty() {
            return Ok(root);
        }
    }
}
