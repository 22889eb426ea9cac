//! Gives each name of a module its entity. One that stays a name comes from a module that we lack.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use trs::{OrderedMap, deep};

use super::fixity::group_operators;
use super::program::{Entity, Function, Role};
use super::syntax::{
    ClauseId, Data, Declaration, EntityId, Expression, GroupId, Module, Name, NodeId, Part,
    Statement, Word, is_constructor,
};

/// By qualifier and name.
pub(super) type Scope = OrderedMap<(Option<Name>, Name), EntityId>;

/// What Curry appends to the name of a function for its default rule.
pub(super) const DEFAULT_RULE: &str = "'default";
/// The same for its contracts.
pub(super) const CONTRACTS: [&str; 5] = ["'pre", "'post", "'spec", "'specd", "'nonfail"];

struct Resolver<'a> {
    module: &'a mut Module,
    number: usize,
    entities: &'a mut Vec<Entity>,
    top: &'a mut Scope,
    locals: FxHashMap<Name, Vec<EntityId>>,
    /// The local entities in scope, the innermost last.
    open: Vec<EntityId>,
    /// How many local groups are being resolved.
    depth: usize,
}

pub(super) fn resolve(
    module: &mut Module,
    number: usize,
    entities: &mut Vec<Entity>,
    top: &mut Scope,
) {
    let group = module.top;
    let mut resolver = Resolver {
        module,
        number,
        entities,
        top,
        locals: FxHashMap::default(),
        open: Vec::new(),
        depth: 0,
    };
    resolver.declare(group);
    let qualifier = Some(resolver.module.name.clone().unwrap_or_else(|| "Main".into()));
    for entity in std::mem::take(&mut resolver.open) {
        resolver.entities[entity].is_top = true;
        let name = &resolver.entities[entity].name;
        resolver
            .top
            .extend([((None, name.clone()), entity), ((qualifier.clone(), name.clone()), entity)]);
    }
    resolver.locals.clear();
    resolver.define(group);
}

impl Resolver<'_> {
    fn bind(&mut self, word: &Word, role: Role) -> EntityId {
        let entity = self.entities.len();
        self.entities.push(Entity::new(self.number, word, role));
        self.locals.entry(word.name.clone()).or_default().push(entity);
        self.open.push(entity);
        entity
    }

    /// The entity of this name among those from `first` on.
    fn bound_since(&self, first: EntityId, name: &str) -> Option<EntityId> {
        self.locals.get(name)?.last().copied().filter(|&entity| entity >= first)
    }

    fn scoped(&mut self, inside: impl FnOnce(&mut Self)) {
        let outer = self.open.len();
        deep(|| inside(self));
        for entity in self.open.split_off(outer) {
            self.locals.get_mut(&self.entities[entity].name).and_then(Vec::pop);
        }
    }

    /// Brings what a group defines into scope.
    fn declare(&mut self, group: GroupId) {
        let first = self.entities.len();
        let declarations = std::mem::take(&mut self.module.groups[group].declarations);
        let mut defaults = Vec::new();
        for (_, declaration) in &declarations {
            match declaration {
                Declaration::Equation { name, clause, .. } => {
                    match name.name.strip_suffix(DEFAULT_RULE).filter(|_| self.module.is_curry) {
                        Some(function) => {
                            defaults.push((Word { name: function.into(), ..name.clone() }, *clause))
                        }
                        None => _ = self.add_equation(first, name, *clause),
                    }
                }
                Declaration::Binding(clause) => {
                    self.bind_variables(self.module.clauses[*clause].patterns[0], first, &|| {
                        Role::Variable(Some(*clause))
                    })
                }
                Declaration::Free(names) => {
                    names.iter().for_each(|name| _ = self.bind(name, Role::Free))
                }
                Declaration::External(names) => {
                    names.iter().for_each(|name| _ = self.bind(name, Role::External))
                }
                Declaration::Data(data) => self.declare_data(first, Arc::new(data.clone())),
                Declaration::Class { name, variable, body } => {
                    let inside = self.module.groups[*body].declarations.clone();
                    for method in inside.iter().flat_map(|(_, declaration)| signed(declaration)) {
                        let entity = self.bind(method, Role::Method(variable.clone()));
                        self.entities[entity].parent = Some(name.clone());
                    }
                    inside.iter().for_each(|(_, declaration)| self.describe(first, declaration));
                }
                _ => {}
            }
        }
        for (name, clause) in defaults {
            self.add_equation(first, &name, clause)
                .into_iter()
                .for_each(|function| function.has_default = true);
        }
        declarations.iter().for_each(|(_, declaration)| self.describe(first, declaration));
        // The fixity of a name without equations may be declared before its signature.
        let fixities = declarations.iter().filter(|(_, it)| matches!(it, Declaration::Fixity(..)));
        fixities.for_each(|(_, it)| self.describe(first, it));
        let group = &mut self.module.groups[group];
        (group.declarations, group.entities) =
            (declarations, (first..self.entities.len()).collect());
    }

    fn add_equation(
        &mut self,
        first: EntityId,
        name: &Word,
        clause: ClauseId,
    ) -> Option<&mut Function> {
        let arity = self.module.clauses[clause].patterns.len();
        let known = self
            .bound_since(first, &name.name)
            .filter(|&entity| self.entities[entity].function().is_some());
        let entity = known.unwrap_or_else(|| {
            self.bind(
                name,
                Role::Function(Function { arity, depth: self.depth, ..Function::default() }),
            )
        });
        let Role::Function(function) = &mut self.entities[entity].role else { return None };
        function.clauses.push(clause);
        Some(function)
    }

    fn declare_data(&mut self, first: EntityId, data: Arc<Data>) {
        let own = self.entities.len();
        for (index, constructor) in data.constructors.iter().enumerate() {
            self.bind(&constructor.name, Role::Constructor(data.clone(), index));
            for field in constructor.fields.iter().filter_map(|(name, _)| name.as_ref()) {
                if self.bound_since(first, &field.name).is_none() {
                    self.bind(field, Role::Field(data.clone()));
                }
            }
        }
        self.entities[own..].iter_mut().for_each(|entity| entity.parent = Some(data.name.clone()));
    }

    fn describe(&mut self, first: EntityId, declaration: &Declaration) {
        match declaration {
            Declaration::Signature(names, scheme) => {
                for name in names {
                    let entity = self
                        .bound_since(first, &name.name)
                        .unwrap_or_else(|| self.bind(name, Role::External));
                    self.entities[entity].signature = Some((name.span, scheme.clone()));
                }
            }
            Declaration::Fixity(names, fixity) => {
                for entity in Vec::from_iter(
                    names.iter().filter_map(|name| self.bound_since(first, &name.name)),
                ) {
                    self.entities[entity].fixity = Some(*fixity);
                }
            }
            _ => {}
        }
    }

    fn define(&mut self, group: GroupId) {
        let declarations = std::mem::take(&mut self.module.groups[group].declarations);
        for (_, declaration) in &declarations {
            match declaration {
                Declaration::Equation { clause, .. } => {
                    self.clause(*clause, Some(&|| Role::Parameter))
                }
                Declaration::Binding(clause) => self.clause(*clause, None),
                Declaration::Class { body, .. } | Declaration::Instance { body, .. } => {
                    self.define(*body)
                }
                _ => {}
            }
        }
        self.module.groups[group].declarations = declarations;
    }

    /// Without a `role`, the variables of its pattern are in scope already.
    fn clause(&mut self, clause: ClauseId, role: Option<&dyn Fn() -> Role>) {
        let clause = self.module.clauses[clause].clone();
        self.scoped(|resolver| {
            let first = resolver.entities.len();
            for &pattern in &clause.patterns {
                role.into_iter().for_each(|role| resolver.bind_variables(pattern, first, role));
            }
            clause.patterns.iter().for_each(|&pattern| resolver.node(pattern));
            clause.locals.into_iter().for_each(|group| resolver.part(Part::Group(group)));
            for (guard, result) in &clause.branches {
                resolver.scoped(|resolver| {
                    guard
                        .iter()
                        .flat_map(Statement::parts)
                        .chain([Part::Node(*result)])
                        .for_each(|part| resolver.part(part))
                });
            }
        });
    }

    /// In a functional pattern, a name with arguments is a function and no variable.
    fn bind_variables(&mut self, pattern: NodeId, first: EntityId, role: &dyn Fn() -> Role) {
        let mut stack = vec![pattern];
        while let Some(node) = stack.pop() {
            match self.module.expression(node).clone() {
                Expression::Name(word)
                    if word.qualifier.is_none() && !is_constructor(&word.name) =>
                {
                    let entity = self
                        .bound_since(first, &word.name)
                        .unwrap_or_else(|| self.bind(&word, role()));
                    self.module.nodes[node].expression = Expression::Entity(entity);
                }
                Expression::Call { arguments, .. } => {
                    stack.extend(arguments.into_iter().rev().flatten())
                }
                Expression::Chain { operands, .. } => {
                    stack.extend(operands.iter().rev().map(|operand| operand.node))
                }
                _ => stack.extend(self.module.parts(node).into_iter().rev().filter_map(Part::node)),
            }
        }
    }

    fn part(&mut self, part: Part) {
        match part {
            Part::Node(node) => self.node(node),
            Part::Pattern(pattern) => {
                self.bind_variables(pattern, self.entities.len(), &|| Role::Variable(None));
                self.node(pattern);
            }
            Part::Clause(clause) => self.clause(clause, Some(&|| Role::Variable(None))),
            Part::Group(group) => {
                self.depth += 1;
                self.declare(group);
                self.define(group);
                self.depth -= 1;
            }
        }
    }

    fn node(&mut self, node: NodeId) {
        match self.module.expression(node) {
            Expression::Name(Word { qualifier, name, .. }) => {
                let local = self.bound_since(0, name).filter(|_| qualifier.is_none());
                if let Some(entity) =
                    local.or_else(|| self.top.get(&(qualifier.clone(), name.clone())).copied())
                {
                    self.module.nodes[node].expression = Expression::Entity(entity);
                }
                return;
            }
            // A field is no local variable, even if one has its name.
            Expression::Record(_, fields) => {
                for (field, _) in fields.clone() {
                    if let Expression::Name(word) = self.module.expression(field)
                        && let Some(&entity) =
                            self.top.get(&(word.qualifier.clone(), word.name.clone()))
                    {
                        self.module.nodes[field].expression = Expression::Entity(entity);
                    }
                }
            }
            _ => {}
        }
        let parts = self.module.parts(node);
        self.scoped(|resolver| parts.into_iter().for_each(|part| resolver.part(part)));
        group_operators(self.module, node, self.entities);
    }
}

fn signed(declaration: &Declaration) -> &[Word] {
    match declaration {
        Declaration::Signature(names, _) => names,
        _ => &[],
    }
}
