//! The most general sorts that agree with the rules and with the declarations, if there are any.

use std::collections::BTreeMap;

use crate::{Name, Profile, Rule, System, Term};

pub type Sort = usize;

pub struct Sorts {
    pub profiles: BTreeMap<Name, Profile<Sort>>,
    /// The names of the declared sorts. An inferred sort has none.
    pub names: BTreeMap<Sort, Name>,
    /// False if a rule or a term forces two declared sorts to be one.
    pub consistent: bool,
}

impl Sorts {
    pub fn of(system: &System) -> Sorts {
        let mut classes = Classes::default();
        let mut declared = BTreeMap::new();
        let mut profiles = BTreeMap::new();
        for (name, symbol) in &system.symbols {
            let mut sort = |name: Option<&Name>| match name {
                Some(name) => *declared.entry(name.clone()).or_insert_with(|| classes.fresh()),
                None => classes.fresh(),
            };
            let given = symbol.profile.as_ref();
            let args = (0..symbol.arity).map(|at| sort(given.map(|it| &it.args[at]))).collect();
            let result = sort(given.map(|it| &it.result));
            profiles.insert(name.clone(), Profile { args, result });
        }
        for rule in system.rules.iter().chain(&system.axioms()) {
            let mut variables = BTreeMap::new();
            for sides in rule.equations() {
                let [a, b] = sides.map(|side| classes.sort_of(side, &profiles, &mut variables));
                classes.merge(a, b);
            }
        }
        for term in &system.evaluated {
            classes.sort_of(term, &profiles, &mut BTreeMap::new());
        }
        for profile in profiles.values_mut() {
            for sort in profile.args.iter_mut().chain([&mut profile.result]) {
                *sort = classes.find(*sort);
            }
        }
        let names: BTreeMap<_, _> =
            declared.iter().map(|(name, &sort)| (classes.find(sort), name.clone())).collect();
        Sorts { profiles, consistent: names.len() == declared.len(), names }
    }

    /// The sorts of the variables of `rule`, but for one that is only ever compared with another.
    pub fn variables(&self, rule: &Rule) -> BTreeMap<Name, Sort> {
        let mut places = Vec::new();
        for term in rule.subterms().filter(|term| !term.is_var()) {
            places.extend(term.args().iter().zip(self.profiles[term.name()].args.iter().copied()));
        }
        for (side, other) in rule.equations().flat_map(|[a, b]| [(a, b), (b, a)]) {
            if !other.is_var() {
                places.push((side, self.profiles[other.name()].result));
            }
        }
        let variables = places.into_iter().filter(|(term, _)| term.is_var());
        variables.map(|(term, sort)| (term.name().clone(), sort)).collect()
    }
}

/// Union-find: each sort points to one that it equals.
#[derive(Default)]
struct Classes(Vec<Sort>);

impl Classes {
    fn fresh(&mut self) -> Sort {
        self.0.push(self.0.len());
        self.0.len() - 1
    }

    fn find(&mut self, mut sort: Sort) -> Sort {
        while self.0[sort] != sort {
            self.0[sort] = self.0[self.0[sort]];
            sort = self.0[sort];
        }
        sort
    }

    fn merge(&mut self, a: Sort, b: Sort) {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b)] = a.min(b);
    }

    fn sort_of(
        &mut self,
        term: &Term,
        profiles: &BTreeMap<Name, Profile<Sort>>,
        variables: &mut BTreeMap<Name, Sort>,
    ) -> Sort {
        if let Term::Var(name) = term {
            return *variables.entry(name.clone()).or_insert_with(|| self.fresh());
        }
        let profile = &profiles[term.name()];
        for (arg, &expected) in term.args().iter().zip(&profile.args) {
            let sort = self.sort_of(arg, profiles, variables);
            self.merge(sort, expected);
        }
        profile.result
    }
}
