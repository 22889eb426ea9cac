//! The call around a cursor: by the tree of its statement, or by its brackets if there is none yet.

use super::collector::{Key, with_rank};
use super::site::Site;
use crate::Span;
use crate::maude::program::passages::Passage;
use crate::maude::sentences::mixfix::Reader;
use crate::maude::sentences::tree::{Head, Notation};
use crate::maude::signature::{Declaration, Operator, Signature};
use crate::outline::{Call, Description, Outline};

pub(super) struct Application<'a> {
    pub signature: &'a Signature,
    /// The operators that it may be of, the likeliest first. There is at least one.
    pub operators: Vec<&'a Operator>,
    commas: usize,
}

impl Application<'_> {
    /// An associative operator takes any number.
    pub fn argument(&self, operator: &Operator) -> usize {
        let is_flat = operator.attributes.associative;
        if is_flat { self.commas.min(operator.domain.len() - 1) } else { self.commas }
    }

    fn describe(&self, operator: &Operator, declaration: &Declaration) -> Description {
        let kinds = &self.signature.kinds;
        let arguments = Vec::from_iter(declaration.arguments.iter().map(|&it| kinds.spell(it)));
        with_rank(&operator.name, &arguments, "->", &kinds.spell(declaration.result))
    }
}

impl<'a> Site<'a> {
    pub fn call(&self) -> Option<Call> {
        let application = match self.passage().filter(|it| it.written().is_some()) {
            Some(passage) => self.parsed_application(passage),
            None => self.open_application(),
        }?;
        let callee = self.names.id(&Key::of(application.operators[0]))?;
        let mut overloads = Vec::new();
        for operator in &application.operators {
            let entity = self.names.id(&Key::of(operator));
            let comment = entity.and_then(|it| self.model.describe(it).comment);
            overloads.extend(operator.declarations.iter().map(|declaration| Description {
                comment: comment.clone(),
                ..application.describe(operator, declaration)
            }));
        }
        if overloads.len() == 1 {
            overloads.clear();
        }
        Some(Call { callee, argument: application.argument(application.operators[0]), overloads })
    }

    pub fn passage(&self) -> Option<&'a Passage> {
        let is_here = |it: &&Passage| {
            it.location.file == self.file && it.location.span.touches(Span::at(self.offset))
        };
        self.model.program.passages.iter().find(is_here)
    }

    fn parsed_application(&self, passage: &'a Passage) -> Option<Application<'a>> {
        let (signature, sentence) = passage.written()?;
        let (tree, base, script) =
            (&sentence.tree, passage.body.start, self.model.script(self.file));
        let token = |at: usize| script.tokens[base + at];
        // Inner nodes come later.
        let (node, operator) = tree.nodes.iter().enumerate().rev().find_map(|(number, node)| {
            let Head::Operator(operator, notation) = node.head else { return None };
            let (first, last) = (node.tokens.start, node.tokens.end - 1);
            let inside = match notation {
                _ if node.arity == 0 => return None,
                Notation::Mixfix => token(first).to(token(last)),
                _ => Span::new(token(first + 1).end(), token(last).start()),
            };
            inside.touches(Span::at(self.offset)).then_some((number, operator))
        })?;
        let children = Vec::from_iter(tree.children(node).map(|it| &tree.nodes[it].outer));
        // An argument starts after the word before it, or else with its own first token.
        let has_started = |pair: &&[&std::ops::Range<usize>]| match pair[0].end < pair[1].start {
            true => token(pair[1].start - 1).end() <= self.offset,
            false => token(pair[1].start).start() <= self.offset,
        };
        let commas = children.windows(2).filter(has_started).count();
        let own = &signature.operators[operator];
        let namesakes = signature.grammar().named.get(&own.name).into_iter().flatten();
        let others = namesakes.filter(|&&it| it != operator).map(|&it| &signature.operators[it]);
        let others = others.filter(|it| !it.domain.is_empty());
        Some(Application {
            signature,
            operators: [own].into_iter().chain(others).map(|it| &**it).collect(),
            commas,
        })
    }

    pub fn open_application(&self) -> Option<Application<'a>> {
        let (module, signature) = (self.module()?, self.signature()?);
        let is_view = module.elaborated.theory.is_some();
        if !is_view && matches!(self.keyword(), "op" | "ops") {
            return None;
        }
        let reader = Reader::new(signature, &module.variables, &[]);
        self.open_brackets().into_iter().find_map(|(at, commas)| {
            let name = self.words[..at].last().filter(|_| self.words[at] == "(")?;
            let named = reader.operators_named(name).0.iter().map(|&it| &signature.operators[it]);
            let mut operators =
                Vec::from_iter(named.map(|it| &**it).filter(|it| !it.domain.is_empty()));
            operators.sort_by_key(|it| it.domain.len() <= commas && !it.attributes.associative);
            (!operators.is_empty()).then_some(Application { signature, operators, commas })
        })
    }

    /// A mapping of a view is in the words of its theory up to `to`.
    pub fn signature(&self) -> Option<&'a Signature> {
        let elaborated = &self.module()?.elaborated;
        let theory = elaborated.theory.as_ref().filter(|_| !self.words.contains(&"to"));
        Some(theory.unwrap_or(&elaborated.signature))
    }
}
