//! Reads terms by a module's grammar, in all the ways that their kinds allow.
//!
//! The terms that start at a token are found once, from their first part on: an atom or a form
//! that starts with a word, then each form that takes what has been found as its first argument.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use trs::deep;

use super::grammar::{ANY, Grammar, PREFIX_GATHER, Part, SORT_TEST};
use super::kinds::{Kind, Place};
use super::literals;
use super::names::{Name, operator_name, sort_names};
use super::signature::{Signature, Variables};
use super::tree::{Head, Node, Notation, Tree};

/// Readings of parts of one statement, which can be as many as the cube of its length.
const STEPS: usize = 2_000_000;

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
#[derive(Clone)]
struct Progress {
    at: usize,
    children: Vec<usize>,
    /// What the polymorphic arguments have turned out to be.
    kind: Option<Kind>,
    ambiguous: bool,
}

/// The readings found so far for one token.
#[derive(Default)]
struct Found {
    readings: Vec<Reading>,
    branches: FxHashMap<(usize, Kind, u32), usize>,
}

pub(super) struct Reader<'a> {
    pub signature: &'a Signature,
    grammar: &'a Grammar,
    variables: &'a Variables,
    pub words: &'a [&'a str],
    branches: Vec<Branch>,
    memo: FxHashMap<(usize, u32), Rc<[Reading]>>,
    steps: usize,
    /// The furthest token that a reading got to.
    pub frontier: usize,
}

impl<'a> Reader<'a> {
    pub fn new(signature: &'a Signature, variables: &'a Variables, words: &'a [&'a str]) -> Self {
        let (grammar, memo) = (signature.grammar(), FxHashMap::default());
        Reader {
            signature,
            grammar,
            variables,
            words,
            branches: Vec::new(),
            memo,
            steps: STEPS + 8 * words.len(),
            frontier: 0,
        }
    }

    pub fn is_exhausted(&self) -> bool {
        self.steps == 0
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
        if start < self.words.len() {
            deep(|| self.search(start, self.grammar.widened(bound), &mut found));
        }
        let readings: Rc<[Reading]> =
            found.readings.into_iter().filter(|r| r.precedence <= bound).collect();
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
        let first = *found.branches.entry((end, kind, precedence)).or_insert(self.branches.len());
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

    /// The sorts or kinds whose name starts with `head`, and goes on at a token. Each with its end.
    pub fn places(&self, head: &str, at: usize) -> Vec<(Place, usize)> {
        let kinds = &self.signature.kinds;
        if head == "[" {
            let close = (at..self.words.len()).find(|&token| self.word(token) == "]");
            let sorts = self.places(self.word(at).trim_start_matches('['), at + 1).into_iter();
            let whole = sorts.filter(|&(_, end)| matches!(self.word(end), "]" | ","));
            return whole
                .filter_map(|(sort, _)| Some((Place::Kind(kinds.kind_of(sort)?), close? + 1)))
                .collect();
        }
        let place = |(name, length): (String, usize)| {
            let kind = name.strip_prefix('[').and_then(|name| name.strip_suffix(']'));
            let first = |inner: &'_ str| {
                kinds.place(inner, true).or_else(|| kinds.place(inner.split(',').next()?, true))
            };
            Some((kind.map_or_else(|| kinds.place(&name, false), first)?, at + length))
        };
        sort_names(head, self.words.get(at..).unwrap_or_default())
            .into_iter()
            .filter_map(place)
            .collect()
    }

    /// The variables that the tokens from one on can be, each with its end.
    pub fn variables_at(&self, start: usize) -> Vec<(Name, Place, usize)> {
        let word = self.word(start);
        let declared = self.variables.get_key_value(word);
        let mut variables =
            Vec::from_iter(declared.map(|(name, place)| (name.clone(), *place, start + 1)));
        if let Some((name, sort)) = word
            .rsplit_once(':')
            .filter(|(name, _)| !name.is_empty() && !name.starts_with(['\'', '"']))
        {
            let places = match (sort, self.word(start + 1)) {
                ("", "[") => self.places("[", start + 2),
                _ => self.places(sort, start + 1),
            };
            variables.extend(places.into_iter().map(|(place, end)| (name.into(), place, end)));
        }
        variables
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
        for &number in self.grammar.literals.iter().filter(|_| literals::is_literal(word)) {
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

    /// The operators that a token names, with how often `f^3` applies them.
    pub fn operators_named(&self, word: &str) -> (&'a [usize], Notation) {
        let grammar = self.grammar;
        let named = |word: &str| {
            let spelled =
                || word.contains('`').then(|| grammar.named.get(&operator_name([word]))).flatten();
            grammar
                .named
                .get(word)
                .filter(|_| !word.starts_with(super::lexer::is_special))
                .or_else(spelled)
                .map(Vec::as_slice)
        };
        let iterated = || {
            let (name, times) = word.rsplit_once('^')?;
            let is_number = !times.is_empty() && times.bytes().all(|byte| byte.is_ascii_digit());
            Some((
                named(name).filter(|_| is_number)?,
                Notation::Iterated(times.parse().unwrap_or(usize::MAX)),
            ))
        };
        named(word)
            .map(|numbers| (numbers, Notation::Prefix))
            .or_else(iterated)
            .unwrap_or((&[], Notation::Prefix))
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
            let mut forms = vec![Progress {
                at: start + 1,
                children: Vec::new(),
                kind: None,
                ambiguous: false,
            }];
            let mut given = 0;
            while !forms.is_empty() && (given < arity || operator.attributes.associative) {
                forms = self.past_word(forms, if given == 0 { "(" } else { "," });
                forms = self.past_hole(forms, operator.domain[given.min(arity - 1)], PREFIX_GATHER);
                given += 1;
                let closed =
                    forms.iter().filter(|form| given >= arity && self.word(form.at) == ")");
                for form in self.past_word(closed.cloned().collect(), ")") {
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
                let form =
                    Progress { at, children: vec![subject.branch], kind: None, ambiguous: false };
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
        let mut form =
            Progress { at: start + 1, children: Vec::new(), kind: None, ambiguous: false };
        if production.precedence > bound {
            return;
        }
        if let (Some(first), &Part::Hole(gather)) = (first, &production.parts[0]) {
            let Some(next) =
                form.with(first, domain.next().flatten()).filter(|_| first.precedence <= gather)
            else {
                return;
            };
            form = next;
        }
        let mut forms = vec![form];
        for part in &production.parts[1..] {
            forms = match part {
                Part::Word(word) => self.past_word(forms, word),
                Part::Hole(gather) => self.past_hole(forms, domain.next().flatten(), *gather),
            };
        }
        for form in forms {
            let head = Head::Operator(production.operator, Notation::Mixfix);
            self.finish(found, (head, start), production.precedence, operator.range, form);
        }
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
            for form in readings
                .iter()
                .filter(|_| !self.is_exhausted())
                .filter_map(|&reading| form.with(reading, kind))
            {
                let first = *places.entry((form.at, form.kind)).or_insert(next.len());
                match next.get_mut(first) {
                    Some(earlier) => earlier.ambiguous = true,
                    None => next.push(form),
                }
            }
        }
        next
    }

    fn finish(
        &mut self,
        found: &mut Found,
        (head, start): (Head, usize),
        precedence: u32,
        range: Option<Kind>,
        form: Progress,
    ) {
        let Progress { at: end, children, kind, ambiguous } = form;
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
    /// With one more argument, if that has the kind that is wanted. `None` wants any one kind.
    fn with(&self, argument: Reading, wanted: Option<Kind>) -> Option<Progress> {
        wanted.or(self.kind).is_none_or(|kind| kind == argument.kind).then(|| Progress {
            at: argument.end,
            children: [&self.children[..], &[argument.branch]].concat(),
            kind: self.kind.or(wanted.is_none().then_some(argument.kind)),
            ambiguous: self.ambiguous,
        })
    }
}
