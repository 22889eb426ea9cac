//! The five ways to plant an argument, each in the shapes that different people would give it.

use std::collections::BTreeSet;

use oracle::{Argument, Layout, Name, Planting, Profile, Rule, Sorts, Symbol, System, Term};
use rand::Rng;
use rand::seq::IndexedRandom;

use super::decoys;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    FeedsItself,
    HandedAround,
    InEveryCase,
    Countdown,
    Decoy,
}

/// The numbers that the new argument ranges over.
pub struct Counter {
    pub sort: Name,
    pub zero: Term,
    pub successor: Name,
}

impl Kind {
    pub const ALL: [Kind; 5] =
        [Kind::FeedsItself, Kind::HandedAround, Kind::InEveryCase, Kind::Countdown, Kind::Decoy];

    pub fn is_matched_on(self) -> bool {
        !matches!(self, Kind::FeedsItself | Kind::HandedAround)
    }

    /// Only a decoy can fail.
    pub fn plant(
        self,
        system: &System,
        function: &Name,
        random: &mut impl Rng,
    ) -> Option<(System, Argument)> {
        use Layout::*;
        let mut system = system.clone();
        let hosts = match self {
            Kind::HandedAround => system.functions(),
            _ => BTreeSet::from([function.clone()]),
        };
        let side = random.random_range(0..3);
        let place = |host: Name| {
            let arity = system.symbols[&host].arity;
            (host, [0, arity, random.random_range(0..=arity)][side])
        };
        let places = hosts.into_iter().map(place).collect();

        let own = Counter::of(&system).filter(|_| random.random_bool(0.5));
        let counter = own.unwrap_or_else(|| Counter::declare(&mut system));
        let variable_stem = fresh(&system, "fuel");
        let variable = Term::Var(variable_stem.clone());
        let mut updates = vec![counter.successor.clone()];
        if random.random_bool(0.2) {
            updates.push(counter.declare_predecessor(&mut system, &variable));
        }
        let constants = match random.random_range(0..3) {
            0 => vec![counter.zero.clone()],
            1 => vec![counter.number(random.random_range(1..4))],
            _ => (0..4).map(|it| counter.number(it)).collect(),
        };
        let layouts: &[Layout] = match self {
            Kind::Countdown => &[Countdown, Countdown, CountdownByRule],
            Kind::Decoy => &[ByRule, ByCase, Countdown, CountdownByRule],
            _ => &[ByRule, ByCase],
        };
        let planting = Planting {
            places,
            sort: counter.sort.clone(),
            cases: match self.is_matched_on() {
                true => vec![counter.zero.clone(), counter.next(variable)],
                false => vec![variable],
            },
            layout: *layouts.choose(random).expect("there is a layout"),
            constants,
            updates,
            variable_stem,
        };
        planting.apply(&mut system, random);
        let argument =
            Argument { function: function.clone(), index: planting.places[function] + 1 };
        if self == Kind::Decoy {
            system = decoys::spoil(&system, &argument, &counter, random)?;
        }
        Some((system, argument))
    }
}

impl Counter {
    /// The program's own numbers, if a sort has just a constant and a successor.
    fn of(system: &System) -> Option<Counter> {
        let Sorts { profiles, names, .. } = Sorts::of(system);
        let functions = system.functions();
        let constructors = || profiles.iter().filter(|(name, _)| !functions.contains(*name));
        constructors().filter(|(_, it)| it.args == [it.result]).find_map(|(successor, profile)| {
            let others =
                constructors().filter(|it| it.1.result == profile.result && it.0 != successor);
            let [(zero, Profile { args, .. })] = others.collect::<Vec<_>>()[..] else {
                return None;
            };
            args.is_empty().then(|| Counter {
                sort: names.get(&profile.result).cloned().unwrap_or_default(),
                zero: Term::app(zero.clone(), []),
                successor: successor.clone(),
            })
        })
    }

    fn declare(system: &mut System) -> Counter {
        let sort = fresh(system, "Fuel");
        let zero = Term::app(declare(system, "empty", &[], &sort), []);
        Counter { zero, successor: declare(system, "more", &[&sort], &sort), sort }
    }

    /// A total function, so that what flows into the argument is not always a value yet.
    fn declare_predecessor(&self, system: &mut System, variable: &Term) -> Name {
        let name = declare(system, "fewer", &[&self.sort], &self.sort);
        for (from, to) in [(self.zero.clone(), &self.zero), (self.next(variable.clone()), variable)]
        {
            system.rules.push(Rule::new(Term::app(name.clone(), [from]), to.clone()));
        }
        name
    }

    pub fn next(&self, term: Term) -> Term {
        Term::app(self.successor.clone(), [term])
    }

    pub fn number(&self, count: usize) -> Term {
        (0..count).fold(self.zero.clone(), |term, _| self.next(term))
    }
}

/// A new symbol, with sorts and a replacement map if the others have them.
pub fn declare(system: &mut System, stem: &str, args: &[&Name], result: &Name) -> Name {
    let name = fresh(system, stem);
    let has = |part: fn(&Symbol) -> bool| system.symbols.values().any(part);
    let profile = Profile { args: args.iter().copied().cloned().collect(), result: result.clone() };
    let symbol = Symbol {
        arity: args.len(),
        profile: has(|it| it.profile.is_some()).then_some(profile),
        replacement_map: has(|it| it.replacement_map.is_some()).then(|| (1..=args.len()).collect()),
        ..Symbol::default()
    };
    system.symbols.insert(name.clone(), symbol);
    name
}

/// A name with which no symbol, variable or sort of the system starts.
fn fresh(system: &System, stem: &str) -> Name {
    let in_rules = system.rules.iter().flat_map(Rule::subterms).map(Term::name);
    let profiles = system.symbols.values().filter_map(|it| it.profile.as_ref());
    let sorts = profiles.flat_map(|it| it.args.iter().chain([&it.result]));
    let names: BTreeSet<&Name> = system.symbols.keys().chain(in_rules).chain(sorts).collect();
    let mut name = stem.to_owned();
    while names.iter().any(|it| it.starts_with(&name)) {
        name.push('x');
    }
    name.into()
}
