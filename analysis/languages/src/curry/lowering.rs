//! From a program's equations to one rewrite system.
//!
//! ```text
//! f (S n) y = g n (h y) where k = 1      f(S(n), y) -> BOTH("where", BOTH(g(n, APPLY(h, y)), 1))
//! ```
//!
//! Calls of known functions and constructors are terms. Any other construct only reads its parts.
//! A local function has rules of its own, in which what it captures is unknown. Its body is also
//! part of the rule around it, in which its own parameters are taken to be values.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{Goal, Opaque, Origin, Parts, Rule, RuleKind, SymbolId, TermId, Terms, Var, deep};

use super::inference::Typing;
use super::lexer::{in_name, is_symbol};
use super::modes::modes;
use super::order::is_apart;
use super::program::{CONS, Program, Role};
use super::symbols::{ANY_SORT, Key, Symbols};
use super::syntax::{
    ClauseId, Declaration, EntityId, Expression, Form, Module, NodeId, Part, Statement,
};
use super::types::Cell;
use super::witnesses::{Witnesses, is_chosen};
use crate::Span;
use crate::text::{count, excerpt};

/// What an `Origin` stands for.
pub(super) struct Passage {
    pub source: usize,
    pub span: Span,
    pub clause: Option<ClauseId>,
}

pub(super) struct Lowered {
    pub parts: Parts,
    pub symbols: Symbols,
    pub passages: Vec<Passage>,
    /// With the number of their module.
    pub errors: Vec<(usize, Span, String)>,
}

const LONGEST_TEXT: usize = 200;
/// A local variable with a larger definition counts as read, and is not put in its places.
const LARGEST_INLINED: usize = 500;
/// Beyond this, the equations of a function are not compared in pairs.
const MOST_EQUATIONS: usize = 2_000;

struct Lowerer<'a> {
    program: &'a Program,
    typing: &'a Typing,
    witnesses: Witnesses<'a>,
    terms: &'a mut Terms,
    found: Lowered,
    source: usize,
    /// The function of the rule being built, and the variables of its left side.
    function: Option<EntityId>,
    own: FxHashSet<EntityId>,
    /// The functions whose bodies are being copied into that rule.
    inner: FxHashSet<EntityId>,
    inlined: FxHashMap<EntityId, Option<TermId>>,
    /// What the rule reads besides its right side.
    read: Vec<TermId>,
    wildcards: u32,
}

pub(super) fn lower(program: &Program, typing: &Typing, terms: &mut Terms) -> Lowered {
    let top = || {
        program
            .sources
            .iter()
            .skip(1)
            .flat_map(|source| &source.module.groups[source.module.top].declarations)
    };
    let has_own_numbers = top().any(|(_, it)| matches!(it, Declaration::Instance { class, .. } if matches!(&**class, "Num" | "Fractional" | "IsString")));
    let symbols = Symbols { has_own_numbers, ..Symbols::default() };
    let found = Lowered {
        parts: Parts { any_sort: Some(ANY_SORT), ..Parts::default() },
        symbols,
        passages: Vec::new(),
        errors: Vec::new(),
    };
    let (own, inner, inlined) = Default::default();
    let mut lowerer = Lowerer {
        program,
        typing,
        witnesses: Witnesses::new(program, typing),
        terms,
        found,
        source: 0,
        function: None,
        own,
        inner,
        inlined,
        read: Vec::new(),
        wildcards: 0,
    };
    // With it in the system, no sort has only terms that have a value.
    lowerer.symbol(Key::Unknown);
    for (id, entity) in program
        .entities
        .iter()
        .enumerate()
        .filter(|(_, entity)| entity.function().is_some() && entity.binding().is_none())
    {
        lowerer.source = entity.module;
        lowerer.function(id);
    }
    for source in 1..program.sources.len() {
        lowerer.source = source;
        lowerer.other_declarations();
        lowerer.comments();
    }
    let mut found = lowerer.found;
    found.parts.symbols = found
        .symbols
        .all
        .values()
        .enumerate()
        .map(|(number, symbol)| (SymbolId(number as u32), symbol.clone()))
        .collect();
    found
}

impl<'a> Lowerer<'a> {
    fn module(&self) -> &'a Module {
        self.program.module(self.source)
    }

    fn symbol(&mut self, key: Key) -> SymbolId {
        self.found.symbols.get(self.program, key)
    }

    fn app(&mut self, key: Key, arguments: &[TermId]) -> TermId {
        let symbol = self.symbol(key);
        self.terms.app(symbol, arguments)
    }

    fn origin(&mut self, span: Span, clause: Option<ClauseId>) -> Origin {
        self.found.passages.push(Passage { source: self.source, span, clause });
        Origin(self.found.passages.len() as u32 - 1)
    }

    /// Keeps functions from being erased, for the sake of some text.
    fn mention(&mut self, span: Span, functions: Vec<EntityId>, defines: Option<EntityId>) {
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
    fn named(&self, names: &[&str]) -> Vec<EntityId> {
        let entities = self.program.entities.iter().enumerate();
        entities
            .filter(|(_, entity)| {
                entity.is_top && entity.module <= self.source && names.contains(&&*entity.name)
            })
            .map(|(id, _)| id)
            .collect()
    }

    fn start(&mut self, function: Option<EntityId>) {
        (self.function, self.wildcards) = (function, 0);
        self.own.clear();
        self.inlined.clear();
    }

    fn function(&mut self, id: EntityId) {
        let (module, entity) = (self.module(), &self.program.entities[id]);
        let Some(function) = entity.function() else { return };
        let symbol = self.symbol(Key::Entity(id));
        let mut rules: Vec<Rule> = Vec::new();
        for &number in &function.clauses {
            let clause = &module.clauses[number];
            if clause.patterns.len() != function.arity {
                let message = format!(
                    "{} has {} in its first equation, but {} here",
                    excerpt(&entity.name),
                    count(function.arity, "argument"),
                    clause.patterns.len()
                );
                self.found.errors.push((self.source, clause.span, message));
                self.mention(
                    clause.span,
                    self.program
                        .entities
                        .iter()
                        .enumerate()
                        .filter(|(_, it)| it.module == self.source)
                        .map(|(id, _)| id)
                        .collect(),
                    Some(id),
                );
                continue;
            }
            self.start(Some(id));
            let patterns =
                Vec::from_iter(clause.patterns.iter().map(|&pattern| self.pattern(pattern)));
            let mut own = Vec::from_iter(self.own.iter().copied());
            own.sort_unstable();
            for witness in self.witnesses.among(&own, clause.span) {
                let variable = self.terms.var(Var::named(witness as u32));
                self.read.push(variable);
            }
            let sides = (self.terms.app(symbol, &patterns), self.whole_body(number));
            let origin = self.origin(clause.span, Some(number));
            let mut rule = Rule::new(self.terms, origin, RuleKind::Definition, sides, Vec::new());
            let symbols = &self.found.symbols.all;
            let is_plain = |symbol: SymbolId| {
                symbols[symbol.0 as usize].constructor
                    && !symbols[symbol.0 as usize].traits.primitive
            };
            let is_alone = rules.len() < MOST_EQUATIONS
                && rules
                    .iter()
                    .all(|earlier| is_apart(self.terms, earlier.lhs, rule.lhs, &is_plain));
            rule.otherwise = !is_alone && !module.is_curry;
            rule.irregular = match module.is_curry {
                true => !is_alone || !rule.is_left_linear() || function.has_default,
                false => !clause
                    .branches
                    .iter()
                    .any(|(guard, _)| guard.iter().all(|statement| self.always_holds(statement))),
            };
            rules.push(rule);
        }
        // Overlapping rules are a choice.
        self.found.symbols.all[symbol.0 as usize].traits.contextual =
            module.is_curry && rules.iter().any(|rule| rule.irregular);
        self.found.parts.rules.extend(rules.into_iter().map(Arc::new));
        if module.is_curry
            && entity.is_top
            && let Some((function, "pre" | "post" | "spec" | "specd" | "nonfail")) =
                entity.name.rsplit_once('\'')
        {
            // A contract has the arguments of its function, whether it needs them or not.
            self.mention(entity.span, [self.named(&[function]), vec![id]].concat(), Some(id));
        }
    }

    fn always_holds(&self, statement: &Statement) -> bool {
        let is_true = |entity: EntityId| {
            ["otherwise", "True"].iter().any(|name| self.program.entities[entity].is_prelude(name))
        };
        matches!(statement, Statement::Plain(test) if self.module().entity(*test).is_some_and(is_true))
    }

    fn other_declarations(&mut self) {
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
                        name.strip_suffix(super::resolution::DEFAULT_RULE).unwrap_or(name)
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

    fn comments(&mut self) {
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
            let named = all
                .iter()
                .map(|&id| (id, &self.program.entities[id]))
                .filter(|(_, entity)| *entity.name == *mode.function);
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
    fn guard_functional(&mut self, pattern: NodeId) {
        let module = self.module();
        let (mut stack, mut called) = (vec![pattern], Vec::new());
        while let Some(node) = stack.pop() {
            called.extend(module.entity(node));
            stack.extend(
                module
                    .parts(node)
                    .into_iter()
                    .filter_map(|part| if let Part::Node(node) = part { Some(node) } else { None }),
            );
        }
        self.mention(module.span(pattern), called, None);
    }

    fn pattern(&mut self, node: NodeId) -> TermId {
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
                let parts = module
                    .parts(node)
                    .into_iter()
                    .filter_map(|part| if let Part::Node(node) = part { Some(node) } else { None });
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

    fn whole_body(&mut self, clause: ClauseId) -> TermId {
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
            self.inner.insert(id);
            terms.extend(Vec::from_iter(
                function.clauses.iter().map(|&clause| deep(|| self.body(clause))),
            ));
            self.inner.remove(&id);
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
        let is_around = |function: &EntityId| {
            let clauses = self.program.entities[*function]
                .function()
                .into_iter()
                .flat_map(|function| &function.clauses);
            clauses.map(|&clause| &self.module().clauses[clause]).any(|clause| {
                clause
                    .patterns
                    .iter()
                    .any(|&pattern| self.module().span(pattern).contains(entity.span))
            })
        };
        if matches!(entity.role, Role::Parameter) && self.inner.iter().any(is_around) {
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
                let name =
                    module.span(*head).of(&module.text).rsplit('.').next().unwrap_or_default();
                if module.is_curry
                    && name
                        .strip_prefix("set")
                        .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
                {
                    self.mention(
                        module.span(node),
                        arguments.iter().flatten().filter_map(|&it| module.entity(it)).collect(),
                        None,
                    );
                }
                let head = deep(|| self.term(*head));
                return self.applied(head, arguments);
            }
            Expression::Chain { operators, .. } => self.mention(
                module.span(node),
                operators.iter().filter_map(|&it| module.entity(it)).collect(),
                None,
            ),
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

    /// Whether an argument passes on a type that the caller's own callers choose, and on which the
    /// instance of a class depends. It then counts as read, whatever the callee does with it.
    fn selects_instance(&self, argument: NodeId, callee: EntityId, index: usize) -> bool {
        let types = &self.typing.types;
        let is_own_recursion = self.function == Some(callee) || self.inner.contains(&callee);
        if is_own_recursion
            || !self
                .typing
                .nodes
                .get(&(self.source, argument))
                .is_some_and(|&ty| types.leaves(ty).iter().any(|&leaf| is_chosen(types, leaf)))
        {
            return false;
        }
        let (mut parts, Some(mut rest)) = (Vec::new(), self.typing.entities[callee]) else {
            return false;
        };
        while let Some((parameter, result)) = types.arrow(rest) {
            parts.push(parameter);
            rest = result;
        }
        let Some(own) = (index < parts.len()).then(|| types.leaves(parts.remove(index))) else {
            return false;
        };
        parts
            .into_iter()
            .chain([rest])
            .flat_map(|part| types.leaves(part))
            .any(|leaf| matches!(types.cell(leaf), Cell::Variable { .. }) && own.contains(&leaf))
    }
}
