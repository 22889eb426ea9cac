//! Statements and commands, read with a signature.
//!
//! ```text
//! ceq [label] : max(N, M) = M if N < M /\ K := M [owise] .
//! ```

mod drafts;
pub(super) mod grammar;
pub(super) mod literals;
mod mistakes;
pub(super) mod mixfix;
pub(super) mod sorting;
pub(super) mod tree;

use std::ops::Range;

use rustc_hash::FxHashSet;

use mixfix::Reader;
use tree::Tree;

use crate::maude::signature::kinds::{Kind, Place};
use crate::maude::signature::{Signature, Variables};
use crate::maude::syntax::StatementKind;
use crate::maude::syntax::names::Name;
use crate::messages::excerpt;
use crate::parse::TOO_DEEP;

#[derive(Debug, Default)]
pub(crate) struct Sentence {
    pub tree: Tree,
    /// The left side, or the term of a command. It is the first of the tree.
    pub left: usize,
    /// The right side, or what a search looks for.
    pub right: Option<usize>,
    /// What a membership gives.
    pub sort: Option<Place>,
    pub conditions: Vec<Fragment<usize>>,
    pub otherwise: bool,
    pub nonexec: bool,
    /// Meant for narrowing, which puts free variables where values would be.
    pub symbolic: bool,
    /// The variables that its `print` attribute shows, if it has one.
    pub printed: Option<Vec<(Name, Place)>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Fragment<T> {
    True(T),
    Equal(T, T),
    /// A pattern, and the term that it is matched against.
    Match(T, T),
    HasSort(T, Place),
    /// A term, and the pattern that it has to rewrite to.
    Rewrites(T, T),
}

#[derive(Clone, Debug)]
pub(crate) enum Unreadable {
    /// Maude takes one reading with a warning, or there are too many to try.
    Unclear,
    Mistake(Range<usize>, String),
}

const ATTRIBUTES: [&str; 9] =
    ["label", "metadata", "nonexec", "owise", "otherwise", "variant", "narrowing", "print", "dnt"];
const ARROWS: [&str; 5] = ["=>1", "=>+", "=>*", "=>!", "=>#"];

/// Whether a token can end a term without being part of an operator.
pub(super) fn may_end_term(reader: &Reader<'_>, at: usize) -> bool {
    match reader.word(at) {
        "" | ")" | "=" | "=>" | ":=" | "if" | "/\\" | "such" | "s.t." => true,
        ":" | "::" => !reader.places(reader.word(at + 1), at + 2).is_empty(),
        "[" => ATTRIBUTES.contains(&reader.word(at + 1)),
        word => ARROWS.contains(&word),
    }
}

/// Why a reader ran out of steps.
fn exhaustion(reader: &Reader<'_>) -> Unreadable {
    reader.too_deep.map_or(Unreadable::Unclear, too_deep)
}

fn too_deep(token: usize) -> Unreadable {
    Unreadable::Mistake(token..token + 1, TOO_DEEP.to_owned())
}

pub(super) fn read(
    signature: &Signature,
    variables: &Variables,
    kind: StatementKind,
    words: &[&str],
) -> Result<Sentence, Unreadable> {
    let is_statement = !kind.is_command();
    let open = words
        .iter()
        .rposition(|&word| word == "[")
        .filter(|_| is_statement && words.last() == Some(&"]"));
    // A kind in a `print` attribute has square brackets of its own.
    let open = open.and_then(|last| {
        (1..=last).rev().find(|&at| words[at] == "[" && ATTRIBUTES.contains(&words[at + 1]))
    });
    let labelled = is_statement && matches!(words, ["[", _, "]", ":", ..]);
    let mut reader = Reader::new(signature, variables, words);
    let listed = open.and_then(|open| Some((open, attributes(&reader, open)?)));
    let open = listed.as_ref().map(|(open, _)| *open);
    let starts = [4].into_iter().filter(|_| labelled).chain([0]);
    let attempts =
        starts.flat_map(|start| open.into_iter().chain([words.len()]).map(move |end| (start, end)));
    for (start, end) in attempts {
        let drafts = drafts::of(&mut reader, kind, start..end);
        match &drafts[..] {
            _ if reader.is_exhausted() => return Err(exhaustion(&reader)),
            [] => {}
            [draft] => {
                let mut sentence = draft.sentence(&reader)?;
                if let Some((_, said)) = listed.as_ref().filter(|(open, _)| *open == end) {
                    sentence.take_attributes(said);
                }
                if is_statement && !sentence.nonexec {
                    sentence.check_bindings(kind)?;
                }
                sorting::place_retracts(signature, &mut sentence, kind);
                return Ok(sentence);
            }
            _ => return Err(Unreadable::Unclear),
        }
    }
    let start = if labelled { 4 } else { 0 };
    let (tokens, message) =
        mistakes::explain(&mut reader, kind, start..open.unwrap_or(words.len()));
    Err(Unreadable::Mistake(tokens, message))
}

/// One term, of a given kind if that is known.
pub(super) fn read_term(
    signature: &Signature,
    variables: &Variables,
    words: &[&str],
    kind: Option<Kind>,
) -> Result<Sentence, Unreadable> {
    let mut reader = Reader::new(signature, variables, words);
    let mut drafts = drafts::of(&mut reader, StatementKind::Reduce, 0..words.len());
    drafts.retain(|draft| kind.is_none_or(|kind| kind == draft.left.kind));
    match &drafts[..] {
        _ if reader.is_exhausted() => Err(exhaustion(&reader)),
        [] => {
            let (tokens, message) =
                mistakes::explain(&mut reader, StatementKind::Reduce, 0..words.len());
            Err(Unreadable::Mistake(tokens, message))
        }
        [draft] => {
            let mut sentence = draft.sentence(&reader)?;
            sorting::place_retracts(signature, &mut sentence, StatementKind::Reduce);
            Ok(sentence)
        }
        _ => Err(Unreadable::Unclear),
    }
}

impl Fragment<usize> {
    /// The terms that it evaluates, and the pattern that it binds.
    pub fn roles(self) -> (Vec<usize>, Option<usize>) {
        match self {
            Fragment::True(term) | Fragment::HasSort(term, _) => (vec![term], None),
            Fragment::Equal(left, right) => (vec![left, right], None),
            Fragment::Match(pattern, term) | Fragment::Rewrites(term, pattern) => {
                (vec![term], Some(pattern))
            }
        }
    }
}

/// What the attributes from a square bracket to the end say, as a sentence without terms. `None`
/// if the text is anything else.
fn attributes(reader: &Reader<'_>, open: usize) -> Option<Sentence> {
    let (mut said, mut at) = (Sentence::default(), open + 1);
    while at + 1 < reader.words.len() {
        match reader.word(at) {
            "label" | "metadata" => at += 1,
            "owise" | "otherwise" => said.otherwise = true,
            "nonexec" => said.nonexec = true,
            "variant" | "narrowing" => said.symbolic = true,
            "print" => _ = said.printed.get_or_insert_default(),
            word if word == "dnt" || said.printed.is_some() && word.starts_with('"') => {}
            _ => {
                let (name, place, end) = reader.variables_at(at).pop()?;
                said.printed.as_mut()?.push((name, place));
                at = end - 1;
            }
        }
        at += 1;
    }
    (at + 1 == reader.words.len()).then_some(said)
}

impl Sentence {
    fn take_attributes(&mut self, said: &Sentence) {
        (self.otherwise, self.nonexec, self.symbolic) =
            (said.otherwise, said.nonexec, said.symbolic);
        self.printed.clone_from(&said.printed);
    }

    /// The nodes of the variables that are used before a pattern binds them, in the order of use.
    pub fn unbound_variables(&self) -> Vec<usize> {
        let tree = &self.tree;
        let variables =
            |root: usize| tree.subtree(root).filter_map(|node| Some((node, tree.variable(node)?)));
        let mut bound: FxHashSet<_> = variables(self.left).map(|(_, variable)| variable).collect();
        let steps = self.conditions.iter().map(|fragment| fragment.roles());
        let mut unbound = Vec::new();
        for (evaluated, pattern) in steps.chain([(Vec::from_iter(self.right), None)]) {
            let used = evaluated.into_iter().flat_map(variables);
            unbound.extend(used.filter(|(_, it)| !bound.contains(it)).map(|(node, _)| node));
            bound.extend(pattern.into_iter().flat_map(variables).map(|(_, variable)| variable));
        }
        unbound
    }

    fn check_bindings(&self, kind: StatementKind) -> Result<(), Unreadable> {
        // Narrowing finds the values of the extra variables of its rules.
        let narrowed =
            self.right.filter(|_| self.symbolic && matches!(kind, StatementKind::Rule { .. }));
        let is_wrong =
            |node: &usize| narrowed.is_none_or(|right| !self.tree.subtree(right).contains(node));
        let wrong = self.unbound_variables().into_iter().find(is_wrong);
        let Some((node, (name, _))) = wrong.and_then(|it| Some((it, self.tree.variable(it)?)))
        else {
            return Ok(());
        };
        let message = format!(
            "{} is used before it is bound; if that is meant, add `[nonexec]`",
            excerpt(name)
        );
        Err(Unreadable::Mistake(self.tree.nodes[node].tokens.clone(), message))
    }
}
