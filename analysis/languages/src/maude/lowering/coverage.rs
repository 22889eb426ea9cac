//! Whether the equations of a function cover all values, with sorts and modulo axioms.
//!
//! ```text
//! eq count(nil) = 0 .          a list is nil, an element, or an element before a list,
//! eq count(N L) = s count(L) .      and N L matches an element with L = nil
//! ```
//!
//! Columns are split into the shapes of their values, as in Maranget's check. This is done in the
//! module that has the equations, and holds elsewhere if no module adds to the sorts that it splits.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{Covered, OrderedMap, OrderedSet, SortId, deep};

use super::catalogue::Catalogue;
use super::guards::{Spelling, are_exhaustive, spell};
use crate::maude::sentences::Sentence;
use crate::maude::sentences::literals::{SUCCESSOR, has_literals};
use crate::maude::sentences::sorting;
use crate::maude::sentences::tree::{Head, Notation, Tree};
use crate::maude::signature::Signature;
use crate::maude::signature::flat::{Owner, UnitId};
use crate::maude::signature::kinds::{Place, Sort, Sorts, fits};

/// What is needed to judge any function of a program, once the analysis asks.
pub(super) struct Definitions {
    pub catalogue: Arc<Catalogue>,
    /// For each family, the equations that hold wherever it is called.
    pub equations: FxHashMap<usize, (Arc<Signature>, Vec<Arc<Sentence>>)>,
    /// For each family, whether it builds values.
    pub is_data: Vec<bool>,
    /// The sorts that can have terms which no declaration gives them.
    pub unbounded: FxHashSet<SortId>,
    /// Whether `true` and `false` are the only values of their sort.
    pub two_valued: bool,
    /// The library's module of Boolean connectives. One of the program's may mean anything by them.
    pub connectives: Option<UnitId>,
}

#[derive(Clone)]
enum Pattern {
    Variable(Place),
    /// Flattened, if the operator is associative.
    Call(usize, Rc<[Pattern]>),
}

/// The values of a place. Inside a list, some are known not to be the identity or another list.
#[derive(Clone, Copy)]
struct Column {
    argument: usize,
    place: Place,
    not_identity: Option<usize>,
    not_call_of: Option<usize>,
}

struct Shape {
    sorts: Sorts,
    /// `None` for a literal, and for a value of a parameter.
    operator: Option<usize>,
    columns: Vec<Column>,
}

const STEPS: usize = 200_000;
const LARGEST_PATTERN: usize = 256;

struct Splitter<'a> {
    definitions: &'a Definitions,
    signature: &'a Signature,
    /// Whether a list is taken apart from its last element, and not from its first.
    from_end: bool,
    split: OrderedSet<usize>,
    steps: usize,
}

impl Definitions {
    pub fn coverage(&self, family: usize) -> Option<Covered> {
        let (signature, equations) = self.equations.get(&family)?;
        let operator = &signature.operators[equations.first()?.tree.operator(0)?];
        let mut alike: OrderedMap<Spelling<'_>, Vec<&Sentence>> = OrderedMap::default();
        for equation in equations {
            alike.entry(spell(&equation.tree, 0)).or_default().push(equation);
        }
        let is_classical = self.two_valued
            && signature.flat.connectives.is_none_or(|unit| Some(unit) == self.connectives);
        for (tests, from_end) in [(false, false), (false, true), (true, false), (true, true)] {
            let mut splitter = Splitter {
                definitions: self,
                signature,
                from_end,
                split: OrderedSet::default(),
                steps: STEPS,
            };
            let always = |group: &&Vec<&Sentence>| {
                group.iter().any(|equation| equation.conditions.is_empty())
                    || tests && is_classical && are_exhaustive(signature, group)
            };
            let rows = Vec::from_iter(
                alike.values().filter(always).filter_map(|group| splitter.row(&group[0].tree)),
            );
            let covers = |places: &[Place]| {
                let column = |(argument, &place)| Column {
                    argument,
                    place,
                    not_identity: None,
                    not_call_of: None,
                };
                splitter.cover(places.iter().enumerate().map(column).collect(), rows.clone())
            };
            if operator
                .declarations
                .iter()
                .map(|declaration| &declaration.arguments[..])
                .all(covers)
            {
                return Some(Covered { matched: splitter.split.into_iter().collect(), tests });
            }
        }
        None
    }
}

impl Splitter<'_> {
    /// The arguments of a left side, unless a variable occurs twice in it.
    fn row(&self, tree: &Tree) -> Option<Vec<Pattern>> {
        let mut seen = FxHashSet::default();
        let is_linear = tree
            .subtree(0)
            .filter_map(|node| tree.variable(node))
            .all(|variable| seen.insert(variable));
        let operator = &self.signature.operators[tree.operator(0)?];
        let is_plain = !matches!(tree.nodes[0].head, Head::Operator(_, Notation::Iterated(_)))
            && tree.nodes[0].arity == operator.domain.len();
        (is_linear && is_plain && tree.nodes[0].size <= LARGEST_PATTERN)
            .then(|| tree.children(0).map(|child| self.pattern(tree, child)).collect())?
    }

    fn pattern(&self, tree: &Tree, node: usize) -> Option<Pattern> {
        let stacked = |operator, times: usize, inner| {
            (times <= LARGEST_PATTERN)
                .then(|| (0..times).fold(inner, |inner, _| Pattern::Call(operator, [inner].into())))
        };
        match tree.nodes[node].head {
            Head::Variable(_, place) => Some(Pattern::Variable(place)),
            Head::Literal(operator, ref spelling, _) => {
                let successor = Some(&self.signature.operators[operator])
                    .filter(|it| it.hook() == Some(SUCCESSOR))?;
                stacked(
                    operator,
                    spelling.parse().ok()?,
                    Pattern::Call(self.signature.zero(successor)?, [].into()),
                )
            }
            Head::Operator(operator, Notation::Iterated(times)) => {
                stacked(operator, times, self.pattern(tree, node + 1)?)
            }
            Head::Operator(operator, _) => {
                let attributes = &self.signature.operators[operator].attributes;
                let mut parts = Vec::new();
                for child in tree.children(node) {
                    match self.pattern(tree, child)? {
                        Pattern::Call(inner, more)
                            if inner == operator && attributes.associative =>
                        {
                            parts.extend_from_slice(&more)
                        }
                        part => parts.push(part),
                    }
                }
                if attributes.associative && attributes.commutative {
                    // A variable for the rest of a set has to be at the far end.
                    let results = &self.signature.operators[operator].declarations;
                    let collects = |part: &Pattern| matches!(part, Pattern::Variable(place) if results.iter().any(|d| self.signature.kinds.is_within(d.result, *place)));
                    parts.sort_by_key(|part| collects(part) != self.from_end);
                }
                Some(Pattern::Call(operator, parts.into()))
            }
            Head::SortTest(_) => None,
        }
    }

    fn cover(&mut self, mut columns: Vec<Column>, rows: Vec<Vec<Pattern>>) -> bool {
        let kinds = &self.signature.kinds;
        let Some(steps) =
            self.steps.checked_sub(1 + rows.len() * columns.len()).filter(|_| !rows.is_empty())
        else {
            return false;
        };
        self.steps = steps;
        let is_wild = |pattern: &Pattern, column: &Column| matches!(pattern, Pattern::Variable(place) if kinds.is_within(column.place, *place));
        let refutable = |row: &Vec<Pattern>| {
            row.iter().zip(&columns).position(|(pattern, column)| !is_wild(pattern, column))
        };
        let Some(index) = rows.iter().map(refutable).min().flatten() else { return true };
        let column = columns.remove(index);
        self.split.insert(column.argument);
        let Some(shapes) = self.shapes(column) else { return false };
        shapes.into_iter().all(|shape| {
            let mut narrowed = Vec::new();
            for row in &rows {
                let (before, after) = (&row[..index], &row[index + 1..]);
                let parts = match is_wild(&row[index], &column) {
                    true => vec![vec![Pattern::Variable(Place::Any); shape.columns.len()]],
                    false => self.ways_to_match(&row[index], &shape),
                };
                narrowed.extend(parts.iter().map(|parts| [parts, before, after].concat()));
            }
            deep(|| self.cover([&shape.columns[..], &columns].concat(), narrowed))
        })
    }

    /// What the pattern asks of the columns of a shape, for each way in which it can match.
    fn ways_to_match(&self, pattern: &Pattern, shape: &Shape) -> Vec<Vec<Pattern>> {
        let (number, parts) = match pattern {
            Pattern::Variable(place) => {
                return Vec::from_iter(
                    fits(&shape.sorts, *place)
                        .then(|| vec![Pattern::Variable(Place::Any); shape.columns.len()]),
                );
            }
            Pattern::Call(number, parts) => (*number, &parts[..]),
        };
        let operator = &self.signature.operators[number];
        let joined = |parts: &[Pattern]| {
            if let [only] = parts { only.clone() } else { Pattern::Call(number, parts.into()) }
        };
        let mut ways = Vec::new();
        if shape.operator == Some(number) {
            ways.push(match parts {
                [rest @ .., last] if operator.attributes.associative && self.from_end => {
                    vec![joined(rest), last.clone()]
                }
                [first, rest @ ..] if operator.attributes.associative => {
                    vec![first.clone(), joined(rest)]
                }
                _ => parts.to_vec(),
            });
            if operator.attributes.commutative && !operator.attributes.associative {
                ways.push(parts.iter().rev().cloned().collect());
            }
        }
        if let Some(identity) = self.identity(number) {
            let sorts =
                sorting::call(&self.signature.kinds, &self.signature.operators[identity], &[]);
            let vanishes =
                |part: &Pattern| matches!(part, Pattern::Variable(place) if fits(&sorts, *place));
            let mut shorter = Vec::new();
            shorter.extend(
                parts.split_last().filter(|(last, _)| vanishes(last)).map(|(_, rest)| rest),
            );
            shorter.extend(
                parts
                    .split_first()
                    .filter(|(first, _)| vanishes(first) && parts.len() <= 3)
                    .map(|(_, rest)| rest),
            );
            ways.extend(
                shorter.into_iter().flat_map(|rest| self.ways_to_match(&joined(rest), shape)),
            );
        }
        ways
    }

    /// One that works on both sides.
    fn identity(&self, operator: usize) -> Option<usize> {
        let operator = &self.signature.operators[operator];
        let attributes = &operator.attributes;
        attributes
            .identity
            .as_ref()
            .filter(|identity| identity.left && identity.right || attributes.commutative)?;
        self.signature.identity(operator)
    }

    /// `None` if the place may have values that this module does not know.
    fn shapes(&mut self, column: Column) -> Option<Vec<Shape>> {
        let (signature, Definitions { catalogue, is_data, .. }) =
            (self.signature, self.definitions);
        let kinds = &signature.kinds;
        let Place::Sort(_) = column.place else { return None };
        self.steps = self.steps.checked_sub(signature.operators.len() / 16)?;
        let mut shapes = Vec::new();
        for sort in
            (0..kinds.sorts.len()).filter(|&sort| kinds.is_within(Place::Sort(sort), column.place))
        {
            if signature
                .flat
                .sorts
                .iter()
                .any(|copy| copy.owner != Owner::Module && copy.name == *kinds.name(sort))
            {
                shapes.push(Shape {
                    sorts: kinds.sorts_of(Place::Sort(sort)),
                    operator: None,
                    columns: Vec::new(),
                });
            } else if !self.is_final(sort) {
                return None;
            }
        }
        for (number, operator) in signature.operators.iter().enumerate() {
            if !is_data[catalogue.number(operator)]
                || [column.not_identity, column.not_call_of].contains(&Some(number))
            {
                continue;
            }
            let is_literal =
                operator.domain.is_empty() && operator.hook().is_some_and(has_literals);
            let builds = |d: &&crate::maude::signature::Declaration| {
                operator.hook().is_none() || is_literal || d.attributes.constructor
            };
            for declaration in operator
                .declarations
                .iter()
                .filter(builds)
                .filter(|d| kinds.is_within(d.result, column.place))
            {
                let element = operator.attributes.associative.then_some(usize::from(self.from_end));
                let inside = |(index, &place)| Column {
                    place,
                    not_identity: self.identity(number),
                    not_call_of: (element == Some(index)).then_some(number),
                    ..column
                };
                let columns = Vec::from_iter(declaration.arguments.iter().enumerate().map(inside));
                let mut sorts = kinds.sorts_of(declaration.result);
                if let Some(element) = element.filter(|_| column.not_call_of.is_none()) {
                    let mut arguments =
                        Vec::from_iter(columns.iter().map(|column| kinds.sorts_of(column.place)));
                    let elements =
                        self.shapes(columns[element])?.into_iter().map(|shape| shape.sorts);
                    arguments[element] |=
                        elements.reduce(|common, sorts| &common & &sorts).unwrap_or_default();
                    sorts |= sorting::call(kinds, operator, &arguments);
                }
                shapes.push(Shape { sorts, operator: (!is_literal).then_some(number), columns });
            }
        }
        Some(shapes)
    }

    /// Whether this module has all that any module declares right below a sort.
    fn is_final(&self, sort: Sort) -> bool {
        let Definitions { catalogue, is_data, unbounded, .. } = self.definitions;
        catalogue.sort_ids(self.signature, sort).all(|id| !unbounded.contains(&id))
            && catalogue.has_all_below(self.signature, sort, &|family| is_data[family])
    }
}
