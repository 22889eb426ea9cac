//! The WST format of the termination competitions, with the extensions of COPS.
//!
//! ```text
//! (VAR x y)
//! (RULES max(x, y) -> y | le(x, y) == true)
//! ```

mod lexer;
mod rules;
mod sections;

use crate::first_order::cursor::{Cursor, Grammar};
use crate::first_order::syntax::State;

pub(crate) const GRAMMAR: Grammar = Grammar {
    comment_mark: "(COMMENT",
    comment: lexer::comment,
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

fn item(cursor: &mut Cursor<'_>) {
    match cursor.item.before {
        State::Top => sections::section(cursor),
        State::InRules => rules::rule_or_end(cursor),
    }
}
