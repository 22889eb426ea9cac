//! The declarations of a module with all that it imports, and what expressions do to them.
//!
//! ```text
//! LIST{X}                                   op nil : -> List{X}
//! LIST{Qid} * (op nil to none)              op none : -> List{Qid}
//! ```
//!
//! Each copy remembers the declaration that it came from, which is the one that an erasure edits.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use trs::{OrderedMap, OrderedSet};

use super::kinds::Kinds;
use crate::maude::syntax::names::{Actual, Name, with_actuals};
use crate::maude::syntax::{Attributes, Form, Mapping, OperatorMapping, Type, Unit};

/// By `Flat::size`. Modules that each import two instances of the one before grow exponentially.
const LARGEST_MODULE: usize = 200_000;
pub(crate) const TOO_LARGE: &str =
    "with what it imports, this is beyond the limit of 200,000 declarations";

/// A module, a theory or a view. The number outlives edits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct UnitId(pub u32);

/// One of a unit's sorts, subsorts, or the names in its operator declarations, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Source {
    pub unit: UnitId,
    pub number: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Owner {
    Module,
    Theory,
    Parameter(Name),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SortCopy {
    pub name: Name,
    pub source: Source,
    pub owner: Owner,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SubsortCopy {
    pub below: Name,
    pub above: Name,
    pub source: Source,
    pub owner: Owner,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct OperatorCopy {
    pub name: Name,
    /// Those of the arguments, then that of the result, each with whether it stands for its kind.
    pub sorts: Arc<[(Name, bool)]>,
    pub source: Source,
    pub owner: Owner,
}

/// What a declaration says besides its name and sorts.
#[derive(Clone, Debug)]
pub(crate) struct Details {
    pub attributes: Arc<Attributes>,
    pub partial: bool,
    /// Before any renaming.
    pub first_name: Name,
    /// The constant that its identity element names in the module that declares it.
    pub identity: Option<Source>,
}

#[derive(Clone, Default)]
pub(crate) struct Flat {
    pub sorts: OrderedSet<SortCopy>,
    pub subsorts: OrderedSet<SubsortCopy>,
    pub operators: OrderedMap<OperatorCopy, Details>,
    /// The modules whose statements it has.
    pub units: OrderedSet<UnitId>,
    /// The module of the Boolean connectives, if it is among those.
    pub connectives: Option<UnitId>,
    /// Those that are still to be instantiated.
    pub parameters: Vec<Name>,
    pub is_theory: bool,
    /// Some of its declarations are unknown to us.
    pub incomplete: bool,
    /// It has dropped its declarations, which were beyond `LARGEST_MODULE`.
    pub too_large: bool,
}

/// What a parameter is instantiated with.
pub(crate) struct Binding {
    pub spelling: Name,
    /// From the sorts of the theory to those of the target.
    pub sorts: FxHashMap<Name, Name>,
    pub target: Target,
}

pub(crate) enum Target {
    /// The module or the theory that a view leads to.
    View(Arc<Flat>),
    /// The theory of a parameter of the importing module.
    Parameter(Arc<Flat>),
}

impl Flat {
    pub fn unknown() -> Flat {
        Flat { incomplete: true, ..Flat::default() }
    }

    /// Its declarations. The order of the sorts takes a bit for each pair, so many count for more.
    pub fn size(&self) -> usize {
        let sorts = self.sorts.len();
        sorts * (1 + sorts / 4096) + self.subsorts.len() + self.operators.len()
    }

    fn enforce_limit(&mut self) {
        if self.too_large || self.size() > LARGEST_MODULE {
            (self.sorts, self.subsorts, self.operators) = Default::default();
            (self.incomplete, self.too_large) = (true, true);
        }
    }

    pub fn include(&mut self, other: &Flat) {
        self.sorts.extend(other.sorts.iter().cloned());
        self.subsorts.extend(other.subsorts.iter().cloned());
        self.units.extend(&other.units);
        self.connectives = self.connectives.or(other.connectives);
        for (copy, details) in &other.operators {
            self.operators.entry(copy.clone()).or_insert_with(|| details.clone());
        }
        self.incomplete |= other.incomplete;
        self.too_large |= other.too_large;
        self.enforce_limit();
    }

    pub fn declare(&mut self, id: UnitId, unit: &Unit) {
        self.is_theory = unit.form == Form::Theory;
        self.incomplete |= unit.body.incomplete;
        self.units.insert(id);
        self.connectives = self.connectives.or((&*unit.name.name == "BOOL-OPS").then_some(id));
        let owner = if self.is_theory { Owner::Theory } else { Owner::Module };
        for (number, sort) in unit.body.sorts.iter().enumerate() {
            let source = Source { unit: id, number };
            self.sorts.insert(SortCopy { name: sort.name.clone(), source, owner: owner.clone() });
        }
        for (number, (below, above)) in unit.body.subsorts.iter().enumerate() {
            let (below, above, source) =
                (below.name.clone(), above.name.clone(), Source { unit: id, number });
            self.subsorts.insert(SubsortCopy { below, above, source, owner: owner.clone() });
        }
        for (number, (declaration, name)) in unit.operator_names().enumerate() {
            let rank = &declaration.rank;
            let sorts = rank.arguments.iter().chain([&rank.result]);
            let copy = OperatorCopy {
                name: name.name.clone(),
                sorts: sorts.map(|written| (written.sort.name.clone(), written.kind)).collect(),
                source: Source { unit: id, number },
                owner: owner.clone(),
            };
            let attributes = declaration.attributes.meaning.clone();
            self.operators.insert(
                copy,
                Details {
                    attributes,
                    partial: rank.partial,
                    first_name: name.name.clone(),
                    identity: None,
                },
            );
        }
        self.enforce_limit();
        self.resolve_identities(id);
        self.sorts.shrink_to_fit();
        self.operators.shrink_to_fit();
    }

    /// Later renamings can give the name of an identity element to another constant.
    fn resolve_identities(&mut self, id: UnitId) {
        let mut kinds = None;
        for number in 0..self.operators.len() {
            let (copy, details) = self.operators.get_index(number).expect("it is in range");
            let identity = details.attributes.identity.as_ref();
            let Some(identity) = identity.filter(|_| copy.source.unit == id) else { continue };
            let kinds = kinds.get_or_insert_with(|| Kinds::new(self));
            let side = &copy.sorts[usize::from(!identity.left).min(copy.sorts.len() - 1)].0;
            let constant = self.operators.keys().find(|constant| {
                constant.name == identity.term
                    && matches!(&*constant.sorts, [(sort, _)] if kinds.kind_named(sort) == kinds.kind_named(side))
            });
            self.operators[number].identity = constant.map(|constant| constant.source);
        }
    }

    /// A copy with other names for sorts and other owners. What has no owner any more is left out.
    fn translated(
        &self,
        sort: impl Fn(&Name) -> Name,
        owner: impl Fn(&Owner) -> Option<Owner>,
    ) -> Flat {
        let sorts = self.sorts.iter().filter_map(|copy| {
            Some(SortCopy {
                name: sort(&copy.name),
                source: copy.source,
                owner: owner(&copy.owner)?,
            })
        });
        let subsorts = self.subsorts.iter().filter_map(|copy| {
            Some(SubsortCopy {
                below: sort(&copy.below),
                above: sort(&copy.above),
                source: copy.source,
                owner: owner(&copy.owner)?,
            })
        });
        let operators = self.operators.iter().filter_map(|(copy, details)| {
            let owner = owner(&copy.owner)?;
            let sorts = copy.sorts.iter().map(|(name, kind)| (sort(name), *kind)).collect();
            Some((OperatorCopy { sorts, owner, ..copy.clone() }, details.clone()))
        });
        Flat {
            sorts: sorts.collect(),
            subsorts: subsorts.collect(),
            operators: operators.collect(),
            units: self.units.clone(),
            connectives: self.connectives,
            parameters: self.parameters.clone(),
            is_theory: self.is_theory,
            incomplete: self.incomplete,
            too_large: self.too_large,
        }
    }

    fn owns(&self, owner: &Owner, sort: &str) -> bool {
        self.sorts.iter().any(|copy| copy.owner == *owner && *copy.name == *sort)
    }

    /// The name that a sort of this theory has in a module with it as a parameter.
    pub fn qualified(&self, parameter: &str, sort: &Name) -> Name {
        if self.owns(&Owner::Theory, sort) {
            format!("{parameter}${sort}").into()
        } else {
            sort.clone()
        }
    }

    /// This theory, as a module with it as a parameter sees it.
    pub fn as_parameter(&self, parameter: &Name) -> Flat {
        let owner = |owner: &Owner| match owner {
            Owner::Theory => Some(Owner::Parameter(parameter.clone())),
            other => Some(other.clone()),
        };
        self.translated(|sort| self.qualified(parameter, sort), owner)
    }

    /// The name that one of its sorts gets in an instance.
    pub fn instance_sort(&self, bindings: &[Binding], sort: &Name) -> Name {
        let binding = |name: &str| {
            let place = self.parameters.iter().position(|parameter| **parameter == *name)?;
            bindings.get(place)
        };
        if let Some((parameter, own)) = sort.split_once('$')
            && let Some(Binding { spelling, sorts, target }) = binding(parameter)
        {
            let mapped = sorts.get(own).cloned().unwrap_or_else(|| own.into());
            return match target {
                Target::View(target) => target.qualified(parameter, &mapped),
                Target::Parameter(theory) => theory.qualified(spelling, &mapped),
            };
        }
        if !sort.contains('{') {
            return sort.clone();
        }
        with_actuals(sort, |name| {
            let Binding { spelling, target, .. } = binding(name)?;
            Some(Actual {
                spelling,
                stays_open: matches!(target, Target::View(view) if view.is_theory),
            })
        })
    }

    pub fn instance(&self, bindings: &[Binding]) -> Flat {
        let mut instance = Flat { is_theory: self.is_theory, ..Flat::default() };
        for (parameter, Binding { spelling, target, .. }) in self.parameters.iter().zip(bindings) {
            match target {
                Target::View(theory) if theory.is_theory => {
                    instance.include(&theory.as_parameter(parameter));
                    instance.parameters.push(parameter.clone());
                }
                Target::View(module) => instance.include(module),
                Target::Parameter(theory) => instance.include(&theory.as_parameter(spelling)),
            }
        }
        let owner = |owner: &Owner| match owner {
            Owner::Parameter(name) if self.parameters.contains(name) => None,
            other => Some(other.clone()),
        };
        instance.include(&self.translated(|sort| self.instance_sort(bindings, sort), owner));
        instance
    }

    /// Tells `hit` the number of each mapping that applies to an operator, with that operator.
    pub fn renamed(&self, mappings: &[Mapping], mut hit: impl FnMut(usize, Source)) -> Flat {
        let kinds = Kinds::new(self);
        let mut renamed = Flat { operators: OrderedMap::default(), ..self.clone() };
        for (copy, details) in &self.operators {
            let applies = |mapping: &Mapping| {
                mapping.as_operator().is_some_and(|mapping| mapping.applies(&kinds, copy, details))
            };
            let found = mappings
                .iter()
                .position(applies)
                .and_then(|number| Some((number, mappings[number].as_operator()?)));
            let (mut copy, mut details) = (copy.clone(), details.clone());
            if let Some((number, mapping)) = found
                && !matches!(copy.owner, Owner::Parameter(_))
            {
                hit(number, copy.source);
                copy.name = mapping.to.name.clone();
                let Attributes { precedence, gather, .. } =
                    Attributes::clone(&mapping.attributes.meaning);
                details.attributes = Arc::new(Attributes {
                    precedence,
                    gather,
                    ..Attributes::clone(&details.attributes)
                });
            }
            renamed.operators.insert(copy, details);
        }
        let sorts = sort_map(mappings);
        renamed
            .translated(|sort| sorts.get(sort).unwrap_or(sort).clone(), |owner| Some(owner.clone()))
    }
}

pub(crate) fn sort_map(mappings: &[Mapping]) -> FxHashMap<Name, Name> {
    let pair = |mapping: &Mapping| match mapping {
        Mapping::Sort(from, to) => Some((from.name.clone(), to.name.clone())),
        _ => None,
    };
    mappings.iter().filter_map(pair).collect()
}

impl OperatorMapping {
    /// With sorts, a mapping applies to all overloads in their kinds.
    pub fn applies(&self, kinds: &Kinds, copy: &OperatorCopy, details: &Details) -> bool {
        let same_kind = |(written, (sort, _)): (&Type, &(Name, bool))| {
            kinds.kind_named(&written.sort.name) == kinds.kind_named(sort)
        };
        self.from.name == copy.name
            && self.rank.as_ref().is_none_or(|rank| {
                details.attributes.polymorphic.is_empty()
                    && rank.arguments.len() + 1 == copy.sorts.len()
                    && rank
                        .arguments
                        .iter()
                        .chain([&rank.result])
                        .zip(copy.sorts.iter())
                        .all(same_kind)
            })
    }
}
