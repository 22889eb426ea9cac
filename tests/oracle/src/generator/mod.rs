//! Random systems that are rich in redundant arguments, and in arguments that nearly are.
//!
//! Rules drawn at random almost never have one. So functions are built to ignore some arguments
//! (`subjects.rs`), called in awkward ways (`callers.rs`), and then damaged (`mutations.rs`).
//! Others get an idle flag or a countdown (`flags.rs`), state a theorem (`goals.rs`), or store what
//! is never read (`fields.rs`).

mod callers;
mod draft;
mod fields;
mod flags;
mod goals;
mod mutations;
mod small;
mod subjects;

use std::collections::BTreeSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use rand::Rng;

use self::draft::Draft;
pub use self::small::{generate_order_sorted, generate_small};
use crate::{Format, Name, Relation, Rule, System, Term};

pub struct Generated {
    pub format: Format,
    pub text: String,
    /// The same for systems that differ only in format, declared sorts, or the order of their rules.
    pub fingerprint: u64,
}

impl Generated {
    fn of(system: &System, format: Format) -> Generated {
        let hasher = BuildHasherDefault::<DefaultHasher>::new();
        let rules =
            system.rules.iter().chain(&system.memberships).map(|rule| hasher.hash_one(rule));
        let special = system.symbols.iter().filter(|(_, it)| it.theory.is_some() || it.freezes());
        let special =
            special.map(|(name, it)| hasher.hash_one((name, it.theory, &it.replacement_map)));
        let fingerprint = rules.chain(special).fold(0, u64::wrapping_add);
        Generated { format, text: format.print(system), fingerprint }
    }
}

/// What a system uses beyond plain rules. ARI has no format for two of these at once.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Feature {
    Plain,
    Sorts,
    Relative,
    Conditions(Relation),
    ReplacementMap,
    Theory,
    ExtraVariables,
}

const FEATURES: &[Feature] = &[
    Feature::Plain,
    Feature::Plain,
    Feature::Plain,
    Feature::Sorts,
    Feature::Sorts,
    Feature::Relative,
    Feature::Conditions(Relation::Reaches),
    Feature::Conditions(Relation::Reaches),
    Feature::Conditions(Relation::Joins),
    Feature::ReplacementMap,
    Feature::ReplacementMap,
    Feature::Theory,
    Feature::ExtraVariables,
];

const REC_FEATURES: &[Feature] = &[
    Feature::Sorts,
    Feature::Conditions(Relation::Joins),
    Feature::Conditions(Relation::DoesNotJoin),
];

/// The same seed gives the same system on every machine.
pub fn generate(seed: u64) -> Generated {
    let mut draft = Draft::with_library(seed);
    let format = draft.pick(&[Format::Wst, Format::Wst, Format::Ari, Format::Ari, Format::Rec]);
    let feature = draft.pick(if format == Format::Rec { REC_FEATURES } else { FEATURES });
    draft.stock_up(feature);

    for _ in 0..draft.pick(&[1, 1, 2, 2]) {
        match draft.pick(&[0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 3, 3]) {
            0 => draft.add_subjects(),
            1 => draft.add_flagged(feature),
            2 => draft.add_goal(),
            _ => draft.add_fields(),
        }
    }
    for _ in 0..draft.pick(&[0, 1, 1, 2]) {
        draft.add_caller();
    }
    if let Feature::Conditions(relation) = feature {
        for _ in 0..draft.pick(&[1, 2]) {
            draft.add_condition(relation);
        }
    }
    for _ in 0..draft.pick(&[0, 0, 0, 1, 1, 2]) {
        draft.mutate();
    }
    if format == Format::Rec {
        draft.add_evaluated();
    }
    Generated::of(&finish(draft, format, feature), format)
}

fn finish(draft: Draft, format: Format, feature: Feature) -> System {
    let Draft { mut system, library, mut random, .. } = draft;
    // Only what is called is taken from the library, so that a failing system is short.
    let mut used = mentioned(&system);
    let mut unused = library;
    while let Some(at) = unused.iter().position(|rule| used.contains(rule.left.name())) {
        system.rules.push(unused.remove(at));
        used = mentioned(&system);
    }
    let sorted = format == Format::Rec || feature == Feature::Sorts;
    system
        .symbols
        .retain(|name, _| used.contains(name) || sorted && draft::DATA.contains(&&**name));

    for symbol in system.symbols.values_mut() {
        if !sorted {
            symbol.profile = None;
        }
        if feature == Feature::ReplacementMap {
            let active = (1..=symbol.arity).filter(|_| random.random_bool(0.75));
            symbol.replacement_map = Some(active.collect());
        }
    }
    for rule in &mut system.rules {
        rule.relative = feature == Feature::Relative && random.random_bool(0.3);
    }
    system.comments =
        (1..=random.random_range(1..5)).map(|it| format!("note {it}, f(x)")).collect();
    system
}

fn mentioned(system: &System) -> BTreeSet<Name> {
    let evaluated = system.evaluated.iter().flat_map(Term::subterms);
    let terms = system.rules.iter().flat_map(Rule::subterms).chain(evaluated);
    terms.map(|term| term.name().clone()).collect()
}
