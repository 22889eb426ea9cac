//! How Curry and Haskell write terms and equations.

use trs::{Relation, SymbolId, Term, TermId, Terms, Var};

use super::lexer::is_symbol;
use super::model::Model;
use super::symbols::Key;
use crate::Model as _;
use crate::printing::{Notation, Piece, list};

pub(super) fn prefix_name(name: &str) -> String {
    if name.starts_with(is_symbol) { format!("({name})") } else { name.to_owned() }
}

impl Model {
    fn argument(&self, terms: &Terms, term: TermId) -> Vec<Piece> {
        let is_atom = match terms.get(term) {
            Term::App(SymbolId::HOLE, _) | Term::Var(_) => true,
            Term::App(symbol, arguments) => {
                matches!(self.symbols.key(symbol), Key::Tuple(_))
                    || arguments.is_empty() && !self.name(symbol).contains(' ')
            }
        };
        if is_atom { vec![Piece::Term(term)] } else { list("(".to_owned(), [term], "", ")") }
    }
}

impl Notation for &Model {
    fn variable(&self, var: Var) -> String {
        let name = var.name().map(|entity| &self.program.entities[entity as usize].name);
        name.map_or("_".to_owned(), |name| format!("{name}{}", "'".repeat(var.copy() as usize)))
    }

    fn call(&self, terms: &Terms, symbol: SymbolId, arguments: &[Option<TermId>]) -> Vec<Piece> {
        let mut shown = Vec::from_iter(arguments.iter().flatten().copied());
        let mut symbol = symbol;
        match self.symbols.key(symbol) {
            Key::Tuple(_) => return list("(".to_owned(), shown, ", ", ")"),
            Key::Template(words) => {
                let pairs = words.iter().zip(shown);
                return pairs
                    .flat_map(|(&word, part)| [Piece::Text(word.into()), Piece::Term(part)])
                    .collect();
            }
            Key::Both => return vec![Piece::Term(shown[0])],
            Key::Text(..) | Key::Literal(_) => {
                return vec![Piece::Text(
                    Vec::from_iter(self.name(symbol).split_whitespace()).join(" ").into(),
                )];
            }
            _ => {}
        }
        let mut head = None;
        while *self.symbols.key(symbol) == Key::Apply {
            match terms.get(shown.remove(0)) {
                Term::App(inner, rest)
                    if inner != SymbolId::HOLE
                        && (rest.is_empty() || *self.symbols.key(inner) == Key::Apply) =>
                {
                    (symbol, shown) = (inner, [rest, &shown].concat());
                }
                _ => {
                    head = arguments[0];
                    shown = Vec::from_iter(arguments[1]);
                    break;
                }
            }
        }
        let (name, blank) = (self.name(symbol), || Piece::Text(" ".into()));
        if let (None, [left, right], true) = (head, &shown[..], name.starts_with(is_symbol)) {
            let operator = Piece::Text(format!(" {name} ").into());
            return self
                .argument(terms, *left)
                .into_iter()
                .chain([operator])
                .chain(self.argument(terms, *right))
                .collect();
        }
        let head = head.map_or_else(|| Piece::Text(prefix_name(name).into()), Piece::Term);
        [head]
            .into_iter()
            .chain(
                shown
                    .into_iter()
                    .flat_map(|term| [blank()].into_iter().chain(self.argument(terms, term))),
            )
            .collect()
    }

    fn rule(&self, lhs: &str, rhs: &str, _: &[(String, Relation, String)]) -> String {
        format!("{lhs}{}{rhs}", if rhs.starts_with('|') { " " } else { " = " })
    }
}
