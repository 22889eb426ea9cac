//! Functions that ignore an argument by a theorem, such as `f(x) -> even(double(x))`, or nearly do.

use std::path::Path;
use std::sync::LazyLock;

use super::draft::{Draft, scope_of};
use crate::{Format, Name, Rule, Term};

static CONJECTURES: LazyLock<Vec<Rule>> = LazyLock::new(|| {
    let system = Format::Wst.parse(include_str!("conjectures.trs"), Path::new(""));
    system.expect("the conjectures are well formed").rules
});

/// Functions of one profile, of which a careless lemma could take one for another.
const LOOKALIKES: &[&[&str]] = &[
    &["plus", "addto", "either", "monus", "minus"],
    &["double", "half", "halve", "pred", "stall", "id"],
    &["append", "onto"],
    &["reverse", "zeros", "shift", "tail", "trim"],
    &["length", "total", "last", "head"],
];

impl Draft {
    pub fn add_goal(&mut self) {
        let conjecture = self.pick(&CONJECTURES);
        let Rule { left: mut goal, right: mut answer, .. } = self.rename_apart(&conjecture);
        let scope = scope_of(&goal);
        if self.chance(0.35) {
            // An instance holds only if the new term has exactly one value.
            let old = self.pick(&scope);
            let new = self.term(&self.sort_of(&old), &scope, 2);
            for side in [&mut goal, &mut answer] {
                *side = side.replace(&mut |it| (*it == old).then(|| new.clone()));
            }
        }
        if self.chance(0.15) {
            goal = self.confuse(&goal);
        }
        if self.chance(0.3) {
            self.adopt(&goal);
        }
        if self.chance(0.2) {
            goal = self.define(goal);
        }
        let call = self.define(goal);
        if self.chance(0.3) {
            self.answer_first_case(&call, &answer);
        }
        self.callable.push(call.name().clone());
    }

    fn confuse(&mut self, goal: &Term) -> Term {
        let old = self.pick(&goal.subterms().collect::<Vec<_>>());
        let Some(group) = LOOKALIKES.iter().find(|it| it.contains(&&**old.name())) else {
            return goal.clone();
        };
        let new = Term::app(Name::from(self.pick(group)), old.args().iter().cloned());
        goal.replace(&mut |it| (it == old).then(|| new.clone()))
    }

    /// Splits the last rule, which defines `call`, and gives one case the simple side.
    fn answer_first_case(&mut self, call: &Term, answer: &Term) {
        if !scope_of(answer).iter().all(|it| call.args().contains(it)) {
            return;
        }
        let Rule { right, .. } = self.system.rules.pop().expect("the call was just defined");
        let split = self.pick(call.args());
        for (number, case) in self.cases(&self.sort_of(&split)).into_iter().enumerate() {
            let narrow = |term: &Term| term.replace(&mut |it| (*it == split).then(|| case.clone()));
            let right = if number == 0 { answer } else { &right };
            self.system.rules.push(Rule::new(narrow(call), narrow(right)));
        }
    }
}
