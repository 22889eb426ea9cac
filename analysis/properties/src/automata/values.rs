//! Whether a right side has no value, one or several, when its variables may become any term.

use trs::{OrderedSet, OutOfSteps, SymbolId, TermId, Terms};

use super::Automaton;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Values {
    None,
    One(TermId),
    Several,
}

impl Values {
    pub fn union(self, other: Values) -> Values {
        match (self, other) {
            (Values::None, values) | (values, Values::None) => values,
            _ if self == other => self,
            _ => Values::Several,
        }
    }
}

impl Automaton {
    /// For the right side of each rule. Ω counts as having several values, whatever its sort.
    pub fn values(
        &mut self,
        terms: &mut Terms,
        is_function: impl Fn(SymbolId) -> bool,
    ) -> Result<Vec<Values>, OutOfSteps> {
        let closure = self.all_rules.clone();
        let mut all = vec![Values::None; self.results.all.len()];
        let of = |all: &[Values], result: Option<usize>| result.map_or(Values::Several, |n| all[n]);
        let mut due: OrderedSet<usize> = (0..all.len()).collect();
        while let Some(result) = due.pop() {
            self.sets.step()?;
            let shape = &self.results.all[result];
            let own = match is_function(shape.root) {
                true => Values::None,
                false => construct(terms, shape.root, shape.parts.iter().map(|&p| of(&all, p))),
            };
            let targets = self.targets(&closure, closure.matched[result]);
            let values = targets.map(|target| of(&all, target)).fold(own, Values::union);
            if std::mem::replace(&mut all[result], values) != values {
                due.extend(shape.parents.iter().chain(&closure.sources[result]));
            }
        }
        Ok(self.rules.iter().map(|&(_, rhs)| of(&all, rhs)).collect())
    }
}

fn construct(terms: &mut Terms, root: SymbolId, parts: impl Iterator<Item = Values>) -> Values {
    let (mut arguments, mut several) = (Vec::new(), false);
    for part in parts {
        match part {
            Values::None => return Values::None,
            Values::One(value) => arguments.push(value),
            Values::Several => several = true,
        }
    }
    if several { Values::Several } else { Values::One(terms.app(root, &arguments)) }
}
