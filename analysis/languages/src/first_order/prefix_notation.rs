//! Terms written `f(a, b)`, and recovery for the rules that WST and REC make of them.

use crate::first_order::cursor::{Cursor, Failure, Kind, Parsed, Token};
use crate::first_order::syntax::{Head, NodeId, Statement};

/// `boundary` tells the tokens that start something other than a term or its arguments.
pub(crate) fn term(
    cursor: &mut Cursor<'_>,
    boundary: impl Fn(&Cursor<'_>, Token) -> bool,
) -> Parsed<NodeId> {
    let root = cursor.nodes.len();
    let mut open = Vec::new();
    loop {
        if boundary(cursor, cursor.next) {
            return Err(Failure::Expected("a term", cursor.next));
        }
        let name = cursor.expect(Kind::Name, "a term")?;
        let node = cursor.start_node(name, name, &open)?;
        if cursor.at(Kind::Open) && !boundary(cursor, cursor.next) {
            cursor.take();
            open.push(node);
            if !cursor.at(Kind::Close) {
                continue;
            }
        }
        loop {
            let Some(&parent) = open.last() else { return Ok(root) };
            if cursor.take_if(Kind::Comma).is_some() {
                break;
            }
            let close = cursor.expect(Kind::Close, "`,` or `)`")?;
            cursor.finish_node(parent, close);
            open.pop();
        }
    }
}

/// Whether a rule starts here: a term, and then an arrow.
pub(crate) fn starts_rule(cursor: &Cursor<'_>, first: Token) -> bool {
    let mut depth = 0_usize;
    for token in cursor.tokens_from(first).skip(1).take_while(|_| first.kind == Kind::Name) {
        match (token.kind, depth) {
            (Kind::Open, _) => depth += 1,
            (Kind::Close, 1..) => depth -= 1,
            (Kind::Name | Kind::Comma, 1..) if !token.starts_line => {}
            (Kind::Arrow | Kind::RelativeArrow, 0) => return true,
            _ => break,
        }
    }
    false
}

/// Gives up on the rule that starts with `first`, up to the next line that starts a rule or
/// whose first token `resumes`. A half-typed rule thus never swallows the one below it.
pub(crate) fn recover(
    cursor: &mut Cursor<'_>,
    first: Token,
    failure: Failure,
    resumes: impl Fn(&Cursor<'_>, Token) -> bool,
) {
    if matches!(failure, Failure::TooDeep(_)) {
        return cursor.report(failure);
    }
    let mut end = first.span.end();
    let mut has_arrow = false;
    let mut depth = 0_isize;
    for token in cursor.tokens_from(first).skip(1) {
        // A bracket on a line of its own may be the rule's, while one of its own is still open.
        let own = token.kind == Kind::Close
            && depth > 0
            && token.span.end() <= cursor.position()
            && cursor.after(token).kind == Kind::Close;
        if token.starts_line && !own && (resumes(cursor, token) || starts_rule(cursor, token)) {
            break;
        }
        depth += isize::from(token.kind == Kind::Open) - isize::from(token.kind == Kind::Close);
        has_arrow |= matches!(token.kind, Kind::Arrow | Kind::RelativeArrow);
        end = token.span.end();
    }
    cursor.nodes.clear();
    cursor.move_to(end);
    let failure = match failure {
        // The parser had run on into the next rule, and took its arrow for a mistake.
        Failure::Expected(_, found) if found.kind == Kind::Arrow && found.span.start() >= end => {
            Failure::Expected("the rest of the rule", found)
        }
        failure => failure,
    };
    cursor.report(failure);
    let defines =
        (first.kind == Kind::Name).then_some(Head { name: first.span, certain: has_arrow });
    cursor.push(first.span, Statement::Broken { defines, names: cursor.names_since(first) });
}
