//! Hindley-Milner inference, for a program as it is or as an erasure would leave it.
//!
//! It reports no errors. It finds what the visible code says about each type, and marks the type
//! variables that other code may say more about.

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{OrderedMap, deep};

use super::program::{Entity, Program, Role};
use super::syntax::{
    ClauseId, Data, Declaration, EntityId, Expression, GroupId, Literal, Module, Name, NodeId,
    Scheme, Shape, Statement, Type, tuple_name,
};
use super::types::{
    Cell, ENUM, FRACTION, GENERIC, Marks, NUMBER, OTHER_CLASS, Ty, Types, UNSEEN,
    UNSEEN_AND_ERASED, marks_of,
};

/// A node or a clause, with the number of its module.
pub(super) type Place = (usize, usize);

/// What an erasure takes out of a program.
#[derive(Default)]
pub(super) struct Removal {
    pub arguments: OrderedMap<EntityId, Vec<usize>>,
    pub clauses: FxHashSet<Place>,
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
    /// The level at which each local definition stands.
    levels: FxHashMap<EntityId, usize>,
    done: FxHashSet<Place>,
    source: usize,
    level: usize,
    /// What unknown code gets here.
    unseen: Marks,
    is_in_pattern: bool,
}

const DEEPEST_SYNONYM: usize = 32;

/// A Haskell variable without a signature has one type if that has a class, and else many. Code
/// that we cannot see leaves it open which.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    Polymorphic,
    Restricted,
}

pub(super) fn infer(
    program: &Program,
    removal: &Removal,
    moment: Moment<'_>,
    reading: Reading,
) -> Typing {
    let typing = Typing {
        types: Types::new(),
        nodes: OrderedMap::default(),
        entities: vec![None; program.entities.len()],
    };
    let mut synonyms: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for (number, source) in program.sources.iter().enumerate() {
        for (_, declaration) in &source.module.groups[source.module.top].declarations {
            if let Declaration::Synonym { name, parameters, meaning } = declaration {
                synonyms.entry(&**name).or_default().push((number, &parameters[..], meaning));
            }
        }
    }
    let (levels, done) = (FxHashMap::default(), FxHashSet::default());
    let mut inference = Inference {
        program,
        removal,
        moment,
        reading,
        typing,
        synonyms,
        levels,
        done,
        source: 0,
        level: 0,
        unseen: UNSEEN,
        is_in_pattern: false,
    };
    for (number, source) in program.sources.iter().enumerate().skip(1) {
        inference.source = number;
        inference.group(source.module.top);
    }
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

    fn convert(
        &mut self,
        written: &Type,
        variables: &mut Variables,
        new: &Cell,
        depth: usize,
    ) -> Ty {
        let mut all = |this: &mut Self, parts: &[Type]| {
            Vec::from_iter(parts.iter().map(|part| this.convert(part, variables, new, depth)))
        };
        if let Some((name, arguments)) = written.head()
            && let Some(known) = self.synonyms.get(&**name).filter(|_| depth < DEEPEST_SYNONYM)
            && let Some(&(_, parameters, meaning)) =
                known.iter().rfind(|(module, parameters, _)| {
                    self.program.sees_type(self.source, *module, name)
                        && parameters.len() <= arguments.len()
                })
        {
            let arguments = all(self, arguments);
            let head = self.convert(
                meaning,
                &mut parameters.iter().cloned().zip(arguments.iter().copied()).collect(),
                new,
                depth + 1,
            );
            return arguments[parameters.len()..]
                .iter()
                .fold(head, |head, &argument| self.typing.types.add(Cell::Apply(head, argument)));
        }
        match &written.shape {
            Shape::Variable(name) => {
                *variables.entry(name.clone()).or_insert_with(|| self.typing.types.add(new.clone()))
            }
            Shape::Constructor(name) => self.named(name, &[]),
            Shape::Bracketed(inner) => self.convert(inner, variables, new, depth),
            Shape::Apply(head, arguments) => {
                let arguments = all(self, arguments);
                let head = self.convert(head, variables, new, depth);
                arguments
                    .into_iter()
                    .fold(head, |head, argument| self.typing.types.add(Cell::Apply(head, argument)))
            }
            Shape::Function(parts) => {
                let parts = all(self, parts);
                self.typing.types.function(&parts[..parts.len() - 1], parts[parts.len() - 1])
            }
        }
    }

    /// A signature without some arguments. Its variables are rigid, or else at a level.
    fn scheme(
        &mut self,
        scheme: &Scheme,
        gone: &[usize],
        level: Option<usize>,
        mut variables: Variables,
    ) -> Ty {
        let new = |marks| level.map_or(Cell::Rigid(marks), |level| Cell::Variable { level, marks });
        let mut classes: OrderedMap<&Name, Marks> = OrderedMap::default();
        for constraint in scheme.context.iter().flat_map(|(_, constraints)| constraints) {
            let marks = constraint.head().map_or(OTHER_CLASS, |(class, _)| marks_of(class));
            constraint
                .variables()
                .into_iter()
                .for_each(|name| *classes.entry(name).or_default() |= marks);
        }
        for (name, marks) in classes {
            variables.entry(name.clone()).or_insert_with(|| self.typing.types.add(new(marks)));
        }
        let parts = scheme.body.parts();
        let staying = parts
            .iter()
            .enumerate()
            .filter(|(index, _)| !gone.contains(index) || index + 1 == parts.len());
        let parts =
            Vec::from_iter(staying.map(|(_, part)| self.convert(part, &mut variables, &new(0), 0)));
        self.typing.types.function(&parts[..parts.len() - 1], parts[parts.len() - 1])
    }

    /// The type of the data, and those of some of its fields.
    fn data(&mut self, data: &Data, fields: Vec<&Type>) -> (Ty, Vec<Ty>) {
        let generic = Cell::Variable { level: GENERIC, marks: 0 };
        let parameters =
            Vec::from_iter(data.parameters.iter().map(|_| self.typing.types.add(generic.clone())));
        let mut variables =
            data.parameters.iter().cloned().zip(parameters.iter().copied()).collect();
        (
            self.named(&data.name, &parameters),
            fields
                .into_iter()
                .map(|field| self.convert(field, &mut variables, &generic, 0))
                .collect(),
        )
    }

    /// A definition is inferred when it is first needed, one level deeper than what needs it. So
    /// what it shares with a definition that is under way is generalised only with that one.
    fn entity(&mut self, id: EntityId) -> Ty {
        if let Some(ty) = self.typing.entities[id] {
            return ty;
        }
        let entity: &'a Entity = &self.program.entities[id];
        let outer = (
            std::mem::replace(&mut self.source, entity.module),
            std::mem::replace(&mut self.unseen, UNSEEN),
        );
        let ty = match (&entity.role, &entity.signature) {
            (Role::Method(variable), Some((_, scheme))) => {
                let marks = entity.parent.as_deref().map_or(OTHER_CLASS, marks_of);
                let own = self.typing.types.add(Cell::Variable { level: GENERIC, marks });
                self.scheme(
                    scheme,
                    &[],
                    Some(GENERIC),
                    Variables::from_iter([(variable.clone(), own)]),
                )
            }
            (_, Some((_, scheme))) => {
                self.scheme(scheme, self.gone(id), Some(GENERIC), Variables::default())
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
            (Role::Function(function), _) => {
                self.definition(id, entity, &function.clauses, function.arity)
            }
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
                let level = if entity.is_top {
                    0
                } else {
                    self.levels.get(&id).copied().unwrap_or(self.level)
                };
                self.typing.types.add(Cell::Variable { level, marks })
            }
        };
        (self.source, self.unseen) = outer;
        *self.typing.entities[id].insert(ty)
    }

    fn definition(
        &mut self,
        id: EntityId,
        entity: &Entity,
        clauses: &[ClauseId],
        arity: usize,
    ) -> Ty {
        let (outer, home) = (self.level, self.levels.get(&id).copied().unwrap_or(0));
        self.level += 1;
        let ty = self.fresh(0);
        self.typing.entities[id] = Some(ty);
        clauses.iter().for_each(|&clause| self.equation(Some(id), clause, ty));
        self.level = outer;
        // The monomorphism restriction. In Curry it is for local variables, and for all their types.
        let is_curry = self.module().is_curry;
        let is_sure = |marks: Marks| marks & UNSEEN == 0 || self.reading == Reading::Restricted;
        let is_shared = |marks: Marks| {
            arity == 0 && if is_curry { !entity.is_top } else { marks != 0 && is_sure(marks) }
        };
        self.typing.types.update(ty, |level, marks| {
            if *level > outer {
                *level = if is_shared(*marks) { home } else { GENERIC };
            }
        });
        ty
    }

    fn group(&mut self, group: GroupId) {
        let group = &self.module().groups[group];
        self.levels.extend(group.entities.iter().map(|&entity| (entity, self.level)));
        for &id in &group.entities {
            let entity = &self.program.entities[id];
            self.entity(id);
            if let Some((function, (_, scheme))) = entity.function().zip(entity.signature.as_ref())
            {
                self.level += 1;
                let ty = self.scheme(scheme, self.gone(id), None, Variables::default());
                function.clauses.iter().for_each(|&clause| self.equation(Some(id), clause, ty));
                self.level -= 1;
            }
        }
        for (_, declaration) in &group.declarations {
            match declaration {
                Declaration::Binding(clause) => {
                    let ty = self.pattern(self.module().clauses[*clause].patterns[0]);
                    self.body(*clause, ty);
                }
                Declaration::Class { name, body, .. } => self.methods(name, None, *body),
                Declaration::Instance { class, subject, body } => {
                    self.methods(class, Some(subject), *body)
                }
                _ => {}
            }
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
                let (_, scheme) = entity.signature.as_ref().filter(|_| matches!(declaration, Declaration::Equation { name, .. } if name.name == entity.name))?;
                let mut constraints = scheme
                    .context
                    .iter()
                    .flat_map(|(_, constraints)| constraints)
                    .filter(|_| entity.module == super::program::PRELUDE);
                match &entity.role {
                    Role::Method(variable) if entity.parent.as_ref() == Some(class) => {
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
            let ty = match self
                .program
                .entities
                .iter()
                .filter(|entity| entity.is_top)
                .find_map(declared)
            {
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

    /// Those of a guard have no `monad`. In a guard or a comprehension, a plain one is a test.
    fn statements(
        &mut self,
        statements: &[Statement],
        monad: Option<Ty>,
        tests: bool,
    ) -> Option<Ty> {
        let mut last = None;
        for statement in statements {
            let (node, inner) = match *statement {
                Statement::Let(group) => {
                    self.group(group);
                    continue;
                }
                Statement::Plain(test) if tests => {
                    let truth = self.named("Bool", &[]);
                    self.expect(test, truth);
                    continue;
                }
                Statement::Plain(action) => (action, self.fresh(0)),
                Statement::Bind(pattern, source) => (source, self.pattern(pattern)),
            };
            let ty = monad.map_or(inner, |monad| self.typing.types.add(Cell::Apply(monad, inner)));
            self.expect(node, ty);
            last = Some(ty);
        }
        last
    }

    fn pattern(&mut self, pattern: NodeId) -> Ty {
        let outer = std::mem::replace(&mut self.is_in_pattern, true);
        let ty = self.node(pattern);
        self.is_in_pattern = outer;
        ty
    }

    fn node(&mut self, node: NodeId) -> Ty {
        let ty = deep(|| self.expression(node));
        if let Moment::After(annotations, types) = self.moment
            && let Some(&annotated) = annotations.get(&(self.source, node))
        {
            let annotated = self.typing.types.copy_from(types, annotated);
            self.typing.types.unify(ty, annotated);
        }
        self.typing.nodes.insert((self.source, node), ty);
        ty
    }

    fn instance(&mut self, entity: EntityId) -> Ty {
        let ty = self.entity(entity);
        self.typing.types.instantiate(ty, (self.level, self.unseen), &mut FxHashMap::default())
    }

    /// An argument that a partial call lacks, and that is gone, becomes one that a lambda ignores.
    fn call(&mut self, head: NodeId, arguments: &[Option<NodeId>]) -> Ty {
        let function = self.module().entity(head);
        let mut ty = match function {
            Some(function) => self.instance(function),
            None => self.node(head),
        };
        let (gone, erased) = function.map_or((&[][..], &[][..]), |function| {
            (self.gone(function), self.removal.of(function))
        });
        let mut missing = Vec::new();
        for index in 0..arguments.len().max(gone.last().map_or(0, |last| last + 1)) {
            let argument = arguments.get(index).copied().flatten();
            let parameter = match self.typing.types.arrow(ty) {
                _ if gone.contains(&index) => self.fresh(0),
                Some((parameter, result)) => {
                    ty = result;
                    parameter
                }
                None => {
                    let (parameter, result) = (self.fresh(0), self.fresh(0));
                    let arrow = self.typing.types.function(&[parameter], result);
                    self.typing.types.unify(std::mem::replace(&mut ty, result), arrow);
                    parameter
                }
            };
            match argument {
                Some(_) if gone.contains(&index) => {}
                Some(argument) => {
                    self.within(erased.contains(&index), |this| this.expect(argument, parameter))
                }
                None => missing.push(parameter),
            }
        }
        self.typing.types.function(&missing, ty)
    }

    fn expression(&mut self, node: NodeId) -> Ty {
        use Expression as E;
        let module = self.module();
        let all_alike = |this: &mut Self, nodes: &[NodeId], marks| {
            let ty = this.fresh(marks);
            nodes.iter().for_each(|&node| this.expect(node, ty));
            ty
        };
        let compared = if self.is_in_pattern { marks_of("Eq") } else { 0 };
        match module.expression(node) {
            E::Name(_) => self.fresh(self.unseen),
            E::Entity(_) => self.call(node, &[]),
            E::Call { head, arguments, .. } => self.call(*head, arguments),
            E::Wildcard => self.fresh(0),
            E::Literal(Literal::Integer) => self.fresh(NUMBER | compared),
            E::Literal(Literal::Fraction) => self.fresh(FRACTION | compared),
            E::Literal(Literal::Character) => self.named("Char", &[]),
            E::Literal(Literal::String) => {
                let character = self.named("Char", &[]);
                self.named("[]", &[character])
            }
            E::Negate(inner) => all_alike(self, &[*inner], NUMBER),
            E::Bracketed(inner) | E::Marked { pattern: inner, .. } => self.node(*inner),
            E::As(name, pattern) => all_alike(self, &[*name, *pattern], 0),
            E::Tuple(parts) => {
                let parts = Vec::from_iter(parts.iter().map(|&part| self.node(part)));
                self.named(&tuple_name(parts.len()), &parts)
            }
            whole @ (E::List(elements) | E::Range(elements)) => {
                let element =
                    all_alike(self, elements, if matches!(whole, E::Range(_)) { ENUM } else { 0 });
                self.named("[]", &[element])
            }
            E::If([test, branches @ ..]) => {
                self.statements(&[Statement::Plain(*test)], None, true);
                all_alike(self, branches, 0)
            }
            E::Typed(inner, scheme) => {
                let ty = self.scheme(scheme, &[], Some(self.level), Variables::default());
                self.expect(*inner, ty);
                ty
            }
            E::Lambda(clause) => {
                let ty = self.fresh(0);
                self.equation(None, *clause, ty);
                ty
            }
            E::Case { subject, alternatives, .. } => {
                let (subject, result) = (self.node(*subject), self.fresh(0));
                let ty = self.typing.types.function(&[subject], result);
                alternatives.iter().for_each(|&clause| self.equation(None, clause, ty));
                result
            }
            E::Let(group, body) => {
                self.group(*group);
                self.node(*body)
            }
            E::Do(statements) => {
                let monad = self.fresh(OTHER_CLASS);
                let last =
                    self.statements(statements, (statements.len() > 1).then_some(monad), false);
                last.unwrap_or_else(|| self.fresh(UNSEEN))
            }
            E::Comprehension(result, statements) => {
                let list = self.named("[]", &[]);
                self.statements(statements, Some(list), true);
                let element = self.node(*result);
                self.named("[]", &[element])
            }
            E::Record(subject, fields) => self.record(*subject, fields),
            E::Chain { operands, .. } => {
                for operand in operands {
                    let ty = self.fresh(self.unseen);
                    self.expect(operand.node, ty);
                }
                self.fresh(self.unseen)
            }
        }
    }

    /// An update can change the parameters of a type.
    fn record(&mut self, subject: NodeId, fields: &[(NodeId, NodeId)]) -> Ty {
        let mut whole = self.node(subject);
        let is_new = self.module().entity(subject).is_some_and(|entity| {
            matches!(self.program.entities[entity].role, Role::Constructor(..))
        });
        while let Some((_, result)) = self.typing.types.arrow(whole).filter(|_| is_new) {
            whole = result;
        }
        if !is_new {
            self.typing.types.mark(whole, self.unseen);
            whole = self.fresh(self.unseen);
        }
        for &(field, value) in fields {
            let (selector, value) = (self.node(field), self.node(value));
            let wanted = self.typing.types.function(&[whole], value);
            self.typing.types.unify(selector, wanted);
        }
        whole
    }
}
