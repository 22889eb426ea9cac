//! Terms and rules in a program's own syntax.

use std::borrow::Cow;
use std::rc::Rc;

use rustc_hash::FxHashSet;
use trs::{Argument, Relation, Rule, SymbolId, Term, TermId, Terms, Var};

pub(crate) enum Piece {
    Term(TermId),
    Text(Cow<'static, str>),
}

/// How a language writes things down.
pub(crate) trait Notation {
    fn variable(&self, var: Var) -> String;
    /// One level of a term, where `None` stands for an argument that is left out.
    fn call(&self, terms: &Terms, symbol: SymbolId, arguments: &[Option<TermId>]) -> Vec<Piece>;
    fn rule(&self, lhs: &str, rhs: &str, conditions: &[(String, Relation, String)]) -> String;
}

#[derive(Clone)]
pub struct Printer<'a> {
    notation: Rc<dyn Notation + 'a>,
    erased: FxHashSet<Argument>,
    longest: usize,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(notation: impl Notation + 'a) -> Self {
        Printer { notation: Rc::new(notation), erased: FxHashSet::default(), longest: usize::MAX }
    }

    /// Leaves these arguments out of every call.
    pub fn without(self, erased: impl IntoIterator<Item = Argument>) -> Self {
        Printer { erased: erased.into_iter().collect(), ..self }
    }

    /// Cuts each term short with `…` after about this many bytes.
    pub fn at_most(self, longest: usize) -> Self {
        Printer { longest, ..self }
    }

    pub fn variable(&self, var: Var) -> String {
        self.notation.variable(var)
    }

    pub fn term(&self, terms: &Terms, term: TermId) -> String {
        let mut text = String::new();
        let mut stack = vec![Piece::Term(term)];
        while let Some(piece) = stack.pop() {
            match piece {
                Piece::Text(part) => text += &part,
                Piece::Term(_) if text.len() > self.longest => return text + "…",
                Piece::Term(term) => match terms.get(term) {
                    Term::Var(var) => text += &self.variable(var),
                    Term::App(SymbolId::HOLE, _) => text += "_",
                    Term::App(symbol, arguments) => {
                        let shown = |(index, &term)| {
                            (!self.erased.contains(&symbol.argument(index))).then_some(term)
                        };
                        let arguments = Vec::from_iter(arguments.iter().enumerate().map(shown));
                        stack.extend(
                            self.notation.call(terms, symbol, &arguments).into_iter().rev(),
                        );
                    }
                },
            }
        }
        text
    }

    pub fn rule(&self, terms: &Terms, rule: &Rule) -> String {
        let print = |term| self.term(terms, term);
        let conditions =
            rule.conditions.iter().map(|c| (print(c.left), c.relation, print(c.right)));
        self.notation.rule(&print(rule.lhs), &print(rule.rhs), &Vec::from_iter(conditions))
    }
}

/// The pieces of `before a separator b after`.
pub(crate) fn list(
    before: String,
    terms: impl IntoIterator<Item = TermId>,
    separator: &'static str,
    after: &'static str,
) -> Vec<Piece> {
    let mut pieces = vec![Piece::Text(before.into())];
    for (index, term) in terms.into_iter().enumerate() {
        pieces.extend((index > 0).then_some(Piece::Text(separator.into())));
        pieces.push(Piece::Term(term));
    }
    pieces.push(Piece::Text(after.into()));
    pieces
}
