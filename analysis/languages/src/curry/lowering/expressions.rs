//! From patterns and expressions to terms.

use trs::{TermId, Var, deep};

use super::Lowerer;
use crate::Span;
use crate::curry::program::{CONS, Role};
use crate::curry::symbols::Key;
use crate::curry::syntax::{
    ClauseId, Declaration, EntityId, Expression, Form, NodeId, Part, Statement,
};

const LONGEST_TEXT: usize = 200;
/// A local variable with a larger definition counts as read, and is not put in its places.
const LARGEST_INLINED: usize = 500;

impl Lowerer<'_> {
    pub(super) fn pattern(&mut self, node: NodeId) -> TermId {
        self.guard_functional(node);
        self.pattern_term(node)
    }

    fn pattern_term(&mut self, node: NodeId) -> TermId {
        let module = self.module();
        let node = module.unbracketed(node);
        match module.expression(node) {
            Expression::Wildcard => {
                self.wildcards += 1;
                self.terms.var(Var::anonymous(self.wildcards))
            }
            Expression::Entity(entity)
                if matches!(self.program.entities[*entity].role, Role::Parameter) =>
            {
                self.own.insert(*entity);
                self.terms.var(Var::named(*entity as u32))
            }
            _ => self.data(node, Self::pattern_term).unwrap_or_else(|| {
                let parts = module.parts(node).into_iter().filter_map(Part::node);
                let parts = Vec::from_iter(parts.map(|part| deep(|| self.pattern_term(part))));
                self.construct(module.span(node), parts)
            }),
        }
    }

    /// A constructor with all its arguments, a tuple, a list or a literal.
    fn data(&mut self, node: NodeId, lower: fn(&mut Self, NodeId) -> TermId) -> Option<TermId> {
        let module = self.module();
        let mut all = |nodes: &mut dyn Iterator<Item = &NodeId>| {
            Vec::from_iter(nodes.map(|&node| deep(|| lower(self, node))))
        };
        let (key, arguments) = match module.expression(node) {
            Expression::Literal(_) => {
                (Key::Literal(module.span(node).of(&module.text).into()), Vec::new())
            }
            Expression::Tuple(parts) => (Key::Tuple(parts.len()), all(&mut parts.iter())),
            Expression::List(elements) => {
                let (elements, nil) = (all(&mut elements.iter()), self.app(Key::Nil, &[]));
                return Some(
                    elements
                        .into_iter()
                        .rev()
                        .fold(nil, |rest, element| self.app(Key::Entity(CONS), &[element, rest])),
                );
            }
            _ => {
                let (entity, _, arguments, _) = module.call(node)?;
                let Role::Constructor(data, index) = &self.program.entities[entity].role else {
                    return None;
                };
                if arguments.len() != data.constructors[*index].fields.len()
                    || arguments.contains(&None)
                {
                    return None;
                }
                (
                    Key::Entity(entity),
                    Vec::from_iter(
                        arguments.iter().flatten().map(|&node| deep(|| lower(self, node))),
                    ),
                )
            }
        };
        Some(self.app(key, &arguments))
    }

    /// Equal only to a construct with the same text and the same parts.
    fn construct(&mut self, span: Span, parts: Vec<TermId>) -> TermId {
        let text = span.of(&self.module().text);
        let tag = self.app(
            if text.len() <= LONGEST_TEXT {
                Key::Text(self.source, text.into())
            } else {
                Key::Place(self.source, span.start())
            },
            &[],
        );
        let all = parts.into_iter().rev().reduce(|rest, part| self.app(Key::Both, &[part, rest]));
        all.map_or(tag, |all| self.app(Key::Both, &[tag, all]))
    }

    pub(super) fn whole_body(&mut self, clause: ClauseId) -> TermId {
        let body = self.body(clause);
        let read = std::mem::take(&mut self.read);
        if read.is_empty() {
            body
        } else {
            self.construct(self.module().clauses[clause].span, [vec![body], read].concat())
        }
    }

    fn body(&mut self, clause: ClauseId) -> TermId {
        let clause = &self.module().clauses[clause];
        match (&clause.branches[..], clause.locals) {
            ([(guard, result)], None) if guard.is_empty() => self.term(*result),
            (branches, None)
                if branches.iter().all(|it| matches!(it.0[..], [Statement::Plain(_)])) =>
            {
                let words =
                    (0..branches.len()).flat_map(|n| [if n == 0 { "| " } else { " | " }, " = "]);
                let parts = self.parts(clause.body());
                self.app(Key::Template(words.collect()), &parts)
            }
            _ => {
                let start = clause
                    .patterns
                    .last()
                    .map_or(clause.span.start(), |&last| self.module().span(last).end());
                let text = &self.module().text[start..clause.span.end()];
                let parts = self.parts(clause.body());
                self.construct(
                    Span::new(
                        clause.span.end() - text.trim_start_matches([' ', '=']).len(),
                        clause.span.end(),
                    ),
                    parts,
                )
            }
        }
    }

    fn parts(&mut self, parts: Vec<Part>) -> Vec<TermId> {
        let (module, mut terms, mut groups) = (self.module(), Vec::new(), Vec::new());
        for part in parts {
            match part {
                Part::Node(node) => terms.push(self.term(node)),
                Part::Pattern(pattern) => self.guard_functional(pattern),
                Part::Clause(clause) => terms.push(self.inner_clause(clause)),
                Part::Group(group) => groups.push(&module.groups[group]),
            }
        }
        for (_, declaration) in groups.iter().flat_map(|group| &group.declarations) {
            if let Declaration::Binding(clause) = declaration {
                terms.push(self.inner_clause(*clause));
            }
        }
        let entities = || {
            groups
                .iter()
                .flat_map(|group| &group.entities)
                .map(|&id| (id, &self.program.entities[id]))
        };
        let (variables, functions): (Vec<_>, Vec<_>) =
            entities().partition(|(_, entity)| entity.binding().is_some());
        for (id, function) in
            functions.into_iter().filter_map(|(id, entity)| Some((id, entity.function()?)))
        {
            let patterns = function.clauses.iter().flat_map(|&it| &module.clauses[it].patterns);
            let mut own = Vec::from_iter(patterns.flat_map(|&it| module.entities_in(it)));
            own.retain(|&it| matches!(self.program.entities[it].role, Role::Parameter));
            own.push(id);
            self.inner.extend(&own);
            terms.extend(Vec::from_iter(
                function.clauses.iter().map(|&clause| deep(|| self.body(clause))),
            ));
            own.iter().for_each(|it| _ = self.inner.remove(it));
        }
        // One that nothing uses stays in the text, and so must its variables.
        for (id, _) in variables {
            terms.extend((!self.inlined.contains_key(&id)).then(|| self.variable(id)));
        }
        terms
    }

    fn inner_clause(&mut self, clause: ClauseId) -> TermId {
        self.module().clauses[clause]
            .patterns
            .iter()
            .for_each(|&pattern| self.guard_functional(pattern));
        deep(|| self.body(clause))
    }

    fn variable(&mut self, id: EntityId) -> TermId {
        let entity = &self.program.entities[id];
        if self.own.contains(&id) {
            return self.terms.var(Var::named(id as u32));
        }
        if self.inner.contains(&id) {
            return self.app(Key::Value, &[]);
        }
        if let Some(clause) = entity.binding().filter(|_| !self.inlined.contains_key(&id)) {
            self.inlined.insert(id, None);
            let term = deep(|| self.body(clause));
            match self.terms.size(term) <= LARGEST_INLINED {
                true => _ = self.inlined.insert(id, Some(term)),
                false => self.read.push(term),
            }
        }
        self.inlined.get(&id).copied().flatten().unwrap_or_else(|| self.app(Key::Entity(id), &[]))
    }

    fn term(&mut self, node: NodeId) -> TermId {
        let module = self.module();
        let node = module.unbracketed(node);
        if let Some(term) = self.data(node, Self::term) {
            return term;
        }
        if let Some((id, _, arguments, _)) = module.call(node)
            && let Some(function) = self.program.entities[id]
                .function()
                .filter(|_| self.program.entities[id].binding().is_none())
        {
            return deep(|| self.call(node, (id, function.arity), arguments));
        }
        match module.expression(node) {
            Expression::Entity(id)
                if matches!(self.program.entities[*id].role, Role::Constructor(..)) => {}
            Expression::Entity(id) => return self.variable(*id),
            Expression::Call { head, arguments, form } if *form != Form::Section => {
                // A set function takes the name of a function, and no lambda.
                let name = module
                    .span(*head)
                    .of(&module.text)
                    .trim_matches('`')
                    .rsplit('.')
                    .next()
                    .unwrap_or_default();
                if module.is_curry
                    && name
                        .strip_prefix("set")
                        .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
                {
                    let named = arguments.iter().flatten().map(|&it| module.unbracketed(it));
                    self.mention(module.span(node), named.filter_map(|it| module.entity(it)));
                }
                let head = deep(|| self.term(*head));
                return self.applied(head, arguments);
            }
            Expression::If(_) => {
                let parts = deep(|| self.parts(module.parts(node)));
                return self.app(Key::Template(vec!["if ", " then ", " else "]), &parts);
            }
            Expression::Chain { operators, .. } => self
                .mention(module.span(node), operators.iter().filter_map(|&it| module.entity(it))),
            _ => {}
        }
        let parts = deep(|| self.parts(module.parts(node)));
        self.construct(module.span(node), parts)
    }

    fn applied(&mut self, head: TermId, arguments: &[Option<NodeId>]) -> TermId {
        arguments.iter().flatten().fold(head, |head, &argument| {
            let argument = deep(|| self.term(argument));
            self.app(Key::Apply, &[head, argument])
        })
    }

    fn call(
        &mut self,
        node: NodeId,
        (id, arity): (EntityId, usize),
        arguments: &[Option<NodeId>],
    ) -> TermId {
        let (own, further) = arguments.split_at(arity.min(arguments.len()));
        let (mut terms, mut typing) = (Vec::new(), Vec::new());
        for index in 0..arity {
            let argument = own.get(index).copied().flatten();
            let term = argument
                .map(|argument| self.term(argument))
                .unwrap_or_else(|| self.app(Key::Unknown, &[]));
            typing.extend(
                argument
                    .filter(|&argument| self.selects_instance(argument, id, index))
                    .map(|_| term),
            );
            terms.push(term);
        }
        self.read.extend(typing);
        let call = self.app(Key::Entity(id), &terms);
        let call = self.applied(call, further);
        if own.len() < arity || arguments.contains(&None) {
            self.construct(self.module().span(node), vec![call])
        } else {
            call
        }
    }
}
