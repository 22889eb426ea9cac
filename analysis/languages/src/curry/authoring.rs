//! What the editor adds to a Curry or Haskell program, or runs of it.
//!
//! ```text
//! half (S Z) = failed         a placeholder in Curry, and in Haskell with `undefined`
//! ```

use trs::{Origin, Rules, SymbolId, TermId, Terms};

use super::lowering::Passage;
use super::model::Model;
use super::program::Entity;
use crate::authoring::{Authoring, free_line_end, lines_below};
use crate::{FileId, Location, Model as _, Span, TextEdit};

impl Model {
    /// The top-level definitions that take no argument, each with its first name in the text.
    pub(super) fn constants(&self, file: FileId) -> impl Iterator<Item = (Span, &Entity)> {
        let source = self.source_of(file);
        let typed = self.program.entities.iter().zip(&self.typing.entities);
        let constants = typed.filter(move |(entity, ty)| {
            Some(entity.module) == source
                && entity.is_top
                && entity.function().is_some_and(|function| function.arity == 0)
                && ty.is_none_or(|ty| self.typing.types.arrow(ty).is_none())
        });
        constants.map(|(entity, _)| {
            (entity.signature.as_ref().map_or(entity.span, |it| it.0.min(entity.span)), entity)
        })
    }
}

impl Authoring for Model {
    fn goals(&self, file: FileId) -> Vec<Span> {
        let mut goals = Vec::from_iter(self.constants(file).map(|(span, _)| span));
        goals.sort_unstable();
        goals
    }

    fn left_side(&self, rule: Origin) -> Option<Location> {
        let Passage { source, span, clause } = self.passages[rule.0 as usize];
        let module = self.program.module(source);
        let last = module.clauses[clause?].patterns.last().map(|&last| module.span(last));
        Some(self.locate(source, last.map_or(span, |last| span.to(last))))
    }

    /// In Haskell, an equation whose guards may all fail is `irregular`.
    fn has_hidden_guard(&self, rule: Origin) -> bool {
        let Passage { source, clause, .. } = self.passages[rule.0 as usize];
        let module = self.program.module(source);
        let mut branches = clause.iter().flat_map(|&clause| &module.clauses[clause].branches);
        module.is_curry && branches.any(|(guard, _)| !guard.is_empty())
    }

    /// Layout gives meaning to the columns, so the last equation has to have its lines to itself.
    fn add_cases(&self, terms: &Terms, _: Origin, calls: &[TermId]) -> Option<Vec<TextEdit>> {
        let function = terms.root(*calls.first()?)?;
        let Passage { source, span, .. } =
            self.passages[self.system().of(function).last()?.origin.0 as usize];
        let (program, module) = (&self.program, self.program.module(source));
        let nothing = if module.is_curry { "failed" } else { "undefined" };
        program.lookup(source, nothing).filter(|&it| program.entities[it].is_prelude(nothing))?;
        let is_shadowed =
            program.entities.iter().any(|it| it.module == source && *it.name == *nothing);
        let is_in_scope = |symbol: SymbolId| {
            let entity = self.entity_of(symbol).filter(|_| symbol != function);
            entity.is_none_or(|it| program.lookup(source, &program.entities[it].name) == Some(it))
        };
        if is_shadowed
            || !terms.symbols(calls.iter().copied()).into_iter().all(is_in_scope)
            || !module.blocks.iter().any(|block| block.items.contains(&span.start()))
        {
            return None;
        }
        let end = free_line_end(&module.text, span.end(), &["--"])?;
        let line = |&call: &TermId| format!("{} = {nothing}", self.printer().term(terms, call));
        Some(vec![lines_below(&module.text, span, end, &Vec::from_iter(calls.iter().map(line)))])
    }
}
