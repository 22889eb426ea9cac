//! What the editor adds to a program, or runs of it.

use trs::{Origin, Relation, SymbolId, TermId, Terms, Var};

use crate::lines::{line_break, line_end, line_start};
use crate::printing::{Notation, Piece};
use crate::{FileId, Location, Span, TextEdit};

pub trait Authoring {
    /// The terms, commands or constants that a file asks to have evaluated, in its order.
    fn goals(&self, file: FileId) -> Vec<Span>;

    /// `None` if no one wrote the rule.
    fn left_side(&self, rule: Origin) -> Option<Location>;

    /// Whether the rule has a guard that the system shows only as part of its right side.
    fn has_hidden_guard(&self, _: Origin) -> bool {
        false
    }

    /// Whether a call that the sorts of the system allow is one that the function of this rule is
    /// meant to have a result for, where the rule stands.
    fn is_expected(&self, _: &Terms, _rule: Origin, _call: TermId) -> bool {
        true
    }

    /// Edits to the file of a rule, which add a rule for each of these calls after the last one that
    /// stands with it. Its right side is a placeholder that gives no call a new result.
    fn add_cases(&self, terms: &Terms, rule: Origin, calls: &[TermId]) -> Option<Vec<TextEdit>>;
}

/// A notation with other names for some variables.
pub(crate) struct Naming<N>(pub N, pub Vec<(Var, String)>);

impl<N: Notation> Notation for Naming<N> {
    fn variable(&self, var: Var) -> String {
        let name = self.1.iter().find(|(it, _)| *it == var);
        name.map_or_else(|| self.0.variable(var), |(_, name)| name.clone())
    }

    fn call(&self, terms: &Terms, symbol: SymbolId, arguments: &[Option<TermId>]) -> Vec<Piece> {
        self.0.call(terms, symbol, arguments)
    }

    fn rule(&self, lhs: &str, rhs: &str, conditions: &[(String, Relation, String)]) -> String {
        self.0.rule(lhs, rhs, conditions)
    }
}

/// The end of the line at an offset, if nothing but blanks or a comment stands before that.
pub(crate) fn free_line_end(text: &str, offset: usize, comment_marks: &[&str]) -> Option<usize> {
    let rest = &text[offset..line_end(text, offset)];
    let is_comment = |mark: &&str| {
        // In Maude, a bracket after the mark lets the comment go on past its line.
        rest.trim_start().strip_prefix(mark).is_some_and(|it| !it.trim_start().starts_with('('))
    };
    (rest.trim().is_empty() || comment_marks.iter().any(is_comment)).then_some(offset + rest.len())
}

/// Inserts lines at an offset, each starting in the column of `model`.
pub(crate) fn lines_below(text: &str, model: Span, offset: usize, lines: &[String]) -> TextEdit {
    let before = &text[line_start(text, model.start())..model.start()];
    // A literate program marks its code in the first column.
    let keep = |(at, c): (usize, char)| if c == '\t' || (at, c) == (0, '>') { c } else { ' ' };
    let indent = String::from_iter(before.char_indices().map(keep));
    let line_break = line_break(text, offset);
    let line = |line: &String| format!("{line_break}{indent}{line}");
    TextEdit { span: Span::at(offset), text: lines.iter().map(line).collect() }
}
