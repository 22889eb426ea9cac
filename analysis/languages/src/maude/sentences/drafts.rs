//! The ways in which some tokens can be a statement or a command: its sides, and then its conditions.

use std::ops::Range;

use super::grammar::ANY;
use super::mixfix::{Reader, Reading};
use super::tree::Tree;
use super::{ARROWS, Fragment, Sentence, Unreadable, too_deep};
use crate::maude::signature::kinds::{Kind, Place};
use crate::maude::syntax::StatementKind;
use crate::parse::DEEPEST_TERM;

const MOST_DRAFTS: usize = 10_000;

/// A reading of a statement up to `at`.
#[derive(Clone)]
pub(super) struct Draft {
    at: usize,
    pub left: Reading,
    right: Option<Reading>,
    sort: Option<Place>,
    conditions: Vec<Fragment<Reading>>,
}

pub(super) fn of(reader: &mut Reader<'_>, kind: StatementKind, tokens: Range<usize>) -> Vec<Draft> {
    let (marks, conditional): (&[&str], _) = match kind {
        StatementKind::Equation { conditional } => (&["="], conditional),
        StatementKind::Rule { conditional } => (&["=>"], conditional),
        StatementKind::Membership { conditional } => (&[], conditional),
        StatementKind::Search => (&ARROWS, false),
        _ => (&[], false),
    };
    let mut heads = Vec::new();
    for &left in reader.terms(tokens.start, ANY).iter() {
        let draft = Draft { at: left.end, left, right: None, sort: None, conditions: Vec::new() };
        if matches!(kind, StatementKind::Membership { .. }) {
            heads.extend(sorts_after(reader, left).into_iter().map(|(sort, at)| Draft {
                at,
                sort: Some(sort),
                ..draft.clone()
            }));
        } else if marks.is_empty() {
            heads.push(draft);
        } else {
            let rights = terms_after(reader, left.end, marks, left.kind).into_iter();
            heads.extend(rights.map(|right| Draft {
                at: right.end,
                right: Some(right),
                ..draft.clone()
            }));
        }
    }

    let mut complete = Vec::new();
    let mut open = Vec::new();
    for draft in heads {
        let at = draft.at;
        let keyword = match kind {
            _ if conditional => reader.sees(at, "if").then_some(1),
            StatementKind::Search if reader.sees(at, "such") => {
                reader.sees(at + 1, "that").then_some(2)
            }
            StatementKind::Search => reader.sees(at, "s.t.").then_some(1),
            _ => None,
        };
        match keyword {
            Some(length) => open.push(Draft { at: at + length, ..draft }),
            None => complete.extend((!conditional && at == tokens.end).then_some(draft)),
        }
    }
    for _ in 0..MOST_DRAFTS {
        let Some(draft) = open.pop() else { break };
        for (fragment, at) in
            fragments(reader, draft.at, matches!(kind, StatementKind::Rule { .. }))
        {
            let extended = |at| Draft {
                at,
                conditions: [&draft.conditions[..], &[fragment]].concat(),
                ..draft.clone()
            };
            if at == tokens.end {
                complete.push(extended(at));
            } else if reader.sees(at, "/\\") {
                open.push(extended(at + 1));
            }
        }
    }
    if !open.is_empty() {
        reader.give_up();
    }
    complete
}

/// The terms of a kind that follow one of some words.
fn terms_after(reader: &mut Reader<'_>, at: usize, marks: &[&str], kind: Kind) -> Vec<Reading> {
    match marks.iter().any(|mark| reader.sees(at, mark)) {
        true => {
            reader.terms(at + 1, ANY).iter().copied().filter(|term| term.kind == kind).collect()
        }
        false => Vec::new(),
    }
}

fn sorts_after(reader: &mut Reader<'_>, subject: Reading) -> Vec<(Place, usize)> {
    let mut places = if reader.sees(subject.end, ":") {
        reader.places(reader.word(subject.end + 1), subject.end + 2)
    } else {
        Vec::new()
    };
    places.retain(|&(place, _)| reader.signature.kinds.kind_of(place) == Some(subject.kind));
    places
}

/// Each condition that starts at a token, with its end.
fn fragments(
    reader: &mut Reader<'_>,
    start: usize,
    rewrites: bool,
) -> Vec<(Fragment<Reading>, usize)> {
    type Relation = fn(Reading, Reading) -> Fragment<Reading>;
    let relations: [(&str, Relation); 3] =
        [("=", Fragment::Equal), (":=", Fragment::Match), ("=>", Fragment::Rewrites)];
    let truth = reader.signature.truth().and_then(|truth| reader.signature.operators[truth].range);
    let mut found = Vec::new();
    for &left in reader.terms(start, ANY).iter() {
        found.extend((Some(left.kind) == truth).then_some((Fragment::True(left), left.end)));
        found.extend(
            sorts_after(reader, left)
                .into_iter()
                .map(|(sort, end)| (Fragment::HasSort(left, sort), end)),
        );
        for (mark, relation) in &relations[..2 + usize::from(rewrites)] {
            let rights = terms_after(reader, left.end, &[mark], left.kind).into_iter();
            found.extend(rights.map(|right| (relation(left, right), right.end)));
        }
    }
    found
}

impl Draft {
    pub fn sentence(&self, reader: &Reader<'_>) -> Result<Sentence, Unreadable> {
        let sentence = self.planted(reader).ok_or(Unreadable::Unclear)?;
        match sentence.tree.deeper_than(DEEPEST_TERM) {
            Some(node) => Err(too_deep(sentence.tree.nodes[node].tokens.start)),
            None => Ok(sentence),
        }
    }

    fn planted(&self, reader: &Reader<'_>) -> Option<Sentence> {
        let mut tree = Tree::default();
        let mut plant = |reading| reader.plant(reading, &mut tree);
        let left = plant(self.left)?;
        let right = match self.right {
            Some(right) => Some(plant(right)?),
            None => None,
        };
        let fragment = |fragment: &Fragment<Reading>| {
            Some(match *fragment {
                Fragment::True(term) => Fragment::True(plant(term)?),
                Fragment::Equal(left, right) => Fragment::Equal(plant(left)?, plant(right)?),
                Fragment::Match(pattern, term) => Fragment::Match(plant(pattern)?, plant(term)?),
                Fragment::HasSort(term, sort) => Fragment::HasSort(plant(term)?, sort),
                Fragment::Rewrites(term, pattern) => {
                    Fragment::Rewrites(plant(term)?, plant(pattern)?)
                }
            })
        };
        let conditions = self.conditions.iter().map(fragment).collect::<Option<_>>()?;
        Some(Sentence { tree, left, right, sort: self.sort, conditions, ..Sentence::default() })
    }
}
