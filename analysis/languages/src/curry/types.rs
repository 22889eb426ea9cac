//! Types under unification. What we cannot know of a type leaves a mark on its variables.

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{OrderedSet, deep};

use super::syntax::Name;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Ty(usize);

/// What is asked of a type variable: a bit for each of `CLASSES`, and those below.
pub(super) type Marks = u32;

/// Each with its superclasses. The first five hold of a type if they hold of its parameters.
const CLASSES: [(&str, Marks); 13] = [
    ("Eq", 0),
    ("Ord", 1),
    ("Show", 0),
    ("Read", 0),
    ("Bounded", 0),
    ("Enum", 0),
    ("Num", 0),
    ("Real", NUMBER | 0b11),
    ("Integral", REAL | ENUM),
    ("Fractional", NUMBER),
    ("Floating", FRACTION),
    ("RealFrac", REAL | FRACTION),
    ("RealFloat", REAL | FRACTION | 0b11 << 10),
];
const STRUCTURAL: Marks = 0b11111;
pub(super) const ENUM: Marks = 1 << 5;
pub(super) const NUMBER: Marks = 1 << 6;
const REAL: Marks = 1 << 7 | NUMBER | 0b11;
pub(super) const FRACTION: Marks = 1 << 9 | NUMBER;
pub(super) const OTHER_CLASS: Marks = 1 << 13;
/// Code that we cannot see may say anything more about it.
pub(super) const UNSEEN: Marks = 1 << 14;
/// Such code does, and is about to be erased.
pub(super) const UNSEEN_AND_ERASED: Marks = 1 << 15 | UNSEEN;

pub(super) const GENERIC: usize = usize::MAX;
/// Types can double at each `let`.
const STEPS: usize = 20_000_000;

pub(super) fn marks_of(class: &str) -> Marks {
    CLASSES
        .iter()
        .position(|(name, _)| *name == class)
        .map_or(OTHER_CLASS, |bit| 1 << bit | CLASSES[bit].1)
}

#[derive(Clone, Debug)]
pub(super) enum Cell {
    /// It is generalised once the definition at its level is done.
    Variable {
        level: usize,
        marks: Marks,
    },
    /// A variable of the signature whose definition this is in.
    Rigid(Marks),
    Constructor(Name),
    Apply(Ty, Ty),
    Same(Ty),
}

pub(super) struct Types {
    cells: Vec<Cell>,
    /// For each cell, whether it had no variable in it when it was added. Such types are shared.
    closed: Vec<bool>,
    constructors: FxHashMap<Name, Ty>,
    steps: usize,
}

impl Types {
    pub fn new() -> Types {
        Types {
            cells: Vec::new(),
            closed: Vec::new(),
            constructors: FxHashMap::default(),
            steps: STEPS,
        }
    }

    pub fn is_exhausted(&self) -> bool {
        self.steps == 0
    }

    pub fn add(&mut self, cell: Cell) -> Ty {
        self.closed.push(match cell {
            Cell::Apply(head, argument) => self.is_closed(head) && self.is_closed(argument),
            _ => matches!(cell, Cell::Constructor(_)),
        });
        self.cells.push(cell);
        Ty(self.cells.len() - 1)
    }

    fn is_closed(&self, ty: Ty) -> bool {
        self.closed[self.find(ty).0]
    }

    pub fn applied(&mut self, name: &str, arguments: &[Ty]) -> Ty {
        let head = self.constructors.get(name).copied().unwrap_or_else(|| {
            let head = self.add(Cell::Constructor(name.into()));
            *self.constructors.entry(name.into()).or_insert(head)
        });
        arguments.iter().fold(head, |head, &argument| self.add(Cell::Apply(head, argument)))
    }

    pub fn function(&mut self, arguments: &[Ty], result: Ty) -> Ty {
        arguments
            .iter()
            .rev()
            .fold(result, |result, &argument| self.applied("->", &[argument, result]))
    }

    pub fn find(&self, mut ty: Ty) -> Ty {
        while let Cell::Same(next) = self.cells[ty.0] {
            ty = next;
        }
        ty
    }

    pub fn cell(&self, ty: Ty) -> &Cell {
        &self.cells[self.find(ty).0]
    }

    /// The head of a type, and what that is applied to.
    pub fn spine(&self, mut ty: Ty) -> (Ty, Vec<Ty>) {
        let mut arguments = Vec::new();
        while let Cell::Apply(head, argument) = *self.cell(ty) {
            arguments.push(argument);
            ty = head;
        }
        arguments.reverse();
        (self.find(ty), arguments)
    }

    /// The head of a type, and the number of types that it is applied to.
    fn head(&self, mut ty: Ty) -> (&Cell, usize) {
        let mut count = 0;
        while let Cell::Apply(head, _) = *self.cell(ty) {
            (ty, count) = (head, count + 1);
        }
        (self.cell(ty), count)
    }

    pub fn arrow(&self, ty: Ty) -> Option<(Ty, Ty)> {
        let &Cell::Apply(partial, result) = self.cell(ty) else { return None };
        let &Cell::Apply(head, parameter) = self.cell(partial) else { return None };
        matches!(self.cell(head), Cell::Constructor(name) if &**name == "->")
            .then_some((parameter, result))
    }

    /// The variables and constructors of a type, from left to right.
    pub fn leaves(&self, ty: Ty) -> OrderedSet<Ty> {
        let (mut leaves, mut seen, mut stack) =
            (OrderedSet::default(), FxHashSet::default(), vec![ty]);
        while let Some(ty) = stack.pop().map(|ty| self.find(ty)) {
            match self.cells[ty.0] {
                Cell::Apply(head, argument) if seen.insert(ty) => stack.extend([argument, head]),
                Cell::Apply(..) => {}
                _ => _ = leaves.insert(ty),
            }
        }
        leaves
    }

    /// Changes the level and the marks of each variable of a type.
    pub fn update(&mut self, ty: Ty, mut change: impl FnMut(&mut usize, &mut Marks)) {
        let ty = self.find(ty);
        if self.is_exhausted() || self.closed[ty.0] {
            return;
        }
        if let Cell::Variable { level, marks } = &mut self.cells[ty.0] {
            return change(level, marks);
        }
        let leaves = self.leaves(ty);
        self.steps = self.steps.saturating_sub(leaves.len());
        for leaf in leaves {
            if let Cell::Variable { level, marks } = &mut self.cells[leaf.0] {
                change(level, marks);
            }
        }
    }

    pub fn mark(&mut self, ty: Ty, added: Marks) {
        let inherited = added & (STRUCTURAL | UNSEEN_AND_ERASED)
            | if added & !(STRUCTURAL | UNSEEN_AND_ERASED) == 0 { 0 } else { OTHER_CLASS };
        let added = if matches!(self.cell(ty), Cell::Variable { .. }) { added } else { inherited };
        self.update(ty, |_, marks| *marks |= added);
    }

    /// Types that differ, as they do where a synonym is unknown to us, are marked `UNSEEN`.
    pub fn unify(&mut self, left: Ty, right: Ty) {
        let (mut first, mut pairs, mut seen) =
            (Some((left, right)), Vec::new(), FxHashSet::default());
        while let Some((left, right)) = first
            .take()
            .or_else(|| pairs.pop())
            .map(|(left, right)| (self.find(left), self.find(right)))
            .filter(|_| !self.is_exhausted())
        {
            self.steps -= 1;
            let is_fine = match (self.cells[left.0].clone(), self.cells[right.0].clone()) {
                _ if left == right => true,
                (Cell::Apply(..), Cell::Apply(..)) if !seen.insert((left, right)) => true,
                // The younger variable gives way, which keeps the chains short.
                (Cell::Variable { .. }, Cell::Variable { level, marks }) if left.0 < right.0 => {
                    self.bind(right, (level, marks), left)
                }
                (Cell::Variable { level, marks }, _) => self.bind(left, (level, marks), right),
                (_, Cell::Variable { level, marks }) => self.bind(right, (level, marks), left),
                (Cell::Constructor(first), Cell::Constructor(second)) => first == second,
                (Cell::Apply(f, x), Cell::Apply(g, y)) if self.may_agree(left, right) => {
                    pairs.extend([(x, y), (f, g)]);
                    true
                }
                _ => false,
            };
            if !is_fine {
                [left, right].into_iter().for_each(|ty| self.mark(ty, UNSEEN));
            }
        }
    }

    fn may_agree(&self, left: Ty, right: Ty) -> bool {
        let [(f, m), (g, n)] = [left, right].map(|ty| self.head(ty));
        !matches!((f, g), (Cell::Constructor(f), Cell::Constructor(g)) if f != g || m != n)
    }

    fn bind(&mut self, variable: Ty, (own_level, marks): (usize, Marks), ty: Ty) -> bool {
        let may_occur = matches!(self.cell(ty), Cell::Apply(..)) && !self.is_closed(ty);
        if may_occur && self.leaves(ty).contains(&variable) {
            return false;
        }
        self.update(ty, |level, _| *level = own_level.min(*level));
        self.mark(ty, marks);
        self.cells[variable.0] = Cell::Same(ty);
        true
    }

    /// A copy with a new variable for each generic one, which also gets the marks `added`.
    pub fn instantiate(
        &mut self,
        ty: Ty,
        (level, added): (usize, Marks),
        done: &mut FxHashMap<Ty, Ty>,
    ) -> Ty {
        let ty = self.find(ty);
        if let Some(&copy) = self.closed[ty.0].then_some(&ty).or_else(|| done.get(&ty)) {
            return copy;
        }
        self.steps = self.steps.saturating_sub(1);
        let copy = match self.cells[ty.0] {
            Cell::Variable { level: GENERIC, marks } => self.add(Cell::Variable {
                level,
                marks: marks | if marks & UNSEEN == 0 { 0 } else { added },
            }),
            Cell::Apply(head, argument) if !self.is_exhausted() => {
                let [head, argument] = [head, argument]
                    .map(|part| deep(|| self.instantiate(part, (level, added), done)));
                self.add(Cell::Apply(head, argument))
            }
            _ => ty,
        };
        done.insert(ty, copy);
        copy
    }

    /// As it would be written, with the classes of its variables. `None` if it is very large.
    pub fn spell(&self, ty: Ty) -> Option<String> {
        let variables = OrderedSet::from_iter(
            self.leaves(ty)
                .into_iter()
                .filter(|&leaf| !matches!(self.cell(leaf), Cell::Constructor(_))),
        );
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
        let body = self.spell_at(ty, 0, &variables, &mut 200)?;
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

    /// The same type among other types. It must have no variables.
    pub fn copy_from(&mut self, other: &Types, ty: Ty) -> Ty {
        let cell = match other.cell(ty).clone() {
            Cell::Apply(head, argument) => {
                Cell::Apply(self.copy_from(other, head), self.copy_from(other, argument))
            }
            leaf => leaf,
        };
        self.add(cell)
    }
}

fn letter(number: usize) -> String {
    ('a'..='z').nth(number).map_or_else(|| format!("t{number}"), String::from)
}
