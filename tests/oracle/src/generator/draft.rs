//! A sorted system under construction, and random terms over it.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::LazyLock;

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Feature;
use crate::{Format, Name, Profile, Rule, Symbol, System, Term};

pub const DATA: &[&str] =
    &["z", "s", "true", "false", "nil", "cons", "red", "green", "blue", "pair"];
const SORTS: &[&str] = &["Nat", "Nat", "Nat", "Nat", "List", "List", "Bool", "Bool", "Colour"];
const TOTAL: &[&str] =
    &["id", "plus", "double", "length", "first", "choose", "not", "even", "leq", "next", "twice"];
const AWKWARD: &[&str] = &[
    "pred", "pred", "head", "tail", "small", "pass", "warm", "stall", "spin", "from", "coin",
    "either", "maybe", "same", "agree", "alike",
];
const WITH_THEORY: &[&str] = &["sum", "max", "both", "mix"];

pub static LIBRARY: LazyLock<System> = LazyLock::new(|| {
    let library = Format::Wst.parse(include_str!("library.trs"), Path::new(""));
    library.expect("the library is well formed")
});

pub struct Draft {
    /// Every symbol of the library, and the new rules.
    pub system: System,
    pub library: Vec<Rule>,
    pub random: ChaCha8Rng,
    /// The constructors.
    pub data: Vec<Name>,
    /// Each as often as it should be drawn.
    pub sorts: Vec<Name>,
    /// The functions that were built to have redundant arguments.
    pub subjects: Vec<Name>,
    /// The functions that a random term may call.
    pub callable: Vec<Name>,
    pub variables: BTreeMap<Name, Name>,
}

impl Draft {
    pub fn empty(seed: u64) -> Draft {
        Draft {
            system: System::default(),
            library: Vec::new(),
            random: ChaCha8Rng::seed_from_u64(seed),
            data: Vec::new(),
            sorts: Vec::new(),
            subjects: Vec::new(),
            callable: Vec::new(),
            variables: BTreeMap::new(),
        }
    }

    pub fn with_library(seed: u64) -> Draft {
        let System { symbols, rules, .. } = LIBRARY.clone();
        Draft {
            system: System { symbols, ..System::default() },
            library: rules,
            data: DATA.iter().map(|&it| it.into()).collect(),
            sorts: SORTS.iter().map(|&it| it.into()).collect(),
            ..Draft::empty(seed)
        }
    }

    /// Chooses the few library functions that this system may call. Many systems get only total
    /// ones, since a single awkward function can cost every `exact` finding.
    pub fn stock_up(&mut self, feature: Feature) {
        let mut names: Vec<&str> = (0..3).map(|_| self.pick(TOTAL)).collect();
        names.extend((0..self.pick(&[0, 0, 2, 3, 5])).map(|_| self.pick(AWKWARD)));
        match feature {
            Feature::Theory => names.extend((0..4).map(|_| self.pick(WITH_THEORY))),
            Feature::ExtraVariables => names.extend(["some"; 3]),
            _ => {}
        }
        self.callable = names.into_iter().map(Name::from).collect();
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items.choose(&mut self.random).expect("there is a choice").clone()
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.random.random_bool(probability)
    }

    pub fn sort(&mut self) -> Name {
        self.sorts.choose(&mut self.random).expect("there is data").clone()
    }

    pub fn profile(&self, symbol: &str) -> Profile<Name> {
        self.system.symbols[symbol].profile.clone().expect("a draft is sorted")
    }

    pub fn sort_of(&self, term: &Term) -> Name {
        match term {
            Term::Var(name) => self.variables[name].clone(),
            Term::App(name, _) => self.profile(name).result,
        }
    }

    /// A new function, named by the first free number after `prefix`.
    pub fn declare(&mut self, prefix: &str, profile: Profile<Name>) -> Name {
        let mut names = (1..).map(|number| Name::from(format!("{prefix}{number}")));
        let name = names.find(|name| !self.system.symbols.contains_key(name)).expect("endless");
        self.system.symbols.insert(name.clone(), Symbol::sorted(profile));
        name
    }

    pub fn variable(&mut self, sort: &Name) -> Term {
        let name = Name::from(format!("{}{}", &sort[..1], self.variables.len()));
        self.variables.insert(name.clone(), sort.clone());
        Term::Var(name)
    }

    /// Gives each variable of `rule` a new name, and the sort of its place.
    pub fn rename_apart(&mut self, rule: &Rule) -> Rule {
        let mut renamed = BTreeMap::new();
        for term in rule.subterms().filter(|term| !term.is_var()) {
            for (arg, sort) in term.args().iter().zip(self.profile(term.name()).args) {
                if arg.is_var() && !renamed.contains_key(arg) {
                    renamed.insert(arg, self.variable(&sort));
                }
            }
        }
        let rename = |term: &Term| term.replace(&mut |it| renamed.get(it).cloned());
        Rule::new(rename(&rule.left), rename(&rule.right))
    }

    /// Takes in the library's rules for the functions of `term`, so that a mutation can hit them.
    pub fn adopt(&mut self, term: &Term) {
        let is_called = |rule: &Rule| term.subterms().any(|it| it.name() == rule.left.name());
        let (called, others): (Vec<Rule>, _) = self.library.drain(..).partition(is_called);
        self.library = others;
        for rule in called {
            let rule = self.rename_apart(&rule);
            self.system.rules.push(rule);
        }
    }

    /// Defines a new function as `right`, with a parameter for each of its variables.
    pub fn define(&mut self, right: Term) -> Term {
        let mut parameters = scope_of(&right);
        parameters.sort();
        parameters.dedup();
        if parameters.is_empty() {
            parameters.push(self.variable(&self.sorts[0].clone()));
        }
        let args = parameters.iter().map(|it| self.sort_of(it)).collect();
        let function = self.declare("f", Profile { args, result: self.sort_of(&right) });
        let left = Term::app(function.clone(), parameters);
        self.system.rules.push(Rule::new(left.clone(), right));
        self.subjects.push(function);
        left
    }

    pub fn constructors(&self, sort: &Name) -> Vec<Name> {
        self.data.iter().filter(|it| self.profile(it).result == *sort).cloned().collect()
    }

    /// Patterns that cover a sort.
    pub fn cases(&mut self, sort: &Name) -> Vec<Term> {
        let mut cases = Vec::new();
        for constructor in self.constructors(sort) {
            let sorts = self.profile(&constructor).args;
            let case = Term::app(constructor, sorts.iter().map(|sort| self.variable(sort)));
            if let Some(last) = sorts.len().checked_sub(1)
                && self.chance(0.2)
            {
                cases
                    .extend(self.cases(&sorts[last]).into_iter().map(|it| case.with_arg(last, it)));
            } else {
                cases.push(case);
            }
        }
        cases
    }

    pub fn any_index(&mut self, call: &Term) -> usize {
        self.pick(&(0..call.args().len()).collect::<Vec<_>>())
    }

    /// A call that differs from `call` in one argument at most.
    pub fn sibling(&mut self, call: &Term, scope: &[Term]) -> Term {
        if call.args().is_empty() {
            return call.clone();
        }
        let index = self.any_index(call);
        call.with_arg(index, self.term(&self.sort_of(&call.args()[index]), scope, 1))
    }

    /// A call of one of `symbols` with `term` in a place of its sort, if there is such a place.
    pub fn put_under(&mut self, symbols: &[Name], term: &Term, scope: &[Term]) -> Option<Term> {
        let sort = self.sort_of(term);
        let mut places = Vec::new();
        for symbol in symbols {
            let sorts = self.profile(symbol).args.into_iter().enumerate();
            places.extend(sorts.filter(|(_, it)| *it == sort).map(|(at, _)| (symbol, at)));
        }
        let &(symbol, index) = places.choose(&mut self.random)?;
        Some(self.call(symbol, scope, 1).with_arg(index, term.clone()))
    }

    /// Notes the sorts of the variables that a planting made up.
    pub fn learn_variables(&mut self) {
        let calls = self.system.rules.iter().flat_map(Rule::subterms).filter(|it| !it.is_var());
        for call in calls {
            for (arg, sort) in call.args().iter().zip(self.profile(call.name()).args) {
                if arg.is_var() {
                    self.variables.insert(arg.name().clone(), sort);
                }
            }
        }
    }

    /// A term of `sort` over the variables in `scope`.
    pub fn term(&mut self, sort: &Name, scope: &[Term], depth: usize) -> Term {
        let variables: Vec<_> = scope.iter().filter(|it| self.sort_of(it) == *sort).collect();
        if !variables.is_empty() && (depth == 0 || self.chance(0.4)) {
            return self.pick(&variables).clone();
        }
        let mut symbols = self.callable.clone();
        symbols.retain(|name| self.profile(name).result == *sort);
        if symbols.is_empty() || depth == 0 || self.chance(0.45) {
            symbols = self.constructors(sort);
            let is_constant = |name: &Name| self.system.symbols[name].arity == 0;
            if depth == 0 && symbols.iter().any(is_constant) {
                symbols.retain(is_constant);
            }
        }
        let symbol = self.pick(&symbols);
        self.call(&symbol, scope, depth.saturating_sub(1))
    }

    pub fn call(&mut self, symbol: &Name, scope: &[Term], depth: usize) -> Term {
        let sorts = self.profile(symbol).args;
        Term::app(symbol.clone(), sorts.iter().map(|sort| self.term(sort, scope, depth)))
    }
}

/// The variables that a left side binds.
pub fn scope_of(left: &Term) -> Vec<Term> {
    left.subterms().filter(|term| term.is_var()).cloned().collect()
}
