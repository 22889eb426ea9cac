//! Reads terms by a module's grammar, in all the ways that their kinds allow.
//!
//! The terms that start at a token are found once, from their first part on: an atom or a form
//! that starts with a word, then each form that takes what has been found as its first argument.

mod follow;
mod forms;
mod vocabulary;

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap};
use trs::deep;

use follow::Followers;

use crate::maude::sentences::grammar::{ANY, Grammar, SORT_TEST};
use crate::maude::sentences::literals;
use crate::maude::sentences::tree::{Head, Node, Tree};
use crate::maude::signature::kinds::Kind;
use crate::maude::signature::{Signature, Variables};
use crate::parse::DEEPEST_TERM;

/// Readings of parts of one statement, which can be as many as the cube of its length.
const STEPS: usize = 2_000_000;
const STEPS_PER_TOKEN: usize = 32;
/// A shorter statement keeps the readings that lead nowhere. They are few, and explain mistakes.
const LONG_STATEMENT: usize = 200;
/// Each level of a term may have brackets of its own.
const DEEPEST_SEARCH: usize = 2 * (DEEPEST_TERM + 1);

/// One way to read the tokens from some token up to `end`.
#[derive(Clone, Copy)]
pub(crate) struct Reading {
    pub end: usize,
    pub kind: Kind,
    precedence: u32,
    branch: usize,
}

struct Branch {
    /// `None` for brackets.
    head: Option<Head>,
    start: usize,
    end: usize,
    kind: Kind,
    children: Vec<usize>,
    ambiguous: bool,
}

/// The readings found so far for one token.
#[derive(Default)]
struct Found {
    readings: Vec<Reading>,
    /// The branch of each reading but the first, which mostly stays alone.
    branches: FxHashMap<(usize, Kind, u32), usize>,
}

/// A term that was offered to an operator as an argument.
#[derive(Clone)]
pub(crate) struct Offer {
    pub tokens: Range<usize>,
    pub kind: Kind,
    pub wanted: Kind,
}

pub(crate) struct Reader<'a> {
    pub signature: &'a Signature,
    grammar: &'a Grammar,
    pub variables: &'a Variables,
    pub words: &'a [&'a str],
    branches: Vec<Branch>,
    /// Each branch that a form has taken, with the argument before it. Forms share these lists.
    arguments: Vec<(usize, Option<usize>)>,
    memo: FxHashMap<(usize, u32), Rc<[Reading]>>,
    steps: usize,
    depth: usize,
    /// For a long statement, with its `argument_lists`.
    followers: Option<(Followers<'a>, Vec<bool>)>,
    /// The token at which it gave up on a term that is nested too deep.
    pub too_deep: Option<usize>,
    /// The furthest token that a reading got to.
    pub frontier: usize,
    /// The longest of the offers that end last. Among equals, one that fits.
    pub last_offer: Option<Offer>,
}

impl<'a> Reader<'a> {
    pub fn new(signature: &'a Signature, variables: &'a Variables, words: &'a [&'a str]) -> Self {
        let memo = FxHashMap::with_capacity_and_hasher(words.len(), FxBuildHasher);
        let mut reader = Reader {
            signature,
            grammar: signature.grammar(),
            variables,
            words,
            branches: Vec::with_capacity(words.len()),
            arguments: Vec::with_capacity(words.len()),
            memo,
            steps: STEPS + STEPS_PER_TOKEN * words.len(),
            depth: 0,
            followers: None,
            too_deep: None,
            frontier: 0,
            last_offer: None,
        };
        if words.len() >= LONG_STATEMENT {
            reader.followers = Some((Followers::new(signature, words), reader.argument_lists()));
        }
        reader
    }

    pub fn is_exhausted(&self) -> bool {
        self.steps == 0
    }

    pub fn give_up(&mut self) {
        self.steps = 0;
    }

    pub fn word(&self, at: usize) -> &'a str {
        self.words.get(at).copied().unwrap_or_default()
    }

    /// Whether the token is this word.
    pub fn sees(&mut self, at: usize, word: &str) -> bool {
        let seen = self.word(at) == word;
        self.frontier = self.frontier.max(at + usize::from(seen));
        seen
    }

    /// The terms that start at a token, with at most this precedence.
    pub fn terms(&mut self, start: usize, bound: u32) -> Rc<[Reading]> {
        if let Some(known) = self.memo.get(&(start, bound)) {
            return known.clone();
        }
        let mut found = Found::default();
        if self.depth >= DEEPEST_SEARCH {
            (self.too_deep, self.steps) = (self.too_deep.or(Some(start)), 0);
        } else if start < self.words.len() && !self.is_exhausted() {
            self.depth += 1;
            deep(|| self.search(start, self.grammar.widened(bound), &mut found));
            self.depth -= 1;
        }
        found.readings.retain(|reading| reading.precedence <= bound);
        let readings: Rc<[Reading]> = found.readings.into();
        self.memo.insert((start, bound), readings.clone());
        readings
    }

    fn search(&mut self, start: usize, bound: u32, found: &mut Found) {
        let (grammar, word) = (self.grammar, self.word(start));
        self.atoms(start, found);
        self.prefix_calls(start, found);
        self.brackets(start, found);
        for &production in grammar.starting.get(word).into_iter().flatten() {
            self.mixfix(production, bound, (start, None), found);
        }
        let mut next = 0;
        while let Some(&first) = found.readings.get(next).filter(|_| !self.is_exhausted()) {
            let continuing = grammar.continuing.get(self.word(first.end)).into_iter().flatten();
            for &production in continuing.chain(&grammar.juxtaposing) {
                self.mixfix(production, bound, (start, Some(first)), found);
            }
            if self.word(first.end) == "::" && bound >= SORT_TEST && first.precedence <= SORT_TEST {
                self.sort_tests(start, first, found);
            }
            next += 1;
        }
    }

    fn record(&mut self, found: &mut Found, precedence: u32, branch: Branch) {
        let Branch { end, kind, .. } = branch;
        self.frontier = self.frontier.max(end);
        self.steps = self.steps.saturating_sub(1 + branch.children.len());
        let key = (end, kind, precedence);
        let first = match found.readings.first() {
            None => self.branches.len(),
            Some(first) if (first.end, first.kind, first.precedence) == key => first.branch,
            Some(_) => *found.branches.entry(key).or_insert(self.branches.len()),
        };
        match self.branches.get_mut(first) {
            Some(earlier) => earlier.ambiguous = true,
            None => {
                found.readings.push(Reading { end, kind, precedence, branch: first });
                self.branches.push(branch);
            }
        }
    }

    fn leaf(
        &mut self,
        found: &mut Found,
        head: Head,
        (start, end): (usize, usize),
        kind: Option<Kind>,
    ) {
        if let Some(kind) = kind {
            self.record(
                found,
                0,
                Branch {
                    head: Some(head),
                    start,
                    end,
                    kind,
                    children: Vec::new(),
                    ambiguous: false,
                },
            );
        }
    }

    fn atoms(&mut self, start: usize, found: &mut Found) {
        let (signature, word) = (self.signature, self.word(start));
        for (name, place, end) in self.variables_at(start) {
            self.leaf(
                found,
                Head::Variable(name, place),
                (start, end),
                signature.kinds.kind_of(place),
            );
        }
        for &number in self.grammar.literals.iter().take_while(|_| literals::is_literal(word)) {
            let operator = &signature.operators[number];
            if let Some(place) = literals::sort_of(operator, word) {
                self.leaf(
                    found,
                    Head::Literal(number, word.into(), place),
                    (start, start + 1),
                    operator.range,
                );
            }
        }
    }

    /// `(t)` and `(t).Sort`.
    fn brackets(&mut self, start: usize, found: &mut Found) {
        if !self.sees(start, "(") {
            return;
        }
        for &Reading { end, kind, branch, .. } in self.terms(start + 1, ANY).iter() {
            if self.sees(end, ")") {
                let sorts = match self.word(end + 1).strip_prefix('.') {
                    Some("") if self.word(end + 2) == "[" => self.places("[", end + 3),
                    sort => sort.map(|sort| self.places(sort, end + 2)).unwrap_or_default(),
                };
                let kinds = &self.signature.kinds;
                let qualified =
                    sorts.into_iter().filter(|&(place, _)| kinds.kind_of(place) == Some(kind));
                for end in qualified.map(|(_, end)| end).chain([end + 1]) {
                    self.record(
                        found,
                        0,
                        Branch {
                            head: None,
                            start,
                            end,
                            kind,
                            children: vec![branch],
                            ambiguous: false,
                        },
                    );
                }
            }
        }
    }

    /// Adds a reading to a tree, unless a part of it can be read in two ways.
    pub fn plant(&self, reading: Reading, tree: &mut Tree) -> Option<usize> {
        let root = tree.nodes.len();
        let mut stack = vec![reading.branch];
        while let Some(outer) = stack.pop().map(|branch| &self.branches[branch]) {
            let mut branch = outer;
            let head = loop {
                match &branch.head {
                    _ if branch.ambiguous => return None,
                    Some(head) => break head.clone(),
                    None => branch = &self.branches[branch.children[0]],
                }
            };
            let (tokens, outer) = (branch.start..branch.end, outer.start..outer.end);
            tree.nodes.push(Node {
                head,
                kind: branch.kind,
                tokens,
                outer,
                arity: branch.children.len(),
                size: 1,
                retract: false,
            });
            stack.extend(branch.children.iter().rev());
        }
        for node in (root..tree.nodes.len()).rev() {
            tree.nodes[node].size +=
                tree.children(node).map(|child| tree.nodes[child].size).sum::<usize>();
        }
        Some(root)
    }
}
