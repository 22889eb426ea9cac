//! Well-typed Curry programs with planted idle arguments, and some that only look idle.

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
}

pub fn program(seed: u64) -> Program {
    let mut generator = Generator { random: ChaCha8Rng::seed_from_u64(seed), names: 0 };
    let mut text = HEADER.to_owned();
    let mut functions = Vec::new();
    for _ in 0..generator.random.random_range(3..=6) {
        let (function, definition) = generator.function(&functions);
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

fn apply(function: &str, arguments: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    arguments.into_iter().fold(function.to_owned(), |call, it| call + " " + &atom(it.as_ref()))
}

impl Generator {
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

    fn function(&mut self, earlier: &[Function]) -> (Function, String) {
        let count = self.random.random_range(1..=3);
        let mut parameters = Vec::from_iter((0..count).map(|_| self.parameter()));
        let subject = self.chance(60).then(|| self.random.random_range(0..=count));
        if let Some(at) = subject {
            let ty = self.pick(&[Type::Nat, Type::List]);
            parameters.insert(at, self.variable(ty, Role::Subject));
        }
        let declares = self.chance(40);
        let ground = Vec::from_iter(parameters.iter().map(|_| !declares || self.chance(50)));
        let function = Function { name: self.name("f"), result: self.ty(), parameters, ground };
        let Function { name, parameters, result, ground } = &function;

        let mut text = "\n".to_owned();
        if declares {
            let modes = join(ground.iter().map(|&it| if it { "G" } else { "NG" }), ", ");
            text += &format!("-- redarg: mode {name}({modes})\n");
        }
        let types = parameters.iter().map(|it| it.ty).chain([*result]).map(Type::name);
        text += &format!("{name} :: {}\n", join(types, " -> "));
        let variables =
            Vec::from_iter(parameters.iter().filter(|it| it.role != Role::Subject).cloned());
        let scope = Scope { variables, functions: earlier.to_vec(), chooses: self.chance(30) };
        let mut rules = match subject {
            Some(at) => self.recursion(&function, at, &scope),
            None => {
                let left = apply(name, parameters.iter().map(|it| &it.name));
                let count = self.pick(&[1, 1, 1, 2]);
                Vec::from_iter((0..count).map(|_| left.clone() + &self.right_side(*result, &scope)))
            }
        };
        // A rule that is there twice doubles its results, and reduction must not merge the two.
        if self.chance(10) {
            rules.push(self.pick(&rules));
        }
        text += &(rules.join("\n") + "\n");
        (function, text)
    }

    /// Rules that take the subject apart. Often they do nothing else with it.
    fn recursion(&mut self, function: &Function, at: usize, scope: &Scope) -> Vec<String> {
        let Function { name, parameters, result, .. } = function;
        let rest = self.variable(parameters[at].ty, Role::NearlyIdle);
        let (empty, pattern, inner) = if rest.ty == Type::Nat {
            ("Z", format!("S {}", rest.name), scope.with([rest.clone()]))
        } else {
            let head = self.variable(Type::Nat, Role::NearlyIdle);
            ("[]", format!("{} : {}", head.name, rest.name), scope.with([rest.clone(), head]))
        };
        let left = |pattern: &str| {
            let names = parameters
                .iter()
                .map(|it| if it.role == Role::Subject { pattern } else { &it.name });
            apply(name, names)
        };
        let arguments = Vec::from_iter(parameters.iter().map(|it| match it.role {
            Role::Subject => rest.name.clone(),
            Role::Read if self.chance(85) => it.name.clone(),
            _ => self.argument(it, &inner, 1),
        }));
        let call = apply(name, arguments);
        let step = match (self.random.random_range(0..10), result) {
            (0..6, _) => call,
            (6, _) => format!("{} ? {call}", atom(&self.expression(*result, &inner, 1))),
            (_, Type::Nat) => apply("S", [call]),
            (_, Type::List) => format!("{} : {call}", atom(&self.expression(Type::Nat, &inner, 1))),
            (_, Type::Bool) => format!("if {call} then False else True"),
        };
        // The base case sometimes overlaps with the step, and sometimes leaves a value out.
        let one = if rest.ty == Type::Nat { "S Z" } else { "[_]" };
        let base = if self.chance(85) { empty } else { self.pick(&["_", one]) };
        let mut rules = vec![
            left(base) + &self.right_side(*result, scope),
            format!("{} = {step}", left(&pattern)),
        ];
        if self.chance(25) {
            rules.reverse();
        }
        rules
    }

    fn right_side(&mut self, ty: Type, scope: &Scope) -> String {
        match self.random.random_range(0..10) {
            0 => {
                let [test, yes, no] = [Type::Bool, ty, ty].map(|ty| self.expression(ty, scope, 1));
                let otherwise = format!("\n  | otherwise = {no}");
                format!("\n  | {test} = {yes}{}", if self.chance(70) { &otherwise } else { "" })
            }
            1 => {
                let free = self.variable(Type::Nat, Role::Read);
                let known = atom(&self.expression(Type::Nat, scope, 1));
                let body = self.expression(ty, &scope.with([free.clone()]), 2);
                format!(" | S {0} =:= {known} = {body}\n  where {0} free", free.name)
            }
            2 => {
                let local = self.parameter();
                let bound = self.argument(&local, scope, 2);
                let body = self.expression(ty, &scope.with([local.clone()]), 2);
                format!(" = {body}\n  where {} = {bound}", local.name)
            }
            3 | 4 => self.with_local_function(ty, scope),
            _ => format!(" = {}", self.expression(ty, scope, 2)),
        }
    }

    /// Calls it twice where the type allows, which shows whether its choices became shared.
    fn with_local_function(&mut self, ty: Type, scope: &Scope) -> String {
        let count = self.random.random_range(1..=2);
        let parameters = Vec::from_iter((0..count).map(|_| self.parameter()));
        let mut bound = self.expression(Type::Nat, &scope.with(parameters.clone()), 1);
        if self.chance(50) {
            bound = format!("{} ? {}", atom(&bound), self.value(Type::Nat));
        }
        let name = self.name("local");
        let left = apply(&name, parameters.iter().map(|it| &it.name));
        let local = Function { name, parameters, result: Type::Nat, ground: Vec::new() };
        let [first, second] = [(); 2].map(|()| self.call(&local, scope, 1));
        let body = match ty {
            Type::Nat => first,
            Type::List => format!("[{first}, {second}]"),
            Type::Bool => format!("{first} =:= {second}"),
        };
        format!(" = {body}\n  where\n    {left} = {bound}")
    }

    fn argument(&mut self, parameter: &Variable, scope: &Scope, depth: u32) -> String {
        match parameter.role {
            Role::Idle | Role::NearlyIdle => self.expression(parameter.ty, &scope.unread(), depth),
            Role::Read | Role::Subject => self.expression(parameter.ty, scope, depth),
        }
    }

    fn call(&mut self, function: &Function, scope: &Scope, depth: u32) -> String {
        let arguments = function.parameters.iter().map(|it| self.argument(it, scope, depth));
        let mut early = Vec::from_iter(arguments);
        let missing = self.pick(&[0, 0, 0, 0, 1, 2]).min(early.len());
        let late = early.split_off(early.len() - missing);
        let call = apply(&function.name, early);
        if late.is_empty() {
            call
        } else {
            apply(&format!("call{missing}"), [vec![call], late].concat())
        }
    }

    fn leaf(&mut self, ty: Type, scope: &Scope) -> String {
        let slips = self.chance(25);
        let readable =
            |it: &&Variable| it.role == Role::Read || (slips && it.role == Role::NearlyIdle);
        let variables =
            Vec::from_iter(scope.variables.iter().filter(|it| it.ty == ty).filter(readable));
        if !variables.is_empty() && self.chance(85) {
            self.pick(&variables).name.clone()
        } else {
            self.value(ty)
        }
    }

    fn expression(&mut self, ty: Type, scope: &Scope, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(ty, scope) };
        let callable = Vec::from_iter(scope.functions.iter().filter(|it| it.result == ty));
        let form = self.random.random_range(0..14);
        let mut part = |ty| atom(&self.expression(ty, scope, depth));
        match (form, ty) {
            (0..5, _) if !callable.is_empty() => {
                let function = self.pick(&callable);
                self.call(function, scope, depth)
            }
            (5 | 6, Type::Nat) => format!("S {}", part(ty)),
            (5 | 6, Type::List) => format!("{} : {}", part(Type::Nat), part(ty)),
            (5 | 6, Type::Bool) if scope.chooses => {
                format!("S {} =:= {}", part(Type::Nat), part(Type::Nat))
            }
            (7, _) => format!("if {} then {} else {}", part(Type::Bool), part(ty), part(ty)),
            (8, _) => format!("const {} {}", part(ty), part(Type::Nat)),
            (9 | 10, _) if scope.chooses => format!("{} ? {}", part(ty), part(ty)),
            (11, _) if scope.chooses => {
                format!("if {} then {} else failed", part(Type::Bool), part(ty))
            }
            (12, _) => {
                let parameter = self.parameter();
                let body = self.expression(ty, &scope.with([parameter.clone()]), depth);
                let lambda = format!("\\{} -> {body}", parameter.name);
                apply("call1", [lambda, self.argument(&parameter, scope, depth)])
            }
            _ => self.leaf(ty, scope),
        }
    }
}
