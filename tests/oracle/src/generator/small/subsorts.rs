//! Makes a Maude module of a many-sorted draft, whose sorts become the top sorts of kinds.
//!
//! The hierarchy is a forest, and the overloads of an operator take disjoint sorts at one argument
//! and give a sort within that of the first declaration. So every term has a least sort.

use std::collections::BTreeMap;

use crate::generator::draft::{Draft, scope_of};
use crate::hierarchy::{self, Hierarchy};
use crate::{Condition, Name, Profile, Relation, Rule, Symbol, System, Term};

struct Refinement {
    draft: Draft,
    sorts: Hierarchy,
    /// How often a place is not simply the sort that it would be without subsorts.
    oddity: f64,
}

const ERROR: &str = "oops";

impl Draft {
    pub(super) fn order_sorts(mut self) -> System {
        let oddity = self.pick(&[0.05, 0.15, 0.3]);
        let mut refinement = Refinement { draft: self, sorts: Hierarchy::default(), oddity };
        refinement.split_sorts();
        for name in Vec::from_iter(refinement.draft.system.symbols.keys().cloned()) {
            refinement.declare(&name);
        }
        if refinement.draft.chance(0.25) {
            refinement.add_error();
        }
        refinement.add_statements();
        let System { rules, memberships, .. } = refinement.draft.system.clone();
        let rules = rules.into_iter().map(|it| refinement.sort_variables(it)).collect();
        let memberships = memberships.into_iter().map(|it| refinement.sort_variables(it)).collect();
        System { rules, memberships, hierarchy: Some(refinement.sorts), ..refinement.draft.system }
    }
}

impl Refinement {
    /// Most constructors get a sort of their own, some of them below a middle one.
    fn split_sorts(&mut self) {
        for (number, constructor) in self.draft.data.clone().into_iter().enumerate() {
            let top = self.draft.profile(&constructor).result;
            let mut above = top.clone();
            self.sorts.0.insert(top.clone(), None);
            if self.draft.chance(0.25) {
                above = format!("{top}mid").into();
                self.sorts.0.insert(above.clone(), Some(top.clone()));
            }
            if number == 0 || self.draft.chance(0.75) {
                self.sorts.0.insert(format!("{top}{constructor}").into(), Some(above));
            }
        }
    }

    fn own_sort(&self, constructor: &Name) -> Option<Name> {
        let sort = format!("{}{constructor}", self.draft.profile(constructor).result).into();
        self.sorts.0.contains_key(&sort).then_some(sort)
    }

    /// Mostly `usual`, and else any sort of its kind, or the kind.
    fn place(&mut self, usual: &Name) -> Name {
        let top = self.sorts.top(usual);
        match self.draft.chance(self.oddity) {
            false => usual.clone(),
            true if self.draft.chance(0.35) => hierarchy::kind_of(&top),
            true => self.draft.pick(&self.sorts.below(&top)),
        }
    }

    fn declare(&mut self, name: &Name) {
        let Profile { args, result } = self.draft.profile(name);
        let is_constructor = self.draft.data.contains(name);
        let first = Profile {
            args: args.iter().map(|it| self.place(it)).collect(),
            result: if is_constructor {
                self.own_sort(name).unwrap_or(result)
            } else {
                self.place(&result)
            },
        };
        let mut overloads = vec![first.clone()];
        if !args.is_empty() && self.draft.chance(self.oddity) {
            let index = self.draft.pick(&Vec::from_iter(0..args.len()));
            let mut leaves = self.sorts.below(&first.args[index]);
            leaves.retain(|it| *it != first.args[index] && self.sorts.below(it).len() == 1);
            for leaf in leaves.into_iter().take(self.draft.pick(&[1, 2])) {
                let mut overload = first.clone();
                overload.args[index] = leaf;
                overload.result = self.draft.pick(&self.sorts.below(&first.result));
                overloads.push(overload);
            }
        }
        let symbol = self.draft.system.symbols.get_mut(name).expect("it is declared");
        (symbol.overloads, symbol.declared_constructor) = (overloads, is_constructor);
    }

    /// A constant outside the sort that the functions were written for, and rules that meet it.
    fn add_error(&mut self) {
        let Refinement { draft, sorts, .. } = self;
        let usual = draft.sort();
        let mut result = hierarchy::kind_of(&usual);
        if draft.chance(0.6) {
            result = format!("{usual}err").into();
            sorts.0.extend([(usual.clone(), Some(result.clone())), (result.clone(), None)]);
        }
        let symbol = Symbol {
            overloads: vec![Profile { args: Vec::new(), result }],
            declared_constructor: true,
            ..Symbol::sorted(Profile { args: Vec::new(), result: usual })
        };
        draft.system.symbols.insert(ERROR.into(), symbol);
        draft.data.push(ERROR.into());
        for _ in 0..draft.pick(&[1, 2]) {
            draft.pick(&[Draft::add_stray_rule, Draft::add_stray_rule, Draft::mutate])(draft);
        }
    }

    /// `owise`, a test of a sort, a membership, or an equation between constructors.
    fn add_statements(&mut self) {
        let Refinement { draft, sorts, .. } = self;
        if draft.chance(0.2) {
            let at = draft.any_rule();
            draft.system.rules[at].otherwise = true;
        }
        let any_sort = |draft: &mut Draft, term: &Term| {
            hierarchy::variable("", &draft.pick(&sorts.below(&draft.sort_of(term))))
        };
        if draft.chance(0.08) {
            let at = draft.any_rule();
            let (sort, scope) = (draft.sort(), scope_of(&draft.system.rules[at].left));
            let left = draft.term(&sort, &scope, 1);
            let right = any_sort(draft, &left);
            draft.system.rules[at].conditions.push(Condition {
                left,
                relation: Relation::Reaches,
                right,
            });
        }
        if draft.chance(0.1) {
            let symbol = draft.pick(&[&draft.data[..], &draft.subjects].concat());
            let left = draft.left_side(&symbol, 2);
            let mut membership = Rule::new(left.clone(), any_sort(draft, &left));
            if draft.chance(0.4) {
                let subject = draft.pick(&draft.subjects.clone());
                let left = draft.call(&subject, &scope_of(&left), 0);
                let right = draft.term(&draft.sort_of(&left), &[], 0);
                membership.conditions.push(Condition { left, relation: Relation::Joins, right });
            }
            draft.system.memberships.push(membership);
        }
        if draft.chance(0.03) {
            let constructor = draft.pick(&draft.data.clone());
            let left = draft.left_side(&constructor, 2);
            let right = draft.answer(&left, &scope_of(&left));
            draft.system.rules.push(Rule::new(left, right));
        }
    }

    /// Gives each variable a sort, and lets one of a subsort stand for some patterns.
    fn sort_variables(&mut self, mut rule: Rule) -> Rule {
        let mut places: BTreeMap<Term, Name> = BTreeMap::new();
        let left = rule.left.clone();
        for pattern in left.args().iter().filter(|it| !it.is_var()) {
            let own = self.own_sort(pattern.name());
            let Some(own) = own.filter(|_| self.draft.chance(0.3)) else { continue };
            let top = self.draft.sort_of(pattern);
            let variable = self.draft.variable(&top);
            let mut general = rule.clone();
            let mut replace = |it: &Term| (it == pattern).then(|| variable.clone());
            general.sides_mut().for_each(|side| *side = side.replace(&mut replace));
            if !general.subterms().any(|it| scope_of(pattern).contains(it)) {
                let takes_rest = rule.otherwise || self.draft.chance(0.1);
                places.insert(variable, if takes_rest { top } else { own });
                rule = general;
            }
        }
        for call in rule.left.subterms().filter(|it| !it.is_var()) {
            let declared = &self.draft.system.symbols[call.name()].overloads[0].args;
            for (arg, place) in call.args().iter().zip(declared).filter(|it| it.0.is_var()) {
                places.entry(arg.clone()).or_insert_with(|| place.clone());
            }
        }
        let mut renamed: BTreeMap<Term, Term> = BTreeMap::new();
        let mut rename = |term: &Term| {
            let top = self.draft.variables.get(term.name())?.clone();
            let name = format!("X{}", renamed.len() + 1);
            let new = || hierarchy::variable(&name, &self.place(places.get(term).unwrap_or(&top)));
            Some(renamed.entry(term.clone()).or_insert_with(new).clone())
        };
        rule.sides_mut().for_each(|side| *side = side.replace(&mut rename));
        rule
    }
}
