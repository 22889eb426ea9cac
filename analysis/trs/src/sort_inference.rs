//! The most general sorts under which every rule and goal is well-sorted.

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use crate::{Parts, Profile, Rule, SortId, Symbol, SymbolId, Term, TermId, Terms, Var};

/// A place in the profile of an operator: 0 for its result, and from 1 on for its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Slot(SymbolId, u32);

/// The pairs of slots that some terms force to have one sort. No pair follows from the others.
pub(crate) type Links = Box<[(Slot, Slot)]>;

/// The profile of each of the symbols, in their order.
pub(crate) fn infer_profiles(terms: &Terms, parts: &Parts) -> Vec<Profile> {
    let mut slots = 0;
    let mut results = FxHashMap::with_capacity_and_hasher(parts.symbols.len(), Default::default());
    for (&id, symbol) in &parts.symbols {
        results.insert(id, slots);
        slots += symbol.arity as u32 + 1;
    }
    let number = |Slot(symbol, place)| results[&symbol] + place;
    let mut classes = UnionFind::new(slots as usize);
    // An unsorted rule `x -> t` applies to every term, so no two sorts can be told apart.
    if parts.rules.iter().any(|rule| rule.root.is_none()) {
        (1..slots).for_each(|slot| _ = classes.union(0, slot));
    }
    let mut link = |&(left, right): &(Slot, Slot)| _ = classes.union(number(left), number(right));
    for (&id, symbol) in parts.symbols.iter().filter(|(_, symbol)| symbol.arity == 2) {
        if !symbol.theory.is_empty() {
            link(&(Slot(id, 1), Slot(id, 2)));
        }
        if symbol.theory.associative {
            link(&(Slot(id, 0), Slot(id, 1)));
        }
    }
    parts.rules.iter().flat_map(|rule| rule.links(terms)).for_each(&mut link);
    links(terms, parts.goals.iter().map(|goal| goal.term), []).iter().for_each(link);

    let (mut sorts, mut count) = (vec![None; slots as usize], 0);
    let mut sort_of = |slot: u32| {
        *sorts[classes.find_mut(slot) as usize].get_or_insert_with(|| {
            count += 1;
            SortId(count - 1)
        })
    };
    let profile = |(&id, symbol): (&SymbolId, &Symbol)| {
        let result = number(Slot(id, 0));
        let arguments = (0..symbol.arity as u32).map(|index| sort_of(result + 1 + index)).collect();
        Profile { arguments, result: sort_of(result) }
    };
    parts.symbols.iter().map(profile).collect()
}

impl Rule {
    /// They stay with the rule, so after an edit only the terms of new rules are read.
    fn links(&self, terms: &Terms) -> &Links {
        let sides = self.conditions.iter().map(|c| (c.left, c.right)).chain([(self.lhs, self.rhs)]);
        self.links.get_or_init(|| links(terms, self.body().chain([self.lhs]), sides))
    }
}

/// What has a sort.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Sorted {
    Slot(Slot),
    Variable(Var),
}

/// What it takes for some terms to be well-sorted, and for some pairs of them to be of one sort.
fn links(
    terms: &Terms,
    roots: impl Iterator<Item = TermId>,
    pairs: impl IntoIterator<Item = (TermId, TermId)>,
) -> Links {
    let sorted = |term| match terms.get(term) {
        Term::Var(var) => Sorted::Variable(var),
        Term::App(symbol, _) => Sorted::Slot(Slot(symbol, 0)),
    };
    let mut numbers: FxHashMap<Sorted, usize> = FxHashMap::default();
    let mut classes = UnionFind::new_empty();
    // At the root of each class, one of its slots, which stands in for its variables.
    let mut slots: Vec<Option<Slot>> = Vec::new();
    let mut links = Vec::new();
    let mut join = |pair: [Sorted; 2]| {
        let [left, right] = pair.map(|side| {
            let number = *numbers.entry(side).or_insert_with(|| {
                slots.push(if let Sorted::Slot(slot) = side { Some(slot) } else { None });
                classes.new_set()
            });
            classes.find_mut(number)
        });
        if classes.union(left, right) {
            links.extend(slots[left].zip(slots[right]));
            slots[classes.find_mut(left)] = slots[left].or(slots[right]);
        }
    };
    for term in terms.subterms(roots) {
        let Term::App(symbol, arguments) = terms.get(term) else { continue };
        for (place, &argument) in (1..).zip(arguments) {
            join([Sorted::Slot(Slot(symbol, place)), sorted(argument)]);
        }
    }
    pairs.into_iter().for_each(|(left, right)| join([sorted(left), sorted(right)]));
    links.into()
}
