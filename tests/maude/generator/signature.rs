//! The sorts and operator declarations of a generated program.

use std::fmt;

use super::Generator;

/// Part of the name of every function that can get stuck at a sort, and of no constructor.
pub const STEM: &str = "fun";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sort {
    Nat,
    Bool,
    Colour,
    List,
    Bag,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// The equations take it apart.
    Driver,
    Read,
    /// Only handed to other idle arguments, unless a leak is planted.
    Idle,
}

#[derive(Clone, Copy)]
pub struct Parameter {
    pub sort: Sort,
    pub role: Role,
}

#[derive(Clone)]
pub struct Function {
    pub name: String,
    pub parameters: Vec<Parameter>,
    pub result: Sort,
    attributes: String,
}

impl Sort {
    pub const ALL: [Sort; 5] = [Sort::Nat, Sort::Bool, Sort::Colour, Sort::List, Sort::Bag];

    pub fn subsort(self) -> Option<&'static str> {
        match self {
            Sort::Nat => Some("NzNat"),
            Sort::Colour => Some("Warm"),
            Sort::List => Some("NeList"),
            Sort::Bool | Sort::Bag => None,
        }
    }
}

impl fmt::Display for Sort {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{self:?}")
    }
}

impl Function {
    pub fn declaration(&self) -> String {
        let Function { name, parameters, result, attributes } = self;
        let sorts = String::from_iter(parameters.iter().map(|it| format!("{} ", it.sort)));
        format!("  op {name} : {sorts}-> {result}{attributes} .\n")
    }
}

impl Generator {
    pub fn function(&mut self) -> Function {
        let mut parameters = Vec::new();
        for _ in 0..1 + self.below(3) {
            let role = self.pick(&[Role::Read, Role::Idle]);
            parameters.push(Parameter { sort: self.sort(), role });
        }
        if self.chance(80) {
            let place = self.below(parameters.len() as u32 + 1) as usize;
            parameters.insert(place, Parameter { sort: self.sort(), role: Role::Driver });
        }
        let result = self.sort();
        self.declare(parameters, result)
    }

    pub fn declare(&mut self, parameters: Vec<Parameter>, result: Sort) -> Function {
        let arity = parameters.len();
        let (name, attributes) = (self.name(arity), self.attributes(arity));
        Function { name, parameters, result, attributes }
    }

    fn sort(&mut self) -> Sort {
        if self.chance(35) { Sort::Nat } else { self.pick(&Sort::ALL) }
    }

    fn name(&mut self, arity: usize) -> String {
        let number = self.functions.len();
        let word = format!("{STEM}{number}");
        let places = |separator: &str| vec!["_"; arity].join(separator);
        match self.below(10) {
            0 => format!("{word}_{}", format!("with{number}_").repeat(arity - 1)),
            1 => format!("{word}[{}]", places(",")),
            2 => format!("{}{word}", places(&format!("then{number}"))),
            3 if arity > 1 => places(&word),
            _ => word,
        }
    }

    fn attributes(&mut self, arity: usize) -> String {
        let place = 1 + self.below(arity as u32) as usize;
        let strategy = |lazy: Option<usize>| {
            let eager = (1..=arity).filter(|&it| Some(it) != lazy).map(|it| format!("{it} "));
            format!(" [strat ({}0)]", String::from_iter(eager))
        };
        match self.below(25) {
            0 => " [memo]".to_owned(),
            1 => format!(" [frozen ({place})]"),
            2 => strategy(None),
            3 => strategy(Some(place)),
            _ => String::new(),
        }
    }
}
