//! How WST, ARI and REC write terms and rules.

use trs::{Relation, SymbolId, TermId, Terms, Var};

use super::ari;
use super::model::Model;
use super::names::{Name, Names};
use crate::Language;
use crate::printing::{Notation, Piece, list};

pub(super) struct Spelling<'a> {
    pub model: &'a Model,
    pub names: Names,
    /// Whether WST constants are written `a()`.
    pub empty_brackets: bool,
}

impl Spelling<'_> {
    fn symbol(&self, symbol: SymbolId) -> String {
        let name = Name(symbol.0);
        let text = self.names.text(name);
        if self.model.declarations.quoted.contains(&name) {
            format!("|{text}|")
        } else {
            text.to_owned()
        }
    }
}

impl Notation for Spelling<'_> {
    fn variable(&self, var: Var) -> String {
        let Some(name) = var.name() else { return "_".to_owned() };
        let name = format!("{}{}", self.names.text(Name(name)), "'".repeat(var.copy() as usize));
        if self.model.language == Language::Ari && !ari::is_simple(&name) {
            format!("|{name}|")
        } else {
            name
        }
    }

    fn call(&self, _: &Terms, symbol: SymbolId, arguments: &[Option<TermId>]) -> Vec<Piece> {
        let (name, mut shown) =
            (self.symbol(symbol), arguments.iter().flatten().copied().peekable());
        match self.model.language {
            _ if shown.peek().is_none() && !self.empty_brackets => vec![Piece::Text(name.into())],
            Language::Ari => list(format!("({name} "), shown, " ", ")"),
            _ => list(format!("{name}("), shown, ", ", ")"),
        }
    }

    fn rule(&self, lhs: &str, rhs: &str, conditions: &[(String, Relation, String)]) -> String {
        let language = self.model.language;
        let condition = |(index, (left, relation, right)): (usize, &(String, Relation, String))| {
            let relation = match relation {
                Relation::Reaches => "->",
                Relation::Joins => "-><-",
                Relation::Differs => "->/<-",
                Relation::Converts => "==",
            };
            match (language, index) {
                (Language::Ari, _) => format!(" (= {left} {right})"),
                (Language::Rec, 0) => format!(" if {left} {relation} {right}"),
                (Language::Rec, _) => format!(" and-if {left} {relation} {right}"),
                (_, 0) => format!(" | {left} {relation} {right}"),
                _ => format!(", {left} {relation} {right}"),
            }
        };
        let conditions = String::from_iter(conditions.iter().enumerate().map(condition));
        match language {
            Language::Ari => format!("(rule {lhs} {rhs}{conditions})"),
            _ => format!("{lhs} -> {rhs}{conditions}"),
        }
    }
}
