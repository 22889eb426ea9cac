//! Reads the calls of one operator part by part, with all the readings so far side by side.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::follow::Next;
use super::{Branch, Found, Offer, Reader, Reading};
use crate::maude::sentences::grammar::{PREFIX_GATHER, Part, SORT_TEST};
use crate::maude::sentences::may_end_term;
use crate::maude::sentences::tree::{Head, Notation};
use crate::maude::signature::kinds::Kind;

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

impl Reader<'_> {
    pub(super) fn prefix_calls(&mut self, start: usize, found: &mut Found) {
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

    pub(super) fn sort_tests(&mut self, start: usize, subject: Reading, found: &mut Found) {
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
    pub(super) fn mixfix(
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
