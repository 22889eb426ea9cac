//! Conditions that exclude each other, and conditions of which one always holds.
//!
//! Both are about conditions whose terms each have exactly one value.

use trs::{
    Binding, Condition, OrderedSet, OutOfSteps, Relation, Rule, Steps, SymbolId, System, TermId,
    Terms,
};

/// Whether the conditions cannot all hold.
pub fn contradictory(system: &System, terms: &Terms, conditions: &[Condition]) -> bool {
    let positive = |condition: &Condition| condition.relation != Relation::Differs;
    let readings = |c: &Condition| [(c.left, c.right), (c.right, c.left)];
    let conflict = |first: &Condition, second: &Condition| {
        readings(first).iter().any(|&(subject, value)| {
            readings(second).iter().any(|&(other_subject, other_value)| {
                subject == other_subject
                    && match positive(second) {
                        true => system.clash(terms, value, other_value),
                        false => value == other_value,
                    }
            })
        })
    };
    conditions.iter().any(|first| match positive(first) {
        true => {
            system.clash(terms, first.left, first.right)
                || conditions.iter().any(|second| conflict(first, second))
        }
        false => first.left == first.right,
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Test {
    /// The term's value has this constructor at its root.
    Root(TermId, SymbolId),
    Equal(TermId, TermId),
}

/// A conjunction of tests, each with the outcome that it wants.
#[derive(Clone)]
pub(crate) struct Guard(Vec<(Test, bool)>);

impl Guard {
    /// The conditions of a rule, instantiated. `None` if one of them is no such test.
    pub fn of(
        system: &System,
        terms: &mut Terms,
        rule: &Rule,
        mut instantiate: impl FnMut(&mut Terms, TermId) -> TermId,
    ) -> Option<Guard> {
        let mut tests = Vec::new();
        for (index, &Condition { left, relation, right }) in rule.conditions.iter().enumerate() {
            let fresh = |terms: &Terms, term: TermId| {
                terms.as_var(term).filter(|var| rule.bindings[var] == Binding::Condition(index))
            };
            let flat = |terms: &Terms, term: TermId| {
                let parts = terms.args(term);
                let distinct: OrderedSet<_> =
                    parts.iter().filter_map(|&t| fresh(terms, t)).collect();
                terms.root(term).filter(|&c| system.is_free(c) && distinct.len() == parts.len())
            };
            let test = match (relation, flat(terms, left), flat(terms, right)) {
                (Relation::Reaches, ..) if fresh(terms, right).is_some() => continue,
                (_, _, Some(root)) => Test::Root(instantiate(terms, left), root),
                (Relation::Reaches, ..) => return None,
                (_, Some(root), _) => Test::Root(instantiate(terms, right), root),
                _ => Test::Equal(instantiate(terms, left), instantiate(terms, right)),
            };
            tests.push((test, relation != Relation::Differs));
        }
        Some(Guard(tests))
    }

    /// What remains once `outcome` has decided some tests. `None` if the guard has failed.
    fn given(&self, outcome: impl Fn(Test) -> Option<bool>) -> Option<Guard> {
        let failed = self.0.iter().any(|&(test, wanted)| outcome(test) == Some(!wanted));
        let open = self.0.iter().copied().filter(|&(test, _)| outcome(test).is_none());
        (!failed).then(|| Guard(open.collect()))
    }
}

/// Whether one of the guards holds, however the tests turn out.
pub(crate) fn exhaustive(
    system: &System,
    guards: &[Guard],
    steps: &mut Steps,
) -> Result<bool, OutOfSteps> {
    steps.spend(guards.iter().map(|guard| guard.0.len() + 1).sum())?;
    if guards.iter().any(|guard| guard.0.is_empty()) {
        return Ok(true);
    }
    let Some(&(first, _)) = guards.first().and_then(|guard| guard.0.first()) else {
        return Ok(false);
    };
    let mut holds_given = |outcome: &dyn Fn(Test) -> Option<bool>| {
        let rest: Vec<Guard> = guards.iter().filter_map(|guard| guard.given(outcome)).collect();
        trs::deep(|| exhaustive(system, &rest, steps))
    };
    match first {
        Test::Equal(left, right) => {
            let same = |test| test == first || test == Test::Equal(right, left);
            Ok(holds_given(&|test| same(test).then_some(true))?
                && holds_given(&|test| same(test).then_some(false))?)
        }
        Test::Root(subject, constructor) => {
            let sort = system.sort(system.profile(constructor).result);
            let unlisted = (!sort.closed || sort.inner).then_some(None);
            for actual in sort.constructors.iter().copied().map(Some).chain(unlisted) {
                let outcome = |test| match test {
                    Test::Root(term, root) if term == subject => Some(Some(root) == actual),
                    _ => None,
                };
                if !holds_given(&outcome)? {
                    return Ok(false);
                }
            }
            Ok(true)
        }
    }
}
