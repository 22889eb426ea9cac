//! Random expressions, which mention an idle variable only in idle places.

use rand::Rng;

use super::{Function, Generator, Role, Scope, Type, Variable, apply, atom};

impl Generator {
    pub(super) fn argument(&mut self, parameter: &Variable, scope: &Scope, depth: u32) -> String {
        match parameter.role {
            Role::Idle | Role::NearlyIdle => self.expression(parameter.ty, &scope.unread(), depth),
            Role::Read | Role::Subject => self.expression(parameter.ty, scope, depth),
        }
    }

    pub(super) fn call(&mut self, function: &Function, scope: &Scope, depth: u32) -> String {
        let arguments = function.parameters.iter().map(|it| self.argument(it, scope, depth));
        let mut early = Vec::from_iter(arguments);
        if self.is_haskell && self.chance(40) {
            return self.idiomatic_call(&function.name, early);
        }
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

    pub(super) fn expression(&mut self, ty: Type, scope: &Scope, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(ty, scope) };
        if self.is_haskell && self.chance(30) {
            return self.idiom(ty, scope, depth);
        }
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
