//! How Maude writes terms and equations. What only the analysis has put in does not show.

use trs::{Relation, SymbolId, Term, TermId, Terms, Var};

use super::Model;
use crate::Model as _;
use crate::maude::erasure::respell;
use crate::maude::lowering::symbols::{ANYWHERE, HAS_SORT, STATE};
use crate::maude::sentences::literals::SUCCESSOR;
use crate::maude::syntax::lexer::is_special;
use crate::maude::syntax::names::{HOLE, backquoted, holes, pieces};
use crate::printing::{Notation, Piece, list};

fn is_invisible(symbol: SymbolId) -> bool {
    [SymbolId::RETRACT, STATE, ANYWHERE].contains(&symbol)
}

/// Whether a blank belongs between two parts of a mixfix form.
fn is_spaced(before: &str, after: &str) -> bool {
    !before.starts_with(['(', '[', '{']) && (!after.starts_with(is_special) || before == ",")
}

/// In mixfix form, if the name has a hole for each argument.
pub(crate) fn spell_call(name: &str, arguments: &[String]) -> String {
    if holes(name) != arguments.len() {
        return format!("{}({})", backquoted(name), arguments.join(", "));
    }
    let (mut text, mut before, mut arguments) = (String::new(), "(", arguments.iter());
    for piece in pieces(name) {
        text.extend(is_spaced(before, piece).then_some(' '));
        text += if piece == HOLE { arguments.next().map_or(piece, String::as_str) } else { piece };
        before = piece;
    }
    text
}

impl Model {
    /// The number that a stack of successors stands for.
    fn numeral(&self, terms: &Terms, mut term: TermId) -> Option<usize> {
        let mut number = 0;
        loop {
            let Term::App(symbol, arguments) = terms.get(term) else { return None };
            match (self.family(symbol)?.operator().hook(), arguments) {
                (Some(SUCCESSOR), &[inner]) if terms.is_ground(inner) => {
                    (term, number) = (inner, number + 1)
                }
                _ => return (self.name(symbol) == "0").then_some(number),
            }
        }
    }

    fn needs_brackets(&self, terms: &Terms, term: TermId) -> bool {
        match terms.get(term) {
            Term::App(symbol, &[inner]) if is_invisible(symbol) => {
                self.needs_brackets(terms, inner)
            }
            Term::App(symbol, [_, ..]) => {
                let name = self.name(symbol);
                symbol == HAS_SORT
                    || (name.starts_with(HOLE) || name.ends_with(HOLE))
                        && self.numeral(terms, term).is_none()
            }
            _ => false,
        }
    }
}

impl Notation for &Model {
    fn variable(&self, var: Var) -> String {
        let name = var.name().and_then(|name| self.variables.get(name as usize));
        name.map_or("_".to_owned(), |name| format!("{name}{}", "'".repeat(var.copy() as usize)))
    }

    fn call(&self, terms: &Terms, symbol: SymbolId, arguments: &[Option<TermId>]) -> Vec<Piece> {
        let mut shown = arguments.iter().flatten().copied().peekable();
        let is_successor =
            self.family(symbol).is_some_and(|family| family.operator().hook() == Some(SUCCESSOR));
        if let Some(number) =
            shown.peek().filter(|_| is_successor).and_then(|&inner| self.numeral(terms, inner))
        {
            return vec![Piece::Text((number + 1).to_string().into())];
        }
        let name = match symbol {
            _ if is_invisible(symbol) => return shown.map(Piece::Term).collect(),
            _ if arguments.is_empty() => {
                return vec![Piece::Text(self.name(symbol).to_owned().into())];
            }
            HAS_SORT => "_::_",
            _ => self.name(symbol),
        };
        let erased =
            Vec::from_iter((0..arguments.len()).filter(|&index| arguments[index].is_none()));
        let name = respell(name, &erased).map_or(name.to_owned(), |respelled| respelled.name);
        if shown.peek().is_some() && holes(&name) != arguments.len() - erased.len() {
            return list(format!("{}(", backquoted(&name)), shown, ", ", ")");
        }
        let (mut printed, mut before) = (Vec::new(), "(");
        for piece in pieces(&name) {
            printed.extend(is_spaced(before, piece).then_some(Piece::Text(" ".into())));
            match shown.next_if(|_| piece == HOLE) {
                Some(term) if self.needs_brackets(terms, term) => {
                    printed.extend(list("(".to_owned(), [term], "", ")"))
                }
                Some(term) => printed.push(Piece::Term(term)),
                None => printed.push(Piece::Text(piece.to_owned().into())),
            }
            before = piece;
        }
        printed
    }

    fn rule(&self, lhs: &str, rhs: &str, conditions: &[(String, Relation, String)]) -> String {
        let condition = |(left, relation, right): &(String, Relation, String)| match relation {
            Relation::Reaches => format!("{right} := {left}"),
            _ if right == "true" => left.clone(),
            _ => format!("{left} = {right}"),
        };
        match conditions {
            [] => format!("eq {lhs} = {rhs} ."),
            _ => format!(
                "ceq {lhs} = {rhs} if {} .",
                Vec::from_iter(conditions.iter().map(condition)).join(" /\\ ")
            ),
        }
    }
}
