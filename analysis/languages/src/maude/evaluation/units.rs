//! The clauses that one module or theory has of its own.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use trs::TermId;

use super::clauses::{Form, Label, Named, Store, Usage};
use crate::maude::program::Placed;
use crate::maude::program::passages::{Content, Passage, Role};
use crate::maude::sentences::read_term;
use crate::maude::signature::flat::Source;
use crate::maude::signature::{Operator, Signature, Variables};
use crate::maude::syntax::names::{HOLE, Name, operator_name, pieces};
use crate::maude::syntax::{Script, StatementKind};

impl Store {
    pub fn own_clauses(
        &mut self,
        placed: &Placed,
        script: &Script,
        passages: &[&Passage],
    ) -> Vec<TermId> {
        let own = &placed.elaborated.signature;
        let mut clauses = self.attributes(placed, script);
        for passage in passages {
            match &passage.content {
                Content::Read { signature, sentence, role: Role::Statement(kind) } => {
                    if Arc::ptr_eq(signature, own) && !sentence.nonexec {
                        clauses.push(self.statement(signature, sentence, *kind));
                    }
                }
                Content::Read { .. } => {}
                Content::Unread { kind, words } => match kind {
                    StatementKind::Attribute | StatementKind::Unmodelled { defines: false } => {}
                    StatementKind::Rule { .. } => {
                        clauses.push(Some(self.form(Form::UnreadRule, &[])))
                    }
                    _ => {
                        let named =
                            suspects(own, words).into_iter().filter_map(|it| Named::of(own, it));
                        let labels = named.map(|named| Label::Operator(named, Usage::Opaque));
                        clauses.extend(labels.map(|label| Some(self.make(label, &[]))));
                    }
                },
            }
        }
        Vec::from_iter(
            clauses.into_iter().map(|it| it.unwrap_or_else(|| self.form(Form::Gap, &[]))),
        )
    }

    /// What the signature does not keep: identity elements as terms, and frozen arguments.
    fn attributes(&mut self, placed: &Placed, script: &Script) -> Vec<Option<TermId>> {
        let (signature, mut clauses) = (&placed.elaborated.signature, Vec::new());
        for (number, (declaration, _)) in placed.unit.operator_names().enumerate() {
            let source = Source { unit: placed.id, number };
            let is_its = |it: &Arc<Operator>| it.declarations.iter().any(|it| it.source == source);
            let named = || Named::of(signature, signature.operators.iter().position(is_its)?);
            for entry in &declaration.attributes.entries {
                match &script.words(entry.clone())[..] {
                    ["id:" | "identity:", term @ ..] | ["left", _, term @ ..] => {
                        clauses.push(named().and_then(|it| self.identity(signature, it, 0, term)))
                    }
                    ["right", _, term @ ..] => {
                        clauses.push(named().and_then(|it| self.identity(signature, it, 1, term)))
                    }
                    ["frozen", places @ ..] => {
                        let arguments = 0..declaration.rank.arguments.len();
                        let is_listed = |index: &usize| places.contains(&&*(index + 1).to_string());
                        let frozen = arguments.filter(|it| places.is_empty() || is_listed(it));
                        clauses.push(Some(match named() {
                            Some(it) => {
                                self.make(Label::Operator(it, Usage::Frozen(frozen.collect())), &[])
                            }
                            None => self.form(Form::UnreadRule, &[]),
                        }));
                    }
                    _ => {}
                }
            }
        }
        clauses
    }

    fn identity(
        &mut self,
        signature: &Signature,
        operator: Named,
        side: usize,
        words: &[&str],
    ) -> Option<TermId> {
        let kind = signature.kinds.kind_named(operator.kinds.get(side)?);
        let sentence = read_term(signature, &Variables::default(), words, kind).ok()?;
        let identity = self.term(signature, &sentence.tree, sentence.left, &[])?;
        Some(self.make(Label::Operator(operator, Usage::Identity), &[identity]))
    }
}

/// The operators whose calls an equation or a membership with these words could apply to.
fn suspects(signature: &Signature, words: &[Name]) -> Vec<usize> {
    let mut signs = (0..words.len()).filter(|&at| &*words[at] == "=");
    let end =
        if signature.grammar().words.contains("=") { signs.next_back() } else { signs.next() };
    let names = Vec::from_iter(words[..end.unwrap_or(words.len())].iter().flat_map(|word| {
        let iterated = word.rsplit_once('^').map(|(name, _)| name);
        [&**word].into_iter().chain(iterated).map(|name| operator_name([name]))
    }));
    let written: FxHashSet<&str> =
        names.iter().flat_map(|name| pieces(name)).chain([HOLE]).collect();
    let is_named =
        |operator: &Operator| pieces(&operator.name).iter().all(|it| written.contains(it));
    let collapses =
        |it: &&Arc<Operator>| it.attributes.identity.is_some() || it.attributes.idempotent;
    let operators = &signature.operators;
    let reached: FxHashSet<_> =
        operators.iter().filter(collapses).filter(|it| is_named(it)).map(|it| it.range).collect();
    (0..operators.len())
        .filter(|&it| is_named(&operators[it]) || reached.contains(&operators[it].range))
        .collect()
}
