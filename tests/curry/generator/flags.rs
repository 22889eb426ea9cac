//! Makes the rules match on an idle argument: as a flag, or as a countdown before the work.

use super::{Function, Generator, Role, Type};

impl Generator {
    pub(super) fn match_on_idle(&mut self, function: &Function, rules: Vec<String>) -> Vec<String> {
        let idle = Vec::from_iter(function.parameters.iter().filter(|it| it.role == Role::Idle));
        if idle.is_empty() {
            return rules;
        }
        let flag = self.pick(&idle);
        let rest = self.name("x");
        let (first, other, smaller) = match flag.ty {
            Type::Nat => ("Z", format!("(S {rest})"), rest.as_str()),
            Type::List => ("[]", format!("({} : {rest})", self.name("x")), rest.as_str()),
            Type::Bool => ("False", "True".to_owned(), "False"),
            Type::Int | Type::Double => ("0", rest.clone(), "0"),
        };
        let call = |term: &str| {
            let names = function.parameters.iter().map(|it| &it.name);
            replace_word(&function.left_side(names), &flag.name, term)
        };
        let copy =
            |case: &str| Vec::from_iter(rules.iter().map(|it| replace_word(it, &flag.name, case)));
        let mut all = copy(first);
        // With a number, the step would take zero too, and loop where a guard fails.
        if !matches!(flag.ty, Type::Int | Type::Double) && self.chance(45) {
            // A few countdowns skip a value, or have a step for every value besides.
            let pattern = match self.pick(&[0, 1, 2, 2, 2, 2, 2, 2]) {
                0 if flag.ty == Type::Nat => format!("(S {other})"),
                1 => {
                    all.push(format!("{} = {}", call(&other), call(first)));
                    other
                }
                _ => other,
            };
            all.push(format!("{} = {}", call(&pattern), call(smaller)));
            return all;
        }
        // In Haskell, the last case can be whatever is left.
        let other = if self.is_haskell && self.chance(30) { rest } else { other };
        all.extend(copy(&other));
        // One case may give a result once more, once less, or another one.
        match self.pick(&[0, 1, 2, 3, 3, 3, 3, 3, 3, 3]) {
            0 => all.push(self.pick(&all)),
            1 => drop(all.pop()),
            2 => {
                all.pop();
                all.push(format!("{} = {}", call(&other), self.value(function.result)));
            }
            _ => {}
        }
        all
    }
}

pub(super) fn replace_word(text: &str, old: &str, new: &str) -> String {
    let is_gap = |it: char| !it.is_alphanumeric();
    let replace = |piece: &str| match piece.trim_end_matches(is_gap) == old {
        true => piece.replacen(old, new, 1),
        false => piece.to_owned(),
    };
    text.split_inclusive(is_gap).map(replace).collect()
}
