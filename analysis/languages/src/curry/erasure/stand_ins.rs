//! The values that take the place of variables which lose their binding.
//!
//! ```text
//! size :: Nat -> Nat               size :: Nat
//! size n = count [n]          =>   size = count [Z]
//! ```

use trs::{SymbolId, TermId, Terms, Var};

use crate::Refusal;
use crate::curry::inference::{Place, Removal, StandIn};
use crate::curry::model::Model;
use crate::curry::printing::prefix_name;
use crate::curry::program::{PRELUDE, Role};
use crate::curry::symbols::Key;
use crate::curry::syntax::{Clause, ClauseId, EntityId, Module, tuple_name};
use crate::curry::types::{Cell, Ty};

/// One equation that loses arguments.
pub(in crate::curry) struct Equation<'a> {
    model: &'a Model,
    terms: &'a Terms,
    source: usize,
    module: &'a Module,
    number: ClauseId,
    clause: &'a Clause,
}

impl<'a> Equation<'a> {
    pub fn new(model: &'a Model, terms: &'a Terms, (source, number): Place) -> Self {
        let module = model.program.module(source);
        Equation { model, terms, source, module, number, clause: &module.clauses[number] }
    }

    /// Puts in a right side that is one word, or else a value for each variable.
    pub fn fill(
        &self,
        removal: &mut Removal,
        values: &[(Var, TermId)],
        rhs: Option<TermId>,
    ) -> Result<(), Refusal> {
        let Equation { model, source, module, clause, .. } = *self;
        if let ([(_, result)], Some(word)) =
            (&clause.branches[..], rhs.and_then(|it| self.word(it)))
        {
            removal.stand_ins.insert((source, *result), word);
            return Ok(());
        }
        let body = clause.patterns.last().map_or(0, |&last| module.span(last).end());
        for &(var, value) in values {
            let entity = var.name().unwrap_or_default() as EntityId;
            let is_use = |&node: &usize| {
                module.entity(node) == Some(entity) && module.span(node).start() >= body
            };
            for node in (0..module.nodes.len()).filter(is_use) {
                let by_type = || self.of_type(removal, *model.typing.nodes.get(&(source, node))?);
                // A proof that names a value holds for no other.
                let is_any = self.terms.root(value) == Some(SymbolId::HOLE);
                let stand_in = if is_any { by_type() } else { self.word(value) };
                let stand_in = stand_in.ok_or(Refusal {
                    place: model.locate(source, module.span(node)),
                    complaint: "would need a value in its place, and its type has none that is one word",
                })?;
                removal.stand_ins.insert((source, node), stand_in);
            }
        }
        Ok(())
    }

    fn word(&self, term: TermId) -> Option<StandIn> {
        if let Some(var) = self.terms.as_var(term) {
            let entity = var.name()? as EntityId;
            let text = prefix_name(&self.model.program.entities[entity].name);
            return Some(StandIn { text, variable: Some(entity) });
        }
        let system = crate::Model::system(self.model);
        let is_constant = |&root: &_| system.position(root).is_some() && system.is_free(root);
        let root = self
            .terms
            .root(term)
            .filter(is_constant)
            .filter(|_| self.terms.args(term).is_empty())?;
        match *self.model.symbols.key(root) {
            Key::Entity(entity) => self.named(entity),
            _ => Some(constant(crate::Model::name(self.model, root))),
        }
    }

    /// If its name means it, wherever in the module it stands.
    fn named(&self, entity: EntityId) -> Option<StandIn> {
        let program = &self.model.program;
        let name = &program.entities[entity].name;
        let is_used =
            || self.module.nodes.iter().any(|it| it.span.of(&self.module.text) == &**name);
        let is_clear = program.lookup(self.source, name) == Some(entity)
            && program.namesakes(name) == [entity]
            && (program.entities[entity].module == PRELUDE
                || !program.may_import(self.source, name)
                || is_used());
        is_clear.then(|| constant(name))
    }

    fn of_type(&self, removal: &Removal, ty: Ty) -> Option<StandIn> {
        let (program, types) = (&self.model.program, &self.model.typing.types);
        let name = match types.cell(types.spine(ty).0) {
            Cell::Rigid(0) if self.is_left_open(removal, ty) => return Some(constant("()")),
            Cell::Constructor(name) => name,
            // Nothing can look into a value of such a type, so it is never evaluated. In Haskell it
            // could be, as a build file can make all fields strict.
            Cell::Rigid(0) | Cell::Variable { marks: 0, .. } if self.module.is_curry => {
                let entity = program.lookup(self.source, "failed")?;
                return self.named(entity).filter(|_| program.entities[entity].module == PRELUDE);
            }
            _ => return None,
        };
        let is_built_in = program.can_name_type(self.source, name);
        match &**name {
            "[]" => Some(constant("[]")),
            _ if *name == tuple_name(0) => Some(constant("()")),
            _ if !is_built_in => None,
            "Int" | "Integer" => Some(constant("0")),
            "Float" | "Double" => Some(constant("0.0")),
            "Char" => Some(constant("' '")),
            _ => program.entities.iter().enumerate().find_map(|(id, entity)| match &entity.role {
                Role::Constructor(data, index)
                    if data.name == *name && data.constructors[*index].fields.is_empty() =>
                {
                    self.named(id)
                }
                _ => None,
            }),
        }
    }

    /// Whether a variable of a signature goes with the erased arguments, and so may be any type.
    fn is_left_open(&self, removal: &Removal, variable: Ty) -> bool {
        let (program, typing) = (&self.model.program, &self.model.typing);
        let owns = |&function: &EntityId| {
            let entity = &program.entities[function];
            entity.is_top
                && entity.module == self.source
                && entity.function().is_some_and(|it| it.clauses.contains(&self.number))
        };
        let Some(function) = removal.arguments.keys().copied().find(owns) else { return false };
        let patterns = self.clause.patterns.iter().enumerate();
        let staying =
            patterns.filter(|(index, _)| !removal.of(function).contains(index)).map(|(_, it)| it);
        staying.chain(self.clause.branches.iter().map(|(_, result)| result)).all(|&node| {
            let ty = typing.nodes.get(&(self.source, node));
            ty.is_some_and(|&ty| !typing.types.leaves(ty).contains(&typing.types.find(variable)))
        })
    }
}

fn constant(text: &str) -> StandIn {
    StandIn { text: text.to_owned(), variable: None }
}
