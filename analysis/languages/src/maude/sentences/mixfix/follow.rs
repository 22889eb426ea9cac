//! Which terms the next token can follow.
//!
//! ```text
//! a b c d e        `b c` is a term, but nothing takes a list and then `d`
//! ```
//!
//! A chain that groups to the right has a reading from each of its elements to each later one.
//! Without those that lead nowhere, it is read in linear time.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::maude::sentences::grammar::{PREFIX_GATHER, Part};
use crate::maude::signature::Signature;
use crate::maude::signature::kinds::Kind;

/// What stands after a term.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Next<'a> {
    /// Empty unless some operator has this word.
    pub word: &'a str,
    pub starts_term: bool,
    /// A comma between the arguments of a call in prefix form.
    pub separates: bool,
}

/// A kind, or `None` for all, with a precedence.
type Level = (Option<Kind>, u32);

/// A place for an argument, in an operator.
struct Hole<'a> {
    accepts: Level,
    before: Option<&'a Part>,
    gives: Level,
}

pub(crate) struct Followers<'a> {
    /// Those of the operators whose words are all in the statement.
    holes: Vec<Hole<'a>>,
    known: FxHashMap<(Level, Next<'a>), bool>,
}

impl<'a> Followers<'a> {
    pub fn new(signature: &'a Signature, words: &[&str]) -> Self {
        let present: FxHashSet<&str> = words.iter().copied().collect();
        let is_absent =
            |part: &Part| matches!(part, Part::Word(word) if !present.contains(&**word));
        let mut holes = Vec::new();
        for production in &signature.grammar().productions {
            if production.parts.iter().any(is_absent) {
                continue;
            }
            let operator = &signature.operators[production.operator];
            let mut domain = operator.domain.iter().copied();
            for (index, part) in production.parts.iter().enumerate() {
                if let Part::Hole(gather) = *part {
                    holes.push(Hole {
                        accepts: (domain.next().flatten(), gather),
                        before: production.parts.get(index + 1),
                        gives: (operator.range, production.precedence),
                    });
                }
            }
        }
        Followers { holes, known: FxHashMap::default() }
    }

    /// Whether some operator can go on with `next` after such a term, or after one that it ends.
    pub fn allow(&mut self, term: Level, next: Next<'a>) -> bool {
        let holes = &self.holes;
        *self.known.entry((term, next)).or_insert_with(|| {
            let (mut stack, mut seen) = (vec![term], FxHashSet::default());
            while let Some((kind, precedence)) = stack.pop() {
                if next.separates && precedence <= PREFIX_GATHER {
                    return true;
                }
                let takes = |&&Hole { accepts: (wanted, gather), .. }: &&Hole<'_>| {
                    precedence <= gather && wanted.zip(kind).is_none_or(|(a, b)| a == b)
                };
                for hole in holes.iter().filter(takes) {
                    match hole.before {
                        Some(Part::Word(word)) if **word == *next.word => return true,
                        Some(Part::Hole(_)) if next.starts_term => return true,
                        Some(_) => {}
                        None => stack.extend(seen.insert(hole.gives).then_some(hole.gives)),
                    }
                }
            }
            false
        })
    }
}
