//! Types, classes and type variables. A name in a declaration is one of these if it is no value.

use rustc_hash::FxHashMap;

use super::names::{Class, Collector, id};
use crate::Span;
use crate::curry::lexer::Kind as TokenKind;
use crate::curry::program::PRELUDE;
use crate::curry::syntax::{Declaration, Import, Listed, Name};
use crate::curry::type_scope::BUILT_IN;
use crate::outline::{Entity, Kind, Role};

impl Collector<'_> {
    /// Gives the module its scope of types, and its exports.
    pub fn declare_types(&mut self) {
        let (code, source) = (self.code, &self.program.sources[self.source]);
        if source.has_implicit_prelude {
            self.import_types(PRELUDE, None);
        }
        for (import, &found) in code.module.imports.iter().zip(&source.imported) {
            found.into_iter().for_each(|other| self.import_types(other, Some(import)));
        }
        for &(span, _) in code.declarations() {
            if let Some(token) = self.declared_type(span) {
                let entity = self.introduce(token, Kind::Sort, Class::Type, span);
                self.add_type(code.name(token), entity);
            }
        }
        if self.source == PRELUDE {
            self.primitive_types();
        }
        let types = &self.own.types;
        let exported = types.iter().filter(|&((qualifier, name), &entity)| {
            let lists = |entry: &Listed| match entry {
                Listed::Type(own, _) => {
                    own == name && types.get(&(None, name.clone())).is_none_or(|&it| it == entity)
                }
                Listed::Module(module) => {
                    qualifier.as_ref() == Some(module)
                        && types.get(&(None, name.clone())) == Some(&entity)
                }
                Listed::Value(_) => false,
            };
            match &code.module.exports {
                Some(listed) => listed.iter().any(lists),
                None => self.all.facts[entity].source == self.source,
            }
        });
        self.own.exported_types = exported.map(|((_, name), &it)| (name.clone(), it)).collect();
    }

    fn import_types(&mut self, from: usize, import: Option<&Import>) {
        let alias = import.map_or_else(|| "Prelude".into(), |it| it.alias.clone());
        for (name, &entity) in &self.all.modules[from].exported_types {
            let lists = |entry: &Listed| matches!(entry, Listed::Type(own, _) if own == name);
            let listed = import.and_then(|it| Some((it.listed.as_ref()?, it.hiding)));
            if listed.is_none_or(|(listed, hiding)| listed.iter().any(lists) != hiding) {
                self.own.types.insert((Some(alias.clone()), name.clone()), entity);
                let is_plain = import.is_none_or(|it| !it.qualified);
                self.own.types.extend(is_plain.then(|| ((None, name.clone()), entity)));
            }
        }
    }

    fn add_type(&mut self, name: &str, entity: usize) {
        let own = self.code.module.name.clone().unwrap_or_else(|| "Main".into());
        self.own.types.extend([None, Some(own)].map(|it| ((it, Name::from(name)), entity)));
    }

    /// The name that a declaration gives to a type or a class, even if it has an error later on.
    fn declared_type(&self, declaration: Span) -> Option<usize> {
        let (code, tokens) = (self.code, self.code.within(declaration));
        let keyword = tokens.start + usize::from(code.word(tokens.start) == "external");
        matches!(code.word(keyword), "data" | "newtype" | "type" | "class").then_some(())?;
        let head = (keyword..tokens.end).take_while(|&it| !matches!(code.word(it), "=" | "where"));
        let name = head.filter(|&it| code.word(it) == "=>").last().unwrap_or(keyword) + 1;
        let name = (name..tokens.end).find(|&it| code.word(it) != "(")?;
        (code.tokens[name].kind == TokenKind::Constructor).then_some(name)
    }

    /// Our Prelude uses its classes and primitive types without declaring them.
    fn primitive_types(&mut self) {
        let (code, values) = (self.code, &self.program.sources[PRELUDE].scope);
        let used = (code.header().end..code.tokens.len()).filter(|&it| {
            code.tokens[it].kind == TokenKind::Constructor && !values.contains_key(&code.key(it))
        });
        for name in used.map(|it| code.name(it)).chain(BUILT_IN) {
            if !self.own.types.contains_key(&(None, Name::from(name))) {
                // It has no place, so any token will do.
                let entity = self.introduce(0, Kind::Sort, Class::Type, Span::default());
                self.all.entities[entity].name = name.to_owned();
                self.add_type(name, entity);
            }
        }
    }

    /// The type variables of a function are those of its signature, which `forall` can make them.
    pub fn type_uses(&mut self) {
        let (code, mut signatures) = (self.code, FxHashMap::default());
        for (number, (_, declaration)) in code.declarations().iter().enumerate() {
            if let Declaration::Signature(names, _) = declaration {
                signatures.extend(names.iter().map(|it| (&it.name, number)));
            }
        }
        for (number, (span, declaration)) in code.declarations().iter().enumerate() {
            let owner = match declaration {
                Declaration::Equation { name, .. } => signatures.get(&name.name).copied(),
                _ => None,
            };
            for token in code.within(*span) {
                if !self.claimed[token] {
                    self.type_use(token, owner.unwrap_or(number), *span);
                }
            }
        }
    }

    fn type_use(&mut self, token: usize, owner: usize, declaration: Span) {
        let (code, name) = (self.code, self.code.name(token));
        match code.tokens[token].kind {
            TokenKind::Constructor => match self.own.types.get(&code.key(token)) {
                Some(&entity) => self.mention(token, entity, Role::Use),
                None => self.stray(token, true),
            },
            TokenKind::Variable if name != "forall" => {
                match self.type_variables.get(&(owner, name)) {
                    Some(&entity) => self.mention(token, entity, Role::Use),
                    None => {
                        let entity = self.introduce(
                            token,
                            Kind::Variable,
                            Class::TypeVariable(owner),
                            declaration,
                        );
                        self.type_variables.insert((owner, name), entity);
                    }
                }
            }
            _ => {}
        }
    }

    /// Makes a constructor, a field or a method part of its type or class.
    pub fn adopt(&mut self, entity: usize) {
        let own = self.program.entities[entity].parent.clone();
        let parent = own.and_then(|name| self.own.types.get(&(None, name)).copied());
        let Entity { parent: slot, .. } = &mut self.all.entities[entity];
        *slot = parent.or(self.own.entity).map(id);
    }
}
