//! Reads terms by a module's grammar, in all the ways that their kinds allow.
//!
//! The terms that start at a token are found once, from their first part on: an atom or a form
//! that starts with a word, then each form that takes what has been found as its first argument.

use std::cmp::Reverse;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap};
use trs::deep;

use super::follow::{Followers, Next};
use super::grammar::{ANY, Grammar, PREFIX_GATHER, Part, SORT_TEST};
use super::kinds::Kind;
use super::literals;
use super::sentences::may_end_term;
use super::signature::{Signature, Variables};
use super::tree::{Head, Node, Notation, Tree};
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
pub(super) struct Reading {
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

/// A form that is read up to `at`.
#[derive(Clone, Copy)]
struct Progress {
    at: usize,
    /// Its latest argument, among the reader's `arguments`.
    last: Option<usize>,
    /// What the polymorphic arguments have turned out to be.
    kind: Option<Kind>,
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
pub(super) struct Offer {
    pub tokens: Range<usize>,
    pub kind: Kind,
    pub wanted: Kind,
}

pub(super) struct Reader<'a> {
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

    fn prefix_calls(&mut self, start: usize, found: &mut Found) {
        let (numbers, notation) = self.operators_named(self.word(start));
        for &number in numbers {
            let operator = &self.signature.operators[number];
            let (head, arity) = (Head::Operator(number, notation), operator.domain.len());
            if notation != Notation::Prefix && !operator.attributes.iterated {
                continue;
            }
            if arity == 0 {
                let kinds = &self.signature.kinds;
                let all: trs::OrderedSet<Kind> = match operator.range {
                    Some(kind) => [kind].into_iter().collect(),
                    None => (0..kinds.sorts.len()).map(|sort| kinds.kind(sort)).collect(),
                };
                all.into_iter().for_each(|kind| {
                    self.leaf(found, head.clone(), (start, start + 1), Some(kind))
                });
                continue;
            }
            let mut forms = vec![Progress::new(start + 1)];
            let mut given = 0;
            while !forms.is_empty() && (given < arity || operator.attributes.associative) {
                forms = self.past_word(forms, if given == 0 { "(" } else { "," });
                forms = self.past_hole(forms, operator.domain[given.min(arity - 1)], PREFIX_GATHER);
                given += 1;
                let closed =
                    forms.iter().filter(|form| given >= arity && self.word(form.at) == ")");
                for form in self.past_word(closed.copied().collect(), ")") {
                    self.finish(found, (head.clone(), start), 0, operator.range, form);
                }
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

    fn sort_tests(&mut self, start: usize, subject: Reading, found: &mut Found) {
        let signature = self.signature;
        let truth = signature.truth().map(|truth| &signature.operators[truth]);
        for (place, at) in self.places(self.word(subject.end + 1), subject.end + 2) {
            if signature.kinds.kind_of(place) == Some(subject.kind) {
                let form = Progress { at, ..self.extended(Progress::new(at), subject) };
                self.finish(
                    found,
                    (Head::SortTest(place), start),
                    SORT_TEST,
                    truth.and_then(|truth| truth.range),
                    form,
                );
            }
        }
    }

    /// Reads a production from its first word on, or else from the reading of its first argument.
    fn mixfix(
        &mut self,
        number: usize,
        bound: u32,
        (start, first): (usize, Option<Reading>),
        found: &mut Found,
    ) {
        let production = &self.grammar.productions[number];
        let operator = &self.signature.operators[production.operator];
        let mut domain = operator.domain.iter().copied();
        let mut form = Progress::new(start + 1);
        if production.precedence > bound {
            return;
        }
        if let (Some(first), &Part::Hole(gather)) = (first, &production.parts[0]) {
            let wanted = domain.next().flatten();
            if matches!(production.parts[1], Part::Word(_)) {
                self.note_offer(first, wanted);
            }
            let Some(next) = form.taking(first, wanted).filter(|_| first.precedence <= gather)
            else {
                return;
            };
            form = self.extended(next, first);
        }
        self.frontier = self.frontier.max(form.at);
        let mut forms = vec![form];
        for part in &production.parts[1..] {
            forms = match part {
                Part::Word(word) => self.past_word(forms, word),
                Part::Hole(gather) => self.past_hole(forms, domain.next().flatten(), *gather),
            };
        }
        if let Some(Part::Hole(_)) = production.parts.last() {
            forms.retain(|form| {
                self.frontier = self.frontier.max(form.at);
                self.leads_on(operator.range.or(form.kind), production.precedence, form.at)
            });
        }
        for form in forms {
            let head = Head::Operator(production.operator, Notation::Mixfix);
            self.finish(found, (head, start), production.precedence, operator.range, form);
        }
    }

    /// Whether such a term, if it ends before this token, can be part of a reading of the whole.
    fn leads_on(&mut self, kind: Option<Kind>, precedence: u32, end: usize) -> bool {
        if self.followers.is_none() || may_end_term(self, end) {
            return true;
        }
        let (word, starts_term) = (self.word(end), self.may_start_term(end));
        let is_known = self.grammar.words.contains(word);
        self.followers.as_mut().is_none_or(|(followers, argument_lists)| {
            let separates = word == "," && argument_lists[end];
            let next = Next { word: if is_known { word } else { "" }, starts_term, separates };
            followers.allow((kind, precedence), next)
        })
    }

    fn past_word(&mut self, mut forms: Vec<Progress>, word: &str) -> Vec<Progress> {
        forms.retain(|form| self.sees(form.at, word));
        forms.iter_mut().for_each(|form| form.at += 1);
        forms
    }

    fn past_hole(
        &mut self,
        forms: Vec<Progress>,
        kind: Option<Kind>,
        gather: u32,
    ) -> Vec<Progress> {
        let mut next: Vec<Progress> = Vec::new();
        let mut places = FxHashMap::default();
        for form in forms {
            let readings = self.terms(form.at, gather);
            self.steps = self.steps.saturating_sub(readings.len());
            if self.is_exhausted() {
                break;
            }
            for &reading in readings.iter() {
                self.note_offer(reading, kind.or(form.kind));
                let Some(form) = form.taking(reading, kind) else { continue };
                let first = match next.first() {
                    Some(first) if (first.at, first.kind) != (reading.end, form.kind) => {
                        *places.entry((reading.end, form.kind)).or_insert(next.len())
                    }
                    _ => 0,
                };
                match next.get_mut(first) {
                    Some(earlier) => earlier.ambiguous = true,
                    None => next.push(self.extended(form, reading)),
                }
            }
        }
        next
    }

    fn note_offer(&mut self, Reading { end, kind, branch, .. }: Reading, wanted: Option<Kind>) {
        let (start, wanted) = (self.branches[branch].start, wanted.unwrap_or(kind));
        let offer = Offer { tokens: start..end, kind, wanted };
        let rank = |it: &Offer| (it.tokens.end, Reverse(it.tokens.start), it.kind == it.wanted);
        if self.last_offer.as_ref().is_none_or(|last| rank(last) < rank(&offer)) {
            self.last_offer = Some(offer);
        }
    }

    fn extended(&mut self, form: Progress, argument: Reading) -> Progress {
        self.arguments.push((argument.branch, form.last));
        Progress { at: argument.end, last: Some(self.arguments.len() - 1), ..form }
    }

    fn finish(
        &mut self,
        found: &mut Found,
        (head, start): (Head, usize),
        precedence: u32,
        range: Option<Kind>,
        form: Progress,
    ) {
        let Progress { at: end, last, kind, ambiguous } = form;
        let arguments = std::iter::successors(last, |&argument| self.arguments[argument].1);
        let mut children = Vec::from_iter(arguments.map(|argument| self.arguments[argument].0));
        children.reverse();
        if let Some(kind) = range.or(kind) {
            self.record(
                found,
                precedence,
                Branch { head: Some(head), start, end, kind, children, ambiguous },
            );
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

impl Progress {
    fn new(at: usize) -> Progress {
        Progress { at, last: None, kind: None, ambiguous: false }
    }

    /// Ready for an argument, if that has the kind that is wanted. `None` wants any one kind.
    fn taking(self, argument: Reading, wanted: Option<Kind>) -> Option<Progress> {
        let kind = self.kind.or(wanted.is_none().then_some(argument.kind));
        (wanted.or(kind) == Some(argument.kind)).then_some(Progress { kind, ..self })
    }
}
