//! A Haskell program of one or two modules, whose `results` show what its functions do.

use std::collections::BTreeSet;

use rand::Rng;

use super::idioms::lay_out;
use super::{Function, Generator, Type, conjectures, join};

/// A program gets the paragraphs that it needs, for the sake of the time that GHC takes. It has the
/// first three in place of Curry's.
const LIBRARY: &str = "
(?) :: a -> a -> a
x ? _ = x

failed = undefined

(=:=) :: Eq a => a -> a -> Bool
(=:=) = (==)

call1 f x = f x

call2 :: (a -> b -> c) -> a -> b -> c
call2 f x y = f x y

first :: a -> b -> a
first x _ = x

second _ y = y

like :: a -> a -> a
like x _ = x

(<+) :: a -> b -> a
infixl 5 <+
x <+ _ = x

(+>) _ y = y
infixr 4 +>

tagged :: (Show t, Num t) => t -> a -> a
tagged tag x = first x (show (tag + 1))

big _ = 2 ^ 64

count Z = 0
count (S n) = 1 + count n

digits :: Show a => a -> Int
digits = length . show

ping k Z = k
ping k (S n) = first k (pong n)
pong n = ping (1 :: Int) n

blank :: String -> Bool
blank [] = True
blank _ = False

from :: Num a => Nat -> a -> [Nat]
from n k = n : from (S n) (k + 1)

infinity = more Z where more n = S (more n)

unstrict (Strict _ x) = x
data Strict a = Strict !Nat a

unwrap (Wrap _) x = x
newtype Wrap = Wrap Nat

data Record a = Record { kept :: a, spare :: Nat }

class Weigh a where
  weigh :: a -> Int
  weigh x = first 1 x
instance Weigh Nat where weigh = count
instance Weigh Bool
instance Weigh Int where weigh n = like n 0
instance (Weigh a, Weigh b) => Weigh (a, b) where
  weigh (x, y) = weigh x + weigh y
";
const NAT: &str = "data Nat = Z | S Nat deriving (Eq, Show)\n";
const GOALS_PER_FUNCTION: usize = 4;

/// The name and the text of each file. The first is `Main.hs`.
pub fn program(seed: u64) -> Vec<(&'static str, String)> {
    let mut generator = Generator::new(seed, true);
    let (mut functions, mut definitions) = (Vec::new(), Vec::new());
    for _ in 0..generator.random.random_range(3..=5) {
        let (function, definition) = match generator.chance(20) {
            true => generator.conjecture(&functions),
            false => generator.function(&functions),
        };
        functions.push(function);
        definitions.push(definition);
    }
    let goals = functions.iter().flat_map(|it| [it; GOALS_PER_FUNCTION]);
    let goals = join(goals.map(|function| generator.shown_call(function)), "\n  , ");
    definitions.push(format!("\nresults =\n  [ {goals} ]\n\nmain = mapM_ putStrLn results\n"));
    definitions.insert(0, NAT.to_owned() + &library_for(&definitions.concat()));

    let module = |head: &str, definitions: &[String]| {
        lay_out(&format!("{{-# LANGUAGE BangPatterns #-}}\n{head}\n\n{}", definitions.concat()))
    };
    if generator.chance(70) {
        return vec![("Main.hs", module("module Main where", &definitions))];
    }
    let (imported, own) = definitions.split_at(generator.random.random_range(1..definitions.len()));
    vec![("Main.hs", module("import Lib", own)), ("Lib.hs", module("module Lib where", imported))]
}

impl Generator {
    fn shown_call(&mut self, function: &Function) -> String {
        let arguments = function.parameters.iter().map(|it| match it.ty {
            ty if self.chance(4) => format!("failed :: {}", ty.name()),
            Type::Nat if self.chance(2) => "infinity".to_owned(),
            Type::List if self.chance(4) => self.pick(&["iterate S Z", "Z : failed"]).to_owned(),
            ty => self.value(ty),
        });
        let call = super::apply(&function.name, Vec::from_iter(arguments));
        format!("show ({call} :: {})", function.result.name())
    }
}

fn words(text: &str) -> BTreeSet<&str> {
    let names = text.split(|it: char| !it.is_alphanumeric());
    names.chain(text.split(|it| !"?=:<+>".contains(it))).collect()
}

/// The paragraphs that define what a text names, with those that they need in turn.
fn library_for(text: &str) -> String {
    let shared = conjectures::LIBRARY.replace("Pair Nat Nat", "Pair Nat Nat deriving (Eq, Show)");
    let paragraphs = [LIBRARY, &shared].into_iter().flat_map(|it| it.trim().split("\n\n"));
    let (mut unused, mut needed) = (Vec::from_iter(paragraphs), words(text));
    let mut library = String::new();
    while let Some(at) = unused.iter().position(|it| defined(it).any(|it| needed.contains(it))) {
        let paragraph = unused.remove(at);
        needed.extend(words(paragraph));
        library += &format!("\n{paragraph}\n");
    }
    library
}

fn defined(paragraph: &str) -> impl Iterator<Item = &str> {
    let names = match paragraph.split_once(' ').expect("it has several words") {
        ("data", rest) => rest.split(' ').next().unwrap_or(rest),
        ("class", _) => "weigh",
        (first, _) if first.ends_with(',') => paragraph.split(" ::").next().unwrap_or(first),
        (first, _) => first,
    };
    names.split(", ").map(|name| name.trim_matches(['(', ')']))
}
