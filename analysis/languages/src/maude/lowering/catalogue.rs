//! The operators and sorts of a whole program, across its modules.
//!
//! Declarations that any module takes for one operator form a family, whatever their copies are
//! renamed to. A family is judged with the equations of all modules, and is erased as one.

use std::sync::Arc;

use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};
use trs::{OrderedMap, OrderedSet, SortId, SymbolId};

use super::symbols::symbol_of;

use crate::maude::sentences::literals::SUCCESSOR;
use crate::maude::signature::flat::{Owner, Source, UnitId};
use crate::maude::signature::kinds::{Place, Sort, reach};
use crate::maude::signature::{Operator, Signature};
use crate::maude::syntax::names::Name;

/// Stands for a kind, or for sorts that have no greatest one.
pub(super) const ANY_SORT: SortId = SortId(0);

pub(crate) struct Family {
    /// The first module that has it, and its number there.
    home: (Arc<Signature>, usize),
    pub sources: OrderedSet<Source>,
    pub names: OrderedSet<Name>,
    /// For each argument and then the result, the sorts that its declarations have.
    sorts: Vec<OrderedSet<SortId>>,
    /// For each of those, whether the overloads differ in it.
    pub varied: Vec<bool>,
    /// For each of those, a sort that is above those of all overloads.
    pub widest: Vec<SortId>,
    /// Some module has two copies of it, which the analysis takes for the same operator.
    pub copied: bool,
    /// Even the module that declares it may have several operators that it stands for: it is
    /// polymorphic, or a later module makes one of two.
    pub conflated: bool,
    pub constructor: bool,
    pub in_theory: bool,
}

/// A declaration that gives terms to a sort.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Lower {
    Subsort(Source),
    Operator(Source),
}

#[derive(Default)]
pub(crate) struct Catalogue {
    pub families: Vec<Family>,
    numbers: FxHashMap<Source, usize>,
    /// `ANY_SORT` has no source.
    sorts: OrderedSet<Option<Source>>,
    pub sort_names: Vec<Name>,
    /// For each sort, those right above it in some module.
    upwards: Vec<Vec<usize>>,
    /// Each family with a sort that one of its copies is declared to give.
    results: OrderedSet<(usize, SortId)>,
    /// For each sort, what any module declares right below it.
    below: OrderedMap<SortId, OrderedSet<Lower>>,
    /// The sorts of theories.
    pub abstract_sorts: OrderedSet<SortId>,
    /// Those of modules that we know only in part, and those with two copies in one kind.
    unbounded: OrderedSet<SortId>,
    /// The declarations of which some module has two copies below one sort.
    repeated: OrderedSet<(SortId, Lower)>,
    pub inner: OrderedSet<SortId>,
    /// Each family with each sort that its terms can have.
    pub members: OrderedSet<(usize, SortId)>,
}

impl Family {
    pub fn operator(&self) -> &Operator {
        &self.home.0.operators[self.home.1]
    }

    pub fn identity(&self) -> Option<&Operator> {
        let signature = &self.home.0;
        Some(&signature.operators[signature.identity(self.operator())?])
    }

    /// Whether its module has parameters, so that an importer has only an instance of it.
    pub fn is_instantiated(&self) -> bool {
        !self.home.0.flat.parameters.is_empty()
    }

    /// Whether it is the constant that numerals count from.
    pub fn is_zero(&self) -> bool {
        let (signature, number) = &self.home;
        let is_its_successor = |operator: &Arc<Operator>| {
            operator.hook() == Some(SUCCESSOR) && signature.zero(operator) == Some(*number)
        };
        &*self.operator().name == "0" && signature.operators.iter().any(is_its_successor)
    }

    /// The one module that declares it.
    pub fn unit(&self) -> Option<UnitId> {
        let unit = self.sources[0].unit;
        self.sources.iter().all(|source| source.unit == unit).then_some(unit)
    }

    /// Whether a module that has this operator has all its overloads.
    pub fn is_all_in(&self, operator: &Operator) -> bool {
        self.sources.len() == 1
            || self
                .sources
                .iter()
                .all(|&source| operator.declarations.iter().any(|d| d.source == source))
    }
}

fn places(operator: &Operator, index: usize) -> impl Iterator<Item = Place> + Clone {
    operator.declarations.iter().map(move |d| d.arguments.get(index).copied().unwrap_or(d.result))
}

fn declared_below(signature: &Signature) -> impl Iterator<Item = (Sort, Lower)> {
    let subsorts =
        signature.kinds.subsorts.iter().map(|&(_, above, source)| (above, Lower::Subsort(source)));
    let declarations = signature.operators.iter().flat_map(|operator| &operator.declarations);
    subsorts.chain(declarations.filter_map(|declaration| match declaration.result {
        Place::Sort(sort) => Some((sort, Lower::Operator(declaration.source))),
        _ => None,
    }))
}

impl Catalogue {
    /// A signature comes after those that it imports.
    pub fn new(signatures: &[&Arc<Signature>]) -> Catalogue {
        let operators = || signatures.iter().flat_map(|signature| &signature.operators);
        let sources: OrderedSet<Source> =
            operators().flat_map(|operator| &operator.declarations).map(|d| d.source).collect();
        let index = |source: &Source| sources.get_index_of(source).expect("all were collected");
        let mut merged = UnionFind::new(sources.len());
        for operator in operators() {
            operator.declarations[1..]
                .iter()
                .for_each(|d| _ = merged.union(index(&operator.source()), index(&d.source)));
        }
        let mut leaders = OrderedSet::default();
        let numbers = sources
            .iter()
            .enumerate()
            .map(|(at, &source)| (source, leaders.insert_full(merged.find_mut(at)).0));
        let mut catalogue = Catalogue { numbers: numbers.collect(), ..Catalogue::default() };
        catalogue.sort(None, &"Universal".into());
        catalogue.unbounded.insert(ANY_SORT);
        for signature in signatures {
            let sorts = catalogue.add_sorts(signature);
            let mut lowers = FxHashSet::default();
            for (sort, lower) in declared_below(signature) {
                let is_repeated = !lowers.insert((sort, lower));
                // A sort that is declared twice, or renamed to another, gives its values to both.
                for id in Vec::from_iter(catalogue.sort_ids(signature, sort)) {
                    catalogue.below.entry(id).or_default().insert(lower);
                    catalogue.repeated.extend(is_repeated.then_some((id, lower)));
                }
            }
            let mut seen = FxHashMap::default();
            for (number, operator) in signature.operators.iter().enumerate() {
                let family = catalogue.add_operator(signature, number, &sorts);
                if let Some(other) = seen.insert(family, operator.source()) {
                    catalogue.families[family].copied = true;
                    catalogue.families[family].conflated |= other != operator.source();
                }
            }
        }
        catalogue.members = catalogue.find_members();
        for number in 0..catalogue.families.len() {
            catalogue.families[number].widest = catalogue.widest_sorts(&catalogue.families[number]);
        }
        catalogue
    }

    fn sort(&mut self, source: Option<Source>, name: &Name) -> SortId {
        let (number, is_new) = self.sorts.insert_full(source);
        if is_new {
            self.sort_names.push(name.clone());
            self.upwards.push(Vec::new());
        }
        SortId(number as u32)
    }

    fn connect(&mut self, below: SortId, above: SortId) {
        let upwards = &mut self.upwards[below.0 as usize];
        upwards.extend(
            (below != above && !upwards.contains(&(above.0 as usize))).then_some(above.0 as usize),
        );
    }

    /// Gives what stands for each sort of the signature.
    fn add_sorts(&mut self, signature: &Signature) -> Vec<SortId> {
        let kinds = &signature.kinds;
        let mut ids = Vec::new();
        let mut tops = FxHashMap::default();
        for (sort, (name, sources)) in kinds.sorts.iter().enumerate() {
            let all: Vec<SortId> =
                sources.iter().map(|&source| self.sort(Some(source), name)).collect();
            for &other in &all[1..] {
                self.connect(all[0], other);
                self.connect(other, all[0]);
            }
            ids.push(all[0]);
            // The sorts that are above all of their kind.
            let above = kinds.sorts_of(Place::Sort(sort));
            tops.entry(kinds.kind(sort)).and_modify(|tops| *tops &= &above).or_insert(above);
        }
        for (sort, sources) in kinds.sorts.values().enumerate() {
            if !tops[&kinds.kind(sort)].contains(sort) {
                self.inner.extend(sources.iter().map(|&source| {
                    SortId(self.sorts.get_index_of(&Some(source)).unwrap_or(0) as u32)
                }));
            }
        }
        kinds.subsorts.iter().for_each(|&(below, above, _)| self.connect(ids[below], ids[above]));
        for copy in signature
            .flat
            .sorts
            .iter()
            .filter(|copy| signature.flat.incomplete || copy.owner != Owner::Module)
        {
            let sort = self.sort(Some(copy.source), &copy.name);
            if signature.flat.incomplete { &mut self.unbounded } else { &mut self.abstract_sorts }
                .insert(sort);
        }
        let mut copies = FxHashSet::default();
        for copy in signature.flat.sorts.iter().filter(|copy| copy.owner == Owner::Module) {
            if !copies.insert((copy.source, kinds.kind_named(&copy.name))) {
                let sort = self.sort(Some(copy.source), &copy.name);
                self.unbounded.insert(sort);
            }
        }
        ids
    }

    fn add_operator(
        &mut self,
        signature: &Arc<Signature>,
        own_number: usize,
        sorts: &[SortId],
    ) -> usize {
        let operator = &signature.operators[own_number];
        let (number, arity) = (self.number(operator), operator.domain.len());
        if number == self.families.len() {
            self.families.push(Family {
                home: (signature.clone(), own_number),
                sources: OrderedSet::default(),
                names: OrderedSet::default(),
                sorts: vec![OrderedSet::default(); arity + 1],
                varied: vec![false; arity + 1],
                widest: Vec::new(),
                copied: false,
                conflated: !operator.attributes.polymorphic.is_empty() && operator.hook().is_none(),
                constructor: false,
                in_theory: false,
            });
        }
        let family = &mut self.families[number];
        let id = |place| if let Place::Sort(sort) = place { sorts[sort] } else { ANY_SORT };
        family.names.insert(operator.name.clone());
        family.in_theory |= operator.in_theory;
        for (at, declaration) in operator.declarations.iter().enumerate() {
            family.constructor |= declaration.attributes.constructor;
            family.copied |= operator.declarations[..at]
                .iter()
                .any(|earlier| earlier.source == declaration.source);
            self.results.insert((number, id(declaration.result)));
            if family.sources.insert(declaration.source) {
                let written = declaration.arguments.iter().chain([&declaration.result]);
                family
                    .sorts
                    .iter_mut()
                    .zip(written)
                    .for_each(|(sorts, &place)| _ = sorts.insert(id(place)));
            }
        }
        for (index, varied) in family.varied.iter_mut().enumerate() {
            let mut places = places(operator, index);
            let first = places.next();
            *varied |= family.sorts[index].len() > 1 || places.any(|place| Some(place) != first);
        }
        number
    }

    /// The number of an operator's family.
    pub fn number(&self, operator: &Operator) -> usize {
        self.numbers[&operator.source()]
    }

    pub fn family(&self, operator: &Operator) -> &Family {
        &self.families[self.number(operator)]
    }

    pub fn symbol(&self, operator: &Operator) -> SymbolId {
        symbol_of(self.number(operator))
    }

    /// `None` for a declaration with a sort that is not declared.
    pub fn number_of(&self, source: Source) -> Option<usize> {
        self.numbers.get(&source).copied()
    }

    /// All that stands for a sort of a signature.
    pub fn sort_ids(&self, signature: &Signature, sort: Sort) -> impl Iterator<Item = SortId> {
        let numbers = signature.kinds.sorts[sort]
            .iter()
            .filter_map(|&source| self.sorts.get_index_of(&Some(source)));
        numbers.map(|number| SortId(number as u32))
    }

    /// Whether a signature has each subsort and each constructor that any module gives to a sort.
    pub fn has_all_below(
        &self,
        signature: &Signature,
        sort: Sort,
        is_data: &dyn Fn(usize) -> bool,
    ) -> bool {
        let own = FxHashSet::from_iter(
            declared_below(signature).filter(|(above, _)| *above == sort).map(|(_, lower)| lower),
        );
        let mut all = self.sort_ids(signature, sort).filter_map(|id| self.below.get(&id)).flatten();
        all.all(|lower| {
            own.contains(lower)
                || matches!(lower, Lower::Operator(source) if !is_data(self.numbers[source]))
        })
    }

    /// The sorts that may have more values than their declarations tell, as those are incomplete or
    /// have copies that we take for one.
    pub fn unbounded(&self, is_data: &[bool]) -> Vec<SortId> {
        let builds = |lower: &Lower| !matches!(lower, Lower::Operator(source) if !is_data[self.numbers[source]]);
        let repeated =
            self.repeated.iter().filter(|(_, lower)| builds(lower)).map(|(sort, _)| sort);
        self.unbounded.iter().chain(repeated).copied().collect()
    }

    /// The result sorts of some declarations, which are chosen by their family and their source.
    pub fn sorts_given_by(&self, chosen: impl Fn(usize, Source) -> bool) -> Vec<SortId> {
        let gives = |lower: &Lower| matches!(*lower, Lower::Operator(source) if chosen(self.numbers[&source], source));
        self.below
            .iter()
            .filter(|(_, lowers)| lowers.iter().any(gives))
            .map(|(&sort, _)| sort)
            .collect()
    }

    /// The sorts that the overloads of a family have for their arguments.
    pub fn argument_sorts(&self, family: usize) -> impl Iterator<Item = SortId> {
        self.families[family].sorts.iter().rev().skip(1).flatten().copied()
    }

    pub fn sort_id(&self, signature: &Signature, place: Place) -> SortId {
        let Place::Sort(sort) = place else { return ANY_SORT };
        let source = signature.kinds.sorts[sort][0];
        self.sorts.get_index_of(&Some(source)).map_or(ANY_SORT, |number| SortId(number as u32))
    }

    fn widest_sorts(&self, family: &Family) -> Vec<SortId> {
        let (signature, operator) = (&family.home.0, family.operator());
        let widest = |(index, sorts): (usize, &OrderedSet<SortId>)| {
            let places = places(operator, index);
            let covers = |&outer: &Place| {
                places.clone().all(|inner| signature.kinds.is_within(inner, outer))
            };
            let found = places
                .clone()
                .find(covers)
                .filter(|_| sorts.len() == 1 || family.is_all_in(operator));
            found.map_or(ANY_SORT, |place| self.sort_id(signature, place))
        };
        family.sorts.iter().enumerate().map(widest).collect()
    }

    /// The sort, and those above it in any module.
    pub fn above(&self, sort: SortId) -> impl Iterator<Item = SortId> + use<> {
        reach(&self.upwards, sort.0 as usize).into_ones().map(|sort| SortId(sort as u32))
    }

    fn find_members(&self) -> OrderedSet<(usize, SortId)> {
        let mut closures: FxHashMap<SortId, Vec<SortId>> = FxHashMap::default();
        let mut members = OrderedSet::default();
        for &(family, result) in &self.results {
            let above = closures.entry(result).or_insert_with(|| self.above(result).collect());
            members.extend(above.iter().map(|&sort| (family, sort)));
        }
        members
    }
}
