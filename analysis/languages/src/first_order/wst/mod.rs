//! The WST format of the termination competitions, with the extensions of COPS.
//!
//! ```text
//! (VAR x y)
//! (RULES max(x, y) -> y | le(x, y) == true)
//! ```

mod comments;
mod lexer;
mod rules;
mod sections;

use crate::first_order::cursor::{Cursor, Grammar};
use crate::first_order::syntax::State;

pub(crate) const GRAMMAR: Grammar = Grammar {
    comment_marks: &[comments::MARK],
    comment: comments::comment,
    token: lexer::token,
    item,
    term: rules::term,
};

pub(super) const SECTIONS: [&str; 9] = [
    "VAR",
    "SIG",
    "RULES",
    "THEORY",
    "EQUATIONS",
    "STRATEGY",
    "CONDITIONTYPE",
    "REPLACEMENT-MAP",
    "COMMENT",
];

/// Why a text is not parsed at all.
pub(super) fn refusal(text: &str) -> Option<&'static str> {
    comments::too_many_open(text).then_some("more than 20 comments leave a bracket open")
}

fn item(cursor: &mut Cursor<'_>) {
    match cursor.item.before {
        State::Top => sections::section(cursor),
        State::InRules => rules::rule_or_end(cursor),
    }
}
