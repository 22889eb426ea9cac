//! The operators of the rewrite system: one for each family, one for each literal, and a few that
//! stand for what Maude does beyond equations.

use rustc_hash::FxHashSet;
use trs::{OrderedMap, OrderedSet, Profile, SortId, Symbol, SymbolId, Theory, Traits};

use super::catalogue::{ANY_SORT, Catalogue, Family};
use crate::maude::sentences::literals::{SUCCESSOR, has_literals};
use crate::maude::signature::flat::{Source, UnitId};
use crate::maude::syntax::Hook;
use crate::maude::syntax::names::Name;

/// Around each state, which `rew` prints and `search` compares.
pub(crate) const STATE: SymbolId = SymbolId(0);
/// Around a left side that Maude tries on terms wherever they come from, as that of a membership.
pub(crate) const ANYWHERE: SymbolId = SymbolId(1);
/// A term of which only the sort is known, as a variable in a command.
pub(super) const UNKNOWN: SymbolId = SymbolId(2);
/// Whether its first argument has the sort that its second names.
pub(crate) const HAS_SORT: SymbolId = SymbolId(3);
/// Around a call that stands for too many iterations to write out, and their number.
pub(super) const REPEATED: SymbolId = SymbolId(4);
const FIRST_FAMILY: usize = 5;

pub(crate) fn symbol_of(family: usize) -> SymbolId {
    SymbolId((FIRST_FAMILY + family) as u32)
}

/// Numbers beyond the last family are those of literals.
pub(crate) fn family_of(symbol: SymbolId) -> Option<usize> {
    (symbol.0 as usize).checked_sub(FIRST_FAMILY)
}

/// What lowering has found out about the families.
#[derive(Default)]
pub(crate) struct Usage {
    /// Those with an equation outside the library.
    pub extended: FxHashSet<usize>,
    pub with_equations: FxHashSet<usize>,
    /// Those whose equations may mean something else in each copy.
    pub irregular: FxHashSet<usize>,
    /// Those that equations for another operator can rewrite or look into.
    pub entangled: FxHashSet<usize>,
    /// Those that an equation which could not be read may define.
    pub unreadable: FxHashSet<usize>,
    /// Those in a pattern of an equation outside the library.
    pub matched: FxHashSet<usize>,
    /// The sorts with values that built-ins do not know.
    pub enriched: FxHashSet<SortId>,
    /// Whether an equation may apply to the result of a built-in.
    pub rewrites_values: bool,
    /// Each with its spelling, and what else tells it from others.
    pub literals: OrderedSet<(Name, u128)>,
}

impl Usage {
    /// Whether a family builds values.
    pub fn is_data(&self, catalogue: &Catalogue, number: usize) -> bool {
        let family = &catalogue.families[number];
        !family.in_theory
            && match BuiltIn::of(family) {
                Some(built_in) => matches!(built_in, BuiltIn::Free | BuiltIn::Data),
                None => family.constructor || !self.with_equations.contains(&number),
            }
    }
}

pub(super) fn is_built_in_value(family: &Family) -> bool {
    let operator = family.operator();
    operator.hook().is_some() || family.is_zero()
}

/// Whether its terms can be the results of built-ins.
pub(super) fn builds_built_in_values(family: &Family) -> bool {
    matches!(BuiltIn::of(family), Some(BuiltIn::Free | BuiltIn::Data)) || family.is_zero()
}

/// Whether it is a constructor that Maude also computes, as in `- 0` and `4 / 2`.
pub(super) fn is_simplified(family: &Family) -> bool {
    matches!(BuiltIn::of(family), Some(BuiltIn::Data)) && !family.operator().domain.is_empty()
}

/// Whether a built-in can hand any term to the rules, or look at any part of one.
pub(crate) fn is_reflective(family: &Family) -> bool {
    matches!(BuiltIn::of(family), Some(BuiltIn::Reflective))
}

pub(super) struct Library {
    pub units: FxHashSet<UnitId>,
    /// The module of the Boolean connectives, which are total though defined modulo axioms.
    pub connectives: Option<UnitId>,
}

pub(super) fn all(
    catalogue: &Catalogue,
    usage: &Usage,
    library: &Library,
) -> OrderedMap<SymbolId, Symbol> {
    let plain = |arity: usize, traits: Traits| Symbol {
        arity,
        profile: Some(Profile { arguments: vec![ANY_SORT; arity], result: ANY_SORT }),
        traits: Traits { fixed: true, ..traits },
        ..Symbol::default()
    };
    let external = Traits { external: true, ..Traits::default() };
    let mut symbols = OrderedMap::from_iter([
        (SymbolId::RETRACT, plain(1, Traits { irregular: true, ..Traits::default() })),
        (STATE, plain(1, Traits { observes: true, irregular: true, ..external })),
        (ANYWHERE, plain(1, Traits { observes: true, irregular: true, wild: true, ..external })),
        (UNKNOWN, plain(0, external)),
        (REPEATED, plain(2, external)),
        (HAS_SORT, plain(2, Traits { primitive: true, ..external })),
    ]);
    for (number, family) in catalogue.families.iter().enumerate() {
        symbols.insert(symbol_of(number), symbol(catalogue, (number, family), usage, library));
    }
    for (number, (spelling, _)) in usage.literals.iter().enumerate() {
        let simplified = spelling.starts_with("0/");
        symbols.insert(
            symbol_of(catalogue.families.len() + number),
            plain(0, Traits { primitive: true, simplified, ..Traits::default() }),
        );
    }
    symbols
}

fn symbol(
    catalogue: &Catalogue,
    (number, family): (usize, &Family),
    usage: &Usage,
    library: &Library,
) -> Symbol {
    let (operator, attributes) = (family.operator(), &family.operator().attributes);
    let arity = operator.domain.len();
    let in_library = family.sources.iter().any(|source| library.units.contains(&source.unit));
    let (extended, entangled) =
        (usage.extended.contains(&number), usage.entangled.contains(&number));
    let theory = Theory {
        associative: attributes.associative,
        commutative: attributes.commutative,
        collapsing: attributes.identity.is_some()
            || attributes.idempotent
            || entangled
            || attributes.iterated && extended,
    };
    let mut frozen: Vec<usize> = (0..arity).collect();
    match &attributes.strategy {
        Some(strategy) => frozen.retain(|index| {
            !strategy.iter().take_while(|&&step| step != 0).any(|&step| step == index + 1)
        }),
        // A view hands the arguments of such an operator on as they are.
        None => frozen.retain(|_| family.in_theory),
    }

    let (built_in, is_data) = (BuiltIn::of(family), usage.is_data(catalogue, number));
    let constructor = is_data && (family.constructor || built_in.is_some());
    let knows_its_values = || {
        let is_own = |source: &Source| library.units.contains(&source.unit);
        !usage.rewrites_values
            && family.sources.iter().all(is_own)
            && catalogue.argument_sorts(number).all(|sort| !usage.enriched.contains(&sort))
    };
    let trusted = match built_in {
        Some(BuiltIn::Equality) => !usage.rewrites_values,
        Some(BuiltIn::Data | BuiltIn::Total) => knows_its_values(),
        Some(_) => false,
        None if is_data => !theory.is_empty() || usage.with_equations.contains(&number),
        None => {
            family.unit().is_some() && family.unit() == library.connectives && knows_its_values()
        }
    };
    // Without this, a built-in that is not trusted would pass for a free constructor.
    let is_distrusted = matches!(built_in, Some(BuiltIn::Data)) && !trusted;
    let irregular =
        !frozen.is_empty() || usage.irregular.contains(&number) || entangled || is_distrusted;
    // Matching modulo commutativity tries arguments in an order that depends on all their parts.
    let orders = attributes.commutative && (usage.matched.contains(&number) || entangled);
    let traits = Traits {
        fixed: in_library
            || family.in_theory
            || built_in.is_some()
            || attributes.scheduled
            || !attributes.polymorphic.is_empty(),
        external: family.in_theory || built_in.is_some() && !constructor,
        primitive: trusted
            && !extended
            && !entangled
            && frozen.is_empty()
            && !usage.unreadable.contains(&number),
        simplified: is_simplified(family),
        observes: is_reflective(family) || orders,
        compares: matches!(built_in, Some(BuiltIn::Equality)) || attributes.idempotent,
        // The model checker, for one, calls a function of its library that the program defines.
        wild: in_library && extended && !constructor && built_in.is_none() && !family.in_theory,
        irregular,
        contextual: false,
    };
    let mut arguments = family.widest.clone();
    let result = arguments.pop().unwrap_or(ANY_SORT);
    let sort_deciding =
        (0..arity).filter(|&index| family.varied[index] && family.varied[arity]).collect();
    Symbol {
        arity,
        profile: Some(Profile { arguments, result }),
        constructor,
        theory,
        frozen,
        sort_deciding,
        traits,
    }
}

#[derive(Clone, Copy)]
enum BuiltIn {
    /// A constructor like any other.
    Free,
    /// A constructor whose terms Maude simplifies or spells in several ways.
    Data,
    /// Gives a value for all values of its sorts.
    Total,
    /// Looks only at values, and may get stuck on some.
    Partial,
    Equality,
    /// May look at any part of its arguments.
    Reflective,
}

impl BuiltIn {
    fn of(family: &Family) -> Option<BuiltIn> {
        let Hook { name, detail } = family.operator().attributes.hook.as_ref()?;
        let (hook, detail) = (name.as_str(), detail.as_str());
        Some(match hook {
            SUCCESSOR | "SystemTrue" | "SystemFalse" => BuiltIn::Free,
            _ if has_literals(hook) => BuiltIn::Data,
            // Maude leaves these unevaluated where the result would be huge.
            "NumberOpSymbol" if matches!(detail, "^" | "<<" | ">>") => BuiltIn::Partial,
            "NumberOpSymbol" | "ACU_NumberOpSymbol" | "CUI_NumberOpSymbol" | "BranchSymbol" => {
                BuiltIn::Total
            }
            "StringOpSymbol"
                if matches!(detail, "+" | "length" | "ascii" | "<" | "<=" | ">" | ">=") =>
            {
                BuiltIn::Total
            }
            "StringOpSymbol"
            | "FloatOpSymbol"
            | "QuotedIdentifierOpSymbol"
            | "RandomOpSymbol"
            | "CounterSymbol" => BuiltIn::Partial,
            "EqualitySymbol" => BuiltIn::Equality,
            _ => BuiltIn::Reflective,
        })
    }
}
