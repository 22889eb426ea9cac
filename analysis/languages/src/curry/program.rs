//! A module with those that it imports, and what they export to each other.

use std::sync::{Arc, LazyLock, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{OrderedMap, deep};

use super::lexer::words;
use super::resolution::{Scope, resolve};
use super::syntax::{
    ClauseId, Constructor, Data, Declaration, EntityId, Fixity, Import, Listed, Module, Name,
    Scheme, Shape, Type, Word,
};
use crate::messages::excerpt;
use crate::{FileId, Language, Location, Parse, Sources, Span};

/// The number of the Prelude among the modules, and of `:` among the entities.
pub(super) const PRELUDE: usize = 0;
pub(super) const CONS: EntityId = 0;

#[derive(Clone)]
pub(super) struct Entity {
    pub name: Name,
    pub module: usize,
    pub span: Span,
    pub role: Role,
    pub is_top: bool,
    pub is_exported: bool,
    /// The type or the class that it is listed under.
    pub parent: Option<Name>,
    pub fixity: Option<Fixity>,
    /// With the span of the name there.
    pub signature: Option<(Span, Scheme)>,
}

#[derive(Clone)]
pub(super) enum Role {
    Function(Function),
    /// Bound by a pattern of an equation.
    Parameter,
    /// Bound by any other pattern. With the declaration, if the pattern is a left side.
    Variable(Option<ClauseId>),
    Free,
    Constructor(Arc<Data>, usize),
    Field(Arc<Data>),
    /// With the variable of its class, if that has just one.
    Method(Option<Name>),
    /// It has no equations here.
    External,
}

#[derive(Clone, Default)]
pub(super) struct Function {
    pub arity: usize,
    /// A default rule comes last.
    pub clauses: Vec<ClauseId>,
    pub has_default: bool,
    /// How many groups lie around its own.
    pub depth: usize,
}

#[derive(Clone)]
pub(super) struct Source {
    /// `None` for the Prelude.
    pub file: Option<FileId>,
    /// Resolved.
    pub module: Module,
    /// The import in the first file that leads to it.
    pub entrance: Option<Location>,
    /// Whether `const` is the Prelude's wherever it stands.
    pub has_const: bool,
    pub has_implicit_prelude: bool,
    /// For each import, the number of its module, if that was found.
    pub imported: Vec<Option<usize>>,
    pub exports: OrderedMap<Name, EntityId>,
    pub scope: Scope,
}

#[derive(Clone, Default)]
pub(super) struct Program {
    /// Each after those that it imports, so the first file is last.
    pub sources: Vec<Source>,
    pub entities: Vec<Entity>,
    by_name: OnceLock<FxHashMap<Name, Vec<EntityId>>>,
    /// The words of the text that we cannot read, or cannot trust our reading of.
    unseen_words: FxHashSet<Name>,
}

static PRELUDES: LazyLock<[Module; 2]> = LazyLock::new(|| {
    [
        (Language::Haskell, include_str!("prelude.hs")),
        (Language::Curry, include_str!("prelude.curry")),
    ]
    .map(|(language, text)| Module::new(language, &text.into()))
});

impl Entity {
    pub fn new(module: usize, word: &Word, role: Role) -> Entity {
        Entity {
            name: word.name.clone(),
            module,
            span: word.span,
            role,
            is_top: false,
            is_exported: false,
            parent: None,
            fixity: None,
            signature: None,
        }
    }

    pub fn function(&self) -> Option<&Function> {
        match &self.role {
            Role::Function(function) => Some(function),
            _ => None,
        }
    }

    pub fn constructor(&self) -> Option<&Constructor> {
        match &self.role {
            Role::Constructor(data, index) => Some(&data.constructors[*index]),
            _ => None,
        }
    }

    /// The definition of a local variable, as in `where n = 0`.
    pub fn binding(&self) -> Option<ClauseId> {
        self.function()
            .filter(|function| function.arity == 0 && function.clauses.len() == 1 && !self.is_top)
            .map(|function| function.clauses[0])
    }

    /// Whether a declaration of its own binds it, and can go with it.
    pub fn is_local_variable(&self) -> bool {
        self.binding().is_some() || matches!(self.role, Role::Free)
    }

    pub fn is_prelude(&self, name: &str) -> bool {
        self.module == PRELUDE && *self.name == *name
    }
}

impl Program {
    pub fn new(root: FileId, parse: &Parse, sources: &mut dyn Sources) -> Program {
        let mut program = Program { entities: vec![cons()], ..Program::default() };
        let prelude = &PRELUDES[usize::from(parse.language() != Language::Haskell)];
        program.add(None, prelude.clone(), None, &[]);
        program.load(root, &parse.module(), None, sources, &mut FxHashMap::default());
        program
    }

    /// Adds declarations that see all that a module does, and gives the number of theirs.
    pub fn extend(&mut self, within: usize, mut module: Module) -> usize {
        let (number, mut scope) = (self.sources.len(), self.sources[within].scope.clone());
        resolve(&mut module, number, &mut self.entities, &mut scope);
        self.by_name.take();
        self.sources.push(Source {
            file: None,
            module,
            entrance: None,
            has_const: false,
            has_implicit_prelude: false,
            imported: Vec::new(),
            exports: OrderedMap::default(),
            scope,
        });
        number
    }

    /// What a name means at the top of a module.
    pub fn lookup(&self, source: usize, name: &str) -> Option<EntityId> {
        self.sources[source].scope.get(&(None, name.into())).copied()
    }

    /// The entities of this name in any module and any scope, in their order.
    pub fn namesakes(&self, name: &str) -> &[EntityId] {
        let index = || {
            let mut index: FxHashMap<Name, Vec<EntityId>> = FxHashMap::default();
            for (id, entity) in self.entities.iter().enumerate() {
                index.entry(entity.name.clone()).or_default().push(id);
            }
            index
        };
        self.by_name.get_or_init(index).get(name).map_or(&[], Vec::as_slice)
    }

    /// Whether text that we do not model may use it, or say more about its type.
    pub fn is_named_unseen(&self, entity: EntityId) -> bool {
        let Entity { is_top, name, .. } = &self.entities[entity];
        *is_top && self.unseen_words.contains(name)
    }

    /// Whether a numeral can be of one of the program's own types, and so be any computation.
    pub fn has_own_numbers(&self) -> bool {
        let methods = ["fromInteger", "fromRational", "fromInt", "fromFloat", "fromString"];
        self.instances().any(|(class, _)| matches!(&**class, "Num" | "Fractional" | "IsString"))
            || methods.iter().any(|&it| self.unseen_words.contains(it))
    }

    /// All the constructors of a constructor's type.
    pub fn siblings(&self, constructor: EntityId) -> impl Iterator<Item = EntityId> {
        let Entity { parent, module, .. } = &self.entities[constructor];
        // They are declared in a row, with only their fields between them.
        let is_of_type = move |&other: &EntityId| {
            self.entities[other].parent == *parent && self.entities[other].module == *module
        };
        let first = (0..=constructor).rev().take_while(is_of_type).last().unwrap_or(constructor);
        let all = (first..self.entities.len()).take_while(is_of_type);
        all.filter(|&it| self.entities[it].constructor().is_some())
    }

    pub fn module(&self, number: usize) -> &Module {
        &self.sources[number].module
    }

    /// The class and the type of each instance.
    pub fn instances(&self) -> impl Iterator<Item = (&Name, &Type)> {
        let modules = self.sources.iter().map(|source| &source.module);
        let declarations = modules.flat_map(|module| &module.groups[module.top].declarations);
        declarations.filter_map(|(_, declaration)| match declaration {
            Declaration::Instance { class, subject, .. } => Some((class, subject)),
            _ => None,
        })
    }

    /// `None` for a module that imports itself, by way of others.
    fn load(
        &mut self,
        file: FileId,
        module: &Module,
        entrance: Option<Location>,
        sources: &mut dyn Sources,
        loaded: &mut FxHashMap<FileId, Option<usize>>,
    ) -> Option<usize> {
        if let Some(&number) = loaded.get(&file) {
            return number;
        }
        loaded.insert(file, None);
        let (mut imported, mut own) = (Vec::new(), module.clone());
        // Both branches of the preprocessor are read, so a circle of imports need not be one.
        let may_be_skipped = module.has_extension("CPP");
        for (import, path) in module.imports.iter().zip(module.imported_paths()) {
            let entrance = Some(entrance.unwrap_or(Location { file, span: import.span }));
            let name = excerpt(&import.module);
            let found = match sources.include(file, &path) {
                Ok((other, parse)) => {
                    deep(|| self.load(other, &parse.module(), entrance, sources, loaded))
                        .map(Some)
                        .ok_or_else(|| {
                            (!may_be_skipped).then(|| format!("{name} imports this module in turn"))
                        })
                }
                Err(why) if sources.finds(file, &path) => {
                    Err(Some(format!("cannot import {name}: {why}")))
                }
                Err(_) => Ok((&*import.module == "Prelude").then_some(PRELUDE)),
            };
            imported.push(found.unwrap_or_else(|message| {
                own.errors.extend(message.map(|message| (import.span, message)));
                own.has_broken_links = true;
                None
            }));
        }
        self.add(Some(file), own, entrance, &imported);
        loaded.insert(file, Some(self.sources.len() - 1));
        Some(self.sources.len() - 1)
    }

    fn add(
        &mut self,
        file: Option<FileId>,
        mut module: Module,
        entrance: Option<Location>,
        imported: &[Option<usize>],
    ) {
        let mut scope = Scope::from_iter([((None, ":".into()), CONS)]);
        let implicit = Import {
            module: "Prelude".into(),
            span: Span::default(),
            qualified: false,
            alias: "Prelude".into(),
            hiding: false,
            listed: None,
        };
        let has_implicit_prelude = file.is_some() && module.has_implicit_prelude();
        let explicit = module
            .imports
            .iter()
            .zip(imported)
            .filter_map(|(import, number)| Some((import, (*number)?)));
        for (import, number) in
            has_implicit_prelude.then_some((&implicit, PRELUDE)).into_iter().chain(explicit)
        {
            for (name, &entity) in &self.sources[number].exports {
                if import.listed.as_ref().is_none_or(|listed| {
                    listed.iter().any(|entry| self.lists(entry, entity, import.hiding))
                        != import.hiding
                }) {
                    scope.insert((Some(import.alias.clone()), name.clone()), entity);
                    scope.extend((!import.qualified).then(|| ((None, name.clone()), entity)));
                }
            }
        }
        let (number, first) = (self.sources.len(), self.entities.len());
        let unseen = module.unseen_texts().flat_map(|span| words(span.of(&module.text)));
        self.unseen_words.extend(unseen.map(Name::from));
        resolve(&mut module, number, &mut self.entities, &mut scope);
        let has_const = scope
            .get(&(None, "const".into()))
            .is_some_and(|&entity| self.entities[entity].is_prelude("const"))
            && self.entities[first..].iter().all(|entity| &*entity.name != "const");
        let exports = self.exports(&module, number, &scope);
        // A program without a header exports only `main`.
        let is_library = module.name.is_some() || !exports.contains_key("main");
        exports.values().for_each(|&entity| self.entities[entity].is_exported |= is_library);
        self.sources.push(Source {
            file,
            module,
            entrance,
            has_const,
            has_implicit_prelude,
            imported: imported.to_vec(),
            exports,
            scope,
        });
    }

    fn lists(&self, entry: &Listed, entity: EntityId, hiding: bool) -> bool {
        let Entity { name, parent, .. } = &self.entities[entity];
        match entry {
            Listed::Value(word) => word.name == *name,
            Listed::Type(owner, parts) => {
                hiding && owner == name
                    || parent.as_ref() == Some(owner)
                        && parts.as_ref().is_none_or(|parts| parts.contains(name))
            }
            Listed::Module(_) => false,
        }
    }

    fn exports(&self, module: &Module, number: usize, scope: &Scope) -> OrderedMap<Name, EntityId> {
        let (mut values, mut others) = (FxHashSet::default(), Vec::new());
        for entry in module.exports.iter().flatten() {
            match entry {
                Listed::Value(word) => _ = values.insert((&word.qualifier, &word.name)),
                _ => others.push(entry),
            }
        }
        let is_exported = |&((qualifier, name), &entity): &(&(Option<Name>, Name), &EntityId)| {
            let lists = |entry: &&Listed| match entry {
                Listed::Module(wanted) => {
                    qualifier.as_ref() == Some(wanted)
                        && scope.get(&(None, name.clone())) == Some(&entity)
                }
                _ => self.lists(entry, entity, false),
            };
            match module.exports {
                Some(_) => values.contains(&(qualifier, name)) || others.iter().any(lists),
                None => self.entities[entity].module == number,
            }
        };
        scope
            .iter()
            .filter(is_exported)
            .map(|((_, name), &entity)| (name.clone(), entity))
            .collect()
    }
}

fn cons() -> Entity {
    let plain = |shape| Type { span: Span::default(), shape };
    let element = plain(Shape::Variable("a".into()));
    let list = plain(Shape::Apply(
        Box::new(plain(Shape::Constructor("[]".into()))),
        vec![element.clone()],
    ));
    let name = Word { qualifier: None, name: ":".into(), span: Span::default() };
    let constructor = Constructor {
        name: name.clone(),
        fields: vec![(None, element), (None, list)],
        is_special: false,
    };
    let data =
        Data { name: "[]".into(), parameters: vec!["a".into()], constructors: vec![constructor] };
    Entity {
        is_top: true,
        fixity: Some(Fixity { precedence: 5, rightwards: true }),
        ..Entity::new(PRELUDE, &name, Role::Constructor(Arc::new(data), 0))
    }
}
