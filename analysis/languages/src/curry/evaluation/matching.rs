//! Chooses among equations. A pattern on a free variable binds it, once for each constructor.

use std::rc::Rc;

use super::heap::{Address, Cell, Scope, Stop, Tag, within};
use super::machine::{Machine, Run, declined};
use crate::curry::program::{CONS, Role};
use crate::curry::syntax::{ClauseId, EntityId, Expression, NodeId};
use crate::messages::excerpt;

#[derive(Clone)]
enum Pattern {
    Any,
    /// With the pattern that `x@p` has besides.
    Variable(EntityId, Option<Rc<Pattern>>),
    Data(Tag, Rc<[Pattern]>),
}

/// An equation that may still apply, with what it has yet to match.
struct Candidate {
    clause: ClauseId,
    pending: Vec<(Address, Tag, Rc<[Pattern]>)>,
    bindings: Vec<(EntityId, Address)>,
}

impl Candidate {
    fn new(clause: ClauseId, patterns: &[Pattern], subjects: &[Address]) -> Candidate {
        let mut candidate = Candidate { clause, pending: Vec::new(), bindings: Vec::new() };
        candidate.expect(0, patterns, subjects);
        candidate
    }

    /// Puts patterns, in their order, at a place among those that are pending.
    fn expect(&mut self, place: usize, patterns: &[Pattern], subjects: &[Address]) {
        for (mut pattern, &subject) in patterns.iter().zip(subjects).rev() {
            while let Pattern::Variable(entity, inner) = pattern {
                self.bindings.push((*entity, subject));
                pattern = inner.as_deref().unwrap_or(&Pattern::Any);
            }
            if let Pattern::Data(tag, parts) = pattern {
                self.pending.insert(place, (subject, *tag, parts.clone()));
            }
        }
    }

    /// Whether it survives learning the constructor of a cell.
    fn learn(&mut self, subject: Address, (tag, parts): &(Tag, Rc<[Address]>)) -> bool {
        let Some(place) = self.pending.iter().position(|(address, ..)| *address == subject) else {
            return true;
        };
        let (_, wanted, patterns) = self.pending.remove(place);
        self.expect(place, &patterns, parts);
        wanted == *tag
    }
}

const LARGEST_PATTERN: usize = 2_000;

impl Machine<'_> {
    fn pattern(&mut self, source: usize, node: NodeId) -> Run<Pattern> {
        let module = self.program.module(source);
        let text = module.span(node).of(&module.text);
        let all = |machine: &mut Self, nodes: &[NodeId]| {
            machine.spend(nodes.len());
            nodes
                .iter()
                .map(|&node| trs::deep(|| machine.pattern(source, node)))
                .collect::<Run<Vec<_>>>()
        };
        let list = |elements: Vec<Pattern>| {
            elements.into_iter().rev().fold(Pattern::Data(Tag::Nil, [].into()), |rest, it| {
                Pattern::Data(Tag::Constructor(CONS), [it, rest].into())
            })
        };
        Ok(match (module.expression(node), module.call(node)) {
            _ if text.len() > LARGEST_PATTERN => return declined("a very large pattern"),
            (Expression::Wildcard, _) => Pattern::Any,
            (Expression::Bracketed(inner), _) => {
                self.step(|machine| machine.pattern(source, *inner))?
            }
            (Expression::Tuple(parts), _) => Pattern::Data(Tag::Tuple, all(self, parts)?.into()),
            (Expression::List(elements), _) => list(all(self, elements)?),
            (Expression::As(name, inner), _) => Pattern::Variable(
                module.entity(*name).ok_or(Stop::Failure)?,
                Some(Rc::new(self.step(|machine| machine.pattern(source, *inner))?)),
            ),
            (Expression::Literal(_) | Expression::Negate(_), _) => {
                let value = self.evaluate(source, node, &None)?;
                self.as_pattern(value)
            }
            (_, Some((entity, _, arguments, _))) => match &self.program.entities[entity].role {
                Role::Constructor(data, index) if !data.constructors[*index].is_special => {
                    Pattern::Data(
                        Tag::Constructor(entity),
                        all(self, &Vec::from_iter(arguments.iter().flatten().copied()))?.into(),
                    )
                }
                Role::Parameter | Role::Variable(_) if arguments.is_empty() => {
                    Pattern::Variable(entity, None)
                }
                _ => return declined(&format!("the pattern {}", excerpt(text))),
            },
            _ => return declined(&format!("the pattern {}", excerpt(text))),
        })
    }

    fn as_pattern(&self, value: Address) -> Pattern {
        match &self.cells[value] {
            Cell::Data(tag, parts) => Pattern::Data(
                *tag,
                parts.iter().map(|&part| trs::deep(|| self.as_pattern(part))).collect(),
            ),
            _ => Pattern::Any,
        }
    }

    fn candidate(
        &mut self,
        source: usize,
        clause: ClauseId,
        subjects: &[Address],
    ) -> Run<Candidate> {
        let written = &self.program.module(source).clauses[clause].patterns;
        self.spend(written.len());
        let patterns =
            written.iter().map(|&it| self.pattern(source, it)).collect::<Run<Vec<_>>>()?;
        Ok(Candidate::new(clause, &patterns, subjects))
    }

    /// The constructor of a cell, with its parts. A free variable becomes each of some shapes in turn.
    pub fn narrow(
        &mut self,
        address: Address,
        shapes: &[(Tag, usize)],
    ) -> Run<(Tag, Rc<[Address]>)> {
        let address = self.force(address)?;
        match &self.cells[address] {
            Cell::Data(tag, parts) => Ok((*tag, parts.clone())),
            Cell::Free if !shapes.is_empty() => {
                let (tag, arity) = shapes[self.choose(shapes.len())?];
                let parts: Rc<[Address]> = (0..arity).map(|_| self.add(Cell::Free)).collect();
                self.cells[address] = Cell::Data(tag, parts.clone());
                Ok((tag, parts))
            }
            Cell::Free => declined("to wait for a free variable"),
            _ => declined("looking inside a function"),
        }
    }

    /// Matches from left to right, and binds no free variable.
    fn matches(&mut self, candidate: &mut Candidate) -> Run<bool> {
        let is_list = |tag| tag == Tag::Nil || tag == Tag::Constructor(CONS);
        while let Some(&(subject, wanted, _)) = candidate.pending.first() {
            let found = self.narrow(subject, &[])?;
            // Our Prelude defines the functions of `Foldable` on lists alone.
            if is_list(wanted) != is_list(found.0) {
                return declined("an instance of a class");
            }
            if !candidate.learn(subject, &found) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn bind(
        &mut self,
        source: usize,
        pattern: NodeId,
        subject: Address,
        scope: &Scope,
    ) -> Run<Option<Scope>> {
        let mut candidate = Candidate::new(0, &[self.pattern(source, pattern)?], &[subject]);
        Ok(self.matches(&mut candidate)?.then(|| within(scope, candidate.bindings)))
    }

    /// As Haskell and `case` do.
    pub fn first_rule(
        &mut self,
        source: usize,
        clauses: &[ClauseId],
        subjects: &[Address],
        scope: &Scope,
    ) -> Run<Address> {
        for &clause in clauses {
            let mut candidate = self.candidate(source, clause, subjects)?;
            if self.matches(&mut candidate)?
                && let Some(result) =
                    self.body(source, clause, &within(scope, candidate.bindings))?
            {
                return Ok(result);
            }
        }
        Err(Stop::Failure)
    }

    /// Evaluates what all equations demand. Where they demand nothing in common, it chooses one.
    pub fn any_rule(
        &mut self,
        source: usize,
        clauses: &[ClauseId],
        subjects: &[Address],
        scope: &Scope,
    ) -> Run<Address> {
        let candidates = clauses.iter().map(|&clause| self.candidate(source, clause, subjects));
        let mut candidates = candidates.collect::<Run<Vec<_>>>()?;
        loop {
            let demand = |candidate: &Candidate, subject| {
                candidate
                    .pending
                    .iter()
                    .find(|(address, ..)| *address == subject)
                    .map(|(_, tag, parts)| (*tag, parts.len()))
            };
            let common = candidates.first().ok_or(Stop::Failure)?.pending.iter().find_map(
                |&(subject, ..)| {
                    Some((
                        subject,
                        candidates
                            .iter()
                            .map(|candidate| demand(candidate, subject))
                            .collect::<Option<Vec<_>>>()?,
                    ))
                },
            );
            match common {
                Some((subject, mut shapes)) => {
                    shapes.sort_unstable();
                    shapes.dedup();
                    let found = self.narrow(subject, &shapes)?;
                    candidates.retain_mut(|candidate| candidate.learn(subject, &found));
                }
                None if candidates.len() > 1 => {
                    candidates = vec![candidates.swap_remove(self.choose(candidates.len())?)]
                }
                None => break,
            }
        }
        let Candidate { clause, bindings, .. } = candidates.remove(0);
        for (index, (entity, address)) in bindings.iter().enumerate() {
            if let Some((_, earlier)) = bindings[..index].iter().find(|(other, _)| other == entity)
            {
                self.unify(*earlier, *address)?;
            }
        }
        self.body(source, clause, &within(scope, bindings))?.ok_or(Stop::Failure)
    }
}
