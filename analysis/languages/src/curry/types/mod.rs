//! Types under unification. What we cannot know of a type leaves a mark on its variables.

mod spelling;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{OrderedSet, deep};

use super::syntax::{Name, unqualified};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Ty(usize);

/// What is asked of a type variable: a bit for each of `CLASSES`, and those below.
pub(super) type Marks = u32;

/// Each with its superclasses. The first five hold of a plain type if they hold of its parameters.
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
pub(super) const STRUCTURAL: Marks = 0b11111;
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
/// The level of a variable that gets its default at the end of its module. Uses get a copy.
pub(super) const DEFAULTED: usize = GENERIC - 1;

/// Types can double at each `let` and each synonym.
const STEPS: usize = 2_000_000;
const STEPS_PER_BYTE: usize = 16;
pub(super) const TOO_LARGE: &str = "types grow too large here: inferring them passes the limit of 2 million steps and 16 for each byte";

pub(super) type Answers = FxHashMap<Ty, bool>;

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

/// What holds of all the variables in a type. It lets binding a variable pass over most of a type.
#[derive(Clone, Copy)]
struct Bounds {
    /// None is older. A variable starts with the number of its cell, and gets younger than any that
    /// it is bound into. So a variable does not occur in a type that is younger.
    birth: usize,
    /// None is deeper, until it is generalised.
    level: usize,
}

/// Those of a type without variables, which is never copied.
const CLOSED: Bounds = Bounds { birth: usize::MAX, level: 0 };

pub(super) struct Types {
    cells: Vec<Cell>,
    bounds: Vec<Bounds>,
    constructors: FxHashMap<Name, Ty>,
    /// See `plain_types`.
    plain: FxHashMap<Name, Marks>,
    steps: usize,
}

impl Types {
    /// For a program of so many bytes.
    pub fn new(size: usize, plain: FxHashMap<Name, Marks>) -> Types {
        let (cells, bounds, constructors) = Default::default();
        Types { cells, bounds, constructors, plain, steps: STEPS + STEPS_PER_BYTE * size }
    }

    pub fn is_exhausted(&self) -> bool {
        self.steps == 0
    }

    /// Tells whether the steps were left.
    pub fn spend(&mut self, steps: usize) -> bool {
        self.steps = self.steps.saturating_sub(steps);
        !self.is_exhausted()
    }

    pub fn add(&mut self, cell: Cell) -> Ty {
        let birth = self.cells.len();
        self.bounds.push(match cell {
            Cell::Apply(head, argument) => {
                let [head, argument] = [head, argument].map(|it| self.bounds[self.find(it).0]);
                Bounds {
                    birth: head.birth.min(argument.birth),
                    level: head.level.max(argument.level),
                }
            }
            Cell::Variable { level, .. } => Bounds { birth, level },
            Cell::Rigid(_) => Bounds { birth, level: 0 },
            Cell::Constructor(_) | Cell::Same(_) => CLOSED,
        });
        self.cells.push(cell);
        Ty(birth)
    }

    fn is_closed(&self, ty: Ty) -> bool {
        self.bounds[self.find(ty).0].birth == CLOSED.birth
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

    /// As `find`, and makes the next one quick.
    fn shorten(&mut self, mut ty: Ty) -> Ty {
        let end = self.find(ty);
        while let Cell::Same(next) = &mut self.cells[ty.0] {
            ty = std::mem::replace(next, end);
        }
        end
    }

    pub fn shorten_all(&mut self) {
        (0..self.cells.len()).for_each(|number| _ = self.shorten(Ty(number)));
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
        self.parts(ty, |_| true)
            .filter(|&it| !matches!(self.cells[it.0], Cell::Apply(..)))
            .collect()
    }

    /// Its variables, rigid ones too, from left to right.
    pub fn variables(&self, ty: Ty) -> impl Iterator<Item = Ty> {
        let open = self.parts(ty, |it| !self.is_closed(it));
        open.filter(|&it| !matches!(self.cells[it.0], Cell::Apply(..)))
    }

    /// The marks of each variable that a type is polymorphic in.
    pub fn generic_variables(&self, ty: Ty) -> Vec<Marks> {
        let marks = |variable: Ty| match self.cells[variable.0] {
            Cell::Variable { level: GENERIC, marks } => Some(marks),
            _ => None,
        };
        self.variables(ty).filter_map(marks).collect()
    }

    /// Each cell of a type once, as far as they pass a test.
    fn parts(&self, ty: Ty, enters: impl Fn(Ty) -> bool) -> impl Iterator<Item = Ty> {
        let (mut seen, mut stack) = (FxHashSet::default(), vec![ty]);
        std::iter::from_fn(move || {
            let mut pending = std::iter::from_fn(|| stack.pop()).map(|it| self.find(it));
            let next = pending.find(|&it| enters(it) && seen.insert(it))?;
            if let Cell::Apply(head, argument) = self.cells[next.0] {
                stack.extend([argument, head]);
            }
            Some(next)
        })
    }

    /// Whether one of its variables passes a test. `known` has the earlier answers to that test.
    pub fn has_variable(&self, ty: Ty, test: &dyn Fn(Ty) -> bool, known: &mut Answers) -> bool {
        let ty = self.find(ty);
        match self.cells[ty.0] {
            _ if self.is_closed(ty) => false,
            Cell::Apply(head, argument) => known.get(&ty).copied().unwrap_or_else(|| {
                let has =
                    deep(|| [head, argument].iter().any(|&it| self.has_variable(it, test, known)));
                *known.entry(ty).or_insert(has)
            }),
            _ => test(ty),
        }
    }

    /// Whether callers choose this variable, and with it the instance of a class.
    pub fn is_chosen(&self, variable: Ty) -> bool {
        matches!(
            self.cell(variable),
            Cell::Rigid(1..) | Cell::Variable { level: GENERIC, marks: 1.. }
        )
    }

    /// Changes the level and the marks of each variable of a type.
    pub fn update(&mut self, ty: Ty, mut change: impl FnMut(&mut usize, &mut Marks)) {
        let ty = self.find(ty);
        if let Cell::Variable { level, marks } = &mut self.cells[ty.0] {
            return change(level, marks);
        } else if self.is_exhausted() || self.is_closed(ty) {
            return;
        }
        let parts = Vec::from_iter(self.parts(ty, |it| !self.is_closed(it)));
        self.spend(parts.len());
        for part in parts {
            if let Cell::Variable { level, marks } = &mut self.cells[part.0] {
                change(level, marks);
            }
        }
    }

    pub fn mark(&mut self, ty: Ty, added: Marks) {
        let inherited = added & (STRUCTURAL | UNSEEN_AND_ERASED)
            | if added & !(STRUCTURAL | UNSEEN_AND_ERASED) == 0 { 0 } else { OTHER_CLASS };
        let added = match self.cell(ty) {
            Cell::Variable { .. } => added,
            // An instance may ask anything of the parameters, and on behalf of code that is erased.
            _ if !self.is_plain(ty, inherited & (STRUCTURAL | OTHER_CLASS)) => {
                inherited | UNSEEN_AND_ERASED
            }
            _ => inherited,
        };
        self.update(ty, |_, marks| *marks |= added);
    }

    /// Whether all that stands above its variables is plain for some classes.
    fn is_plain(&self, ty: Ty, classes: Marks) -> bool {
        let open = self.parts(ty, |it| classes != 0 && !self.is_closed(it) && !self.is_exhausted());
        open.map(|it| self.head(it)).all(|head| match head {
            (Cell::Constructor(name), _) => {
                self.plain.get(unqualified(name)).is_some_and(|plain| classes & !plain == 0)
            }
            (_, arguments) => arguments == 0,
        })
    }

    /// Types that differ, as they do where a synonym is unknown to us, are marked `UNSEEN`.
    pub fn unify(&mut self, left: Ty, right: Ty) {
        let (mut first, mut pairs, mut seen) =
            (Some((left, right)), Vec::new(), FxHashSet::default());
        while let Some((left, right)) = first
            .take()
            .or_else(|| pairs.pop())
            .map(|(left, right)| (self.shorten(left), self.shorten(right)))
            .filter(|_| self.spend(1))
        {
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

    /// Fails if the variable occurs in the type.
    fn bind(&mut self, variable: Ty, (level, marks): (usize, Marks), ty: Ty) -> bool {
        let birth = self.bounds[variable.0].birth;
        let is_affected =
            |it: Ty| self.bounds[it.0].birth <= birth || self.bounds[it.0].level > level;
        let affected = match self.cells[ty.0] {
            _ if !is_affected(ty) => Vec::new(),
            Cell::Apply(..) => self.parts(ty, is_affected).collect(),
            _ => vec![ty],
        };
        if !self.spend(affected.len()) || affected.contains(&variable) {
            return false;
        }
        for part in affected {
            let own = &mut self.bounds[part.0];
            *own = Bounds { birth: own.birth.max(birth + 1), level: own.level.min(level) };
            if let Cell::Variable { level: own, .. } = &mut self.cells[part.0] {
                *own = level.min(*own);
            }
        }
        if marks != 0 {
            self.mark(ty, marks);
        }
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
        let ty = self.shorten(ty);
        if let Some(&copy) = self.is_closed(ty).then_some(&ty).or_else(|| done.get(&ty)) {
            return copy;
        }
        self.spend(1);
        let copy = match self.cells[ty.0] {
            Cell::Variable { level: DEFAULTED.., marks } => self.add(Cell::Variable {
                level,
                marks: marks | if marks & UNSEEN == 0 { 0 } else { added },
            }),
            Cell::Apply(head, argument) if !self.is_exhausted() => {
                let old = [head, argument].map(|part| self.find(part));
                match old.map(|part| deep(|| self.instantiate(part, (level, added), done))) {
                    new if new == old => ty,
                    [head, argument] => self.add(Cell::Apply(head, argument)),
                }
            }
            _ => ty,
        };
        done.insert(ty, copy);
        copy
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
