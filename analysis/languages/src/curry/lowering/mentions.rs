//! What names a function outside its equations and calls, and may keep it from being erased.

use std::collections::BTreeSet;

use trs::{Goal, Opaque};

use super::Lowerer;
use crate::Span;
use crate::curry::lexer::{in_name, is_symbol};
use crate::curry::modes::modes;
use crate::curry::program::Entity;
use crate::curry::symbols::Key;
use crate::curry::syntax::{Declaration, EntityId, NodeId, Part};
use crate::text::{count, excerpt};

impl Lowerer<'_> {
    /// Keeps functions from being erased, for the sake of some text.
    pub(super) fn mention(
        &mut self,
        span: Span,
        functions: Vec<EntityId>,
        defines: Option<EntityId>,
    ) {
        let known = |entity: &EntityId| {
            self.program.entities[*entity].function().is_some_and(|function| function.arity > 0)
        };
        let (functions, defines) =
            (Vec::from_iter(functions.into_iter().filter(known)), defines.filter(known));
        if !functions.is_empty() {
            let mentions =
                functions.into_iter().map(|entity| self.symbol(Key::Entity(entity))).collect();
            let (origin, defines) =
                (self.origin(span, None), defines.map(|entity| self.symbol(Key::Entity(entity))));
            self.found.parts.opaque.push(Opaque { origin, defines, mentions, observes: false });
        }
    }

    /// The functions at the top of any module that have one of these names.
    pub(super) fn named(&self, names: &[&str]) -> Vec<EntityId> {
        let is_visible = |entity: &Entity| entity.is_top && entity.module <= self.source;
        let namesakes =
            BTreeSet::from_iter(names).into_iter().flat_map(|it| self.program.namesakes(it));
        let visible = namesakes.copied().filter(|&id| is_visible(&self.program.entities[id]));
        BTreeSet::from_iter(visible).into_iter().collect()
    }

    pub(super) fn other_declarations(&mut self) {
        let module = self.module();
        let mut declarations =
            Vec::from_iter(module.groups[module.top].declarations.iter().map(|it| (it, false)));
        while let Some(((span, declaration), is_method)) = declarations.pop() {
            match declaration {
                Declaration::Class { body, .. } | Declaration::Instance { body, .. } => {
                    declarations
                        .extend(module.groups[*body].declarations.iter().map(|it| (it, true)))
                }
                Declaration::Equation { clause, .. } | Declaration::Binding(clause)
                    if is_method || matches!(declaration, Declaration::Binding(_)) =>
                {
                    self.start(None);
                    module.clauses[*clause]
                        .patterns
                        .iter()
                        .for_each(|&pattern| self.guard_functional(pattern));
                    let (term, origin) = (self.whole_body(*clause), self.origin(*span, None));
                    self.found.parts.goals.push(Goal { origin, term });
                }
                Declaration::Unread(names) => {
                    let names = Vec::from_iter(names.iter().map(|name| {
                        name.strip_suffix(crate::curry::resolution::DEFAULT_RULE).unwrap_or(name)
                    }));
                    self.mention(*span, self.named(&names), None);
                    // The function of an infix equation comes after a pattern.
                    let is_infix = |name: &&&str| {
                        name.starts_with(is_symbol)
                            || span.of(&module.text).contains(&format!("`{name}`"))
                    };
                    let heads = Vec::from_iter(
                        names
                            .first()
                            .into_iter()
                            .chain(names.iter().take(4).find(is_infix))
                            .copied(),
                    );
                    for function in self
                        .named(&heads)
                        .into_iter()
                        .filter(|&function| self.program.entities[function].module == self.source)
                        .collect::<Vec<_>>()
                    {
                        self.mention(*span, vec![function], Some(function));
                    }
                }
                _ => {}
            }
        }
    }

    pub(super) fn comments(&mut self) {
        let module = self.module();
        let all = Vec::from_iter(
            (0..self.program.entities.len())
                .filter(|&id| self.program.entities[id].module == self.source),
        );
        for &span in &module.comments {
            let Some(pragma) = span.of(&module.text).strip_prefix("{-#") else { continue };
            let words = Vec::from_iter(
                pragma
                    .split(|c| !in_name(c))
                    .chain(pragma.split(|c| !is_symbol(c)))
                    .filter(|word| !word.is_empty()),
            );
            if words.iter().any(|word| {
                matches!(*word, "Strict" | "CPP" | "TemplateHaskell" | "QuasiQuotes" | "MagicHash")
            }) {
                all.iter().for_each(|&function| self.mention(span, vec![function], Some(function)));
            } else if words
                .first()
                .is_some_and(|word| word.starts_with("SPECIALI") || *word == "RULES")
            {
                self.mention(span, self.named(&words), None);
            }
        }
        for mode in modes(&module.text, &module.comments) {
            let named = self
                .program
                .namesakes(mode.function)
                .iter()
                .map(|&id| (id, &self.program.entities[id]))
                .filter(|(_, entity)| entity.module == self.source);
            for (id, arity) in Vec::from_iter(
                named.filter_map(|(id, entity)| Some((id, entity.function()?.arity))),
            ) {
                let ground =
                    mode.ground.clone().filter(|ground| ground.len() >= arity).unwrap_or_else(
                        || {
                            let message = format!(
                                "expected `G` or `NG` for each of the {} of {}",
                                count(arity, "argument"),
                                excerpt(mode.function)
                            );
                            self.found.errors.push((self.source, mode.span, message));
                            vec![false; arity]
                        },
                    );
                let arguments =
                    Vec::from_iter(ground[..arity].iter().map(|&ground| {
                        self.app(if ground { Key::Value } else { Key::Unknown }, &[])
                    }));
                let (term, origin) =
                    (self.app(Key::Entity(id), &arguments), self.origin(mode.span, None));
                self.found.parts.goals.push(Goal { origin, term });
            }
        }
    }

    /// A function in a pattern is run backwards, and binds what stands in its arguments.
    pub(super) fn guard_functional(&mut self, pattern: NodeId) {
        let module = self.module();
        let (mut stack, mut called) = (vec![pattern], Vec::new());
        while let Some(node) = stack.pop() {
            called.extend(module.entity(node));
            stack.extend(module.parts(node).into_iter().filter_map(Part::node));
        }
        self.mention(module.span(pattern), called, None);
    }
}
