//! The names in terms: those of statements, commands, views and identity elements.

use super::collector::{Collector, Key, plainly};
use crate::Span;
use crate::maude::program::Placed;
use crate::maude::program::passages::{self, Content, Link, Passage, Writing};
use crate::maude::sentences::mixfix::Reader;
use crate::maude::sentences::tree::{Head, Notation, Tree};
use crate::maude::sentences::{Fragment, Sentence, read_term};
use crate::maude::signature::kinds::Place;
use crate::maude::signature::{Signature, Variables};

use crate::maude::syntax::names::Name;
use crate::maude::syntax::{Mapping, OperatorDeclaration, StatementKind, Tokens};
use crate::outline::Role;

/// What the terms of one passage are read with.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub passage: usize,
    pub module: &'a Placed,
    pub signature: &'a Signature,
    /// The token that its trees count from.
    pub base: usize,
}

impl Collector<'_> {
    pub fn passage(&mut self, number: usize, passage: &Passage) {
        let module = self.sequence.placed(self.unit);
        let (signature, sentence, role, module) = match (&passage.content, module) {
            (Content::Read { signature, sentence, role }, Some(module)) => {
                (signature, sentence, role, module)
            }
            (Content::Unread { kind: StatementKind::Attribute, .. }, _) => return,
            (Content::Unread { words, .. }, _) => return self.unread(number, passage, words),
            (Content::Read { .. }, None) => return self.unread(number, passage, &[]),
        };
        let setting = Setting { passage: number, module, signature, base: passage.body.start };
        match role {
            passages::Role::Statement(kind) => {
                let is_equation = matches!(kind, StatementKind::Equation { .. });
                self.terms(setting, &sentence.tree, is_equation.then_some(sentence.left));
                self.around_terms(setting, sentence, passage.body.end);
            }
            passages::Role::Link(link) => self.link(setting, link, passage, &sentence.tree),
        }
    }

    fn terms(&mut self, setting: Setting<'_>, tree: &Tree, defined: Option<usize>) {
        let (base, kinds) = (setting.base, &setting.signature.kinds);
        for (number, node) in tree.nodes.iter().enumerate() {
            let (start, end) = (base + node.tokens.start, base + node.tokens.end);
            let inner = tree.children(number).map(|child| &tree.nodes[child].outer);
            let role = if defined == Some(number) { Role::Definition } else { Role::Use };
            match &node.head {
                &Head::Operator(operator, notation) => {
                    let key = Key::of(&setting.signature.operators[operator]);
                    if notation == Notation::Mixfix {
                        let holes = inner.map(|it| base + it.start..base + it.end);
                        self.mixfix(key, role, start..end, holes);
                    } else {
                        self.mention(self.prefix_name(start, notation), key, role);
                    }
                }
                Head::Variable(name, place) => self.variable(setting, start..end, name, *place),
                Head::SortTest(_) => {
                    inner.for_each(|it| self.written_sort(kinds, base + it.end + 1..end, 0))
                }
                Head::Literal(..) => {}
            }
            // `(t).Sort`
            for token in end..base + node.outer.end {
                if self.script.word(token).starts_with('.') {
                    self.written_sort(kinds, token..base + node.outer.end, 1);
                }
            }
        }
    }

    /// Without the `^3` of an iterated operator.
    pub fn prefix_name(&self, token: usize, notation: Notation) -> Span {
        let (span, word) = (self.script.tokens[token], self.script.word(token));
        let caret = word.rfind('^').filter(|_| matches!(notation, Notation::Iterated(_)));
        caret.map_or(span, |length| Span::new(span.start(), span.start() + length))
    }

    fn mixfix(&mut self, key: Key, role: Role, all: Tokens, holes: impl Iterator<Item = Tokens>) {
        let (mut next, mut words) = (all.start, Vec::new());
        for hole in holes {
            words.extend(next..hole.start);
            next = hole.end;
        }
        for (word, token) in words.into_iter().chain(next..all.end).enumerate() {
            let role = if word == 0 { role } else { Role::Continuation };
            self.mention_word(self.script.tokens[token], key.clone(), role, Some(word));
        }
    }

    /// `N:Nat` is the very variable that `var N : Nat` declares.
    pub fn variable(&mut self, setting: Setting<'_>, tokens: Tokens, name: &Name, place: Place) {
        let Setting { passage, module, signature, .. } = setting;
        let span = Span::new(0, name.len()).shifted(self.script.tokens[tokens.start].start());
        if self.script.word(tokens.start).len() > name.len() {
            self.written_sort(&signature.kinds, tokens, name.len() + 1);
        }
        let is_in_view = module.elaborated.theory.is_some();
        let is_declared = module.variables.get(name).is_some_and(|&it| is_in_view || it == place);
        let key = match self.unit.filter(|_| is_declared) {
            Some(unit) => Key::Variable(unit, name.clone()),
            None => Key::OnTheFly(passage, name.clone(), (!is_in_view).then_some(place)),
        };
        if is_declared || self.found.keys.contains(&key) {
            return self.mention(span, key, Role::Use);
        }
        let description = plainly(format!("{name} : {}", signature.kinds.spell(place)));
        self.introduce(span, key, self.program.passages[passage].location.span, description);
    }

    /// The sorts of memberships, and the variables of a `print` attribute.
    fn around_terms(&mut self, setting: Setting<'_>, sentence: &Sentence, end: usize) {
        let after = |node: usize| setting.base + sentence.tree.nodes[node].outer.end;
        let tested = sentence.conditions.iter().filter_map(|fragment| match fragment {
            Fragment::HasSort(term, _) => Some(*term),
            _ => None,
        });
        for term in sentence.sort.map(|_| sentence.left).into_iter().chain(tested) {
            self.written_sort(&setting.signature.kinds, after(term) + 1..end, 0);
        }
        if sentence.printed.is_none() {
            return;
        }
        let start = (0..sentence.tree.nodes.len()).map(after).max().unwrap_or(end);
        let words = self.script.words(start..end);
        let reader = Reader::new(setting.signature, &setting.module.variables, &words);
        let printed = (0..words.len()).skip_while(|&at| words[at] != "print").skip(1);
        for at in printed.filter(|&at| words[at - 1] != "label") {
            if let Some((name, place, end)) = reader.variables_at(at).pop() {
                self.variable(setting, start + at..start + end, &name, place);
            }
        }
    }

    fn link(&mut self, setting: Setting<'_>, link: &Link, passage: &Passage, tree: &Tree) {
        let source = Key::of(&link.theory.operators[link.operator]);
        let target = tree.operator(0).map(|it| Key::of(&setting.signature.operators[it]));
        if let (Writing::Implied(_), Some(view)) = (&link.writing, self.unit) {
            return self.found.implied.extend(target.into_iter().chain([source]).zip([view; 2]));
        }
        let is_here = |tokens: &Tokens| self.script.span(tokens.clone()) == passage.location.span;
        let mut mappings = setting.module.unit.body.mappings.iter();
        match mappings.find(|mapping| tokens_of(mapping).is_some_and(is_here)) {
            Some(Mapping::Operator(mapping)) => {
                self.mention(self.operator_span(&mapping.from), source, Role::Use);
                let span = self.operator_span(&mapping.to);
                target.into_iter().for_each(|key| self.mention(span, key, Role::Use));
                mapping.rank.iter().for_each(|rank| self.rank(&link.theory.kinds, rank));
            }
            Some(Mapping::Term { from, .. }) => {
                let words = self.script.words(from.clone());
                if let Ok(left) = read_term(&link.theory, &setting.module.variables, &words, None) {
                    let setting = Setting { signature: &link.theory, base: from.start, ..setting };
                    self.terms(setting, &left.tree, None);
                }
                self.terms(setting, tree, None);
            }
            _ => {}
        }
    }

    /// Identity elements and hooks.
    pub fn attributes(&mut self, module: &Placed, declaration: &OperatorDeclaration) {
        if self.program.is_library(self.file) {
            return;
        }
        let (signature, script) = (&*module.elaborated.signature, self.script);
        for entry in &declaration.attributes.entries {
            let (start, side) = match script.word(entry.start) {
                "special" => {
                    // Maude itself knows what such an operator is, and may know it by its name.
                    self.leave_unread(declaration.tokens.clone(), &[]);
                    continue;
                }
                "id:" | "identity:" => (entry.start + 1, 0),
                "left" => (entry.start + 2, 0),
                "right" => (entry.start + 2, 1),
                _ => continue,
            };
            let argument = declaration.rank.arguments.get(side);
            let kind = argument.and_then(|it| signature.kinds.kind_named(&it.sort.name));
            let words = script.words(start..entry.end);
            let term = read_term(signature, &Variables::default(), &words, kind).ok();
            let is_ground = |it: &Sentence| {
                (0..it.tree.nodes.len()).all(|node| it.tree.variable(node).is_none())
            };
            match term.filter(is_ground) {
                Some(term) => {
                    let setting = Setting { passage: 0, module, signature, base: start };
                    self.terms(setting, &term.tree, None);
                }
                None => self.leave_unread(start..entry.end, &[]),
            }
        }
    }
}

/// Those of a mapping of an operator.
pub(super) fn tokens_of(mapping: &Mapping) -> Option<&Tokens> {
    match mapping {
        Mapping::Operator(mapping) => Some(&mapping.tokens),
        Mapping::Term { tokens, .. } => Some(tokens),
        Mapping::Sort(..) => None,
    }
}
