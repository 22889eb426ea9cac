//! The syntax that a signature gives to terms: mixfix forms with their precedence and gathering.

use rustc_hash::FxHashMap;
use trs::OrderedSet;

use crate::maude::signature::kinds::Place;
use crate::maude::signature::{Operator, Signature};
use crate::maude::syntax::names::{HOLE, Name, pieces};

/// The precedence that a place accepts if it accepts all.
pub(crate) const ANY: u32 = 127;
/// What the arguments of a call in prefix form accept.
pub(crate) const PREFIX_GATHER: u32 = 95;
/// That of `t :: Sort`.
pub(super) const SORT_TEST: u32 = 51;
const UNARY: u32 = 15;
const INFIX: u32 = 41;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Word(Name),
    /// With the highest precedence that it accepts.
    Hole(u32),
}

pub(crate) struct Production {
    pub operator: usize,
    pub parts: Vec<Part>,
    pub precedence: u32,
}

#[derive(Default)]
pub(crate) struct Grammar {
    pub productions: Vec<Production>,
    /// The productions that start with a word.
    pub starting: FxHashMap<Name, Vec<usize>>,
    /// Those that start with a hole and then a word.
    pub continuing: FxHashMap<Name, Vec<usize>>,
    /// Those that start with two holes.
    pub juxtaposing: Vec<usize>,
    /// The operators of each name.
    pub named: FxHashMap<Name, Vec<usize>>,
    /// Those that literals stand for.
    pub literals: Vec<usize>,
    pub words: OrderedSet<Name>,
    /// The productions whose first hole accepts a higher precedence than their own.
    pub loose: Vec<(u32, u32)>,
}

impl Grammar {
    pub fn new(signature: &Signature) -> Grammar {
        let mut grammar = Grammar::default();
        for (number, operator) in signature.operators.iter().enumerate() {
            if operator.hook().is_some_and(super::literals::has_literals) {
                grammar.literals.push(number);
                if operator.domain.is_empty() {
                    continue;
                }
            }
            grammar.named.entry(operator.name.clone()).or_default().push(number);
            let pieces = pieces(&operator.name);
            let word = |&piece: &&str| {
                if *operator.name == *piece { operator.name.clone() } else { piece.into() }
            };
            grammar.words.extend(pieces.iter().map(word));
            let holes = pieces.iter().filter(|&&piece| piece == HOLE).count();
            if pieces.len() > 1 && holes == operator.domain.len() {
                grammar.add(production(signature, number, &pieces));
            }
        }
        grammar
    }

    fn add(&mut self, production: Production) {
        let list = match &production.parts[..] {
            [Part::Word(word), ..] => self.starting.entry(word.clone()).or_default(),
            [_, Part::Word(word), ..] => self.continuing.entry(word.clone()).or_default(),
            _ => &mut self.juxtaposing,
        };
        list.push(self.productions.len());
        if let Part::Hole(gather) = production.parts[0]
            && gather > production.precedence
        {
            self.loose.push((production.precedence, gather));
        }
        self.productions.push(production);
    }

    /// The highest precedence of a term that can start one of at most this precedence.
    pub fn widened(&self, mut bound: u32) -> u32 {
        while let Some(&(_, gather)) =
            self.loose.iter().find(|&&(own, gather)| own <= bound && gather > bound)
        {
            bound = gather;
        }
        bound
    }
}

fn production(signature: &Signature, number: usize, pieces: &[&str]) -> Production {
    let operator = &signature.operators[number];
    let (attributes, arity) = (&operator.attributes, operator.domain.len());
    let is_hole = |index: Option<usize>| {
        index.and_then(|index| pieces.get(index)).map(|&piece| piece == HOLE)
    };
    let bare = [is_hole(Some(0)), is_hole(Some(pieces.len() - 1))].map(|end| end == Some(true));
    let precedence = attributes.precedence.unwrap_or(match (bare, arity) {
        ([false, false], _) => 0,
        (_, 1) => UNARY,
        _ => INFIX,
    });
    let lower = precedence.saturating_sub(1);

    let holes = (0..pieces.len()).filter(|&index| pieces[index] == HOLE);
    let enclosed =
        |index: usize| [index.checked_sub(1), Some(index + 1)].map(is_hole) == [Some(false); 2];
    let mut gather: Vec<u32> =
        holes.map(|index| if enclosed(index) { ANY } else { precedence }).collect();
    if attributes.gather.len() == arity {
        let level = |letter: &char| match letter {
            'e' => lower,
            'E' => precedence,
            _ => ANY,
        };
        gather = attributes.gather.iter().map(level).collect();
    } else if bare == [true, true] && attributes.associative {
        gather[0] = lower;
    } else if bare == [true, true] {
        // Where only one grouping can be well-sorted, Maude takes that one.
        match [0, arity - 1].map(|index| may_nest(signature, operator, index)) {
            [Some(true), Some(false)] => gather[arity - 1] = lower,
            [Some(false), Some(true)] => gather[0] = lower,
            _ => {}
        }
    }

    let mut gather = gather.into_iter();
    let part = |&piece: &&str| match piece {
        HOLE => Part::Hole(gather.next().unwrap_or(ANY)),
        word => Part::Word(word.into()),
    };
    Production { operator: number, parts: pieces.iter().map(part).collect(), precedence }
}

/// Whether a call of the operator can have the sort of this argument. `None` if not even the kind.
fn may_nest(signature: &Signature, operator: &Operator, index: usize) -> Option<bool> {
    operator.range.filter(|_| operator.domain[index] == operator.range)?;
    let declarations = &operator.declarations;
    let takes = |result: Place| {
        declarations.iter().any(|d| {
            // All the arguments of a partial operator are kinds.
            matches!(d.result, Place::Kind(_))
                || signature.kinds.is_within(result, d.arguments[index])
        })
    };
    Some(declarations.iter().any(|declaration| takes(declaration.result)))
}
