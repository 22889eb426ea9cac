//! Small Maude programs with idle arguments, and with arguments that only look idle.
//!
//! Every program ends: a function calls earlier ones, and itself only on a smaller driver, the one
//! argument that it takes apart, or on a smaller countdown. Every rule counts a number down.

mod equations;
mod flags;
mod goals;
mod signature;
mod terms;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use signature::{Function, Role, Sort};
use terms::Scope;

const DATA: &str = "\
fmod DATA is
  protecting NAT .
  sorts Warm Colour NeList List Bag .
  subsort Warm < Colour .
  subsort NeList < List .
  ops amber ruby : -> Warm [ctor] .
  op teal : -> Colour [ctor] .
  op nil : -> List [ctor] .
  op _:_ : Nat List -> NeList [ctor] .
  op none : -> Bag [ctor] .
  op {_} : Nat -> Bag [ctor] .
  op __ : Bag Bag -> Bag [ctor assoc comm id: none] .
  op head : NeList -> Nat .
  op count : Bag -> Nat .
  eq head(N:Nat : L:List) = N:Nat .
  eq count(none) = 0 .
  eq count({N:Nat} B:Bag) = s count(B:Bag) .
";

struct Generator {
    random: ChaCha8Rng,
    /// The functions that a term may call.
    functions: Vec<Function>,
    /// Percent of the choices that may give a term without a sort. One such term spoils many
    /// findings, so most programs have none.
    risk: u32,
}

pub fn program(seed: u64) -> String {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let risk = if random.random_ratio(1, 3) { 12 } else { 0 };
    Generator { random, functions: Vec::new(), risk }.program()
}

/// Whether a line is a result with a sort, and with no call left in it.
pub fn is_value(line: &str) -> bool {
    line.starts_with("result ") && !line.starts_with("result [") && !line.contains(signature::STEM)
}

impl Generator {
    fn program(&mut self) -> String {
        let mut text = DATA.to_owned();
        if self.chance(30) {
            text += "  eq {N:Nat} {N:Nat} = {N:Nat} .\n";
        }
        let has_goals = self.chance(50);
        if has_goals {
            text += goals::LIBRARY;
        }
        text += "endfm\n";

        let mut previous = "DATA";
        let mut postponed = Vec::new();
        for module in ["LOWER", "UPPER"] {
            text += &format!("fmod {module} is\n  including {previous} .\n");
            text += &String::from_iter(postponed.drain(..));
            for _ in 0..2 + self.below(2) {
                let (function, mut statements) =
                    if has_goals && self.chance(40) { self.goal() } else { self.definition() };
                text += &function.declaration();
                if module == "LOWER" && statements.len() > 1 && self.chance(15) {
                    postponed.extend(statements.pop());
                }
                text += &statements.concat();
                self.functions.push(function);
            }
            text += "endfm\n";
            text += &self.reductions(if module == "LOWER" { 1 } else { 4 });
            previous = module;
        }
        if self.chance(40) {
            text += &self.system_module();
        }
        text
    }

    fn definition(&mut self) -> (Function, Vec<String>) {
        let function = self.function();
        let mut statements = self.statements(&function);
        if self.chance(40) {
            statements = self.match_on_idle(&function, statements);
        }
        (function, statements)
    }

    fn reductions(&mut self, each: usize) -> String {
        let mut text = String::new();
        for function in self.functions.clone() {
            for _ in 0..each {
                let values = self.values(&function);
                text += &format!("red {} .\n", self.call(&function, &values));
            }
            if self.chance(8) {
                text += &format!("red {} .\n", self.comparison(&function));
            }
        }
        text
    }

    fn values(&mut self, function: &Function) -> Vec<String> {
        function.parameters.iter().map(|it| self.value(it.sort)).collect()
    }

    /// Two calls that differ only where the function is meant not to look.
    fn comparison(&mut self, function: &Function) -> String {
        let left = self.values(function);
        let mut right = left.clone();
        for (value, parameter) in right.iter_mut().zip(&function.parameters) {
            if parameter.role == Role::Idle {
                *value = self.value(parameter.sort);
            }
        }
        format!("{} == {}", self.call(function, &left), self.call(function, &right))
    }

    fn system_module(&mut self) -> String {
        let sort = self.pick(&Sort::ALL);
        let held = format!("Held:{sort}");
        let scope = Scope {
            read: vec![(Sort::Nat, "Fuel:Nat".to_owned()), (sort, held.clone())],
            ..Scope::default()
        };
        let [first, second] = [(); 2].map(|()| self.term(sort, 2, &scope));
        let guard = self.term(Sort::Bool, 1, &scope);
        let start = self.value(sort);
        let left = format!("< s Fuel:Nat | {held} >");
        format!(
            "mod RUN is\n  including UPPER .\n  sort State .\n  \
             op <_|_> : Nat {sort} -> State [ctor] .\n  \
             rl [always] : {left} => < Fuel:Nat | {first} > .\n  \
             crl [guarded] : {left} => < Fuel:Nat | {second} > if {guard} .\nendm\n\
             rew < 3 | {start} > .\nsearch < 2 | {start} > =>! Final:State .\n"
        )
    }

    fn below(&mut self, bound: u32) -> u32 {
        self.random.random_range(0..bound)
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.below(100) < percent
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u32) as usize].clone()
    }
}
