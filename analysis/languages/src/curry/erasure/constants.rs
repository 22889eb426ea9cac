//! A function that loses its last argument becomes a variable, and variables have rules of their own.
//!
//! ```text
//! big _ = 2 ^ 64                 would be of one type only
//! where coin _ = 0 ? 1           would be one choice for all its uses
//! ```

use super::Plan;
use crate::Refusal;
use crate::curry::inference::Typing;
use crate::curry::program::Entity;
use crate::curry::syntax::{Declaration, Module};
use crate::curry::types::{OTHER_CLASS, UNSEEN};

impl Plan<'_> {
    pub(super) fn check_constants(&mut self, typing: &Typing) -> Result<(), Refusal> {
        let (program, types) = (&self.model.program, &typing.types);
        for (&id, erased) in &self.removal.arguments {
            let entity = &program.entities[id];
            let Some((function, ty)) = entity
                .function()
                .filter(|function| function.arity == erased.len())
                .zip(typing.entities[id])
            else {
                continue;
            };
            let is_curry = program.module(entity.module).is_curry;
            let refuse = |complaint| {
                Err(Refusal { place: self.model.locate(entity.module, entity.span), complaint })
            };
            let generic = typing
                .polymorphic_in
                .get(&id)
                .cloned()
                .unwrap_or_else(|| types.generic_variables(ty));
            let marks = generic.iter().fold(0, |all, marks| all | marks);
            let equations = function
                .clauses
                .iter()
                .filter(|&&clause| !self.removal.clauses.contains(&(entity.module, clause)))
                .count();
            if is_curry && entity.is_top {
                continue;
            } else if equations > 1 {
                return refuse("would become a variable with several equations");
            } else if program.sources.iter().any(|it| it.module.text.contains("PerformIO")) {
                return refuse("would become a variable, which may do its I/O only once");
            } else if is_curry && self.may_choose(typing, id) {
                return refuse("would become one choice that all its uses share");
            } else if is_curry && !generic.is_empty() {
                return refuse("would become monomorphic");
            } else if !is_curry && entity.signature.is_none() && marks != 0 {
                let is_known = marks & (UNSEEN | OTHER_CLASS) == 0
                    && types.variables(ty).count() == generic.len()
                    && !may_have_type_variables(program.module(entity.module), entity);
                let can_write =
                    |text: &String| is_known && program.can_write_type(entity.module, text);
                let Some(signature) = types.spell(ty).filter(can_write) else {
                    return refuse("would become monomorphic");
                };
                self.signatures.insert(id, signature);
            }
        }
        Ok(())
    }
}

/// Whether those of a definition around it may be in scope, and capture those of a new signature.
fn may_have_type_variables(module: &Module, entity: &Entity) -> bool {
    let has_methods =
        |it: &Declaration| matches!(it, Declaration::Class { .. } | Declaration::Instance { .. });
    let mut declarations = module.groups[module.top].declarations.iter();
    !entity.is_top
        && (module.scopes_types
            || declarations.any(|(span, it)| has_methods(it) && span.contains(entity.span)))
}
