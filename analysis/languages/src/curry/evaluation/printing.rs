//! Values, as Curry prints them.

use trs::OrderedSet;

use super::heap::{Address, Cell, Tag};
use super::machine::{Machine, Run, declined};
use crate::curry::printing::prefix_name;
use crate::curry::program::CONS;

impl Machine<'_> {
    pub fn normalize(&mut self, address: Address) -> Run<()> {
        let mut stack = vec![address];
        while let Some(address) = stack.pop() {
            let address = self.step(|machine| machine.force(address))?;
            if let Cell::Data(_, parts) = &self.cells[address] {
                stack.extend(parts.iter().rev());
            }
        }
        Ok(())
    }

    /// Free variables are called `_a`, `_b` and so on, in the order of `names`.
    pub fn show(
        &mut self,
        address: Address,
        is_argument: bool,
        names: &mut OrderedSet<Address>,
    ) -> Run<String> {
        let mut address = self.force(address)?;
        let mut elements = Vec::new();
        while let Cell::Data(Tag::Constructor(CONS), parts) = self.cells[address].clone() {
            elements.push(parts[0]);
            address = self.force(parts[1])?;
        }
        let cell = self.cells[address].clone();
        let mut all = |parts: &[Address], are_arguments| {
            parts
                .iter()
                .map(|&part| self.step(|it| it.show(part, are_arguments, names)))
                .collect::<Run<Vec<_>>>()
        };
        let (text, is_atom) = match cell {
            Cell::Data(Tag::Nil, _) => (list(all(&elements, false)?), true),
            _ if !elements.is_empty() => {
                (all(&[elements, vec![address]].concat(), true)?.join(" : "), false)
            }
            Cell::Data(Tag::Tuple, parts) => {
                (format!("({})", all(&parts, false)?.join(", ")), true)
            }
            Cell::Data(Tag::Integer(number), _) => (number.to_string(), number >= 0),
            Cell::Data(Tag::Character(c), _) => (format!("{c:?}"), true),
            Cell::Data(Tag::Constructor(entity), parts) => {
                let arguments = all(&parts, true)?;
                (
                    [vec![prefix_name(&self.program.entities[entity].name)], arguments]
                        .concat()
                        .join(" "),
                    parts.is_empty(),
                )
            }
            Cell::Free => {
                let (number, _) = names.insert_full(address);
                (
                    ('a'..='z')
                        .nth(number)
                        .map_or_else(|| format!("_{number}"), |letter| format!("_{letter}")),
                    true,
                )
            }
            _ => return declined("printing a function"),
        };
        Ok(if is_argument && !is_atom { format!("({text})") } else { text })
    }
}

pub(super) fn list(elements: Vec<String>) -> String {
    let character = |element: &String| {
        Some(element.strip_prefix('\'')?.strip_suffix('\'')?.replace('"', "\\\""))
    };
    match elements.iter().map(character).collect::<Option<String>>() {
        Some(text) if !elements.is_empty() => format!("\"{text}\""),
        _ => format!("[{}]", elements.join(", ")),
    }
}
