//! From the types that a program writes to those under unification.

use trs::{OrderedMap, deep};

use super::{Inference, Variables};
use crate::curry::syntax::{Data, Name, Scheme, Shape, Type};
use crate::curry::types::{Cell, GENERIC, Marks, OTHER_CLASS, Ty, UNSEEN, marks_of};

const DEEPEST_SYNONYM: usize = 32;

impl Inference<'_> {
    pub(super) fn convert(
        &mut self,
        written: &Type,
        variables: &mut Variables,
        new: &Cell,
        depth: usize,
    ) -> Ty {
        match self.typing.types.spend(1) {
            true => deep(|| self.expand(written.unbracketed(), variables, new, depth)),
            false => self.fresh(UNSEEN),
        }
    }

    /// `depth` counts the synonyms that lead here.
    fn expand(
        &mut self,
        written: &Type,
        variables: &mut Variables,
        new: &Cell,
        depth: usize,
    ) -> Ty {
        let mut all = |this: &mut Self, parts: &[Type]| {
            Vec::from_iter(parts.iter().map(|part| this.convert(part, variables, new, depth)))
        };
        if let Some((name, arguments)) = written.head()
            && let Some(known) = self.synonyms.get(&**name).filter(|_| depth < DEEPEST_SYNONYM)
            && let Some(&(_, parameters, meaning)) =
                known.iter().rfind(|(module, parameters, _)| {
                    self.program.sees_type(self.source, *module, name)
                        && parameters.len() <= arguments.len()
                })
        {
            let arguments = all(self, arguments);
            let head = self.convert(
                meaning,
                &mut parameters.iter().cloned().zip(arguments.iter().copied()).collect(),
                new,
                depth + 1,
            );
            return arguments[parameters.len()..]
                .iter()
                .fold(head, |head, &argument| self.typing.types.add(Cell::Apply(head, argument)));
        }
        match &written.shape {
            Shape::Variable(name) => {
                *variables.entry(name.clone()).or_insert_with(|| self.typing.types.add(new.clone()))
            }
            Shape::Constructor(name) => self.named(name, &[]),
            Shape::Bracketed(inner) => self.convert(inner, variables, new, depth),
            Shape::Apply(head, arguments) => {
                let arguments = all(self, arguments);
                let head = self.convert(head, variables, new, depth);
                arguments
                    .into_iter()
                    .fold(head, |head, argument| self.typing.types.add(Cell::Apply(head, argument)))
            }
            Shape::Function(parts) => {
                let parts = all(self, parts);
                self.typing.types.function(&parts[..parts.len() - 1], parts[parts.len() - 1])
            }
        }
    }

    /// A signature without some arguments. Its variables are rigid, or else at a level.
    pub(super) fn scheme(
        &mut self,
        scheme: &Scheme,
        gone: &[usize],
        level: Option<usize>,
        mut variables: Variables,
    ) -> Ty {
        let new = |marks| level.map_or(Cell::Rigid(marks), |level| Cell::Variable { level, marks });
        let mut classes: OrderedMap<&Name, Marks> = OrderedMap::default();
        for constraint in scheme.context.iter().flat_map(|(_, constraints)| constraints) {
            let marks = constraint.head().map_or(OTHER_CLASS, |(class, _)| marks_of(class));
            constraint
                .variables()
                .into_iter()
                .for_each(|name| *classes.entry(name).or_default() |= marks);
        }
        for (name, marks) in classes {
            variables.entry(name.clone()).or_insert_with(|| self.typing.types.add(new(marks)));
        }
        let parts = scheme.body.parts();
        let staying = parts
            .iter()
            .enumerate()
            .filter(|(index, _)| !gone.contains(index) || index + 1 == parts.len());
        let parts =
            Vec::from_iter(staying.map(|(_, part)| self.convert(part, &mut variables, &new(0), 0)));
        self.typing.types.function(&parts[..parts.len() - 1], parts[parts.len() - 1])
    }

    /// The type of the data, and those of some of its fields.
    pub(super) fn data(&mut self, data: &Data, fields: Vec<&Type>) -> (Ty, Vec<Ty>) {
        let generic = Cell::Variable { level: GENERIC, marks: 0 };
        let parameters =
            Vec::from_iter(data.parameters.iter().map(|_| self.typing.types.add(generic.clone())));
        let mut variables =
            data.parameters.iter().cloned().zip(parameters.iter().copied()).collect();
        (
            self.named(&data.name, &parameters),
            fields
                .into_iter()
                .map(|field| self.convert(field, &mut variables, &generic, 0))
                .collect(),
        )
    }
}
