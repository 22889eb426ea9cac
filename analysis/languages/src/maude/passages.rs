//! Each statement, command and mapping of a view in its place, read as far as it can be.

use std::sync::Arc;

use super::flat::UnitId;
use super::kinds::Place;
use super::memory::fingerprint;
use super::names::{Name, backquoted};
use super::sentences::{self, Sentence, Unreadable};
use super::session::{Placed, Session};
use super::signature::{Operator, Signature, Variables};
use super::syntax::{Mapping, Statement, StatementKind, Tokens};
use crate::{FileId, Location};

pub(super) struct Passage {
    pub location: Location,
    /// The tokens that its terms count from.
    pub body: Tokens,
    /// `None` for a command.
    pub unit: Option<UnitId>,
    pub content: Content,
}

pub(super) enum Content {
    Read { signature: Arc<Signature>, sentence: Arc<Sentence>, role: Role },
    Unread { kind: StatementKind, words: Vec<Name> },
}

pub(super) enum Role {
    Statement(StatementKind),
    /// The sentence is the term that a view puts for an operator of its theory.
    Link(Link),
}

pub(super) struct Link {
    pub theory: Arc<Signature>,
    pub operator: usize,
    pub variables: Vec<Name>,
    pub writing: Writing,
}

pub(super) enum Writing {
    /// `op f(X) to term g(X)`
    Term,
    /// `op f to g`, at these tokens.
    Operator(Tokens),
    /// The operator keeps its name. With the keyword that ends the view.
    Implied(usize),
}

impl Passage {
    /// Stands for text of which nothing is known.
    pub fn blank(location: Location) -> Passage {
        Passage {
            location,
            body: 0..0,
            unit: None,
            content: Content::Unread { kind: StatementKind::Broken, words: Vec::new() },
        }
    }

    /// Its terms, if they stand in the text.
    pub fn written(&self) -> Option<(&Signature, &Sentence)> {
        match &self.content {
            Content::Read {
                role: Role::Link(Link { writing: Writing::Operator(_) | Writing::Implied(_), .. }),
                ..
            }
            | Content::Unread { .. } => None,
            Content::Read { signature, sentence, .. } => Some((signature, sentence)),
        }
    }
}

impl Session<'_> {
    pub fn read_body(&mut self, placed: &Placed) {
        for statement in &placed.unit.body.statements {
            self.read_statement(placed.file, Some(placed), statement, true);
        }
        if let Some(theory) = &placed.elaborated.theory {
            for (number, _) in
                theory.operators.iter().enumerate().filter(|(_, operator)| operator.in_theory)
            {
                self.read_link(placed, theory, number);
            }
        }
    }

    pub fn read_statement(
        &mut self,
        file: FileId,
        module: Option<&Placed>,
        statement: &Statement,
        is_own: bool,
    ) {
        let script = self.program.files[&file].script.clone();
        let (mut kind, words) = (statement.kind, script.words(statement.body.clone()));
        if kind == StatementKind::Attribute && self.program.files[&file].is_library {
            return;
        }
        let has_terms = !matches!(
            kind,
            StatementKind::Unmodelled { .. } | StatementKind::Attribute | StatementKind::Broken
        );
        let mut content = None;
        if let Some(module) = module.filter(|_| has_terms) {
            let signature = &module.elaborated.signature;
            let read = || sentences::read(signature, &module.variables, kind, &words);
            match self.remembered(fingerprint((signature.fingerprint, kind, &words)), read) {
                Ok(sentence) => {
                    content = Some(Content::Read {
                        signature: signature.clone(),
                        sentence,
                        role: Role::Statement(kind),
                    })
                }
                Err(why) if self.report(file, signature, &statement.body, &why) => {
                    kind = if matches!(kind, StatementKind::Equation { .. }) {
                        StatementKind::Broken
                    } else {
                        kind
                    };
                }
                Err(_) => {}
            }
        }
        self.program.passages.push(Passage {
            location: Location { file, span: script.span(statement.tokens.clone()) },
            body: statement.body.clone(),
            unit: module.filter(|_| is_own).map(|module| module.id),
            content: content.unwrap_or_else(|| Content::Unread {
                kind,
                words: words.into_iter().map(Name::from).collect(),
            }),
        });
    }

    fn remembered(
        &mut self,
        key: u128,
        read: impl FnOnce() -> Result<Sentence, Unreadable>,
    ) -> Result<Arc<Sentence>, Unreadable> {
        let memory = &mut self.program.memory;
        let outcome = self.previous.sentences.get(&key).cloned().unwrap_or_else(|| {
            memory.statements_read += 1;
            read().map(Arc::new)
        });
        memory.sentences.insert(key, outcome.clone());
        outcome
    }

    /// Whether it is an error. With declarations that we lack, the text may be right.
    fn report(
        &mut self,
        file: FileId,
        signature: &Signature,
        body: &Tokens,
        why: &Unreadable,
    ) -> bool {
        let (Unreadable::Mistake(tokens, message), false) = (why, signature.flat.incomplete) else {
            return false;
        };
        let span = self.program.files[&file]
            .script
            .span(body.start + tokens.start..body.start + tokens.end);
        self.error(file, span, message.clone());
        true
    }

    fn read_link(&mut self, view: &Placed, theory: &Arc<Signature>, number: usize) {
        let script = self.program.files[&view.file].script.clone();
        let (operator, target) = (&theory.operators[number], &view.elaborated.signature);
        let translated = |place: Place| {
            let (sort, is_kind) = match place {
                Place::Sort(sort) => (sort, false),
                Place::Kind(kind) => (theory.kinds.top(kind), true),
                Place::Any => return None,
            };
            let name = theory.kinds.name(sort);
            target.kinds.place(view.elaborated.sorts.get(name).unwrap_or(name), is_kind)
        };

        let declaration = &operator.declarations[0];
        let numbered = |(index, place): (usize, &Place)| (Name::from(format!("#{index}")), *place);
        let mut variables: Vec<(Name, Place)> =
            declaration.arguments.iter().enumerate().map(numbered).collect();
        let (mut name, mut writing) = (&operator.name, Writing::Implied(view.unit.end));
        let (mut tokens, mut body) = (view.unit.name.tokens.clone(), 0..0);
        for mapping in &view.unit.body.mappings {
            match mapping {
                Mapping::Operator(mapping) if mapping.applies_to(theory, operator) => {
                    (name, writing, tokens) = (
                        &mapping.to.name,
                        Writing::Operator(mapping.tokens.clone()),
                        mapping.tokens.clone(),
                    );
                }
                Mapping::Term { tokens: all, from, to } => {
                    let read = sentences::read_term(
                        theory,
                        &view.variables,
                        &script.words(from.clone()),
                        None,
                    );
                    let Ok(Sentence { tree, .. }) =
                        read.map_err(|why| self.report(view.file, theory, from, &why))
                    else {
                        continue;
                    };
                    if tree.operator(0) == Some(number) {
                        let variable =
                            |child| tree.variable(child).map(|(name, place)| (name.clone(), place));
                        variables = tree.children(0).filter_map(variable).collect();
                        (writing, tokens, body) = (Writing::Term, all.clone(), to.clone());
                        break;
                    }
                }
                _ => {}
            }
        }

        let call = backquoted(name);
        let mut words = vec![call.as_str()];
        for (index, (variable, _)) in variables.iter().enumerate() {
            words.extend([if index == 0 { "(" } else { "," }, variable]);
        }
        words.extend((!variables.is_empty()).then_some(")"));
        let is_written = matches!(writing, Writing::Term);
        let words = if is_written { script.words(body.clone()) } else { words };
        let scope: Variables = variables
            .iter()
            .filter_map(|(name, place)| Some((name.clone(), translated(*place)?)))
            .collect();
        let kind = translated(declaration.result).and_then(|place| target.kinds.kind_of(place));
        let content = match sentences::read_term(target, &scope, &words, kind) {
            Ok(mut sentence) if variables.len() == operator.domain.len() => {
                let fits = |place| super::sorting::has_sort(target, &sentence.tree, 0, place);
                sentence.tree.nodes[0].retract |= !translated(declaration.result).is_some_and(fits);
                let variables = variables.into_iter().map(|(name, _)| name).collect();
                let role = Role::Link(Link {
                    theory: theory.clone(),
                    operator: number,
                    variables,
                    writing,
                });
                Content::Read { signature: target.clone(), sentence: Arc::new(sentence), role }
            }
            outcome => {
                outcome
                    .err()
                    .filter(|_| is_written)
                    .inspect(|why| _ = self.report(view.file, target, &body, why));
                let words =
                    words.into_iter().map(Name::from).chain([operator.name.clone()]).collect();
                Content::Unread { kind: StatementKind::Unmodelled { defines: true }, words }
            }
        };
        let location = Location { file: view.file, span: script.span(tokens) };
        self.program.passages.push(Passage { location, body, unit: Some(view.id), content });
    }
}

impl super::syntax::OperatorMapping {
    fn applies_to(&self, theory: &Signature, operator: &Operator) -> bool {
        self.from.name == operator.name
            && self.rank.as_ref().is_none_or(|rank| {
                let written = rank.arguments.iter().chain([&rank.result]);
                written.map(|written| theory.kinds.kind_named(&written.sort.name)).eq(operator
                    .domain
                    .iter()
                    .copied()
                    .chain([operator.range]))
            })
    }
}
