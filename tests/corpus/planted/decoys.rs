//! Changes a single rule, so that an idle argument becomes needed.

use oracle::{Argument, Effort, Rewriter, Rule, Stock, System, Term, Universe};
use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use super::kinds::{self, Counter};

#[derive(Clone, Copy)]
enum Change {
    /// The right side of another rule.
    OtherAnswer,
    NewAnswer,
    /// A new answer, but only from three upwards.
    LateAnswer,
    Missing,
    StandsStill,
}

const RULES_TRIED: usize = 3;
const CALLS_TRIED: usize = 6;

/// The first changed system in which the oracle finds two calls that the argument tells apart.
pub fn spoil(
    system: &System,
    argument: &Argument,
    counter: &Counter,
    random: &mut impl Rng,
) -> Option<System> {
    use Change::*;
    let place = argument.index - 1;
    let is_for_successor = |&at: &usize| {
        let left = &system.rules[at].left;
        *left.name() == argument.function && left.args()[place] != counter.zero
    };
    let mut rules: Vec<usize> = (0..system.rules.len()).filter(is_for_successor).collect();
    rules.shuffle(random);
    let first =
        *[OtherAnswer, OtherAnswer, NewAnswer, LateAnswer, Missing, StandsStill].choose(random)?;
    [first, NewAnswer].into_iter().find_map(|change| {
        rules.iter().take(RULES_TRIED).find_map(|&at| {
            let changed = change.apply(system, at, place, counter, random)?;
            is_needed(&changed, &system.rules[at], place, counter).then_some(changed)
        })
    })
}

impl Change {
    fn apply(
        self,
        system: &System,
        at: usize,
        place: usize,
        counter: &Counter,
        random: &mut impl Rng,
    ) -> Option<System> {
        let rule = &system.rules[at];
        let mut changed = system.clone();
        let mut new_answer = || {
            let profile = system.symbols[rule.left.name()].profile.as_ref();
            let sort = profile.map(|it| it.result.clone()).unwrap_or_default();
            Term::app(kinds::declare(&mut changed, "other", &[], &sort), [])
        };
        let with_right = |right: Term| Rule { right, ..rule.clone() };
        let rules = match self {
            Change::OtherAnswer => {
                let fits = |it: &&Rule| {
                    it.left.name() == rule.left.name()
                        && it.right != rule.right
                        && it.right.variables().next().is_none()
                };
                let others: Vec<&Rule> = system.rules.iter().filter(fits).collect();
                vec![with_right(others.choose(random)?.right.clone())]
            }
            Change::NewAnswer => vec![with_right(new_answer())],
            Change::LateAnswer => {
                let rest = &rule.left.args()[place].args()[0];
                let late = counter.next(counter.next(rest.clone()));
                vec![
                    substitute(rule, rest, &counter.number(0)),
                    substitute(rule, rest, &counter.number(1)),
                    substitute(&with_right(new_answer()), rest, &late),
                ]
            }
            Change::Missing => Vec::new(),
            Change::StandsStill => vec![with_right(rule.left.clone())],
        };
        changed.rules.splice(at..=at, rules);
        Some(changed)
    }
}

fn substitute(rule: &Rule, old: &Term, new: &Term) -> Rule {
    let mut rule = rule.clone();
    let in_conditions = rule.conditions.iter_mut().flat_map(|it| [&mut it.left, &mut it.right]);
    for side in in_conditions.chain([&mut rule.left, &mut rule.right]) {
        *side = side.replace(&mut |term| (term == old).then(|| new.clone()));
    }
    rule
}

/// Compares calls on values that the changed rule was for, with zero and with three in `place`.
fn is_needed(system: &System, rule: &Rule, place: usize, counter: &Counter) -> bool {
    let mut rewriter = Rewriter::new(system);
    Universe::of(system).instances(rule, Stock::Values, CALLS_TRIED).iter().any(|call| {
        let mut eval = |it| rewriter.eval(&call.with_arg(place, counter.number(it)), Effort::QUICK);
        eval(0).contradicts(&eval(3))
    })
}
