//! Random Haskell functions whose equations overlap, so that their order matters. GHC runs them on
//! all small values, before and after erasing.
//!
//! With only two small types, many arguments are redundant by accident. `REDARG_SEED` is the seed of
//! the first program, and `REDARG_SYSTEMS` their number.

use std::collections::BTreeSet;

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use crate::generated::setting;
use crate::ghc;
use crate::project::Project;
use crate::redarg::{self, Erasure};

const PROGRAMS: u64 = 8;
/// Starting GHC is what takes time, so a program has many families that do not call each other.
const FAMILIES: usize = 25;
const FAMILY: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Bool,
    Nat,
}

struct Function {
    name: String,
    parameters: Vec<Type>,
    result: Type,
}

type Variables = Vec<(String, Type)>;

#[test]
#[ignore = "needs GHC"]
fn ghc_prints_the_same_after_erasing_in_ordered_equations() {
    let (first, programs) = (setting("REDARG_SEED", 0), setting("REDARG_SYSTEMS", PROGRAMS));
    let examine =
        |seed| judge(&program(seed)).unwrap_or_else(|fault| panic!("seed {seed}: {fault}"));
    let methods: Vec<String> =
        (first..first + programs).into_par_iter().flat_map(examine).collect();
    println!("{} arguments were erased in {programs} programs", methods.len());
    for method in
        ["variable", "pattern", "cases", "induction"].into_iter().filter(|_| programs >= PROGRAMS)
    {
        assert!(methods.iter().any(|it| it == method), "nothing was erased by `{method}`");
    }
}

/// Gives the method of each finding that was erased.
fn judge(text: &str) -> Result<Vec<String>, String> {
    let project = Project::new([("Main.hs".into(), text.into())]);
    let file = [project.root.join("Main.hs")];
    let (before, findings) = (ghc::run(&file[0])?, redarg::findings(&file)?);
    let erased: BTreeSet<_> = redarg::erase(&file, Erasure::All)?;
    let after = ghc::run(&file[0])?;
    if before != after {
        let change = before.lines().zip(after.lines()).find(|(old, new)| old != new);
        return Err(format!("the output changes at {change:?}, in\n{text}"));
    }
    Ok(findings
        .into_iter()
        .filter(|it| erased.contains(&it.argument))
        .map(|it| it.method)
        .collect())
}

impl Type {
    fn name(self) -> &'static str {
        if self == Type::Bool { "Bool" } else { "Nat" }
    }

    fn values(self) -> &'static [&'static str] {
        if self == Type::Bool { &["True", "False"] } else { &["Z", "(S Z)", "(S (S Z))"] }
    }
}

fn program(seed: u64) -> String {
    let random = &mut ChaCha8Rng::seed_from_u64(seed);
    let (mut text, mut lines) = ("data Nat = Z | S Nat deriving Show\n".to_owned(), Vec::new());
    for family in 0..FAMILIES {
        let mut earlier = Vec::new();
        for number in 0..FAMILY {
            let any_type =
                |random: &mut ChaCha8Rng| if random.random() { Type::Bool } else { Type::Nat };
            let parameters =
                Vec::from_iter((0..random.random_range(1..=2)).map(|_| any_type(random)));
            let result = if random.random() { Type::Bool } else { any_type(random) };
            let function = Function { name: format!("f{family}x{number}"), parameters, result };
            text += &define(random, &function, &earlier);
            let calls =
                function.parameters.iter().fold(vec![function.name.clone()], |calls, ty| {
                    calls
                        .iter()
                        .flat_map(|call| ty.values().iter().map(move |it| format!("{call} {it}")))
                        .collect()
                });
            lines.push(format!("  print (\"{}\", [{}])\n", function.name, calls.join(", ")));
            earlier.push(function);
        }
    }
    format!("{text}\nmain = do\n{}", lines.concat())
}

/// The last equation takes every call, and no call is recursive, so each has a value.
fn define(random: &mut ChaCha8Rng, function: &Function, earlier: &[Function]) -> String {
    let Function { name, parameters, result } = function;
    let types = String::from_iter(parameters.iter().map(|ty| format!("{} -> ", ty.name())));
    let mut text = format!("\n{name} :: {types}{}\n", result.name());
    for left in (0..random.random_range(1..=4)).rev() {
        let (mut variables, depth) = (Variables::new(), if left == 0 { 0 } else { 2 });
        let patterns =
            Vec::from_iter(parameters.iter().map(|&ty| pattern(random, ty, depth, &mut variables)));
        let right = expression(random, *result, 2, (&variables, earlier));
        text += &format!("{name} {} = {right}\n", patterns.join(" "));
    }
    text
}

fn pattern(random: &mut ChaCha8Rng, ty: Type, depth: usize, variables: &mut Variables) -> String {
    if depth > 0 && random.random_bool(0.7) {
        return match (ty, random.random()) {
            (Type::Nat, true) => format!("(S {})", pattern(random, ty, depth - 1, variables)),
            (_, is_second) => ty.values()[usize::from(is_second)].to_owned(),
        };
    }
    if random.random_bool(0.4) {
        return "_".to_owned();
    }
    variables.push((format!("x{}", variables.len()), ty));
    variables[variables.len() - 1].0.clone()
}

fn expression(
    random: &mut ChaCha8Rng,
    ty: Type,
    depth: usize,
    scope: (&Variables, &[Function]),
) -> String {
    let callees = Vec::from_iter(scope.1.iter().filter(|it| it.result == ty && depth > 0));
    if let Some(callee) = callees.choose(random).filter(|_| random.random_bool(0.6)) {
        let arguments =
            callee.parameters.iter().map(|&ty| expression(random, ty, depth - 1, scope));
        return format!("({} {})", callee.name, Vec::from_iter(arguments).join(" "));
    }
    let variables = Vec::from_iter(scope.0.iter().filter(|it| it.1 == ty));
    match variables
        .choose(random)
        .filter(|_| random.random_bool(if depth == 2 { 0.3 } else { 0.8 }))
    {
        Some((name, _)) => name.clone(),
        None => ty.values()[usize::from(random.random_bool(0.25))].to_owned(),
    }
}
