//! Terms and rules in a program's own syntax.

use trs::{Argument, Relation, Rule, SymbolId, Term, TermId, Terms, Var};

use crate::names::{Name, Names};
use crate::{Language, Model, ari};

#[derive(Clone)]
pub struct Printer<'a> {
    model: &'a Model,
    names: Names,
    erased: Vec<Argument>,
    longest: usize,
    /// Whether WST constants are written `a()`.
    empty_brackets: bool,
}

enum Piece {
    Term(TermId),
    Text(&'static str),
}

impl<'a> Printer<'a> {
    pub(crate) fn new(model: &'a Model, names: Names) -> Self {
        Printer { model, names, erased: Vec::new(), longest: usize::MAX, empty_brackets: false }
    }

    /// Leaves these arguments out of every call.
    pub fn without(self, erased: impl IntoIterator<Item = Argument>) -> Self {
        Printer { erased: erased.into_iter().collect(), ..self }
    }

    /// Cuts each term short with `…` after about this many bytes.
    pub fn at_most(self, longest: usize) -> Self {
        Printer { longest, ..self }
    }

    pub(crate) fn with_empty_brackets(self, empty_brackets: bool) -> Self {
        Printer { empty_brackets, ..self }
    }

    pub fn variable(&self, var: Var) -> String {
        let Some(name) = var.name() else { return "_".to_owned() };
        self.spell(
            format!("{}{}", self.names.text(Name(name)), "'".repeat(var.copy() as usize)),
            false,
        )
    }

    pub fn symbol(&self, symbol: SymbolId) -> String {
        if symbol == SymbolId::HOLE {
            return "_".to_owned();
        }
        let name = Name(symbol.0);
        let text = self.names.text(name).to_owned();
        if self.model.declarations.quoted.contains(&name) { self.spell(text, true) } else { text }
    }

    fn spell(&self, name: String, quoted: bool) -> String {
        let quoted = quoted || self.model.language == Language::Ari && !ari::is_simple(&name);
        if quoted { format!("|{name}|") } else { name }
    }

    pub fn term(&self, terms: &Terms, term: TermId) -> String {
        let lisp = self.model.language == Language::Ari;
        let mut text = String::new();
        let mut stack = vec![Piece::Term(term)];
        while let Some(piece) = stack.pop() {
            let term = match piece {
                Piece::Term(_) if text.len() > self.longest => return text + "…",
                Piece::Term(term) => terms.get(term),
                Piece::Text(punctuation) => {
                    text += punctuation;
                    continue;
                }
            };
            let (symbol, arguments) = match term {
                Term::App(symbol, arguments) => (symbol, arguments),
                Term::Var(var) => {
                    text += &self.variable(var);
                    continue;
                }
            };
            let stays =
                |&(index, _): &(usize, &TermId)| !self.erased.contains(&symbol.argument(index));
            let arguments: Vec<TermId> =
                arguments.iter().enumerate().filter(stays).map(|(_, &t)| t).collect();
            let bracketed = !arguments.is_empty() || self.empty_brackets;
            let [before, after] = match (bracketed, lisp) {
                (false, _) => ["", ""],
                (true, true) => ["(", " "],
                (true, false) => ["", "("],
            };
            text.extend([before, &self.symbol(symbol), after]);
            stack.extend(bracketed.then_some(Piece::Text(")")));
            for (index, &argument) in arguments.iter().enumerate().rev() {
                stack.push(Piece::Term(argument));
                stack.extend((index > 0).then_some(Piece::Text(if lisp { " " } else { ", " })));
            }
        }
        text
    }

    pub fn rule(&self, terms: &Terms, rule: &Rule) -> String {
        let (lhs, rhs) = (self.term(terms, rule.lhs), self.term(terms, rule.rhs));
        let language = self.model.language;
        let mut conditions = String::new();
        for (index, condition) in rule.conditions.iter().enumerate() {
            let (left, right) =
                (self.term(terms, condition.left), self.term(terms, condition.right));
            let relation = match condition.relation {
                Relation::Reaches => "->",
                Relation::Joins => "-><-",
                Relation::Differs => "->/<-",
                Relation::Converts => "==",
            };
            conditions += &match (language, index) {
                (Language::Ari, _) => format!(" (= {left} {right})"),
                (Language::Wst, 0) => format!(" | {left} {relation} {right}"),
                (Language::Wst, _) => format!(", {left} {relation} {right}"),
                (Language::Rec, 0) => format!(" if {left} {relation} {right}"),
                (Language::Rec, _) => format!(" and-if {left} {relation} {right}"),
            };
        }
        match language {
            Language::Ari => format!("(rule {lhs} {rhs}{conditions})"),
            Language::Wst | Language::Rec => format!("{lhs} -> {rhs}{conditions}"),
        }
    }
}
