//! Functions, constructors and variables: where they are declared, and where resolution found them.

use rustc_hash::FxHashMap;

use super::names::{Collector, id};
use crate::Span;
use crate::curry::program::{self, PRELUDE};
use crate::curry::resolution::DEFAULT_RULE;
use crate::curry::syntax::{Data, Declaration, Expression, Group, Name, Word};
use crate::outline::Role;

/// The names that a declaration has outside its expressions.
pub(super) fn words(declaration: &Declaration) -> (&[Word], Role) {
    match declaration {
        Declaration::Equation { name, .. } => (std::slice::from_ref(name), Role::Definition),
        Declaration::Signature(names, _)
        | Declaration::Free(names)
        | Declaration::External(names) => (names, Role::Declaration),
        Declaration::Fixity(names, _) => (names, Role::Use),
        _ => (&[], Role::Use),
    }
}

impl Collector<'_> {
    pub fn values(&mut self) {
        let module = self.code.module;
        let classes = self.code.declarations().iter().filter_map(|(_, it)| match it {
            Declaration::Class { name: class, body, .. }
            | Declaration::Instance { class, body, .. } => Some((*body, class)),
            _ => None,
        });
        let classes: FxHashMap<_, _> = classes.collect();
        for (number, group) in module.groups.iter().enumerate() {
            self.group(group, classes.get(&number).copied());
        }
        for &entity in &module.groups[module.top].entities {
            self.adopt(entity);
        }
        for node in &module.nodes {
            let (Expression::Name(_) | Expression::Entity(_)) = node.expression else { continue };
            let Some(token) = self.code.name_in(node.span).filter(|&it| !self.claimed[it]) else {
                continue;
            };
            match node.expression {
                Expression::Entity(entity) => self.bound_or_used(token, node.span, entity),
                _ => self.guessed_or_stray(token),
            }
        }
        self.nest_local_functions();
    }

    fn bound_or_used(&mut self, token: usize, span: Span, entity: usize) {
        let own = &self.program.entities[entity];
        if (own.module, own.span) != (self.source, span) {
            return self.mention(token, entity, Role::Use);
        }
        self.mention(token, entity, Role::Declaration);
        self.place(entity, token, span);
    }

    pub fn guessed_or_stray(&mut self, token: usize) {
        match self.own.guessed.get(self.code.word(token)) {
            Some(&entity) => self.mention(token, entity, Role::Use),
            None => self.stray(token, false),
        }
    }

    fn place(&mut self, entity: usize, token: usize, extent: Span) {
        let declaration = self.locate(self.span_of(token, entity));
        let own = &mut self.all.entities[entity];
        (own.declaration, own.extent) = (declaration, extent);
    }

    /// The body of a class or an instance defines nothing of its own.
    fn group(&mut self, group: &Group, class: Option<&Name>) {
        let (program, is_curry) = (self.program, self.code.module.is_curry);
        let own = FxHashMap::from_iter(
            group.entities.iter().map(|&it| (&*program.entities[it].name, it)),
        );
        // The adjacent declarations of one entity: its first token there, and their span.
        let mut run: Option<(usize, usize, Span)> = None;
        for (span, declaration) in &group.declarations {
            if let Declaration::Data(data) = declaration {
                self.constructors(data, &own);
            }
            let (words, role) = words(declaration);
            run = run.filter(|_| !words.is_empty());
            for word in words {
                let Some(token) = self.code.name_in(word.span).filter(|&it| !self.claimed[it])
                else {
                    continue;
                };
                let name = word
                    .name
                    .strip_suffix(DEFAULT_RULE)
                    .filter(|_| is_curry && role == Role::Definition);
                let name = name.unwrap_or(&word.name);
                let found = match class {
                    Some(class) => self.method(class, name),
                    None => own.get(name).copied(),
                };
                let Some(entity) = found else {
                    self.stray(token, false);
                    continue;
                };
                self.mention(token, entity, role);
                let (_, first, start) =
                    run.filter(|it| it.0 == entity).unwrap_or((entity, token, *span));
                run = (role != Role::Use).then_some((entity, first, start));
                let (home, placed) =
                    (&program.entities[entity], self.all.entities[entity].declaration);
                let is_continued = placed == self.locate(self.span_of(first, entity));
                if home.module == self.source && (home.span == word.span || is_continued) {
                    self.place(entity, first, start.to(*span));
                }
            }
        }
    }

    /// An instance names a method without the qualifier that it may be in scope with.
    fn method(&self, class: &Name, name: &str) -> Option<usize> {
        let is_its = |&entity: &usize| {
            let own = &self.program.entities[entity];
            let is_method =
                matches!(own.role, program::Role::Method(_)) && own.parent.as_ref() == Some(class);
            *own.name == *name && (is_method || own.module == PRELUDE)
        };
        let mut all = self.program.sources[self.source].scope.values().copied().rev();
        self.program.lookup(self.source, name).filter(is_its).or_else(|| all.find(is_its))
    }

    fn constructors(&mut self, data: &Data, own: &FxHashMap<&str, usize>) {
        for constructor in &data.constructors {
            let parts =
                constructor.fields.iter().map(|(_, it)| it.span).chain([constructor.name.span]);
            let hull = |a: Span, b: Span| Span::new(a.start().min(b.start()), a.end().max(b.end()));
            let whole = parts.fold(constructor.name.span, hull);
            let fields = constructor.fields.iter().filter_map(|(name, sort)| {
                name.as_ref().map(|word| (word, word.span.to(sort.span)))
            });
            for (word, extent) in [(&constructor.name, whole)].into_iter().chain(fields) {
                let Some((token, &entity)) = self.code.name_in(word.span).zip(own.get(&*word.name))
                else {
                    continue;
                };
                self.mention(token, entity, Role::Declaration);
                if self.program.entities[entity].span == word.span {
                    self.place(entity, token, extent);
                }
            }
        }
    }

    fn nest_local_functions(&mut self) {
        let (module, declarations) = (self.code.module, self.code.declarations());
        let groups = module.groups.iter().enumerate().filter(|(number, _)| *number != module.top);
        for &entity in groups.flat_map(|(_, group)| &group.entities) {
            let span = self.program.entities[entity].span;
            let outer =
                declarations.get(declarations.partition_point(|it| it.0.end() < span.end()));
            let function = outer
                .and_then(|(_, it)| self.program.lookup(self.source, &words(it).0.first()?.name));
            let function = function.filter(|&it| self.all.entities[it].extent.contains(span));
            self.all.entities[entity].parent = function.or(self.own.entity).map(id);
        }
    }
}
