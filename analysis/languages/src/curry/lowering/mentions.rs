//! What names a function outside its equations and calls, and may keep it from being erased.

use rustc_hash::FxHashMap;
use trs::{Goal, Opaque, OrderedSet};

use super::Lowerer;
use crate::Span;
use crate::curry::lexer::words;
use crate::curry::modes::modes;
use crate::curry::program::{Entity, Program};
use crate::curry::resolution::DEFAULT_RULE;
use crate::curry::symbols::Key;
use crate::curry::syntax::{Declaration, EntityId, Expression, NodeId};
use crate::messages::{count, excerpt};

/// CurryCheck runs a program with another module in its place, which does read the arguments.
const STUB: &str = "Test.Prop";

fn has_arguments(entity: &Entity) -> bool {
    entity.function().is_some_and(|function| function.arity > 0)
}

pub(super) fn functions(program: &Program) -> FxHashMap<&str, Vec<EntityId>> {
    let mut functions: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for (id, entity) in program.entities.iter().enumerate().filter(|(_, it)| has_arguments(it)) {
        functions.entry(&*entity.name).or_default().push(id);
    }
    functions
}

impl Lowerer<'_> {
    /// Keeps functions from being erased, for the sake of some text that may call them on anything.
    pub(super) fn mention(&mut self, span: Span, entities: impl IntoIterator<Item = EntityId>) {
        let program = self.program;
        let functions = entities.into_iter().filter(|&it| has_arguments(&program.entities[it]));
        let mentions = Vec::from_iter(functions.map(|it| self.symbol(Key::Entity(it))));
        if !mentions.is_empty() {
            let origin = self.origin(span, None);
            self.found.parts.opaque.push(Opaque {
                origin,
                defines: None,
                mentions,
                observes: false,
            });
        }
    }

    /// Some text gives a function a rule that we do not know.
    pub(super) fn leave_open(&mut self, span: Span, function: EntityId) {
        if has_arguments(&self.program.entities[function]) {
            let (origin, symbol) = (self.origin(span, None), self.symbol(Key::Entity(function)));
            let (defines, mentions) = (Some(symbol), vec![symbol]);
            self.found.parts.opaque.push(Opaque { origin, defines, mentions, observes: false });
        }
    }

    /// The functions of this name that pass a test.
    fn named(&self, name: &str, test: impl Fn(&Entity) -> bool) -> Vec<EntityId> {
        let namesakes = self.functions.get(name.strip_suffix(DEFAULT_RULE).unwrap_or(name));
        namesakes
            .into_iter()
            .flatten()
            .copied()
            .filter(|&it| test(&self.program.entities[it]))
            .collect()
    }

    /// Mentions the functions at the top of any module that a text has the name of.
    fn mention_top(&mut self, span: Span, text: &str) {
        let names = OrderedSet::from_iter(words(text));
        let named = Vec::from_iter(names.iter().flat_map(|it| self.named(it, |it| it.is_top)));
        self.mention(span, named);
    }

    /// The same for a text that may stand inside a declaration, and so name its local functions.
    pub(super) fn mention_words(&mut self, span: Span, text: &str) {
        self.mention_top(span, text);
        let declarations = &self.module().groups[self.module().top].declarations;
        let before = declarations.partition_point(|(own, _)| own.start() <= span.start());
        let Some(&(around, _)) = declarations[..before].last() else { return };
        let is_near = |it: &Entity| it.module == self.source && around.contains(it.span);
        let names = OrderedSet::from_iter(words(text));
        let named = Vec::from_iter(names.iter().flat_map(|it| self.named(it, is_near)));
        self.mention(span, named);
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
                Declaration::Unread(defined) => {
                    self.mention_top(*span, span.of(&module.text));
                    let is_own = |it: &Entity| it.is_top && it.module == self.source;
                    let own = Vec::from_iter(defined.iter().flat_map(|it| self.named(it, is_own)));
                    own.into_iter().for_each(|function| self.leave_open(*span, function));
                }
                _ => {}
            }
        }
    }

    /// Pragmas, extensions and broken imports can all call a function where we see no call.
    pub(super) fn unseen_text(&mut self) {
        let (program, module, source) = (self.program, self.module(), self.source);
        for pragma in module.pragmas().filter(|it| it.is_code()) {
            self.mention_words(pragma.span, pragma.rest);
        }
        let is_stub = module.is_curry && module.name.as_deref() == Some(STUB);
        if let Some(span) = module.foreign_extension().or(is_stub.then(Span::default)) {
            self.mention_top(span, &module.text);
            let own =
                (0..program.entities.len()).filter(|&it| program.entities[it].module == source);
            own.for_each(|function| self.leave_open(span, function));
        }
        if program.sources.iter().any(|it| it.module.has_broken_links) {
            let mut met = OrderedSet::default();
            for node in &module.nodes {
                let name = match &node.expression {
                    Expression::Name(word) => &word.name,
                    &Expression::Entity(it) if program.entities[it].module != source => {
                        &program.entities[it].name
                    }
                    _ => continue,
                };
                if met.insert(name) {
                    self.mention(
                        node.span,
                        self.named(name, |it| it.is_top && it.module != source),
                    );
                }
            }
        }
    }

    /// Each becomes a goal.
    pub(super) fn modes(&mut self) {
        let module = self.module();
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
        self.mention(self.module().span(pattern), self.module().entities_in(pattern));
    }
}
