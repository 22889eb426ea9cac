//! What erasing buys in Maude, on the paper's eight benchmarks and the calls of its experiments.

use std::path::Path;
use std::process::Command;

use crate::process::{REDARG, maude, output};
use crate::samples::{Samples, show};
use crate::{heading, read, shared, write};

/// Each with its call, and the percentage of time that the paper reports to gain. Its 8! and 9! are
/// one step larger here, as they would now take no time to measure.
const BENCHMARKS: [(&str, &str, u32); 8] = [
    ("bogus", "loop(fact(9), fact(10), fact(9))", 93),
    ("applast", "applast(copies(100000, fact(9)), fact(9))", 47),
    ("plus_minus", "minus-pe(fact(9), fact(9))", 51),
    ("plus_leq", "leq-pe(fact(9), fact(9))", 100),
    ("double_even", "even-pe(fact(9))", 100),
    ("sum_allzeros", "sum-pe(copies(100000, fact(9)))", 100),
    ("mutual_1", "f(fact(9), fact(9))", 100),
    ("mutual_2", "f(fact(9))", 100),
];
const RUNS: usize = 3;

/// Numerals count the rounds, and all data is built from `Z` and `S`.
const DATA: &str = "fmod MAIN is
  pr NAT .
  sorts N L .
  op Z : -> N [ctor] .
  op S : N -> N [ctor] .
  op nil : -> L [ctor] .
  op _:_ : N L -> L [ctor] .
  op fact : Nat -> N .
  op times : Nat N -> N .
  op plus : N N -> N .
  op copies : Nat N -> L .
  op positive : N -> Bool .
  var I : Nat .
  vars a bogus x y z : N .
  vars xs ys : L .
  eq plus(Z, y) = y .
  eq plus(S(x), y) = plus(x, S(y)) .
  eq times(0, y) = Z .
  eq times(s I, y) = plus(y, times(I, y)) .
  eq fact(0) = S(Z) .
  eq fact(s I) = times(s I, fact(I)) .
  eq copies(0, x) = nil .
  eq copies(s I, x) = x : copies(I, x) .
  eq positive(Z) = false .
  eq positive(S(x)) = true .
";

/// A Curry expression of names, brackets and `:`.
fn term(text: &str) -> String {
    let (mut depth, text) = (0, text.trim());
    let splits = |c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && c == ' '
    };
    let words = Vec::from_iter(text.split(splits).filter(|word| !word.is_empty()));
    match (&words[..], text) {
        ([_], "[]") => "nil".to_owned(),
        ([_], "True") => "true".to_owned(),
        ([_], _) if text.starts_with('(') => term(&text[1..text.len() - 1]),
        ([_], _) => text.replace('_', "-").replace(':', " : "),
        _ => format!(
            "{}({})",
            term(words[0]),
            Vec::from_iter(words[1..].iter().map(|it| term(it))).join(", ")
        ),
    }
}

/// The result is only tested, as printing it would take longer than all else.
fn translate(curry: &str, call: &str) -> String {
    let mut text = DATA.to_owned();
    for line in curry.lines().filter(|line| !line.starts_with("data ")) {
        if let Some((name, sorts)) = line.split_once(" :: ") {
            let sorts = sorts.replace("[Nat]", "L").replace("Nat", "N");
            let (arguments, result) = sorts.rsplit_once(" -> ").expect("it is a function");
            text +=
                &format!("  op {} : {} -> {result} .\n", term(name), arguments.replace(" ->", ""));
        } else if let Some((left, right)) = line.split_once(" = ") {
            text += &format!("  eq {} = {} .\n", term(left), term(right));
        }
    }
    let goal = if curry.contains("Bool") { call.to_owned() } else { format!("positive({call})") };
    format!("{text}endfm\nred {goal} .\n")
}

/// The rewrites, the median of Maude's own count of milliseconds, and the result.
fn reduce(path: &Path) -> (f64, f64, String) {
    // Maude recurses as deep as its terms are.
    let (run, mut shell) = (maude(path), Command::new("sh"));
    shell
        .args(["-c", r#"ulimit -s unlimited; exec "$@""#, "sh"])
        .arg(run.get_program())
        .args(run.get_args());
    let outputs = [(); RUNS].map(|()| output(&mut shell));
    let after = |text: &str, mark: &str| {
        text.split_once(mark)
            .and_then(|it| it.1.lines().next())
            .expect("Maude reports it")
            .to_owned()
    };
    let number = |text: &str, place: usize| -> f64 {
        let word = after(text, "rewrites: ")
            .split(' ')
            .nth(place)
            .map(|it| it.trim_end_matches("ms").parse());
        word.and_then(Result::ok).expect("it is a number")
    };
    let times = Samples::from_iter(outputs.iter().map(|it| number(it, 2)));
    (number(&outputs[0], 0), times.median(), after(&outputs[0], "result "))
}

pub fn run(folder: &Path) {
    heading(&["Benchmark", "Rewrites", "After", "Gain", "Time", "After", "Gain", "In the paper"]);
    for (name, call, reported) in BENCHMARKS {
        let curry = read(&shared(&format!("paper/benchmarks/{name}.curry")));
        let path = write(folder, &format!("{name}/main.maude"), &translate(&curry, call));
        let before = reduce(&path);
        output(Command::new(REDARG).args(["erase", "--write"]).arg(&path));
        let after = reduce(&path);
        assert_eq!(before.2, after.2, "the result of {name} has changed");
        let gain = |before: f64, after: f64| format!("{:.0}%", 100.0 * (1.0 - after / before));
        let rewrites = format!("{} | {} | {}", before.0, after.0, gain(before.0, after.0));
        let times = format!("{} | {} | {}", show(before.1), show(after.1), gain(before.1, after.1));
        println!("| {name} | {rewrites} | {times} | {reported}% |");
    }
}
