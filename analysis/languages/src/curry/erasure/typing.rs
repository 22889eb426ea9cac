//! An argument that is never evaluated can still fix a type, and so choose an instance.
//!
//! ```text
//! like :: a -> a -> a
//! print (like (2 ^ 64) (0 :: Int))   =>   print (like (2 ^ 64) :: Int)
//! ```
//!
//! Types are inferred before and after. An erasure only takes constraints away, so an expression
//! keeps its type unless it has a type variable afterwards that stood for something more.

use rustc_hash::{FxHashMap, FxHashSet};
use trs::OrderedMap;

use super::Plan;
use crate::Refusal;
use crate::curry::inference::{Moment, Place, Reading, Typing, infer};
use crate::curry::model::Model;
use crate::curry::syntax::{Expression, Part};
use crate::curry::types::{
    Answers, Cell, DEFAULTED, FRACTION, GENERIC, Marks, NUMBER, OTHER_CLASS, Ty, Types, UNSEEN,
    UNSEEN_AND_ERASED,
};

const MOST_ANNOTATIONS: usize = 64;

impl Plan<'_> {
    /// Adds annotations until no type is lost, and gives the types that the program then has.
    pub(super) fn keep_types(&mut self) -> Result<Typing, Refusal> {
        let program = &self.model.program;
        let before = self.infer(Moment::Before, Reading::Polymorphic);
        let mut annotated = OrderedMap::default();
        loop {
            let moment = Moment::After(&annotated, &before.types);
            let after = self.infer(moment, Reading::Polymorphic);
            let refusal = |(source, node): Place| Refusal {
                place: self.model.locate(source, program.module(source).span(node)),
                complaint: "could get another type, and we cannot write down the one that it has",
            };
            let changed = changed(self.model, &before, &after);
            let is_exhausted = before.types.is_exhausted() || after.types.is_exhausted();
            let Some(&first) =
                changed.first().or(after.nodes.keys().next().filter(|_| is_exhausted))
            else {
                let is_ambiguous = before.is_ambiguous || after.is_ambiguous;
                let lost = is_ambiguous.then(|| self.lost_if_restricted(moment));
                return lost.flatten().map(refusal).map_or(Ok(after), Err);
            };
            let patterns = self.patterns();
            let is_call = |&(source, node): &Place| {
                program
                    .module(source)
                    .call(node)
                    .is_some_and(|(entity, ..)| !self.removal.of(entity).is_empty())
            };
            let candidates = changed
                .iter()
                .filter(|place| is_call(place))
                .chain(&changed)
                .filter(|place| !patterns.contains(place) && !annotated.contains_key(*place));
            let writable = candidates.into_iter().find_map(|place| {
                Some((*place, self.spell(place.0, &before.types, before.nodes[place])?))
            });
            let (place, text) = writable
                .filter(|_| annotated.len() < MOST_ANNOTATIONS && !is_exhausted)
                .ok_or_else(|| refusal(first))?;
            annotated.insert(place, before.nodes[&place]);
            self.annotations.insert(place, text);
        }
    }

    fn infer(&self, moment: Moment<'_>, reading: Reading) -> Typing {
        infer(&self.model.program, &self.removal, Some(&self.extent), moment, reading)
    }

    /// An annotation would be right under one reading only, so such a loss is not mended.
    fn lost_if_restricted(&self, after: Moment<'_>) -> Option<Place> {
        let [before, after] =
            [Moment::Before, after].map(|moment| self.infer(moment, Reading::Restricted));
        changed(self.model, &before, &after).first().copied()
    }

    /// The nodes that cannot have an annotation: those of patterns, and the names of fields and operators.
    fn patterns(&self) -> FxHashSet<Place> {
        let mut found = FxHashSet::default();
        for (number, source) in self.model.program.sources.iter().enumerate() {
            let module = &source.module;
            let has = |span| self.extent.has(number, span);
            let clauses = module.clauses.iter().filter(|clause| has(clause.span));
            let nodes = Vec::from_iter((0..module.nodes.len()).filter(|&it| has(module.span(it))));
            let guards = clauses.clone().flat_map(|clause| clause.body());
            let inner = nodes.iter().flat_map(|&node| module.parts(node));
            let mut roots =
                Vec::from_iter(guards.chain(inner).filter_map(|part| {
                    if let Part::Pattern(node) = part { Some(node) } else { None }
                }));
            roots.extend(clauses.flat_map(|clause| &clause.patterns));
            let inside = roots.into_iter().flat_map(|root| module.subpatterns(root));
            found.extend(inside.map(|node| (number, node)));
            for &node in &nodes {
                match module.expression(node) {
                    Expression::Record(subject, fields) => found.extend(
                        fields
                            .iter()
                            .map(|(field, _)| field)
                            .chain([subject])
                            .map(|&it| (number, it)),
                    ),
                    Expression::Call { head, .. } => _ = found.insert((number, *head)),
                    _ => {}
                }
            }
        }
        found
    }

    /// A type without variables, all of whose names are sure to be in scope in a module.
    fn spell(&self, source: usize, types: &Types, ty: Ty) -> Option<String> {
        let text = types.spell(ty).filter(|_| types.variables(ty).next().is_none())?;
        self.model.program.can_write_type(source, &text).then_some(text)
    }
}

/// The expressions whose type may differ in a way that something can notice.
fn changed(model: &Model, before: &Typing, after: &Typing) -> Vec<Place> {
    let has_defaults = model.program.sources.iter().any(|source| source.module.has_defaults);
    // Numbers that nothing ever looks at may be of any standard type, if they stay in their module.
    let is_noticed = |level: usize, marks: Marks| match marks {
        0 => false,
        NUMBER | FRACTION => has_defaults || model.symbols.has_own_numbers || level == DEFAULTED,
        _ => true,
    };
    // Any class can rule out one of a module's own defaults.
    let decisive = if has_defaults { Marks::MAX } else { FRACTION | OTHER_CLASS | UNSEEN };
    let mut meanings: OrderedMap<Ty, Ty> = OrderedMap::default();
    let mut seen = FxHashSet::default();
    let mut pairs = Vec::from_iter(
        after.nodes.iter().filter_map(|(place, &ty)| Some((*before.nodes.get(place)?, ty))),
    );
    while let Some((old, new)) =
        pairs.pop().map(|(old, new)| (before.types.find(old), after.types.find(new)))
    {
        match (before.types.cell(old), after.types.cell(new)) {
            _ if !seen.insert((old, new)) => {}
            (_, Cell::Variable { .. }) => _ = meanings.entry(new).or_insert(old),
            (&Cell::Apply(f, x), &Cell::Apply(g, y)) => pairs.extend([(f, g), (x, y)]),
            _ => {}
        }
    }
    let mut heirs: FxHashMap<Ty, usize> = FxHashMap::default();
    meanings.values().for_each(|old| *heirs.entry(*old).or_default() += 1);
    let is_lost = |(new, old): &(&Ty, &Ty)| {
        let &Cell::Variable { level, marks } = after.types.cell(**new) else { return false };
        let &Cell::Variable { level: old_level, marks: old_marks } = before.types.cell(**old)
        else {
            return is_noticed(level, marks);
        };
        // With the same classes and nothing unseen, both get the same default or the same choice.
        let is_same = old_marks & UNSEEN_AND_ERASED != UNSEEN_AND_ERASED
            && old_marks & decisive == marks & decisive
            && (old_level == GENERIC) == (level == GENERIC)
            && (marks & UNSEEN == 0 || heirs[*old] == 1);
        !is_same && is_noticed(level, marks)
    };
    // What a generic variable stands for is compared at each use.
    let is_open = |new: &Ty| matches!(after.types.cell(*new), Cell::Variable { level: GENERIC, marks } if marks & UNSEEN == 0);
    let lost = FxHashSet::from_iter(
        meanings.iter().filter(is_lost).map(|(new, _)| *new).filter(|new| !is_open(new)),
    );
    let mut known = Answers::default();
    let mut has_lost = |ty: Ty| {
        !lost.is_empty() && after.types.has_variable(ty, &|it| lost.contains(&it), &mut known)
    };
    after
        .nodes
        .iter()
        .filter(|(place, ty)| has_lost(**ty) && before.nodes.contains_key(*place))
        .map(|(place, _)| *place)
        .collect()
}
