//! The benchmarks of "Removing Redundant Arguments Automatically", and the paper's results on them.

use std::fs;

use crate::project::Project;
use crate::redarg::{self, Erasure};

/// Each file with its redundant arguments, and the final program after the `data` declaration.
const BENCHMARKS: [(&str, &[&str], &str); 8] = [
    (
        "applast",
        &["applast:1", "lastnew:1", "lastnew:2"],
        "applast :: Nat -> Nat\n applast z = z\n lastnew :: Nat -> Nat\n lastnew z = z",
    ),
    (
        "bogus",
        &["loop:2"],
        "loop :: Nat -> Nat -> Nat\n loop a Z = loop (S a) (S Z)\n loop a (S x) = a",
    ),
    ("double_even", &["even_pe:1"], "even_pe :: Bool\n even_pe = True"),
    ("mutual_1", &["f:1", "f:2"], "f :: Nat\n f = Z"),
    ("mutual_2", &["f:1"], "f :: Nat\n f = S Z"),
    ("plus_leq", &["leq_pe:1", "leq_pe:2"], "leq_pe :: Bool\n leq_pe = True"),
    ("plus_minus", &["minus_pe:1"], "minus_pe :: Nat -> Nat\n minus_pe y = y"),
    ("sum_allzeros", &["sum_pe:1"], "sum_pe :: Nat\n sum_pe = Z"),
];

/// `last` and `minus` are partial, which must not cost a finding in the other functions.
const UNSPECIALISED: &str = "
append :: [Nat] -> [Nat] -> [Nat]
append []     ys = ys
append (x:xs) ys = x : append xs ys

last :: [Nat] -> Nat
last [x]      = x
last (_:y:ys) = last (y:ys)

plus :: Nat -> Nat -> Nat
plus Z     y = y
plus (S x) y = S (plus x y)

minus :: Nat -> Nat -> Nat
minus x     Z     = x
minus (S x) (S y) = minus x y

leq :: Nat -> Nat -> Bool
leq Z     _     = True
leq (S _) Z     = False
leq (S x) (S y) = leq x y

double :: Nat -> Nat
double Z     = Z
double (S x) = S (S (double x))

even :: Nat -> Bool
even Z         = True
even (S Z)     = False
even (S (S x)) = even x

sum :: [Nat] -> Nat
sum []     = Z
sum (x:xs) = plus x (sum xs)

allzeros :: [Nat] -> [Nat]
allzeros []     = []
allzeros (_:xs) = Z : allzeros xs
";

#[test]
#[ignore = "needs ../shared"]
fn the_twelve_arguments_are_found_and_erased_as_in_the_paper() {
    check_all("");
}

#[test]
#[ignore = "needs ../shared"]
fn the_unspecialised_functions_change_nothing() {
    check_all(UNSPECIALISED);
}

fn check_all(addition: &str) {
    let faults = BENCHMARKS.iter().filter_map(|(name, arguments, result)| {
        Some(format!("{name}: {}", check(name, arguments, result, addition).err()?))
    });
    let faults = Vec::from_iter(faults);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn check(name: &str, arguments: &[&str], result: &str, addition: &str) -> Result<(), String> {
    let name = format!("{name}.curry");
    let source = crate::shared().join("paper/benchmarks").join(&name);
    let text = fs::read_to_string(&source).map_err(|it| format!("{}: {it}", source.display()))?;
    let project = Project::new([(name.as_str().into(), (text + addition).into())]);
    let files = [project.root.join(name)];

    let findings = redarg::findings(&files)?;
    let mut found = Vec::from_iter(findings.iter().map(|it| it.argument.to_string()));
    found.sort();
    if found != arguments {
        return Err(format!("found {found:?} instead of {arguments:?}"));
    }
    if let Some(assumed) = findings.iter().find(|it| it.guarantee == "assumed") {
        return Err(format!("{} rests on an assumption", assumed.argument));
    }

    redarg::erase(&files, Erasure::All)?;
    let erased = fs::read_to_string(&files[0]).expect("the copy is readable");
    let expected = format!("data Nat = Z | S Nat\n{result}\n{addition}");
    match words(&erased) == words(&expected) {
        true => Ok(()),
        false => Err(format!("erasing gives\n{erased}")),
    }
}

fn words(text: &str) -> Vec<Vec<&str>> {
    let lines = text.lines().map(|line| Vec::from_iter(line.split_whitespace()));
    lines.filter(|line| !line.is_empty()).collect()
}
