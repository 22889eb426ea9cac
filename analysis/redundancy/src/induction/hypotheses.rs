//! Induction hypotheses: a goal that was split on a variable holds for the smaller values of it.
//!
//! ```text
//! even(double(x)) = true      in the case x = s(x'), gives      even(double(x')) = true
//! ```
//!
//! The goal's other variables may stand for anything, unless an outer hypothesis or a fact speaks
//! of them. Nested inductions are thus ordered lexicographically.

use trs::{OrderedMap, OutOfSteps, Substitution, TermId, Var};

use super::symbolic::{Blocker, Equation, Symbolic};

#[derive(Clone)]
pub(super) struct Hypothesis {
    sides: Equation,
    /// Stands in the sides for a smaller value.
    smaller: Blocker,
    /// What the variable that was split is known to be by now.
    pub bound: TermId,
    /// The variables of the sides that may stand for any term, each with the one that it was.
    general: OrderedMap<Var, TermId>,
}

/// A hypothesis for one smaller value, in normal form.
pub(super) struct Instance<'h> {
    sides: Equation,
    general: &'h OrderedMap<Var, TermId>,
}

impl Hypothesis {
    pub fn new(symbolic: &mut Symbolic<'_>, goal: Equation, on: Blocker, fixed: &[TermId]) -> Self {
        let fixed = symbolic.variables(fixed.iter().copied());
        let (mut renaming, mut general) = (Substitution::default(), OrderedMap::default());
        let mut smaller = on;
        for var in symbolic.variables(goal) {
            let (old, new) = (symbolic.terms.var(var), symbolic.fresh(symbolic.unknown(var)));
            if old == on.term {
                smaller.term = new;
            } else if fixed.contains(&var) {
                continue;
            } else {
                general.extend(symbolic.terms.as_var(new).map(|new| (new, old)));
            }
            renaming.bind(var, new);
        }
        let sides = goal.map(|side| renaming.apply(symbolic.terms, side));
        Hypothesis { sides, smaller, bound: on.term, general }
    }

    /// In the case that a variable is a pattern.
    pub fn refine(&mut self, symbolic: &mut Symbolic<'_>, variable: TermId, pattern: TermId) {
        for term in self.sides.iter_mut().chain([&mut self.bound]).chain(self.general.values_mut())
        {
            *term = symbolic.replace(*term, variable, pattern);
        }
    }

    /// Where sorts do not tell the type of a field, the rules that wait for it do.
    pub fn instances(
        &self,
        symbolic: &mut Symbolic<'_>,
        blockers: &[Blocker],
        facts: &[Equation],
    ) -> Result<Vec<Instance<'_>>, OutOfSteps> {
        let Blocker { term: variable, sort } = self.smaller;
        let system = symbolic.theory.system;
        let has_sort = |&term: &TermId| match symbolic.terms.root(term) {
            Some(root) => {
                system.sort(sort).constructors.contains(&root)
                    && (symbolic.sort_of(term) == sort
                        || system.symbol(root).sort_deciding.is_empty())
            }
            None if system.any_sort().is_some() => blockers.contains(&Blocker { term, sort }),
            None => symbolic.sort_of(term) == sort,
        };
        let parts: Vec<TermId> =
            symbolic.terms.subterms([self.bound]).skip(1).filter(has_sort).collect();
        let mut instances = Vec::new();
        for part in parts {
            let sides = self.sides.map(|side| symbolic.replace(side, variable, part));
            let mut open = Vec::from_iter(symbolic.simplify_both(sides, facts)?);
            while let Some(sides) = open.pop() {
                match symbolic.decompose(sides) {
                    Some(fields) => open.extend(fields),
                    None if sides[0] == sides[1] => {}
                    None => instances.push(Instance { sides, general: &self.general }),
                }
            }
        }
        Ok(instances)
    }
}

impl Instance<'_> {
    pub fn proves(&self, symbolic: &mut Symbolic<'_>, goal: Equation) -> bool {
        let [left, right] = self.sides;
        [[left, right], [right, left]].into_iter().any(|[left, right]| {
            self.matching(symbolic, &[(left, goal[0]), (right, goal[1])]).is_some()
        })
    }

    /// The goal with one side of the hypothesis put for the other, in each way.
    pub fn rewritings(&self, symbolic: &mut Symbolic<'_>, goal: Equation) -> Vec<Equation> {
        let [left, right] = self.sides;
        let mut found = Vec::new();
        for [from, to] in [[left, right], [right, left]] {
            for side in 0..2 {
                let root = symbolic.terms.root(from).filter(|_| symbolic.is_call(from));
                let alike = |&term: &TermId| root.is_some() && symbolic.terms.root(term) == root;
                for redex in Vec::from_iter(symbolic.terms.subterms([goal[side]]).filter(alike)) {
                    let Some(instance) = self.matching(symbolic, &[(from, redex)]) else {
                        continue;
                    };
                    let result = instance.apply(symbolic.terms, to);
                    let mut rewritten = goal;
                    rewritten[side] = symbolic.replace(goal[side], redex, result);
                    found.push(rewritten);
                }
            }
        }
        found
    }

    /// Binds every general variable, and no other.
    fn matching(
        &self,
        symbolic: &mut Symbolic<'_>,
        pairs: &[(TermId, TermId)],
    ) -> Option<Substitution> {
        let mut found = Substitution::default();
        for var in
            symbolic.variables(self.sides).into_iter().filter(|it| !self.general.contains_key(it))
        {
            found.bind(var, symbolic.terms.var(var));
        }
        if !pairs
            .iter()
            .all(|&(pattern, term)| found.extend_to_match(symbolic.terms, pattern, term))
        {
            return None;
        }
        for (&var, &original) in self.general {
            match found.get(var) {
                Some(term) if !symbolic.may_instantiate(var, term) => return None,
                Some(_) => {}
                None => found.bind(var, original),
            }
        }
        Some(found)
    }
}
