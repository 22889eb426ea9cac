//! Well-typed Curry and Haskell programs with planted idle arguments, and some that only look idle.

mod conjectures;
mod expressions;
mod flags;
mod functions;
pub mod haskell;
mod idioms;

use std::collections::BTreeSet;

use oracle::Argument;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const HEADER: &str = "\
data Nat = Z | S Nat

call1 :: (a -> b) -> a -> b
call1 f x = f x

call2 :: (a -> b -> c) -> a -> b -> c
call2 f x y = f x y
";

pub struct Program {
    /// With goals of its own, which an erasure rewrites.
    pub text: String,
    goals: usize,
    /// Calls from outside, within the declared modes. redarg never sees them.
    calls: Vec<Goal>,
}

struct Goal {
    function: String,
    arguments: Vec<String>,
    free: Vec<Variable>,
    result: Type,
}

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Nat,
    List,
    Bool,
    /// This and `Double` are for Haskell alone. Where no signature says so, a default may apply.
    Int,
    Double,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Read,
    /// Only handed on to other idle places.
    Idle,
    /// Idle, but for a rare mention.
    NearlyIdle,
    /// What the rules match on.
    Subject,
}

#[derive(Clone)]
struct Variable {
    name: String,
    ty: Type,
    role: Role,
}

#[derive(Clone)]
struct Function {
    name: String,
    parameters: Vec<Variable>,
    result: Type,
    /// Whether outside callers pass only ground terms, for each parameter.
    ground: Vec<bool>,
    /// Whether its rules have its name between their patterns.
    is_infix: bool,
}

/// What an expression may mention.
#[derive(Clone)]
struct Scope {
    variables: Vec<Variable>,
    functions: Vec<Function>,
    /// Choice and failure stay out of most functions, or no matched argument could be erased.
    chooses: bool,
}

struct Generator {
    random: ChaCha8Rng,
    names: usize,
    is_haskell: bool,
}

pub fn program(seed: u64) -> Program {
    let mut generator = Generator::new(seed, false);
    let mut text = HEADER.to_owned();
    let has_conjectures = generator.chance(50);
    if has_conjectures {
        text += conjectures::LIBRARY;
    }
    let mut functions = Vec::new();
    for _ in 0..generator.random.random_range(3..=6) {
        let (function, definition) = match has_conjectures && generator.chance(40) {
            true => generator.conjecture(&functions),
            false => generator.function(&functions),
        };
        text += &definition;
        functions.push(function);
    }
    let mut calls = Vec::new();
    for (number, function) in functions.iter().enumerate() {
        let goal = generator.goal(function, true);
        text += &goal.define(&format!("goal{number}"), &BTreeSet::new());
        calls.extend([(); 3].map(|()| generator.goal(function, false)));
    }
    Program { text, goals: functions.len(), calls }
}

impl Program {
    pub fn goals(&self) -> impl Iterator<Item = String> {
        let own = (0..self.goals).map(|number| format!("goal{number}"));
        own.chain((0..self.calls.len()).map(|number| format!("outside{number}")))
    }

    /// The calls from outside, as their authors would adapt them to an erasure.
    pub fn outside(&self, erased: &BTreeSet<Argument>) -> String {
        let calls = self.calls.iter().enumerate();
        calls.map(|(number, call)| call.define(&format!("outside{number}"), erased)).collect()
    }
}

impl Goal {
    fn define(&self, name: &str, erased: &BTreeSet<Argument>) -> String {
        let stays =
            |index| !erased.contains(&Argument { function: self.function.as_str().into(), index });
        let kept = (1..).zip(&self.arguments).filter(|(index, _)| stays(*index));
        let call = apply(&self.function, kept.map(|(_, argument)| argument));
        let result = self.result.name();
        if self.free.is_empty() {
            return format!("\n{name} :: {result}\n{name} = {call}\n");
        }
        let types = join(self.free.iter().map(|it| it.ty.name()), ", ");
        let free = join(self.free.iter().map(|it| &it.name), ", ");
        format!("\n{name} :: ({types}, {result})\n{name} = ({free}, {call}) where {free} free\n")
    }
}

impl Type {
    fn name(self) -> &'static str {
        match self {
            Type::Nat => "Nat",
            Type::List => "[Nat]",
            Type::Bool => "Bool",
            Type::Int => "Int",
            Type::Double => "Double",
        }
    }
}

impl Function {
    fn left_side(&self, patterns: impl IntoIterator<Item = impl AsRef<str>>) -> String {
        let patterns = Vec::from_iter(patterns.into_iter().map(|it| it.as_ref().to_owned()));
        match &patterns[..] {
            [left, right] if self.is_infix => {
                format!("{} {} {}", atom(left), infix(&self.name), atom(right))
            }
            _ => apply(&self.name, patterns),
        }
    }
}

impl Scope {
    fn with(&self, variables: impl IntoIterator<Item = Variable>) -> Scope {
        let mut scope = self.clone();
        scope.variables.extend(variables);
        scope
    }

    /// Inside an idle argument, every variable may be mentioned and stays as idle as it was.
    fn unread(&self) -> Scope {
        let variables = self.variables.iter().map(|it| Variable { role: Role::Read, ..it.clone() });
        Scope { variables: variables.collect(), ..self.clone() }
    }
}

fn join(parts: impl IntoIterator<Item = impl AsRef<str>>, separator: &str) -> String {
    Vec::from_iter(parts.into_iter().map(|it| it.as_ref().to_owned())).join(separator)
}

fn atom(text: &str) -> String {
    if text.contains(' ') { format!("({text})") } else { text.to_owned() }
}

fn infix(name: &str) -> String {
    if name.starts_with('(') { name.replace(['(', ')'], "") } else { format!("`{name}`") }
}

fn apply(function: &str, arguments: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    arguments.into_iter().fold(function.to_owned(), |call, it| call + " " + &atom(it.as_ref()))
}

impl Generator {
    fn new(seed: u64, is_haskell: bool) -> Generator {
        Generator { random: ChaCha8Rng::seed_from_u64(seed), names: 0, is_haskell }
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.random.random_ratio(percent, 100)
    }

    fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.random.random_range(0..options.len())].clone()
    }

    /// No two functions share a name, so the name of an erased argument says whose it is.
    fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn ty(&mut self) -> Type {
        if self.is_haskell && self.chance(30) {
            return self.pick(&[Type::Int, Type::Int, Type::Double]);
        }
        self.pick(&[Type::Nat, Type::Nat, Type::Nat, Type::List, Type::Bool])
    }

    fn variable(&mut self, ty: Type, role: Role) -> Variable {
        Variable { name: self.name("x"), ty, role }
    }

    fn parameter(&mut self) -> Variable {
        let ty = self.ty();
        let role = self.pick(&[Role::Read, Role::Read, Role::Read, Role::Idle, Role::NearlyIdle]);
        self.variable(ty, role)
    }

    fn value(&mut self, ty: Type) -> String {
        let values: &[&str] = match ty {
            Type::Nat => &["Z", "S Z", "S (S Z)"],
            Type::List => &["[]", "[Z]", "[S Z, Z]"],
            Type::Bool => &["True", "False"],
            Type::Int => &["0", "1", "7", "2 ^ 64"],
            Type::Double => &["0", "2", "1.5"],
        };
        self.pick(values).to_owned()
    }

    /// A goal in the program need not heed the modes: redarg sees what it passes.
    fn goal(&mut self, function: &Function, in_program: bool) -> Goal {
        let mut free = Vec::new();
        let mut arguments = Vec::new();
        for (&Variable { ty, .. }, &ground) in function.parameters.iter().zip(&function.ground) {
            let odds = if !ground {
                70
            } else if in_program {
                25
            } else {
                0
            };
            // Curry systems differ on whether `if` narrows, so no free variable is a Bool.
            arguments.push(if ty != Type::Bool && self.chance(odds) {
                let variable = self.variable(ty, Role::Read);
                let prefix = if ty == Type::Nat { "S " } else { "Z : " };
                let argument = self.pick(&["", "", prefix]).to_owned() + &variable.name;
                free.push(variable);
                argument
            } else if in_program && self.chance(10) {
                let choice = format!("{} ? {}", self.value(ty), self.value(ty));
                self.pick(&[choice.as_str(), "failed"]).to_owned()
            } else {
                self.value(ty)
            });
        }
        Goal { function: function.name.clone(), arguments, free, result: function.result }
    }
}
