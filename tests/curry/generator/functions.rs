//! The declaration and the rules of one generated function.

use rand::Rng;

use super::{Function, Generator, Role, Scope, Type, Variable, apply, atom, join};

impl Generator {
    pub(super) fn function(&mut self, earlier: &[Function]) -> (Function, String) {
        let count = self.random.random_range(1..=3);
        let mut parameters = Vec::from_iter((0..count).map(|_| self.parameter()));
        let subject = self.chance(60).then(|| self.random.random_range(0..=count));
        if let Some(at) = subject {
            let ty = self.pick(&[Type::Nat, Type::List]);
            parameters.insert(at, self.variable(ty, Role::Subject));
        }
        let result = self.ty();
        let (function, mut text) = self.declare(parameters, result);
        let Function { parameters, result, .. } = &function;
        let variables =
            Vec::from_iter(parameters.iter().filter(|it| it.role != Role::Subject).cloned());
        let scope = Scope { variables, functions: earlier.to_vec(), chooses: self.chance(30) };
        let mut rules = match subject {
            Some(at) => self.recursion(&function, at, &scope),
            None => {
                let left = function.left_side(parameters.iter().map(|it| &it.name));
                let count = self.pick(&[1, 1, 1, 2]);
                Vec::from_iter((0..count).map(|_| left.clone() + &self.right_side(*result, &scope)))
            }
        };
        // A rule that is there twice doubles its results, and reduction must not merge the two.
        if self.chance(10) {
            rules.push(self.pick(&rules));
        }
        if self.chance(60) {
            rules = self.match_on_idle(&function, rules);
        }
        if self.is_haskell {
            rules = self.with_wildcards(&function, rules);
        }
        text += &(rules.join("\n") + "\n");
        (function, text)
    }

    /// A new function, and the lines before its rules.
    pub(super) fn declare(
        &mut self,
        parameters: Vec<Variable>,
        result: Type,
    ) -> (Function, String) {
        let declares = !self.is_haskell && self.chance(40);
        let ground = Vec::from_iter(parameters.iter().map(|_| !declares || self.chance(50)));
        let is_infix = self.is_haskell && parameters.len() == 2 && self.chance(40);
        let name = if is_infix && self.chance(50) { self.operator() } else { self.name("f") };
        let function = Function { name, result, parameters, ground, is_infix };
        let Function { name, parameters, result, ground, .. } = &function;

        let mut text = "\n".to_owned();
        if declares {
            let modes = join(ground.iter().map(|&it| if it { "G" } else { "NG" }), ", ");
            text += &format!("-- redarg: mode {name}({modes})\n");
        }
        let types = parameters.iter().map(|it| it.ty).chain([*result]).map(Type::name);
        if !self.is_haskell || self.chance(55) {
            text += &format!("{name} :: {}\n", join(types, " -> "));
        }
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
            function.left_side(names)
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
            (_, Type::Int | Type::Double) => format!("1 + {call}"),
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
            1 if self.is_haskell => self.idiomatic_right_side(ty, scope),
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
        let local =
            Function { name, parameters, result: Type::Nat, ground: Vec::new(), is_infix: false };
        let [first, second] = [(); 2].map(|()| self.call(&local, scope, 1));
        let body = match ty {
            Type::Nat => first,
            Type::List => format!("[{first}, {second}]"),
            Type::Bool => format!("{} =:= {}", atom(&first), atom(&second)),
            Type::Int | Type::Double => format!("count ({first}) + count ({second})"),
        };
        format!(" = {body}\n  where\n    {left} = {bound}")
    }
}
