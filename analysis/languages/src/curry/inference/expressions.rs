//! The types of patterns, expressions and statements.

use rustc_hash::FxHashMap;
use trs::deep;

use super::{Inference, Moment, StandIn, Variables};
use crate::curry::program::Role;
use crate::curry::syntax::{EntityId, Expression, Literal, NodeId, Statement, tuple_name};
use crate::curry::types::{Cell, ENUM, FRACTION, NUMBER, OTHER_CLASS, Ty, UNSEEN, marks_of};

impl Inference<'_> {
    /// Those of a guard have no `monad`. In a guard or a comprehension, a plain one is a test.
    pub(super) fn statements(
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

    pub(super) fn pattern(&mut self, pattern: NodeId) -> Ty {
        let outer = std::mem::replace(&mut self.is_in_pattern, true);
        let ty = self.node(pattern);
        self.is_in_pattern = outer;
        ty
    }

    pub(super) fn node(&mut self, node: NodeId) -> Ty {
        let stand_in = self.removal.stand_ins.get(&(self.source, node));
        let ty = match stand_in.filter(|_| matches!(self.moment, Moment::After(..))) {
            Some(&StandIn { variable: Some(entity), .. }) => self.instance(entity),
            Some(_) => self.fresh(0),
            None => deep(|| self.expression(node)),
        };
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
        if matches!(self.program.entities[entity].role, Role::Parameter | Role::Variable(None)) {
            return ty;
        }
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
            E::Literal(Literal::String) if module.has_extension("OverloadedStrings") => {
                self.fresh(OTHER_CLASS)
            }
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
                if module.scopes_types {
                    self.typing.types.mark(ty, self.unseen);
                }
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
