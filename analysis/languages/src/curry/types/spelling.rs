//! Types as a program would write them.

use trs::OrderedSet;

use super::{CLASSES, Cell, Ty, Types};

/// In names.
const LARGEST: usize = 200;

impl Types {
    /// As it would be written, with the classes of its variables. `None` if it is very large.
    pub fn spell(&self, ty: Ty) -> Option<String> {
        let variables = OrderedSet::from_iter(self.variables(ty).take(LARGEST));
        let mut constraints = Vec::new();
        for (number, &variable) in variables.iter().enumerate() {
            let (Cell::Variable { marks, .. } | Cell::Rigid(marks)) = *self.cell(variable) else {
                continue;
            };
            let held = CLASSES.iter().enumerate().filter(|(bit, _)| marks & 1 << bit != 0);
            let implied = held.clone().fold(0, |all, (_, (_, superclasses))| all | superclasses);
            constraints.extend(
                held.filter(|(bit, _)| implied & 1 << bit == 0)
                    .map(|(_, (class, _))| format!("{class} {}", letter(number))),
            );
        }
        let body = self.spell_at(ty, 0, &variables, &mut { LARGEST })?;
        Some(match &constraints[..] {
            [] => body,
            [only] => format!("{only} => {body}"),
            all => format!("({}) => {body}", all.join(", ")),
        })
    }

    /// At precedence 1 a function needs brackets, and at 2 an application too.
    fn spell_at(
        &self,
        ty: Ty,
        precedence: u8,
        variables: &OrderedSet<Ty>,
        room: &mut usize,
    ) -> Option<String> {
        *room = room.checked_sub(1)?;
        let (head, arguments) = self.spine(ty);
        let name = match self.cell(head) {
            Cell::Constructor(name) => name.to_string(),
            _ => letter(variables.get_index_of(&head)?),
        };
        let mut all = |precedence| {
            arguments
                .iter()
                .map(|&it| self.spell_at(it, precedence, variables, room))
                .collect::<Option<Vec<_>>>()
        };
        let (text, own) = match (name.as_str(), arguments.len()) {
            ("->", 2) => (
                format!(
                    "{} -> {}",
                    self.spell_at(arguments[0], 1, variables, room)?,
                    self.spell_at(arguments[1], 0, variables, room)?
                ),
                0,
            ),
            ("[]", 1) => (format!("[{}]", all(0)?.concat()).replace("[Char]", "String"), 2),
            (tuple, size @ 2..) if tuple.starts_with('(') && tuple.len() == size + 1 => {
                (format!("({})", all(0)?.join(", ")), 2)
            }
            (_, 0) => (name, 2),
            _ => (format!("{} {}", name.replace("->", "(->)"), all(2)?.join(" ")), 1),
        };
        Some(if own < precedence { format!("({text})") } else { text })
    }
}

fn letter(number: usize) -> String {
    ('a'..='z').nth(number).map_or_else(|| format!("t{number}"), String::from)
}
