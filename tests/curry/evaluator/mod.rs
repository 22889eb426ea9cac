//! An evaluator for a small part of Curry, which shares no code with redarg.
//!
//! It reads data declarations, overlapping rules, guards, `where`, `let`, `free`, lambdas, `if`,
//! tuples, lists and annotations. It narrows lazily with call-time choice, and does not check types.

mod lexer;
mod narrowing;
mod parser;
mod scopes;
mod syntax;

pub use narrowing::Search;
use syntax::{Definition, Definitions};

const PRELUDE: &str = "
id x = x
const x _ = x
flip f x y = f y x
otherwise = True
failed = (\\True -> True) False
ifThenElse True x _ = x
ifThenElse False _ y = y
(?) x _ = x
(?) _ y = y
($) f x = f x
(.) f g x = f (g x)
";

pub struct Program(Definitions);

impl Program {
    pub fn parse(text: &str) -> Result<Program, String> {
        let definitions = parser::parse(&format!("{text}\n{PRELUDE}"))?;
        scopes::check(&definitions)?;
        Ok(Program(definitions))
    }

    /// The values of the nullary function `goal`. One that gives its free variables in a tuple
    /// with its result thereby gives the computed answers.
    pub fn solve(&self, goal: &str, steps: usize) -> Result<Search, String> {
        match self.0.get(goal) {
            Some(Definition::Rules(rules)) => narrowing::search(&self.0, rules, steps),
            _ => Err(format!("`{goal}` is not defined")),
        }
    }
}

#[track_caller]
fn check(text: &str, expected: &[(&str, usize)]) {
    let search = Program::parse(text).unwrap().solve("goal", 10_000).unwrap();
    assert!(search.complete);
    assert_eq!(Vec::from_iter(search.answers.iter().map(|(it, n)| (it.as_str(), *n))), expected);
}

#[test]
fn every_matching_rule_gives_a_result() {
    check("f _ = Z\nf Z = Z\nf (S _) = S Z\ngoal = f Z", &[("Z", 2)]);
}

#[test]
fn only_the_first_true_guard_gives_a_result() {
    check("goal | False = A\n     | True = B\n     | otherwise = C", &[("B", 1)]);
}

#[test]
fn a_failure_ends_its_branch() {
    check("f | False = A\ngoal = failed ? f ? B", &[("B", 1)]);
}

#[test]
fn an_argument_and_a_local_variable_are_one_choice() {
    let shared = [("(, A A)", 1), ("(, B B)", 1)];
    check("pair x = (x, x)\ngoal = pair (A ? B)", &shared);
    check("goal = (c, c) where c = A ? B", &shared);
}

#[test]
fn each_call_chooses_anew() {
    let all = [("(, A A)", 1), ("(, A B)", 1), ("(, B A)", 1), ("(, B B)", 1)];
    check("c = A ? B\ngoal = (c, c)", &all);
    check("goal = let c _ = A ? B in (c Z, c Z)", &all);
}

#[test]
fn an_argument_that_is_not_read_neither_fails_nor_chooses() {
    check("goal = [const A failed, (\\x _ -> x) B (Z ? Z)]", &[("(: A (: B []))", 1)]);
}

#[test]
fn matching_and_unification_bind_free_variables() {
    let add = "add Z y = y\nadd (S x) y = S (add x y)\n";
    let sums = format!("{add}goal | add x y =:= S Z = (x, y)\n  where x, y free");
    check(&sums, &[("(, (S Z) Z)", 1), ("(, Z (S Z))", 1)]);
    check("goal = (x, y, z, x =:= S y) where x, y, z free", &[("(, (S _0) _0 _1 True)", 1)]);
}

#[test]
fn annotations_and_partial_applications_are_read() {
    let text = "f :: a -> [b] -> a\nf x [] = x\ngoal = const (f (A :: T)) Z $ ([] :: [(T, T)])";
    check(text, &[("A", 1)]);
}

#[test]
fn a_branch_that_loops_hides_no_answer() {
    let search =
        Program::parse("loop = loop\ngoal = loop ? A").unwrap().solve("goal", 1000).unwrap();
    assert!(!search.complete);
    assert_eq!(Vec::from_iter(search.answers.keys()), ["A"]);
}
