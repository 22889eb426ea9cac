//! Systems of a few rules over two to five constructors, cheap enough to try by the million.
//!
//! With so few symbols, chance alone makes cases agree and compositions constant. Functions are
//! added one by one, each free to call the earlier ones (`definitions.rs`). Then some are watched,
//! compared or made conditional (`observers.rs`), and some rules are damaged. A Maude module is such a
//! system with its sorts refined (`subsorts.rs`).

mod definitions;
mod observers;
mod subsorts;

use std::collections::BTreeMap;

use super::draft::Draft;
use super::{Generated, mentioned};
use crate::{Format, Name, Profile, Relation, Symbol, System, Term, Theory};

/// Constructors, each with its argument sorts and its sort.
type Data = &'static [(&'static str, &'static [&'static str], &'static str)];

const DATA: &[Data] = &[
    &[("a", &[], "B"), ("b", &[], "B")],
    &[("a", &[], "B"), ("b", &[], "B"), ("c", &[], "B")],
    &[("z", &[], "N"), ("s", &["N"], "N")],
    &[("z", &[], "N"), ("s", &["N"], "N")],
    &[("z", &[], "N"), ("o", &[], "N"), ("s", &["N"], "N")],
    &[("z", &[], "N"), ("p", &["N", "N"], "N")],
    &[("a", &[], "B"), ("b", &[], "B"), ("z", &[], "N"), ("s", &["N"], "N")],
    &[("a", &[], "B"), ("b", &[], "B"), ("z", &[], "N"), ("s", &["N"], "N")],
    &[("a", &[], "B"), ("b", &[], "B"), ("e", &[], "L"), ("c", &["B", "L"], "L")],
    &[("a", &[], "B"), ("b", &[], "B"), ("p", &["B", "B"], "P")],
];

const MOST_RULES: usize = 7;
const COMMENT: &str = "note, f(x)";

/// What a system uses beyond plain rules.
#[derive(Clone, Copy, Default)]
struct Features {
    sorts: bool,
    conditions: Option<Relation>,
    replacement_map: bool,
    theory: bool,
    extra_variables: bool,
    idle_parameter: bool,
    /// The method `automata` needs that of a whole system.
    right_ground: bool,
}

/// The same seed gives the same system on every machine.
pub fn generate_small(seed: u64) -> Generated {
    let mut draft = Draft::empty(seed);
    let format = draft.pick(&[Format::Wst, Format::Wst, Format::Wst, Format::Ari, Format::Rec]);
    let features = draft.features(format);
    draft.fill(features);
    if format == Format::Rec && draft.chance(0.5) {
        draft.add_evaluated();
    }
    draft.number_variables();
    Generated::of(&draft.finish(features), format)
}

/// A Maude module with subsorts.
pub fn generate_order_sorted(seed: u64) -> Generated {
    let mut draft = Draft::empty(seed);
    draft.random.set_stream(1);
    let conditions =
        draft.pick(&[None, None, None, None, Some(Relation::Reaches), Some(Relation::Joins)]);
    let idle_parameter = draft.chance(0.6);
    draft.fill(Features { sorts: true, conditions, idle_parameter, ..Features::default() });
    if draft.chance(0.5) {
        draft.add_evaluated();
    }
    draft.system.comments = vec![COMMENT.to_owned()];
    Generated::of(&draft.order_sorts(), Format::Maude)
}

impl Draft {
    fn features(&mut self, format: Format) -> Features {
        use Relation::*;
        let idle_parameter = self.chance(0.3);
        if format == Format::Rec {
            let conditions = self.pick(&[None, None, Some(Joins), Some(DoesNotJoin)]);
            return Features { sorts: true, conditions, idle_parameter, ..Features::default() };
        }
        let relation = self.pick(&[Reaches, Reaches, Joins, Converts]);
        let mut features = Features {
            sorts: self.chance(0.45),
            conditions: self.chance(0.35).then_some(relation),
            replacement_map: self.chance(0.14),
            theory: self.chance(0.05),
            extra_variables: self.chance(0.07),
            idle_parameter,
            right_ground: self.chance(0.1),
        };
        // ARI has no format for two of these at once.
        if format == Format::Ari {
            features.replacement_map &= features.conditions.is_none();
            features.theory &= features.conditions.is_none();
            features.sorts &= features.conditions.is_none() && !features.replacement_map;
            features.theory &= !features.sorts;
        }
        features.theory &= !features.replacement_map;
        features
    }

    /// Draws data and rules until the rules are few enough.
    fn fill(&mut self, features: Features) {
        while !(2..=MOST_RULES).contains(&self.system.rules.len()) {
            let data = self.pick(DATA);
            self.start_over(data);
            self.add_functions(features);
            if self.chance(0.45) {
                self.add_observer();
            }
            if let Some(relation) = features.conditions {
                self.add_guard(relation);
            }
            for _ in 0..self.pick(&[0, 0, 0, 0, 1, 1, 2]) {
                self.mutate();
            }
            if self.chance(0.08) {
                self.add_stray_rule();
            }
            if features.extra_variables {
                self.add_extra_variable();
            }
        }
    }

    fn add_functions(&mut self, features: Features) {
        if features.right_ground {
            return (0..self.pick(&[1, 2, 2])).for_each(|_| self.add_by(Self::add_ground));
        }
        (0..self.pick(&[0, 1, 1, 1, 2])).for_each(|_| self.add_helper());
        (0..self.pick(&[1, 1, 2])).for_each(|_| self.add_subject());
        if features.idle_parameter {
            self.add_idle_parameter();
        }
    }

    fn start_over(&mut self, data: Data) {
        self.system = System::default();
        self.subjects.clear();
        self.callable.clear();
        self.data = data.iter().map(|it| it.0.into()).collect();
        self.sorts = data.iter().map(|it| it.2.into()).collect();
        for &(name, args, result) in data {
            let args = args.iter().map(|&it| it.into()).collect();
            let symbol = Symbol::sorted(Profile { args, result: result.into() });
            self.system.symbols.insert(name.into(), symbol);
        }
    }

    /// Names the variables of each rule in order, so that rules that are the same look the same.
    fn number_variables(&mut self) {
        for rule in &mut self.system.rules {
            let mut names: BTreeMap<Name, Term> = BTreeMap::new();
            let mut rename = |term: &Term| {
                let Term::Var(old) = term else { return None };
                let new = format!("{}{}", self.variables[old], names.len() + 1);
                Some(names.entry(old.clone()).or_insert(Term::Var(new.into())).clone())
            };
            rule.sides_mut().for_each(|side| *side = side.replace(&mut rename));
        }
    }

    fn finish(mut self, features: Features) -> System {
        let mut system = std::mem::take(&mut self.system);
        let used = mentioned(&system);
        system.symbols.retain(|name, _| features.sorts || used.contains(name));
        for symbol in system.symbols.values_mut() {
            let is_binary = |it: &Profile<Name>| it.args == [it.result.clone(), it.result.clone()];
            if features.theory && symbol.profile.as_ref().is_some_and(is_binary) {
                symbol.theory = self.pick(&[None, Some(Theory::C), Some(Theory::AC)]);
            }
            if features.replacement_map {
                let active = (1..=symbol.arity).filter(|_| self.chance(0.7));
                symbol.replacement_map = Some(active.collect());
            }
            symbol.profile.take_if(|_| !features.sorts);
        }
        system.comments = vec![COMMENT.to_owned()];
        system
    }
}
