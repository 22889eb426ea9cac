//! `redarg eval` without Maude. In the files under `reductions`, a comment under each command has
//! its output.

use std::fs;
use std::path::{Path, PathBuf};

use crate::project::Project;
use crate::redarg::{self, Library};

pub fn reductions() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/maude/reductions")
}

/// The values, then the notes or the error.
fn eval(program: &str, rest: &[&str]) -> String {
    let project = Project::new([("main.maude".into(), program.into())]);
    let outcome = redarg::eval(&project.root.join("main.maude"), rest, Library::Fallback);
    outcome.map_or_else(|error| error, |(values, notes)| values + &notes)
}

#[test]
fn each_command_prints_what_its_comment_says() {
    for file in crate::files(&reductions()) {
        let text = fs::read_to_string(&file).unwrap();
        let expected =
            Vec::from_iter(text.lines().filter_map(|line| line.strip_prefix("--- gives ")));
        let (values, _) = redarg::eval(&file, &[], Library::Fallback).unwrap();
        assert_eq!(Vec::from_iter(values.lines()), expected, "{}", file.display());
    }
}

const TWO_MODULES: &str = "
fmod FIRST is pr NAT . op f : Nat -> Nat . var N : Nat . eq f(s N) = 1 . endfm
fmod SECOND is pr FIRST . eq f(0) = 2 . endfm";

#[test]
fn a_term_is_reduced_in_the_last_module_or_in_the_one_named() {
    assert_eq!(eval(TWO_MODULES, &["f(0)"]), "2\n");
    assert_eq!(
        eval(TWO_MODULES, &["--module", "FIRST", "f(1) + f(0)"]),
        "no value\nnote: `f(1) + f(0)` gets stuck at `1 + f(0)`\n"
    );
}

#[test]
fn a_wrong_request_is_an_error() {
    let requests: [(&[&str], &str); 6] = [
        (&["--module", "FIRSTT", "0"], "neither declares nor imports a module `FIRSTT`"),
        (&["--module", "FIRST", "f(N)"], "column 3: `N` is a variable"),
        (&["--module", "FIRST"], "<TERM>"),
        (&["f(g)"], "column 3"),
        (&[" "], "expected a term"),
        (&[], "no terms to evaluate"),
    ];
    for (rest, message) in requests {
        let error = eval(TWO_MODULES, rest);
        assert!(error.starts_with("error") && error.contains(message), "{error}");
    }
    let project = Project::new([("a.trs".into(), "(RULES a -> b)".into())]);
    let other =
        redarg::eval(&project.root.join("a.trs"), &["--module", "A", "a"], Library::Fallback);
    assert_eq!(other.unwrap_err(), "error: only a Maude file has modules to choose from\n");
}

#[test]
fn a_value_has_the_brackets_that_it_needs_to_be_read_again() {
    let program = "fmod M is sort T . ops a b : -> T . ops _+_ (_,_) f : T T -> T . endfm";
    for term in ["(a + b) + a", "a + (b + a)", "f(a, b) + a", "f((a, b), a)"] {
        let value = eval(program, &[term]);
        assert_eq!(eval(program, &[&format!("({value}) == ({term})")]), "true\n");
    }
}

#[test]
fn rules_apply_up_to_the_bound_and_not_in_frozen_arguments() {
    let program = "
mod DOWN is
  pr NAT .
  sort State .
  op c : Nat -> State .
  op pair : State State -> State [frozen (2)] .
  op race : State -> State [frozen] .
  rl c(s N:Nat) => c(N:Nat) .
  crl race(S:State) => c(0) if S:State => c(2) .
endm
rew [2] c(5) .
rew pair(c(5), c(5)) .
rew race(c(4)) .
rew race(c(1)) .
search c(1) =>! S:State .";
    let output = eval(program, &[]);
    assert!(output.starts_with("c(3)\npair(c(0), c(5))\nc(0)\nrace(c(1))\nnote"), "{output}");
    assert_eq!(output.matches("there may be other values").count(), 3);
}

#[test]
fn only_a_term_that_leaves_what_is_modelled_is_declined() {
    let program = "
fmod M is
  pr RANDOM .
  sort T .
  ops a b : -> T .
  op _#_ : T T -> T .
  op f : T -> T .
  eq f(a) = a # b # a .
endfm
red if true then 1 else random(0) fi .
red random(0) .
red f(b) .";
    let expected = "1\nnot evaluated\nnot evaluated
note: `random(0)` was not evaluated: it reaches `random`, whose built-in meaning is not modelled
note: `f(b)` was not evaluated: it reaches `f`, which a statement that could not be read may define\n";
    assert_eq!(eval(program, &[]), expected);
    let reflective = eval("fmod M is pr META-LEVEL . endfm", &["true"]);
    assert!(reflective.contains("declarations that are missing or not modelled"), "{reflective}");
}

#[test]
fn a_loop_is_cut_short() {
    let program = "
fmod LOOPS is
  pr NAT .
  ops same deeper asking squared : Nat -> Nat .
  var N : Nat .
  eq same(N) = same(N) .
  eq deeper(N) = s deeper(s N) .
  ceq asking(N) = 0 if asking(s N) = 0 .
  eq squared(N) = squared(N * N) .
endfm";
    for term in ["same(0)", "deeper(0)", "asking(0)", "squared(2)", "2 ^ (2 ^ 64)"] {
        let note = format!("the search was cut short, and there may be a value of `{term}`");
        assert_eq!(eval(program, &[term]), format!("no value\nnote: {note}\n"));
    }
}

#[test]
fn a_deep_term_is_read_reduced_and_written() {
    let nest = |name: &str| format!("{}z{}", name.repeat(99_000), ")".repeat(99_000));
    let program = format!(
        "fmod M is sort T . op z : -> T . ops a b f : T -> T .
           eq f(z) = z . eq f(a(X:T)) = b(f(X:T)) . endfm
         red f({}) .",
        nest("a(")
    );
    assert!(eval(&program, &[]) == nest("b(") + "\n");
}

#[test]
fn a_module_is_not_run_with_an_import_that_has_been_replaced() {
    let program = format!("{TWO_MODULES}\nfmod FIRST is pr NAT . op f : Nat -> Nat . endfm");
    assert!(eval(&program, &["--module", "SECOND", "f(1)"]).starts_with("not evaluated\n"));
    assert_eq!(eval(&format!("{program}\nred in SECOND : f(1) == 1 ."), &[]), "false\n");
}
