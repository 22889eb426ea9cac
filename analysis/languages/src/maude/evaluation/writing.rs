//! Writes a result in the plainest way that reads back as the same term.

use interpreter::{Datum, Kind, Meaning, Term};
use rustc_hash::FxHashMap;

use super::assembly::{Machine, Origin};
use super::spelling::{write_float, write_string};
use crate::evaluation::{LONGEST_EXCERPT, LONGEST_VALUE};
use crate::maude::sentences::grammar::{PREFIX_GATHER, Part, Production};
use crate::maude::sentences::literals;
use crate::maude::sentences::read_term;
use crate::maude::signature::Operator;
use crate::maude::syntax::lexer;
use crate::maude::syntax::names::backquoted;

/// In bytes. A longer text gets the safest style untried.
const LONGEST_TRIED: usize = 1 << 20;

/// Each leaves less room for doubt than the one before.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Style {
    Plain,
    /// An overloaded name gets its sort: `(nil).List`.
    Qualified,
    Bracketed,
    Prefix,
}

enum Piece {
    Text(String),
    Term(Term),
}

struct Writer<'a> {
    machine: &'a Machine<'a>,
    style: Style,
    /// For each operator of the signature.
    productions: Vec<Option<&'a Production>>,
}

impl Machine<'_> {
    pub fn value(&mut self, term: Term) -> Result<String, String> {
        for style in [Style::Plain, Style::Qualified, Style::Bracketed] {
            let Ok(text) = Writer::new(self, style).write(term, LONGEST_TRIED) else { break };
            let sentence = read_term(self.signature, self.variables, &lexer::words(&text), None);
            if sentence.is_ok_and(|sentence| self.read(&sentence.tree) == Ok(term)) {
                return Ok(text);
            }
        }
        let text = Writer::new(self, Style::Prefix).write(term, LONGEST_VALUE);
        text.map_err(|_| format!("its value is longer than {} MiB", LONGEST_VALUE >> 20))
    }

    /// The start of a term, for a note.
    pub fn excerpt(&self, term: Term) -> String {
        Writer::new(self, Style::Plain)
            .write(term, 4 * LONGEST_EXCERPT)
            .unwrap_or_else(|start| start)
    }
}

fn text(text: impl Into<String>) -> Piece {
    Piece::Text(text.into())
}

fn push(pieces: &mut Vec<Piece>, term: Term, is_bracketed: bool) {
    pieces.extend(is_bracketed.then(|| text("(")));
    pieces.push(Piece::Term(term));
    pieces.extend(is_bracketed.then(|| text(")")));
}

fn gather(part: Option<&Part>) -> Option<u32> {
    match part? {
        &Part::Hole(gather) => Some(gather),
        Part::Word(_) => None,
    }
}

fn is_spaced(before: &Part, after: &Part) -> bool {
    let is =
        |part: &Part, marks: &[char]| matches!(part, Part::Word(word) if word.starts_with(marks));
    let is_call = is(after, &['(', '[', '{']) && !is(before, &[',']);
    !is(before, &['(', '[', '{']) && !is(after, &[')', ']', '}', ',']) && !is_call
}

impl<'a> Writer<'a> {
    fn new(machine: &'a Machine<'a>, style: Style) -> Self {
        let mut productions = vec![None; machine.signature.operators.len()];
        for production in &machine.signature.grammar().productions {
            productions[production.operator] = Some(production);
        }
        Writer { machine, style, productions }
    }

    /// Fails with the start of a text that is too long.
    fn write(&self, term: Term, longest: usize) -> Result<String, String> {
        let (mut written, mut stack) = (String::new(), vec![Piece::Term(term)]);
        // A term can have a part more often than there is time to write it out.
        let (mut spans, mut open) = (FxHashMap::default(), Vec::new());
        while let Some(piece) = stack.pop() {
            match piece {
                Piece::Text(text) => written += &text,
                Piece::Term(term) => match spans.get(&term) {
                    Some(&(start, end)) => written.extend_from_within(start..end),
                    None => {
                        open.push((term, written.len(), stack.len()));
                        stack.extend(self.pieces(term).into_iter().rev());
                    }
                },
            }
            while let Some((term, start, _)) = open.pop_if(|(_, _, level)| *level == stack.len()) {
                spans.insert(term, (start, written.len()));
            }
            if written.len() > longest {
                return Err(written);
            }
        }
        Ok(written)
    }

    fn origin(&self, term: Term) -> &'a Origin {
        &self.machine.origins[self.machine.interpreter.root(term)]
    }

    fn literal(&self, term: Term) -> Option<String> {
        let interpreter = &self.machine.interpreter;
        match (interpreter.meaning(term), interpreter.datum(term)) {
            (_, Some(&Datum::Float(bits))) => Some(write_float(f64::from_bits(bits))),
            (Meaning::Strings, Some(Datum::Text(bytes))) => Some(write_string(bytes)),
            (Meaning::Identifiers, Some(Datum::Text(name))) => {
                Some(format!("'{}", String::from_utf8_lossy(name)))
            }
            (_, Some(Datum::Text(token))) => Some(String::from_utf8_lossy(token).into_owned()),
            (Meaning::Zero, _) => None,
            _ => interpreter.rational(term).map(|number| number.to_string()),
        }
    }

    /// The mixfix form in which a term is written.
    fn production(&self, term: Term) -> Option<&'a Production> {
        let interpreter = &self.machine.interpreter;
        let &Origin::Operator(number, _) = self.origin(term) else { return None };
        let production = self.productions[number]?;
        let is_infix =
            gather(production.parts.first()).and(gather(production.parts.last())).is_some();
        let arity = interpreter.arguments(term).len();
        let fits = (is_infix || arity == self.machine.signature.operators[number].domain.len())
            && interpreter.count(term).is_none_or(|count| count.bits() == 1)
            && interpreter.rational(term).is_none();
        (fits && (self.style < Style::Prefix || arity == 0)).then_some(production)
    }

    fn pieces(&self, term: Term) -> Vec<Piece> {
        let (signature, interpreter) = (self.machine.signature, &self.machine.interpreter);
        let arguments = interpreter.arguments(term);
        let operator = match self.origin(term) {
            Origin::Operator(number, _) => &signature.operators[*number],
            Origin::Variable(name, place) | Origin::Arbitrary(name, place) => {
                return vec![text(format!("{name}:{}", signature.kinds.spell(*place)))];
            }
            &Origin::SortTest(place, _) => {
                let sort = signature.kinds.spell(place);
                return vec![text("(("), Piece::Term(arguments[0]), text(format!(") :: {sort})"))];
            }
        };
        let literal = self.literal(term);
        let is_qualified =
            self.style > Style::Plain && self.is_overloaded(operator, literal.as_deref());
        let mut pieces = match (literal, self.production(term)) {
            (Some(literal), _) => vec![text(literal)],
            (_, Some(production)) => self.mixfix(production, term),
            _ => self.prefix(operator, term),
        };
        if is_qualified {
            let kind = interpreter.operator(interpreter.root(term)).range;
            let sort = signature.kinds.name(interpreter.least_sort(term).unwrap_or(kind));
            pieces.insert(0, text("("));
            pieces.push(text(format!(").{sort}")));
        }
        pieces
    }

    /// Whether the kinds of its arguments do not tell it from something else that is spelled so.
    fn is_overloaded(&self, operator: &Operator, literal: Option<&str>) -> bool {
        let (signature, name) = (self.machine.signature, literal.unwrap_or(&operator.name));
        let grammar = signature.grammar();
        let domain = if literal.is_some() { &[][..] } else { &operator.domain };
        let named = grammar.named.get(name).into_iter().flatten();
        let literals = grammar.literals.iter().filter(|&&it| {
            domain.is_empty() && literals::sort_of(&signature.operators[it], name).is_some()
        });
        let rivals = named.filter(|&&it| signature.operators[it].domain == domain).chain(literals);
        rivals.count() > 1
            || domain.is_empty()
                && (operator.range.is_none() || self.machine.variables.contains_key(name))
    }

    fn prefix(&self, operator: &Operator, term: Term) -> Vec<Piece> {
        let interpreter = &self.machine.interpreter;
        let count = interpreter.count(term).filter(|count| count.bits() > 1);
        let power = count.map_or(String::new(), |count| format!("^{count}"));
        let name = backquoted(&operator.name);
        let (mut pieces, arguments) = (vec![text(name + &power)], interpreter.arguments(term));
        for (index, &argument) in arguments.iter().enumerate() {
            pieces.push(text(if index == 0 { "(" } else { ", " }));
            push(&mut pieces, argument, self.needs_brackets(argument, PREFIX_GATHER, [None; 2]));
        }
        pieces.extend((!arguments.is_empty()).then(|| text(")")));
        pieces
    }

    fn mixfix(&self, production: &Production, term: Term) -> Vec<Piece> {
        let interpreter = &self.machine.interpreter;
        let (arguments, kind) =
            (interpreter.arguments(term), interpreter.operator(interpreter.root(term)).range);
        let own = &production.parts;
        let holes = own.iter().filter(|part| matches!(part, Part::Hole(_))).count();
        // A list repeats its form for each further element.
        let again = own[1..].iter().cycle().take((arguments.len() - holes) * (own.len() - 1));
        let parts = Vec::from_iter(own.iter().chain(again));
        let (mut pieces, mut arguments) = (Vec::new(), arguments.iter());
        for (index, &part) in parts.iter().enumerate() {
            pieces.extend((index > 0 && is_spaced(parts[index - 1], part)).then(|| text(" ")));
            match part {
                Part::Word(word) => pieces.push(text(&**word)),
                &Part::Hole(bound) => {
                    let Some(&argument) = arguments.next() else { break };
                    let is_inner = parts.len() > own.len() && index > 0 && index + 1 < parts.len();
                    let ends = [index + 1 == parts.len(), index == 0];
                    let rivals =
                        ends.map(|end| (end || is_inner).then_some((production.precedence, kind)));
                    let bound = if is_inner {
                        gather(own.first()).map_or(bound, |it| it.min(bound))
                    } else {
                        bound
                    };
                    push(&mut pieces, argument, self.needs_brackets(argument, bound, rivals));
                }
            }
        }
        pieces
    }

    /// `rivals` has, for each side, the precedence and kind of a form that the term's own argument on that
    /// side could be taken to reach into.
    fn needs_brackets(&self, term: Term, bound: u32, rivals: [Option<(u32, Kind)>; 2]) -> bool {
        let Some(production) = self.production(term) else { return false };
        let interpreter = &self.machine.interpreter;
        let domain = &interpreter.operator(interpreter.root(term)).domain;
        let ends = [
            gather(production.parts.first()).zip(domain.first()),
            gather(production.parts.last()).zip(domain.last()),
        ];
        let captures = |side: usize| match (ends[side], rivals[side]) {
            (Some((gather, &wanted)), Some((rival, kind))) if rival <= gather && kind == wanted => {
                true
            }
            (end, _) => end.is_some() && self.style >= Style::Bracketed,
        };
        production.precedence > bound || captures(0) || captures(1)
    }
}
