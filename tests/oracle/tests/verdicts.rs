//! The judge catches erasures that are wrong on purpose, and passes their right neighbours.

use std::path::Path;

use oracle::Guarantee::{Exact, OnValues};
use oracle::{Argument, Erasure, Fault, Format, Guarantee, Judge, Rigour, System};

fn system(rules: &str) -> System {
    Format::Wst.parse(&format!("(VAR x y u v) (RULES {rules})"), Path::new("")).unwrap()
}

fn erase(before: &str, arguments: &str, guarantee: Guarantee, after: &str) -> Result<(), Fault> {
    let arguments = arguments.split(' ').map(|it| Argument::parse(it).unwrap()).collect();
    let erasure = Erasure { arguments, guarantee, reduced: true };
    Judge::new(&system(before), Rigour::FULL).erasure(&system(after), &erasure)
}

fn claim(rules: &str, argument: &str, guarantee: Guarantee) -> Result<(), Fault> {
    Judge::new(&system(rules), Rigour::FULL).finding(&Argument::parse(argument).unwrap(), guarantee)
}

#[track_caller]
fn changes_values(verdict: Result<(), Fault>) {
    assert!(matches!(verdict, Err(Fault::Values(_))), "{verdict:?}");
}

#[test]
fn a_guard_that_gets_stuck() {
    let tiny = "tiny(0) -> ok  tiny(s(0)) -> ok";
    let before = format!("{tiny}  admit(x) -> gate(tiny(x), x)  gate(ok, x) -> x");
    let after = format!("{tiny}  admit(x) -> gate(x)  gate(x) -> x");
    changes_values(erase(&before, "gate:1", OnValues, &after));
}

#[test]
fn a_case_that_never_returns() {
    let before = "wait(0) -> done  wait(s(x)) -> wait(s(x))";
    changes_values(claim(before, "wait:1", OnValues));
    changes_values(erase(before, "wait:1", OnValues, "wait -> done"));
}

#[test]
fn a_value_lost_to_a_loop() {
    let before = "ask(x) -> try(x)  try(no) -> ask(yes)  try(yes) -> done";
    let after = "ask -> try(no)  try(no) -> ask  try(yes) -> done";
    changes_values(erase(before, "ask:1", OnValues, after));
    assert_eq!(erase(before, "ask:1 try:1", OnValues, "ask -> try  try -> done"), Ok(()));
}

#[test]
fn stuck_calls_that_are_compared() {
    let eq = "eq(x, x) -> yes";
    let before = format!("{eq}  f(on, y) -> 0  t(u, v) -> eq(f(off, u), f(off, v))");
    let after = format!("{eq}  f(on) -> 0  t(u, v) -> eq(f(off), f(off))");
    assert_eq!(claim(&before, "f:2", OnValues), Ok(()));
    changes_values(claim(&before, "f:2", Exact));
    changes_values(erase(&before, "f:2", OnValues, &after));
}

#[test]
fn a_guard_that_is_read_as_a_conversion() {
    let rules =
        |rules: &str| format!("c -> a  c -> b) (CONDITIONTYPE SEMI-EQUATIONAL) (RULES {rules}");
    let guarded = |value| rules(&format!("f(x) -> yes | x == a  g -> f(b)  h -> f({value})"));
    let after = rules("f -> yes  g -> f  h -> f");
    assert_eq!(erase(&guarded("c"), "f:1", OnValues, &after), Ok(()));
    changes_values(erase(&guarded("d"), "f:1", OnValues, &after));
}

#[test]
fn a_partial_call_that_flows_in() {
    let count = "drain(0) -> 0  drain(s(x)) -> drain(x)  less(s(x)) -> x";
    let erased = "drain -> 0  less(s(x)) -> x";
    let (before, after) =
        (format!("{count}  go(x) -> drain(less(x))"), format!("{erased}  go(x) -> drain"));
    changes_values(erase(&before, "drain:1", OnValues, &after));

    let (before, after) = (
        format!("{count}  less(s(s(0))) -> drain(0)"),
        format!("{erased}  less(s(s(0))) -> drain"),
    );
    assert_eq!(erase(&before, "drain:1", OnValues, &after), Ok(()));
    changes_values(erase(&before, "drain:1", Exact, &after));
}

#[test]
fn a_difference_that_comes_late() {
    let rules =
        "f(0) -> a  f(s(0)) -> a  f(s(s(0))) -> a  f(s(s(s(0)))) -> a  f(s(s(s(s(x))))) -> b";
    changes_values(claim(rules, "f:1", OnValues));
}

#[test]
fn a_choice_that_is_lost() {
    let before = "f(x) -> a  f(x) -> b";
    changes_values(erase(before, "f:1", Exact, "f -> a"));
    assert_eq!(erase(before, "f:1", Exact, "f -> a  f -> b"), Ok(()));
}

#[test]
fn an_endless_search_is_no_evidence() {
    let before = system("f(0, y) -> a  f(s(x), y) -> g(s(x), s(y))  g(x, y) -> f(x, y)");
    let mut judge = Judge::new(&before, Rigour::FULL);
    assert_eq!(judge.finding(&Argument::parse("f:1").unwrap(), OnValues), Ok(()));
    assert!(judge.tally.inconclusive > 0);
}

#[test]
fn a_countdown_that_grows() {
    changes_values(claim("f(0) -> a  f(s(x)) -> f(s(s(x)))", "f:1", OnValues));
    changes_values(claim("f(0, y) -> 0  f(s(x), y) -> s(f(s(x), s(y)))", "f:1", OnValues));
    let with_exit = "f(0) -> a  f(s(x)) -> f(s(s(x)))  f(s(s(s(x)))) -> a";
    assert_eq!(claim(with_exit, "f:1", OnValues), Ok(()));
}

#[test]
fn a_flag_of_a_function_that_may_loop() {
    let rules = |last: &str| {
        format!(
            "f(0, on) -> 0  f(s(0), on) -> f(s(0), off)  f(s(s(x)), on) -> s(f(x, off))
             f(0, off) -> 0  f(s(0), off) -> f(s(0), on)  f(s(s(x)), off) -> {last}"
        )
    };
    let erased = "f(0) -> 0  f(s(0)) -> f(s(0))  f(s(s(x))) -> s(f(x))";
    assert_eq!(erase(&rules("s(f(x, on))"), "f:2", OnValues, erased), Ok(()));
    changes_values(erase(&rules("f(x, on)"), "f:2", OnValues, erased));
    changes_values(claim(&rules("s(f(s(x), on))"), "f:2", OnValues));
}

#[test]
fn a_conjecture_that_holds_of_small_values() {
    let library = "half(0) -> 0  half(s(0)) -> 0  half(s(s(x))) -> s(half(x))
                   leq(0, y) -> yes  leq(s(x), 0) -> no  leq(s(x), s(y)) -> leq(x, y)";
    let goal = |right: &str| claim(&format!("{library}  f(x) -> {right}"), "f:1", OnValues);
    assert_eq!(goal("leq(half(x), x)"), Ok(()));
    changes_values(goal("leq(half(half(x)), s(0))"));
    changes_values(goal("leq(half(half(half(x))), s(0))"));
}

#[test]
fn a_lemma_on_a_term_that_is_stuck_or_chooses() {
    let library = "minus(x, 0) -> x  minus(s(x), s(y)) -> minus(x, y)  less(s(x)) -> x
                   or(x, y) -> x  or(x, y) -> y";
    let goal = |right: &str| claim(&format!("{library}  f(x) -> {right}"), "f:1", OnValues);
    assert_eq!(goal("minus(x, x)"), Ok(()));
    changes_values(goal("minus(less(x), less(x))"));
    changes_values(goal("minus(or(x, 0), or(x, 0))"));
}

#[test]
fn a_field_that_is_read_in_one_case() {
    let rules = |last: &str| {
        format!(
            "f(x, y) -> get(pair(x, y))  main -> f(0, s(0))
             get(pair(0, y)) -> 0  get(pair(s(0), y)) -> 0  {last}"
        )
    };
    assert_eq!(claim(&rules("get(pair(s(s(x)), y)) -> x"), "f:2", Exact), Ok(()));
    changes_values(claim(&rules("get(pair(s(s(x)), y)) -> y"), "f:2", OnValues));
    changes_values(claim(&rules("get(pair(s(s(x)), x)) -> 0"), "f:2", OnValues));
}

#[test]
fn a_result_that_is_not_reduced() {
    let before = "f(0) -> a  f(s(x)) -> f(x)";
    assert_eq!(erase(before, "f:1", Exact, "f -> a"), Ok(()));
    assert!(matches!(erase(before, "f:1", Exact, "f -> a  f -> f"), Err(Fault::NewCycle(_))));
    assert!(matches!(erase(before, "f:1", Exact, "f -> a  f -> a"), Err(Fault::NewOverlap(_))));
}

#[test]
fn a_stuck_call_that_joins_one_that_loops() {
    assert_eq!(erase("f(a) -> f(a)  g(b) -> f(b)", "f:1", Exact, "f -> f  g(b) -> f"), Ok(()));
    let verdict = erase(
        "f(a) -> s(h(a))  g(b) -> f(b)  h(c) -> b",
        "f:1",
        Exact,
        "f -> f  g(b) -> f  h(c) -> b",
    );
    assert!(matches!(verdict, Err(Fault::NewCycle(_))), "{verdict:?}");
}

#[test]
fn an_edit_that_takes_too_much_or_too_little() {
    let before = "f(x) -> f(x)  g -> f(a)";
    assert_eq!(erase(before, "f:1", Exact, "g -> f"), Err(Fault::LostLastRule("f".into())));
    assert!(matches!(erase(before, "f:1", Exact, before), Err(Fault::Signature(_))));
    let lost = erase("f(x) -> a) (COMMENT why", "f:1", Exact, "f -> a");
    assert_eq!(lost, Err(Fault::LostComment("why".into())));
    let frozen = "f(x, y) -> y) (REPLACEMENT-MAP (f 2)";
    assert_eq!(erase(frozen, "f:1", Exact, "f(y) -> y) (REPLACEMENT-MAP (f 1)"), Ok(()));
    let stale = erase(frozen, "f:1", Exact, "f(y) -> y) (REPLACEMENT-MAP (f 2)");
    assert!(matches!(stale, Err(Fault::Signature(_))));
}

#[test]
fn a_frozen_constructor_that_only_the_erased_argument_mentioned() {
    let before = "f(x, y) -> x  g(x) -> f(x, s(x))  k -> g(z)) (REPLACEMENT-MAP (s)";
    let after = "f(x) -> x  g(x) -> f(x)  k -> g(z)) (REPLACEMENT-MAP (s)";
    assert_eq!(erase(before, "f:2", Exact, after), Ok(()));
}
