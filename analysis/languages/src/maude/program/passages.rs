//! Each statement, command and mapping of a view in its place, read as far as it can be.

use std::sync::Arc;

use super::Placed;
use super::memory::fingerprint;
use super::session::Session;
use crate::maude::sentences::{self, Sentence, Unreadable};
use crate::maude::signature::Signature;
use crate::maude::signature::flat::UnitId;
use crate::maude::syntax::names::{Name, pieces};
use crate::maude::syntax::{Statement, StatementKind, Tokens};
use crate::{FileId, Location};

pub(crate) struct Passage {
    pub location: Location,
    /// The tokens that its terms count from.
    pub body: Tokens,
    /// `None` for a command.
    pub unit: Option<UnitId>,
    pub content: Content,
}

pub(crate) enum Content {
    Read { signature: Arc<Signature>, sentence: Arc<Sentence>, role: Role },
    Unread { kind: StatementKind, words: Arc<[Name]> },
}

pub(crate) enum Role {
    Statement(StatementKind),
    /// The sentence is the term that a view puts for an operator of its theory.
    Link(Link),
}

pub(crate) struct Link {
    pub theory: Arc<Signature>,
    pub operator: usize,
    pub variables: Vec<Name>,
    /// Whether the operator takes terms that lack the sorts of the variables, and is mapped there too.
    pub takes_more: bool,
    pub writing: Writing,
}

pub(crate) enum Writing {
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
            content: Content::Unread { kind: StatementKind::Broken, words: Arc::default() },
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

impl Placed {
    /// Whether the word is declared with a sort that the module lacks.
    fn fails_to_declare(&self, word: &str) -> bool {
        let mut variables = self.unit.body.variables.iter();
        self.elaborated.signature.left_out.iter().any(|name| pieces(name).contains(&word))
            || !self.variables.contains_key(word) && variables.any(|(it, _)| *it.name == *word)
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
        let (mut kind, source) = (statement.kind, script.source(statement.body.clone()));
        // Their number tells whether a period at the end is a token of its own.
        let text = (source, statement.body.len());
        let words = || script.words(statement.body.clone());
        if kind == StatementKind::Attribute && self.program.is_library(file) {
            return;
        }
        let has_terms = !matches!(
            kind,
            StatementKind::Unmodelled { .. } | StatementKind::Attribute | StatementKind::Broken
        );
        let mut content = None;
        if let Some(module) = module.filter(|_| has_terms) {
            let signature = &module.elaborated.signature;
            let read = || sentences::read(signature, &module.variables, kind, &words());
            match self.remembered(fingerprint((signature.fingerprint, kind, text)), read) {
                Ok(sentence) => {
                    content = Some(Content::Read {
                        signature: signature.clone(),
                        sentence,
                        role: Role::Statement(kind),
                    })
                }
                // The error is at the declaration.
                Err(Unreadable::Mistake(tokens, _)) if matches!(words().get(tokens.clone()), Some([word]) if module.fails_to_declare(word)) =>
                    {}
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
        let content = content.unwrap_or_else(|| {
            let key = fingerprint(text);
            let words = self
                .previous
                .words
                .get(&key)
                .cloned()
                .unwrap_or_else(|| words().into_iter().map(Name::from).collect());
            self.program.memory.words.insert(key, words.clone());
            Content::Unread { kind, words }
        });
        self.program.passages.push(Passage {
            location: Location { file, span: script.span(statement.tokens.clone()) },
            body: statement.body.clone(),
            unit: module.filter(|_| is_own).map(|module| module.id),
            content,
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
    pub fn report(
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
}
