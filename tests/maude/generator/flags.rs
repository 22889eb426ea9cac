//! Makes the equations match on an idle argument: as a flag, or as a countdown before the work.

use super::Generator;
use super::equations::{places, variable};
use super::signature::{Function, Role, Sort};

/// Patterns that cover a sort, each with the one that a countdown goes to from there.
fn cases(sort: Sort) -> &'static [(&'static str, &'static str)] {
    match sort {
        Sort::Nat => &[("0", "0"), ("(s Rest:Nat)", "Rest:Nat")],
        Sort::Bool => &[("false", "false"), ("true", "false")],
        Sort::Colour => &[("teal", "teal"), ("ruby", "teal"), ("amber", "ruby")],
        Sort::List => &[("nil", "nil"), ("(Top:Nat : Rest:List)", "Rest:List")],
        Sort::Bag => &[],
    }
}

impl Generator {
    pub fn match_on_idle(&mut self, function: &Function, statements: Vec<String>) -> Vec<String> {
        let mut idle = places(function, Role::Idle);
        // Where a leak has put a pattern already, the new equations would overlap.
        idle.retain(|&place| {
            !cases(function.parameters[place].sort).is_empty()
                && statements.iter().all(|it| it.contains(&variable(function, place)))
        });
        if idle.is_empty() {
            return statements;
        }
        let place = self.pick(&idle);
        let (name, sort) = (variable(function, place), function.parameters[place].sort);
        let counts_down = self.chance(45);
        let mut all = Vec::new();
        for (number, &(pattern, smaller)) in cases(sort).iter().enumerate() {
            if number > 0 && counts_down {
                all.push(self.step(function, place, pattern, smaller));
            } else if number > 0 && self.chance(12) {
                let others = self.statements(function);
                all.extend(
                    others
                        .iter()
                        .filter(|it| it.contains(&name))
                        .map(|it| it.replace(&name, pattern)),
                );
            } else {
                all.extend(statements.iter().map(|it| it.replace(&name, pattern)));
            }
        }
        if self.chance(12) {
            all.remove(self.below(all.len() as u32) as usize);
        }
        all
    }

    /// A few steps get stuck on the way down.
    fn step(&mut self, function: &Function, place: usize, pattern: &str, smaller: &str) -> String {
        let is_number = function.parameters[place].sort == Sort::Nat;
        let sides = match self.below(10) {
            0 if is_number => ["(s s Rest:Nat)", smaller],
            1 if is_number => [pattern, "(Rest:Nat rem Rest:Nat)"],
            _ => [pattern, smaller],
        };
        let [left, right] = sides.map(|term| {
            let argument = |at| if at == place { term.to_owned() } else { variable(function, at) };
            self.call(function, &Vec::from_iter((0..function.parameters.len()).map(argument)))
        });
        format!("  eq {left} = {right} .\n")
    }
}
