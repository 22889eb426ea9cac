//! Random terms, each in enough parentheses to have one parse.

use super::Generator;
use super::signature::{Function, Parameter, Role, Sort};

#[derive(Clone, Default)]
pub struct Scope {
    /// What any term may use.
    pub read: Vec<(Sort, String)>,
    /// What only an idle argument may use.
    pub idle: Vec<(Sort, String)>,
}

impl Scope {
    pub fn for_role(&self, role: Role) -> Scope {
        match role {
            Role::Idle => Scope { read: [&self.read[..], &self.idle].concat(), idle: Vec::new() },
            Role::Driver | Role::Read => self.clone(),
        }
    }
}

impl Generator {
    pub fn value(&mut self, sort: Sort) -> String {
        let values: &[&str] = match sort {
            Sort::Nat => &["0", "1", "2", "3"],
            Sort::Bool => &["true", "false"],
            Sort::Colour => &["amber", "ruby", "teal"],
            Sort::List => &["nil", "(0 : nil)", "(2 : (1 : nil))"],
            Sort::Bag => &["none", "{1}", "({0} {2})", "({1} {1} {3})"],
        };
        self.pick(values).to_owned()
    }

    pub fn call(&mut self, function: &Function, arguments: &[String]) -> String {
        if !function.name.contains('_') || self.chance(10) {
            let name = function.name.replace('[', "`[").replace(']', "`]").replace(',', "`,");
            return format!("{name}({})", arguments.join(", "));
        }
        let fill = |text: String, it: &String| text.replacen('\0', &format!(" {it} "), 1);
        format!("({})", arguments.iter().fold(function.name.replace('_', "\0"), fill).trim())
    }

    pub fn term(&mut self, sort: Sort, depth: u32, scope: &Scope) -> String {
        if depth == 0 || self.chance(15) {
            let variables = Vec::from_iter(scope.read.iter().filter(|it| it.0 == sort));
            return match !variables.is_empty() && self.chance(85) {
                true => self.pick(&variables).1.clone(),
                false => self.value(sort),
            };
        }
        let callable =
            Vec::from_iter(self.functions.iter().filter(|it| it.result == sort).cloned());
        if !callable.is_empty() && self.chance(55) {
            let function = self.pick(&callable);
            let argument = |it: &Parameter| {
                let term = self.term(it.sort, depth - 1, &scope.for_role(it.role));
                // Sums can grow fast, and a driver sets the depth of a recursion.
                let is_sum = it.role == Role::Driver && it.sort == Sort::Nat;
                if is_sum { format!("({term} rem 3)") } else { term }
            };
            let arguments = Vec::from_iter(function.parameters.iter().map(argument));
            return self.call(&function, &arguments);
        }
        let (shape, sorts) = self.operation(sort);
        let fill = |text: String, sort| text.replacen('#', &self.term(sort, depth - 1, scope), 1);
        sorts.into_iter().fold(shape.to_owned(), fill)
    }

    /// An operator of the data modules, with `#` for each argument.
    fn operation(&mut self, sort: Sort) -> (&'static str, Vec<Sort>) {
        use Sort::{Bag, Bool, Colour, List, Nat};
        let any = self.pick(&Sort::ALL);
        let choices = match sort {
            Nat if self.chance(self.risk) => {
                vec![("(6 quo #)", vec![Nat]), ("head(#)", vec![List])]
            }
            _ if sort == Colour || self.chance(12) => {
                vec![("(if # then # else # fi)", vec![Bool, sort, sort])]
            }
            Nat => vec![
                ("(# + #)", vec![Nat, Nat]),
                ("(s #)", vec![Nat]),
                ("sd(#, #)", vec![Nat, Nat]),
                ("(# quo 2)", vec![Nat]),
                ("count(#)", vec![Bag]),
            ],
            Bool => vec![
                ("(# < #)", vec![Nat, Nat]),
                ("(# == #)", vec![any, any]),
                ("(# =/= #)", vec![any, any]),
                ("(not #)", vec![Bool]),
                ("(# and #)", vec![Bool, Bool]),
                ("(# or #)", vec![Bool, Bool]),
                ("(# xor #)", vec![Bool, Bool]),
                ("(# :: Warm)", vec![Colour]),
            ],
            List => vec![("(# : #)", vec![Nat, List])],
            Bag | Colour => vec![("({#} #)", vec![Nat, Bag])],
        };
        self.pick(&choices)
    }
}
