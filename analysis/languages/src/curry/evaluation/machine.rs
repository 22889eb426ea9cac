//! Lazy evaluation of expressions. A cell is evaluated once, so all its uses see one choice.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::deep;

use super::Runner;
use super::heap::{Address, Callee, Cell, Scope, Stop, Tag, find, within};
use crate::curry::program::{CONS, PRELUDE, Program, Role};
use crate::curry::syntax::{
    ClauseId, Declaration, EntityId, Expression, GroupId, Literal, Name, NodeId, Statement,
};
use crate::messages::excerpt;

/// How many evaluations may wait for each other, which bounds the memory of the stack.
const DEEPEST_DEMAND: usize = 500_000;
/// How many cells, bindings, patterns or bytes of output make one step.
const WORK_PER_STEP: usize = 4;

pub(super) type Run<T> = Result<T, Stop>;

pub(super) struct Machine<'a> {
    pub program: &'a Program,
    /// The number of the module that defines the Prelude's functions.
    library: usize,
    pub compared_by_hand: &'a FxHashSet<Name>,
    pub cells: Vec<Cell>,
    choices: std::slice::Iter<'a, usize>,
    /// The whole numbers on which the types that a number may have agree.
    pub numbers: Range<i128>,
    pub steps: usize,
    depth: usize,
    /// The equations applied since the last given choice. Another run has counted those before it.
    pub rewrites: usize,
    pub cancelled: &'a dyn Fn() -> bool,
    /// The first call of this function may use this equation alone.
    pub only: Option<(EntityId, ClauseId)>,
}

pub(super) fn declined<T>(what: &str) -> Run<T> {
    Err(Stop::Declined(format!("it needs {what}, which is not modelled")))
}

impl<'a> Machine<'a> {
    pub fn new(runner: &'a Runner, choices: &'a [usize], steps: usize) -> Self {
        let (program, library, numbers) = (&runner.program, runner.library, runner.numbers.clone());
        let (cells, choices, cancelled) = (Vec::new(), choices.iter(), &|| false);
        Machine {
            program,
            library,
            compared_by_hand: &runner.compared_by_hand,
            cells,
            choices,
            numbers,
            steps,
            depth: 0,
            rewrites: 0,
            cancelled,
            only: runner.only,
        }
    }

    /// Without types, a number is right only if it is the same in each type that it may have.
    pub fn number(&mut self, number: Option<i128>) -> Run<Address> {
        match number.filter(|number| self.numbers.contains(number)) {
            Some(number) => Ok(self.data(Tag::Integer(number), &[])),
            None => declined("a number that depends on its type"),
        }
    }

    pub fn choose(&mut self, count: usize) -> Run<usize> {
        if count == 1 { Ok(0) } else { self.choices.next().copied().ok_or(Stop::Choice(count)) }
    }

    pub fn add(&mut self, cell: Cell) -> Address {
        self.cells.push(cell);
        self.cells.len() - 1
    }

    pub fn data(&mut self, tag: Tag, parts: &[Address]) -> Address {
        self.add(Cell::Data(tag, parts.into()))
    }

    pub fn prelude_tag(&self, constructor: &str) -> Tag {
        self.program.lookup(PRELUDE, constructor).map_or(Tag::Tuple, Tag::Constructor)
    }

    pub fn list(&mut self, elements: Vec<Address>) -> Address {
        let nil = self.data(Tag::Nil, &[]);
        elements
            .into_iter()
            .rev()
            .fold(nil, |rest, element| self.data(Tag::Constructor(CONS), &[element, rest]))
    }

    pub fn suspend(&mut self, source: usize, node: NodeId, scope: &Scope) -> Address {
        let known = self.program.module(source).entity(node).and_then(|it| self.local(scope, it));
        known.unwrap_or_else(|| self.add(Cell::Suspended(source, node, scope.clone())))
    }

    /// Counts work whose amount depends on the program. The next step fails if it was too much.
    pub fn spend(&mut self, work: usize) {
        self.steps = self.steps.saturating_sub(work / WORK_PER_STEP);
    }

    pub fn local(&mut self, scope: &Scope, entity: EntityId) -> Option<Address> {
        let scope = if self.program.entities[entity].is_top { &None } else { scope };
        let (work, address) = find(scope, entity)?;
        self.spend(work);
        Some(address)
    }

    /// Takes one step, one level deeper.
    pub fn step<T>(&mut self, run: impl FnOnce(&mut Self) -> Run<T>) -> Run<T> {
        self.steps = self
            .steps
            .checked_sub(1)
            .filter(|_| self.depth < DEEPEST_DEMAND && !(self.cancelled)())
            .ok_or(Stop::OutOfSteps)?;
        self.depth += 1;
        let result = deep(|| run(self))?;
        self.depth -= 1;
        Ok(result)
    }

    /// The cell that holds its constructor, its function or its free variable.
    pub fn force(&mut self, mut address: Address) -> Run<Address> {
        while let Cell::Same(next) = self.cells[address] {
            address = next;
        }
        let result = match self.cells[address].clone() {
            Cell::Busy => return Err(Stop::OutOfSteps),
            Cell::Free | Cell::Data(..) | Cell::Partial(..) | Cell::Same(_) => return Ok(address),
            pending => {
                self.cells[address] = Cell::Busy;
                self.step(|machine| machine.resume(pending))?
            }
        };
        self.cells[address] = Cell::Same(result);
        Ok(result)
    }

    fn resume(&mut self, pending: Cell) -> Run<Address> {
        match pending {
            Cell::Suspended(source, node, scope) => self.evaluate(source, node, &scope),
            Cell::Definition(source, clause, scope) => {
                self.body(source, clause, &scope)?.ok_or(Stop::Failure)
            }
            Cell::Selection(entity, clause, whole) => {
                let source = self.program.entities[entity].module;
                let scope = self
                    .bind(
                        source,
                        self.program.module(source).clauses[clause].patterns[0],
                        whole,
                        &None,
                    )?
                    .ok_or(Stop::Failure)?;
                self.force(find(&scope, entity).ok_or(Stop::Failure)?.1)
            }
            _ => Err(Stop::Failure),
        }
    }

    pub fn with_group(
        &mut self,
        source: usize,
        group: Option<GroupId>,
        outer: Scope,
    ) -> Run<Scope> {
        let Some(group) = group.map(|group| &self.program.module(source).groups[group]) else {
            return Ok(outer);
        };
        let bindings =
            Vec::from_iter(group.entities.iter().map(|&entity| (entity, self.add(Cell::Free))));
        let scope = within(&outer, bindings.clone());
        self.spend(group.declarations.len());
        let mut wholes = FxHashMap::default();
        for (_, declaration) in &group.declarations {
            if let Declaration::Binding(clause) = declaration {
                wholes.insert(*clause, self.add(Cell::Definition(source, *clause, scope.clone())));
            }
        }
        for (id, address) in bindings {
            self.cells[address] =
                match (&self.program.entities[id].role, self.program.entities[id].binding()) {
                    (_, Some(clause)) => Cell::Definition(source, clause, scope.clone()),
                    (Role::Function(function), _) if function.arity > 0 => {
                        Cell::Partial(Callee::Function(id, scope.clone()), [].into())
                    }
                    (Role::Variable(Some(clause)), _) => {
                        Cell::Selection(id, *clause, wholes[clause])
                    }
                    (Role::Free, _) => Cell::Free,
                    _ => return declined(&excerpt(&self.program.entities[id].name)),
                };
        }
        Ok(scope)
    }

    /// `None` if no guard holds.
    pub fn body(&mut self, source: usize, clause: ClauseId, scope: &Scope) -> Run<Option<Address>> {
        let clause = &self.program.module(source).clauses[clause];
        let scope = self.with_group(source, clause.locals, scope.clone())?;
        'branches: for (guard, result) in &clause.branches {
            let mut scope = scope.clone();
            for statement in guard {
                match self.qualify(source, statement, &scope)? {
                    Some(inner) => scope = inner,
                    None => continue 'branches,
                }
            }
            self.rewrites += usize::from(self.choices.len() == 0);
            return self.evaluate(source, *result, &scope).map(Some);
        }
        Ok(None)
    }

    fn qualify(
        &mut self,
        source: usize,
        statement: &Statement,
        scope: &Scope,
    ) -> Run<Option<Scope>> {
        match *statement {
            Statement::Let(group) => self.with_group(source, Some(group), scope.clone()).map(Some),
            Statement::Plain(test) => Ok(self.holds(source, test, scope)?.then(|| scope.clone())),
            Statement::Bind(pattern, subject) => {
                let subject = self.suspend(source, subject, scope);
                self.bind(source, pattern, subject, scope)
            }
        }
    }

    fn holds(&mut self, source: usize, test: NodeId, scope: &Scope) -> Run<bool> {
        let (test, truths) = (
            self.suspend(source, test, scope),
            ["False", "True"].map(|name| (self.prelude_tag(name), 0)),
        );
        Ok(self.narrow(test, &truths)?.0 == truths[1].0)
    }

    fn comprehend(
        &mut self,
        source: usize,
        (result, statements): (NodeId, &[Statement]),
        scope: &Scope,
        found: &mut Vec<Address>,
    ) -> Run<()> {
        let Some((first, rest)) = statements.split_first() else {
            found.push(self.suspend(source, result, scope));
            return Ok(());
        };
        let &Statement::Bind(pattern, list) = first else {
            let Some(scope) = self.qualify(source, first, scope)? else { return Ok(()) };
            return deep(|| self.comprehend(source, (result, rest), &scope, found));
        };
        let mut list = self.suspend(source, list, scope);
        while let [element, tail] = self
            .step(|machine| machine.narrow(list, &[(Tag::Nil, 0), (Tag::Constructor(CONS), 2)]))?
            .1[..]
        {
            if let Some(scope) = self.bind(source, pattern, element, scope)? {
                deep(|| self.comprehend(source, (result, rest), &scope, found))?;
            }
            list = tail;
        }
        Ok(())
    }

    pub fn evaluate(&mut self, source: usize, node: NodeId, scope: &Scope) -> Run<Address> {
        self.step(|machine| machine.expression(source, node, scope))
    }

    fn expression(&mut self, source: usize, node: NodeId, scope: &Scope) -> Run<Address> {
        use Expression as E;
        let module = self.program.module(source);
        let text = module.span(node).of(&module.text);
        let all = |machine: &mut Self, nodes: &[NodeId]| {
            machine.spend(nodes.len());
            Vec::from_iter(nodes.iter().map(|&node| machine.suspend(source, node, scope)))
        };
        match module.expression(node) {
            E::Entity(entity) => self.entity(*entity, scope),
            E::Literal(kind) => self.literal(*kind, text),
            E::Wildcard => Ok(self.add(Cell::Free)),
            E::Bracketed(inner) | E::Typed(inner, _) => self.evaluate(source, *inner, scope),
            E::Call { head, arguments, .. } => {
                let (function, given) = (
                    self.suspend(source, *head, scope),
                    all(self, &Vec::from_iter(arguments.iter().flatten().copied())),
                );
                if arguments[0].is_none() {
                    Ok(self.add(Cell::Partial(Callee::Section(function, given[0]), [].into())))
                } else {
                    self.apply(function, &given)
                }
            }
            E::Negate(inner) => {
                let operand = all(self, &[*inner]);
                self.call_prelude("negate", &operand)
            }
            E::Range(bounds) if !text.contains(',') => {
                let bounds = all(self, bounds);
                self.call_prelude(
                    if bounds.len() == 1 { "enumFrom" } else { "enumFromTo" },
                    &bounds,
                )
            }
            whole @ (E::Tuple(parts) | E::List(parts)) => {
                let parts = all(self, parts);
                Ok(if matches!(whole, E::List(_)) {
                    self.list(parts)
                } else {
                    self.data(Tag::Tuple, &parts)
                })
            }
            E::If([test, yes, no]) => {
                let branch = if self.holds(source, *test, scope)? { yes } else { no };
                self.evaluate(source, *branch, scope)
            }
            E::Lambda(clause) => {
                Ok(self
                    .add(Cell::Partial(Callee::Lambda(source, *clause, scope.clone()), [].into())))
            }
            E::Case { subject, alternatives, flexible } => {
                let subject = all(self, &[*subject]);
                self.spend(alternatives.len());
                if *flexible {
                    self.any_rule(source, alternatives, &subject, scope)
                } else {
                    self.first_rule(source, alternatives, &subject, scope)
                }
            }
            E::Let(group, body) => {
                let scope = self.with_group(source, Some(*group), scope.clone())?;
                self.evaluate(source, *body, &scope)
            }
            E::Comprehension(result, statements) => {
                let mut found = Vec::new();
                match self.comprehend(source, (*result, statements), scope, &mut found) {
                    // The list is built at once, and a lazy run may never have come this far.
                    Err(Stop::Failure | Stop::Choice(_)) if !found.is_empty() => {
                        return declined("a lazy list comprehension");
                    }
                    outcome => outcome?,
                }
                Ok(self.list(found))
            }
            _ => declined(&excerpt(text)),
        }
    }

    pub fn literal(&mut self, kind: Literal, text: &str) -> Run<Address> {
        self.spend(2 * text.len());
        let inside = || text[1..text.len() - 1].replace("\\n", "\n");
        match kind {
            Literal::Integer => text
                .parse()
                .map_or_else(|_| declined(&excerpt(text)), |number| self.number(Some(number))),
            Literal::Character | Literal::String if !inside().contains('\\') => {
                let characters =
                    Vec::from_iter(inside().chars().map(|c| self.data(Tag::Character(c), &[])));
                Ok(if let (Literal::Character, [only]) = (kind, &characters[..]) {
                    *only
                } else {
                    self.list(characters)
                })
            }
            _ => declined(&excerpt(text)),
        }
    }

    fn call_prelude(&mut self, name: &str, arguments: &[Address]) -> Run<Address> {
        let function =
            self.entity(self.program.lookup(self.library, name).ok_or(Stop::Failure)?, &None)?;
        self.apply(function, arguments)
    }

    fn entity(&mut self, id: EntityId, scope: &Scope) -> Run<Address> {
        if let Some(address) = self.local(scope, id) {
            return self.force(address);
        }
        let entity = &self.program.entities[id];
        let id = self
            .program
            .lookup(self.library, &entity.name)
            .filter(|_| entity.module == PRELUDE)
            .unwrap_or(id);
        let callee = if self.program.entities[id].function().is_some() {
            Callee::Function(id, None)
        } else {
            Callee::Primitive(id)
        };
        self.call(callee, Vec::new())
    }

    pub fn apply(&mut self, function: Address, arguments: &[Address]) -> Run<Address> {
        let function = self.force(function)?;
        match self.cells[function].clone() {
            _ if arguments.is_empty() => Ok(function),
            Cell::Partial(callee, given) => self.call(callee, [&given, arguments].concat()),
            _ => declined("a call of something that is no function"),
        }
    }

    fn call(&mut self, callee: Callee, arguments: Vec<Address>) -> Run<Address> {
        let program = self.program;
        let arity = match &callee {
            Callee::Function(id, _) => {
                program.entities[*id].function().map_or(0, |function| function.arity)
            }
            Callee::Lambda(source, clause, _) => {
                program.module(*source).clauses[*clause].patterns.len()
            }
            Callee::Section(..) => 1,
            Callee::Primitive(id) => self.primitive_arity(*id)?,
        };
        let Some((own, further)) = arguments.split_at_checked(arity) else {
            return Ok(self.add(Cell::Partial(callee, arguments.into())));
        };
        let result = match callee {
            Callee::Function(id, scope) => {
                let (source, Some(function)) =
                    (program.entities[id].module, program.entities[id].function())
                else {
                    return Err(Stop::Failure);
                };
                self.spend(function.clauses.len());
                let only = self.only.take_if(|(function, _)| *function == id).map(|it| [it.1]);
                let clauses = only.as_ref().map_or(&function.clauses[..], |only| only);
                match (function.has_default, program.module(source).is_curry) {
                    (true, _) => return declined("a default rule"),
                    (_, true) => self.any_rule(source, clauses, own, &scope)?,
                    (_, false) => self.first_rule(source, clauses, own, &scope)?,
                }
            }
            Callee::Lambda(source, clause, scope) => {
                self.any_rule(source, &[clause], own, &scope)?
            }
            Callee::Section(function, right) => {
                self.step(|machine| machine.apply(function, &[own[0], right]))?
            }
            Callee::Primitive(id) => self.primitive(id, own)?,
        };
        self.apply(result, further)
    }
}
