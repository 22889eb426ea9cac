//! Hindley-Milner inference, for a program as it is or as an erasure would leave it.
//!
//! It reports no errors. It finds what the visible code says about each type, and marks the type
//! variables that other code may say more about.

mod definitions;
mod expressions;
mod plain_types;
mod written;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{OrderedMap, deep};

use self::definitions::Unfinished;
use super::extent::Extent;
use super::program::{Entity, Program, Role};
use super::syntax::{ClauseId, Declaration, EntityId, Group, GroupId, Module, Name, NodeId, Type};
use super::types::{
    Cell, GENERIC, Marks, OTHER_CLASS, Ty, Types, UNSEEN, UNSEEN_AND_ERASED, marks_of,
};
use crate::Span;

/// A node or a clause, with the number of its module.
pub(super) type Place = (usize, usize);

/// What an erasure takes out of a program.
#[derive(Default)]
pub(super) struct Removal {
    pub arguments: OrderedMap<EntityId, Vec<usize>>,
    pub clauses: FxHashSet<Place>,
    pub free_variables: FxHashSet<EntityId>,
    /// By the expression that they replace.
    pub stand_ins: FxHashMap<Place, StandIn>,
}

/// One word, which has the type of what it replaces or a more general one.
pub(super) struct StandIn {
    pub text: String,
    pub variable: Option<EntityId>,
}

impl Removal {
    pub fn of(&self, function: EntityId) -> &[usize] {
        self.arguments.get(&function).map_or(&[], Vec::as_slice)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Moment<'a> {
    Before,
    /// With the nodes that get an annotation, and the types that those come from.
    After(&'a OrderedMap<Place, Ty>, &'a Types),
}

pub(super) struct Typing {
    pub types: Types,
    /// Inner ones come first.
    pub nodes: OrderedMap<Place, Ty>,
    pub entities: Vec<Option<Ty>>,
    /// The own type variables of each function that loses arguments and has no signature. Its type
    /// may also have those of a function around it.
    pub polymorphic_in: FxHashMap<EntityId, Vec<Marks>>,
    /// Whether the other `Reading` could give other types.
    pub is_ambiguous: bool,
    /// The declaration in which the steps ran out, with the number of its module.
    pub given_up_at: Option<(usize, Span)>,
}

/// The number of its module, its parameters and its meaning.
type Synonym<'a> = (usize, &'a [Name], &'a Type);
type Variables = FxHashMap<Name, Ty>;

struct Inference<'a> {
    program: &'a Program,
    removal: &'a Removal,
    moment: Moment<'a>,
    reading: Reading,
    typing: Typing,
    synonyms: FxHashMap<&'a str, Vec<Synonym<'a>>>,
    /// The group of each local definition, and the level at which that stands.
    homes: FxHashMap<EntityId, (GroupId, usize)>,
    /// By group, and the place of each definition among those of its group.
    unfinished: FxHashMap<Place, Unfinished>,
    unfinished_at: FxHashMap<EntityId, usize>,
    done: FxHashSet<Place>,
    source: usize,
    level: usize,
    /// What unknown code gets here.
    unseen: Marks,
    is_in_pattern: bool,
}

/// A Haskell variable without a signature has one type if that has a class, and else many. Code
/// that we cannot see leaves it open which.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    Polymorphic,
    Restricted,
}

/// With an `extent`, only what is in it gets a type.
pub(super) fn infer(
    program: &Program,
    removal: &Removal,
    extent: Option<&Extent>,
    moment: Moment<'_>,
    reading: Reading,
) -> Typing {
    let size = program.sources.iter().map(|it| it.module.text.len()).sum();
    let typing = Typing {
        types: Types::new(size, plain_types::plain_types(program)),
        nodes: OrderedMap::default(),
        entities: vec![None; program.entities.len()],
        polymorphic_in: FxHashMap::default(),
        is_ambiguous: false,
        given_up_at: None,
    };
    let mut synonyms: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for (number, source) in program.sources.iter().enumerate() {
        for (_, declaration) in &source.module.groups[source.module.top].declarations {
            if let Declaration::Synonym { name, parameters, meaning } = declaration {
                synonyms.entry(&**name).or_default().push((number, &parameters[..], meaning));
            }
        }
    }
    let (homes, unfinished, unfinished_at, done) = Default::default();
    let mut inference = Inference {
        program,
        removal,
        moment,
        reading,
        typing,
        synonyms,
        homes,
        unfinished,
        unfinished_at,
        done,
        source: 0,
        level: 0,
        unseen: UNSEEN,
        is_in_pattern: false,
    };
    for (number, source) in program.sources.iter().enumerate().skip(1) {
        let (top, group) = (source.module.top, &source.module.groups[source.module.top]);
        inference.source = number;
        match extent {
            None => inference.group(top),
            Some(extent) => inference.members(
                extent.entities(program, number).filter(|&id| program.entities[id].is_top),
                extent
                    .declarations(program, number, top)
                    .into_iter()
                    .map(|it| &group.declarations[it]),
            ),
        }
        inference.end_module();
    }
    inference.typing.types.shorten_all();
    inference.typing
}

impl<'a> Inference<'a> {
    fn module(&self) -> &'a Module {
        self.program.module(self.source)
    }

    fn fresh(&mut self, marks: Marks) -> Ty {
        self.typing.types.add(Cell::Variable { level: self.level, marks })
    }

    fn named(&mut self, name: &str, arguments: &[Ty]) -> Ty {
        self.typing.types.applied(name, arguments)
    }

    fn expect(&mut self, node: NodeId, wanted: Ty) {
        let actual = self.node(node);
        self.typing.types.unify(wanted, actual);
    }

    /// The arguments that a function does not have at this moment.
    fn gone(&self, function: EntityId) -> &'a [usize] {
        if matches!(self.moment, Moment::Before) { &[] } else { self.removal.of(function) }
    }

    /// Infers code that is still there, and may be about to go.
    fn within<T>(&mut self, is_removed: bool, infer: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.unseen;
        self.unseen |= if is_removed { UNSEEN_AND_ERASED } else { 0 };
        let result = infer(self);
        self.unseen = outer;
        result
    }

    fn entity(&mut self, id: EntityId) -> Ty {
        if let Some(ty) = self.typing.entities[id] {
            self.close_circle(id);
            return ty;
        }
        let entity: &'a Entity = &self.program.entities[id];
        let outer = (
            std::mem::replace(&mut self.source, entity.module),
            std::mem::replace(&mut self.unseen, UNSEEN),
        );
        let ty = match (&entity.role, &entity.signature) {
            (Role::Method(Some(variable)), Some((_, scheme))) => {
                let marks = entity.parent.as_deref().map_or(OTHER_CLASS, marks_of);
                let own = self.typing.types.add(Cell::Variable { level: GENERIC, marks });
                self.scheme(
                    scheme,
                    &[],
                    Some(GENERIC),
                    Variables::from_iter([(variable.clone(), own)]),
                )
            }
            (role, Some((_, scheme))) => {
                let ty = self.scheme(scheme, self.gone(id), Some(GENERIC), Variables::default());
                // The variables may belong to a class of several, or to a signature further out.
                if matches!(role, Role::Method(_)) || !entity.is_top && self.module().scopes_types {
                    self.typing.types.mark(ty, UNSEEN);
                }
                ty
            }
            (Role::Constructor(data, index), _) => {
                let (result, fields) = self.data(
                    data,
                    data.constructors[*index].fields.iter().map(|(_, field)| field).collect(),
                );
                self.typing.types.function(&fields, result)
            }
            (Role::Field(data), _) => {
                let mut fields =
                    data.constructors.iter().flat_map(|constructor| &constructor.fields);
                let own = fields
                    .find(|(name, _)| name.as_ref().is_some_and(|word| word.name == entity.name));
                let (whole, own) = self.data(data, Vec::from_iter(own.map(|(_, field)| field)));
                self.typing.types.function(&[whole], own[0])
            }
            (Role::Function(function), _) => self.definition(id, function),
            (Role::External | Role::Method(_), _) => {
                self.typing.types.add(Cell::Variable { level: GENERIC, marks: UNSEEN })
            }
            // A pattern's variable may be polymorphic, and a free one has to be data.
            (role, _) => {
                let marks = match role {
                    Role::Variable(Some(_)) if !self.module().is_curry => UNSEEN,
                    Role::Free => OTHER_CLASS,
                    _ => 0,
                };
                let is_in_group = entity.is_top || self.homes.contains_key(&id);
                let level = if is_in_group { self.level_of(id) } else { self.level };
                self.typing.types.add(Cell::Variable { level, marks })
            }
        };
        (self.source, self.unseen) = outer;
        *self.typing.entities[id].insert(ty)
    }

    fn group(&mut self, group: GroupId) {
        let Group { entities, declarations, .. } = &self.module().groups[group];
        self.homes.extend(entities.iter().map(|&entity| (entity, (group, self.level))));
        self.members(entities.iter().copied(), declarations.iter());
    }

    fn members(
        &mut self,
        entities: impl Iterator<Item = EntityId>,
        declarations: impl Iterator<Item = &'a (Span, Declaration)>,
    ) {
        for id in entities {
            let entity = &self.program.entities[id];
            self.entity(id);
            if let Some((function, (_, scheme))) = entity.function().zip(entity.signature.as_ref())
            {
                self.level += 1;
                let ty = self.scheme(scheme, self.gone(id), None, Variables::default());
                function.clauses.iter().for_each(|&clause| self.equation(Some(id), clause, ty));
                self.level -= 1;
            }
            self.note_exhaustion(entity.span);
        }
        for (span, declaration) in declarations {
            match declaration {
                Declaration::Binding(clause) => {
                    let ty = self.pattern(self.module().clauses[*clause].patterns[0]);
                    self.body(*clause, ty);
                }
                Declaration::Class { name, body, .. } => self.methods(name, None, *body),
                Declaration::Instance { class, subject, body, .. } => {
                    self.methods(class, Some(subject), *body)
                }
                _ => {}
            }
            self.note_exhaustion(*span);
        }
    }

    fn note_exhaustion(&mut self, span: Span) {
        if self.typing.types.is_exhausted() {
            self.typing.given_up_at.get_or_insert((self.source, span));
        }
    }

    fn methods(&mut self, class: &Name, subject: Option<&Type>, body: GroupId) {
        self.level += 1;
        for (_, declaration) in &self.module().groups[body].declarations {
            let (Declaration::Equation { clause, .. } | Declaration::Binding(clause)) = declaration
            else {
                continue;
            };
            let declared = |entity: &'a Entity| {
                let (_, scheme) = entity.signature.as_ref()?;
                let mut constraints = scheme
                    .context
                    .iter()
                    .flat_map(|(_, constraints)| constraints)
                    .filter(|_| entity.module == super::program::PRELUDE);
                match &entity.role {
                    Role::Method(Some(variable)) if entity.parent.as_ref() == Some(class) => {
                        Some((scheme, variable))
                    }
                    _ => Some((
                        scheme,
                        constraints
                            .find(|it| it.head().is_some_and(|(name, _)| name == class))?
                            .variables()
                            .pop()?,
                    )),
                }
            };
            let namesakes = match declaration {
                Declaration::Equation { name, .. } => self.program.namesakes(&name.name),
                _ => &[],
            };
            let namesakes = namesakes.iter().map(|&id| &self.program.entities[id]);
            let ty = match namesakes.filter(|entity| entity.is_top).find_map(declared) {
                Some((scheme, variable)) => {
                    let subject = subject.map(|subject| {
                        self.convert(
                            subject,
                            &mut Variables::default(),
                            &Cell::Rigid(OTHER_CLASS),
                            0,
                        )
                    });
                    self.scheme(
                        scheme,
                        &[],
                        None,
                        subject.map(|subject| (variable.clone(), subject)).into_iter().collect(),
                    )
                }
                None => self.fresh(UNSEEN),
            };
            self.equation(None, *clause, ty);
        }
        self.level -= 1;
    }

    fn equation(&mut self, function: Option<EntityId>, clause: ClauseId, ty: Ty) {
        let is_removed = self.removal.clauses.contains(&(self.source, clause));
        if is_removed && matches!(self.moment, Moment::After(..))
            || !self.done.insert((self.source, clause))
        {
            return;
        }
        let gone = function.map_or(&[][..], |function| self.gone(function));
        let erased = function.map_or(&[][..], |function| self.removal.of(function));
        self.within(is_removed, |this| {
            let patterns = this.module().clauses[clause]
                .patterns
                .iter()
                .enumerate()
                .filter(|(index, _)| !gone.contains(index));
            let parameters = Vec::from_iter(patterns.map(|(index, &pattern)| {
                this.within(erased.contains(&index), |this| this.pattern(pattern))
            }));
            let result = this.fresh(0);
            let whole = this.typing.types.function(&parameters, result);
            this.typing.types.unify(ty, whole);
            this.body(clause, result);
        });
    }

    fn body(&mut self, clause: ClauseId, result: Ty) {
        let clause = &self.module().clauses[clause];
        clause.locals.into_iter().for_each(|group| deep(|| self.group(group)));
        for (guard, outcome) in &clause.branches {
            self.statements(guard, None, true);
            self.expect(*outcome, result);
        }
    }
}
