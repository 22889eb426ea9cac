//! The arguments and the subterms at a place in the text.

use trs::{Argument, SymbolId};

use super::model::Model;
use super::program::{CONS, Entity};
use super::symbols::Key;
use super::syntax::{EntityId, Expression, Part, Shape};
use crate::{FileId, Location, Model as _, Span, Subterm};

impl Model {
    /// The types that a signature writes out for the arguments of a function.
    pub(super) fn declared_arguments(entity: &Entity) -> impl Iterator<Item = Span> {
        let parts = entity
            .signature
            .iter()
            .filter(|(_, scheme)| matches!(scheme.body.shape, Shape::Function(_)))
            .flat_map(|(_, scheme)| scheme.body.parts());
        let written = parts.clone().count().saturating_sub(1);
        parts
            .take(written.min(entity.function().map_or(0, |function| function.arity)))
            .map(|part| part.span)
    }

    pub(super) fn arguments_around(&self, place: Location) -> Vec<(Argument, Span)> {
        let Some(source) = self.source_of(place.file) else { return Vec::new() };
        let module = self.program.module(source);
        let mut found = Vec::new();
        let mut add = |entity: EntityId, spans: &mut dyn Iterator<Item = Option<Span>>| {
            let function = self
                .symbols
                .find(entity)
                .filter(|_| self.program.entities[entity].function().is_some());
            let arguments =
                function.into_iter().flat_map(|function| self.system().arguments(function));
            found.extend(arguments.zip(spans).filter_map(|(argument, span)| {
                Some((argument, span.filter(|span| span.touches(place.span))?))
            }));
        };
        for (id, entity) in
            self.program.entities.iter().enumerate().filter(|(_, entity)| entity.module == source)
        {
            add(id, &mut Model::declared_arguments(entity).map(Some));
            for &clause in entity.function().into_iter().flat_map(|function| &function.clauses) {
                add(
                    id,
                    &mut module.clauses[clause]
                        .patterns
                        .iter()
                        .map(|&pattern| Some(module.span(pattern))),
                );
            }
        }
        for (entity, _, arguments, _) in (0..module.nodes.len())
            .filter(|&node| module.span(node).touches(place.span))
            .filter_map(|node| module.call(node))
        {
            add(
                entity,
                &mut arguments
                    .iter()
                    .map(|argument| argument.map(|argument| module.span(argument))),
            );
        }
        found.sort_by_key(|(_, span)| (span.start(), std::cmp::Reverse(span.end())));
        found
    }

    pub(super) fn innermost_subterm(&self, file: FileId, offset: usize) -> Option<Subterm> {
        let module = self.program.module(self.source_of(file)?);
        let touches = |&node: &usize| module.span(node).touches(Span::at(offset));
        let results = module.clauses.iter().flat_map(|it| &it.branches).map(|(_, result)| *result);
        let mut node = results.filter(touches).min_by_key(|&it| module.span(it).range().len())?;
        let mut path = Vec::new();
        while let Some(child) = module.parts(node).into_iter().filter_map(Part::node).find(touches)
        {
            let step = |symbol: Option<SymbolId>, count: usize, index: Option<usize>| {
                Some(symbol.filter(|&it| self.system().symbol(it).arity == count)?.argument(index?))
            };
            let place = |parts: &[usize]| parts.iter().position(|&it| it == child);
            match module.expression(node) {
                Expression::Call { head, .. } if *head == child => break,
                Expression::Call { head, arguments, .. } if !arguments.contains(&None) => {
                    let symbol = module.entity(*head).and_then(|it| self.symbols.find(it));
                    let index = arguments.iter().position(|&it| it == Some(child));
                    path.push(step(symbol, arguments.len(), index));
                }
                Expression::Tuple(parts) => {
                    let symbol = self.symbols.find_key(&Key::Tuple(parts.len()));
                    path.push(step(symbol, parts.len(), place(parts)));
                }
                Expression::List(elements) => {
                    let fields = std::iter::repeat_n(1, place(elements)?).chain([0]);
                    path.extend(fields.map(|field| step(self.symbols.find(CONS), 2, Some(field))));
                }
                Expression::Bracketed(_) => {}
                _ => path.push(None),
            }
            node = child;
        }
        Some(Subterm { span: module.span(node), path })
    }
}
