//! The call around a cursor, found by reading the tokens backwards.

use rustc_hash::FxHashSet;

use super::site::Site;
use crate::curry::lexer::Kind;

/// A row of atoms, of which the first is applied to the others.
pub(super) struct Row {
    pub start: usize,
    pub atoms: usize,
    /// It starts a declaration, a statement or an alternative.
    is_item: bool,
}

impl Site<'_> {
    /// The function or constructor, with the argument that the cursor is in.
    pub fn call(&self) -> Option<(usize, usize)> {
        if self.wants_type() || self.declaration.is_none() || self.keyword() == "import" {
            return None;
        }
        let (code, items, mut end) = (self.code, self.items(), self.tokens.end);
        // Whether the cursor's atom is yet to come.
        let mut is_pending =
            code.tokens[end - 1].span.end() < self.offset || self.atom_before(end).is_none();
        loop {
            let row = self.row_before(end, &items);
            // A line that is not indented beyond an item starts another.
            if row.is_item && self.starts_line && self.column <= code.tokens[row.start].column {
                return None;
            }
            let argument = (row.atoms + usize::from(is_pending)).checked_sub(2);
            let callee = self.head(&row).filter(|&it| self.model.heads(it).len() > 1);
            if let Some(call) = callee.zip(argument) {
                return Some(call);
            } else if row.is_item {
                return None;
            }
            end = match code.word(row.start - 1) {
                "(" | "[" | "$" => row.start - 1,
                "," => self.opening(row.start)?,
                "`" => return Some((self.entity_at(row.start.checked_sub(2)?)?, 1)),
                _ => return Some((self.entity_at(row.start - 1)?, 1)),
            };
            is_pending = true;
        }
    }

    /// Where the items of the blocks start. Without a tree, any line may be one.
    pub fn items(&self) -> FxHashSet<usize> {
        let code = self.code;
        let lines =
            self.tokens.clone().filter(|&it| self.is_unread() && code.tokens[it].starts_line);
        let blocks = code.module.blocks.iter().flat_map(|it| &it.items);
        let near = blocks
            .filter(|&&it| code.tokens[self.tokens.start].span.start() <= it && it < self.offset);
        near.map(|&it| code.at(it)).chain(lines).collect()
    }

    pub fn row_before(&self, end: usize, items: &FxHashSet<usize>) -> Row {
        let mut row = Row { start: end, atoms: 0, is_item: false };
        loop {
            row.is_item = row.start <= self.tokens.start
                || row.start < self.tokens.end && items.contains(&row.start);
            let Some(start) = self.atom_before(row.start).filter(|_| !row.is_item) else {
                return row;
            };
            // Fields belong to the atom before them.
            row.atoms += usize::from(self.code.word(start) != "{");
            row.start = start;
        }
    }

    pub fn head(&self, row: &Row) -> Option<usize> {
        let is_bracketed = self.code.word(row.start) == "(" && self.code.word(row.start + 2) == ")";
        (row.atoms > 0).then(|| self.entity_at(row.start + usize::from(is_bracketed))).flatten()
    }

    /// The start of the atom that ends before a token.
    fn atom_before(&self, end: usize) -> Option<usize> {
        let last = end.checked_sub(1).filter(|&it| it >= self.tokens.start)?;
        match (self.code.tokens[last].kind, self.code.word(last)) {
            (_, ")" | "]" | "}") => self.opening(last),
            (Kind::Mark, "_") => Some(last),
            (Kind::Mark | Kind::Operator | Kind::Stray | Kind::End, _) => None,
            _ => Some(last),
        }
    }

    /// The bracket that is open before a token.
    fn opening(&self, end: usize) -> Option<usize> {
        let mut depth = 0;
        (self.tokens.start..end).rfind(|&token| {
            depth += match self.code.word(token) {
                ")" | "]" | "}" => 1,
                "(" | "[" | "{" => -1,
                _ => 0,
            };
            depth < 0
        })
    }
}
