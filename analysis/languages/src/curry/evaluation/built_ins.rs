//! Constructors, fields, and what the Prelude cannot define by equations.

use std::cmp::Ordering;

use super::heap::{Address, Cell, Stop, Tag};
use super::machine::{Machine, Run, declined};
use crate::curry::program::{CONS, PRELUDE, Role};
use crate::curry::syntax::EntityId;
use crate::messages::excerpt;

impl Machine<'_> {
    pub fn primitive_arity(&self, id: EntityId) -> Run<usize> {
        let entity = &self.program.entities[id];
        match (&entity.role, &*entity.name) {
            (Role::Constructor(data, index), _) if !data.constructors[*index].is_special => {
                Ok(data.constructors[*index].fields.len())
            }
            (Role::Field(_), _) => Ok(1),
            (_, name) if entity.module != PRELUDE => declined(&excerpt(name)),
            (_, "failed" | "undefined" | "unknown" | "error") => Ok(0),
            (_, "?" | "=:=" | "seq" | "==" | "compare" | "+" | "-" | "*" | "div" | "mod") => Ok(2),
            (_, name) => declined(&excerpt(name)),
        }
    }

    pub fn primitive(&mut self, id: EntityId, arguments: &[Address]) -> Run<Address> {
        let entity = &self.program.entities[id];
        let answer = match (&entity.role, &*entity.name, arguments) {
            (Role::Constructor(..), ..) => return Ok(self.data(Tag::Constructor(id), arguments)),
            (Role::Field(_), name, &[record]) => return self.field(name, record),
            (_, "unknown", _) => return Ok(self.add(Cell::Free)),
            (_, "?", _) => return self.choose(2).and_then(|choice| self.force(arguments[choice])),
            (_, "seq", &[first, second]) => {
                return self.force(first).and_then(|_| self.force(second));
            }
            (_, "=:=", &[left, right]) => self.unify(left, right).map(|()| "True")?,
            (_, "==", &[left, right]) => {
                ["False", "True"][usize::from(self.compare(left, right)?.is_eq())]
            }
            (_, "compare", &[left, right]) => {
                ["LT", "EQ", "GT"][(self.compare(left, right)? as i8 + 1) as usize]
            }
            (_, operator, &[left, right]) => return self.arithmetic(operator, [left, right]),
            _ => return Err(Stop::Failure),
        };
        Ok(self.data(self.prelude_tag(answer), &[]))
    }

    fn field(&mut self, name: &str, record: Address) -> Run<Address> {
        let (Tag::Constructor(constructor), parts) = self.narrow(record, &[])? else {
            return Err(Stop::Failure);
        };
        let Role::Constructor(data, index) = &self.program.entities[constructor].role else {
            return Err(Stop::Failure);
        };
        let place = data.constructors[*index]
            .fields
            .iter()
            .position(|(field, _)| field.as_ref().is_some_and(|field| *field.name == *name));
        self.force(parts[place.ok_or(Stop::Failure)?])
    }

    fn arithmetic(&mut self, operator: &str, [left, right]: [Address; 2]) -> Run<Address> {
        let (Tag::Integer(a), Tag::Integer(b)) =
            (self.narrow(left, &[])?.0, self.narrow(right, &[])?.0)
        else {
            return declined("an instance of `Num`");
        };
        let remainder = a
            .checked_rem(b)
            .map(|rest| if rest != 0 && (rest < 0) != (b < 0) { rest + b } else { rest });
        let result = match operator {
            "+" => a.checked_add(b),
            "-" => a.checked_sub(b),
            "*" => a.checked_mul(b),
            "mod" => Some(remainder.ok_or(Stop::Failure)?),
            _ => a
                .checked_sub(remainder.ok_or(Stop::Failure)?)
                .and_then(|whole| whole.checked_div(b)),
        };
        self.number(result)
    }

    /// As derived instances do. A free variable becomes each constructor of the other side's type.
    fn compare(&mut self, left: Address, right: Address) -> Run<Ordering> {
        let (left, right) = (self.force(left)?, self.force(right)?);
        let shapes = match (&self.cells[left], &self.cells[right]) {
            (Cell::Data(tag, parts), other) | (other, Cell::Data(tag, parts)) => {
                self.check_derived(*tag)?;
                let is_free = matches!(other, Cell::Free);
                if is_free { self.shapes_like(*tag, parts.len()) } else { Vec::new() }
            }
            _ => Vec::new(),
        };
        let ((f, xs), (g, ys)) = (self.narrow(left, &shapes)?, self.narrow(right, &shapes)?);
        let mut order = f.cmp(&g);
        for (&x, &y) in xs.iter().zip(ys.iter()) {
            if order.is_eq() {
                order = self.step(|machine| machine.compare(x, y))?;
            }
        }
        Ok(order)
    }

    /// Declines a type of which the program says how it compares.
    fn check_derived(&self, tag: Tag) -> Run<()> {
        let Tag::Constructor(entity) = tag else { return Ok(()) };
        match &self.program.entities[entity].parent {
            Some(ty) if self.compared_by_hand.contains(ty) => {
                declined("an instance of `Eq` or `Ord`")
            }
            _ => Ok(()),
        }
    }

    /// The constructors of a constructor's type, each with its number of parts.
    fn shapes_like(&self, tag: Tag, parts: usize) -> Vec<(Tag, usize)> {
        let shape = |id: EntityId| {
            Some((Tag::Constructor(id), self.program.entities[id].constructor()?.fields.len()))
        };
        match tag {
            Tag::Nil | Tag::Constructor(CONS) => vec![(Tag::Nil, 0), (Tag::Constructor(CONS), 2)],
            Tag::Constructor(entity) => self.program.siblings(entity).filter_map(shape).collect(),
            Tag::Tuple => vec![(tag, parts)],
            Tag::Integer(_) | Tag::Character(_) => Vec::new(),
        }
    }

    pub fn unify(&mut self, left: Address, right: Address) -> Run<()> {
        // Evaluating one side may bind the other.
        let right = self.force(left).and_then(|_| self.force(right))?;
        let left = self.force(left)?;
        let shape = match (&self.cells[left], &self.cells[right]) {
            (Cell::Data(tag, parts), _) | (_, Cell::Data(tag, parts)) => [(*tag, parts.len())],
            (Cell::Free, Cell::Free) => {
                self.cells[left] = if left == right { Cell::Free } else { Cell::Same(right) };
                return Ok(());
            }
            _ => return declined("unifying functions"),
        };
        let ((f, xs), (g, ys)) = (self.narrow(left, &shape)?, self.narrow(right, &shape)?);
        if f != g {
            return Err(Stop::Failure);
        }
        xs.iter().zip(ys.iter()).try_for_each(|(&x, &y)| self.step(|machine| machine.unify(x, y)))
    }
}
