//! A rewrite system as a file states it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use crate::{Hierarchy, Name, Term, overlap};

#[derive(Clone, Debug, Default)]
pub struct System {
    pub symbols: BTreeMap<Name, Symbol>,
    pub rules: Vec<Rule>,
    /// The terms of an EVAL section.
    pub evaluated: Vec<Term>,
    pub comments: Vec<String>,
    /// The files that were included, directly or not.
    pub includes: Vec<PathBuf>,
    /// Only a Maude module has one. The `profile` of its symbols then gives their kinds.
    pub hierarchy: Option<Hierarchy>,
    /// Each has a nameless variable of the sort on its right.
    pub memberships: Vec<Rule>,
}

#[derive(Clone, Debug, Default)]
pub struct Symbol {
    pub arity: usize,
    pub profile: Option<Profile<Name>>,
    /// Its declarations in a Maude module.
    pub overloads: Vec<Profile<Name>>,
    pub theory: Option<Theory>,
    /// The arguments that may be rewritten, counted from 1. Without a map, all may.
    pub replacement_map: Option<Vec<usize>>,
    /// A declared constructor stays one even if some rule rewrites it.
    pub declared_constructor: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Profile<Sort> {
    pub args: Vec<Sort>,
    pub result: Sort,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Theory {
    A,
    C,
    AC,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    pub left: Term,
    pub right: Term,
    pub conditions: Vec<Condition>,
    /// Written `->=` or `:cost 0`. It rewrites like any other rule.
    pub relative: bool,
    /// Maude's `owise`.
    pub otherwise: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Condition {
    pub left: Term,
    pub relation: Relation,
    pub right: Term,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Reaches,
    Joins,
    DoesNotJoin,
    Converts,
}

impl Symbol {
    pub fn sorted(profile: Profile<Name>) -> Symbol {
        Symbol { arity: profile.args.len(), profile: Some(profile), ..Symbol::default() }
    }

    pub fn freezes(&self) -> bool {
        (0..self.arity).any(|index| !self.is_active(index))
    }

    /// Whether the argument at `index`, counted from 0, may be rewritten.
    pub fn is_active(&self, index: usize) -> bool {
        self.replacement_map.as_ref().is_none_or(|map| map.contains(&(index + 1)))
    }
}

impl Rule {
    pub fn new(left: Term, right: Term) -> Rule {
        Rule { left, right, conditions: Vec::new(), relative: false, otherwise: false }
    }

    /// The two sides of the rule, then those of each condition.
    pub fn equations(&self) -> impl Iterator<Item = [&Term; 2]> {
        let conditions = self.conditions.iter().map(|it| [&it.left, &it.right]);
        std::iter::once([&self.left, &self.right]).chain(conditions)
    }

    pub(crate) fn sides_mut(&mut self) -> impl Iterator<Item = &mut Term> {
        let conditions = self.conditions.iter_mut().flat_map(|it| [&mut it.left, &mut it.right]);
        [&mut self.left, &mut self.right].into_iter().chain(conditions)
    }

    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        self.equations().flatten().flat_map(Term::subterms)
    }
}

impl System {
    /// The symbols that are not constructors.
    pub fn functions(&self) -> BTreeSet<Name> {
        let roots = self.rules.iter().map(|rule| rule.left.name());
        roots.filter(|&name| !self.symbols[name].declared_constructor).cloned().collect()
    }

    /// The functions whose every rule leads to another of them, and so never to a constructor.
    pub fn barren(&self) -> BTreeSet<Name> {
        let mut barren = self.functions();
        let mut callers: BTreeMap<&Name, Vec<&Name>> = BTreeMap::new();
        let mut fertile = Vec::new();
        for Rule { left, right, .. } in &self.rules {
            if right.is_var() || !barren.contains(right.name()) {
                fertile.push(left.name());
            } else {
                callers.entry(right.name()).or_default().push(left.name());
            }
        }
        while let Some(function) = fertile.pop() {
            barren.remove(function);
            fertile.extend(callers.remove(function).unwrap_or_default());
        }
        barren
    }

    /// Left-linear, without overlap or theory, and with no variable that nothing binds.
    pub fn is_orthogonal(&self) -> bool {
        let is_closed = |rule: &Rule| {
            let patterns = rule.conditions.iter().filter(|it| it.relation == Relation::Reaches);
            let binders = patterns.map(|it| &it.right).chain([&rule.left]);
            let bound: BTreeSet<&Name> = binders.flat_map(Term::variables).collect();
            rule.equations().flatten().flat_map(Term::variables).all(|it| bound.contains(it))
        };
        self.rules.iter().all(|rule| rule.left.is_linear() && is_closed(rule))
            && !self.has_theory()
            && overlap::find(self).is_none()
    }

    pub fn conditions(&self) -> impl Iterator<Item = &Condition> {
        self.rules.iter().flat_map(|rule| &rule.conditions)
    }

    pub fn has_theory(&self) -> bool {
        self.symbols.values().any(|symbol| symbol.theory.is_some())
    }

    /// The theory as rules that can be undone. Rewriting with them is rewriting modulo the theory.
    pub(crate) fn axioms(&self) -> Vec<Rule> {
        let [x, y, z] = &["x", "y", "z"].map(|name| Term::Var(name.into()));
        let mut axioms = Vec::new();
        for (name, symbol) in &self.symbols {
            let op = |a: &Term, b: &Term| Term::app(name.clone(), [a.clone(), b.clone()]);
            if matches!(symbol.theory, Some(Theory::C | Theory::AC)) {
                axioms.push(Rule::new(op(x, y), op(y, x)));
            }
            if matches!(symbol.theory, Some(Theory::A | Theory::AC)) {
                axioms.push(Rule::new(op(&op(x, y), z), op(x, &op(y, z))));
            }
            // With commutativity, the other direction follows.
            if symbol.theory == Some(Theory::A) {
                axioms.push(Rule::new(op(x, &op(y, z)), op(&op(x, y), z)));
            }
        }
        axioms
    }

    /// The one term that stands for all that equal `term` modulo the theory.
    pub fn canonical(&self, term: &Term) -> Term {
        let name = term.name();
        let mut args: Vec<Term> = term.args().iter().map(|arg| self.canonical(arg)).collect();
        let Some(theory) = self.symbols.get(name).and_then(|symbol| symbol.theory) else {
            return Term::app(name.clone(), args);
        };
        if theory != Theory::C {
            while let Some(nested) = args.iter().position(|arg| arg.name() == name) {
                let operands = args[nested].args().to_vec();
                args.splice(nested..=nested, operands);
            }
        }
        if theory != Theory::A {
            args.sort();
        }
        let nest = |left, right| Term::app(name.clone(), [left, right]);
        args.into_iter().reduce(nest).expect("a symbol with a theory is binary")
    }

    /// Checks that the system is well formed, and has declared the sorts of every symbol.
    pub(crate) fn close_declared_signature(&mut self) -> Result<(), String> {
        self.close_signature()?;
        let undeclared = self.symbols.iter().find(|(_, symbol)| symbol.profile.is_none());
        undeclared.map_or(Ok(()), |(name, _)| Err(format!("`{name}` is not declared")))
    }

    /// Declares the symbols that are only used, and checks that the system is well formed.
    pub(crate) fn close_signature(&mut self) -> Result<(), String> {
        if let Some(rule) = self.rules.iter().find(|rule| rule.left.is_var()) {
            return Err(format!("the left side `{}` is a variable", rule.left));
        }
        let in_rules = self.rules.iter().chain(&self.memberships).flat_map(Rule::subterms);
        for term in in_rules.chain(self.evaluated.iter().flat_map(Term::subterms)) {
            let Term::App(name, args) = term else { continue };
            let undeclared = || Symbol { arity: args.len(), ..Symbol::default() };
            let arity = self.symbols.entry(name.clone()).or_insert_with(undeclared).arity;
            if arity != args.len() {
                return Err(format!("`{name}` takes {arity} arguments, but not in `{term}`"));
            }
        }
        Ok(())
    }
}
