//! The equations and memberships of one generated function.

use super::Generator;
use super::signature::{Function, Role, Sort};
use super::terms::Scope;

/// One way to take the driver apart.
#[derive(Clone, Default)]
struct Case {
    pattern: String,
    element: Option<&'static str>,
    /// What a recursive call may have as its driver.
    smaller: Option<&'static str>,
    otherwise: bool,
}

/// How one equation reads an argument that the others ignore.
#[derive(Clone, Copy)]
enum Leak {
    Subsort,
    Value,
    Repeated,
    Condition,
    RightSide,
}

pub fn variable(function: &Function, place: usize) -> String {
    format!("X{}:{}", place + 1, function.parameters[place].sort)
}

fn variables(function: &Function) -> Vec<String> {
    (0..function.parameters.len()).map(|place| variable(function, place)).collect()
}

pub fn places(function: &Function, role: Role) -> Vec<usize> {
    (0..function.parameters.len()).filter(|&it| function.parameters[it].role == role).collect()
}

fn scope(function: &Function) -> Scope {
    let entry = |place: usize| (function.parameters[place].sort, variable(function, place));
    let of = |role| places(function, role).into_iter().map(entry).collect();
    Scope { read: of(Role::Read), idle: of(Role::Idle) }
}

impl Generator {
    pub fn statements(&mut self, function: &Function) -> Vec<String> {
        let driver = places(function, Role::Driver).pop();
        let mut cases = match driver {
            Some(place) => self.cases(function.parameters[place].sort),
            None => vec![Case::default()],
        };
        let mut is_partial = cases.len() > 1 && self.chance(20);
        if is_partial {
            cases.remove(self.below(cases.len() as u32) as usize);
        }
        // With one answer for all cases, the driver is redundant by the Pattern Case.
        let answer = self.chance(20).then(|| self.term(function.result, 1, &scope(function)));
        let leaking = self.chance(25).then(|| self.below(cases.len() as u32) as usize);
        is_partial |= leaking.is_some();

        let mut statements = Vec::new();
        for (number, case) in cases.iter().enumerate() {
            let leaks = leaking == Some(number);
            statements.push(self.equation(function, driver, case, answer.as_deref(), leaks));
        }
        if is_partial && !cases.iter().any(|it| it.otherwise) && self.chance(40) {
            let left = self.call(function, &variables(function));
            let right = self.term(function.result, 1, &scope(function));
            statements.push(format!("  eq {left} = {right} [owise] .\n"));
        } else if is_partial && function.result == Sort::Colour {
            let left = self.call(function, &variables(function));
            let guard = self.term(Sort::Bool, 1, &scope(function).for_role(Role::Idle));
            statements.push(format!("  cmb {left} : Warm if {guard} .\n"));
        }
        statements
    }

    fn cases(&mut self, sort: Sort) -> Vec<Case> {
        let flat = |pattern: &str| Case { pattern: pattern.to_owned(), ..Case::default() };
        let step = |pattern, element, smaller| Case { element, smaller, ..flat(pattern) };
        match sort {
            Sort::Nat if self.chance(15) => vec![flat("Z:Zero"), flat("P:NzNat")],
            Sort::Nat => vec![flat("0"), step("(s N:Nat)", None, Some("N:Nat"))],
            Sort::Bool => vec![flat("true"), flat("false")],
            Sort::Colour if self.chance(50) => vec![flat("W:Warm"), flat("teal")],
            Sort::Colour => vec![flat("amber"), flat("ruby"), flat("teal")],
            Sort::List => {
                vec![flat("nil"), step("(N:Nat : L:List)", Some("N:Nat"), Some("L:List"))]
            }
            // A variable element would leave the result to the order in which Maude tries matches.
            Sort::Bag => vec![
                step("({1} B:Bag)", None, Some("B:Bag")),
                Case { otherwise: true, ..flat("B:Bag") },
            ],
        }
    }

    fn equation(
        &mut self,
        function: &Function,
        driver: Option<usize>,
        case: &Case,
        answer: Option<&str>,
        leaks: bool,
    ) -> String {
        let mut left = variables(function);
        if let Some(place) = driver {
            left[place] = case.pattern.clone();
        }
        let mut scope = scope(function);
        scope.read.extend(case.element.map(|element| (Sort::Nat, element.to_owned())));
        let idle = places(function, Role::Idle);
        let mut conditions = Vec::new();
        if leaks && !idle.is_empty() {
            let place = self.pick(&idle);
            conditions.extend(self.leak(function, place, &mut left, &mut scope));
        }
        if self.chance(8) {
            let sort = self.pick(&Sort::ALL);
            conditions.push(format!("Y:{sort} := {}", self.term(sort, 1, &scope)));
            scope.read.push((sort, format!("Y:{sort}")));
        }

        let right = match (case.smaller, answer) {
            (Some(smaller), _) => self.recursion(function, smaller, answer.is_some(), &scope),
            (None, Some(answer)) if !leaks => answer.to_owned(),
            (None, _) => self.term(function.result, 2, &scope),
        };
        let left = self.call(function, &left);
        let attribute = if case.otherwise { " [owise]" } else { "" };
        match conditions.is_empty() {
            true => format!("  eq {left} = {right}{attribute} .\n"),
            false => {
                format!("  ceq {left} = {right} if {}{attribute} .\n", conditions.join(" /\\ "))
            }
        }
    }

    /// Makes the equation depend on an idle argument, and gives the condition that this needs.
    fn leak(
        &mut self,
        function: &Function,
        place: usize,
        left: &mut [String],
        scope: &mut Scope,
    ) -> Option<String> {
        let (sort, name) = (function.parameters[place].sort, left[place].clone());
        let twin = scope.read.iter().find(|it| it.0 == sort).map(|it| it.1.clone());
        let leaks = [Leak::Subsort, Leak::Value, Leak::Repeated, Leak::Condition, Leak::RightSide];
        left[place] = match (self.pick(&leaks), sort.subsort(), twin) {
            (Leak::Subsort, Some(subsort), _) => format!("Narrow:{subsort}"),
            (Leak::Repeated, _, Some(twin)) => twin,
            (Leak::Condition, Some(subsort), _) if self.chance(50) => {
                return Some(format!("{name} : {subsort}"));
            }
            (Leak::Condition, ..) => {
                return Some(format!("{name} {} {}", self.pick(&["=", "=/="]), self.value(sort)));
            }
            (Leak::RightSide, ..) => {
                scope.read.push((sort, name));
                return None;
            }
            _ => self.value(sort),
        };
        scope.idle.retain(|it| it.1 != name);
        None
    }

    /// With `is_plain`, nothing but the idle arguments changes on the way down.
    fn recursion(
        &mut self,
        function: &Function,
        smaller: &str,
        is_plain: bool,
        scope: &Scope,
    ) -> String {
        let mut arguments = variables(function);
        for (argument, parameter) in arguments.iter_mut().zip(&function.parameters) {
            *argument = match parameter.role {
                Role::Driver => smaller.to_owned(),
                Role::Read if is_plain => continue,
                role => self.term(parameter.sort, 1, &scope.for_role(role)),
            };
        }
        let call = self.call(function, &arguments);
        match function.result {
            _ if is_plain || self.chance(30) => call,
            Sort::Nat => format!("({} + {call})", self.term(Sort::Nat, 1, scope)),
            Sort::Bool => format!("({} xor {call})", self.term(Sort::Bool, 1, scope)),
            Sort::List => format!("({} : {call})", self.term(Sort::Nat, 1, scope)),
            Sort::Bag => format!("({{{}}} {call})", self.term(Sort::Nat, 1, scope)),
            Sort::Colour => call,
        }
    }
}
