//! Small well-sorted ground terms of a system: all of them where they are few, else a fixed sample.

use std::collections::{BTreeMap, BTreeSet};

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::sorts::{Sort, Sorts};
use crate::{Name, Relation, Rigour, Rule, System, Term};

/// What the arguments of a call are drawn from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stock {
    Values,
    /// Any ground terms, among them calls that are stuck, loop or choose.
    Terms,
}

/// For each sort its terms, the shallow ones first.
type Pools = BTreeMap<Sort, Vec<Term>>;

pub struct Universe {
    pub(crate) sorts: Sorts,
    functions: BTreeSet<Name>,
    values: Pools,
    terms: Pools,
    random: ChaCha8Rng,
}

const TERM_DEPTH: usize = 2;

impl Universe {
    pub fn of(system: &System) -> Universe {
        Universe::with(system, Rigour::FULL)
    }

    pub(crate) fn with(system: &System, rigour: Rigour) -> Universe {
        let Rigour { value_depth, value_breadth, term_breadth, .. } = rigour;
        let sorts = Sorts::of(system);
        let functions = system.functions();
        let mut random = ChaCha8Rng::seed_from_u64(0);
        let symbols: Vec<&Name> = system.symbols.keys().collect();
        let mut constructors = symbols.clone();
        constructors.retain(|&name| !functions.contains(name));

        let mut deepen = |pools: &mut Pools, symbols: &[&Name], depth, breadth| {
            (0..depth).for_each(|_| grow(pools, &sorts, symbols, breadth, &mut random));
        };
        let mut values = Pools::new();
        deepen(&mut values, &constructors, value_depth, value_breadth);
        let parameters = parameters(system, &sorts, &functions, &values);
        if !parameters.is_empty() {
            let fillers = fillers(system, &constructors);
            values = parameters.into_iter().map(|sort| (sort, fillers.clone())).collect();
            deepen(&mut values, &constructors, value_depth, value_breadth);
        }
        let mut terms = values.clone();
        terms.values_mut().for_each(|pool| pool.truncate(3));
        deepen(&mut terms, &symbols, TERM_DEPTH, term_breadth);
        Universe { sorts, functions, values, terms, random }
    }

    pub(crate) fn pool(&self, stock: Stock, sort: Sort) -> &[Term] {
        pool(if stock == Stock::Values { &self.values } else { &self.terms }, sort)
    }

    fn tuples(&mut self, stock: Stock, sorts: &[Sort], count: usize) -> Vec<Vec<Term>> {
        let pools = if stock == Stock::Values { &self.values } else { &self.terms };
        tuples(pools, sorts, count, &mut self.random)
    }

    /// Up to `count` calls of `symbol`.
    pub fn calls(&mut self, symbol: &Name, stock: Stock, count: usize) -> Vec<Term> {
        let sorts = self.sorts.profiles[symbol].args.clone();
        let tuples = self.tuples(stock, &sorts, count);
        tuples.into_iter().map(|args| Term::app(symbol.clone(), args)).collect()
    }

    /// Up to `count` calls that match the left side of `rule`, which chance would rarely hit.
    pub fn instances(&mut self, rule: &Rule, stock: Stock, count: usize) -> Vec<Term> {
        let mut inside = rule.left.subterms().skip(1).filter(|term| !term.is_var());
        if stock == Stock::Values && inside.any(|term| self.functions.contains(term.name())) {
            return Vec::new();
        }
        let bound: BTreeSet<&Name> = rule.left.variables().collect();
        let variables = self.sorts.variables(rule).into_iter();
        let (names, sorts): (Vec<_>, Vec<_>) = variables.filter(|it| bound.contains(&it.0)).unzip();
        let instance = |tuple: Vec<Term>| {
            rule.left.replace(&mut |term| match term {
                Term::Var(name) => names.binary_search(name).ok().map(|at| tuple[at].clone()),
                Term::App(..) => None,
            })
        };
        self.tuples(stock, &sorts, count).into_iter().map(instance).collect()
    }

    /// `call` with another term at `index`, counted from 0.
    pub(crate) fn vary(&mut self, call: &Term, index: usize, stock: Stock) -> Option<Term> {
        let sort = self.sorts.profiles[call.name()].args[index];
        let mut others = self.pool(stock, sort).to_vec();
        others.retain(|other| *other != call.args()[index]);
        Some(call.with_arg(index, others.choose(&mut self.random)?.clone()))
    }

    /// Pairs of calls on values, of which one has a far deeper value at `index` than any pool.
    pub(crate) fn far_apart(
        &mut self,
        function: &Name,
        index: usize,
        depths: &[usize],
    ) -> Vec<[Term; 2]> {
        let sort = self.sorts.profiles[function].args[index];
        // Each of these is a constructor of the sort with a hole for the sort.
        let mut layers = Vec::new();
        for value in pool(&self.values, sort).iter().filter(|it| !it.args().is_empty()) {
            let hole = self.sorts.profiles[value.name()].args.iter().rposition(|&it| it == sort);
            layers.extend(hole.map(|hole| (value.clone(), hole)));
        }
        let calls = self.calls(function, Stock::Values, 2 * depths.len());
        let pair = |(call, &depth): (&Term, &usize)| {
            let mut deep = pool(&self.values, sort).first()?.clone();
            for _ in 0..depth {
                let (layer, hole) = layers.choose(&mut self.random)?;
                deep = layer.with_arg(*hole, deep);
            }
            Some([call.with_arg(index, deep), call.clone()])
        };
        calls.iter().rev().cycle().zip(depths).filter_map(pair).collect()
    }

    /// Puts both terms under one symbol. Its other arguments often repeat the first term, since
    /// only then can a rule that compares them tell the two apart.
    pub(crate) fn surround(&mut self, pair: &[Term; 2]) -> Option<[Term; 2]> {
        let sort = self.sorts.profiles[pair[0].name()].result;
        let parents = self.sorts.profiles.iter().filter(|(_, it)| it.args.contains(&sort));
        let &(parent, profile) = parents.collect::<Vec<_>>().choose(&mut self.random)?;
        let holes: Vec<_> =
            (0..profile.args.len()).filter(|&at| profile.args[at] == sort).collect();
        let hole = *holes.choose(&mut self.random)?;
        let mut args = Vec::new();
        for &wanted in &profile.args {
            let repeat = wanted == sort && self.random.random_bool(0.5);
            let pool = if repeat { &pair[..1] } else { pool(&self.terms, wanted) };
            args.push(pool.choose(&mut self.random)?.clone());
        }
        let context = Term::app(parent.clone(), args);
        Some(pair.clone().map(|term| context.with_arg(hole, term)))
    }
}

/// The inferred sorts that stand for any values: those with no constructor, and those with no value
/// whose constructors no pattern reads, like a counter that is only ever increased.
fn parameters(
    system: &System,
    sorts: &Sorts,
    functions: &BTreeSet<Name>,
    values: &Pools,
) -> BTreeSet<Sort> {
    let profiles = sorts.profiles.values();
    let mut open: BTreeSet<Sort> = profiles.flat_map(|it| it.args.iter().copied()).collect();
    open.retain(|sort| !sorts.names.contains_key(sort) && pool(values, *sort).is_empty());
    for rule in &system.rules {
        let conditions = rule.conditions.iter().flat_map(|it| match it.relation {
            Relation::Reaches => vec![&it.right],
            _ => vec![&it.left, &it.right],
        });
        for term in conditions.chain([&rule.left]).flat_map(Term::subterms) {
            if !term.is_var() && !functions.contains(term.name()) {
                open.remove(&sorts.profiles[term.name()].result);
            }
        }
    }
    open
}

/// Two constants of the file, or invented ones where it has too few.
fn fillers(system: &System, constructors: &[&Name]) -> Vec<Term> {
    let constants = constructors.iter().filter(|&&name| system.symbols[name].arity == 0);
    let names = constants.map(|&name| name.clone()).chain(["<this>".into(), "<that>".into()]);
    names.take(2).map(|name: Name| Term::app(name, [])).collect()
}

fn pool(pools: &Pools, sort: Sort) -> &[Term] {
    pools.get(&sort).map_or(&[], Vec::as_slice)
}

/// Adds one level: for each sort, its constants and up to `breadth` other new terms.
fn grow(
    pools: &mut Pools,
    sorts: &Sorts,
    symbols: &[&Name],
    breadth: usize,
    random: &mut impl Rng,
) {
    let mut level = Pools::new();
    for &symbol in symbols {
        let profile = &sorts.profiles[symbol];
        let known = pool(pools, profile.result);
        let largest = known.first().map_or(usize::MAX, |first| 2 * first.size() + 10);
        let terms = tuples(pools, &profile.args, (breadth + 2).min(8), random).into_iter();
        let terms = terms.map(|args| Term::app(symbol.clone(), args));
        let fresh = terms.filter(|term| term.size() <= largest && !known.contains(term));
        level.entry(profile.result).or_default().extend(fresh);
    }
    for (sort, mut terms) in level {
        terms.shuffle(random);
        let constants = terms.iter().filter(|term| term.args().is_empty()).count();
        terms.sort_by_key(|term| !term.args().is_empty());
        terms.truncate(constants.min(32) + breadth);
        terms.sort_by_key(Term::size);
        pools.entry(sort).or_default().extend(terms);
    }
}

fn tuples(pools: &Pools, sorts: &[Sort], count: usize, random: &mut impl Rng) -> Vec<Vec<Term>> {
    let pools: Vec<&[Term]> = sorts.iter().map(|&sort| pool(pools, sort)).collect();
    let total = pools.iter().fold(1, |total, pool| pool.len().saturating_mul(total));
    let mut tuples = BTreeSet::new();
    for mut number in 0..total.min(count) {
        let pick = |pool: &&[Term]| {
            let at = if total <= count || number == 0 {
                let digit = number % pool.len();
                number /= pool.len();
                digit
            } else {
                // The lesser of two draws favours base cases.
                random.random_range(0..pool.len()).min(random.random_range(0..pool.len()))
            };
            pool[at].clone()
        };
        tuples.insert(pools.iter().map(pick).collect());
    }
    tuples.into_iter().collect()
}
