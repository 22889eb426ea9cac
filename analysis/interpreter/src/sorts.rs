//! The sorts of a term: those that declarations give it, and those that memberships add.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;
use trs::OrderedSet;

use crate::statements::Class;
use crate::{Declaration, Effect, Interpreter, Meaning, OperatorId, Run, Sort, Term};

/// The number of a set of sorts that has, with each sort, those above it.
type Set = u32;

#[derive(Clone)]
pub(crate) struct Sorts {
    above: Rc<[FixedBitSet]>,
    sets: OrderedSet<FixedBitSet>,
    /// From the sets of the arguments, followed by the operator.
    calls: FxHashMap<Vec<u32>, Set>,
    parts: FxHashMap<(OperatorId, Sort), Parts>,
    /// The terms whose memberships are being tried, each with its sorts so far and whether a
    /// condition has asked for those.
    underway: FxHashMap<Term, (Set, bool)>,
    /// The terms about which something was remembered meanwhile.
    trail: Vec<Term>,
}

/// What the elements can be of a list that has some sort.
#[derive(Clone)]
pub(crate) enum Parts {
    /// No list of two or more has the sort.
    None,
    /// Each has one of these sorts.
    Among(Rc<FixedBitSet>),
    Any,
}

impl Sorts {
    pub fn new(above: Vec<FixedBitSet>) -> Sorts {
        Sorts {
            above: above.into(),
            sets: OrderedSet::default(),
            calls: FxHashMap::default(),
            parts: FxHashMap::default(),
            underway: FxHashMap::default(),
            trail: Vec::new(),
        }
    }

    fn number(&mut self, set: FixedBitSet) -> Set {
        self.sets.insert_full(set).0 as Set
    }

    fn has(&self, set: Set, sort: Sort) -> bool {
        self.sets[set as usize].contains(sort)
    }

    fn results<'a>(&self, declarations: impl Iterator<Item = &'a Declaration>) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.above.len());
        declarations.for_each(|declaration| set |= &self.above[declaration.result]);
        set
    }
}

impl Interpreter<'_> {
    /// Of a term that has been reduced. `None` if it has only a kind.
    pub fn least_sort(&self, term: Term) -> Option<Sort> {
        let sorts = self.sorts.sets[self.node(term).sorts? as usize].ones();
        sorts.max_by_key(|&sort| self.sorts.above[sort].count_ones(..))
    }

    pub(crate) fn has_sort(&mut self, term: Term, sort: Option<Sort>) -> Run<bool> {
        let Some(sort) = sort else { return Ok(true) };
        self.sorts_of(term).map(|set| self.sorts.has(set, sort))
    }

    pub(crate) fn is_among(&mut self, term: Term, parts: &Parts) -> Run<bool> {
        let Parts::Among(sorts) = parts else { return Ok(matches!(parts, Parts::Any)) };
        self.sorts_of(term).map(|set| !self.sorts.sets[set as usize].is_disjoint(sorts))
    }

    pub(crate) fn remember(&mut self, term: Term, normal_form: Term) {
        self.node_mut(term).normal_form = Some(normal_form);
        self.sorts.trail.extend((!self.sorts.underway.is_empty()).then_some(term));
    }

    pub(crate) fn sorts_of(&mut self, term: Term) -> Run<Set> {
        if let Some(set) = self.node(term).sorts {
            return Ok(set);
        }
        if let Some((set, was_asked)) = self.sorts.underway.get_mut(&term) {
            *was_asked = true;
            return Ok(*set);
        }
        let set = self.nested(|this| {
            let declared = this.declared_sorts(term)?;
            this.with_memberships(term, declared)
        })?;
        self.node_mut(term).sorts = Some(set);
        self.sorts.trail.extend((!self.sorts.underway.is_empty()).then_some(term));
        Ok(set)
    }

    fn declared_sorts(&mut self, term: Term) -> Run<Set> {
        let (root, arity) = (self.root(term), self.arguments(term).len());
        if let (Some(datum), 0) = (self.datum(term), arity) {
            let declarations = self.operator(root).declarations.iter();
            let set = self.sorts.results(declarations.filter(|d| d.only.is_none_or(|f| f(datum))));
            return Ok(self.sorts.number(set));
        }
        self.spend(arity / 4)?;
        let mut key = Vec::with_capacity(arity + 1);
        for index in 0..arity {
            key.push(self.sorts_of(self.arguments(term)[index])?);
        }
        if let Some(count) = self.count(term).cloned() {
            return Ok(self.iterated_sorts(root, &count, key[0]));
        }
        if !self.operator(root).axioms.associative {
            key.push(root as u32);
            return Ok(self.call_sorts(&key));
        }
        let (mut set, mut idle) = (key[0], None);
        for &next in &key[1..] {
            if idle != Some(next) {
                let before = set;
                set = self.call_sorts(&[set, next, root as u32]);
                idle = (set == before).then_some(next);
            }
        }
        Ok(set)
    }

    /// There are only so many sets, so they come round.
    fn iterated_sorts(&mut self, operator: OperatorId, count: &BigUint, base: Set) -> Set {
        let (mut met, small) = (vec![base], count.to_usize());
        loop {
            let next = self.call_sorts(&[met[met.len() - 1], operator as u32]);
            if small == Some(met.len()) {
                return next;
            }
            if let Some(start) = met.iter().position(|&set| set == next) {
                let offset = match met.len() - start {
                    1 => 0,
                    period => ((count - start) % period).to_usize().unwrap_or(0),
                };
                return met[start + offset];
            }
            met.push(next);
        }
    }

    fn call_sorts(&mut self, key: &[u32]) -> Set {
        if let Some(&set) = self.sorts.calls.get(key) {
            return set;
        }
        let (arguments, sorts) = (&key[..key.len() - 1], &self.sorts);
        let operator = self.operator(key[key.len() - 1] as usize);
        let takes = |(&set, sort): (&Set, &Option<Sort>)| sort.is_none_or(|it| sorts.has(set, it));
        let applies = |declaration: &&Declaration| {
            arguments.iter().zip(&declaration.arguments).all(takes)
                || operator.axioms.commutative
                    && arguments.iter().rev().zip(&declaration.arguments).all(takes)
        };
        let set = sorts.results(operator.declarations.iter().filter(applies));
        let set = self.sorts.number(set);
        self.sorts.calls.insert(key.to_vec(), set);
        set
    }

    fn with_memberships(&mut self, term: Term, mut set: Set) -> Run<Set> {
        let memberships = self.statements_for(Class::Memberships, self.root(term))?;
        let mut next = 0;
        while let Some(membership) = memberships.get(next) {
            next += 1;
            let Effect::Membership(sort) = membership.effect else { continue };
            if self.sorts.has(set, sort) {
                continue;
            }
            let mark = self.sorts.trail.len();
            self.sorts.underway.insert(term, (set, false));
            let holds = self.matches(membership, term, &mut Vec::new(), &mut |_, _| Ok(true))?;
            let was_asked = self.sorts.underway.remove(&term).is_some_and(|(_, asked)| asked);
            if holds {
                set = self.sorts.number(&self.sorts.sets[set as usize] | &self.sorts.above[sort]);
                next = 0;
            }
            // What was worked out from too few sorts may be wrong once the term has more.
            for stale in if was_asked { self.sorts.trail.split_off(mark) } else { Vec::new() } {
                let node = self.node_mut(stale);
                (node.normal_form, node.sorts) = (None, None);
            }
            if self.sorts.underway.is_empty() {
                self.sorts.trail.clear();
            }
        }
        Ok(set)
    }

    /// What a variable can take of a list under an associative operator.
    pub(crate) fn parts(&mut self, operator: OperatorId, variable: Term) -> Run<Parts> {
        let Meaning::Variable(Some(sort)) = self.meaning(variable) else { return Ok(Parts::Any) };
        if let Some(parts) = self.sorts.parts.get(&(operator, sort)) {
            return Ok(parts.clone());
        }
        let memberships = self.statements_for(Class::Memberships, operator)?;
        let above = &self.sorts.above;
        let (mut among, mut open) = (FixedBitSet::with_capacity(above.len()), vec![sort]);
        let mut is_any = false;
        while let Some(wanted) = open.pop() {
            let gives = |sort: Sort| above[sort].contains(wanted);
            is_any |=
                memberships.iter().any(|m| matches!(m.effect, Effect::Membership(s) if gives(s)));
            let declarations = self.operator(operator).declarations.iter();
            for argument in declarations.filter(|d| gives(d.result)).flat_map(|d| &d.arguments) {
                is_any |= argument.is_none();
                open.extend(argument.filter(|&sort| !among.put(sort)));
            }
        }
        let parts = match among.is_clear() {
            _ if is_any => Parts::Any,
            true => Parts::None,
            false => Parts::Among(Rc::new(among)),
        };
        self.sorts.parts.insert((operator, sort), parts.clone());
        Ok(parts)
    }
}
