//! Sorts, and the values that they have.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use crate::{Rules, SymbolId, System, TermId, Terms};

/// Sorts are numbered from 0 without gaps, anew for each version of a system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SortId(pub u32);

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Sort {
    /// Every operator with this result sort.
    pub symbols: Vec<SymbolId>,
    pub constructors: Vec<SymbolId>,
    /// Inferred, and without a constructor: it stands for any values.
    pub parameter: bool,
    /// Whether the constructors are all that there are. An inferred sort with fewer than two
    /// values is no evidence of that: a pattern on it is a tag or a guard.
    pub closed: bool,
    /// Whether a term in its place may be of a sort that is not below it.
    pub inner: bool,
    /// The size of the smallest value, and its root unless the sort is a parameter.
    smallest: Option<(usize, Option<SymbolId>)>,
}

/// What the profiles do not tell of sorts that are ordered.
#[derive(Default)]
pub struct Subsorts {
    /// Each operator with each sort that a term with it at the root can have.
    pub members: Vec<(SymbolId, SortId)>,
    /// The sorts that are not above all that they are connected to.
    pub inner: Vec<SortId>,
}

/// No one would write a larger value as a placeholder.
const LARGEST_PLACEHOLDER: usize = 256;

pub(crate) fn build_sorts(
    system: &System,
    inferred: bool,
    open: &[SortId],
    subsorts: Option<Subsorts>,
) -> Vec<Sort> {
    let Subsorts { members, inner } = subsorts.unwrap_or_else(|| Subsorts {
        members: system.symbols().map(|symbol| (symbol, system.profile(symbol).result)).collect(),
        inner: Vec::new(),
    });
    let profiles = system.symbols().map(|symbol| system.profile(symbol));
    let used = profiles.flat_map(|profile| profile.arguments.iter().chain([&profile.result]));
    let used = used.chain(open).chain(&inner).chain(members.iter().map(|(_, sort)| sort));
    let count = used.map(|sort| sort.0 as usize + 1).max().unwrap_or(0);
    let mut sorts = vec![Sort::default(); count];
    inner.iter().for_each(|sort| sorts[sort.0 as usize].inner = true);
    for &(symbol, sort) in &members {
        let sort = &mut sorts[sort.0 as usize];
        sort.symbols.push(symbol);
        if !system.is_function(symbol) {
            sort.constructors.push(symbol);
        }
    }
    for sort in &mut sorts {
        sort.parameter = inferred && sort.constructors.is_empty();
    }
    if let Some(any) = system.any_sort().and_then(|any| sorts.get_mut(any.0 as usize)) {
        any.parameter = true;
    }
    let inhabited = find_smallest_values(system, members, &mut sorts);

    // Smaller sorts come first, so a lone constructor finds its arguments judged.
    let mut several = vec![false; count];
    for index in inhabited {
        let arguments = |symbol: &SymbolId| system.profile(*symbol).arguments.iter();
        let usable = |symbol: &&SymbolId| {
            arguments(symbol).all(|sort| sorts[sort.0 as usize].smallest.is_some())
        };
        let mut constructors = sorts[index].constructors.iter().filter(usable);
        several[index] = match (constructors.next(), constructors.next()) {
            (Some(only), None) => arguments(only).any(|sort| several[sort.0 as usize]),
            _ => true,
        };
        sorts[index].closed = !sorts[index].parameter && (several[index] || !inferred);
    }
    for sort in open {
        sorts[sort.0 as usize].closed = false;
    }
    sorts
}

/// Knuth's generalisation of Dijkstra's algorithm. Gives the sorts with a value, smallest first.
fn find_smallest_values(
    system: &System,
    mut constructors: Vec<(SymbolId, SortId)>,
    sorts: &mut [Sort],
) -> Vec<usize> {
    // An overloaded constructor has a narrower sort only on arguments that its profile does not name.
    let is_sure = |symbol, sort| {
        system.symbol(symbol).sort_deciding.is_empty()
            || !sorts[sort as usize].inner
            || system.profile(symbol).result.0 == sort
    };
    constructors.retain(|&(symbol, sort)| {
        !system.is_function(symbol) && system.of(symbol).is_empty() && is_sure(symbol, sort.0)
    });
    let mut users = vec![Vec::new(); sorts.len()];
    let mut progress = Vec::new();
    let mut queue = BinaryHeap::new();
    for (number, &(constructor, sort)) in constructors.iter().enumerate() {
        let profile = system.profile(constructor);
        profile.arguments.iter().for_each(|sort| users[sort.0 as usize].push(number));
        progress.push((profile.arguments.len(), 1_usize));
        if profile.arguments.is_empty() {
            queue.push(Reverse((1, Some(number), sort.0 as usize)));
        }
    }
    let parameters = sorts.iter().enumerate().filter(|(_, sort)| sort.parameter);
    queue.extend(parameters.map(|(index, _)| Reverse((1, None, index))));

    let mut inhabited = Vec::new();
    while let Some(Reverse((size, root, index))) = queue.pop() {
        if sorts[index].smallest.is_some() {
            continue;
        }
        sorts[index].smallest = Some((size, root.map(|number| constructors[number].0)));
        inhabited.push(index);
        for &number in &users[index] {
            let (missing, total) = &mut progress[number];
            (*missing, *total) = (*missing - 1, total.saturating_add(size));
            if *missing == 0 {
                let result = constructors[number].1.0 as usize;
                queue.push(Reverse((*total, Some(number), result)));
            }
        }
    }
    inhabited
}

impl System {
    /// The smallest value of a sort, with `parameter` wherever a type parameter needs one.
    pub fn smallest_value(
        &self,
        terms: &mut Terms,
        sort: SortId,
        parameter: Option<TermId>,
    ) -> Option<TermId> {
        let (_, root) =
            self.sort(sort).smallest.filter(|(size, _)| *size <= LARGEST_PLACEHOLDER)?;
        let Some(root) = root else { return parameter };
        let arguments: Option<Vec<TermId>> = (self.profile(root).arguments.iter())
            .map(|&sort| self.smallest_value(terms, sort, parameter))
            .collect();
        Some(terms.app(root, &arguments?))
    }

    /// The operators that can occur in a well-sorted term of one of the sorts, each with the tag
    /// of the first such sort.
    pub fn symbols_within<T: Copy>(
        &self,
        sorts: impl IntoIterator<Item = (SortId, T)>,
    ) -> impl Iterator<Item = (SymbolId, T)> {
        let mut seen = FxHashSet::default();
        let mut found = Vec::new();
        for (sort, tag) in sorts {
            let mut stack = vec![sort];
            while let Some(sort) = stack.pop() {
                if seen.insert(sort) {
                    for &symbol in &self.sort(sort).symbols {
                        found.push((symbol, tag));
                        stack.extend(&self.profile(symbol).arguments);
                    }
                }
            }
        }
        found.into_iter()
    }
}
