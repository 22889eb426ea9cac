//! The names of operators and sorts, which have parts.
//!
//! An operator goes by its words and underscores, with a blank between two words and no backquotes:
//! `<_,_>`, `sum of_`. A sort goes by its tokens without blanks: `Map{Qid,List{X}}`.

use std::sync::Arc;

use super::lexer::{self, is_special};

pub(crate) type Name = Arc<str>;

pub(crate) const HOLE: &str = "_";

/// The words and holes of a name, or of any token that spells one.
pub(crate) fn pieces(name: &str) -> Vec<&str> {
    if name.starts_with('\'') && !name.contains(' ') {
        return vec![name];
    }
    let mut pieces = Vec::new();
    let (mut start, mut at) = (0, 0);
    while let Some(c) = name[at..].chars().next() {
        if matches!(c, '`' | ' ' | '_') || is_special(c) {
            pieces.extend((start < at).then(|| &name[start..at]));
            pieces.extend((c != '`' && c != ' ').then(|| &name[at..=at]));
            start = at + 1;
        }
        at += (c == '"').then(|| lexer::string(&name[at..])).flatten().unwrap_or(c.len_utf8());
    }
    pieces.extend((start < at).then(|| &name[start..]));
    pieces
}

fn is_word(piece: &str) -> bool {
    piece != HOLE && !piece.starts_with(is_special)
}

pub(crate) fn join<'a>(pieces: impl IntoIterator<Item = &'a str>) -> String {
    let mut name = String::new();
    let mut after_word = false;
    for piece in pieces {
        name.extend((after_word && is_word(piece)).then_some(' '));
        name += piece;
        after_word = is_word(piece);
    }
    name
}

/// The name that some tokens spell.
pub(crate) fn operator_name<'a>(tokens: impl IntoIterator<Item = &'a str>) -> Name {
    let mut tokens = tokens.into_iter().peekable();
    match (tokens.next(), tokens.peek()) {
        (Some(only), None) if !only.contains(['`', ' ']) => only.into(),
        (first, _) => join(first.into_iter().chain(tokens).flat_map(pieces)).into(),
    }
}

/// The name as one token, which a call in prefix form starts with.
pub(crate) fn backquoted(name: &str) -> String {
    let mut token = String::new();
    let mut after_word = false;
    for piece in pieces(name) {
        token
            .extend((piece.starts_with(is_special) || after_word && is_word(piece)).then_some('`'));
        token += piece;
        after_word = is_word(piece);
    }
    token
}

pub(crate) fn holes(name: &str) -> usize {
    pieces(name).into_iter().filter(|&piece| piece == HOLE).count()
}

/// Reads a sort whose first token is `head` and whose parameters, if any, start `rest`. Gives each
/// name that could be meant, the shortest first, with the number of tokens of `rest` that it takes.
pub(crate) fn sort_names(head: &str, rest: &[&str]) -> Vec<(String, usize)> {
    let mut name = head.replace('`', "");
    let mut names = vec![(name.clone(), 0)];
    let mut depth = 0;
    for (index, &token) in rest.iter().enumerate() {
        match token {
            "{" => depth += 1,
            _ if depth == 0 => break,
            "}" => depth -= 1,
            "(" | ")" | "[" | "]" | "." => break,
            _ => {}
        }
        name.extend(token.chars().filter(|&c| c != '`'));
        names.extend((depth == 0).then(|| (name.clone(), index + 1)));
    }
    names
}

/// What takes the place of a parameter in the name of a sort.
pub(crate) struct Actual<'a> {
    pub spelling: &'a str,
    /// A view to a theory leaves the parameter open: `List{X}` becomes `List{View}{X}`.
    pub stays_open: bool,
}

pub(crate) fn with_actuals<'a>(sort: &str, actual: impl Fn(&str) -> Option<Actual<'a>>) -> Name {
    let mut name = String::new();
    let mut open: Vec<Vec<&str>> = Vec::new();
    for part in sort.split_inclusive(['{', ',', '}']) {
        let word = part.trim_end_matches(['{', ',', '}']);
        let is_leaf = !part.ends_with('{');
        match open.last_mut().filter(|_| is_leaf).zip(actual(word)) {
            Some((group, Actual { spelling, stays_open })) => {
                name += spelling;
                name += &part[word.len()..];
                group.extend(stays_open.then_some(word));
            }
            None => name += part,
        }
        if !is_leaf {
            open.push(Vec::new());
        } else if part.ends_with('}')
            && let Some(group) = open.pop().filter(|group| !group.is_empty())
        {
            name += &format!("{{{}}}", group.join(","));
        }
    }
    name.into()
}
