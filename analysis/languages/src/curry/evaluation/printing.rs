//! Values, as Curry prints them.

use trs::OrderedSet;

use super::heap::{Address, Cell, Tag};
use super::machine::{Machine, Run, declined};
use crate::curry::printing::prefix_name;
use crate::curry::program::CONS;

struct Shown<'a> {
    text: String,
    names: &'a mut OrderedSet<Address>,
}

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
    pub fn show(&mut self, address: Address, names: &mut OrderedSet<Address>) -> Run<String> {
        let mut shown = Shown { text: String::new(), names };
        self.write(&[address], ("", false), &mut shown).map(|()| shown.text)
    }

    /// With what stands between them, and whether they are arguments.
    fn write(
        &mut self,
        values: &[Address],
        (gap, are_arguments): (&str, bool),
        shown: &mut Shown<'_>,
    ) -> Run<()> {
        for (index, &value) in values.iter().enumerate() {
            shown.text += if index == 0 { "" } else { gap };
            self.step(|machine| machine.write_one(value, are_arguments, shown))?;
        }
        Ok(())
    }

    fn write_one(&mut self, address: Address, is_argument: bool, shown: &mut Shown<'_>) -> Run<()> {
        let (mut address, mut elements) = (self.force(address)?, Vec::new());
        while let Cell::Data(Tag::Constructor(CONS), parts) = self.cells[address].clone() {
            elements.push(self.force(parts[0])?);
            address = self.force(parts[1])?;
        }
        let word = |text: String| (text, Vec::new(), ("", false), "");
        let (open, close) = if is_argument { ("(", ")") } else { ("", "") };
        let (start, parts, between, end) = match &self.cells[address] {
            Cell::Data(Tag::Nil, _) => match self.characters(&elements) {
                Some(characters) => word(list(characters)),
                None => ("[".to_owned(), elements, (", ", false), "]"),
            },
            _ if !elements.is_empty() => {
                (open.to_owned(), [elements, vec![address]].concat(), (" : ", true), close)
            }
            Cell::Data(Tag::Tuple, parts) => ("(".to_owned(), parts.to_vec(), (", ", false), ")"),
            Cell::Data(Tag::Integer(number @ ..0), _) => word(format!("{open}{number}{close}")),
            Cell::Data(Tag::Integer(number), _) => word(number.to_string()),
            Cell::Data(Tag::Character(c), _) => word(format!("{c:?}")),
            Cell::Data(Tag::Constructor(entity), parts) => {
                match prefix_name(&self.program.entities[*entity].name) {
                    name if parts.is_empty() => word(name),
                    name => (format!("{open}{name} "), parts.to_vec(), (" ", true), close),
                }
            }
            Cell::Free => {
                let (number, _) = shown.names.insert_full(address);
                word(
                    ('a'..='z')
                        .nth(number)
                        .map_or_else(|| format!("_{number}"), |it| format!("_{it}")),
                )
            }
            _ => return declined("printing a function"),
        };
        self.spend(start.len());
        shown.text += &start;
        self.write(&parts, between, shown)?;
        shown.text += end;
        Ok(())
    }

    /// `None` if one of the cells holds anything else.
    fn characters(&self, cells: &[Address]) -> Option<Vec<String>> {
        let character = |&cell: &Address| match self.cells[cell] {
            Cell::Data(Tag::Character(c), _) => Some(format!("{c:?}")),
            _ => None,
        };
        cells.iter().map(character).collect()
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
